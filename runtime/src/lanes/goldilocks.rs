//! Vectors of elements modulo 2⁶⁴ − 2³² + 1.

use super::{Plain, Work};
use crate::field::PrimeField;
use crate::simd::{AnyBits, dispatch};

pub(crate) const P: u64 = 0xffff_ffff_0000_0001;
/// 2⁶⁴ modulo p.
pub(crate) const EPSILON: u64 = 0xffff_ffff;

/// An element that is one word, any word, congruent to its value.
pub(crate) trait GoldilocksWord: PrimeField + AnyBits {
    #[allow(dead_code, reason = "only vectors need it")]
    fn word(self) -> u64;
}

#[inline(always)]
pub(crate) fn dispatch<F: GoldilocksWord>(work: impl Work<F>) {
    // A product in a vector has twice the latency of a scalar one.
    dispatch! {
        portable => work.on(Plain(portable), Plain(portable)),
        avx2 => work.on(Plain(avx2), super::x86::Halves(avx2)),
        avx512 => work.on(Plain(avx512.avx2()), super::x86::Halves(avx512)),
        ifma => work.on(Plain(ifma.avx2()), super::x86::TwoLimbs(ifma))
    }
}
