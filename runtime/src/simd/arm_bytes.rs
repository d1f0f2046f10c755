//! Bytes in the vectors of NEON.

use super::arm::Neon;
use super::register::intrinsics;
use super::{ByteVector, PART, Register};
use core::arch::aarch64::{
    uint64x2_t as Bits, vreinterpretq_u8_u64 as bytes, vreinterpretq_u64_u8 as of_bytes, *,
};

impl ByteVector for Neon {
    intrinsics! {
        fn splat8(value: i8) -> Bits { of_bytes(vdupq_n_u8(value as u8)) }
        fn add8(a: Bits, b: Bits) -> Bits { of_bytes(vaddq_u8(bytes(a), bytes(b))) }
        fn sub8(a: Bits, b: Bits) -> Bits { of_bytes(vsubq_u8(bytes(a), bytes(b))) }
        fn min_u8(a: Bits, b: Bits) -> Bits { of_bytes(vminq_u8(bytes(a), bytes(b))) }
        fn if_zero8(test: Bits, then: Bits, otherwise: Bits) -> Bits {
            of_bytes(vbslq_u8(vceqzq_u8(bytes(test)), bytes(then), bytes(otherwise)))
        }
        fn add_signed8(sum: Bits, a: Bits, sign: Bits) -> Bits {
            of_bytes(vmlaq_u8(bytes(sum), bytes(a), bytes(sign)))
        }
        fn look_up8(table: [i8; PART], indices: Bits) -> Bits {
            of_bytes(vqtbl1q_u8(vreinterpretq_u8_s8(vld1q_s8(table.as_ptr())), bytes(indices)))
        }
        fn zip8(halves: [Bits; 2]) -> [Bits; 2] {
            let (first, second) = (bytes(halves[0]), bytes(halves[1]));
            [of_bytes(vzip1q_u8(first, second)), of_bytes(vzip2q_u8(first, second))]
        }
        fn unzip8(pairs: [Bits; 2]) -> [Bits; 2] {
            let (first, second) = (bytes(pairs[0]), bytes(pairs[1]));
            [of_bytes(vuzp1q_u8(first, second)), of_bytes(vuzp2q_u8(first, second))]
        }
        fn narrow16(wide: [Bits; 2]) -> Bits { of_bytes(vuzp1q_u8(bytes(wide[0]), bytes(wide[1]))) }
    }

    #[inline(always)]
    fn load_parts(self, bytes: &[u8], _: usize) -> Bits {
        self.load::<u8, 1>(bytes)[0]
    }

    #[inline(always)]
    fn store_parts(self, vector: Bits, bytes: &mut [u8], _: usize) {
        self.store([vector], bytes);
    }
}
