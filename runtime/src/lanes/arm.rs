//! Signed lanes in a NEON vector, of which at most `MOST` go in lockstep.

use super::memory::{one_vector_each, through_memory};
use super::signed::quads::{QuadLanes, one_state_in_quads};
use super::signed::vector::all_but_products;
use super::{Lanes, Narrow, Reduction, already_compact};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::simd::Register;
use crate::simd::arm::{Neon, Quad};

#[derive(Clone, Copy)]
pub(crate) struct Quads<const MOST: usize>(pub Neon);

impl<const MOST: usize> Sealed for Quads<MOST> {}

impl<const MOST: usize> Quads<MOST> {
    /// Mersenne's step, for w = `high`·2³¹ + r with |w| ≤ p², and `low` = w mod 2³². The result is
    /// `high` + r, less p unless w is negative, and so in `−p..=p`. A lift that follows finds its sum
    /// with p already made.
    #[inline(always)]
    fn folded<F: Narrow>(self, [low, high]: [Quad; 2], may_be_negative: bool) -> Quad {
        let s = self.0;
        let quotient = if may_be_negative { s.add_sign(high) } else { high };
        let rest = s.add_low_product(low, quotient, s.hidden(s.splat32(-F::PRIME)));
        Arithmetic::<F>::lower(self, s.hidden(rest))
    }

    #[inline(always)]
    fn product<F: Narrow>(self, a: Quad, b: Quad, may_be_negative: bool) -> Quad {
        let s = self.0;
        match F::REDUCTION {
            Reduction::Mersenne => {
                self.folded::<F>([s.mul_low(a, b), s.mul_high(a, b)], may_be_negative)
            }
            // The two products agree in their low 32 bits, so half the difference is exact.
            Reduction::Montgomery { inverse } => {
                let multiple = s.mul_low(a, s.mul_low(b, s.splat32(inverse)));
                s.half_difference(s.mul_high(a, b), s.mul_high(multiple, s.splat32(F::PRIME)))
            }
        }
    }

    #[inline(always)]
    fn coordinates(self, memory: [<Neon as Register>::Bits; 2]) -> [Quad; 2] {
        self.0.unzip(memory)
    }

    #[inline(always)]
    fn memory(self, [a, b]: [Quad; 2]) -> [<Neon as Register>::Bits; 2] {
        self.0.zip([a, b])
    }
}

impl<F: Narrow, const MOST: usize> Arithmetic<F> for Quads<MOST> {
    type Value = Quad;
    all_but_products!(F);

    #[inline(always)]
    fn mul(self, a: Quad, b: Quad) -> Quad {
        self.product::<F>(a, b, true)
    }
    #[inline(always)]
    fn mul_positive(self, a: Quad, b: Quad) -> Quad {
        self.product::<F>(a, b, false)
    }
    /// Mersenne's is the same integer as `folded` gives, with one product fewer. It suits a square that
    /// is not lifted.
    #[inline(always)]
    fn square(self, a: Quad) -> Quad {
        let s = self.0;
        if !matches!(F::REDUCTION, Reduction::Mersenne) {
            return self.product::<F>(a, a, false);
        }
        s.sub32(s.mul_high(a, a), s.and_not(s.hidden(s.splat32(F::PRIME)), s.mul_low(a, a)))
    }
    #[inline(always)]
    fn dot(self, a: Quad, b: Quad, c: Quad, d: Quad) -> Quad {
        let s = self.0;
        let wide = s.add_product(s.mul_wide(a, b), c, d);
        let [low, _] = s.halves(wide);
        match F::REDUCTION {
            Reduction::Mersenne => self.folded::<F>([low, s.bits_from_31(wide)], true),
            Reduction::Montgomery { inverse } => {
                let multiple = s.mul_low(low, s.splat32(inverse));
                s.halves(s.add_product(wide, multiple, s.splat32(-F::PRIME)))[1]
            }
        }
    }
}

impl<F: Narrow, const MOST: usize> Lanes<F> for Quads<MOST> {
    type Token = Neon;
    const WIDTH: usize = 4;
    const MOST_IN_FLIGHT: usize = MOST;
    const MOST_OF_SEVERAL_VALUES: usize = if MOST < 4 { MOST } else { 4 };
    already_compact!(Quad);
    through_memory!(all but whole vectors of F);
    one_vector_each!(F, |lanes, x| lanes.0.as_quad(x), lanes.0.as_words(x));
    one_state_in_quads!(F, |quads| quads);

    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Quad; 2] {
        self.0.load_unzipped(xs)
    }
    #[inline(always)]
    fn store(self, values: [Quad; 2], xs: &mut [[F; 2]]) {
        self.0.store_zipped(values, xs);
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> Quad {
        self.0.splat32(c.representative())
    }
}

impl<F: Narrow, const MOST: usize> QuadLanes<F> for Quads<MOST> {
    #[inline(always)]
    fn read_quad(self, words: &[F]) -> Quad {
        let [vector] = self.0.load(words);
        self.0.as_quad(vector)
    }
    #[inline(always)]
    fn write_quad(self, quad: Quad, words: &mut [F]) {
        self.0.store([self.0.as_words(quad)], words);
    }
    #[inline(always)]
    fn window(self, quads: [Quad; 2], start: usize) -> Quad {
        self.0.window(quads, start)
    }
}
