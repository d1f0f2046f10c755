//! The choice of lanes for a prime of one word that is too large for signed lanes, and has no special
//! shape. `bench/products/run` times the candidates.

use super::{Limbed, Plain, Work};
use crate::simd::{Portable, dispatch};

#[inline(always)]
pub(crate) fn dispatch<F: Limbed<1>>(work: impl Work<F>) {
    let scalars = Plain(Portable);
    if const { F::PRIME[0] < 1 << 50 } {
        dispatch! {
            _portable => work.on(scalars, scalars),
            avx2 => work.on(scalars, super::x86::Doubles(avx2)),
            avx512 => work.on(scalars, super::x86::Doubles(avx512))
        }
    } else {
        dispatch! {
            _portable => work.on(scalars, scalars),
            avx512 => work.on(scalars, super::x86::MontgomeryHalves(avx512))
        }
    }
}
