//! 128-bit vectors, which every x86-64 has.

use crate::simd::register::{finish_here, intrinsics};
use crate::simd::{AnyBits, HalfwordVector, Multiplier, Register, ShortHalfwordVector, Token};
use core::arch::x86_64::*;

/// It is compiled for the instruction set of `T`, whose shuffles the compiler may then use.
#[derive(Clone, Copy)]
pub(crate) struct Sse2<T>(pub T);

impl<T: Token> Multiplier for Sse2<T> {}

impl<T: Token> Token for Sse2<T> {
    #[inline(always)]
    fn outline<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.outline(work)
    }
    #[inline(always)]
    fn inline<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.inline(work)
    }
}

// SAFETY: a vector of integers.
unsafe impl AnyBits for __m128i {}

impl<T: Token> Register for Sse2<T> {
    type Bits = __m128i;
    finish_here!("sse2", xmm_reg, __m128i);
}

/// Lanes 0, 2, 1 and 3.
const EVEN_FIRST: i32 = 0b11_01_10_00;

impl<T: Token> Sse2<T> {
    intrinsics! {
        fn even_first(a: __m128i) -> __m128i {
            _mm_shuffle_epi32::<EVEN_FIRST>(_mm_shufflehi_epi16::<EVEN_FIRST>(_mm_shufflelo_epi16::<EVEN_FIRST>(a)))
        }
    }
}

impl<T: Token> HalfwordVector for Sse2<T> {
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self::Short {
        self
    }

    intrinsics! {
        fn splat16(value: i16) -> __m128i { _mm_set1_epi16(value) }
        fn add16(a: __m128i, b: __m128i) -> __m128i { _mm_add_epi16(a, b) }
        fn sub16(a: __m128i, b: __m128i) -> __m128i { _mm_sub_epi16(a, b) }
        fn min_u16(a: __m128i, b: __m128i) -> __m128i { _mm_sub_epi16(a, _mm_subs_epu16(a, b)) }
        fn if_zero16(test: __m128i, then: __m128i, otherwise: __m128i) -> __m128i {
            let is_zero = _mm_cmpeq_epi16(test, _mm_setzero_si128());
            _mm_or_si128(_mm_and_si128(is_zero, then), _mm_andnot_si128(is_zero, otherwise))
        }
        fn mul_low16(a: __m128i, b: __m128i) -> __m128i { _mm_mullo_epi16(a, b) }
        fn mul_high16(a: __m128i, b: __m128i) -> __m128i { _mm_mulhi_epi16(a, b) }
        fn scale16(a: __m128i, b: __m128i) -> __m128i { _mm_mulhi_epu16(a, b) }
        fn zip16(halves: [__m128i; 2]) -> [__m128i; 2] {
            [_mm_unpacklo_epi16(halves[0], halves[1]), _mm_unpackhi_epi16(halves[0], halves[1])]
        }
        fn widen_bytes(a: __m128i) -> __m128i { _mm_unpacklo_epi8(a, _mm_setzero_si128()) }
        fn narrow_to_bytes(a: __m128i) -> __m128i { _mm_packus_epi16(a, a) }
        fn split_bytes(a: __m128i) -> [__m128i; 2] {
            [_mm_and_si128(a, _mm_set1_epi16(0xff)), _mm_srli_epi16::<8>(a)]
        }
        // The compiler would merge a shift of each lane into the product before it, and widen that.
        fn join_bytes(bytes: [__m128i; 2]) -> __m128i { _mm_or_si128(bytes[0], _mm_slli_si128::<1>(bytes[1])) }
    }

    #[inline(always)]
    fn unzip16(self, [first, second]: [__m128i; 2]) -> [__m128i; 2] {
        let (first, second) = (self.even_first(first), self.even_first(second));
        // SAFETY: this build has SSE2.
        unsafe { [_mm_unpacklo_epi64(first, second), _mm_unpackhi_epi64(first, second)] }
    }

    #[inline(always)]
    fn add_products16(
        self,
        sums: [__m128i; 2],
        [a, b]: [__m128i; 2],
        [c, d]: [__m128i; 2],
    ) -> [__m128i; 2] {
        let (x, y) = (self.zip16([a, c]), self.zip16([b, d]));
        // SAFETY: this build has SSE2.
        unsafe {
            [
                _mm_add_epi32(sums[0], _mm_madd_epi16(x[0], y[0])),
                _mm_add_epi32(sums[1], _mm_madd_epi16(x[1], y[1])),
            ]
        }
    }
}

impl<T: Token> ShortHalfwordVector for Sse2<T> {
    intrinsics! {
        fn window16(quads: [__m128i; 2], start: usize) -> __m128i {
            let both = _mm_unpacklo_epi64(quads[0], quads[1]);
            match start {
                0 => quads[0],
                1 => _mm_srli_si128::<2>(both),
                2 => _mm_srli_si128::<4>(both),
                _ => _mm_srli_si128::<6>(both),
            }
        }
    }
}
