//! Vectors of 64-bit words, as every instruction set has them.

use super::Register;

pub(crate) trait WordVector: Register {
    /// The number of 64-bit lanes, at most 8.
    const WORDS: usize;

    fn splat64(self, value: u64) -> Self::Bits;
    fn add64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn and(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn or(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn shl64(self, a: Self::Bits, bits: u32) -> Self::Bits;
    fn shr64(self, a: Self::Bits, bits: u32) -> Self::Bits;
    /// The products of the low halves, unsigned.
    fn mul_u32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn if_zero64(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
}

/// Each method adds one half of the 104-bit product of the low 52 bits of `a` and of `b`.
pub(crate) trait Multiplier52: WordVector {
    fn add_low(self, sum: Self::Bits, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn add_high(self, sum: Self::Bits, a: Self::Bits, b: Self::Bits) -> Self::Bits;
}
