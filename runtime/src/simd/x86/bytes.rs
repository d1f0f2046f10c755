//! Bytes in the vectors of AVX2 and AVX-512.

use super::sse2::Sse2;
use super::{Avx2, Avx512};
use crate::simd::register::intrinsics;
use crate::simd::{AnyBits, ByteVector, PART, Portable, Register, Token};
use core::arch::x86_64::*;

const EVEN_FIRST: [i8; PART] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

#[inline(always)]
fn load_part<T: AnyBits>(bytes: &[T]) -> __m128i {
    Sse2(Portable).load::<T, 1>(bytes)[0]
}

impl Avx2 {
    intrinsics! {
        fn join(parts: [__m128i; 2]) -> __m256i { _mm256_set_m128i(parts[1], parts[0]) }
        fn parts(a: __m256i) -> [__m128i; 2] { [_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a)] }
    }
}

impl ByteVector for Avx2 {
    intrinsics! {
        fn splat8(value: i8) -> __m256i { _mm256_set1_epi8(value) }
        fn add8(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi8(a, b) }
        fn sub8(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi8(a, b) }
        fn min_u8(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu8(a, b) }
        fn if_zero8(test: __m256i, then: __m256i, otherwise: __m256i) -> __m256i {
            _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi8(test, _mm256_setzero_si256()))
        }
        fn add_signed8(sum: __m256i, a: __m256i, sign: __m256i) -> __m256i {
            _mm256_add_epi8(sum, _mm256_sign_epi8(a, sign))
        }
        fn look_up8(table: [i8; PART], indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_part(&table)), indices)
        }
        fn zip8(halves: [__m256i; 2]) -> [__m256i; 2] {
            [_mm256_unpacklo_epi8(halves[0], halves[1]), _mm256_unpackhi_epi8(halves[0], halves[1])]
        }
        fn unzip8(pairs: [__m256i; 2]) -> [__m256i; 2] {
            let order = _mm256_broadcastsi128_si256(load_part(&EVEN_FIRST));
            let (first, second) = (_mm256_shuffle_epi8(pairs[0], order), _mm256_shuffle_epi8(pairs[1], order));
            [_mm256_unpacklo_epi64(first, second), _mm256_unpackhi_epi64(first, second)]
        }
        fn narrow16(halfwords: [__m256i; 2]) -> __m256i { _mm256_packus_epi16(halfwords[0], halfwords[1]) }
    }

    #[inline(always)]
    fn load_parts(self, bytes: &[u8], stride: usize) -> __m256i {
        self.join([load_part(bytes), load_part(&bytes[stride..])])
    }

    #[inline(always)]
    fn store_parts(self, vector: __m256i, bytes: &mut [u8], stride: usize) {
        let [low, high] = self.parts(vector);
        Sse2(self).store([low], bytes);
        Sse2(self).store([high], &mut bytes[stride..]);
    }
}

impl<const IFMA: bool> Avx512<IFMA> {
    intrinsics! {
        fn join(halves: [__m256i; 2]) -> __m512i {
            _mm512_inserti64x4::<1>(_mm512_castsi256_si512(halves[0]), halves[1])
        }
        fn halves(a: __m512i) -> [__m256i; 2] { [_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64::<1>(a)] }
    }
}

impl<const IFMA: bool> ByteVector for Avx512<IFMA>
where
    Self: Token,
{
    intrinsics! {
        fn splat8(value: i8) -> __m512i { _mm512_set1_epi8(value) }
        fn add8(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi8(a, b) }
        fn sub8(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi8(a, b) }
        fn min_u8(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu8(a, b) }
        fn if_zero8(test: __m512i, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi8(_mm512_test_epi8_mask(test, test), then, otherwise)
        }
        // AVX-512 has no `vpsignb`.
        fn add_signed8(sum: __m512i, a: __m512i, sign: __m512i) -> __m512i {
            let zero = _mm512_setzero_si512();
            let (is_positive, is_negative) = (_mm512_cmpgt_epi8_mask(sign, zero), _mm512_movepi8_mask(sign));
            let sum = _mm512_mask_add_epi8(sum, is_positive, sum, a);
            _mm512_mask_sub_epi8(sum, is_negative, sum, a)
        }
        fn look_up8(table: [i8; PART], indices: __m512i) -> __m512i {
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(load_part(&table)), indices)
        }
        fn zip8(halves: [__m512i; 2]) -> [__m512i; 2] {
            [_mm512_unpacklo_epi8(halves[0], halves[1]), _mm512_unpackhi_epi8(halves[0], halves[1])]
        }
        fn unzip8(pairs: [__m512i; 2]) -> [__m512i; 2] {
            let order = _mm512_broadcast_i32x4(load_part(&EVEN_FIRST));
            let (first, second) = (_mm512_shuffle_epi8(pairs[0], order), _mm512_shuffle_epi8(pairs[1], order));
            [_mm512_unpacklo_epi64(first, second), _mm512_unpackhi_epi64(first, second)]
        }
        fn narrow16(halfwords: [__m512i; 2]) -> __m512i { _mm512_packus_epi16(halfwords[0], halfwords[1]) }
    }

    #[inline(always)]
    fn load_parts(self, bytes: &[u8], stride: usize) -> __m512i {
        let avx2 = self.avx2();
        self.join([avx2.load_parts(bytes, stride), avx2.load_parts(&bytes[2 * stride..], stride)])
    }

    #[inline(always)]
    fn store_parts(self, vector: __m512i, bytes: &mut [u8], stride: usize) {
        let [low, high] = self.halves(vector);
        self.avx2().store_parts(low, bytes, stride);
        self.avx2().store_parts(high, &mut bytes[2 * stride..], stride);
    }
}
