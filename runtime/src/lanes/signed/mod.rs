//! Primes below 2³¹ on signed 32-bit representatives.
//!
//! A signed product needs no conditional subtraction, and a sum is one instruction. The price is
//! the conditions that [`Arithmetic`](crate::kernel::Arithmetic) lists, which the generator proves
//! for each program. `scalar` defines the operations and, in a debug build, checks those
//! conditions; `vector` keeps to the same ranges.

mod scalar;
#[cfg(target_arch = "x86_64")]
mod vector;

use super::{Lanes, run};
use crate::arithmetic::Kernel;
use crate::field::Field;
use crate::simd::{AnyBits, dispatch};
use scalar::Scalar;
#[cfg(target_arch = "x86_64")]
use vector::Packed;

pub(crate) trait Narrow: Field + AnyBits {
    const PRIME: i32;
    const REDUCTION: Reduction;

    /// In `0..=p`.
    fn representative(self) -> i32;
    fn from_representative(value: i32) -> Self;

    /// The representative of least magnitude.
    #[inline(always)]
    fn centred(self) -> i32 {
        let value = self.representative();
        if value > Self::PRIME / 2 { value - Self::PRIME } else { value }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Reduction {
    /// p = 2³¹ − 1.
    Mersenne,
    /// `inverse` is 1/p modulo 2³².
    Montgomery { inverse: i32 },
}

#[inline(always)]
pub(crate) fn apply<F: Narrow, K: Kernel<Field = F>>(x: [F; 2]) -> [F; 2] {
    let mut xs = [x];
    Scalar.store(K::run(Scalar, Scalar.load(&xs)), &mut xs);
    xs[0]
}

pub(crate) fn batch<F: Narrow, K: Kernel<Field = F>, const IN_FLIGHT: usize>(xs: &mut [[F; 2]]) {
    dispatch! {
        portable => run::<F, K, _, _, 1, 4>(portable, Scalar, xs),
        avx2 => run::<F, K, _, _, 8, IN_FLIGHT>(avx2, Packed(avx2), xs),
        avx512 => run::<F, K, _, _, 16, IN_FLIGHT>(avx512, Packed(avx512), xs),
        ifma => run::<F, K, _, _, 16, IN_FLIGHT>(ifma, Packed(ifma), xs)
    }
}
