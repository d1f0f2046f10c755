//! Goldilocks on the 52-bit multiplier: a square takes 14 instructions and no comparison.
//!
//! A value is `low + 2⁵²·high` with `high < 2²³`. Only the low 52 bits of `low` count: the
//! multiplier ignores the rest, so they are not cleared. The slack of 11 bits over p is what lets
//! one fold suffice. `fold` states the bounds, and the assertions below it prove them.

use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::goldilocks::{EPSILON, GoldilocksWord, P};
use crate::lanes::goldilocks_halves::Halves;
use crate::lanes::memory::{one_vector_each, through_memory};
use crate::lanes::short_factors::ShortOperands;
use crate::lanes::{Lanes, already_compact, reduced_mix};
use crate::mix::Mix;
use crate::simd::x86::Ifma;
use crate::simd::{Multiplier52, Register, WordHalves, WordVector};
use crate::unrolled::unrolled_words;

type Bits = <Ifma as Register>::Bits;

#[derive(Clone, Copy)]
pub(crate) struct TwoLimbs(pub Ifma);

#[derive(Clone, Copy)]
pub(crate) struct Value {
    low: Bits,
    high: Bits,
}

/// `low + 2⁵²·middle + 2¹⁰⁴·top`.
#[derive(Clone, Copy)]
struct Sum {
    low: Bits,
    middle: Bits,
    top: Bits,
}

const LIMB: u64 = 1 << 52;
const HIGH_LIMIT: u64 = 1 << 23;
/// A multiple of p that every sum starts from, large enough in both limbs to subtract from.
const BIAS: u128 = P as u128 * (HIGH_LIMIT as u128 / (1 << 12) + 1);
const BIAS_MIDDLE: u64 = (BIAS >> 52) as u64 - 64;
const BIAS_LOW: u64 = (BIAS - ((BIAS_MIDDLE as u128) << 52)) as u64;

// The worst case is a sum of two products.
const _: () = {
    let top = 2 * (2 * HIGH_LIMIT + HIGH_LIMIT * HIGH_LIMIT);
    let middle = BIAS_MIDDLE + 2 * 3 * LIMB;
    let low = BIAS_LOW + 3 * LIMB;
    assert!(HIGH_LIMIT * HIGH_LIMIT <= LIMB, "the product of the high limbs has no high half");
    assert!(top << 8 <= BIAS_LOW && LIMB <= BIAS_LOW && HIGH_LIMIT <= BIAS_MIDDLE, "no borrow");
    assert!((1 << 12) + (middle >> 32) + (low >> 52) < HIGH_LIMIT, "the result is a value");
};

impl Sealed for TwoLimbs {}

impl TwoLimbs {
    #[inline(always)]
    fn bias(self) -> Sum {
        let s = self.0;
        Sum { low: s.splat64(BIAS_LOW), middle: s.splat64(BIAS_MIDDLE), top: s.splat64(0) }
    }

    #[inline(always)]
    fn accumulate(self, sum: Sum, a: Value, b: Value) -> Sum {
        let s = self.0;
        let middle = s.add_low(s.add_high(sum.middle, a.low, b.low), a.low, b.high);
        let top = s.add_high(s.add_low(sum.top, a.high, b.high), a.low, b.high);
        Sum {
            low: s.add_low(sum.low, a.low, b.low),
            middle: s.add_low(middle, a.high, b.low),
            top: s.add_high(top, a.high, b.low),
        }
    }

    /// 2¹⁰⁴ = −2⁸ folds `top`, and 2⁶⁴ = ε folds all but 12 bits of `middle`.
    #[inline(always)]
    fn fold(self, Sum { low, middle, top }: Sum) -> Value {
        let s = self.0;
        let (excess, epsilon) = (s.shr64(middle, 12), s.splat64(EPSILON));
        let low = s.add_low(s.sub64(low, s.shl64(top, 8)), excess, epsilon);
        let high = s.add_high(s.and(middle, s.splat64(0xfff)), excess, epsilon);
        Value { low, high: s.add64(high, s.shr64(low, 52)) }
    }

    #[inline(always)]
    fn low_limb(self, a: Value) -> Bits {
        self.0.and(a.low, self.0.splat64(LIMB - 1))
    }

    #[inline(always)]
    fn split(self, word: Bits) -> Value {
        Value { low: word, high: self.0.shr64(word, 52) }
    }

    #[inline(always)]
    fn join(self, a: Value) -> Bits {
        let s = self.0;
        let word = s.or(self.low_limb(a), s.shl64(a.high, 52));
        Halves(s).plus(word, s.mul_u32(s.shr64(a.high, 12), s.splat64(EPSILON)))
    }

    #[inline(always)]
    fn coordinates(self, memory: [Bits; 2]) -> [Value; 2] {
        let [a, b] = self.0.transpose64(memory);
        [self.split(a), self.split(b)]
    }

    #[inline(always)]
    fn memory(self, [a, b]: [Value; 2]) -> [Bits; 2] {
        self.0.transpose64([self.join(a), self.join(b)])
    }
}

impl<F: GoldilocksWord> Arithmetic<F> for TwoLimbs {
    type Value = Value;

    #[inline(always)]
    fn constant(self, c: F) -> Value {
        self.split(self.0.splat64(c.word()))
    }
    #[inline(always)]
    fn add(self, a: Value, b: Value) -> Value {
        let s = self.0;
        let low = s.add64(self.low_limb(a), self.low_limb(b));
        self.fold(Sum { low, middle: s.add64(a.high, b.high), top: s.splat64(0) })
    }
    #[inline(always)]
    fn sub(self, a: Value, b: Value) -> Value {
        let (s, bias) = (self.0, self.bias());
        let low = s.add64(bias.low, s.sub64(self.low_limb(a), self.low_limb(b)));
        self.fold(Sum { low, middle: s.add64(bias.middle, s.sub64(a.high, b.high)), ..bias })
    }
    #[inline(always)]
    fn neg(self, a: Value) -> Value {
        Arithmetic::<F>::sub(self, self.split(self.0.splat64(0)), a)
    }
    #[inline(always)]
    fn mul(self, a: Value, b: Value) -> Value {
        self.fold(self.accumulate(self.bias(), a, b))
    }
    #[inline(always)]
    fn square(self, a: Value) -> Value {
        let (s, bias) = (self.0, self.bias());
        // The two cross products are equal, and the high limb has room to be doubled.
        let twice = s.add64(a.high, a.high);
        self.fold(Sum {
            low: s.add_low(bias.low, a.low, a.low),
            middle: s.add_low(s.add_high(bias.middle, a.low, a.low), a.low, twice),
            top: s.add_high(s.mul_u32(a.high, a.high), a.low, twice),
        })
    }
    #[inline(always)]
    fn dot(self, a: Value, b: Value, c: Value, d: Value) -> Value {
        self.fold(self.accumulate(self.accumulate(self.bias(), a, b), c, d))
    }
    #[inline(always)]
    fn if_zero(self, test: Value, then: Value, otherwise: Value) -> Value {
        let s = self.0;
        let test = Halves(s).canonical(self.join(test));
        Value {
            low: s.if_zero64(test, then.low, otherwise.low),
            high: s.if_zero64(test, then.high, otherwise.high),
        }
    }
}

impl<F: GoldilocksWord> Lanes<F> for TwoLimbs {
    type Token = Ifma;
    const WIDTH: usize = Ifma::WORDS;
    const MOST_IN_FLIGHT: usize = 8;
    const MOST_INLINED: usize = 4;
    already_compact!(Value);
    through_memory!(F);
    one_vector_each!(F, |lanes, x| lanes.split(x), lanes.join(x));

    #[inline(always)]
    fn mix<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [Value; WIDTH]) {
        if const { !M::HAS_SUMS } {
            return reduced_mix::<F, Self, M, WIDTH>(self, words);
        }
        let mut joined = [words[0].low; WIDTH];
        unrolled_words!(i < WIDTH => joined[i] = self.join(words[i]));
        ShortOperands::<F>::unreduced_mix::<M, WIDTH>(Halves(self.0), &mut joined);
        unrolled_words!(i < WIDTH => words[i] = self.split(joined[i]));
    }
}
