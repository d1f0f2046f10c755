//! The non-zero coefficients of (y + 1)^a·(y − 1)^b over F_p, without visiting the zero ones.
//!
//! Since (y ± 1)^p = y^p ± 1, the product has one short factor for each digit of a and b in base p.
//! For b = 0 this is Lucas' theorem.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::math::field::{BaseField, Fq};

/// Degrees in ascending order, each with its non-zero coefficient in F_p.
pub(super) type Series = Vec<(BigUint, Fq)>;

/// The coefficients of y^degree and y^(degree + place), where degree < place = p^i. The product of
/// the first i factors has degree below twice the place, so such pairs hold all of it.
struct Pair {
    degree: BigUint,
    low: Fq,
    high: Fq,
}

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
        let mut pairs = vec![Pair { degree: BigUint::ZERO, low: field.one(), high: field.zero() }];
        let (mut place, mut may_carry) = (BigUint::one(), false);
        for (a, b) in &self.digits {
            let degree = (a + b).to_usize().filter(|&degree| degree < room)?;
            if degree > 0 || may_carry {
                pairs = self.multiply(
                    &pairs,
                    &self.factor(a.to_usize()?, b.to_usize()?),
                    &place,
                    room,
                )?;
            }
            (place, may_carry) = (place * field.p(), degree > 0);
        }
        let carried = pairs.iter().filter(|pair| !pair.high.is_zero());
        let high: Series = carried.map(|pair| (&pair.degree + &place, pair.high.clone())).collect();
        let low = pairs.into_iter().filter(|pair| !pair.low.is_zero());
        Some(low.map(|pair| (pair.degree, pair.low)).chain(high).collect())
    }

    /// Multiplies by factor(y^place), and regroups the pairs for the next place. Degrees stay in
    /// ascending order.
    fn multiply(
        &self,
        pairs: &[Pair],
        factor: &[Fq],
        place: &BigUint,
        room: usize,
    ) -> Option<Vec<Pair>> {
        let (field, zero) = (&self.prime_field, self.prime_field.zero());
        let p = field.p().to_usize().unwrap_or(usize::MAX);
        let at = |j: usize| factor.get(j).unwrap_or(&zero);
        let block = |pair: &Pair, j: usize| {
            let below = j.checked_sub(1).map_or(&zero, at);
            field.add(&field.mul(at(j), &pair.low), &field.mul(below, &pair.high))
        };
        let mut product = Vec::new();
        for j in 0..p.min(factor.len() + 1) {
            let shift = place * j;
            for pair in pairs {
                let (low, high) = (block(pair, j), block(pair, j.saturating_add(p)));
                if !low.is_zero() || !high.is_zero() {
                    product.push(Pair { degree: &pair.degree + &shift, low, high });
                }
            }
            if product.len() > room {
                return None;
            }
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
