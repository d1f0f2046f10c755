//! Vectors of elements modulo any odd prime, one vector for each limb.
//!
//! With IFMA a limb has 52 bits. Without it a limb has 29, which pays from two words up to eight.

use super::{Plain, Work};
use crate::field::PrimeField;
use crate::simd::dispatch;

/// The limbs hold this many bits more than p, which lets products skip the final subtraction.
pub(super) const SPARE_BITS: usize = 3;

/// An element that is stored as `N` words congruent to x·2^`SHIFT`, below 2p.
#[allow(dead_code, reason = "only vectors need it")]
pub trait Limbed<const N: usize>: PrimeField {
    const PRIME: [u64; N];
    const SHIFT: usize;

    fn representative(self) -> [u64; N];
    /// From a value below p.
    fn from_representative(value: [u64; N]) -> Self;
}

pub(crate) const fn fits_one_limb(p: u64) -> bool {
    p >> (52 - SPARE_BITS) == 0
}

/// For a prime of one word, which takes `L` limbs of 52 bits.
#[inline(always)]
pub(crate) fn dispatch_word<F: Limbed<1>, const L: usize>(work: impl Work<F>) {
    dispatch! {
        portable => work.on(Plain(portable), Plain(portable)),
        ifma => {
            let limbs = super::x86::Limbs::<_, 1, L>(super::x86::Radix52(ifma));
            work.on(Plain(crate::simd::Portable), limbs)
        }
    }
}

/// Stands for a number of words, from which [`LimbCounts`] gets the lengths of arrays.
pub struct Words<const N: usize>;

pub trait LimbCounts<const N: usize> {
    fn dispatch<F: Limbed<N>>(work: impl Work<F>);
}

macro_rules! limb_counts {
    ($($words:literal)*; $($many_words:literal)*) => {
        $(limb_counts!(@impl $words, avx2 Radix29 29, avx512 Radix29 29, ifma Radix52 52);)*
        $(limb_counts!(@impl $many_words, ifma Radix52 52);)*
    };
    (@impl $words:literal, $($target:ident $multiplier:ident $bits:literal),*) => {
        impl LimbCounts<$words> for Words<$words> {
            #[inline(always)]
            fn dispatch<F: Limbed<$words>>(work: impl Work<F>) {
                dispatch! {
                    portable => work.on(Plain(portable), Plain(portable))
                    $(, $target => {
                        const L: usize = (64 * $words + SPARE_BITS).div_ceil($bits);
                        let limbs = super::x86::Limbs::<_, $words, L>(super::x86::$multiplier($target));
                        work.on(Plain(crate::simd::Portable), limbs)
                    })*
                }
            }
        }
    };
}

limb_counts!(2 3 4 5 6 7 8; 9 10 11 12 13 14 15 16);
