//! 512-bit vectors, with and without the 52-bit multiplier.

use super::vector::{Vector, instruction, token};
use crate::isa::Isa;
use crate::simd::register::{finish_here, intrinsics};
use crate::simd::{Active, AnyBits, Multiplier52, Register, Token, WordHalves, WordVector};
use core::arch::x86_64::*;

/// Shows that the processor has `Isa::Avx512`, or with `IFMA` `Isa::Avx512Ifma`.
#[derive(Clone, Copy)]
pub(crate) struct Avx512<const IFMA: bool>(());

pub(crate) type Ifma = Avx512<true>;

impl Active {
    #[inline(always)]
    pub fn avx512(self) -> Option<Avx512<false>> {
        if self.reaches(Isa::Avx512) { Some(Avx512(())) } else { None }
    }

    #[inline(always)]
    pub fn ifma(self) -> Option<Ifma> {
        if self.reaches(Isa::Avx512Ifma) { Some(Avx512(())) } else { None }
    }
}

// SAFETY: a vector of integers.
unsafe impl AnyBits for __m512i {}

token!(Avx512<false>, "avx512f,avx512bw,bmi1,bmi2");
token!(Ifma, "avx512f,avx512bw,bmi1,bmi2,avx512ifma,avx512vbmi2");

impl Multiplier52 for Ifma {
    intrinsics! {
        fn add_low(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_madd52lo_epu64(sum, a, b)
        }
        fn add_high(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_madd52hi_epu64(sum, a, b)
        }
    }
}

instruction!("avx512f", zmm_reg, __m512i, signed_product, "vpmuldq");
instruction!("avx512f", zmm_reg, __m512i, unsigned_product, "vpmuludq");

const EVEN: __mmask16 = 0x5555;

/// Replaces the `lanes` of `target` by a shuffle of `source`; see `instruction!` for the reason.
#[target_feature(enable = "avx512f")]
#[inline]
fn merge<const ORDER: i32>(mut target: __m512i, lanes: __mmask16, source: __m512i) -> __m512i {
    // SAFETY: the instruction belongs to the enabled feature and touches only its operands.
    unsafe {
        core::arch::asm!(
            "vpshufd {}{{{}}}, {}, {}",
            inlateout(zmm_reg) target,
            in(kreg) lanes,
            in(zmm_reg) source,
            const ORDER,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    target
}

impl<const IFMA: bool> Register for Avx512<IFMA>
where
    Self: Token,
{
    type Bits = __m512i;
    finish_here!("avx512f", zmm_reg, __m512i);
}

impl<const IFMA: bool> WordVector for Avx512<IFMA>
where
    Self: Token,
{
    const WORDS: usize = 8;

    intrinsics! {
        fn splat64(value: u64) -> __m512i { _mm512_set1_epi64(value as i64) }
        fn add64(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn sub64(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn shl64(a: __m512i, bits: u32) -> __m512i {
            _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()))
        }
        fn shr64(a: __m512i, bits: u32) -> __m512i {
            _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()))
        }
        fn mul_u32(a: __m512i, b: __m512i) -> __m512i { unsigned_product(a, b) }
        fn if_zero64(test: __m512i, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi64(_mm512_test_epi64_mask(test, test), then, otherwise)
        }
    }
}

impl<const IFMA: bool> WordHalves for Avx512<IFMA>
where
    Self: Token,
{
    intrinsics! {
        fn odd_lanes(a: __m512i) -> __m512i { _mm512_shuffle_epi32::<_MM_PERM_DDBB>(a) }
        fn low_halves(even: __m512i, odd: __m512i) -> __m512i {
            merge::<_MM_PERM_CCAA>(even, !EVEN, odd)
        }
        fn transpose64(pair: [__m512i; 2]) -> [__m512i; 2] {
            [_mm512_unpacklo_epi64(pair[0], pair[1]), _mm512_unpackhi_epi64(pair[0], pair[1])]
        }
        fn add_if_less(a: __m512i, b: __m512i, value: __m512i, amount: __m512i) -> __m512i {
            _mm512_mask_add_epi64(value, _mm512_cmplt_epu64_mask(a, b), value, amount)
        }
    }

    #[inline(always)]
    fn ordered(self, a: __m512i) -> __m512i {
        a
    }
}

impl<const IFMA: bool> Vector for Avx512<IFMA>
where
    Self: Token,
{
    intrinsics! {
        fn splat32(value: i32) -> __m512i { _mm512_set1_epi32(value) }
        fn add32(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi32(a, b) }
        fn sub32(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi32(a, b) }
        fn min_u32(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu32(a, b) }
        fn and_not(a: __m512i, b: __m512i) -> __m512i { _mm512_andnot_si512(b, a) }
        fn mul_i32(a: __m512i, b: __m512i) -> __m512i { signed_product(a, b) }
        fn high_halves(even: __m512i, odd: __m512i) -> __m512i {
            merge::<_MM_PERM_DDBB>(odd, EVEN, even)
        }
        fn if_zero32(test: __m512i, then: __m512i, otherwise: __m512i) -> __m512i {
            _mm512_mask_blend_epi32(_mm512_test_epi32_mask(test, test), then, otherwise)
        }
    }

    #[inline(always)]
    fn split_at_31(self, even: __m512i, odd: __m512i) -> [__m512i; 2] {
        let low = self.low_halves(even, odd);
        // SAFETY: `self` shows AVX-512 F, and with `IFMA` also VBMI2.
        let high = unsafe {
            if IFMA {
                _mm512_shldi_epi32::<1>(self.high_halves(even, odd), low)
            } else {
                _mm512_mask_blend_epi32(EVEN, self.add64(odd, odd), self.shr64(even, 31))
            }
        };
        [low, high]
    }
}
