//! The choice of lanes for a prime of one word that is too large for signed lanes, and has no special
//! shape. `bench/products/run` times the candidates.
//!
//! Doubles would be faster below 2⁵⁰, but Bochs 2.7 gets some fused multiply-adds wrong, so they could
//! not be tested on a machine that lacks the instruction set.

use super::{Limbed, Plain, Work, limbs};
use crate::simd::{Portable, dispatch};

#[inline(always)]
pub(crate) fn dispatch<F: Limbed<1>>(work: impl Work<F>) {
    let scalars = Plain(Portable);
    if const { limbs::fits_one_limb(F::PRIME[0]) } {
        limbs::dispatch_word::<F, 1>(work);
    } else {
        dispatch! {
            _portable => work.on(scalars, scalars),
            avx512 => work.on(scalars, super::x86::MontgomeryHalves(avx512))
        }
    }
}
