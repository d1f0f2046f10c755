//! Vectors whose 64-bit words come apart into halves, and compare.

use super::WordVector;

pub(crate) trait WordHalves: WordVector {
    /// The registers hold so many vectors in lockstep of a program that has one value alive.
    const MOST_IN_FLIGHT: usize = 8;
    /// The same where it has several. AVX2 has half as many registers as AVX-512.
    const MOST_OF_SEVERAL_VALUES: usize = Self::WORDS;
    /// Whether `hidden` does anything.
    const HIDES_FACTORS: bool = false;

    /// Copies each odd 32-bit lane to the even lane below it.
    fn odd_lanes(self, a: Self::Bits) -> Self::Bits;
    /// The low halves of the 64-bit lanes of `even` in the even lanes, and of `odd` in the odd.
    fn low_halves(self, even: Self::Bits, odd: Self::Bits) -> Self::Bits;
    /// The even 64-bit lanes of both vectors, and the odd ones. It is its own inverse.
    fn transpose64(self, pair: [Self::Bits; 2]) -> [Self::Bits; 2];
    /// To and from the form in which `add_if_less` compares words as unsigned. Adding a plain word
    /// to an ordered one gives an ordered one.
    fn ordered(self, a: Self::Bits) -> Self::Bits;
    /// `value + amount` in the 64-bit lanes where `a < b`, both ordered, else `value`.
    fn add_if_less(
        self,
        a: Self::Bits,
        b: Self::Bits,
        value: Self::Bits,
        amount: Self::Bits,
    ) -> Self::Bits;

    /// `a − b`, plus `amount` in the lanes where `a < b`, for `b < 2⁶³`. Only the result is ordered.
    #[inline(always)]
    fn sub_to_ordered(self, a: Self::Bits, b: Self::Bits, amount: u64) -> Self::Bits {
        let a = self.ordered(a);
        let difference = self.sub64(a, b);
        self.add_if_less(a, difference, difference, self.splat64(amount))
    }

    /// `a + b`, plus 2³² − 1 in the lanes where that carries. Only `a` is ordered.
    #[inline(always)]
    fn add_from_ordered(self, a: Self::Bits, b: Self::Bits) -> Self::Bits {
        let sum = self.add64(a, b);
        self.ordered(self.add_if_less(sum, a, sum, self.splat64(u32::MAX.into())))
    }

    /// Each low half times 2³² − 1.
    #[inline(always)]
    fn low_times_epsilon(self, a: Self::Bits) -> Self::Bits {
        self.mul_u32(a, self.splat64(u32::MAX.into()))
    }

    /// Each high half times 2³² − 1.
    #[inline(always)]
    fn high_times_epsilon(self, a: Self::Bits) -> Self::Bits {
        self.low_times_epsilon(self.odd_lanes(a))
    }

    /// `a`, as a value that the compiler does not know, if `mul_u32` is slower on one that it does.
    #[inline(always)]
    fn hidden(self, a: Self::Bits) -> Self::Bits {
        a
    }
}
