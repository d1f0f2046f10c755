//! The non-zero coefficients of (y + 1)^a·(y − 1)^b over F_p, without visiting the zero ones.
//!
//! Since (y ± 1)^p = y^p ± 1, the product has one short factor for each digit of a and b in base p.
//! For b = 0 this is Lucas' theorem.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::field::{BaseField, Fq};

/// Coefficients in F_p by degree.
pub(super) type Series = BTreeMap<BigUint, Fq>;

pub(super) struct Binomials {
    prime_field: BaseField,
    /// The digits of a and of b, low first.
    digits: Vec<(BigUint, BigUint)>,
}

impl Binomials {
    pub(super) fn new(field: &BaseField, a: &BigUint, b: &BigUint) -> Self {
        let (mut a, mut b) = (field.digits(a), field.digits(b));
        let length = a.len().max(b.len());
        a.resize(length, BigUint::ZERO);
        b.resize(length, BigUint::ZERO);
        Self { prime_field: field.prime_field(), digits: a.into_iter().zip(b).collect() }
    }

    pub(super) fn prime_field(&self) -> &BaseField {
        &self.prime_field
    }

    /// Whether each factor is a row of Pascal's triangle, so that nothing cancels or overlaps.
    pub(super) fn count_is_exact(&self) -> bool {
        self.digits.iter().all(|(a, b)| a.is_zero() || b.is_zero())
    }

    /// At most how many terms have an odd degree, or an even one.
    pub(super) fn count(&self, odd: bool) -> BigUint {
        let all: BigUint = self.digits.iter().map(|(a, b)| a + b + 1u8).product();
        // p is odd, so a degree has the parity of its digit sum. One factor with as many odd as
        // even degrees balances the whole; otherwise the even degrees are one ahead.
        (all + u8::from(!odd)) / 2u8
    }

    /// All non-zero terms, or `None` if that needs room for more than `room`.
    pub(super) fn list(&self, room: usize) -> Option<Series> {
        let field = &self.prime_field;
        let mut product = Series::from([(BigUint::ZERO, field.one())]);
        let places = std::iter::successors(Some(BigUint::one()), |place| Some(place * field.p()));
        for ((a, b), place) in self.digits.iter().zip(places) {
            if a.is_zero() && b.is_zero() {
                continue;
            }
            if a + b >= room.into() {
                return None;
            }
            let factor = self.factor(a.to_usize()?, b.to_usize()?);
            let mut next = Series::new();
            for (j, c) in factor.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                let shift = &place * j;
                for (degree, value) in &product {
                    accumulate(field, &mut next, degree + &shift, field.mul(c, value));
                }
                if next.len() > room {
                    return None;
                }
            }
            product = next;
        }
        Some(product)
    }

    /// The coefficients of f = (y + 1)^a·(y − 1)^b for a, b < p.
    ///
    /// From (y² − 1)·f′ = ((a + b)y + b − a)·f follows a recurrence that divides by j + 1. It gives
    /// the lower half, where j + 1 < p, and f is its own mirror image up to the sign (−1)^b.
    fn factor(&self, a: usize, b: usize) -> Vec<Fq> {
        let (field, degree) = (&self.prime_field, a + b);
        let sign = field.integer(if b.is_odd() { -1 } else { 1 });
        let difference = field.integer(a as i64 - b as i64);
        let (mut previous, mut coefficients) = (field.zero(), vec![sign.clone()]);
        for (j, reciprocal) in self.reciprocals(degree / 2).iter().enumerate() {
            let weight = field.integer(j as i64 - 1 - degree as i64);
            let sum = field
                .add(&field.mul(&difference, &coefficients[j]), &field.mul(&weight, &previous));
            previous = coefficients[j].clone();
            coefficients.push(field.mul(&sum, reciprocal));
        }
        for j in degree / 2 + 1..=degree {
            coefficients.push(field.mul(&sign, &coefficients[degree - j]));
        }
        coefficients
    }

    /// 1/1, …, 1/last for last < p, each from an earlier one: 1/i = −⌊p/i⌋/(p mod i).
    fn reciprocals(&self, last: usize) -> Vec<Fq> {
        let field = &self.prime_field;
        let mut reciprocals: Vec<Fq> = Vec::with_capacity(last);
        for i in 1..=last {
            let (quotient, rest) = field.p().div_rem(&i.into());
            reciprocals.push(match rest.to_usize().and_then(|rest| rest.checked_sub(1)) {
                Some(earlier) => {
                    field.neg(&field.mul(&field.constant(&quotient), &reciprocals[earlier]))
                }
                None => field.one(),
            });
        }
        reciprocals
    }
}

/// Adds one term to a series, which never holds a zero.
pub(super) fn accumulate(field: &BaseField, series: &mut Series, degree: BigUint, value: Fq) {
    let sum = match series.remove(&degree) {
        Some(earlier) => field.add(&earlier, &value),
        None => value,
    };
    if !sum.is_zero() {
        series.insert(degree, sum);
    }
}
