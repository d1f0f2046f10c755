//! Primes below 2¹⁵ in signed lanes of 16 bits, with R = −2¹⁶.
//!
//! These are the [`signed`](super::signed) lanes at half their size, and the generator proves the same
//! conditions for them. `scalar` defines the operations and, in a debug build, checks those conditions.
//!
//! A product w is *light* if it lies in `0..2¹⁶`. It is then the low half of a multiple of p, whose high
//! half is w/R, fully reduced. That is what the sign of R is for. See Plantard, "Efficient word size modular
//! arithmetic", IEEE Trans. Emerg. Top. Comput. 9 (2021).

#[allow(unused, reason = "only vectors need it")]
mod logarithms;
mod scalar;
#[allow(unused, reason = "only vectors need it")]
mod vector;

use super::Work;
use crate::arithmetic::Kernel;
use crate::field::Field;
use crate::simd::{AnyBits, ByteVector, dispatch};
use logarithms::Logarithms;
use scalar::Scalar;
use vector::Halfwords;

/// An element is its representative, in one byte or two.
pub(crate) trait Halfword: Field + AnyBits {
    const PRIME: i16;
    /// 1/p modulo 2¹⁶.
    const INVERSE: i16 = crate::words::inverse(Self::PRIME as u64) as i16;

    /// In `0..=p`.
    fn representative(self) -> i16;
    fn from_representative(value: i16) -> Self;

    /// The representative of least magnitude.
    #[inline(always)]
    fn centred(self) -> i16 {
        let value = self.representative();
        if value > Self::PRIME / 2 { value - Self::PRIME } else { value }
    }
}

#[inline(always)]
pub(crate) fn apply<F: Halfword, K: Kernel<Field = F>>(x: [F; 2]) -> [F; 2] {
    let y = K::run(Scalar, x.map(|x| x.representative().into()));
    y.map(|y| F::from_representative(y as i16))
}

/// `BYTES` is the size of an `F`.
#[inline(always)]
pub(crate) fn dispatch<F: Halfword, const BYTES: usize>(work: impl Work<F>) {
    // Every x86-64 has SSE2, so there even the portable path has vectors.
    dispatch! {
        _portable => crate::simd::if_built!(sse2 {
            let sse2 = crate::simd::x86::Sse2(_portable);
            work.on(Halfwords::<_, BYTES, 2>(sse2), Halfwords::<_, BYTES, 8>(sse2))
        } else {
            work.on(Scalar, Scalar)
        }),
        simd128 => work.on(Halfwords::<_, BYTES, 2>(simd128), Halfwords::<_, BYTES, 4>(simd128)),
        neon => with_shuffles::<F, _, BYTES, 2>(work, neon),
        avx2 => with_shuffles::<F, _, BYTES, 2>(work, avx2),
        avx512 => with_shuffles::<F, _, BYTES, 4>(work, avx512)
    }
}

/// `SHORT` vectors of eight lanes serve short slices.
#[inline(always)]
#[allow(dead_code, reason = "only vectors need it")]
fn with_shuffles<F: Halfword, S: ByteVector, const BYTES: usize, const SHORT: usize>(
    work: impl Work<F>,
    token: S,
) {
    let short = Halfwords::<_, BYTES, SHORT>(token.short());
    if const { BYTES == 1 && F::PRIME <= logarithms::MOST_PRIME } {
        work.on(short, Logarithms(token));
    } else {
        work.on(short, Halfwords::<_, BYTES, 8>(token));
    }
}
