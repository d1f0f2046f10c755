//! The power of a term or a binomial, in time that follows the terms of the result and not the
//! exponent.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::ring::{Ring, Sum};

/// Both lie above what the longest sparse form needs.
const MOST_DIGIT: usize = 1 << 14;
const MOST_TERM_PRODUCTS: usize = 1 << 23;

impl Ring<'_> {
    /// z^n for n ≥ 1, also where z is zero.
    pub fn power(&self, z: &Sum, n: &BigUint) -> Option<Sum> {
        if z.is_zero() {
            return Some(z.clone());
        }
        if z.is_unit() {
            return self.power_of_unit(z, n);
        }
        // z^n = z^a·z̄^b. The exponent stays positive, so the zeros of z stay zeros.
        let base = self.field.base();
        let (mut b, mut a) = ((n - 1u8) % self.field.units() + 1u8).div_rem(base.order());
        let mut product = self.constant(self.field.one());
        if let Some(unit) = self.quotient(&self.conjugate(z), z) {
            while !b.is_zero() {
                product = self.mul(&product, &self.power_of_unit(&unit, &b)?);
                (b, a) = (a + b).div_rem(base.order());
            }
        }
        // Digit by digit in base p, since a p-th power has no more terms than its base.
        let mut z = z.clone();
        while !a.is_zero() || !b.is_zero() {
            let (of_z, of_conjugate) = (&a % base.p(), &b % base.p());
            let conjugate = self.conjugate(&z);
            let shared = (&of_z).min(&of_conjugate);
            let factors = [
                self.binomial(&self.mul(&z, &conjugate), shared)?,
                self.binomial(&z, &(&of_z - shared))?,
                self.binomial(&conjugate, &(&of_conjugate - shared))?,
            ];
            for factor in &factors {
                let is_affordable = product.len() * factor.len() <= MOST_TERM_PRODUCTS;
                product = is_affordable.then(|| self.mul(&product, factor))?;
            }
            (a, b, z) = (a / base.p(), b / base.p(), self.frobenius(&z));
        }
        Some(product)
    }

    /// z^k by the binomial theorem, with z⁰ = 1.
    fn binomial(&self, z: &Sum, k: &BigUint) -> Option<Sum> {
        let k = k.to_usize().filter(|&k| k <= MOST_DIGIT)?;
        let one = self.constant(self.field.one());
        if k == 0 {
            return Some(one);
        }
        let [first, second] = self.terms(z).try_into().ok()?;
        let powers = |x: &Sum| -> Vec<_> {
            std::iter::successors(Some(one.clone()), |y| Some(self.mul(y, x))).take(k + 1).collect()
        };
        let (firsts, seconds) = (powers(&first), powers(&second));
        let (mut terms, mut choose) = (Vec::new(), BigUint::from(1u8));
        for j in 0..=k {
            let coefficient = self.field.embed(&self.field.base().constant(&choose));
            terms.push(self.scale(&self.mul(&firsts[k - j], &seconds[j]), coefficient));
            choose = choose * (k - j) / (j + 1);
        }
        terms.iter().try_fold(Sum::default(), |sum, term| self.add(&sum, term))
    }
}
