//! Lanes that know which values are a program's constants below 2³². In Goldilocks, a product by one
//! takes half the work. That is known when the program is compiled, and never depends on an element.

use super::{Lanes, reduced_mix};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::field::PrimeField;
use crate::mix::{MOST_WEIGHT_BITS, Mix};
use crate::simd::AnyBits;

pub(crate) const P: u64 = 0xffff_ffff_0000_0001;
/// 2⁶⁴ modulo p.
pub(crate) const EPSILON: u64 = 0xffff_ffff;
/// A multiple of p that makes any unreduced sum positive.
pub(crate) const SUM_BIAS: u128 = (P as u128) << (MOST_WEIGHT_BITS + 1);

/// An element that is one word, any word, congruent to its value.
pub(crate) trait GoldilocksWord: PrimeField + AnyBits {
    fn word(self) -> u64;
    /// Of an integer below 2⁹⁶.
    fn from_short_sum(sum: u128) -> Self;
}

/// What lanes of Goldilocks do with less work, where an operand is known to be short.
pub(crate) trait ShortOperands<F: Copy>: Lanes<F> {
    fn times(self, a: Self::Value, factor: u32) -> Self::Value;
    /// For a `c` below p.
    fn plus_word(self, a: Self::Value, c: u64) -> Self::Value;
    /// By [`Mix::sums`].
    fn unreduced_mix<M: Mix<WIDTH>, const WIDTH: usize>(self, words: &mut [Self::Compact; WIDTH]);
}

#[derive(Clone, Copy)]
pub(crate) struct ShortFactors<A>(pub A);

#[derive(Clone, Copy)]
pub(crate) struct Value<V> {
    lanes: V,
    short: Option<u32>,
}

#[inline(always)]
fn any<V>(lanes: V) -> Value<V> {
    Value { lanes, short: None }
}

#[inline(always)]
fn both<V>([a, b]: [V; 2]) -> [Value<V>; 2] {
    [any(a), any(b)]
}

impl<A> Sealed for ShortFactors<A> {}

macro_rules! unchanged {
    ($($operation:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $operation(self, $($operand: Self::Value),*) -> Self::Value {
            any(self.0.$operation($($operand.lanes),*))
        }
    )*};
}

impl<F: GoldilocksWord, A: ShortOperands<F>> Arithmetic<F> for ShortFactors<A> {
    type Value = Value<A::Value>;

    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        Value { lanes: self.0.constant(c), short: c.word().try_into().ok() }
    }
    #[inline(always)]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        any(match (a.short, b.short) {
            (_, Some(factor)) => self.0.times(a.lanes, factor),
            (Some(factor), _) => self.0.times(b.lanes, factor),
            _ => self.0.mul(a.lanes, b.lanes),
        })
    }

    unchanged! {
        add(a, b);
        sub(a, b);
        neg(a);
        square(a);
        dot(a, b, c, d);
        if_zero(test, then, otherwise);
    }
}

impl<F: GoldilocksWord, A: ShortOperands<F>> Lanes<F> for ShortFactors<A> {
    type Token = A::Token;
    type Compact = A::Compact;
    const WIDTH: usize = A::WIDTH;
    const MOST_IN_FLIGHT: usize = A::MOST_IN_FLIGHT;
    const MOST_OF_SEVERAL_VALUES: usize = A::MOST_OF_SEVERAL_VALUES;
    const MOST_INLINED: usize = A::MOST_INLINED;
    const MOST_ONE_BY_ONE: usize = A::MOST_ONE_BY_ONE;
    const HIDES_FACTORS: bool = A::HIDES_FACTORS;

    #[inline(always)]
    fn token(self) -> A::Token {
        self.0.token()
    }
    #[inline(always)]
    fn hidden(self, factor: Self::Value) -> Self::Value {
        Value { lanes: self.0.hidden(factor.lanes), ..factor }
    }
    /// A round function's constant may be a key, so its size is not looked at.
    #[inline(always)]
    fn broadcast(self, c: F) -> Self::Value {
        any(self.0.broadcast(c))
    }
    #[inline(always)]
    fn add_constant(self, a: Self::Value, c: F) -> Self::Value {
        any(self.0.plus_word(a.lanes, c.word()))
    }
    #[inline(always)]
    fn mix<M: Mix<WIDTH, Field = F>, const WIDTH: usize>(self, words: &mut [A::Compact; WIDTH]) {
        if const { M::HAS_SUMS } {
            self.0.unreduced_mix::<M, WIDTH>(words);
        } else {
            reduced_mix::<F, Self, M, WIDTH>(self, words);
        }
    }
    #[inline(always)]
    fn compact(value: Self::Value) -> A::Compact {
        A::compact(value.lanes)
    }
    #[inline(always)]
    fn expand(self, value: A::Compact) -> Self::Value {
        any(self.0.expand(value))
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [Self::Value; 2] {
        both(self.0.gather(element))
    }
    #[inline(always)]
    fn scatter(self, [a, b]: [Self::Value; 2], put: impl FnMut(usize, [F; 2])) {
        self.0.scatter([a.lanes, b.lanes], put);
    }
    #[inline(always)]
    fn load(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        both(self.0.load(xs))
    }
    #[inline(always)]
    fn store(self, [a, b]: [Self::Value; 2], xs: &mut [[F; 2]]) {
        self.0.store([a.lanes, b.lanes], xs);
    }
    #[inline(always)]
    fn load_apart(self, a: &[F], b: &[F]) -> [Self::Value; 2] {
        both(self.0.load_apart(a, b))
    }
    #[inline(always)]
    fn store_apart(self, [x, y]: [Self::Value; 2], a: &mut [F], b: &mut [F]) {
        self.0.store_apart([x.lanes, y.lanes], a, b);
    }
    #[inline(always)]
    fn load_some(self, xs: &[[F; 2]]) -> [Self::Value; 2] {
        both(self.0.load_some(xs))
    }
    #[inline(always)]
    fn store_some(self, [a, b]: [Self::Value; 2], xs: &mut [[F; 2]]) {
        self.0.store_some([a.lanes, b.lanes], xs);
    }
}
