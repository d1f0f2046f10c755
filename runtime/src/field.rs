//! What every field F_q offers, and the operators that all of them derive alike.

use crate::arithmetic::Kernel;
use crate::index::{Index, ParseError};
use crate::words;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::{Add, Mul, Neg, Sub};
use core::str::FromStr;

/// An element of a finite field F_q. Only this crate implements it.
///
/// Equality, hashing and printing see the canonical value. As text, an element Σ cᵢ·tⁱ is its
/// index Σ cᵢ·pⁱ in decimal.
pub trait Field:
    Internals
    + Eq
    + Hash
    + Debug
    + Display
    + FromStr<Err = ParseError>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
{
    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;

    /// The power by an exponent given in 64-bit words, low word first. Its time depends on the
    /// exponent, but not on `self`.
    #[must_use]
    fn pow(self, exponent: &[u64]) -> Self {
        power(Self::ONE, self, exponent)
    }

    /// The reciprocal, or `None` for zero.
    fn inverse(self) -> Option<Self> {
        let exponent = words::sub(Self::order().0, words::from_word(2)).0;
        (!self.is_zero()).then_some(self.pow(&exponent))
    }
}

/// A field of prime order. Only this crate implements it.
pub trait PrimeField: Field + Residue {}

pub trait Internals: Copy + Send + Sync + 'static {
    const BYTES: usize;

    fn order() -> Index;
    fn to_index(self) -> Index;
    fn from_index(index: Index) -> Option<Self>;
    fn write_bytes(self, bytes: &mut [u8]);
    fn read_bytes(bytes: &[u8]) -> Option<Self>;
    fn is_zero(self) -> bool;
    fn apply<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2];
    fn batch<K: Kernel<Field = Self>, const IN_FLIGHT: usize>(xs: &mut [[Self; 2]]);
}

/// What a kind of prime field defines; the rest follows from it.
pub trait Residue: Copy + Send + Sync + 'static {
    const MODULUS: &'static [u64];
    const EMPTY_SUM: Self::Sum;
    /// How many products a [`Self::Sum`] can take.
    const SUM_CAPACITY: usize = usize::MAX;

    /// As long as the modulus.
    type Words: Copy + AsRef<[u64]>;
    /// A sum of products whose reduction is put off.
    type Sum: Copy;

    /// The value below p.
    fn canonical(self) -> Self::Words;
    /// From a value below p, which has at least the modulus' number of words.
    fn from_canonical(words: &[u64]) -> Self;
    fn is_zero_residue(self) -> bool;
    fn choose_residue(condition: bool, then: Self, otherwise: Self) -> Self;
    fn sum_with(self, other: Self) -> Self;
    fn difference_with(self, other: Self) -> Self;
    fn accumulate(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum) -> Self;

    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::reduce(Self::accumulate(Self::EMPTY_SUM, self, other))
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self.product_with(self)
    }

    #[inline(always)]
    fn dot(a: Self, b: Self, c: Self, d: Self) -> Self {
        Self::reduce(Self::accumulate(Self::accumulate(Self::EMPTY_SUM, a, b), c, d))
    }
}

pub(crate) fn power<T: Copy + Mul<Output = T>>(one: T, base: T, exponent: &[u64]) -> T {
    (0..words::bit_length(exponent)).rev().fold(one, |power, bit| {
        let square = power * power;
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 { square * base } else { square }
    })
}

/// The operators that follow from `+`, `−`, `·`, `ZERO`, `ONE`, `inverse` and `Display`.
macro_rules! derived_operators {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> core::ops::Neg for $type $(where $($bounds)*)? {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self::ZERO - self
            }
        }

        /// Panics if the divisor is zero, as the division of integers does.
        impl<$($generics)*> core::ops::Div for $type $(where $($bounds)*)? {
            type Output = Self;
            fn div(self, divisor: Self) -> Self {
                core::ops::Mul::mul(self, divisor.inverse().expect("division by zero"))
            }
        }

        impl<$($generics)*> core::ops::AddAssign for $type $(where $($bounds)*)? {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl<$($generics)*> core::ops::SubAssign for $type $(where $($bounds)*)? {
            #[inline(always)]
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }

        impl<$($generics)*> core::ops::MulAssign for $type $(where $($bounds)*)? {
            #[inline(always)]
            fn mul_assign(&mut self, other: Self) {
                *self = *self * other;
            }
        }

        impl<$($generics)*> core::ops::DivAssign for $type $(where $($bounds)*)? {
            fn div_assign(&mut self, divisor: Self) {
                *self = *self / divisor;
            }
        }

        impl<$($generics)*> core::iter::Sum for $type $(where $($bounds)*)? {
            fn sum<Terms: Iterator<Item = Self>>(terms: Terms) -> Self {
                terms.fold(Self::ZERO, core::ops::Add::add)
            }
        }

        impl<$($generics)*> core::iter::Product for $type $(where $($bounds)*)? {
            fn product<Factors: Iterator<Item = Self>>(factors: Factors) -> Self {
                factors.fold(Self::ONE, core::ops::Mul::mul)
            }
        }

        impl<$($generics)*> Default for $type $(where $($bounds)*)? {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<$($generics)*> Clone for $type $(where $($bounds)*)? {
            #[inline(always)]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $type $(where $($bounds)*)? {}

        impl<$($generics)*> Eq for $type $(where $($bounds)*)? {}

        impl<$($generics)*> core::fmt::Debug for $type $(where $($bounds)*)? {
            fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, out)
            }
        }
    };
}

/// Equality, hashing and text for a [`Field`], all by the canonical value.
macro_rules! canonical_traits {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> PartialEq for $type $(where $($bounds)*)? {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                crate::field::Internals::is_zero(*self - *other)
            }
        }

        impl<$($generics)*> core::fmt::Display for $type $(where $($bounds)*)? {
            fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(&crate::field::Internals::to_index(*self), out)
            }
        }

        /// Reads an index; `-A` is the negative of the element with index A.
        impl<$($generics)*> core::str::FromStr for $type $(where $($bounds)*)? {
            type Err = crate::index::ParseError;
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                crate::field::parse(text)
            }
        }
    };
}

pub(crate) fn parse<F: Field>(text: &str) -> Result<F, ParseError> {
    let text = text.trim();
    let magnitude = |digits| F::from_index(Index::parse(digits)?).ok_or(ParseError::OutOfRange);
    match text.strip_prefix('-') {
        Some(digits) => magnitude(digits).map(F::neg),
        None => magnitude(text),
    }
}

pub(crate) use {canonical_traits, derived_operators};
