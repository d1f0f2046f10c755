//! 16-bit lanes in WebAssembly, which has no instruction for the high half of a product.
#![allow(unused_unsafe, reason = "these intrinsics are safe")]

use super::register::intrinsics;
use super::wasm::Simd128;
use super::{HalfwordVector, ShortHalfwordVector};
use core::arch::wasm32::*;

impl HalfwordVector for Simd128 {
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self {
        self
    }

    intrinsics! {
        fn splat16(value: i16) -> v128 { i16x8_splat(value) }
        fn add16(a: v128, b: v128) -> v128 { i16x8_add(a, b) }
        fn sub16(a: v128, b: v128) -> v128 { i16x8_sub(a, b) }
        fn min_u16(a: v128, b: v128) -> v128 { u16x8_min(a, b) }
        fn if_zero16(test: v128, then: v128, otherwise: v128) -> v128 {
            v128_bitselect(then, otherwise, i16x8_eq(test, i16x8_splat(0)))
        }
        fn mul_low16(a: v128, b: v128) -> v128 { i16x8_mul(a, b) }
        // A sum of two neighbouring products is one of them, if a factor of the other is 0.
        fn mul_high16(a: v128, b: v128) -> v128 {
            let low = u32x4_splat(0xffff);
            let even = i32x4_dot_i16x8(a, v128_and(b, low));
            let odd = i32x4_dot_i16x8(a, v128_andnot(b, low));
            v128_or(u32x4_shr(even, 16), v128_andnot(odd, low))
        }
        // Each product over 2¹⁵ is rounded alike, and their difference is even.
        fn high_difference16(left: [v128; 2], right: [v128; 2]) -> v128 {
            let left = i16x8_q15mulr_sat(left[0], left[1]);
            let right = i16x8_q15mulr_sat(right[0], right[1]);
            i16x8_sub(i16x8_shr(left, 1), i16x8_shr(right, 1))
        }
        fn unzip16(pairs: [v128; 2]) -> [v128; 2] {
            [
                i16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(pairs[0], pairs[1]),
                i16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(pairs[0], pairs[1]),
            ]
        }
        fn zip16(halves: [v128; 2]) -> [v128; 2] {
            [
                i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(halves[0], halves[1]),
                i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(halves[0], halves[1]),
            ]
        }
        fn widen_bytes(a: v128) -> v128 { u16x8_extend_low_u8x16(a) }
        fn narrow_to_bytes(a: v128) -> v128 { u8x16_narrow_i16x8(a, a) }
        fn split_bytes(a: v128) -> [v128; 2] { [v128_and(a, u16x8_splat(0xff)), u16x8_shr(a, 8)] }
        fn join_bytes(bytes: [v128; 2]) -> v128 { v128_or(bytes[0], u16x8_shl(bytes[1], 8)) }
    }

    #[inline(always)]
    fn add_products16(self, sums: [v128; 2], [a, b]: [v128; 2], [c, d]: [v128; 2]) -> [v128; 2] {
        let (x, y) = (self.zip16([a, c]), self.zip16([b, d]));
        [
            i32x4_add(sums[0], i32x4_dot_i16x8(x[0], y[0])),
            i32x4_add(sums[1], i32x4_dot_i16x8(x[1], y[1])),
        ]
    }
}

impl ShortHalfwordVector for Simd128 {
    intrinsics! {
        fn window16(quads: [v128; 2], start: usize) -> v128 {
            let both = u64x2_shuffle::<0, 2>(quads[0], quads[1]);
            match start {
                0 => both,
                1 => i16x8_shuffle::<1, 2, 3, 4, 5, 6, 7, 0>(both, both),
                2 => i16x8_shuffle::<2, 3, 4, 5, 6, 7, 0, 1>(both, both),
                _ => i16x8_shuffle::<3, 4, 5, 6, 7, 0, 1, 2>(both, both),
            }
        }
    }
}
