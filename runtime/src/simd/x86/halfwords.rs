//! 16-bit lanes in the vectors of AVX2 and AVX-512. Their shuffles work on each 128 bits alone.

use super::vector::instruction;
use super::{Avx2, Avx512, Sse2, Vector};
use crate::simd::register::intrinsics;
use crate::simd::{HalfwordVector, Token};
use core::arch::x86_64::*;

instruction!("avx2", ymm_reg, __m256i, low_product_256, "vpmullw");
instruction!("avx2", ymm_reg, __m256i, high_product_256, "vpmulhw");
instruction!("avx2", ymm_reg, __m256i, unsigned_high_product_256, "vpmulhuw");
instruction!("avx2", ymm_reg, __m256i, shuffle_256, "vpshufb");
instruction!("avx512bw", zmm_reg, __m512i, low_product_512, "vpmullw");
instruction!("avx512bw", zmm_reg, __m512i, high_product_512, "vpmulhw");
instruction!("avx512bw", zmm_reg, __m512i, unsigned_high_product_512, "vpmulhuw");
instruction!("avx512bw", zmm_reg, __m512i, shuffle_512, "vpshufb");

/// The bytes of the even lanes, then those of the odd ones.
const EVEN_FIRST: [i64; 2] = [0x0d0c_0908_0504_0100, 0x0f0e_0b0a_0706_0302];

/// What both have alike, given the instruction that adds the products of neighbouring lanes.
macro_rules! common_items {
    ($multiply_pairs:ident) => {
        type Short = Sse2<Self>;

        #[inline(always)]
        fn short(self) -> Self::Short {
            Sse2(self)
        }

        #[inline(always)]
        fn add_products16(
            self,
            sums: [Self::Bits; 2],
            [a, b]: [Self::Bits; 2],
            [c, d]: [Self::Bits; 2],
        ) -> [Self::Bits; 2] {
            let (x, y) = (self.zip16([a, c]), self.zip16([b, d]));
            // SAFETY: `self` shows that the processor has the instruction.
            let products = unsafe { [$multiply_pairs(x[0], y[0]), $multiply_pairs(x[1], y[1])] };
            [self.add32(sums[0], products[0]), self.add32(sums[1], products[1])]
        }
    };
}

impl HalfwordVector for Avx2 {
    common_items!(_mm256_madd_epi16);

    intrinsics! {
        fn splat16(value: i16) -> __m256i { _mm256_set1_epi16(value) }
        fn add16(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi16(a, b) }
        fn sub16(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi16(a, b) }
        fn min_u16(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu16(a, b) }
        fn if_zero16(test: __m256i, then: __m256i, otherwise: __m256i) -> __m256i {
            _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi16(test, _mm256_setzero_si256()))
        }
        fn mul_low16(a: __m256i, b: __m256i) -> __m256i { low_product_256(a, b) }
        fn mul_high16(a: __m256i, b: __m256i) -> __m256i { high_product_256(a, b) }
        fn scale16(a: __m256i, b: __m256i) -> __m256i { unsigned_high_product_256(a, b) }
        fn unzip16(pairs: [__m256i; 2]) -> [__m256i; 2] {
            let order = _mm256_broadcastsi128_si256(_mm_set_epi64x(EVEN_FIRST[1], EVEN_FIRST[0]));
            let (first, second) = (shuffle_256(pairs[0], order), shuffle_256(pairs[1], order));
            [_mm256_unpacklo_epi64(first, second), _mm256_unpackhi_epi64(first, second)]
        }
        fn zip16(halves: [__m256i; 2]) -> [__m256i; 2] {
            [_mm256_unpacklo_epi16(halves[0], halves[1]), _mm256_unpackhi_epi16(halves[0], halves[1])]
        }
        fn widen_bytes(a: __m256i) -> __m256i { _mm256_cvtepu8_epi16(_mm256_castsi256_si128(a)) }
        fn narrow_to_bytes(a: __m256i) -> __m256i { _mm256_permute4x64_epi64::<0b10_00>(_mm256_packus_epi16(a, a)) }
        fn split_bytes(a: __m256i) -> [__m256i; 2] {
            [_mm256_and_si256(a, _mm256_set1_epi16(0xff)), _mm256_srli_epi16::<8>(a)]
        }
        fn join_bytes(bytes: [__m256i; 2]) -> __m256i {
            _mm256_or_si256(bytes[0], _mm256_slli_epi16::<8>(bytes[1]))
        }
    }
}

impl<const IFMA: bool> HalfwordVector for Avx512<IFMA>
where
    Self: Token,
{
    common_items!(_mm512_madd_epi16);

    intrinsics! {
        fn splat16(value: i16) -> __m512i { _mm512_set1_epi16(value) }
        fn add16(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi16(a, b) }
        fn sub16(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi16(a, b) }
        fn min_u16(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu16(a, b) }
        fn if_zero16(test: __m512i, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi16(_mm512_test_epi16_mask(test, test), then, otherwise)
        }
        fn mul_low16(a: __m512i, b: __m512i) -> __m512i { low_product_512(a, b) }
        fn mul_high16(a: __m512i, b: __m512i) -> __m512i { high_product_512(a, b) }
        fn scale16(a: __m512i, b: __m512i) -> __m512i { unsigned_high_product_512(a, b) }
        fn unzip16(pairs: [__m512i; 2]) -> [__m512i; 2] {
            let order = _mm512_broadcast_i32x4(_mm_set_epi64x(EVEN_FIRST[1], EVEN_FIRST[0]));
            let (first, second) = (shuffle_512(pairs[0], order), shuffle_512(pairs[1], order));
            [_mm512_unpacklo_epi64(first, second), _mm512_unpackhi_epi64(first, second)]
        }
        fn zip16(halves: [__m512i; 2]) -> [__m512i; 2] {
            [_mm512_unpacklo_epi16(halves[0], halves[1]), _mm512_unpackhi_epi16(halves[0], halves[1])]
        }
        fn widen_bytes(a: __m512i) -> __m512i { _mm512_cvtepu8_epi16(_mm512_castsi512_si256(a)) }
        fn narrow_to_bytes(a: __m512i) -> __m512i { _mm512_zextsi256_si512(_mm512_cvtepi16_epi8(a)) }
        fn split_bytes(a: __m512i) -> [__m512i; 2] {
            [_mm512_and_si512(a, _mm512_set1_epi16(0xff)), _mm512_srli_epi16::<8>(a)]
        }
        fn join_bytes(bytes: [__m512i; 2]) -> __m512i {
            _mm512_or_si512(bytes[0], _mm512_slli_epi16::<8>(bytes[1]))
        }
    }
}
