//! Vectors of elements modulo 2⁶⁴ − 2³² + 1.

#[cfg(target_arch = "x86_64")]
mod halves;
#[cfg(target_arch = "x86_64")]
mod ifma;

use super::{Plain, run};
use crate::arithmetic::Kernel;
use crate::field::PrimeField;
use crate::simd::{AnyBits, dispatch};

pub(crate) const P: u64 = 0xffff_ffff_0000_0001;
/// 2⁶⁴ modulo p.
pub(crate) const EPSILON: u64 = 0xffff_ffff;

/// An element that is one word, any word, congruent to its value.
pub(crate) trait GoldilocksWord: PrimeField + AnyBits {
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    fn word(self) -> u64;
}

pub(crate) fn batch<F: GoldilocksWord, K: Kernel<Field = F>, const IN_FLIGHT: usize>(
    xs: &mut [[F; 2]],
) {
    dispatch! {
        portable => run::<F, K, _, _, 1, 2>(portable, Plain, xs),
        avx2 => run::<F, K, _, _, 4, IN_FLIGHT>(avx2, halves::Halves(avx2), xs),
        avx512 => run::<F, K, _, _, 8, IN_FLIGHT>(avx512, halves::Halves(avx512), xs),
        ifma => run::<F, K, _, _, 8, IN_FLIGHT>(ifma, ifma::TwoLimbs(ifma), xs)
    }
}
