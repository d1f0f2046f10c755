//! The lanes for 2⁶⁴ − 2³² + 1, and the choice among them. `prime/goldilocks.rs` has the reduction.

use super::goldilocks_halves::Halves;
use super::integers::Scalars;
pub(crate) use super::short_factors::{EPSILON, GoldilocksWord, P, SUM_BIAS};
use super::short_factors::{ShortFactors, ShortOperands};
use super::{Lanes, Plain, Work};
use crate::arithmetic::Kernel;
use crate::choice::sub_or_wrap;
use crate::mix::Mix;
use crate::simd::{Portable, Token, dispatch};
use crate::unrolled::unrolled_words;
use core::marker::PhantomData;

impl<F: GoldilocksWord, T: Token> ShortOperands<F> for Plain<T> {
    #[inline(always)]
    fn times(self, a: F, factor: u32) -> F {
        F::from_short_sum(u128::from(a.word()) * u128::from(factor))
    }
    #[inline(always)]
    fn plus_word(self, a: F, c: u64) -> F {
        F::from_canonical(&[sub_or_wrap(a.word(), P - c, P)])
    }
    #[inline(always)]
    fn unreduced_mix<M: Mix<WIDTH>, const WIDTH: usize>(self, words: &mut [F; WIDTH]) {
        let mut x = [0; WIDTH];
        unrolled_words!(i < WIDTH => x[i] = words[i].word().into());
        let sums = M::sums(Scalars::<u128>(PhantomData), x);
        unrolled_words!(i < WIDTH => words[i] = F::from_short_sum(sums[i].wrapping_add(SUM_BIAS)));
    }
}

#[inline(always)]
fn scalars<T>(token: T) -> ShortFactors<Plain<T>> {
    ShortFactors(Plain(token))
}

#[inline(always)]
#[allow(dead_code, reason = "only vectors need it")]
fn vectors<S>(token: S) -> ShortFactors<Halves<S>> {
    ShortFactors(Halves(token))
}

#[inline(always)]
pub(crate) fn apply<F: GoldilocksWord, K: Kernel<Field = F>>([a, b]: [F; 2]) -> [F; 2] {
    let lane = scalars(Portable);
    let [a, b] = K::run(lane, [lane.broadcast(a), lane.broadcast(b)]);
    [ShortFactors::<Plain<Portable>>::compact(a), ShortFactors::<Plain<Portable>>::compact(b)]
}

#[inline(always)]
pub(crate) fn dispatch<F: GoldilocksWord>(work: impl Work<F>) {
    // A product in a vector has twice the latency of a scalar one, except in WebAssembly, whose
    // scalars have no wide product either.
    dispatch! {
        portable => work.on(scalars(portable), scalars(portable)),
        simd128 => work.on(vectors(simd128), vectors(simd128)),
        avx2 => work.on(scalars(Portable), vectors(avx2)),
        avx512 => work.on(scalars(Portable), vectors(avx512)),
        ifma => work.on(scalars(Portable), super::x86::TwoLimbs(ifma))
    }
}
