//! Odd primes below 2³². An element x is stored as x·R, with R = 2³², so a product must be divided by
//! R: take away the multiple of p that has the same low half, and keep the high half.
//!
//! Montgomery, "Modular multiplication without trial division", Math. Comp. 44 (1985). He adds the
//! multiple; subtracting it cannot carry out of the word, whatever the size of p.

use super::Residue;
use crate::arithmetic::Kernel;
use crate::choice::{Mask, lift_narrow, sub_or_wrap};
use crate::field::Field;
use crate::lanes::{self, Limbed, Narrow, Plain, Reduction, Work};
use crate::simd::Portable;
use crate::words;

/// F_p for an odd prime `P` below 2³².
#[repr(transparent)]
pub struct Montgomery32<const P: u32>(
    /// x·R, in `0..=p`.
    u32,
);

impl<const P: u32> Montgomery32<P> {
    /// 1/p modulo R.
    const INVERSE: u32 = words::inverse(P as u64) as u32;
    /// Whether `−p..=p` fits a signed lane.
    const IS_NARROW: bool = P < 1 << 31;
    /// Powers of R as elements. The representative of each is the next.
    const R: Self = Self::new(1 << 32);
    const R2: Self = Self::new(Self::R.0 as u64);
    const R3: Self = Self::new(Self::R2.0 as u64);
    const R4: Self = Self::new(Self::R3.0 as u64);

    /// `value` modulo p.
    #[must_use]
    pub const fn new(value: u64) -> Self {
        const { assert!(P % 2 == 1 && P > 1, "the modulus must be an odd prime") };
        Self((((value % P as u64) << 32) % P as u64) as u32)
    }

    /// From `−p..=p`.
    #[inline(always)]
    fn lift(value: i64) -> Self {
        if const { Self::IS_NARROW } {
            return Self(lift_narrow(value as u32, P));
        }
        Self((value + (value >> 63 & i64::from(P))) as u32)
    }

    /// Of the low `count` digits in base R. Read as an element, a digit is itself over R, and its
    /// product with a power of R is below p·R although it may exceed p. So one reduction serves all.
    #[inline(always)]
    fn from_digits(value: u128, count: usize) -> Self {
        let mut sum = u64::from(value as u32) * u64::from(Self::R.0);
        for (i, power) in (1..count).zip([Self::R2, Self::R3, Self::R4]) {
            sum = Self::accumulate(sum, Self((value >> (32 * i)) as u32), power);
        }
        Self::reduce(sum)
    }
}

impl<const P: u32> Residue for Montgomery32<P> {
    const P_WORDS: &'static [u64] = &[P as u64];
    const UNREDUCED_BITS: usize = 32;
    const EMPTY_SUM: u64 = 0;
    type Words = [u64; 1];
    /// Below p·R.
    type Sum = u64;

    #[inline(always)]
    fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
        if const { Self::IS_NARROW } {
            lanes::signed::apply::<Self, K>(x)
        } else {
            K::run(Plain(Portable), x)
        }
    }
    #[inline(always)]
    fn dispatch_lanes(work: impl Work<Self>) {
        if const { Self::IS_NARROW } {
            lanes::signed::dispatch(work);
        } else {
            lanes::limbs::dispatch_word::<Self, 1>(work);
        }
    }
    #[inline(always)]
    fn canonical(self) -> [u64; 1] {
        [Self::reduce(self.0.into()).0.into()]
    }
    #[inline(always)]
    fn from_canonical(words: &[u64]) -> Self {
        Self::residue_of_u32(words[0] as u32)
    }
    #[inline(always)]
    fn residue_of_u32(value: u32) -> Self {
        Self::from_digits(value.into(), 1)
    }
    #[inline(always)]
    fn residue_of_u64(value: u64) -> Self {
        Self::from_digits(value.into(), 2)
    }
    #[inline(always)]
    fn residue_of_u128(value: u128) -> Self {
        Self::from_digits(value, 4)
    }
    #[inline(always)]
    fn is_zero_residue(self) -> bool {
        sub_or_wrap(self.0.into(), P.into(), P.into()) == 0
    }
    #[inline(always)]
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
        Self(mask.pick(then.0.into(), otherwise.0.into()) as u32)
    }
    #[inline(always)]
    fn sum_with(self, other: Self) -> Self {
        Self::lift(i64::from(self.0) + i64::from(other.0) - i64::from(P))
    }
    #[inline(always)]
    fn difference_with(self, other: Self) -> Self {
        Self::lift(i64::from(self.0) - i64::from(other.0))
    }
    /// Modulo p·R. Subtracting the complement cannot overflow, where adding the product could.
    #[inline(always)]
    fn accumulate(sum: u64, a: Self, b: Self) -> u64 {
        let limit = u64::from(P) << 32;
        sub_or_wrap(sum, limit - u64::from(a.0) * u64::from(b.0), limit)
    }
    /// The result is below p.
    #[inline(always)]
    fn reduce(sum: u64) -> Self {
        let multiple = u64::from((sum as u32).wrapping_mul(Self::INVERSE)) * u64::from(P);
        Self::lift((sum >> 32) as i64 - (multiple >> 32) as i64)
    }
    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::reduce(u64::from(self.0) * u64::from(other.0))
    }
}

super::word_field!([const P: u32] Montgomery32<P>, [u32 u64 u128], []);

/// Used only where `IS_NARROW`.
impl<const P: u32> Narrow for Montgomery32<P> {
    const PRIME: i32 = P as i32;
    const REDUCTION: Reduction = Reduction::Montgomery { inverse: Self::INVERSE as i32 };

    #[inline(always)]
    fn representative(self) -> i32 {
        self.0 as i32
    }
    #[inline(always)]
    fn from_representative(value: i32) -> Self {
        Self(value as u32)
    }
}

impl<const P: u32> Limbed<1> for Montgomery32<P> {
    const PRIME: [u64; 1] = [P as u64];
    const SHIFT: usize = 32;

    #[inline(always)]
    fn representative(self) -> [u64; 1] {
        [self.0.into()]
    }
    #[inline(always)]
    fn from_representative([word]: [u64; 1]) -> Self {
        Self(word as u32)
    }
}
