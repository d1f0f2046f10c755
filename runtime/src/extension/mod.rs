//! Extension fields F_p[t]/(f) over any kind of prime field.

mod columns;

use crate::arithmetic::Kernel;
use crate::field::{Field, Internals, PrimeField, Residue, canonical_traits, derived_operators};
use crate::index::Index;
use columns::Columns;
use core::hash::{Hash, Hasher};
use core::ops::{Add, Mul, Sub};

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
pub struct Extension<M: Irreducible<K>, const K: usize>(
    /// A column of one lane for each coefficient, so that scalars and batches share their code.
    [[M::Prime; 1]; K],
);

impl<M: Irreducible<K>, const K: usize> Extension<M, K> {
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
}

impl<M: Irreducible<K>, const K: usize> Field for Extension<M, K> {
    const ZERO: Self = Self([[M::Prime::ZERO]; K]);
    const ONE: Self = {
        let mut one = Self::ZERO;
        one.0[0] = [M::Prime::ONE];
        one
    };
}

impl<M: Irreducible<K>, const K: usize> Internals for Extension<M, K> {
    const BYTES: usize = K * M::Prime::BYTES;

    fn order() -> Index {
        let power = |order: Index, _| order.push_digit(M::Prime::MODULUS, &[]);
        (0..K).try_fold(Index::new(&[1]), power).expect("q is below 2^1024")
    }

    fn to_index(self) -> Index {
        let push = |index: Index, [digit]: &[M::Prime; 1]| {
            index.push_digit(M::Prime::MODULUS, digit.canonical().as_ref())
        };
        self.0.iter().rev().try_fold(Index::ZERO, push).expect("q is below 2^1024")
    }

    fn from_index(mut index: Index) -> Option<Self> {
        let digit = |_| [M::Prime::from_canonical(&index.pop_digit(M::Prime::MODULUS).0)];
        let element = Self(core::array::from_fn(digit));
        (index == Index::ZERO).then_some(element)
    }

    fn write_bytes(self, bytes: &mut [u8]) {
        for ([coefficient], bytes) in self.0.iter().zip(bytes.chunks_mut(M::Prime::BYTES)) {
            coefficient.write_bytes(bytes);
        }
    }

    fn read_bytes(bytes: &[u8]) -> Option<Self> {
        let mut element = Self::ZERO;
        for (column, bytes) in element.0.iter_mut().zip(bytes.chunks(M::Prime::BYTES)) {
            *column = [M::Prime::read_bytes(bytes)?];
        }
        Some(element)
    }

    fn is_zero(self) -> bool {
        columns::is_zero(&self.0, 0)
    }

    #[inline(always)]
    fn apply<R: Kernel<Field = Self>>([a, b]: [Self; 2]) -> [Self; 2] {
        R::run(Columns::<M, K, _, 1>::SCALAR, [a.0, b.0]).map(Self)
    }

    fn batch<R: Kernel<Field = Self>, const IN_FLIGHT: usize>(xs: &mut [[Self; 2]]) {
        columns::batch::<M, K, R>(xs);
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl<M: Irreducible<K>, const K: usize> $trait for Extension<M, K> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                let scalar = Columns::<M, K, _, 1>::SCALAR;
                Self(crate::arithmetic::Arithmetic::$method(scalar, self.0, other.0))
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl<M: Irreducible<K>, const K: usize> Hash for Extension<M, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

derived_operators!([M: Irreducible<K>, const K: usize] Extension<M, K>);
canonical_traits!([M: Irreducible<K>, const K: usize] Extension<M, K>);
