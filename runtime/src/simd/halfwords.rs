//! Vectors of 16-bit lanes, as every instruction set has them.

use super::Register;

/// Sums and products wrap.
pub(crate) trait HalfwordVector: Register {
    type Short: ShortHalfwordVector;
    /// The number of 16-bit lanes, at most 32.
    const HALFWORDS: usize = size_of::<Self::Bits>() / 2;

    fn short(self) -> Self::Short;
    fn splat16(self, value: i16) -> Self::Bits;
    fn add16(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub16(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn min_u16(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn if_zero16(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
    /// The low half of each product.
    fn mul_low16(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// The high half of each signed product, unless both factors are −2¹⁵.
    fn mul_high16(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;

    /// The high half of each product of an unsigned `fraction` and a positive `factor`. Read as signed,
    /// a fraction is 2¹⁶ too small exactly where that half comes out negative.
    #[inline(always)]
    fn scale16(self, fraction: Self::Bits, factor: Self::Bits) -> Self::Bits {
        let high = self.mul_high16(fraction, factor);
        self.min_u16(high, self.add16(high, factor))
    }

    /// (a·b − c·d)/2¹⁶, for such products whose low halves are equal.
    #[inline(always)]
    fn high_difference16(self, [a, b]: [Self::Bits; 2], [c, d]: [Self::Bits; 2]) -> Self::Bits {
        self.sub16(self.mul_high16(a, b), self.mul_high16(c, d))
    }

    /// The low and the high halves of the 32-bit lanes of two vectors, in an order that
    /// [`zip16`](Self::zip16) undoes.
    fn unzip16(self, pairs: [Self::Bits; 2]) -> [Self::Bits; 2];
    fn zip16(self, halves: [Self::Bits; 2]) -> [Self::Bits; 2];

    /// `sums + a·b + c·d` for signed factors, in 32-bit lanes that lie as `zip16` lays them.
    fn add_products16(
        self,
        sums: [Self::Bits; 2],
        left: [Self::Bits; 2],
        right: [Self::Bits; 2],
    ) -> [Self::Bits; 2];

    /// The first half of the bytes, one in each lane, unsigned.
    fn widen_bytes(self, a: Self::Bits) -> Self::Bits;
    /// Undoes `widen_bytes`. The other half holds anything.
    fn narrow_to_bytes(self, a: Self::Bits) -> Self::Bits;
    /// The low and the high byte of each lane, unsigned.
    fn split_bytes(self, a: Self::Bits) -> [Self::Bits; 2];
    /// Undoes `split_bytes`.
    fn join_bytes(self, bytes: [Self::Bits; 2]) -> Self::Bits;
}

/// A vector of eight lanes.
pub(crate) trait ShortHalfwordVector: HalfwordVector {
    /// Lanes `start..start + 4` of the first four lanes of two vectors in a row, for a `start` below 4.
    /// The other lanes hold 0, or some of those eight.
    fn window16(self, quads: [Self::Bits; 2], start: usize) -> Self::Bits;
}
