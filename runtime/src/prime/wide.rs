//! Odd primes of 2 to 16 words, in Montgomery form with R = 2^(64·N). The product is in `words`.
//!
//! With two spare top bits a representative may reach 2p, and a product needs no final
//! subtraction: 2p·2p/R + p < 2p. Otherwise it stays below p. See Walter, "Montgomery exponentiation
//! needs no final subtractions", Electronics Letters 35 (1999).

use super::Residue;
use crate::arithmetic::Kernel;
use crate::choice::{Mask, choose, choose_words};
use crate::field::Field;
use crate::lanes::limbs::{LimbCounts, WordCount};
use crate::lanes::{Limbed, Plain, Work};
use crate::montgomery::Montgomery;
use crate::simd::{
    MOST_CHAINED_WORDS, Multiplier, Portable, Token, add_carrying, add_wrapping, dispatch,
    sub_borrowing,
};
use crate::unrolled::unrolled;
use crate::words;
use core::marker::PhantomData;

/// Names a prime of `N` words.
pub trait Modulus<const N: usize>: 'static {
    /// The prime, low word first.
    const P: [u64; N];
}

/// F_p for an odd prime of `N` 64-bit words, `N` from 2 to 16.
#[repr(transparent)]
pub struct Wide<M, const N: usize>([u64; N], PhantomData<fn() -> M>);

/// The portable multiplier of a single call. Its products are inlined, so that their words stay in
/// registers. Operators and round functions may have far more of them, and make calls.
#[derive(Clone, Copy)]
struct Inlining;

impl Multiplier for Inlining {
    const INLINES_PRODUCTS: bool = MOST_CHAINED_WORDS > 0;
}

impl Token for Inlining {}

impl<M: Modulus<N>, const N: usize> Wide<M, N> {
    const ARITHMETIC: Montgomery<N> = Montgomery::new(M::P);
    const R_SQUARED: [u64; N] = Self::ARITHMETIC.power_of_two(128 * N);
    /// Whether there are the two spare bits.
    const IS_LAZY: bool = M::P[N - 1] >> 62 == 0;
    /// Whether 2p + 2p + p ≤ R, so that the partial sums of a `dot` fit N words.
    const DOT_FITS: bool = M::P[N - 1] < u64::MAX / 5;
    /// Representatives are below this.
    const LIMIT: [u64; N] = if Self::IS_LAZY { words::add(M::P, M::P).0 } else { M::P };

    /// The number with these words, low word first, modulo p. It is meant for constants: unlike
    /// the arithmetic, it may branch on its argument.
    #[must_use]
    pub const fn new(value: [u64; N]) -> Self {
        Self(Self::ARITHMETIC.mul_constants(value, Self::R_SQUARED), PhantomData)
    }

    const fn constant(value: u128) -> Self {
        let mut words = words::from_word(value as u64);
        words[1] = (value >> 64) as u64;
        Self::new(words)
    }

    /// Of a number of a few words. Its product with a constant takes only that many rows.
    #[inline(always)]
    fn from_short<const ROWS: usize>(value: [u64; ROWS]) -> Self {
        let terms = [(const { Self::ARITHMETIC.power_of_two(64 * (N + ROWS)) }, value)];
        Self::from_products::<1>(
            const { &Self::ARITHMETIC }.dot::<1, ROWS, false>(Portable, &terms),
        )
    }

    /// Takes `limit` from N words and a small top word, if they reach it.
    #[inline(always)]
    fn take_once((value, top): ([u64; N], u64), limit: [u64; N]) -> ([u64; N], u64) {
        let (mut reduced, mut reduced_top) = (value, top);
        sub_borrowing(&mut reduced, &mut reduced_top, limit);
        let is_below = (reduced_top as i64) < 0;
        (choose_words(is_below, value, reduced), choose(is_below, top, reduced_top))
    }

    /// From below twice `limit`.
    #[inline(always)]
    fn reduce_once(value: ([u64; N], u64), limit: [u64; N]) -> Self {
        Self(Self::take_once(value, limit).0, PhantomData)
    }

    /// For an operator. A program has its multiplier chosen once.
    #[inline(always)]
    fn multiply(a: &[u64; N], b: &[u64; N]) -> Self {
        dispatch! {
            portable => Self::sum_of_products(portable, [(a, b)]),
            avx2 => Self::sum_of_products(avx2, [(a, b)])
        }
    }

    /// Of one term or two.
    #[inline(always)]
    fn sum_of_products<B: Multiplier, const TERMS: usize>(
        multiplier: B,
        terms: [(&[u64; N], &[u64; N]); TERMS],
    ) -> Self {
        let terms = &terms.map(|(a, b)| (copied(a), copied(b)));
        Self::operation(
            B::INLINES_PRODUCTS,
            #[inline(always)]
            || Self::products_on(multiplier, terms),
        )
    }

    /// One operation, which is a call unless it is short code on few words.
    #[inline(always)]
    fn operation(is_short: bool, work: impl FnOnce() -> Self) -> Self {
        Self(copied(&Portable.inline_if(is_short && N <= 4, work).0), PhantomData)
    }

    #[inline(always)]
    fn products_on<const TERMS: usize>(
        multiplier: impl Multiplier,
        terms: &[([u64; N], [u64; N]); TERMS],
    ) -> Self {
        let arithmetic = const { &Self::ARITHMETIC };
        let sum = if const { Self::IS_LAZY && (TERMS == 1 || Self::DOT_FITS) } {
            (arithmetic.dot::<TERMS, N, true>(multiplier, terms).0, 0)
        } else {
            arithmetic.dot::<TERMS, N, false>(multiplier, terms)
        };
        Self::from_products::<TERMS>(sum)
    }

    /// Each term adds less than p to the p of the reduction.
    #[inline(always)]
    fn from_products<const TERMS: usize>(sum: ([u64; N], u64)) -> Self {
        match (Self::IS_LAZY, TERMS) {
            (true, 1) => Self(sum.0, PhantomData),
            (false, 2) if M::P[N - 1] >> 63 == 1 => {
                Self::reduce_once(Self::take_once(sum, M::P), M::P)
            }
            _ => Self::reduce_once(sum, Self::LIMIT),
        }
    }
}

impl<M: Modulus<N>, const N: usize> Residue for Wide<M, N>
where
    WordCount<N>: LimbCounts<N>,
{
    const P_WORDS: &'static [u64] = &M::P;
    const EMPTY_SUM: [u64; N] = [0; N];
    type Words = [u64; N];
    /// A representative.
    type Sum = [u64; N];

    #[inline(always)]
    fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
        dispatch! {
            portable => portable.outline(#[inline(always)] || K::run(Plain(Inlining), x)),
            avx2 => Portable.outline(#[inline(always)] || K::run(Plain(avx2), x))
        }
    }
    #[inline(always)]
    fn dispatch_lanes(work: impl Work<Self>) {
        WordCount::<N>::dispatch(work);
    }
    #[inline]
    fn canonical(self) -> [u64; N] {
        Self::reduce_once((const { &Self::ARITHMETIC }.reduce(Portable, self.0), 0), M::P).0
    }
    /// Any N words will do, since only the first factor of a product is bounded.
    #[inline]
    fn from_canonical(value: &[u64]) -> Self {
        Self::multiply(&Self::R_SQUARED, &core::array::from_fn(|i| value[i]))
    }
    #[inline]
    fn residue_of_u64(value: u64) -> Self {
        Self::from_short([value])
    }
    #[inline]
    fn residue_of_u128(value: u128) -> Self {
        Self::from_short([value as u64, (value >> 64) as u64])
    }
    /// Horner's rule in base R, whose representative is R².
    #[inline(always)]
    fn residue_of_words(length: usize, word: impl Fn(usize) -> u64) -> Self {
        let mut residue = None;
        for start in (0..length).step_by(N).rev() {
            let mut digit = [0; N];
            unrolled!(i < N => if start + i < length {
                digit[i] = word(start + i);
            });
            let low = Self::from_canonical(&digit);
            residue = Some(match residue {
                Some(high) => Self(Self::R_SQUARED, PhantomData).product_with(high) + low,
                None => low,
            });
        }
        residue.unwrap_or(Self::ZERO)
    }
    #[inline]
    fn is_zero_residue(self) -> bool {
        Self::reduce_once((self.0, 0), M::P).0.iter().fold(0, |any, word| any | word) == 0
    }
    #[inline]
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
        Self(core::array::from_fn(|i| mask.pick(then.0[i], otherwise.0[i])), PhantomData)
    }
    #[inline(always)]
    fn sum_with(self, other: Self) -> Self {
        Self::operation(
            true,
            #[inline(always)]
            || {
                let (mut sum, mut top) = (self.0, 0);
                if Self::IS_LAZY {
                    add_wrapping(&mut sum, other.0);
                } else {
                    add_carrying(&mut sum, &mut top, other.0);
                }
                Self::reduce_once((sum, top), Self::LIMIT)
            },
        )
    }
    #[inline(always)]
    fn difference_with(self, other: Self) -> Self {
        Self::operation(
            true,
            #[inline(always)]
            || {
                let (mut difference, mut top) = (self.0, 0);
                sub_borrowing(&mut difference, &mut top, other.0);
                add_wrapping(&mut difference, choose_words(top != 0, Self::LIMIT, [0; N]));
                Self(difference, PhantomData)
            },
        )
    }
    #[inline(always)]
    fn accumulate(sum: [u64; N], a: Self, b: Self) -> [u64; N] {
        Self::reduce(sum).sum_with(a.product_with(b)).0
    }
    #[inline(always)]
    fn reduce(sum: [u64; N]) -> Self {
        Self(sum, PhantomData)
    }
    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::multiply(&self.0, &other.0)
    }
    #[inline(always)]
    fn product_by(multiplier: impl Multiplier, a: Self, b: Self) -> Self {
        Self::sum_of_products(multiplier, [(&a.0, &b.0)])
    }
    #[inline(always)]
    fn square_by<B: Multiplier>(multiplier: B, a: Self) -> Self {
        let a = &copied(&a.0);
        Self::operation(
            // A program has few, but runs them most often.
            MOST_CHAINED_WORDS > 0,
            #[inline(always)]
            || Self::from_products::<1>(const { &Self::ARITHMETIC }.square(multiplier, a)),
        )
    }
    #[inline(always)]
    fn accumulate_by(multiplier: impl Multiplier, sum: [u64; N], a: Self, b: Self) -> [u64; N] {
        Self::reduce(sum).sum_with(Self::product_by(multiplier, a, b)).0
    }
    #[inline(always)]
    fn dot(multiplier: impl Multiplier, a: Self, b: Self, c: Self, d: Self) -> Self {
        Self::sum_of_products(multiplier, [(&a.0, &b.0), (&c.0, &d.0)])
    }
}

/// A copy made word by word. One made in vectors would stall on words that were just stored.
#[inline(always)]
fn copied<const N: usize>(words: &[u64; N]) -> [u64; N] {
    let mut copy = [0; N];
    unrolled!(i < N => copy[i] = crate::simd::in_register(words[i]));
    copy
}

super::prime_field!(
    [M: Modulus<N>, const N: usize] [WordCount<N>: LimbCounts<N>] Wide<M, N>,
    [u64; N]
);
crate::field::to_integers!(
    [M: Modulus<N>, const N: usize] [WordCount<N>: LimbCounts<N>] Wide<M, N>, [], [u32 u64 u128]
);

impl<M: Modulus<N>, const N: usize> Limbed<N> for Wide<M, N>
where
    WordCount<N>: LimbCounts<N>,
{
    const PRIME: [u64; N] = M::P;
    const SHIFT: usize = 64 * N;

    #[inline(always)]
    fn representative(self) -> [u64; N] {
        self.0
    }
    #[inline(always)]
    fn from_representative(value: [u64; N]) -> Self {
        Self(value, PhantomData)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    /// Odd, which is all that the arithmetic needs.
    struct Top<const WORD: u64>;

    impl<const WORD: u64> Modulus<2> for Top<WORD> {
        const P: [u64; 2] = [u64::MAX, WORD];
    }

    fn products_of_the_largest_representatives<const WORD: u64>() {
        let integer = |words: [u64; 2]| (BigUint::from(words[1]) << 64) + words[0];
        let (p, limit) = (integer(Top::<WORD>::P), Wide::<Top<WORD>, 2>::LIMIT);
        for gap in 1..200 {
            let x = Wide::<Top<WORD>, 2>(words::sub(limit, [gap, 0]).0, PhantomData);
            for (terms, result) in [
                (1u8, x * x),
                (1, Residue::square_by(Portable, x)),
                (2, Residue::dot(Portable, x, x, x, x)),
            ] {
                assert!(integer(result.0) < integer(limit));
                let exact: BigUint = integer(x.0) * integer(x.0) * terms;
                assert_eq!((integer(result.0) << 128) % &p, exact % &p);
            }
        }
    }

    #[test]
    fn results_stay_below_the_limit_on_both_sides_of_each_threshold() {
        products_of_the_largest_representatives::<{ u64::MAX / 5 - 1 }>();
        products_of_the_largest_representatives::<{ u64::MAX / 5 }>();
        products_of_the_largest_representatives::<{ u64::MAX / 4 }>();
        products_of_the_largest_representatives::<{ u64::MAX / 4 + 1 }>();
        products_of_the_largest_representatives::<{ u64::MAX / 2 }>();
        products_of_the_largest_representatives::<{ u64::MAX / 2 + 1 }>();
        products_of_the_largest_representatives::<{ u64::MAX - 1 }>();
        products_of_the_largest_representatives::<{ u64::MAX }>();
    }

    #[test]
    fn equal_words_do_not_pass_for_zero() {
        assert!(!Wide::<Top<9>, 2>([5, 5], PhantomData).is_zero_residue());
    }
}
