//! What a kind of prime field defines. The rest of [`Field`](crate::Field) follows from it.

use super::PrimeField;
use crate::arithmetic::Kernel;
use crate::choice::Mask;
use crate::extension::{Extension, Irreducible, columns};
use crate::lanes::{Plain, Work};
use crate::simd::{Multiplier, Portable, Token};
use crate::words;

pub trait Residue: Copy + Send + Sync + 'static {
    const P_WORDS: &'static [u64];
    /// `from_canonical` also takes any value of this many bits. Only released programs read it.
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
    fn residue_of_u64(value: u64) -> Self;
    fn residue_of_u128(value: u128) -> Self;
    fn is_zero_residue(self) -> bool;
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self;
    fn sum_with(self, other: Self) -> Self;
    fn difference_with(self, other: Self) -> Self;
    fn accumulate(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum) -> Self;

    /// Runs a program on one element. A kind whose programs are signed needs its own.
    #[inline(always)]
    fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2]
    where
        Self: PrimeField,
    {
        K::run(Plain(Portable), x)
    }

    /// Picks the lanes for the active instruction set. By default there are no vectors.
    #[inline(always)]
    fn dispatch_lanes(work: impl Work<Self>)
    where
        Self: PrimeField,
    {
        work.on(Plain(Portable), Plain(Portable));
    }

    /// This and the next two are the arithmetic of the prime's extensions.
    #[inline(always)]
    fn apply_in_extension<M, const K: usize, R>(x: [R::Field; 2]) -> [R::Field; 2]
    where
        M: Irreducible<K, Prime = Self>,
        R: Kernel<Field = Extension<M, K>>,
    {
        columns::apply::<M, K, R>(x)
    }

    #[inline(always)]
    fn dispatch_extension<M: Irreducible<K, Prime = Self>, const K: usize>(
        work: impl Work<Extension<M, K>>,
    ) {
        columns::dispatch(work);
    }

    #[inline(always)]
    fn product_in_extension<M: Irreducible<K, Prime = Self>, const K: usize>(
        token: impl Token,
        a: Extension<M, K>,
        b: Extension<M, K>,
    ) -> Extension<M, K> {
        columns::product(token, a, b)
    }

    #[inline(always)]
    fn residue_of_u32(value: u32) -> Self {
        Self::residue_of_u64(value.into())
    }

    /// Of the number whose `length` words are `word(0)`, `word(1)` and so on, by Horner's rule. A
    /// prime of several words needs its own.
    #[inline(always)]
    fn residue_of_words(length: usize, word: impl Fn(usize) -> u64) -> Self {
        if length < 2 {
            return Self::residue_of_u64(if length == 0 { 0 } else { word(0) });
        }
        let mut residue = Self::residue_of_u128(words::join(word(length - 2), word(length - 1)));
        for i in (0..length - 2).rev() {
            residue = Self::residue_of_u128(words::join(word(i), residue.canonical().as_ref()[0]));
        }
        residue
    }

    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        Self::reduce(Self::accumulate(Self::EMPTY_SUM, self, other))
    }

    /// This and those below take the multiplier from a caller that has chosen it once. Only a prime
    /// of several words has a use for it.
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
