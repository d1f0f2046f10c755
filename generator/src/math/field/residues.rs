//! F_p in two sizes: one machine word, without allocation, and any size.
//!
//! Residues are always reduced, so equal values have equal representations.

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// Arithmetic modulo an odd prime.
pub(super) trait Residues: Clone {
    type Value: Clone + Eq + Zero + One;

    fn p(&self) -> BigUint;
    fn reduce(&self, integer: &BigUint) -> Self::Value;
    fn lift(value: &Self::Value) -> BigUint;
    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn sub(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// The product of two polynomials, neither of them empty.
    fn convolve(&self, x: &[Self::Value], y: &[Self::Value]) -> Vec<Self::Value>;

    /// x − y·z.
    fn sub_product(&self, x: &Self::Value, y: &Self::Value, z: &Self::Value) -> Self::Value {
        self.sub(x, &self.mul(y, z))
    }

    /// The inverse of a value that is not zero.
    fn inv(&self, x: &Self::Value) -> Self::Value {
        let exponent = self.p() - 2u8;
        super::power(x, &exponent, One::one, |x| self.mul(x, x), |x, y| self.mul(x, y))
    }
}

/// A prime below 2^64.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordPrime {
    pub(super) p: u64,
    /// ⌊2^64 / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

/// From this many coefficients on, one product of long integers beats the schoolbook.
const PACKING_THRESHOLD: usize = 12;

impl WordPrime {
    pub(super) fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    #[inline]
    fn reduce_word(&self, x: u64) -> u64 {
        // The estimate of the quotient is short by at most one.
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = x - quotient * self.p;
        if rest >= self.p { rest - self.p } else { rest }
    }

    #[inline]
    fn reduce_double(&self, x: u128) -> u64 {
        match u64::try_from(x) {
            Ok(word) => self.reduce_word(word),
            Err(_) => (x % u128::from(self.p)) as u64,
        }
    }

    /// Kronecker's substitution t = 2^BITS. No coefficient of the product may reach 2^BITS.
    fn convolve_packed<const BITS: usize>(&self, x: &[u64], y: &[u64]) -> Vec<u64> {
        let pack = |values: &[u64]| {
            let digit =
                |slots: &[u64]| slots.iter().rfold(0, |high, low| (high << BITS) + low) as u32;
            BigUint::new(values.chunks(32 / BITS).map(digit).collect())
        };
        let mut product = vec![0; x.len() + y.len() - 1];
        let packed = pack(x) * pack(y);
        for (slots, mut digit) in product.chunks_mut(64 / BITS).zip(packed.iter_u64_digits()) {
            for slot in slots {
                *slot = self.reduce_word(digit % (1 << BITS));
                digit >>= BITS;
            }
        }
        product
    }

    fn convolve_schoolbook(&self, x: &[u64], y: &[u64]) -> Vec<u64> {
        let coefficient = |degree: usize| {
            let mut sum = 0u128;
            for i in (degree + 1).saturating_sub(y.len())..x.len().min(degree + 1) {
                let product = u128::from(x[i]) * u128::from(y[degree - i]);
                // A residue and one product always fit: p + (p − 1)² < 2^128.
                sum =
                    sum.checked_add(product).unwrap_or_else(|| sum % u128::from(self.p) + product);
            }
            self.reduce_double(sum)
        };
        (0..x.len() + y.len() - 1).map(coefficient).collect()
    }
}

impl Residues for WordPrime {
    type Value = u64;

    fn p(&self) -> BigUint {
        self.p.into()
    }

    fn reduce(&self, integer: &BigUint) -> u64 {
        let shift_in = |high: u64, low: u64| (u128::from(high) << 64) + u128::from(low);
        integer.iter_u64_digits().rfold(0, |high, low| self.reduce_double(shift_in(high, low)))
    }

    fn lift(value: &u64) -> BigUint {
        (*value).into()
    }

    #[inline]
    fn add(&self, x: &u64, y: &u64) -> u64 {
        self.sub(x, &(self.p - y))
    }

    #[inline]
    fn sub(&self, x: &u64, y: &u64) -> u64 {
        let (difference, borrowed) = x.overflowing_sub(*y);
        difference.wrapping_add(u64::from(borrowed) * self.p)
    }

    #[inline]
    fn mul(&self, x: &u64, y: &u64) -> u64 {
        self.reduce_double(u128::from(*x) * u128::from(*y))
    }

    #[inline]
    fn sub_product(&self, x: &u64, y: &u64, z: &u64) -> u64 {
        self.reduce_double(u128::from(*x) + u128::from(self.p - y) * u128::from(*z))
    }

    fn convolve(&self, x: &[u64], y: &[u64]) -> Vec<u64> {
        let summands = x.len().min(y.len());
        let largest = u128::from(self.p - 1).pow(2).saturating_mul(summands as u128);
        if summands < PACKING_THRESHOLD || largest > u32::MAX.into() {
            self.convolve_schoolbook(x, y)
        } else if largest > u16::MAX.into() {
            self.convolve_packed::<32>(x, y)
        } else {
            self.convolve_packed::<16>(x, y)
        }
    }
}

/// A prime of any size.
#[derive(Clone, Debug)]
pub(super) struct WidePrime(pub(super) BigUint);

impl Residues for WidePrime {
    type Value = BigUint;

    fn p(&self) -> BigUint {
        self.0.clone()
    }

    fn reduce(&self, integer: &BigUint) -> BigUint {
        integer % &self.0
    }

    fn lift(value: &BigUint) -> BigUint {
        value.clone()
    }

    fn add(&self, x: &BigUint, y: &BigUint) -> BigUint {
        let sum = x + y;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn sub(&self, x: &BigUint, y: &BigUint) -> BigUint {
        if x >= y { x - y } else { x + &self.0 - y }
    }

    fn mul(&self, x: &BigUint, y: &BigUint) -> BigUint {
        x * y % &self.0
    }

    fn inv(&self, x: &BigUint) -> BigUint {
        x.modinv(&self.0).expect("p is prime")
    }

    fn convolve(&self, x: &[BigUint], y: &[BigUint]) -> Vec<BigUint> {
        let mut sums = vec![BigUint::ZERO; x.len() + y.len() - 1];
        for (i, left) in x.iter().enumerate() {
            for (sum, right) in sums[i..].iter_mut().zip(y) {
                *sum += left * right;
            }
        }
        sums.into_iter().map(|sum| sum % &self.0).collect()
    }
}
