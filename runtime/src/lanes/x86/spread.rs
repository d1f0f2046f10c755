//! Signed lanes that lie where an x86 multiplier reads them: in the low half of each 64-bit lane.
//! The high halves hold anything. No product waits for a shuffle of its operands.

use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::memory::through_memory;
use crate::lanes::signed::quads::one_state_in_quads;
use crate::lanes::signed::vector::all_but_products;
use crate::lanes::{Lanes, Narrow, Reduction, already_compact};
use crate::simd::x86::{Avx2, Vector};
use crate::simd::{Register, WordVector};

#[derive(Clone, Copy)]
pub(crate) struct Spread<S>(pub S);

impl<S> Sealed for Spread<S> {}

impl<S: Vector> Spread<S> {
    /// Montgomery's step: takes from each word the multiple of p that clears its low half.
    #[inline(always)]
    pub(super) fn cleared<F: Narrow>(self, wide: S::Bits, inverse: i32) -> S::Bits {
        let s = self.0;
        s.sub32(wide, s.mul_i32(s.mul_i32(wide, s.splat32(inverse)), s.splat32(F::PRIME)))
    }

    /// Mersenne's step: high·2³¹ + low ≡ high − (p − low), for the 31 low bits of `low`.
    #[inline(always)]
    pub(super) fn folded<F: Narrow>(
        self,
        [low, high]: [S::Bits; 2],
        may_be_negative: bool,
    ) -> S::Bits {
        let high = if may_be_negative { Arithmetic::<F>::lift(self, high) } else { high };
        self.0.sub32(high, self.0.and_not(self.0.splat32(F::PRIME), low))
    }

    #[inline(always)]
    pub(super) fn reduce<F: Narrow>(self, wide: S::Bits, may_be_negative: bool) -> S::Bits {
        match F::REDUCTION {
            Reduction::Mersenne => {
                self.folded::<F>([wide, self.0.shr64(wide, 31)], may_be_negative)
            }
            Reduction::Montgomery { inverse } => self.0.odd_lanes(self.cleared::<F>(wide, inverse)),
        }
    }

    /// Adds two products of values in `0..=p` to a sum below 2³²·p, which stays so. They add less than
    /// that again, so one correction of the high half is enough.
    #[inline(always)]
    pub(super) fn accumulate<F: Narrow>(self, sum: S::Bits, [a, b, c, d]: [S::Bits; 4]) -> S::Bits {
        let s = self.0;
        let sum = s.add64(sum, s.add64(s.mul_u32(a, b), s.mul_u32(c, d)));
        s.min_u32(sum, s.sub32(sum, s.splat64((F::PRIME as u64) << 32)))
    }

    /// Of such a sum, in `−p..=p`.
    #[inline(always)]
    pub(super) fn reduce_sum<F: Narrow>(self, sum: S::Bits) -> S::Bits {
        let (s, p) = (self.0, self.0.splat64(F::PRIME as u64));
        match F::REDUCTION {
            Reduction::Mersenne => {
                let folded = s.add64(s.and(sum, p), s.shr64(sum, 31));
                s.sub32(s.add64(s.and(folded, p), s.shr64(folded, 31)), p)
            }
            Reduction::Montgomery { inverse } => {
                s.odd_lanes(s.sub32(sum, s.mul_u32(s.mul_u32(sum, s.splat32(inverse)), p)))
            }
        }
    }

    /// Each 64-bit lane of memory holds one element.
    #[inline(always)]
    fn coordinates(self, [pairs]: [S::Bits; 1]) -> [S::Bits; 2] {
        [pairs, self.0.odd_lanes(pairs)]
    }

    #[inline(always)]
    fn memory(self, [a, b]: [S::Bits; 2]) -> [S::Bits; 1] {
        [self.0.low_halves(a, b)]
    }
}

/// All but the products work on the high halves too.
impl<F: Narrow, S: Vector> Arithmetic<F> for Spread<S> {
    type Value = S::Bits;
    all_but_products!(F);

    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.reduce::<F>(self.0.mul_i32(a, b), true)
    }
    #[inline(always)]
    fn mul_positive(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.reduce::<F>(self.0.mul_i32(a, b), false)
    }
    #[inline(always)]
    fn dot(self, a: S::Bits, b: S::Bits, c: S::Bits, d: S::Bits) -> S::Bits {
        self.reduce::<F>(self.0.add64(self.0.mul_i32(a, b), self.0.mul_i32(c, d)), true)
    }
}

impl<F: Narrow> Lanes<F> for Spread<Avx2> {
    type Token = Avx2;
    const WIDTH: usize = Avx2::WORDS;
    const MOST_IN_FLIGHT: usize = 4;
    already_compact!(<Avx2 as Register>::Bits);
    through_memory!(F);
    one_state_in_quads!(F, |spread| super::Packed(spread.0));

    #[inline(always)]
    fn sum_of_products<const N: usize>(
        self,
        factors: impl Fn(usize) -> [Self::Value; 2],
    ) -> Self::Value {
        let mut sum = self.0.splat64(0);
        for i in 0..N / 2 {
            let ([a, b], [c, d]) = (factors(2 * i), factors(2 * i + 1));
            sum = self.accumulate::<F>(sum, [a, b, c, d]);
        }
        Arithmetic::<F>::lift(self, self.reduce_sum::<F>(sum))
    }
}
