//! 16-bit lanes in the vectors of NEON.

use super::arm::Neon;
use super::register::intrinsics;
use super::{HalfwordVector, ShortHalfwordVector};
use core::arch::aarch64::{
    uint64x2_t as Bits, vreinterpretq_s16_u64 as signed, vreinterpretq_u16_u64 as unsigned,
    vreinterpretq_u64_s16 as of_signed, vreinterpretq_u64_u16 as of_unsigned, *,
};

impl HalfwordVector for Neon {
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self::Short {
        self
    }

    intrinsics! {
        fn splat16(value: i16) -> Bits { of_signed(vdupq_n_s16(value)) }
        fn add16(a: Bits, b: Bits) -> Bits { of_signed(vaddq_s16(signed(a), signed(b))) }
        fn sub16(a: Bits, b: Bits) -> Bits { of_signed(vsubq_s16(signed(a), signed(b))) }
        fn min_u16(a: Bits, b: Bits) -> Bits { of_unsigned(vminq_u16(unsigned(a), unsigned(b))) }
        fn if_zero16(test: Bits, then: Bits, otherwise: Bits) -> Bits {
            of_signed(vbslq_s16(vceqzq_s16(signed(test)), signed(then), signed(otherwise)))
        }
        fn mul_low16(a: Bits, b: Bits) -> Bits { of_signed(vmulq_s16(signed(a), signed(b))) }
        // `vqdmulh` gives the bits of a product from 15 up.
        fn mul_high16(a: Bits, b: Bits) -> Bits { of_signed(vshrq_n_s16::<1>(vqdmulhq_s16(signed(a), signed(b)))) }
        fn scale16(a: Bits, b: Bits) -> Bits {
            let (a, b) = (unsigned(a), unsigned(b));
            let (first, second) = (vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b));
            of_unsigned(vuzp2q_u16(vreinterpretq_u16_u32(first), vreinterpretq_u16_u32(second)))
        }
        fn high_difference16(left: [Bits; 2], right: [Bits; 2]) -> Bits {
            let left = vqdmulhq_s16(signed(left[0]), signed(left[1]));
            of_signed(vhsubq_s16(left, vqdmulhq_s16(signed(right[0]), signed(right[1]))))
        }
        fn unzip16(pairs: [Bits; 2]) -> [Bits; 2] {
            let (first, second) = (signed(pairs[0]), signed(pairs[1]));
            [of_signed(vuzp1q_s16(first, second)), of_signed(vuzp2q_s16(first, second))]
        }
        fn zip16(halves: [Bits; 2]) -> [Bits; 2] {
            let (low, high) = (signed(halves[0]), signed(halves[1]));
            [of_signed(vzip1q_s16(low, high)), of_signed(vzip2q_s16(low, high))]
        }
        fn add_products16(sums: [Bits; 2], left: [Bits; 2], right: [Bits; 2]) -> [Bits; 2] {
            let (a, b, c, d) = (signed(left[0]), signed(left[1]), signed(right[0]), signed(right[1]));
            let first = vmlal_s16(vreinterpretq_s32_u64(sums[0]), vget_low_s16(a), vget_low_s16(b));
            let second = vmlal_high_s16(vreinterpretq_s32_u64(sums[1]), a, b);
            [
                vreinterpretq_u64_s32(vmlal_s16(first, vget_low_s16(c), vget_low_s16(d))),
                vreinterpretq_u64_s32(vmlal_high_s16(second, c, d)),
            ]
        }
        fn widen_bytes(a: Bits) -> Bits { of_unsigned(vmovl_u8(vget_low_u8(vreinterpretq_u8_u64(a)))) }
        fn narrow_to_bytes(a: Bits) -> Bits {
            let bytes = vreinterpretq_u8_u64(a);
            vreinterpretq_u64_u8(vuzp1q_u8(bytes, bytes))
        }
        fn split_bytes(a: Bits) -> [Bits; 2] {
            [of_unsigned(vandq_u16(unsigned(a), vdupq_n_u16(0xff))), of_unsigned(vshrq_n_u16::<8>(unsigned(a)))]
        }
        fn join_bytes(bytes: [Bits; 2]) -> Bits { of_signed(vsliq_n_s16::<8>(signed(bytes[0]), signed(bytes[1]))) }
    }
}

impl ShortHalfwordVector for Neon {
    intrinsics! {
        fn window16(quads: [Bits; 2], start: usize) -> Bits {
            let both = signed(vzip1q_u64(quads[0], quads[1]));
            match start {
                0 => quads[0],
                1 => of_signed(vextq_s16::<1>(both, both)),
                2 => of_signed(vextq_s16::<2>(both, both)),
                _ => of_signed(vextq_s16::<3>(both, both)),
            }
        }
    }
}
