//! Vectors of elements modulo any odd prime, one vector for each limb.
//!
//! With IFMA a limb has 52 bits. Without it a limb has 29, which pays up to nine words: from two
//! on x86, and from five on NEON, whose two lanes take more instructions than short scalar products.

#![allow(dead_code, reason = "each processor needs only a part")]

mod digits;
mod radix29;
mod radix52;
#[cfg(test)]
mod tests;
mod vectors;

use super::{Plain, Work};
use crate::field::PrimeField;
use crate::simd::dispatch;

/// The limbs hold this many bits more than p, which lets products skip the final subtraction.
pub(super) const SPARE_BITS: usize = 3;

/// An element that is stored as `N` words congruent to x·2^`SHIFT`, below 2p.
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
            let limbs = vectors::Limbs::<_, 1, L>(radix52::Radix52(ifma));
            work.on(Plain(crate::simd::Portable), limbs)
        }
    }
}

/// Stands for a number of words, from which [`LimbCounts`] gets the lengths of arrays.
pub struct WordCount<const N: usize>;

/// Implemented for the numbers of words that a prime may have: 2 to 16.
pub trait LimbCounts<const N: usize> {
    fn dispatch<F: Limbed<N>>(work: impl Work<F>);
}

macro_rules! limb_counts {
    ($($words:literal)*; $($many_words:literal)*) => {
        $(limb_counts!(@impl $words, neon 29 if $words > 4, avx2 29, avx512 29, ifma 52);)*
        $(limb_counts!(@impl $many_words, ifma 52);)*
    };
    (@radix 29) => { radix29::Radix29 };
    (@radix 52) => { radix52::Radix52 };
    (@impl $words:literal, $($token:ident $bits:tt $(if $pays:expr)?),*) => {
        impl LimbCounts<$words> for WordCount<$words> {
            #[inline(always)]
            fn dispatch<F: Limbed<$words>>(work: impl Work<F>) {
                dispatch! {
                    portable => work.on(Plain(portable), Plain(portable)),
                    neon if $words <= 4 => work.on(Plain(crate::simd::Portable), Plain(neon))
                    $(, $token $(if $pays)? => {
                        const L: usize = (64 * $words + SPARE_BITS).div_ceil($bits);
                        let limbs = vectors::Limbs::<_, $words, L>(limb_counts!(@radix $bits)($token));
                        work.on(Plain(crate::simd::Portable), limbs)
                    })*
                }
            }
        }
    };
}

limb_counts!(2 3 4 5 6 7 8 9; 10 11 12 13 14 15 16);
