//! Small primes as coefficients of extension fields: a byte each. Their extensions have
//! arithmetic of their own, in `extension/small`.
//!
//! The reduction is Barrett's (CRYPTO '86): a product by 1/p, rounded down, estimates the quotient.

use super::Residue;
use crate::arithmetic::Kernel;
use crate::choice::Mask;
use crate::extension::{Extension, Irreducible, small};
use crate::field::Field;
use crate::lanes::Work;
use crate::simd::Token;
use crate::words;

/// F_p for an odd prime `P` below 2⁸, as the coefficients of an [`Extension`] of a degree k with
/// 2k·(p − 1)² < 2¹⁶, or of degree 2.
#[repr(transparent)]
pub struct Small<const P: u16>(
    /// Below p.
    u8,
);

impl<const P: u16> Small<P> {
    /// `value` modulo p.
    #[must_use]
    pub const fn new(value: u64) -> Self {
        const { assert!(P % 2 == 1 && P > 1 && P < 256, "the modulus must be a small odd prime") };
        Self((value % P as u64) as u8)
    }

    /// The value below p.
    #[inline(always)]
    pub(crate) const fn byte(self) -> u8 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn of_byte(below_p: u8) -> Self {
        Self(below_p)
    }

    /// From `0..2p`.
    #[inline(always)]
    fn reduce_once(value: u16) -> Self {
        let lowered = value.wrapping_sub(P);
        Self(lowered.wrapping_add((lowered as i16 >> 15) as u16 & P) as u8)
    }
}

impl<const P: u16> Residue for Small<P> {
    const P_WORDS: &'static [u64] = &[P as u64];
    const EMPTY_SUM: u16 = 0;
    const SUM_CAPACITY: usize = (u16::MAX / ((P - 1) * (P - 1))) as usize;
    type Words = [u64; 1];
    type Sum = u16;

    #[inline(always)]
    fn canonical(self) -> [u64; 1] {
        [self.0.into()]
    }
    #[inline(always)]
    fn from_canonical(words: &[u64]) -> Self {
        Self(words[0] as u8)
    }
    /// As `reduce`, on a whole word.
    #[inline(always)]
    fn residue_of_u64(value: u64) -> Self {
        let (_, quotient) = words::mul_add(value, const { u64::MAX / P as u64 }, 0, 0);
        Self::reduce_once((value - quotient * u64::from(P)) as u16)
    }
    #[inline(always)]
    fn residue_of_u128(value: u128) -> Self {
        let (low, high) =
            (Self::residue_of_u64(value as u64), Self::residue_of_u64((value >> 64) as u64));
        Self::reduce(Self::accumulate(low.0.into(), high, const { Self::constant(1 << 64) }))
    }
    #[inline(always)]
    fn is_zero_residue(self) -> bool {
        self.0 == 0
    }
    #[inline(always)]
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
        Self(mask.pick(then.0.into(), otherwise.0.into()) as u8)
    }
    #[inline(always)]
    fn sum_with(self, other: Self) -> Self {
        Self::reduce_once(u16::from(self.0) + u16::from(other.0))
    }
    #[inline(always)]
    fn difference_with(self, other: Self) -> Self {
        Self::reduce_once(u16::from(self.0) + P - u16::from(other.0))
    }
    #[inline(always)]
    fn accumulate(sum: u16, a: Self, b: Self) -> u16 {
        sum + u16::from(a.0) * u16::from(b.0)
    }
    /// Barrett's quotient is at most one too small.
    #[inline(always)]
    fn reduce(sum: u16) -> Self {
        let quotient = (u32::from(sum) * const { (1 << 16) / P as u32 }) >> 16;
        Self::reduce_once(sum - quotient as u16 * P)
    }

    #[inline(always)]
    fn apply_in_extension<M, const K: usize, R>(x: [R::Field; 2]) -> [R::Field; 2]
    where
        M: Irreducible<K, Prime = Self>,
        R: Kernel<Field = Extension<M, K>>,
    {
        small::apply::<M, P, K, R>(x)
    }
    #[inline(always)]
    fn dispatch_extension<M: Irreducible<K, Prime = Self>, const K: usize>(
        work: impl Work<Extension<M, K>>,
    ) {
        small::dispatch(work);
    }
    #[inline(always)]
    fn product_in_extension<M: Irreducible<K, Prime = Self>, const K: usize>(
        _: impl Token,
        a: Extension<M, K>,
        b: Extension<M, K>,
    ) -> Extension<M, K> {
        small::product(a, b)
    }
}

super::word_field!([const P: u16] Small<P>, [u32 u64 u128], []);

#[test]
fn the_capacity_is_the_most_worst_products_that_fit() {
    // 16383·2² and 4·126² are below 2¹⁶, and one more of either is not.
    assert_eq!([Small::<3>::SUM_CAPACITY, Small::<127>::SUM_CAPACITY], [16383, 4]);
}
