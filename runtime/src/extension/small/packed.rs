//! One element in a word, by Kronecker's substitution: coefficient i is the *digit* at bit i·w. A
//! product of words is then one of polynomials, while no digit overflows.
//!
//! The remainder modulo f is Barrett's, for polynomials, where the quotient is exact. Between
//! operations every digit is below p.

use super::frobenius;
use crate::arithmetic::{Arithmetic, Sealed};
use crate::choice::Mask;
use crate::extension::{Extension, Irreducible};
use crate::lanes::{Lanes, already_compact};
use crate::prime::Small;
use crate::simd::Portable;
use crate::unrolled::unrolled;
use crate::words::mul_add;
use core::marker::PhantomData;

/// The w of a field. A reduction takes every other digit at once, with room for two each.
const fn width(p: u64, k: usize) -> usize {
    if p == 3 { 6 } else { 32 / k.div_ceil(2) }
}

/// The s for which ⌈2^s/p⌉ is as long as a digit.
const fn shift(p: u64, k: usize) -> usize {
    width(p, k) + p.ilog2() as usize
}

/// The greatest digit that [`Packed::reduce`] takes.
const fn capacity(p: u64, k: usize) -> u64 {
    let (power, full) = (1 << shift(p, k), (1 << width(p, k)) - 1);
    let exact = (power - 1) / (p - power % p);
    if exact < full { exact } else { full }
}

/// Whether a digit holds k products and a residue.
pub(super) const fn fits(p: u64, k: usize) -> bool {
    k <= 10 && (k as u64 * (p - 1) + 1) * (p - 1) <= capacity(p, k)
}

pub(super) struct Packed<M, const P: u16, const K: usize>(PhantomData<fn() -> M>);

/// A constant polynomial.
struct Factor {
    word: u64,
    /// The sum of its digits, by which a product's can exceed those of the other factor.
    weight: u64,
}

impl<M: Irreducible<K, Prime = Small<P>>, const P: u16, const K: usize> Packed<M, P, K> {
    const P: u64 = P as u64;
    const FITS: bool = fits(Self::P, K);
    /// A field that does not fit is compiled all the same, and never run.
    const BITS: usize = if Self::FITS { width(Self::P, K) } else { 0 };
    const CAPACITY: u64 = if Self::FITS { capacity(Self::P, K) } else { 0 };
    const SHIFT: usize = if Self::FITS { shift(Self::P, K) } else { 0 };
    const DIGIT: u64 = (1 << Self::BITS) - 1;
    /// The bits above the K digits.
    const SPARE: usize = (64 - K * Self::BITS) % 64;
    /// A 1 in each digit of even degree.
    const EVEN: u64 = {
        let (mut ones, mut i) = (0, 0);
        while i < K {
            ones |= 1 << (i * Self::BITS);
            i += 2;
        }
        ones
    };

    /// t^K − f.
    const TAIL: Factor = Self::factor(&Self::tail());

    /// The quotient of t^(2K − 2) by f, without its leading term t^(K − 2).
    const RECIPROCAL: Factor = {
        let (tail, mut quotient) = (Self::tail(), [0; K]);
        let mut degree = K.saturating_sub(2);
        quotient[degree] = 1;
        while Self::FITS && degree > 0 {
            degree -= 1;
            let mut above = degree + 1;
            while above < K {
                quotient[degree] += quotient[above] * tail[K + degree - above];
                above += 1;
            }
            quotient[degree] %= Self::P;
        }
        quotient[K.saturating_sub(2)] = 0;
        Self::factor(&quotient)
    };

    /// The word of each row of a matrix.
    const fn words(rows: [[u8; K]; K]) -> [u64; K] {
        let (mut words, mut i) = ([0; K], 0);
        while Self::FITS && i < K * K {
            words[i / K] |= (rows[i / K][i % K] as u64) << (i % K * Self::BITS);
            i += 1;
        }
        words
    }

    const fn tail() -> [u64; K] {
        let (mut coefficients, mut term) = ([0; K], 0);
        while term < M::TAIL.len() {
            let (degree, c) = M::TAIL[term];
            coefficients[degree] = (coefficients[degree] + c.byte() as u64) % Self::P;
            term += 1;
        }
        coefficients
    }

    const fn factor(coefficients: &[u64; K]) -> Factor {
        let (mut factor, mut i) = (Factor { word: 0, weight: 0 }, 0);
        while i < K {
            factor.word |= coefficients[i] << (i * Self::BITS);
            factor.weight += coefficients[i];
            i += 1;
        }
        factor
    }

    pub fn new() -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    pub fn element(self, a: u64) -> Extension<M, K> {
        let mut coefficients = [[Small::of_byte(0)]; K];
        unrolled!(i < K => coefficients[i] = [Small::of_byte(Self::digit(a, i) as u8)]);
        Extension(coefficients)
    }

    #[inline(always)]
    fn digit(a: u64, i: usize) -> u64 {
        a >> (i * Self::BITS) & Self::DIGIT
    }

    /// Each of K digits up to `CAPACITY`, modulo p.
    #[inline(always)]
    fn reduce(a: u64) -> u64 {
        let (w, even) = (Self::BITS, Self::EVEN * Self::DIGIT);
        if const { P == 3 } {
            // 171·(3j + r) is j + 171·r modulo 2⁹. Its top two bits are r, even with the 2 that the
            // digit below may carry in.
            let residues =
                |digits: u64, ones: u64| (a & digits).wrapping_mul(171) & ((3 * ones) << 7);
            return (residues(even, Self::EVEN) | residues(even << w, Self::EVEN << w)) >> 7;
        }
        let (reciprocal, kept) = const {
            let quotient_bits = (2 * Self::BITS).saturating_sub(Self::SHIFT);
            ((1u64 << Self::SHIFT).div_ceil(Self::P), Self::EVEN * ((1 << quotient_bits) - 1))
        };
        let quotients = |digits: u64| ((digits & even) * reciprocal) >> Self::SHIFT & kept;
        a - Self::P * (quotients(a) | quotients(a >> w) << w)
    }

    /// Digits up to `bound`, reduced unless `room` holds them times `weight`, and their bound then.
    #[inline(always)]
    fn fit(a: u64, bound: u64, weight: u64, room: u64) -> (u64, u64) {
        if bound * weight <= room { (a, bound) } else { (Self::reduce(a), Self::P - 1) }
    }
}

impl<M, const P: u16, const K: usize> Clone for Packed<M, P, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const P: u16, const K: usize> Copy for Packed<M, P, K> {}

impl<M, const P: u16, const K: usize> Sealed for Packed<M, P, K> {}

impl<M, const P: u16, const K: usize> Arithmetic<Extension<M, K>> for Packed<M, P, K>
where
    M: Irreducible<K, Prime = Small<P>>,
{
    type Value = u64;

    #[inline(always)]
    fn constant(self, c: Extension<M, K>) -> u64 {
        let mut word = 0;
        unrolled!(i < K => word |= u64::from(c.0[i][0].byte()) << (i * Self::BITS));
        word
    }

    #[inline]
    fn add(self, a: u64, b: u64) -> u64 {
        Self::reduce(a + b)
    }

    #[inline]
    fn sub(self, a: u64, b: u64) -> u64 {
        Self::reduce(a + (Self::P - 1) * b)
    }

    #[inline]
    fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    fn mul(self, a: u64, b: u64) -> u64 {
        let (largest, room) = (Self::P - 1, Self::CAPACITY);
        let (low, high) = mul_add(a << Self::SPARE, b, 0, 0);
        let term = largest * largest;

        let weight = Self::RECIPROCAL.weight + 1;
        let (high, bound) = Self::fit(high, (K as u64 - 1) * term, weight, room);
        let reciprocal = const {
            Self::RECIPROCAL.word.unbounded_shl((64 - K.saturating_sub(2) * Self::BITS) as u32)
        };
        let quotient = high + mul_add(high, reciprocal, 0, 0).1;

        let (quotient, bound) =
            Self::fit(quotient, bound * weight, Self::TAIL.weight, room.saturating_sub(largest));
        let room = room.saturating_sub(bound * Self::TAIL.weight);
        let (low, _) = Self::fit(low >> Self::SPARE, K as u64 * term, 1, room);
        Self::reduce(low + (quotient.wrapping_mul(Self::TAIL.word) & u64::MAX >> Self::SPARE))
    }

    #[inline]
    fn if_zero(self, test: u64, then: u64, otherwise: u64) -> u64 {
        Mask::of(test == 0).pick(then, otherwise)
    }

    #[inline]
    fn frobenius(self, a: u64) -> u64 {
        self.frobenius_power::<1>(a)
    }

    #[inline]
    fn frobenius_power<const N: usize>(self, a: u64) -> u64 {
        let (rows, mut sum) = (const { Self::words(frobenius::rows::<M, P, K>(N)) }, 0);
        unrolled!(i < K => sum += Self::digit(a, i) * rows[i]);
        Self::reduce(sum)
    }
}

impl<M, const P: u16, const K: usize> Lanes<Extension<M, K>> for Packed<M, P, K>
where
    M: Irreducible<K, Prime = Small<P>>,
{
    type Token = Portable;
    const WIDTH: usize = 1;
    const MOST_IN_FLIGHT: usize = 1;
    already_compact!(u64);

    #[inline(always)]
    fn token(self) -> Portable {
        Portable
    }
    #[inline(always)]
    fn gather(self, element: impl Fn(usize) -> [Extension<M, K>; 2]) -> [u64; 2] {
        let [a, b] = element(0);
        [self.constant(a), self.constant(b)]
    }
    #[inline(always)]
    fn scatter(self, [a, b]: [u64; 2], mut put: impl FnMut(usize, [Extension<M, K>; 2])) {
        put(0, [self.element(a), self.element(b)]);
    }
}
