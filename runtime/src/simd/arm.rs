//! NEON, which every 64-bit Arm processor that this is compiled for has.

use super::register::{finish_here, intrinsics};
use super::{Active, AnyBits, Multiplier, Register, Token, WordVector};
use crate::isa::Isa;
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(crate) struct Neon(());

impl Active {
    #[inline(always)]
    pub fn neon(self) -> Option<Neon> {
        if self.reaches(Isa::Neon) { Some(Neon(())) } else { None }
    }
}

impl Multiplier for Neon {
    const INLINES_PRODUCTS: bool = true;
}

impl Token for Neon {}

// SAFETY: a vector of integers.
unsafe impl AnyBits for uint64x2_t {}

impl Register for Neon {
    type Bits = uint64x2_t;
    finish_here!("neon", vreg, uint64x2_t);
}

impl WordVector for Neon {
    const WORDS: usize = 2;

    intrinsics! {
        fn splat64(value: u64) -> uint64x2_t { vdupq_n_u64(value) }
        fn add64(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vaddq_u64(a, b) }
        fn sub64(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vsubq_u64(a, b) }
        fn and(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vandq_u64(a, b) }
        fn or(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vorrq_u64(a, b) }
        fn shl64(a: uint64x2_t, bits: u32) -> uint64x2_t { vshlq_u64(a, vdupq_n_s64(bits.into())) }
        fn shr64(a: uint64x2_t, bits: u32) -> uint64x2_t { vshlq_u64(a, vdupq_n_s64(-i64::from(bits))) }
        fn mul_u32(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vmull_u32(vmovn_u64(a), vmovn_u64(b)) }
        fn if_zero64(test: uint64x2_t, then: uint64x2_t, otherwise: uint64x2_t) -> uint64x2_t {
            vbslq_u64(vceqzq_u64(test), then, otherwise)
        }
    }
}

/// Four signed lanes.
pub(crate) type Quad = int32x4_t;
/// The same, of 64 bits each.
pub(crate) type WideQuad = [int64x2_t; 2];

impl Neon {
    /// `a`, of which the compiler then knows nothing. It would rewrite some steps into longer ones.
    #[inline(always)]
    pub fn hidden(self, mut a: Quad) -> Quad {
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {:v} */", inout(vreg) a, options(pure, nomem, nostack, preserves_flags));
        }
        a
    }

    /// The even and the odd 32-bit words of the first 32 bytes.
    #[inline(always)]
    pub fn load_unzipped<T: AnyBits>(self, memory: &[T]) -> [Quad; 2] {
        assert!(size_of_val(memory) >= size_of::<[Quad; 2]>() && align_of::<T>() >= 4);
        // SAFETY: the bytes are in bounds, aligned and initialised.
        let int32x4x2_t(even, odd) = unsafe { vld2q_s32(memory.as_ptr().cast()) };
        [even, odd]
    }

    #[inline(always)]
    pub fn store_zipped<T: AnyBits>(self, [even, odd]: [Quad; 2], memory: &mut [T]) {
        assert!(size_of_val(memory) >= size_of::<[Quad; 2]>() && align_of::<T>() >= 4);
        // SAFETY: the bytes are in bounds and aligned, and any bits are a `T`.
        unsafe { vst2q_s32(memory.as_mut_ptr().cast(), int32x4x2_t(even, odd)) }
    }

    intrinsics! {
        pub fn splat32(value: i32) -> Quad { vdupq_n_s32(value) }
        pub fn add32(a: Quad, b: Quad) -> Quad { vaddq_s32(a, b) }
        pub fn sub32(a: Quad, b: Quad) -> Quad { vsubq_s32(a, b) }
        pub fn half_difference(a: Quad, b: Quad) -> Quad { vhsubq_s32(a, b) }
        pub fn and_not(a: Quad, b: Quad) -> Quad { vbicq_s32(a, b) }
        pub fn min_u32(a: Quad, b: Quad) -> Quad {
            vreinterpretq_s32_u32(vminq_u32(vreinterpretq_u32_s32(a), vreinterpretq_u32_s32(b)))
        }
        pub fn if_zero32(test: Quad, then: Quad, otherwise: Quad) -> Quad {
            vbslq_s32(vceqzq_s32(test), then, otherwise)
        }
        // The low 32 bits of each product, and its bits from 31 up.
        pub fn mul_low(a: Quad, b: Quad) -> Quad { vmulq_s32(a, b) }
        pub fn mul_high(a: Quad, b: Quad) -> Quad { vqdmulhq_s32(a, b) }
        // `a + b·c`, modulo 2³².
        pub fn add_low_product(a: Quad, b: Quad, c: Quad) -> Quad { vmlaq_s32(a, b, c) }
        // Takes 1 from each negative lane.
        pub fn add_sign(a: Quad) -> Quad { vsraq_n_s32::<31>(a, a) }
        pub fn mul_wide(a: Quad, b: Quad) -> WideQuad {
            [vmull_s32(vget_low_s32(a), vget_low_s32(b)), vmull_high_s32(a, b)]
        }
        pub fn add_product(sum: WideQuad, a: Quad, b: Quad) -> WideQuad {
            [vmlal_s32(sum[0], vget_low_s32(a), vget_low_s32(b)), vmlal_high_s32(sum[1], a, b)]
        }
        pub fn bits_from_31(a: WideQuad) -> Quad { vshrn_high_n_s64::<31>(vshrn_n_s64::<31>(a[0]), a[1]) }
        // The even 32-bit lanes of two vectors, and the odd ones.
        pub fn halves(a: WideQuad) -> [Quad; 2] {
            let (first, second) = (vreinterpretq_s32_s64(a[0]), vreinterpretq_s32_s64(a[1]));
            [vuzp1q_s32(first, second), vuzp2q_s32(first, second)]
        }
        // The four lanes from `start` on of two vectors in a row.
        pub fn window(pair: [Quad; 2], start: usize) -> Quad {
            match start {
                0 => pair[0],
                1 => vextq_s32::<1>(pair[0], pair[1]),
                2 => vextq_s32::<2>(pair[0], pair[1]),
                _ => vextq_s32::<3>(pair[0], pair[1]),
            }
        }
        pub fn as_quad(a: uint64x2_t) -> Quad { vreinterpretq_s32_u64(a) }
        pub fn as_words(a: Quad) -> uint64x2_t { vreinterpretq_u64_s32(a) }
        pub fn unzip(a: [uint64x2_t; 2]) -> [Quad; 2] {
            Neon(()).halves([vreinterpretq_s64_u64(a[0]), vreinterpretq_s64_u64(a[1])])
        }
        pub fn zip(a: [Quad; 2]) -> [uint64x2_t; 2] {
            [vreinterpretq_u64_s32(vzip1q_s32(a[0], a[1])), vreinterpretq_u64_s32(vzip2q_s32(a[0], a[1]))]
        }
    }
}
