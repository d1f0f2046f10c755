//! What a permutation is, once invertible F_p-linear maps before and after it are ignored.
//!
//! With N the norm, P is N^m·(s^n, t^n) if α is split and N^m·U^n if not, where (s, t) ∈ F_q² and
//! U ∈ F_{q²} are linear in x. So α counts only as split or not, the family not at all, m only
//! modulo q − 1, and n modulo q − 1 (split) or q² − 1 (non-split). Raising P to the power p is
//! linear too, and turns (n, m) into (pn, pm).

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::math::field::{BaseField, residue};
use crate::math::instance::Instance;

/// Permutations of one field that have the same shape are linearly equivalent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// The identity.
    Linear,
    /// (s, t) ↦ (s^exponent, t^exponent) on F_q².
    ParallelPowers { exponent: BigUint },
    /// x ↦ x^exponent on F_{q²}.
    Monomial { exponent: BigUint },
    /// None of these. Of the equivalent pairs (n, m), this one has the least n + 2m.
    General { split: bool, n: BigUint, m: BigUint },
}

impl Shape {
    /// The shape of an instance that permutes.
    pub fn of(instance: &Instance) -> Self {
        let base = instance.field().base();
        let (q, split) = (base.order(), instance.is_split());
        let scalars = q - 1u8;
        let period = if split { scalars.clone() } else { q * q - 1u8 };
        let n = instance.n() % &period;
        let m = residue(instance.m(), &scalars);
        let least_n = least_conjugate(base, &n, &period);
        if least_n.is_one() {
            // The n-th power is linear, and commutes with the scalar N^m = x^(m(q+1)).
            Self::of_power(base, &(n + m * (q + 1u8)))
        } else if m.is_zero() && split {
            Shape::ParallelPowers { exponent: least_n }
        } else if m.is_zero() {
            Shape::Monomial { exponent: least_n }
        } else {
            let pairs = conjugates(base, &n, &period).zip(conjugates(base, &m, &scalars));
            let least = pairs.min_by_key(|(n, m)| (n + m * 2u8, n.clone()));
            let (n, m) = least.expect("an exponent is its own conjugate");
            Shape::General { split, n, m }
        }
    }

    /// The shape of x ↦ x^exponent on F_{q²}.
    pub fn of_power(base: &BaseField, exponent: &BigUint) -> Self {
        let exponent = least_conjugate(base, exponent, &(base.order() * base.order() - 1u8));
        if exponent.is_one() { Shape::Linear } else { Shape::Monomial { exponent } }
    }
}

/// The e in 1..q − 1 for which P(λx) = λ^e·P(x) for all λ in F_q.
pub fn scaling_exponent(instance: &Instance) -> BigUint {
    instance.outer_exponent() % (instance.field().base().order() - 1u8)
}

/// The least of exponent·p^i modulo `modulus`, which divides q² − 1.
pub fn least_conjugate(base: &BaseField, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    conjugates(base, exponent, modulus).min().expect("an exponent is its own conjugate")
}

fn conjugates<'a>(
    base: &'a BaseField,
    exponent: &BigUint,
    modulus: &'a BigUint,
) -> impl Iterator<Item = BigUint> + 'a {
    std::iter::successors(Some(exponent % modulus), move |last| Some(last * base.p() % modulus))
        .take(2 * base.degree())
}
