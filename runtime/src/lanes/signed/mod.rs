//! Primes below 2³¹ on signed 32-bit representatives.
//!
//! A signed product needs no conditional subtraction, and a sum is one instruction: see Seiler,
//! "Faster AVX2 optimized NTT multiplication for Ring-LWE lattice cryptography", ePrint 2018/039.
//! The price is the conditions that [`Arithmetic`](crate::kernel::Arithmetic) lists, which the
//! generator proves for each program. `scalar` defines the operations and, in a debug build, checks
//! those conditions; the vectors keep to the same ranges.

#[allow(unused, reason = "only vectors need it")]
pub(super) mod quads;
mod scalar;
#[allow(unused, reason = "only vectors need it")]
pub(super) mod vector;

use super::Work;
use crate::arithmetic::Kernel;
use crate::field::Field;
use crate::simd::{AnyBits, dispatch};
use scalar::{Lane, Scalar};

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
    K::run(Scalar, x.map(Lane::of)).map(Lane::element)
}

#[inline(always)]
pub(crate) fn dispatch<F: Narrow>(work: impl Work<F>) {
    // Only Mersenne's reduction gains from the double shift that comes with IFMA.
    dispatch! {
        _portable => work.on(Scalar, Scalar),
        simd128 => work.on(super::wasm::Quads::<2>(simd128), super::wasm::Quads::<4>(simd128)),
        neon => work.on(super::arm::Quads::<2>(neon), super::arm::Quads::<8>(neon)),
        avx2 => work.on(super::x86::Spread(avx2), super::x86::Packed(avx2)),
        avx512 => work.on(super::x86::Spread(avx512.avx2()), super::x86::Packed(avx512)),
        ifma if matches!(F::REDUCTION, Reduction::Mersenne) => {
            work.on(super::x86::Spread(ifma.avx2()), super::x86::Packed(ifma))
        }
    }
}
