//! WebAssembly's vectors. A module cannot ask whether they are there, so the build decides.
#![allow(unused_unsafe, reason = "these intrinsics are safe")]

use super::register::intrinsics;
use super::{Active, AnyBits, Multiplier, Register, Token, WordHalves, WordVector};
use crate::isa::Isa;
use core::arch::wasm32::*;

pub(crate) use core::arch::wasm32::{i32x4, v128};

#[derive(Clone, Copy)]
pub(crate) struct Simd128(());

impl Active {
    #[inline(always)]
    pub fn simd128(self) -> Option<Simd128> {
        if self.reaches(Isa::Simd128) { Some(Simd128(())) } else { None }
    }
}

impl Multiplier for Simd128 {}

impl Token for Simd128 {}

// SAFETY: a vector of integers.
unsafe impl AnyBits for v128 {}

impl Register for Simd128 {
    type Bits = v128;
}

impl WordVector for Simd128 {
    const WORDS: usize = 2;

    intrinsics! {
        fn splat64(value: u64) -> v128 { u64x2_splat(value) }
        fn add64(a: v128, b: v128) -> v128 { u64x2_add(a, b) }
        fn sub64(a: v128, b: v128) -> v128 { u64x2_sub(a, b) }
        fn and(a: v128, b: v128) -> v128 { v128_and(a, b) }
        fn or(a: v128, b: v128) -> v128 { v128_or(a, b) }
        fn shl64(a: v128, bits: u32) -> v128 { u64x2_shl(a, bits) }
        fn shr64(a: v128, bits: u32) -> v128 { u64x2_shr(a, bits) }
        fn mul_u32(a: v128, b: v128) -> v128 {
            u64x2_extmul_low_u32x4(u32x4_shuffle::<0, 2, 0, 0>(a, a), u32x4_shuffle::<0, 2, 0, 0>(b, b))
        }
        fn if_zero64(test: v128, then: v128, otherwise: v128) -> v128 {
            v128_bitselect(then, otherwise, u64x2_eq(test, u64x2_splat(0)))
        }
    }
}

impl WordHalves for Simd128 {
    const HIDES_FACTORS: bool = true;
    const MOST_IN_FLIGHT: usize = 4;
    /// An x86 host has 16 registers, and the engine keeps constants in some.
    const MOST_OF_SEVERAL_VALUES: usize = 2;

    intrinsics! {
        fn odd_lanes(a: v128) -> v128 { u32x4_shuffle::<1, 1, 3, 3>(a, a) }
        fn low_halves(even: v128, odd: v128) -> v128 { u32x4_shuffle::<0, 5, 2, 7>(even, u64x2_shl(odd, 32)) }
        fn transpose64(pair: [v128; 2]) -> [v128; 2] {
            [u64x2_shuffle::<0, 2>(pair[0], pair[1]), u64x2_shuffle::<1, 3>(pair[0], pair[1])]
        }
        // Words compare only as signed, which orders them as unsigned once their top bit is flipped.
        fn ordered(a: v128) -> v128 { v128_xor(a, u64x2_splat(1 << 63)) }
        fn add_if_less(a: v128, b: v128, value: v128, amount: v128) -> v128 {
            u64x2_add(value, v128_and(i64x2_lt(a, b), amount))
        }
        fn high_times_epsilon(a: v128) -> v128 {
            u64x2_sub(v128_andnot(a, u64x2_splat(u32::MAX.into())), u64x2_shr(a, 32))
        }
        fn low_times_epsilon(a: v128) -> v128 {
            u64x2_sub(u64x2_shl(a, 32), v128_and(a, u64x2_splat(u32::MAX.into())))
        }
    }

    /// To the compiler, a widening product is a product of widened lanes. If it can widen a factor
    /// ahead, as it can a constant or one that it met before a loop, what is left is a product of
    /// 64-bit lanes, which no common processor has. So it must not know the factor.
    #[inline(always)]
    fn hidden(self, a: v128) -> v128 {
        // SAFETY: it reads through a reference.
        unsafe { core::ptr::read_volatile(&a) }
    }
}

impl Simd128 {
    /// As [`hidden`](WordHalves::hidden), with no store.
    #[inline(always)]
    pub fn hidden_constant(self, vector: &'static v128) -> v128 {
        // SAFETY: it reads through a reference.
        unsafe { core::ptr::read_volatile(vector) }
    }

    intrinsics! {
        pub fn splat32(value: i32) -> v128 { i32x4_splat(value) }
        pub fn add32(a: v128, b: v128) -> v128 { i32x4_add(a, b) }
        pub fn sub32(a: v128, b: v128) -> v128 { i32x4_sub(a, b) }
        pub fn and_not(a: v128, b: v128) -> v128 { v128_andnot(a, b) }
        pub fn min_u32(a: v128, b: v128) -> v128 { u32x4_min(a, b) }
        pub fn if_zero32(test: v128, then: v128, otherwise: v128) -> v128 {
            v128_bitselect(then, otherwise, i32x4_eq(test, i32x4_splat(0)))
        }
        // The low 32 bits of each signed product, and all 64.
        pub fn mul_low(a: v128, b: v128) -> v128 { i32x4_mul(a, b) }
        pub fn mul_wide(a: v128, b: v128) -> [v128; 2] {
            [i64x2_extmul_low_i32x4(a, b), i64x2_extmul_high_i32x4(a, b)]
        }
        // The even 32-bit lanes of two vectors, and the odd ones.
        pub fn unzip(a: [v128; 2]) -> [v128; 2] {
            [i32x4_shuffle::<0, 2, 4, 6>(a[0], a[1]), i32x4_shuffle::<1, 3, 5, 7>(a[0], a[1])]
        }
        pub fn zip(a: [v128; 2]) -> [v128; 2] {
            [i32x4_shuffle::<0, 4, 1, 5>(a[0], a[1]), i32x4_shuffle::<2, 6, 3, 7>(a[0], a[1])]
        }
        // The four 32-bit lanes from `start` on of two vectors in a row.
        pub fn window(pair: [v128; 2], start: usize) -> v128 {
            match start {
                0 => pair[0],
                1 => i32x4_shuffle::<1, 2, 3, 4>(pair[0], pair[1]),
                2 => i32x4_shuffle::<2, 3, 4, 5>(pair[0], pair[1]),
                _ => i32x4_shuffle::<3, 4, 5, 6>(pair[0], pair[1]),
            }
        }
    }
}
