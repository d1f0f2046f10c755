//! The yardstick: the cheapest x ↦ x^d that permutes F_{q²} and is not linear.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::Figure;
use super::structure::Structure;
use crate::math::equivalence::Shape;
use crate::math::field::{BaseField, QuadraticField};
use crate::math::instance::{Family, Instance};
use crate::plan::chain::{self, Weights};
use crate::plan::multiplications_of_power;

/// Multiplications in F_q for a square and a product in F_{q²}, by the best known formulas.
const WEIGHTS: Weights = Weights::new(2, 3);

/// The exponent with the cheapest addition chain; the least of them if there are several.
pub fn cheapest_exponent(field: &QuadraticField) -> BigUint {
    let base = field.base();
    let units = field.units();
    let mut best: Option<(u64, BigUint)> = None;
    for d in (3u64..).step_by(2) {
        // An odd d takes at least this many squares, and a product.
        let floor = u64::from(d.ilog2() * WEIGHTS.square + WEIGHTS.multiply);
        let d = BigUint::from(d);
        match &best {
            Some((cost, _)) if *cost <= floor => break,
            _ if !d.gcd(&units).is_one() || Shape::of_power(base, &d) == Shape::Linear => continue,
            _ => {}
        }
        let candidate = (chain::search(&d, WEIGHTS).cost(WEIGHTS), d);
        best = best.into_iter().chain([candidate]).min();
    }
    best.expect("the loop ends only with an exponent").1
}

/// The cost of x^d is that of its chain, and the cost of its inverse the less of two.
pub fn structure(field: &QuadraticField, d: &BigUint) -> Structure {
    // A non-split S-box with m = 0 is x^d between two linear maps, and its planned inverse uses
    // x^q = x̄ to halve the exponent. Only on a tiny field can a plain chain do better.
    let disguised = Instance::from_l(field.clone(), Family::H, d.clone(), 0.into(), 1.into());
    let mut structure = Structure::of(&disguised.expect("d is positive").into());
    structure.forward = Figure::exact(chain::search(d, WEIGHTS).cost(WEIGHTS));
    let units = field.units();
    if let Some(root) = d.modinv(&units).filter(|root| root.bits() <= 64)
        && let Figure::Exact(planned) = &mut structure.inverse
    {
        let plain = chain::search_modulo(&root, &units, WEIGHTS).cost(WEIGHTS);
        *planned = planned.clone().min(plain.into());
    }
    structure
}

/// The multiplications of s^d on F_q, and of its inverse.
pub fn costs_in_base(base: &BaseField, d: &BigUint) -> [u64; 2] {
    let root = d.modinv(&(base.order() - 1u8)).expect("s^d permutes");
    [d, &root].map(|exponent| multiplications_of_power(base, exponent))
}
