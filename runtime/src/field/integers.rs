//! From and to Rust's integers.

use super::index::Index;
use super::{Field, Residue};
use crate::words;
use core::num::TryFromIntError;

/// The little-endian integer modulo p, by Horner's rule on pieces that need no division.
#[inline]
pub(crate) fn modulo_p<F: Field + Residue>(bytes: &[u8]) -> F {
    let step = const { if F::UNREDUCED_BITS < 64 { F::UNREDUCED_BITS } else { 64 } };
    let residue = |word| F::from_canonical(&Index::new(&[word]).0);
    let piece = |start: usize| {
        let window =
            bytes[start / 8..].iter().take(9).rfold(0, |high, &byte| high << 8 | u128::from(byte));
        residue((window >> (start % 8)) as u64 & u64::MAX >> (64 - step))
    };
    let radix = residue(1 << (step - 1)).double();
    let pieces = (0..(8 * bytes.len()).div_ceil(step)).rev().map(|i| piece(i * step));
    pieces.reduce(|high, low| high * radix + low).unwrap_or(F::ZERO)
}

/// Whether every index fits an integer whose largest value is `most`.
pub(crate) const fn indices_fit<F: Field>(most: u128) -> bool {
    // An odd q is never one more than `most`.
    words::bit_length(F::MODULUS) <= 64
        && matches!((F::MODULUS[0] as u128).checked_pow(F::DEGREE as u32), Some(q) if q <= most)
}

#[inline]
pub(crate) fn narrowed<I: TryFrom<u128>>(x: impl Field) -> Result<I, TryFromIntError> {
    let index = x.to_index().map(|[low, high]| u128::from(high) << 64 | u128::from(low));
    // Only a failed conversion can make this error.
    index.and_then(|index| index.try_into().ok()).ok_or_else(|| u8::try_from(-1).unwrap_err())
}

/// `From` each integer type, as that multiple of 1. `$reduce` takes little-endian bytes.
macro_rules! from_integers {
    ([$($generics:tt)*] $bounds:tt $type:ty, $reduce:expr) => {
        crate::field::from_integers!(@each [$($generics)*] $bounds $type, $reduce; u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
    };
    (@each $generics:tt $bounds:tt $type:ty, $reduce:expr; $($unsigned:ident $signed:ident)*) => {
        $(crate::field::from_integers!(@one $generics $bounds $type, $reduce; $unsigned $signed);)*
    };
    (@one [$($generics:tt)*] [$($bounds:tt)*] $type:ty, $reduce:expr; $unsigned:ident $signed:ident) => {
        /// The integer modulo p, in constant time.
        impl<$($generics)*> From<$unsigned> for $type where $($bounds)* {
            #[inline]
            fn from(value: $unsigned) -> Self {
                $reduce(&value.to_le_bytes()[..])
            }
        }

        /// The integer modulo p, in constant time.
        impl<$($generics)*> From<$signed> for $type where $($bounds)* {
            #[inline]
            fn from(value: $signed) -> Self {
                let magnitude = Self::from(value.unsigned_abs());
                Self::select(value < 0, -magnitude, magnitude)
            }
        }
    };
}

/// `From` an element for the first integer types, and `TryFrom` for the others.
macro_rules! to_integers {
    (@roomy [$($generics:tt)*] [$($bounds:tt)*] $type:ty, $integer:ident) => {
        /// The index. Where some indices would not fit, this fails to compile.
        impl<$($generics)*> From<$type> for $integer where $($bounds)* {
            #[inline]
            fn from(x: $type) -> Self {
                const {
                    let fits = crate::field::indices_fit::<$type>(Self::MAX as u128);
                    assert!(fits, "q is too large for this integer type; use `Field::to_index`");
                }
                let [low, high, ..] = crate::field::Internals::index(x).0;
                (u128::from(high) << 64 | u128::from(low)) as Self
            }
        }
    };
    (@tight [$($generics:tt)*] [$($bounds:tt)*] $type:ty, $integer:ident) => {
        /// The index, if it fits.
        impl<$($generics)*> TryFrom<$type> for $integer where $($bounds)* {
            type Error = core::num::TryFromIntError;
            #[inline]
            fn try_from(x: $type) -> Result<Self, Self::Error> {
                crate::field::narrowed(x)
            }
        }
    };
    ($generics:tt $bounds:tt $type:ty, [$($roomy:ident)*], [$($tight:ident)*]) => {
        $(crate::field::to_integers!(@roomy $generics $bounds $type, $roomy);)*
        $(crate::field::to_integers!(@tight $generics $bounds $type, $tight);)*
    };
}

pub(crate) use {from_integers, to_integers};
