//! Any prime of one word on a 32-bit multiplier. A lane is the word that `Montgomery64` stores, below
//! p, and a product takes ten products of halves. That beats scalars only with eight lanes.

use super::words::in_words;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::{Lanes, Limbed, already_compact};
use crate::simd::x86::Vector;
use crate::words;

#[derive(Clone, Copy)]
pub(crate) struct MontgomeryHalves<S>(pub S);

impl<S> Sealed for MontgomeryHalves<S> {}

impl<F: Limbed<1>, S: Vector> Arithmetic<F> for MontgomeryHalves<S> {
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.0.splat64(c.representative()[0])
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        Arithmetic::<F>::sub(self, a, self.0.sub64(self.0.splat64(F::PRIME[0]), b))
    }
    /// `b` may also be p.
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let s = self.0;
        s.add_if_less(s.ordered(a), s.ordered(b), s.sub64(a, b), s.splat64(F::PRIME[0]))
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        Arithmetic::<F>::sub(self, self.0.splat64(0), a)
    }

    /// The high word of `a·b`, less that of the multiple of p that has the same low word. Both are
    /// below p. A product of halves leaves room for two more halves, so no sum carries.
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        debug_assert!(F::SHIFT == 64);
        let (s, half) = (self.0, self.0.splat64(u32::MAX.into()));
        let (a_high, b_high, low) = (s.odd_lanes(a), s.odd_lanes(b), s.mul_u32(a, b));
        let first = s.add64(s.mul_u32(a_high, b), s.shr64(low, 32));
        let second = s.add64(s.mul_u32(a, b_high), s.and(first, half));
        let high = s.add64(s.mul_u32(a_high, b_high), s.shr64(first, 32));

        // One digit of the multiple matches the low half of `low`, and the next that of `second`.
        let (p, p_high) = (s.splat64(F::PRIME[0]), s.splat64(F::PRIME[0] >> 32));
        let inverse = s.splat64(const { words::inverse(F::PRIME[0]) });
        let digit = s.mul_u32(low, inverse);
        let row = s.add64(s.mul_u32(digit, p_high), s.shr64(s.mul_u32(digit, p), 32));
        let digit = s.mul_u32(s.sub64(second, row), inverse);
        let carry = s.shr64(s.add64(s.mul_u32(digit, p), s.and(row, half)), 32);
        let multiple = s.add64(s.add64(s.mul_u32(digit, p_high), s.shr64(row, 32)), carry);
        Arithmetic::<F>::sub(self, s.add64(high, s.shr64(second, 32)), multiple)
    }

    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        self.0.if_zero64(test, then, otherwise)
    }
}

impl<F: Limbed<1>, S: Vector> Lanes<F> for MontgomeryHalves<S> {
    type Token = S;
    const WIDTH: usize = S::WORDS;
    const MOST_IN_FLIGHT: usize = 8;
    const MOST_OF_SEVERAL_VALUES: usize = 4;
    /// A product is so long that a call adds little.
    const MOST_INLINED: usize = 0;
    already_compact!(S::Bits);
    in_words!(F, |lanes, x| x, x);
}
