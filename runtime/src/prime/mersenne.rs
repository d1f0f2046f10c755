//! The Mersenne primes 2³¹ − 1 and 2⁶¹ − 1, where 2^k = 1 folds the high bits onto the low ones.
//!
//! Zero may be stored as p, which spares each operation a last comparison.

use super::Residue;
use crate::arithmetic::Kernel;
use crate::choice::{Mask, sub_or_wrap};
use crate::field::Field;
use crate::lanes::{Limbed, Narrow, Reduction, Work, limbs, signed};

/// F_p for p = 2³¹ − 1.
#[repr(transparent)]
pub struct Mersenne31(
    /// In `0..=p`.
    u32,
);

/// F_p for p = 2⁶¹ − 1.
#[repr(transparent)]
pub struct Mersenne61(
    /// In `0..=p`.
    u64,
);

macro_rules! mersenne {
    ($type:ident, $bits:literal, $word:ty, $double:ty, $lanes:path $(, $one_lane:path)?) => {
        impl $type {
            const P: u64 = (1 << $bits) - 1;

            /// `value` modulo p.
            #[must_use]
            pub const fn new(value: u64) -> Self {
                Self((value % Self::P) as $word)
            }

            /// From `0..=2p`.
            #[inline(always)]
            fn fold(value: u64) -> Self {
                Self(((value & Self::P) + (value >> $bits)) as $word)
            }
        }

        impl Residue for $type {
            const P_WORDS: &'static [u64] = &[Self::P];
            const EMPTY_SUM: $double = 0;
            type Words = [u64; 1];
            /// Of products folded once, each at most 2p.
            type Sum = $double;

            $(#[inline(always)]
            fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
                $one_lane(x)
            })?
            #[inline(always)]
            fn dispatch_lanes(work: impl Work<Self>) {
                $lanes(work);
            }
            /// Only p itself carries when 1 is added, and p + 1 has no bit in common with p.
            #[inline(always)]
            fn canonical(self) -> [u64; 1] {
                [((self.0 + ((self.0 + 1) >> $bits)) & Self::P as $word).into()]
            }
            #[inline(always)]
            fn from_canonical(words: &[u64]) -> Self {
                Self(words[0] as $word)
            }
            /// In the element's own width, of which a vector holds the most.
            #[inline(always)]
            fn residue_of_u32(value: u32) -> Self {
                let fold = |value: $word| (value & Self::P as $word) + (value >> $bits);
                Self(fold(fold(value.into())))
            }
            #[inline(always)]
            fn residue_of_u64(value: u64) -> Self {
                Self::reduce(((value & Self::P) + (value >> $bits)).into())
            }
            /// 2⁶⁴ is a small power of two.
            #[inline(always)]
            fn residue_of_u128(value: u128) -> Self {
                let fold = |word: u64| <$double>::from((word & Self::P) + (word >> $bits));
                Self::reduce(fold(value as u64) + (fold((value >> 64) as u64) << (64 % $bits)))
            }
            #[inline(always)]
            fn is_zero_residue(self) -> bool {
                sub_or_wrap(self.0.into(), Self::P, Self::P) == 0
            }
            #[inline(always)]
            fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
                Self(mask.pick(then.0.into(), otherwise.0.into()) as $word)
            }
            #[inline(always)]
            fn sum_with(self, other: Self) -> Self {
                Self::fold(u64::from(self.0) + u64::from(other.0))
            }
            #[inline(always)]
            fn difference_with(self, other: Self) -> Self {
                Self::fold(u64::from(self.0) + Self::P - u64::from(other.0))
            }
            #[inline(always)]
            fn accumulate(sum: $double, a: Self, b: Self) -> $double {
                let product = <$double>::from(a.0) * <$double>::from(b.0);
                sum + <$double>::from((product as u64 & Self::P) + (product >> $bits) as u64)
            }
            #[inline(always)]
            fn reduce(sum: $double) -> Self {
                Self::fold((sum as u64 & Self::P) + (sum >> $bits) as u64)
            }
            #[inline(always)]
            fn product_with(self, other: Self) -> Self {
                Self::fold(Self::accumulate(0, self, other) as u64)
            }
        }
    };
}

mersenne!(Mersenne31, 31, u32, u64, signed::dispatch, signed::apply::<Self, K>);
mersenne!(Mersenne61, 61, u64, u128, limbs::dispatch_word::<Self, 2>);
super::word_field!([] Mersenne31, [u32 u64 u128], []);
super::word_field!([] Mersenne61, [u64 u128], [u32]);

impl Narrow for Mersenne31 {
    const PRIME: i32 = i32::MAX;
    const REDUCTION: Reduction = Reduction::Mersenne;

    #[inline(always)]
    fn representative(self) -> i32 {
        self.0 as i32
    }
    #[inline(always)]
    fn from_representative(value: i32) -> Self {
        Self(value as u32)
    }
}

impl Limbed<1> for Mersenne61 {
    const PRIME: [u64; 1] = [Self::P];
    const SHIFT: usize = 0;

    #[inline(always)]
    fn representative(self) -> [u64; 1] {
        [self.0]
    }
    #[inline(always)]
    fn from_representative([word]: [u64; 1]) -> Self {
        Self(word)
    }
}
