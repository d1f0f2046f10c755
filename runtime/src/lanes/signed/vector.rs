//! Signed lanes in an x86 vector. Its multiplier reads only the even lanes, so a product is a
//! pair of vectors: the even lanes' 64-bit products, and the odd lanes'.

use super::{Narrow, Reduction};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::Lanes;
use crate::simd::Vector;

#[derive(Clone, Copy)]
pub(super) struct Packed<S>(pub S);

impl<S> Sealed for Packed<S> {}

impl<S: Vector> Packed<S> {
    #[inline(always)]
    fn product(self, a: S::Bits, b: S::Bits) -> [S::Bits; 2] {
        let s = self.0;
        [s.mul_i32(a, b), s.mul_i32(s.odd_lanes(a), s.odd_lanes(b))]
    }

    /// As unsigned numbers, a negative lane is the greater of the two.
    #[inline(always)]
    fn lifted(self, a: S::Bits, p: i32) -> S::Bits {
        self.0.min_u32(a, self.0.add32(a, self.0.splat32(p)))
    }

    #[inline(always)]
    fn reduce<F: Narrow>(self, [even, odd]: [S::Bits; 2], may_be_negative: bool) -> S::Bits {
        let s = self.0;
        let p = s.splat32(F::PRIME);
        match F::REDUCTION {
            Reduction::Mersenne => {
                let [low, high] = s.split_at_31(even, odd);
                let high = if may_be_negative { self.lifted(high, F::PRIME) } else { high };
                s.sub32(high, s.and_not(p, low))
            }
            Reduction::Montgomery { inverse } => {
                let inverse = s.splat32(inverse);
                let even = s.sub32(even, s.mul_i32(s.mul_i32(even, inverse), p));
                let odd = s.sub32(odd, s.mul_i32(s.mul_i32(odd, inverse), p));
                s.high_halves(even, odd)
            }
        }
    }
}

impl<F: Narrow, S: Vector> Arithmetic<F> for Packed<S> {
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.0.splat32(c.centred())
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.add32(a, b)
    }
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.sub32(a, b)
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        self.0.sub32(self.0.splat32(0), a)
    }
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.reduce::<F>(self.product(a, b), true)
    }
    #[inline(always)]
    fn mul_positive(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.reduce::<F>(self.product(a, b), false)
    }
    #[inline(always)]
    fn dot(self, a: S::Bits, b: S::Bits, c: S::Bits, d: S::Bits) -> S::Bits {
        let (left, right) = (self.product(a, b), self.product(c, d));
        self.reduce::<F>([self.0.add64(left[0], right[0]), self.0.add64(left[1], right[1])], true)
    }
    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        let s = self.0;
        s.if_zero32(s.min_u32(test, s.sub32(test, s.splat32(F::PRIME))), then, otherwise)
    }
    #[inline(always)]
    fn lift(self, a: S::Bits) -> S::Bits {
        self.lifted(a, F::PRIME)
    }
    #[inline(always)]
    fn lower(self, a: S::Bits) -> S::Bits {
        self.0.sub32(a, self.0.splat32(F::PRIME))
    }
}

impl<F: Narrow, S: Vector> Lanes<F> for Packed<S> {
    const WIDTH: usize = 2 * S::WORDS;

    /// Each 64-bit lane of memory holds one element, and the exchange of halves is its own inverse.
    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [S::Bits; 2] {
        let s = self.0;
        let [first, second] = s.load(xs.as_flattened());
        [s.low_halves(first, second), s.high_halves(first, second)]
    }
    #[inline(always)]
    fn store(self, [a, b]: [S::Bits; 2], xs: &mut [[F; 2]]) {
        let s = self.0;
        s.store([s.low_halves(a, b), s.high_halves(a, b)], xs.as_flattened_mut());
    }
}
