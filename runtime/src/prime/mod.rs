//! Prime fields, one file for each way to reduce.
//!
//! A kind implements [`Residue`], and `word_field!` or `prime_field!` derives the rest. A representative
//! need not be the least one: each kind states its range.

mod goldilocks;
mod mersenne;
mod montgomery16;
mod montgomery32;
mod montgomery64;
mod small;
mod wide;

pub use goldilocks::Goldilocks;
pub use mersenne::{Mersenne31, Mersenne61};
pub use montgomery16::{Montgomery8, Montgomery16};
pub use montgomery32::Montgomery32;
pub use montgomery64::Montgomery64;
pub use small::Small;
pub use wide::{Modulus, Wide};

use crate::field::index::Index;
use crate::field::{Coefficients, Residue};
use crate::words;

#[inline(always)]
fn from_index<F: Residue>(index: Index) -> Option<F> {
    if index.is_below(F::P_WORDS) { Some(F::from_canonical(&index.0)) } else { None }
}

impl<F: Residue> Coefficients for F {
    const BYTES: usize = words::bit_length(F::P_WORDS).div_ceil(8);

    #[inline(always)]
    fn write_bytes(self, bytes: &mut [u8]) {
        for (chunk, word) in bytes.chunks_mut(8).zip(self.canonical().as_ref()) {
            chunk.copy_from_slice(&word.to_le_bytes()[..chunk.len()]);
        }
    }

    #[inline(always)]
    fn read_bytes(bytes: &[u8]) -> Option<F> {
        let mut index = Index::ZERO;
        for i in 0..F::P_WORDS.len() {
            index.0[i] = words::read(bytes, i);
        }
        from_index(index)
    }

    #[inline(always)]
    fn from_shares(bytes: &[u8]) -> F {
        F::residue_of_words(
            bytes.len().div_ceil(8),
            #[inline(always)]
            |i| words::read(bytes, i),
        )
    }

    #[cfg(feature = "rand")]
    fn sample(fill: &mut dyn FnMut(&mut [u8])) -> F {
        use crate::field::SPARE_RANDOM_BYTES;
        let bytes =
            &mut [0; size_of::<Index>() + SPARE_RANDOM_BYTES][..F::BYTES + SPARE_RANDOM_BYTES];
        fill(bytes);
        F::from_shares(bytes)
    }
}

/// Makes a prime field of a [`Residue`] that has two `const fn`s: `new` of a `$literal`, and `constant`
/// of a `u128`.
macro_rules! prime_field {
    ([$($generics:tt)*] [$($bounds:tt)*] $type:ty, $literal:ty) => {
        impl<$($generics)*> $type where $($bounds)* {
            /// [`new`](Self::new) for each entry.
            #[must_use]
            pub const fn array<const K: usize>(values: [$literal; K]) -> [Self; K] {
                let mut array = [<Self as crate::field::Field>::ZERO; K];
                let mut i = 0;
                while i < K {
                    array[i] = Self::new(values[i]);
                    i += 1;
                }
                array
            }
        }

        impl<$($generics)*> crate::field::Field for $type where $($bounds)* {
            const ZERO: Self = Self::constant(0);
            const ONE: Self = Self::constant(1);
            const MODULUS: &'static [u64] = Self::P_WORDS;
            const DEGREE: usize = 1;

            #[inline(always)]
            fn select(condition: bool, then: Self, otherwise: Self) -> Self {
                Self::choose_residue(crate::choice::Mask::of(condition), then, otherwise)
            }
        }

        impl<$($generics)*> crate::field::PrimeField for $type where $($bounds)* {}

        impl<$($generics)*> crate::field::SealedPrime for $type where $($bounds)* {
            const TWO_TO_THE_31: Self = Self::constant(1 << 31);
            const TWO_TO_THE_63: Self = Self::constant(1 << 63);
            const TWO_TO_THE_127: Self = Self::constant(1 << 127);
        }

        impl<$($generics)*> crate::field::Internals for $type where $($bounds)* {
            #[inline]
            fn order() -> crate::field::index::Index {
                crate::field::index::Index::new(Self::P_WORDS)
            }
            #[inline(always)]
            fn index(self) -> crate::field::index::Index {
                crate::field::index::Index::new(&self.canonical())
            }
            #[inline(always)]
            fn of_index(index: crate::field::index::Index) -> Option<Self> {
                super::from_index(index)
            }
            #[inline]
            fn modulo_p(bytes: &[u8]) -> Self {
                crate::field::Coefficients::from_shares(bytes)
            }
            #[inline(always)]
            fn multiple_of_one(n: impl crate::field::Integer) -> Self {
                n.residue()
            }
            #[inline(always)]
            fn is_zero(self) -> bool {
                self.is_zero_residue()
            }
            #[inline(always)]
            fn apply<K: crate::arithmetic::Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
                Self::apply_kernel::<K>(x)
            }
            #[inline(always)]
            fn dispatch(work: impl crate::lanes::Work<Self>) {
                Self::dispatch_lanes(work);
            }
            #[inline(always)]
            fn product_on(token: impl crate::simd::Token, a: Self, b: Self) -> Self {
                Self::product_by(token, a, b)
            }
        }

        crate::operators::operators! {
            [$($generics)*] [$($bounds)*] Self;
            #[inline(always)] Add::add(a: $type, b: Self) = a.sum_with(b);
            #[inline(always)] Sub::sub(a: $type, b: Self) = a.difference_with(b);
            #[inline(always)] Mul::mul(a: $type, b: Self) = a.product_with(b);
        }

        impl<$($generics)*> core::hash::Hash for $type where $($bounds)* {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.canonical().hash(state);
            }
        }

        crate::field::derived_traits!([$($generics)*] [$($bounds)*] $type);
    };
}

/// `prime_field!` for a prime of one word, with its [`Root`](crate::Root) towers. The two lists
/// are the integer types that hold every element, and those that hold only some.
macro_rules! word_field {
    ([$($generics:tt)*] $type:ty, $roomy:tt, $tight:tt) => {
        impl<$($generics)*> $type {
            const fn constant(value: u128) -> Self {
                Self::new((value % Self::P_WORDS[0] as u128) as u64)
            }
        }

        super::prime_field!([$($generics)*] [] $type, u64);
        crate::field::to_integers!([$($generics)*] [] $type, $roomy, $tight);

        impl<const D: u64, $($generics)*> crate::quadratic::Tower for crate::quadratic::Root<$type, D> {
            type Base = $type;
            const NONRESIDUE: $type = <$type>::new(D);
        }
    };
}

use {prime_field, word_field};
