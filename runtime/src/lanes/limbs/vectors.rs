//! Montgomery arithmetic on `L` limbs, for elements that are stored in `N` words.
//!
//! A value is x·R, with R = 2^(BITS·L) ≥ 8p. One of weight w is below w·2p, and each of its limbs
//! below w·2^BITS. A product has weight 1. Where the multiplier takes heavier limbs, a sum is left
//! as it is, and its weight is the sum of its terms'. Weights depend only on the program.

use super::digits::{Digits, split};
use super::{Limbed, SPARE_BITS};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::{Lanes, already_compact};
use crate::montgomery::Montgomery;
use crate::simd::{Register, Token, WordVector};
use crate::words;
use core::marker::PhantomData;

/// Wider products are functions of their own, to keep code and compile time small.
const MOST_INLINE_LIMBS: usize = 2;

pub(crate) type Bits<M> = <<M as Radix>::Vector as Register>::Bits;

/// A vector multiplier, and the limbs that suit it. Products are given as columns.
pub(crate) trait Radix: Copy + 'static {
    type Vector: WordVector;
    const BITS: usize;
    /// Of an operand: 1 or 4.
    const MOST_WEIGHT: usize;
    /// How many products of limbs of weight 1 a column holds.
    const COLUMN_ROOM: usize;

    fn vector(self) -> Self::Vector;

    /// Σ a·b/R, below 2p if the products' weights add up to at most [`Prime::MOST_LOAD`].
    fn products<F: Limbed<N>, const N: usize, const L: usize, const TERMS: usize>(
        self,
        terms: [[&[Bits<Self>; L]; 2]; TERMS],
    ) -> [Bits<Self>; L];

    #[inline(always)]
    fn square<F: Limbed<N>, const N: usize, const L: usize>(
        self,
        a: &[Bits<Self>; L],
    ) -> [Bits<Self>; L] {
        self.products::<F, N, L, 1>([[a, a]])
    }

    /// From the stored words, to limbs of weight 1.
    fn enter<F: Limbed<N>, const N: usize, const L: usize>(
        self,
        stored: [Bits<Self>; N],
    ) -> [Bits<Self>; L];

    /// `c` in every lane, with weight 1.
    #[inline(always)]
    fn constant<F: Limbed<N>, const N: usize, const L: usize>(self, c: F) -> [Bits<Self>; L] {
        let converted = c * F::from_representative(Prime::<F, Self, N, L>::CONSTANT_FACTOR);
        self.digits().splat(split(converted.representative(), 0, Self::BITS))
    }

    /// From any operand, to stored words below p.
    fn leave<F: Limbed<N>, const N: usize, const L: usize>(
        self,
        a: &[Bits<Self>; L],
    ) -> [Bits<Self>; N];

    #[inline(always)]
    fn digits<const L: usize>(self) -> Digits<Self::Vector, L> {
        Digits { vector: self.vector(), bits: Self::BITS }
    }

    #[inline(always)]
    fn operation<const L: usize, R>(self, work: impl FnOnce() -> R) -> R {
        self.vector().inline_if(L <= MOST_INLINE_LIMBS, work)
    }
}

/// The constants of a field in a radix.
pub(crate) struct Prime<F, M, const N: usize, const L: usize>(PhantomData<(F, M)>);

impl<F: Limbed<N>, M: Radix, const N: usize, const L: usize> Prime<F, M, N, L> {
    pub const SCALAR: Montgomery<N> = Montgomery::new(F::PRIME);
    pub const P: [u64; L] = split(F::PRIME, 0, M::BITS);
    pub const NEGATIVE_INVERSE: u64 = Self::SCALAR.negative_inverse % (1 << M::BITS);
    pub const SPARE_BITS: usize = (M::BITS * L).saturating_sub(words::bit_length(&F::PRIME));
    /// A load of w is below w·4p², which over R is at most p, or ¾·p with a fourth spare bit. The
    /// reduction takes as much of a column as one product does.
    pub const MOST_LOAD: usize = {
        let of_value = match Self::SPARE_BITS {
            ..=3 => 2,
            4 => 3,
            _ => 6,
        };
        let of_columns = M::COLUMN_ROOM / L - 1;
        if of_value < of_columns { of_value } else { of_columns }
    };
    const TWICE_P: [u64; L] = split(F::PRIME, 1, M::BITS);
    const FOUR_P: [u64; L] = split(F::PRIME, 2, M::BITS);
    /// 4p, with each limb at least that of any value of weight 1, which can so be taken from it limb by
    /// limb. For that each limb borrows from the next.
    const BIAS: [u64; L] = {
        let (mut bias, mut i) = (Self::FOUR_P, 0);
        let top = words::bit_length(&F::PRIME) / M::BITS;
        while i < top && i + 1 < L {
            (bias[i], bias[i + 1]) =
                (bias[i].wrapping_add(1 << M::BITS), bias[i + 1].wrapping_sub(1));
            i += 1;
        }
        if top + 1 < L {
            (bias[top], bias[top + 1]) = (bias[top].wrapping_add(bias[top + 1] << M::BITS), 0);
        }
        bias
    };
    /// The stored form of R/2^SHIFT, which takes a constant to this form in scalar arithmetic.
    const CONSTANT_FACTOR: [u64; N] = Self::SCALAR.power_of_two(M::BITS * L);
}

#[derive(Clone, Copy)]
pub(crate) struct Value<Bits, const L: usize> {
    limbs: [Bits; L],
    weight: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Limbs<M, const N: usize, const L: usize>(pub M);

impl<M, const N: usize, const L: usize> Sealed for Limbs<M, N, L> {}

impl<M: Radix, const N: usize, const L: usize> Limbs<M, N, L> {
    /// Runs an operation whose result has weight 1.
    #[inline(always)]
    fn light(self, work: impl FnOnce() -> [Bits<M>; L]) -> Value<Bits<M>, L> {
        Value { limbs: self.0.operation::<L, _>(work), weight: 1 }
    }

    /// `a`, with weight 1 if `is_too_heavy`.
    #[inline(always)]
    fn lightened<F: Limbed<N>>(
        self,
        a: Value<Bits<M>, L>,
        is_too_heavy: bool,
    ) -> Value<Bits<M>, L> {
        if !is_too_heavy || a.weight == 1 {
            return a;
        }
        self.light(
            #[inline(always)]
            || {
                let (digits, mut limbs) = (self.0.digits(), a.limbs);
                if M::MOST_WEIGHT > 2 && a.weight > 2 {
                    limbs = digits.reduce_once(limbs, Prime::<F, M, N, L>::FOUR_P);
                }
                digits.reduce_once(limbs, Prime::<F, M, N, L>::TWICE_P)
            },
        )
    }

    /// Factors whose weights multiply to at most `most`.
    #[inline(always)]
    fn factors<F: Limbed<N>>(
        self,
        [a, b]: [Value<Bits<M>, L>; 2],
        most: usize,
    ) -> [[Bits<M>; L]; 2] {
        let a = self.lightened::<F>(a, a.weight * b.weight > most);
        [a.limbs, self.lightened::<F>(b, a.weight * b.weight > most).limbs]
    }

    /// From columns.
    #[inline(always)]
    fn carried(self, work: impl FnOnce() -> [Bits<M>; L]) -> Value<Bits<M>, L> {
        self.light(
            #[inline(always)]
            || self.0.digits().carry(work()).0,
        )
    }

    #[inline(always)]
    fn gather_coordinate<F: Limbed<N>>(self, coordinate: impl Fn(usize) -> F) -> Value<Bits<M>, L> {
        let s = self.0.vector();
        let mut stored = [s.splat64(0); N];
        for (i, vector) in stored.iter_mut().enumerate() {
            [*vector] = s.gather(
                #[inline(always)]
                |lane| coordinate(lane).representative()[i],
            );
        }
        self.light(
            #[inline(always)]
            || self.0.enter::<F, N, L>(stored),
        )
    }

    #[inline(always)]
    fn stored_words<F: Limbed<N>>(self, a: &[Bits<M>; L]) -> [[u64; N]; 8] {
        let vectors = self.0.operation::<L, _>(
            #[inline(always)]
            || self.0.leave::<F, N, L>(a),
        );
        let mut lanes = [[0; N]; 8];
        for (i, vector) in vectors.into_iter().enumerate() {
            self.0.vector().scatter(
                [vector],
                #[inline(always)]
                |lane, word| lanes[lane][i] = word,
            );
        }
        lanes
    }
}

impl<F: Limbed<N>, M: Radix, const N: usize, const L: usize> Arithmetic<F> for Limbs<M, N, L> {
    type Value = Value<Bits<M>, L>;

    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        debug_assert!(
            Prime::<F, M, N, L>::SPARE_BITS >= SPARE_BITS && Prime::<F, M, N, L>::MOST_LOAD >= 2
        );
        Value { limbs: self.0.constant::<F, N, L>(c), weight: 1 }
    }
    #[inline(always)]
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
        let a = self.lightened::<F>(a, a.weight + b.weight > M::MOST_WEIGHT);
        let b = self.lightened::<F>(b, a.weight + b.weight > M::MOST_WEIGHT);
        let sum =
            Value { limbs: self.0.digits().plus(a.limbs, b.limbs), weight: a.weight + b.weight };
        self.lightened::<F>(sum, M::MOST_WEIGHT == 1)
    }
    /// Without room for heavier limbs, it is a + (R − b), plus 2p where that does not reach R.
    #[inline(always)]
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
        if const { M::MOST_WEIGHT > 1 } {
            return Arithmetic::<F>::add(self, a, Arithmetic::<F>::neg(self, b));
        }
        self.light(
            #[inline(always)]
            || {
                let digits = self.0.digits();
                let columns = digits.plus(a.limbs, digits.complement(b.limbs));
                let (difference, no_borrow) = digits.carry(columns);
                let wrapped = digits.plus(columns, digits.splat(Prime::<F, M, N, L>::TWICE_P));
                digits.select(no_borrow, digits.carry(wrapped).0, difference)
            },
        )
    }
    #[inline(always)]
    fn neg(self, a: Self::Value) -> Self::Value {
        let digits = self.0.digits();
        if const { M::MOST_WEIGHT == 1 } {
            return Arithmetic::<F>::sub(self, Value { limbs: digits.splat([0; L]), weight: 1 }, a);
        }
        let a = self.lightened::<F>(a, true);
        Value { limbs: digits.taken_from(Prime::<F, M, N, L>::BIAS, a.limbs), weight: 2 }
    }
    #[inline(always)]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        let [a, b] = self.factors::<F>([a, b], Prime::<F, M, N, L>::MOST_LOAD);
        self.carried(
            #[inline(always)]
            || self.0.products::<F, N, L, 1>([[&a, &b]]),
        )
    }
    #[inline(always)]
    fn square(self, a: Self::Value) -> Self::Value {
        let a = self.lightened::<F>(a, a.weight * a.weight > Prime::<F, M, N, L>::MOST_LOAD).limbs;
        self.carried(
            #[inline(always)]
            || self.0.square::<F, N, L>(&a),
        )
    }
    #[inline(always)]
    fn dot(self, a: Self::Value, b: Self::Value, c: Self::Value, d: Self::Value) -> Self::Value {
        let most = Prime::<F, M, N, L>::MOST_LOAD / 2;
        let ([a, b], [c, d]) = (self.factors::<F>([a, b], most), self.factors::<F>([c, d], most));
        self.carried(
            #[inline(always)]
            || self.0.products::<F, N, L, 2>([[&a, &b], [&c, &d]]),
        )
    }
    #[inline(always)]
    fn if_zero(self, test: Self::Value, then: Self::Value, otherwise: Self::Value) -> Self::Value {
        let (s, digits) = (self.0.vector(), self.0.digits());
        let mut any = s.splat64(0);
        for limb in
            digits.reduce_once(self.lightened::<F>(test, true).limbs, Prime::<F, M, N, L>::P)
        {
            any = s.or(any, limb);
        }
        let weight = then.weight.max(otherwise.weight);
        Value { limbs: digits.select(any, then.limbs, otherwise.limbs), weight }
    }
}

impl<F: Limbed<N>, M: Radix, const N: usize, const L: usize> Lanes<F> for Limbs<M, N, L> {
    type Token = M::Vector;
    const WIDTH: usize = M::Vector::WORDS;
    const MOST_IN_FLIGHT: usize = if L <= MOST_INLINE_LIMBS { 8 } else { 1 };
    const MOST_ONE_BY_ONE: usize = if N == 1 || M::Vector::WORDS == 2 { 1 } else { 2 };
    const HAS_OUTLINED_PRODUCTS: bool = L > MOST_INLINE_LIMBS && !cfg!(debug_assertions);
    already_compact!(Value<Bits<M>, L>);

    #[inline(always)]
    fn token(self) -> M::Vector {
        self.0.vector()
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [F; 2]) -> [Self::Value; 2] {
        [
            self.gather_coordinate(
                #[inline(always)]
                |lane| element(lane)[0],
            ),
            self.gather_coordinate(
                #[inline(always)]
                |lane| element(lane)[1],
            ),
        ]
    }
    #[inline(always)]
    fn scatter(self, [a, b]: [Self::Value; 2], mut put: impl FnMut(usize, [F; 2])) {
        let (a, b) = (self.stored_words::<F>(&a.limbs), self.stored_words::<F>(&b.limbs));
        for lane in 0..M::Vector::WORDS {
            put(lane, [F::from_representative(a[lane]), F::from_representative(b[lane])]);
        }
    }
}
