//! The implementations of [`Arithmetic`] for prime fields, and the loop that feeds them a slice.
//!
//! | module | primes | a lane |
//! |---|---|---|
//! | `signed` | below 2³¹ | a signed 32-bit integer, reduced only where the program says |
//! | `goldilocks` | 2⁶⁴ − 2³² + 1 | a word, or two limbs with IFMA |
//! | `limbs` | all others | limbs of 52 or 29 bits in Montgomery form |
//! | `plain` | any | the element itself |

pub(crate) mod goldilocks;
pub(crate) mod limbs;
mod lockstep;
mod plain;
pub(crate) mod signed;

pub(crate) use limbs::Limbed;
pub(crate) use plain::Plain;
pub(crate) use signed::{Narrow, Reduction};

use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::Field;
use crate::simd::Target;
use lockstep::Lockstep;

/// Arithmetic that can be filled from a slice of elements of F_{q²}.
pub(crate) trait Lanes<F>: Arithmetic<F> {
    const WIDTH: usize;

    /// Takes the first `WIDTH` elements, in any order of lanes that `store` undoes.
    fn load(self, xs: &[[F; 2]]) -> [Self::Value; 2];
    fn store(self, values: [Self::Value; 2], xs: &mut [[F; 2]]);
}

/// Runs `K` on all of `xs`, compiled for `target`. `MOST` is at least the width of `lanes`.
#[inline(always)]
pub(crate) fn run<F, K, T, A, const MOST: usize, const IN_FLIGHT: usize>(
    target: T,
    lanes: A,
    xs: &mut [[F; 2]],
) where
    F: Field,
    K: Kernel<Field = F>,
    T: Target,
    A: Lanes<F>,
{
    const { assert!(A::WIDTH <= MOST && IN_FLIGHT > 0) };
    let lanes = Lockstep::<T, A, IN_FLIGHT>(lanes, target);
    let block = A::WIDTH * IN_FLIGHT;
    let blocks = move |xs: &mut [[F; 2]]| {
        target.outline(
            #[inline(always)]
            move || {
                for xs in xs.chunks_exact_mut(A::WIDTH * IN_FLIGHT) {
                    lanes.store(K::run(lanes, lanes.load(xs)), xs);
                }
            },
        );
    };
    let (whole, tail) = xs.split_at_mut(xs.len() - xs.len() % block);
    blocks(whole);
    if !tail.is_empty() {
        let mut padded = [[[F::ZERO; 2]; MOST]; IN_FLIGHT];
        let padded = &mut padded.as_flattened_mut()[..block];
        padded[..tail.len()].copy_from_slice(tail);
        blocks(padded);
        tail.copy_from_slice(&padded[..tail.len()]);
    }
}

pub(crate) fn one_by_one<F: Field, K: Kernel<Field = F>>(xs: &mut [[F; 2]]) {
    for x in xs {
        *x = F::apply::<K>(*x);
    }
}
