//! Vectors of bytes, as every instruction set has them.
//!
//! A *part* of a vector is 128 bits of it. No shuffle moves anything from one part to another.

use super::{HalfwordVector, WordVector};

/// The bytes of a part.
pub(crate) const PART: usize = 16;

/// Sums wrap.
pub(crate) trait ByteVector: HalfwordVector + WordVector {
    fn splat8(self, value: i8) -> Self::Bits;
    fn add8(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub8(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn min_u8(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn if_zero8(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
    /// `sum + a·sign`, where each `sign` is −1, 0 or 1.
    fn add_signed8(self, sum: Self::Bits, a: Self::Bits, sign: Self::Bits) -> Self::Bits;
    /// The entry of each index below 16. The table is in a register, so no address depends on them.
    fn look_up8(self, table: [i8; PART], indices: Self::Bits) -> Self::Bits;

    /// In each part, a byte of the first vector and a byte of the second in turn.
    fn zip8(self, halves: [Self::Bits; 2]) -> [Self::Bits; 2];
    /// Undoes `zip8`.
    fn unzip8(self, pairs: [Self::Bits; 2]) -> [Self::Bits; 2];
    /// The first vector of `unzip8`, where the second would be zero.
    fn narrow16(self, halfwords: [Self::Bits; 2]) -> Self::Bits;

    /// Part i is the bytes from `i·stride` on.
    fn load_parts(self, bytes: &[u8], stride: usize) -> Self::Bits;
    fn store_parts(self, vector: Self::Bits, bytes: &mut [u8], stride: usize);
}
