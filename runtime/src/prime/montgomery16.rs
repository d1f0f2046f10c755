//! Odd primes below 2¹⁵, in as few bytes as hold them. An element x is stored as x·R, with R = −2¹⁶, and
//! the reduction is that of [`Montgomery32`] at half its size, negated. No product is wider than 32 bits.

use super::{Montgomery32, Residue};
use crate::arithmetic::Kernel;
use crate::choice::{Mask, lift_narrow};
use crate::field::Field;
use crate::lanes::halfwords::{self, Halfword};
use crate::lanes::{Narrow, Work};

/// F_p for an odd prime `P` below 2⁸, in one byte.
#[repr(transparent)]
pub struct Montgomery8<const P: u32>(
    /// x·R, in `0..=p`.
    u8,
);

/// F_p for an odd prime `P` below 2¹⁵, in two bytes.
#[repr(transparent)]
pub struct Montgomery16<const P: u32>(
    /// x·R, in `0..=p`.
    u16,
);

macro_rules! montgomery {
    ($type:ident, $word:ty, $bits:literal) => {
        impl<const P: u32> $type<P> {
            /// `value` modulo p.
            #[must_use]
            pub const fn new(value: u64) -> Self {
                const {
                    let is_valid = P % 2 == 1 && P > 1 && P < 1 << $bits;
                    assert!(is_valid, concat!("the modulus must be an odd prime below 2^", $bits));
                }
                Self((((P - (value % P as u64) as u32) << 16) % P) as $word)
            }

            /// From `−p..=p`, modulo 2³².
            #[inline(always)]
            fn lift(value: u32) -> Self {
                Self(lift_narrow(value, P) as $word)
            }

            /// Its representative is x·R².
            #[inline(always)]
            fn of_wider(x: Montgomery32<P>) -> Self {
                Self::reduce(Narrow::representative(x) as u32)
            }
        }

        impl<const P: u32> Residue for $type<P> {
            const P_WORDS: &'static [u64] = &[P as u64];
            const EMPTY_SUM: u32 = 0;
            type Words = [u64; 1];
            /// Below p·2¹⁶.
            type Sum = u32;

            #[inline(always)]
            fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
                halfwords::apply::<Self, K>(x)
            }
            #[inline(always)]
            fn dispatch_lanes(work: impl Work<Self>) {
                halfwords::dispatch::<Self, { size_of::<$word>() }>(work);
            }
            #[inline(always)]
            fn canonical(self) -> [u64; 1] {
                [Self::reduce(self.0.into()).0.into()]
            }
            #[inline(always)]
            fn from_canonical(words: &[u64]) -> Self {
                Self::reduce(words[0] as u32 * const { ((1u64 << 32) % P as u64) as u32 })
            }
            #[inline(always)]
            fn residue_of_u32(value: u32) -> Self {
                Self::of_wider(Residue::residue_of_u32(value))
            }
            #[inline(always)]
            fn residue_of_u64(value: u64) -> Self {
                Self::of_wider(Residue::residue_of_u64(value))
            }
            #[inline(always)]
            fn residue_of_u128(value: u128) -> Self {
                Self::of_wider(Residue::residue_of_u128(value))
            }
            #[inline(always)]
            fn is_zero_residue(self) -> bool {
                Self::lift(u32::from(self.0).wrapping_sub(P)).0 == 0
            }
            #[inline(always)]
            fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
                Self(mask.pick(then.0.into(), otherwise.0.into()) as $word)
            }
            #[inline(always)]
            fn sum_with(self, other: Self) -> Self {
                Self::lift((u32::from(self.0) + u32::from(other.0)).wrapping_sub(P))
            }
            #[inline(always)]
            fn difference_with(self, other: Self) -> Self {
                Self::lift(u32::from(self.0).wrapping_sub(other.0.into()))
            }
            /// Modulo p·2¹⁶.
            #[inline(always)]
            fn accumulate(sum: u32, a: Self, b: Self) -> u32 {
                lift_narrow((sum + u32::from(a.0) * u32::from(b.0)).wrapping_sub(P << 16), P << 16)
            }
            /// The result is below p.
            #[inline(always)]
            fn reduce(sum: u32) -> Self {
                let multiple = u32::from((sum as u16).wrapping_mul(Self::INVERSE as u16)) * P;
                Self::lift((multiple >> 16).wrapping_sub(sum >> 16))
            }
            #[inline(always)]
            fn product_with(self, other: Self) -> Self {
                Self::reduce(u32::from(self.0) * u32::from(other.0))
            }
        }

        super::word_field!([const P: u32] $type<P>, [u32 u64 u128], []);

        impl<const P: u32> Halfword for $type<P> {
            const PRIME: i16 = P as i16;

            #[inline(always)]
            fn representative(self) -> i16 {
                self.0 as i16
            }
            #[inline(always)]
            fn from_representative(value: i16) -> Self {
                Self(value as $word)
            }
        }
    };
}

montgomery!(Montgomery8, u8, 8);
montgomery!(Montgomery16, u16, 15);
