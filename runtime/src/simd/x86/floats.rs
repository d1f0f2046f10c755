//! Vectors read as doubles.

use super::{Avx2, Avx512, Vector};
use crate::simd::Token;
use crate::simd::register::intrinsics;
use core::arch::x86_64::*;

/// Each operation rounds once.
pub(crate) trait Floats: Vector {
    fn add_f64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub_f64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn mul_f64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a·b − c`.
    fn product_minus(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits;
    /// `c − a·b`.
    fn minus_product(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits;
    /// To the nearest integer.
    fn round_f64(self, a: Self::Bits) -> Self::Bits;
}

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

macro_rules! on_doubles {
    ($bits:ty, $to:ident, $from:ident; $($name:ident($($operand:ident),*) = $intrinsic:expr;)*) => {
        intrinsics! {$(
            fn $name($($operand: $bits),*) -> $bits { $from($intrinsic($($to($operand)),*)) }
        )*}
    };
}

impl Floats for Avx2 {
    on_doubles! {
        __m256i, _mm256_castsi256_pd, _mm256_castpd_si256;
        add_f64(a, b) = _mm256_add_pd;
        sub_f64(a, b) = _mm256_sub_pd;
        mul_f64(a, b) = _mm256_mul_pd;
        product_minus(a, b, c) = _mm256_fmsub_pd;
        minus_product(a, b, c) = _mm256_fnmadd_pd;
        round_f64(a) = _mm256_round_pd::<NEAREST>;
    }
}

impl<const IFMA: bool> Floats for Avx512<IFMA>
where
    Self: Token,
{
    on_doubles! {
        __m512i, _mm512_castsi512_pd, _mm512_castpd_si512;
        add_f64(a, b) = _mm512_add_pd;
        sub_f64(a, b) = _mm512_sub_pd;
        mul_f64(a, b) = _mm512_mul_pd;
        product_minus(a, b, c) = _mm512_fmsub_pd;
        minus_product(a, b, c) = _mm512_fnmadd_pd;
        round_f64(a) = _mm512_roundscale_pd::<NEAREST>;
    }
}
