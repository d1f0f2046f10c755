//! Extension fields F_p[t]/(f) over any kind of prime field. An element is its coefficients, and its
//! arithmetic is that of `columns` on one lane. Those of a `small` prime have faster ways.

pub(crate) mod columns;
pub(crate) mod small;

use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::Residue;
use crate::field::index::{self, Index};
use crate::field::{
    Coefficients, Field, Integer, Internals, PrimeField, derived_traits, to_integers,
};
use crate::lanes::Work;
use crate::operators::operators;
use crate::simd::{Portable, Token, dispatch};
use crate::words;
use columns::Columns;
use core::hash::{Hash, Hasher};

/// Names a monic irreducible polynomial f of degree `K` over a prime field.
pub trait Irreducible<const K: usize>: 'static {
    /// F_p.
    type Prime: PrimeField;
    /// The non-zero terms (i, c) of t^K = Σ c·tⁱ.
    const TAIL: &'static [(usize, Self::Prime)];
    /// Row i holds the coefficients of t^(i·p). Only programs that use the Frobenius map need it.
    const FROBENIUS: &'static [[Self::Prime; K]] = &[];
}

/// F_q for q = p^`K`: an element is a polynomial in t of degree below `K`.
#[repr(transparent)]
pub struct Extension<M: Irreducible<K>, const K: usize>(
    /// A column of one lane for each coefficient, so that scalars and batches share their code.
    [[M::Prime; 1]; K],
);

impl<M: Irreducible<K>, const K: usize> Extension<M, K> {
    /// Only then does the choice of a scalar multiplier matter.
    #[allow(dead_code, reason = "some processors have no choice")]
    const IS_OVER_WIDE: bool = size_of::<M::Prime>() > 8;

    const ORDER: Index = {
        let (mut order, mut degree, p) = (Index::new(&[1]), 0, M::Prime::MODULUS);
        while degree < K {
            let fewest_bits = words::bit_length(&order.0) + words::bit_length(p) - 1;
            order = order.push_digit(p, &[], index::WORDS);
            assert!(words::bit_length(&order.0) >= fewest_bits, "q must be below 2^1024");
            degree += 1;
        }
        order
    };
    const INDEX_WORDS: usize = words::bit_length(&Self::ORDER.0).div_ceil(64);

    /// From the coefficients, low degree first.
    #[must_use]
    pub const fn new(coefficients: [M::Prime; K]) -> Self {
        let mut columns = [[M::Prime::ZERO]; K];
        let mut i = 0;
        while i < K {
            columns[i] = [coefficients[i]];
            i += 1;
        }
        Self(columns)
    }

    /// The coefficients, low degree first.
    pub fn coefficients(self) -> [M::Prime; K] {
        self.0.map(|[coefficient]| coefficient)
    }

    /// One long division, by a power of p, gives a group of digits.
    #[inline(always)]
    fn from_short_digits(mut index: Index) -> Self {
        let (mut element, p) = (Self::ZERO, M::Prime::MODULUS[0] as u32);
        let per_group = u32::MAX.ilog(p);
        for digits in element.0.chunks_mut(per_group as usize) {
            let mut group = index.divide(p.pow(per_group), Self::INDEX_WORDS);
            for [digit] in digits {
                (*digit, group) = (M::Prime::from_canonical(&[(group % p).into()]), group / p);
            }
        }
        element
    }

    /// The lowest digit is the index modulo p, and what is left is a multiple of p.
    #[inline(always)]
    fn from_long_digits(mut index: Index) -> Self {
        let (mut element, p) = (Self::ZERO, M::Prime::MODULUS);
        for [digit] in &mut element.0 {
            *digit = M::Prime::residue_of_words(Self::INDEX_WORDS, |i| index.0[i]);
            index = index.pop_digit(p, digit.canonical().as_ref(), Self::INDEX_WORDS);
        }
        element
    }

    #[inline(always)]
    const fn from_prime(c: M::Prime) -> Self {
        let mut columns = [[M::Prime::ZERO]; K];
        columns[0] = [c];
        Self(columns)
    }
}

impl<M: Irreducible<K>, const K: usize> Field for Extension<M, K> {
    const ZERO: Self = Self([[M::Prime::ZERO]; K]);
    const ONE: Self = Self::from_prime(M::Prime::ONE);
    const MODULUS: &'static [u64] = M::Prime::MODULUS;
    const DEGREE: usize = K;

    #[inline]
    fn select(condition: bool, then: Self, otherwise: Self) -> Self {
        let mask = crate::choice::Mask::of(condition);
        Self(core::array::from_fn(|i| {
            [M::Prime::choose_residue(mask, then.0[i][0], otherwise.0[i][0])]
        }))
    }
}

impl<M: Irreducible<K>, const K: usize> Coefficients for Extension<M, K> {
    const BYTES: usize = K * M::Prime::BYTES;

    #[inline]
    fn write_bytes(self, bytes: &mut [u8]) {
        for ([coefficient], bytes) in self.0.iter().zip(bytes.chunks_mut(M::Prime::BYTES)) {
            coefficient.write_bytes(bytes);
        }
    }

    #[inline]
    fn read_bytes(bytes: &[u8]) -> Option<Self> {
        let mut element = Self::ZERO;
        for (column, bytes) in element.0.iter_mut().zip(bytes.chunks(M::Prime::BYTES)) {
            *column = [M::Prime::read_bytes(bytes)?];
        }
        Some(element)
    }

    #[inline(always)]
    fn from_shares(bytes: &[u8]) -> Self {
        let (mut element, share) = (Self::ZERO, bytes.len() / K);
        for (i, [coefficient]) in element.0.iter_mut().enumerate() {
            *coefficient = M::Prime::from_shares(&bytes[i * share..][..share]);
        }
        element
    }

    #[cfg(feature = "rand")]
    fn sample(fill: &mut dyn FnMut(&mut [u8])) -> Self {
        Self(core::array::from_fn(|_| [M::Prime::sample(fill)]))
    }
}

impl<M: Irreducible<K>, const K: usize> Internals for Extension<M, K> {
    #[inline]
    fn order() -> Index {
        Self::ORDER
    }

    #[inline]
    fn index(self) -> Index {
        let mut index = Index::ZERO;
        for [digit] in self.0.iter().rev() {
            index =
                index.push_digit(M::Prime::MODULUS, digit.canonical().as_ref(), Self::INDEX_WORDS);
        }
        index
    }

    #[inline]
    fn of_index(index: Index) -> Option<Self> {
        if !index.is_below(&Self::ORDER.0[..Self::INDEX_WORDS]) {
            return None;
        }
        if const { words::bit_length(M::Prime::MODULUS) <= 16 } {
            Some(Self::from_short_digits(index))
        } else {
            Some(Self::from_long_digits(index))
        }
    }

    #[inline]
    fn modulo_p(bytes: &[u8]) -> Self {
        Self::from_prime(M::Prime::modulo_p(bytes))
    }

    #[inline(always)]
    fn multiple_of_one(n: impl Integer) -> Self {
        Self::from_prime(n.residue())
    }

    fn is_zero(self) -> bool {
        columns::is_zero(&self.0, 0)
    }

    #[inline(always)]
    fn apply<R: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
        M::Prime::apply_in_extension::<M, K, R>(x)
    }

    #[inline(always)]
    fn dispatch(work: impl Work<Self>) {
        M::Prime::dispatch_extension::<M, K>(work);
    }

    #[inline]
    fn product_on(token: impl Token, a: Self, b: Self) -> Self {
        M::Prime::product_in_extension(token, a, b)
    }
}

operators! {
    [M: Irreducible<K>, const K: usize] [] Self;
    Add::add(a: Extension<M, K>, b: Self) = Self(Columns::<M, K, _, 1>::scalar(Portable).add(a.0, b.0));
    Sub::sub(a: Extension<M, K>, b: Self) = Self(Columns::<M, K, _, 1>::scalar(Portable).sub(a.0, b.0));
    Mul::mul(a: Extension<M, K>, b: Self) = dispatch! {
        portable => Self::product_on(portable, a, b),
        avx2 if Self::IS_OVER_WIDE => Self::product_on(avx2, a, b)
    };
}

impl<M: Irreducible<K>, const K: usize> Hash for Extension<M, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

derived_traits!([M: Irreducible<K>, const K: usize] [] Extension<M, K>);
to_integers!([M: Irreducible<K>, const K: usize] [] Extension<M, K>, [u32 u64 u128], []);
