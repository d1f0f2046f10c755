//! Odd primes below 2⁶⁴: Montgomery's reduction as in `montgomery32`, with R = 2⁶⁴.

use super::Residue;
use crate::choice::{Mask, sub_or_wrap};
use crate::field::Field;
use crate::lanes::{self, Limbed, Work};
use crate::simd::{Multiplier, Portable};
use crate::words;

/// F_p for an odd prime `P` below 2⁶⁴.
#[repr(transparent)]
pub struct Montgomery64<const P: u64>(
    /// x·R, below p.
    u64,
);

impl<const P: u64> Montgomery64<P> {
    /// 1/p modulo R.
    const INVERSE: u64 = words::inverse(P);
    const R: Self = Self::new(Self::ONE.0);
    const R2: Self = Self::new(Self::R.0);

    /// `value` modulo p.
    #[must_use]
    pub const fn new(value: u64) -> Self {
        const { assert!(P % 2 == 1 && P > 1, "the modulus must be an odd prime") };
        Self((((value as u128) << 64) % P as u128) as u64)
    }
}

impl<const P: u64> Residue for Montgomery64<P> {
    const P_WORDS: &'static [u64] = &[P];
    const UNREDUCED_BITS: usize = 64;
    const EMPTY_SUM: (u64, u64) = (0, 0);
    type Words = [u64; 1];
    /// The low and the high word; the high one is below p.
    type Sum = (u64, u64);

    #[inline(always)]
    fn dispatch_lanes(work: impl Work<Self>) {
        lanes::general_words::dispatch(work);
    }
    #[inline(always)]
    fn canonical(self) -> [u64; 1] {
        [Self::reduce((self.0, 0)).0]
    }
    #[inline(always)]
    fn from_canonical(words: &[u64]) -> Self {
        Self::residue_of_u64(words[0])
    }
    /// Read as an element, a word is itself over R. A product allows one factor to exceed p.
    #[inline(always)]
    fn residue_of_u64(value: u64) -> Self {
        Self(value) * Self::R
    }
    #[inline(always)]
    fn residue_of_u128(value: u128) -> Self {
        Self::dot(Portable, Self(value as u64), Self::R, Self((value >> 64) as u64), Self::R2)
    }
    #[inline(always)]
    fn is_zero_residue(self) -> bool {
        self.0 == 0
    }
    #[inline(always)]
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
        Self(mask.pick(then.0, otherwise.0))
    }
    #[inline(always)]
    fn sum_with(self, other: Self) -> Self {
        Self(sub_or_wrap(self.0, P - other.0, P))
    }
    #[inline(always)]
    fn difference_with(self, other: Self) -> Self {
        Self(sub_or_wrap(self.0, other.0, P))
    }
    #[inline(always)]
    fn accumulate((low, high): (u64, u64), a: Self, b: Self) -> (u64, u64) {
        // (R − 1)·(p − 1) + R − 1 < p·R, so the new high word is below p too.
        let (low, more) = words::mul_add(a.0, b.0, low, 0);
        (low, Self(high).sum_with(Self(more)).0)
    }
    #[inline(always)]
    fn reduce((low, high): (u64, u64)) -> Self {
        let (_, multiple) = words::mul_add(low.wrapping_mul(Self::INVERSE), P, 0, 0);
        Self(sub_or_wrap(high, multiple, P))
    }
    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::reduce(words::mul_add(self.0, other.0, 0, 0))
    }
    #[inline(always)]
    fn dot(_: impl Multiplier, a: Self, b: Self, c: Self, d: Self) -> Self {
        Self::reduce(Self::accumulate(words::mul_add(a.0, b.0, 0, 0), c, d))
    }
}

super::word_field!([const P: u64] Montgomery64<P>, [u64 u128], [u32]);

impl<const P: u64> Limbed<1> for Montgomery64<P> {
    const PRIME: [u64; 1] = [P];
    const SHIFT: usize = 64;

    #[inline(always)]
    fn representative(self) -> [u64; 1] {
        [self.0]
    }
    #[inline(always)]
    fn from_representative([word]: [u64; 1]) -> Self {
        Self(word)
    }
}
