//! Goldilocks on a 32-bit multiplier. A lane is any word congruent to its value, and a product is the
//! four products of halves. Vectors have no carry flag, so a sum is compared with one of its terms,
//! and one that has wrapped gets back the lost 2⁶⁴ as ε.

use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::integers::Words;
use crate::lanes::memory::{one_vector_each, through_memory};
use crate::lanes::short_factors::{EPSILON, GoldilocksWord, P, SUM_BIAS, ShortOperands};
use crate::lanes::{Lanes, already_compact};
use crate::mix::{MOST_WEIGHT_BITS, Mix};
use crate::simd::WordHalves;
use crate::unrolled::unrolled_words;

#[derive(Clone, Copy)]
pub(crate) struct Halves<S>(pub S);

impl<S> Sealed for Halves<S> {}

impl<S: WordHalves> Halves<S> {
    /// `a − b` for `b ≤ p`, on and to ordered values.
    #[inline(always)]
    fn minus(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let s = self.0;
        let difference = s.sub64(a, b);
        s.add_if_less(a, difference, difference, s.splat64(P))
    }

    /// `a + b` for `b ≤ p`, on and to ordered values.
    #[inline(always)]
    pub fn plus(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let s = self.0;
        let sum = s.add64(a, b);
        s.add_if_less(sum, a, sum, s.splat64(EPSILON))
    }

    #[inline(always)]
    pub fn canonical(self, a: S::Bits) -> S::Bits {
        let s = self.0;
        s.add_if_less(s.ordered(s.splat64(P - 1)), s.ordered(a), a, s.splat64(EPSILON))
    }

    /// `low + 2⁶⁴·high`.
    #[inline(always)]
    fn fold(self, low: S::Bits, high: S::Bits) -> S::Bits {
        let s = self.0;
        let partial = s.sub_to_ordered(low, s.shr64(high, 32), P);
        s.add_from_ordered(partial, s.low_times_epsilon(high))
    }

    /// `a·2^bits`, for `bits` from 1 to 32. ε times what is shifted out is below p.
    #[inline(always)]
    fn shifted(self, a: S::Bits, bits: u32) -> S::Bits {
        let s = self.0;
        let lost = s.high_times_epsilon(s.shr64(a, 32 - bits));
        s.add_from_ordered(s.ordered(s.shl64(a, bits)), lost)
    }

    /// They are hidden, or the compiler would take their halves by masks.
    #[inline(always)]
    fn coordinates(self, memory: [S::Bits; 2]) -> [S::Bits; 2] {
        let [a, b] = self.0.transpose64(memory);
        [self.0.hidden(a), self.0.hidden(b)]
    }

    #[inline(always)]
    fn memory(self, [a, b]: [S::Bits; 2]) -> [S::Bits; 2] {
        self.0.transpose64([a, b])
    }
}

impl<F: GoldilocksWord, S: WordHalves> Arithmetic<F> for Halves<S> {
    type Value = S::Bits;

    #[inline(always)]
    fn constant(self, c: F) -> S::Bits {
        self.0.splat64(c.word())
    }
    #[inline(always)]
    fn add(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.ordered(self.plus(self.0.ordered(a), self.canonical(b)))
    }
    #[inline(always)]
    fn sub(self, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.ordered(self.minus(self.0.ordered(a), self.canonical(b)))
    }
    #[inline(always)]
    fn neg(self, a: S::Bits) -> S::Bits {
        self.0.sub64(self.0.splat64(P), self.canonical(a))
    }

    /// A product of halves leaves room for one more half, so no sum carries.
    #[inline(always)]
    fn mul(self, a: S::Bits, b: S::Bits) -> S::Bits {
        let s = self.0;
        let (a_high, b_high) = (s.odd_lanes(a), s.odd_lanes(b));
        let low = s.mul_u32(a, b);
        let first = s.add64(s.mul_u32(a_high, b), s.shr64(low, 32));
        let second = s.add64(s.mul_u32(a, b_high), s.and(first, s.splat64(EPSILON)));
        let high = s.add64(s.mul_u32(a_high, b_high), s.shr64(first, 32));
        self.fold(s.low_halves(low, second), s.add64(high, s.shr64(second, 32)))
    }

    /// The cross product counts twice, so it stands at bit 33.
    #[inline(always)]
    fn square(self, a: S::Bits) -> S::Bits {
        let s = self.0;
        let a_high = s.odd_lanes(a);
        let (low, cross) = (s.mul_u32(a, a), s.mul_u32(a, a_high));
        let middle = s.add64(cross, s.shr64(low, 33));
        let high = s.add64(s.mul_u32(a_high, a_high), s.shr64(middle, 31));
        self.fold(s.add64(low, s.shl64(cross, 33)), high)
    }

    #[inline(always)]
    fn if_zero(self, test: S::Bits, then: S::Bits, otherwise: S::Bits) -> S::Bits {
        self.0.if_zero64(self.canonical(test), then, otherwise)
    }
}

impl<F: GoldilocksWord, S: WordHalves> ShortOperands<F> for Halves<S> {
    #[inline(always)]
    fn times(self, a: S::Bits, factor: u32) -> S::Bits {
        if factor > 1 && factor.is_power_of_two() {
            return self.shifted(a, factor.ilog2());
        }
        let (s, factor) = (self.0, self.0.hidden(self.0.splat64(factor.into())));
        let low = s.mul_u32(a, factor);
        let middle = s.add64(s.mul_u32(s.odd_lanes(a), factor), s.shr64(low, 32));
        let folded = s.high_times_epsilon(middle);
        s.add_from_ordered(s.ordered(s.low_halves(low, middle)), folded)
    }

    #[inline(always)]
    fn plus_word(self, a: S::Bits, c: u64) -> S::Bits {
        self.0.ordered(self.plus(self.0.ordered(a), self.0.splat64(c)))
    }

    /// The low halves and the high ones are summed apart, where nothing carries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unreduced_mix<M: Mix<WIDTH>, const WIDTH: usize>(self, words: &mut [S::Bits; WIDTH]) {
        const LOW_BIAS: u64 = SUM_BIAS as u32 as u64 + (1 << (33 + MOST_WEIGHT_BITS));
        const HIGH_BIAS: u64 = ((SUM_BIAS - LOW_BIAS as u128) >> 32) as u64;
        const { assert!(HIGH_BIAS >= 1 << (32 + MOST_WEIGHT_BITS)) };
        let (s, mut low, mut high) = (self.0, *words, *words);
        unrolled_words!(i < WIDTH => low[i] = s.and(words[i], s.splat64(EPSILON)));
        let low = M::sums(Words(s), low);
        unrolled_words!(i < WIDTH => high[i] = s.shr64(words[i], 32));
        let high = M::sums(Words(s), high);
        unrolled_words!(i < WIDTH => {
            // Both are below 2⁵⁸, so what `high` has from bit 32 up, times ε, adds little to `low`.
            let (low, high) = (s.add64(low[i], s.splat64(LOW_BIAS)), s.add64(high[i], s.splat64(HIGH_BIAS)));
            let small = s.add64(low, s.high_times_epsilon(high));
            words[i] = s.ordered(self.plus(s.ordered(s.shl64(high, 32)), small));
        });
    }
}

impl<F: GoldilocksWord, S: WordHalves> Lanes<F> for Halves<S> {
    type Token = S;
    const WIDTH: usize = S::WORDS;
    const MOST_IN_FLIGHT: usize = S::MOST_IN_FLIGHT;
    const MOST_OF_SEVERAL_VALUES: usize = S::MOST_OF_SEVERAL_VALUES;
    /// Few processors have AVX-512 without IFMA, so there a short batch gives way to size.
    const MOST_INLINED: usize = if S::WORDS < 8 { S::WORDS } else { 1 };
    const HIDES_FACTORS: bool = S::HIDES_FACTORS;
    already_compact!(S::Bits);
    through_memory!(F);
    one_vector_each!(F, |lanes, x| x, x);

    #[inline(always)]
    fn hidden(self, factor: S::Bits) -> S::Bits {
        self.0.hidden(factor)
    }
}
