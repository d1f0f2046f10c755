//! Signed lanes that fill an x86 vector.
//!
//! Sums want all lanes in one vector, and the multiplier wants them [`Spread`] over two. So each
//! operation gives its result in both forms, and the compiler drops the one that nothing reads: a
//! chain of products is never packed, and a chain of sums never spread.

use super::Spread;
use super::late_lowering::{Late, LateLowering};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::memory::{one_vector_each, through_memory};
use crate::lanes::signed::quads::QuadLanes;
use crate::lanes::{Lanes, Lockstep, Narrow, Reduction};
use crate::mix::Mix;
use crate::simd::x86::{Avx2, Vector};
use crate::unrolled::unrolled_words;

#[derive(Clone, Copy)]
pub(crate) struct Packed<S>(pub S);

#[derive(Clone, Copy)]
pub(crate) struct Value<Bits> {
    all: Bits,
    /// The even lanes of `all`, then the odd ones.
    spread: [Bits; 2],
    /// `spread` as it was before a final lift. Memory wants the lanes spread, so a result is
    /// lifted last and never packed.
    unlifted: [Bits; 2],
}

impl<Bits: Copy> Value<Bits> {
    #[inline(always)]
    fn new(all: Bits, spread: [Bits; 2]) -> Self {
        Self { all, spread, unlifted: spread }
    }
}

impl<S> Sealed for Packed<S> {}

impl<S: Vector> Packed<S> {
    /// With mask registers, packing costs no more than spreading, and takes half the registers.
    const STAYS_SPREAD: bool = S::WORDS < 8;

    #[inline(always)]
    fn packed(self, all: S::Bits) -> Value<S::Bits> {
        Value::new(all, [all, self.0.odd_lanes(all)])
    }

    #[inline(always)]
    fn lifted<F: Narrow>(self, a: S::Bits) -> S::Bits {
        Arithmetic::<F>::lift(Spread(self.0), a)
    }

    #[inline(always)]
    fn product(self, a: Value<S::Bits>, b: Value<S::Bits>) -> [S::Bits; 2] {
        [self.0.mul_i32(a.spread[0], b.spread[0]), self.0.mul_i32(a.spread[1], b.spread[1])]
    }

    #[inline(always)]
    fn reduce<F: Narrow>(self, [even, odd]: [S::Bits; 2], may_be_negative: bool) -> Value<S::Bits> {
        let (s, half) = (self.0, Spread(self.0));
        match F::REDUCTION {
            Reduction::Mersenne if may_be_negative || !Self::STAYS_SPREAD => {
                self.packed(half.folded::<F>(s.split_at_31(even, odd), may_be_negative))
            }
            Reduction::Mersenne => {
                let spread = [half.reduce::<F>(even, false), half.reduce::<F>(odd, false)];
                Value::new(s.low_halves(spread[0], spread[1]), spread)
            }
            Reduction::Montgomery { inverse } => {
                let (even, odd) =
                    (half.cleared::<F>(even, inverse), half.cleared::<F>(odd, inverse));
                let all = s.high_halves(even, odd);
                if !Self::STAYS_SPREAD {
                    return self.packed(all);
                }
                Value::new(all, [s.odd_lanes(even), s.odd_lanes(odd)])
            }
        }
    }

    /// Each 64-bit lane of memory holds one element, and the exchange of halves is its own inverse.
    #[inline(always)]
    fn exchange(self, [first, second]: [S::Bits; 2]) -> [S::Bits; 2] {
        [self.0.low_halves(first, second), self.0.high_halves(first, second)]
    }

    #[inline(always)]
    fn memory<F: Narrow>(self, [a, b]: [Value<S::Bits>; 2]) -> [S::Bits; 2] {
        if !Self::STAYS_SPREAD {
            return self.exchange([a.all, b.all]);
        }
        let (s, a, b) = (self.0, a.unlifted, b.unlifted);
        [self.lifted::<F>(s.low_halves(a[0], b[0])), self.lifted::<F>(s.low_halves(a[1], b[1]))]
    }

    #[inline(always)]
    fn coordinates(self, memory: [S::Bits; 2]) -> [Value<S::Bits>; 2] {
        let [a, b] = self.exchange(memory);
        let odd = [self.0.odd_lanes(memory[0]), self.0.odd_lanes(memory[1])];
        let b = if Self::STAYS_SPREAD { Value::new(b, odd) } else { self.packed(b) };
        [Value::new(a, memory), b]
    }
}

macro_rules! lane_by_lane {
    ($($operation:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $operation(self, $($operand: Self::Value),*) -> Self::Value {
            self.packed(Arithmetic::<F>::$operation(Spread(self.0), $($operand.all),*))
        }
    )*};
}

impl<F: Narrow, S: Vector> Arithmetic<F> for Packed<S> {
    type Value = Value<S::Bits>;

    lane_by_lane! {
        add(a, b);
        sub(a, b);
        neg(a);
        if_zero(test, then, otherwise);
        lower(a);
    }

    #[inline(always)]
    fn lift(self, a: Self::Value) -> Self::Value {
        Value { unlifted: a.spread, ..self.packed(self.lifted::<F>(a.all)) }
    }
    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        self.packed(self.0.splat32(c.centred()))
    }
    #[inline(always)]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.reduce::<F>(self.product(a, b), true)
    }
    #[inline(always)]
    fn mul_positive(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.reduce::<F>(self.product(a, b), false)
    }
    #[inline(always)]
    fn dot(self, a: Self::Value, b: Self::Value, c: Self::Value, d: Self::Value) -> Self::Value {
        let (left, right) = (self.product(a, b), self.product(c, d));
        self.reduce::<F>([self.0.add64(left[0], right[0]), self.0.add64(left[1], right[1])], true)
    }
}

impl<F: Narrow, S: Vector> Lanes<F> for Packed<S> {
    type Token = S;
    type Compact = S::Bits;
    const WIDTH: usize = 2 * S::WORDS;
    /// A debug build keeps hundreds of copies of these large values on the stack.
    const MOST_IN_FLIGHT: usize = if Self::STAYS_SPREAD || cfg!(debug_assertions) { 4 } else { 8 };
    through_memory!(F, memory::<F>);
    one_vector_each!(F, |lanes, x| lanes.packed(x), x.all);

    #[inline(always)]
    fn compact(value: Self::Value) -> S::Bits {
        value.all
    }
    #[inline(always)]
    fn expand(self, all: S::Bits) -> Self::Value {
        self.packed(all)
    }
    #[inline(always)]
    fn finish_here(self, product: &Self::Value) {
        // With 32 registers the compiler needs no such help.
        if const { Self::STAYS_SPREAD } {
            self.0.finish_here(product.spread[0]);
            self.0.finish_here(product.spread[1]);
        }
    }
    #[inline(always)]
    fn broadcast(self, c: F) -> Self::Value {
        self.packed(self.0.splat32(c.representative()))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mix<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [S::Bits; WIDTH]) {
        let f = LateLowering(Lockstep::<Self, 1>(self));
        let mut x = [Late::Exact([self.packed(words[0])]); WIDTH];
        unrolled_words!(i < WIDTH => x[i] = Late::Exact([self.packed(words[i])]));
        let y = M::run(f, x);
        unrolled_words!(i < WIDTH => words[i] = f.exact::<F>(y[i])[0].all);
    }
    #[inline(always)]
    fn sum_of_products<const N: usize>(
        self,
        factors: impl Fn(usize) -> [Self::Value; 2],
    ) -> Self::Value {
        let (half, [mut even, mut odd]) = (Spread(self.0), [self.0.splat64(0); 2]);
        for i in 0..N / 2 {
            let ([a, b], [c, d]) = (factors(2 * i), factors(2 * i + 1));
            even = half.accumulate::<F>(even, [a.spread[0], b.spread[0], c.spread[0], d.spread[0]]);
            odd = half.accumulate::<F>(odd, [a.spread[1], b.spread[1], c.spread[1], d.spread[1]]);
        }
        let all = self.0.low_halves(half.reduce_sum::<F>(even), half.reduce_sum::<F>(odd));
        self.packed(self.lifted::<F>(all))
    }
}

impl<F: Narrow> QuadLanes<F> for Packed<Avx2> {
    #[inline(always)]
    fn read_quad(self, words: &[F]) -> Self::Compact {
        self.0.read_low_half(words)
    }
    #[inline(always)]
    fn write_quad(self, quad: Self::Compact, words: &mut [F]) {
        self.0.write_low_half(quad, words);
    }
    #[inline(always)]
    fn window(self, quads: [Self::Compact; 2], start: usize) -> Self::Compact {
        self.0.window(quads, start)
    }
}
