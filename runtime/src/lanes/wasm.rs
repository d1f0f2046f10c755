//! Four signed lanes in a vector, of which at most `MOST` go in lockstep.

use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::memory::{one_vector_each, through_memory};
use crate::lanes::signed::quads::{QuadLanes, one_state_in_quads};
use crate::lanes::signed::vector::all_but_products;
use crate::lanes::{Lanes, Narrow, Reduction, already_compact};
use crate::simd::wasm::{Simd128, i32x4, v128};
use crate::simd::{Register, WordHalves, WordVector};

#[derive(Clone, Copy)]
pub(crate) struct Quads<const MOST: usize>(pub Simd128);

impl<const MOST: usize> Sealed for Quads<MOST> {}

impl<const MOST: usize> Quads<MOST> {
    /// Of four 64-bit integers, with the ranges of [`Arithmetic::mul`].
    #[inline(always)]
    fn reduce<F: Narrow>(self, wide: [v128; 2], may_be_negative: bool) -> v128 {
        let s = self.0;
        let [low, high] = s.unzip(wide);
        match F::REDUCTION {
            // top·2³¹ + low ≡ top − (p − low), for the 31 low bits of `low`.
            Reduction::Mersenne => {
                let [top, _] = s.unzip([s.shr64(wide[0], 31), s.shr64(wide[1], 31)]);
                let top = if may_be_negative { Arithmetic::<F>::lift(self, top) } else { top };
                s.sub32(top, s.and_not(s.splat32(F::PRIME), low))
            }
            // The multiple of p has the same low half, so nothing is borrowed from the high one.
            Reduction::Montgomery { inverse } => {
                let p = s.hidden_constant(const { &i32x4(F::PRIME, F::PRIME, F::PRIME, F::PRIME) });
                let multiple = s.mul_wide(s.mul_low(low, s.splat32(inverse)), p);
                s.sub32(high, s.unzip(multiple)[1])
            }
        }
    }

    #[inline(always)]
    fn coordinates(self, memory: [v128; 2]) -> [v128; 2] {
        self.0.unzip(memory)
    }

    #[inline(always)]
    fn memory(self, coordinates: [v128; 2]) -> [v128; 2] {
        self.0.zip(coordinates)
    }
}

impl<F: Narrow, const MOST: usize> Arithmetic<F> for Quads<MOST> {
    type Value = v128;
    all_but_products!(F);

    #[inline(always)]
    fn mul(self, a: v128, b: v128) -> v128 {
        self.reduce::<F>(self.0.mul_wide(a, b), true)
    }
    #[inline(always)]
    fn mul_positive(self, a: v128, b: v128) -> v128 {
        self.reduce::<F>(self.0.mul_wide(a, b), false)
    }
    #[inline(always)]
    fn dot(self, a: v128, b: v128, c: v128, d: v128) -> v128 {
        let (s, left, right) = (self.0, self.0.mul_wide(a, b), self.0.mul_wide(c, d));
        self.reduce::<F>([s.add64(left[0], right[0]), s.add64(left[1], right[1])], true)
    }
}

impl<F: Narrow, const MOST: usize> Lanes<F> for Quads<MOST> {
    type Token = Simd128;
    const WIDTH: usize = 4;
    const MOST_IN_FLIGHT: usize = MOST;
    const HIDES_FACTORS: bool = true;
    already_compact!(v128);
    through_memory!(F);
    one_vector_each!(F, |lanes, x| x, x);
    one_state_in_quads!(F, |quads| quads);

    #[inline(always)]
    fn hidden(self, factor: v128) -> v128 {
        self.0.hidden(factor)
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> v128 {
        self.0.splat32(c.representative())
    }
}

impl<F: Narrow, const MOST: usize> QuadLanes<F> for Quads<MOST> {
    #[inline(always)]
    fn read_quad(self, words: &[F]) -> v128 {
        let [quad] = self.0.load(words);
        quad
    }
    #[inline(always)]
    fn write_quad(self, quad: v128, words: &mut [F]) {
        self.0.store([quad], words);
    }
    #[inline(always)]
    fn window(self, quads: [v128; 2], start: usize) -> v128 {
        self.0.window(quads, start)
    }
}
