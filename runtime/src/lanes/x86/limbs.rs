//! Montgomery arithmetic on `L` limbs, for elements that are stored in `N` words.
//!
//! A value is x·R below 2p, with R = 2^(RADIX·L) ≥ 8p and every limb below 2^RADIX. A sum of two
//! products is below 8p², so dividing by R leaves it below 2p without a subtraction.

use super::multiplier::{Bits, Multiplier};
use crate::arithmetic::{Arithmetic, Sealed};
use crate::lanes::limbs::{Limbed, SPARE_BITS};
use crate::lanes::{Lanes, already_compact};
use crate::simd::Target;
use crate::simd::x86::Vector;
use crate::words::{self, Montgomery};
use core::marker::PhantomData;

/// Wider products are functions of their own, to keep code and compile time small.
const MOST_INLINE_LIMBS: usize = 2;

#[derive(Clone, Copy)]
pub(crate) struct Limbs<M, const N: usize, const L: usize>(pub M);

impl<M, const N: usize, const L: usize> Sealed for Limbs<M, N, L> {}

struct Constants<F, M, const N: usize, const L: usize>(PhantomData<(F, M)>);

impl<F: Limbed<N>, M: Multiplier, const N: usize, const L: usize> Constants<F, M, N, L> {
    const SCALAR: Montgomery<N> = Montgomery::new(F::PRIME);
    const P: [u64; L] = Self::split(F::PRIME, 0);
    const TWICE_P: [u64; L] = Self::split(F::PRIME, 1);
    const NEGATIVE_INVERSE: u64 = Self::SCALAR.negative_inverse % (1 << M::RADIX);
    /// Products by these change the stored form to this one, and back.
    const INWARD: [u64; L] = Self::split(Self::SCALAR.power_of_two(2 * M::RADIX * L - F::SHIFT), 0);
    const OUTWARD: [u64; L] = Self::split(Self::SCALAR.power_of_two(F::SHIFT), 0);
    /// The stored form of R/2^SHIFT, which takes a constant to this form in scalar arithmetic.
    const CONSTANT_FACTOR: [u64; N] = Self::SCALAR.power_of_two(M::RADIX * L);
    const HAS_ROOM: bool = words::bit_length(&F::PRIME) + SPARE_BITS <= M::RADIX * L
        && 3 * L + 1 < 1 << (64 - M::TERM_BITS);

    /// The limbs of `value·2^shift`, for a shift of 0 or 1.
    #[inline(always)]
    const fn split(value: [u64; N], shift: usize) -> [u64; L] {
        let (mut limbs, mut i) = ([0; L], 0);
        limbs[0] = (value[0] << shift) % (1 << M::RADIX);
        while i + 1 < L {
            i += 1;
            let (word, bit) = ((i * M::RADIX - shift) / 64, (i * M::RADIX - shift) % 64);
            let low = if word < N { value[word] } else { 0 };
            let high = if word + 1 < N { value[word + 1] } else { 0 };
            limbs[i] = (((high as u128) << 64 | low as u128) >> bit) as u64 % (1 << M::RADIX);
        }
        limbs
    }
}

impl<M: Multiplier, const N: usize, const L: usize> Limbs<M, N, L> {
    const MASK: u64 = (1 << M::RADIX) - 1;

    #[inline(always)]
    fn splat(self, limbs: [u64; L]) -> [Bits<M>; L] {
        let s = self.0.vector();
        let mut value = [s.splat64(0); L];
        for i in 0..L {
            value[i] = s.splat64(limbs[i]);
        }
        value
    }

    /// Carries the columns into limbs, and returns them with what is left above R.
    #[inline(always)]
    fn carry(self, mut columns: [Bits<M>; L]) -> ([Bits<M>; L], Bits<M>) {
        let s = self.0.vector();
        let mut carry = s.splat64(0);
        for column in &mut columns {
            let sum = s.add64(*column, carry);
            (*column, carry) = (s.and(sum, s.splat64(Self::MASK)), s.shr64(sum, M::RADIX as u32));
        }
        (columns, carry)
    }

    /// The columns of `a + R − b`, for limbs `b`.
    #[inline(always)]
    fn minus(self, mut a: [Bits<M>; L], b: [Bits<M>; L]) -> [Bits<M>; L] {
        let s = self.0.vector();
        for i in 0..L {
            a[i] = s.add64(a[i], s.sub64(s.splat64(Self::MASK + u64::from(i == 0)), b[i]));
        }
        a
    }

    #[inline(always)]
    fn plus(self, mut a: [Bits<M>; L], b: [Bits<M>; L]) -> [Bits<M>; L] {
        for i in 0..L {
            a[i] = self.0.vector().add64(a[i], b[i]);
        }
        a
    }

    #[inline(always)]
    fn select(self, test: Bits<M>, mut zero: [Bits<M>; L], other: [Bits<M>; L]) -> [Bits<M>; L] {
        for i in 0..L {
            zero[i] = self.0.vector().if_zero64(test, zero[i], other[i]);
        }
        zero
    }

    /// From columns whose value is below twice `limit`.
    #[inline(always)]
    fn reduce_once(self, columns: [Bits<M>; L], limit: [u64; L]) -> [Bits<M>; L] {
        let (reduced, no_borrow) = self.carry(self.minus(columns, self.splat(limit)));
        self.select(no_borrow, self.carry(columns).0, reduced)
    }

    /// Adds `a·b` to L columns and one on top.
    #[inline(always)]
    fn add_row(self, sum: &mut ([Bits<M>; L], Bits<M>), a: &[Bits<M>; L], b: Bits<M>) {
        let (columns, top) = sum;
        for i in 0..L {
            columns[i] = self.0.add_low(columns[i], a[i], b);
            let next = if i + 1 < L { &mut columns[i + 1] } else { &mut *top };
            *next = self.0.add_high(*next, a[i], b);
        }
    }

    #[inline(always)]
    fn sum_of_products<F: Limbed<N>, const TERMS: usize>(
        self,
        terms: [[&[Bits<M>; L]; 2]; TERMS],
    ) -> [Bits<M>; L] {
        debug_assert!(Constants::<F, M, N, L>::HAS_ROOM);
        self.0.vector().inline_if(
            L <= MOST_INLINE_LIMBS,
            #[inline(always)]
            || {
                let s = self.0.vector();
                let p = self.splat(Constants::<F, M, N, L>::P);
                let inverse = s.splat64(Constants::<F, M, N, L>::NEGATIVE_INVERSE);
                let mut columns = [s.splat64(0); L];
                for row in 0..L {
                    let mut sum = (columns, s.splat64(0));
                    for [a, b] in terms {
                        self.add_row(&mut sum, a, b[row]);
                    }
                    let multiple = self.0.wrapping_mul(sum.0[0], inverse);
                    self.add_row(&mut sum, &p, multiple);
                    for (i, column) in columns.iter_mut().enumerate() {
                        *column = if i + 1 < L { sum.0[i + 1] } else { sum.1 };
                    }
                    columns[0] = s.add64(columns[0], s.shr64(sum.0[0], M::RADIX as u32));
                }
                self.carry(columns).0
            },
        )
    }

    #[inline(always)]
    fn gather_coordinate<F: Limbed<N>>(self, coordinate: impl Fn(usize) -> F) -> [Bits<M>; L] {
        let s = self.0.vector();
        let mut stored = [s.splat64(0); N];
        for (i, vector) in stored.iter_mut().enumerate() {
            [*vector] = s.gather(
                #[inline(always)]
                |lane| coordinate(lane).representative()[i],
            );
        }
        let limbs = self.regroup::<N, L>(stored, 64, M::RADIX);
        self.sum_of_products::<F, 1>([[&limbs, &self.splat(Constants::<F, M, N, L>::INWARD)]])
    }

    #[inline(always)]
    fn stored_words<F: Limbed<N>>(self, a: &[Bits<M>; L]) -> [[u64; N]; 8] {
        let a = self.sum_of_products::<F, 1>([[a, &self.splat(Constants::<F, M, N, L>::OUTWARD)]]);
        let least = self.reduce_once(a, Constants::<F, M, N, L>::P);
        let mut lanes = [[0; N]; 8];
        for (i, vector) in self.regroup::<L, N>(least, M::RADIX, 64).into_iter().enumerate() {
            self.0.vector().scatter(
                [vector],
                #[inline(always)]
                |lane, word| lanes[lane][i] = word,
            );
        }
        lanes
    }

    /// The same number in digits of another size.
    #[inline(always)]
    fn regroup<const FROM: usize, const TO: usize>(
        self,
        digits: [Bits<M>; FROM],
        from_bits: usize,
        to_bits: usize,
    ) -> [Bits<M>; TO] {
        let s = self.0.vector();
        let mut result = [s.splat64(0); TO];
        for (i, digit) in result.iter_mut().enumerate() {
            let start = i * to_bits;
            let end = (start + to_bits).div_ceil(from_bits);
            for (j, &source) in digits.iter().enumerate().take(end).skip(start / from_bits) {
                let part = match (j * from_bits).checked_sub(start) {
                    Some(above) => s.shl64(source, above as u32),
                    None => s.shr64(source, (start - j * from_bits) as u32),
                };
                *digit = s.or(*digit, part);
            }
            *digit = s.and(*digit, s.splat64(u64::MAX >> (64 - to_bits)));
        }
        result
    }
}

impl<F: Limbed<N>, M: Multiplier, const N: usize, const L: usize> Arithmetic<F> for Limbs<M, N, L> {
    type Value = [Bits<M>; L];

    #[inline(always)]
    fn constant(self, c: F) -> Self::Value {
        let converted = c * F::from_representative(Constants::<F, M, N, L>::CONSTANT_FACTOR);
        self.splat(Constants::<F, M, N, L>::split(converted.representative(), 0))
    }
    #[inline(always)]
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.0.vector().inline_if(
            L <= MOST_INLINE_LIMBS,
            #[inline(always)]
            || self.reduce_once(self.plus(a, b), Constants::<F, M, N, L>::TWICE_P),
        )
    }
    #[inline(always)]
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.0.vector().inline_if(
            L <= MOST_INLINE_LIMBS,
            #[inline(always)]
            || {
                let columns = self.minus(a, b);
                let (difference, no_borrow) = self.carry(columns);
                let wrapped = self.plus(columns, self.splat(Constants::<F, M, N, L>::TWICE_P));
                self.select(no_borrow, self.carry(wrapped).0, difference)
            },
        )
    }
    #[inline(always)]
    fn neg(self, a: Self::Value) -> Self::Value {
        Arithmetic::<F>::sub(self, self.splat([0; L]), a)
    }
    #[inline(always)]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.sum_of_products::<F, 1>([[&a, &b]])
    }
    #[inline(always)]
    fn dot(self, a: Self::Value, b: Self::Value, c: Self::Value, d: Self::Value) -> Self::Value {
        self.sum_of_products::<F, 2>([[&a, &b], [&c, &d]])
    }
    #[inline(always)]
    fn if_zero(self, test: Self::Value, then: Self::Value, otherwise: Self::Value) -> Self::Value {
        let s = self.0.vector();
        let mut any = s.splat64(0);
        for limb in self.reduce_once(test, Constants::<F, M, N, L>::P) {
            any = s.or(any, limb);
        }
        self.select(any, then, otherwise)
    }
}

impl<F: Limbed<N>, M: Multiplier, const N: usize, const L: usize> Lanes<F> for Limbs<M, N, L> {
    type Target = M::Vector;
    const WITNESS: Self = Self(M::WITNESS);
    const WIDTH: usize = M::Vector::WORDS;
    const MOST_IN_FLIGHT: usize = if L <= MOST_INLINE_LIMBS { 8 } else { 1 };
    const MOST_ONE_BY_ONE: usize = if N == 1 { 1 } else { 2 };
    already_compact!([Bits<M>; L]);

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
        let (a, b) = (self.stored_words::<F>(&a), self.stored_words::<F>(&b));
        for lane in 0..M::Vector::WORDS {
            put(lane, [F::from_representative(a[lane]), F::from_representative(b[lane])]);
        }
    }
}
