//! 256-bit vectors.

use super::Avx512;
use super::vector::{Vector, instruction, token};
use crate::isa::Isa;
use crate::simd::register::{finish_here, intrinsics};
use crate::simd::{Active, AnyBits, Register, Token, WordHalves, WordVector};
use core::arch::x86_64::*;

/// Shows that the processor has [`Isa::Avx2`].
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Active {
    #[inline(always)]
    pub fn avx2(self) -> Option<Avx2> {
        if self.reaches(Isa::Avx2) { Some(Avx2(())) } else { None }
    }
}

impl<const IFMA: bool> Avx512<IFMA> {
    /// Each instruction set includes those below it.
    #[inline(always)]
    pub fn avx2(self) -> Avx2 {
        Avx2(())
    }
}

token!(Avx2, "avx2,bmi1,bmi2");

// SAFETY: a vector of integers.
unsafe impl AnyBits for __m256i {}

instruction!("avx2", ymm_reg, __m256i, signed_product, "vpmuldq");
instruction!("avx2", ymm_reg, __m256i, unsigned_product, "vpmuludq");

const ODD: i32 = 0b1010_1010;

impl Register for Avx2 {
    type Bits = __m256i;
    finish_here!("avx2", ymm_reg, __m256i);
}

impl WordVector for Avx2 {
    const WORDS: usize = 4;

    intrinsics! {
        fn splat64(value: u64) -> __m256i { _mm256_set1_epi64x(value as i64) }
        fn add64(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn sub64(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn shl64(a: __m256i, bits: u32) -> __m256i {
            _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()))
        }
        fn shr64(a: __m256i, bits: u32) -> __m256i {
            _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()))
        }
        fn mul_u32(a: __m256i, b: __m256i) -> __m256i { unsigned_product(a, b) }
        fn if_zero64(test: __m256i, then: __m256i, otherwise: __m256i) -> __m256i {
            _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi64(test, _mm256_setzero_si256()))
        }
    }
}

impl Avx2 {
    intrinsics! {
        // In each half, the four 32-bit lanes from `start` on of two vectors in a row.
        pub fn window(pair: [__m256i; 2], start: usize) -> __m256i {
            match start {
                0 => pair[0],
                1 => _mm256_alignr_epi8::<4>(pair[1], pair[0]),
                2 => _mm256_alignr_epi8::<8>(pair[1], pair[0]),
                _ => _mm256_alignr_epi8::<12>(pair[1], pair[0]),
            }
        }
    }

    /// The high half is 0.
    #[inline(always)]
    pub fn read_low_half<T: AnyBits>(self, memory: &[T]) -> __m256i {
        assert!(size_of_val(memory) >= size_of::<__m128i>());
        // SAFETY: `self` shows AVX2, and the bytes are in bounds and initialised.
        unsafe { _mm256_zextsi128_si256(memory.as_ptr().cast::<__m128i>().read_unaligned()) }
    }

    #[inline(always)]
    pub fn write_low_half<T: AnyBits>(self, vector: __m256i, memory: &mut [T]) {
        assert!(size_of_val(memory) >= size_of::<__m128i>());
        // SAFETY: `self` shows AVX2, the bytes are in bounds, and any bits are a `T`.
        unsafe {
            memory.as_mut_ptr().cast::<__m128i>().write_unaligned(_mm256_castsi256_si128(vector))
        }
    }
}

impl WordHalves for Avx2 {
    intrinsics! {
        fn odd_lanes(a: __m256i) -> __m256i { _mm256_shuffle_epi32::<0b11_11_01_01>(a) }
        fn low_halves(even: __m256i, odd: __m256i) -> __m256i {
            _mm256_blend_epi32::<ODD>(even, _mm256_shuffle_epi32::<0b10_10_00_00>(odd))
        }
        fn transpose64(pair: [__m256i; 2]) -> [__m256i; 2] {
            [_mm256_unpacklo_epi64(pair[0], pair[1]), _mm256_unpackhi_epi64(pair[0], pair[1])]
        }
        // AVX2 compares only as signed, which orders words as unsigned once their top bit is flipped.
        fn ordered(a: __m256i) -> __m256i { _mm256_xor_si256(a, _mm256_set1_epi64x(i64::MIN)) }
        fn add_if_less(a: __m256i, b: __m256i, value: __m256i, amount: __m256i) -> __m256i {
            _mm256_add_epi64(value, _mm256_and_si256(_mm256_cmpgt_epi64(b, a), amount))
        }
        // In these two, the term that corrects the result also flips its top bit. Here a borrow sets
        // the top bit, where `a` had none.
        fn sub_to_ordered(a: __m256i, b: __m256i, amount: u64) -> __m256i {
            let flip = _mm256_castsi256_pd(_mm256_set1_epi64x(i64::MIN));
            let both = _mm256_castsi256_pd(_mm256_set1_epi64x(amount as i64 ^ i64::MIN));
            let difference = _mm256_sub_epi64(a, b);
            let borrow = _mm256_castsi256_pd(_mm256_andnot_si256(a, difference));
            _mm256_add_epi64(difference, _mm256_castpd_si256(_mm256_blendv_pd(flip, both, borrow)))
        }
        fn add_from_ordered(a: __m256i, b: __m256i) -> __m256i {
            let sum = _mm256_add_epi64(a, b);
            _mm256_add_epi64(sum, _mm256_blend_epi32::<ODD>(_mm256_cmpgt_epi64(a, sum), _mm256_set1_epi64x(i64::MIN)))
        }
    }
}

impl Vector for Avx2 {
    intrinsics! {
        fn splat32(value: i32) -> __m256i { _mm256_set1_epi32(value) }
        fn add32(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(a, b) }
        fn sub32(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi32(a, b) }
        fn min_u32(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu32(a, b) }
        fn and_not(a: __m256i, b: __m256i) -> __m256i { _mm256_andnot_si256(b, a) }
        fn mul_i32(a: __m256i, b: __m256i) -> __m256i { signed_product(a, b) }
        fn high_halves(even: __m256i, odd: __m256i) -> __m256i {
            _mm256_blend_epi32::<ODD>(_mm256_shuffle_epi32::<0b11_11_01_01>(even), odd)
        }
        fn split_at_31(even: __m256i, odd: __m256i) -> [__m256i; 2] {
            [
                _mm256_blend_epi32::<ODD>(even, _mm256_shuffle_epi32::<0b10_10_00_00>(odd)),
                _mm256_blend_epi32::<ODD>(_mm256_srli_epi64::<31>(even), _mm256_add_epi64(odd, odd)),
            ]
        }
        fn if_zero32(test: __m256i, then: __m256i, otherwise: __m256i) -> __m256i {
            _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi32(test, _mm256_setzero_si256()))
        }
    }
}
