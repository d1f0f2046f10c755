//! What every field F_q offers.

mod derived;
pub(crate) mod index;
mod integers;
pub(crate) mod text;

pub(crate) use derived::derived_traits;
pub(crate) use integers::{from_integers, indices_fit, modulo_p, narrowed, to_integers};

use crate::algebra::Algebra;
use crate::arithmetic::Kernel;
use crate::choice::Mask;
use crate::lanes::Work;
use crate::simd::Target;
use crate::words::{self, Multiplier};
use core::fmt::{Binary, Debug, Display, LowerHex, Octal, UpperHex};
use core::hash::Hash;
use core::ops::Mul;
use core::str::FromStr;
use index::{Index, ParseError};

/// An element of a finite field F_q. Only this crate implements it.
///
/// Equality, hashing and printing see the canonical value. As text, an element Σ cᵢ·tⁱ is its
/// *index* Σ cᵢ·pⁱ, which for a prime q is its least residue.
///
/// `From` an integer n is n times 1, that is n modulo p. An integer `From` an element is the index.
/// For a prime power the second does not undo the first: [`from_index`](Self::from_index) does.
pub trait Field:
    Internals
    + Algebra<Self>
    + Default
    + Eq
    + Hash
    + Debug
    + Display
    + LowerHex
    + UpperHex
    + Octal
    + Binary
    + FromStr<Err = ParseError>
    + From<u64>
{
    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;
    /// The prime p, low word first.
    const MODULUS: &'static [u64];
    /// The k of q = p^k.
    const DEGREE: usize;
    /// The fewest bytes that [`from_uniform_bytes`](Self::from_uniform_bytes) takes: for each
    /// coefficient, 16 more than p has.
    const UNIFORM_BYTES: usize = Self::BYTES + Self::DEGREE * SPARE_RANDOM_BYTES;

    /// `then` if `condition` holds, else `otherwise`, in constant time.
    #[must_use]
    fn select(condition: bool, then: Self, otherwise: Self) -> Self;

    /// The element with this index, given low word first, or `None` if that is q or more.
    fn from_index(index: &[u64]) -> Option<Self> {
        Self::of_index(Index(words::resized(index)?))
    }

    /// The index, low word first, or `None` if it needs more than `WORDS` words.
    fn to_index<const WORDS: usize>(self) -> Option<[u64; WORDS]> {
        words::resized(&self.index().0)
    }

    /// A uniform element from uniform bytes, such as a hash's output, in constant time. Fewer than
    /// [`UNIFORM_BYTES`](Self::UNIFORM_BYTES) fail to compile.
    ///
    /// Each coefficient, from the lowest, is the next ⌊`BYTES`/k⌋ bytes as a little-endian integer
    /// modulo p. Its distance from uniform is below 2⁻¹²⁸.
    fn from_uniform_bytes<const BYTES: usize>(bytes: &[u8; BYTES]) -> Self {
        const { assert!(BYTES >= Self::UNIFORM_BYTES, "too few bytes to be uniform in this field") };
        Self::from_shares(bytes)
    }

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

/// What a coefficient takes beyond its own length, to be uniform.
pub(crate) const SPARE_RANDOM_BYTES: usize = 16;

/// A field of prime order. Only this crate implements it.
pub trait PrimeField: Field + Residue {}

/// A vector over F_p, as F_q and F_{q²} both are.
pub trait Coefficients: Copy {
    const BYTES: usize;

    fn write_bytes(self, bytes: &mut [u8]);
    fn read_bytes(bytes: &[u8]) -> Option<Self>;
    /// Each coefficient is an equal share of the bytes, modulo p.
    fn from_shares(bytes: &[u8]) -> Self;
    /// A uniform one, given a source of uniform bytes.
    #[cfg(feature = "rand")]
    fn sample(fill: &mut dyn FnMut(&mut [u8])) -> Self;
}

pub trait Internals: Coefficients + Send + Sync + 'static {
    fn order() -> Index;
    fn index(self) -> Index;
    fn of_index(index: Index) -> Option<Self>;
    /// The little-endian integer, as a multiple of 1.
    fn modulo_p(bytes: &[u8]) -> Self;
    fn is_zero(self) -> bool;
    fn apply<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2];
    fn dispatch(work: impl Work<Self>);
    /// The product, on a multiplier that was chosen before.
    fn product_on(target: impl Target, a: Self, b: Self) -> Self;
}

/// What a kind of prime field defines; the rest follows from it.
pub trait Residue: Copy + Send + Sync + 'static {
    const P_WORDS: &'static [u64];
    /// `from_canonical` also takes any value of this many bits.
    const UNREDUCED_BITS: usize = words::bit_length(Self::P_WORDS) - 1;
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
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self;
    fn sum_with(self, other: Self) -> Self;
    fn difference_with(self, other: Self) -> Self;
    fn accumulate(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum) -> Self;

    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::reduce(Self::accumulate(Self::EMPTY_SUM, self, other))
    }

    #[inline(always)]
    fn product_by(_: impl Multiplier, a: Self, b: Self) -> Self {
        a.product_with(b)
    }

    #[inline(always)]
    fn square_by<B: Multiplier>(multiplier: B, a: Self) -> Self {
        Self::product_by(multiplier, a, a)
    }

    #[inline(always)]
    fn accumulate_by(_: impl Multiplier, sum: Self::Sum, a: Self, b: Self) -> Self::Sum {
        Self::accumulate(sum, a, b)
    }

    #[inline(always)]
    fn dot(_: impl Multiplier, a: Self, b: Self, c: Self, d: Self) -> Self {
        Self::reduce(Self::accumulate(Self::accumulate(Self::EMPTY_SUM, a, b), c, d))
    }
}

pub(crate) fn power<T: Copy + Mul<Output = T>>(one: T, base: T, exponent: &[u64]) -> T {
    (0..words::bit_length(exponent)).rev().fold(one, |power, bit| {
        let square = power * power;
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 { square * base } else { square }
    })
}
