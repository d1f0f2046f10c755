//! Vectors of elements modulo any odd prime, one vector for each limb.
//!
//! With IFMA a limb has 52 bits. Without it a limb has 29, which pays from two words up to eight.

#[cfg(target_arch = "x86_64")]
mod montgomery;
#[cfg(target_arch = "x86_64")]
mod multiplier;

use super::{Plain, one_by_one, run};
use crate::arithmetic::Kernel;
use crate::field::PrimeField;
use crate::simd::dispatch;
#[cfg(target_arch = "x86_64")]
use {
    montgomery::Limbs,
    multiplier::{Radix29, Radix52},
};

/// The limbs hold this many bits more than p, which lets products skip the final subtraction.
const SPARE_BITS: usize = 3;

/// An element that is stored as `N` words congruent to x·2^`SHIFT`, below 2p.
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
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
pub(crate) fn batch_word<F, K, const L: usize, const IN_FLIGHT: usize>(xs: &mut [[F; 2]])
where
    F: Limbed<1>,
    K: Kernel<Field = F>,
{
    dispatch! {
        portable => run::<F, K, _, _, 1, 2>(portable, Plain, xs),
        ifma => run::<F, K, _, _, 8, IN_FLIGHT>(ifma, Limbs::<_, 1, L>(Radix52(ifma)), xs)
    }
}

/// Stands for a number of words, from which [`LimbCounts`] gets the lengths of arrays.
pub struct Words<const N: usize>;

pub trait LimbCounts<const N: usize> {
    fn batch<F: Limbed<N>, K: Kernel<Field = F>, const IN_FLIGHT: usize>(xs: &mut [[F; 2]]);
}

macro_rules! limb_counts {
    ($($words:literal)*; $($many_words:literal)*) => {
        $(limb_counts!(@impl $words, avx2 Radix29 29, avx512 Radix29 29, ifma Radix52 52);)*
        $(limb_counts!(@impl $many_words, ifma Radix52 52);)*
    };
    (@impl $words:literal, $($target:ident $multiplier:ident $bits:literal),*) => {
        impl LimbCounts<$words> for Words<$words> {
            fn batch<F: Limbed<$words>, K: Kernel<Field = F>, const IN_FLIGHT: usize>(
                xs: &mut [[F; 2]],
            ) {
                dispatch! {
                    _portable => one_by_one::<F, K>(xs)
                    $(, $target => {
                        const L: usize = (64 * $words + SPARE_BITS).div_ceil($bits);
                        let limbs = Limbs::<_, $words, L>($multiplier($target));
                        run::<F, K, _, _, 8, IN_FLIGHT>($target, limbs, xs)
                    })*
                }
            }
        }
    };
}

limb_counts!(2 3 4 5 6 7 8; 9 10 11 12 13 14 15 16);
