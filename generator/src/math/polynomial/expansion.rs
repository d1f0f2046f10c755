//! P as a sparse polynomial, in time that follows the number of its terms and not n.
//!
//! With z = x^(q−1) and y = β/z, F_n is the even (G) or odd (H) part of z^n·(1 + y)^n. Like terms
//! merge because y^(q+1) = ε, which is 1 for a split α and −1 otherwise. That relation also gives
//! (1 + y)^q = (y + ε)/y, so for n ≡ a + bq mod (q² − 1)
//!
//! ```text
//! (1 + y)^n = (y + 1)^a·(y + ε)^b / y^b,    a, b < q.
//! ```
//!
//! For ε = 1 that is one row of Pascal's triangle, whose terms Lucas' theorem counts beforehand.

use num_bigint::BigUint;
use num_integer::Integer;

use super::lucas::{Binomials, Series};
use super::{AscendingPowers, Polynomial, Term, TooManyTerms, positive_residue};
use crate::math::field::{BaseField, Fq};
use crate::math::instance::{Family, Instance};

/// Where terms may cancel, so many are listed even beyond the caller's limit, to count them.
const ROOM_FOR_COUNTING: usize = 1 << 16;

/// P with like terms merged and exponents in 1..=q²−1: the one such polynomial with P's values.
///
/// ```
/// use redei_gen::math::{BaseField, Family, Instance, QuadraticField, expand};
///
/// let field = QuadraticField::new(BaseField::new(&11u32.into(), None)?, None)?;
/// let map = Instance::from_l(field.clone(), Family::H, 3u32.into(), 0.into(), 0.into())?;
/// assert_eq!(expand(&map, 100)?.to_text(&field), "3*x^23 + x^3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there are more than `most_terms` terms. The answer comes at once, with the count.
pub fn expand(instance: &Instance, most_terms: usize) -> Result<Polynomial, TooManyTerms> {
    let (field, base) = (instance.field(), instance.field().base());
    let (units, step) = (field.units(), base.order() - 1u8);
    let leading = (instance.outer_exponent() + &step * instance.n()) % &units + &units;
    let prime_field = base.prime_field();
    let mut alphas = AscendingPowers::new(field, instance.alpha());
    let terms = merged_binomials(instance, most_terms)?.into_iter().map(|(j, binomial)| Term {
        exponent: positive_residue(&leading - &step * &j, &units),
        coefficient: field
            .scale(alphas.advance_to(&(j / 2u8)), &base.constant(&prime_field.index(&binomial))),
    });
    Ok(Polynomial::new(terms))
}

/// The family's half of (1 + y)^n modulo y^(q+1) − ε.
fn merged_binomials(instance: &Instance, limit: usize) -> Result<Series, TooManyTerms> {
    let base = instance.field().base();
    let (q, period) = (base.order(), base.order() + 1u8);
    let (b, a) = positive_residue(instance.n().clone(), &instance.field().units()).div_rem(q);
    let (plus, minus, shift) = match (instance.is_split(), &a + &b) {
        (false, _) => (a, b.clone(), b),
        (true, sum) if sum < *q => (sum, BigUint::ZERO, b),
        (true, sum) => (sum - q + 1u8, BigUint::ZERO, b + 1u8),
    };
    let binomials = Binomials::new(base, &plus, &minus);
    let odd = (instance.family() == Family::H) != shift.is_odd();
    if binomials.count_is_exact() {
        TooManyTerms::check(binomials.count(odd), limit)?;
    }
    // Half of what is listed has the other parity, and half of the rest may merge.
    let listed =
        binomials.list(limit.saturating_mul(4).max(ROOM_FOR_COUNTING)).ok_or_else(|| {
            let count = binomials.count(odd).min((plus + minus) / 2u8 + 1u8).min(&period / 2u8);
            TooManyTerms::up_to(count, limit)
        })?;

    let prime_field = binomials.prime_field();
    // Two periods keep each degree positive and leave its sign alone.
    let offset = &period * 2u8 - shift;
    let fold = |(degree, value): (BigUint, Fq)| {
        let (periods, j) = (degree + &offset).div_rem(&period);
        let flips = periods.is_odd() && !instance.is_split();
        (j, if flips { prime_field.neg(&value) } else { value })
    };
    let folded = listed.into_iter().filter(|(degree, _)| degree.is_odd() == odd).map(fold);
    let merged = merge(prime_field, folded.collect());
    TooManyTerms::check(merged.len().into(), limit)?;
    Ok(merged)
}

fn merge(field: &BaseField, mut terms: Vec<(BigUint, Fq)>) -> Series {
    terms.sort_by(|x, y| x.0.cmp(&y.0));
    terms.dedup_by(|(degree, value), (kept_degree, sum)| {
        let is_alike = degree == kept_degree;
        if is_alike {
            *sum = field.add(sum, value);
        }
        is_alike
    });
    terms.retain(|(_, value)| !value.is_zero());
    terms
}
