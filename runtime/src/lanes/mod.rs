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

const MOST_ONE_BY_ONE: usize = 2;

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
    let tail = blocks::<F, K, T, A, IN_FLIGHT>(target, lanes, xs);
    // A short tail takes less time without the padding that a whole block would need.
    if tail.len() <= MOST_ONE_BY_ONE {
        one_by_one::<F, K>(tail);
    } else if IN_FLIGHT > 1 && tail.len() <= A::WIDTH * (IN_FLIGHT / 3) {
        padded::<F, K, T, A, MOST, 1>(target, lanes, tail);
    } else {
        padded::<F, K, T, A, MOST, IN_FLIGHT>(target, lanes, tail);
    }
}

/// Runs the whole blocks of `IN_FLIGHT` vectors, and returns the rest.
#[inline(always)]
fn blocks<F, K: Kernel<Field = F>, T: Target, A: Lanes<F>, const IN_FLIGHT: usize>(
    target: T,
    lanes: A,
    xs: &mut [[F; 2]],
) -> &mut [[F; 2]] {
    let lanes = Lockstep::<T, A, IN_FLIGHT>(lanes, target);
    let (whole, tail) = xs.split_at_mut(xs.len() - xs.len() % (A::WIDTH * IN_FLIGHT));
    target.outline(
        #[inline(always)]
        move || {
            for xs in whole.chunks_exact_mut(A::WIDTH * IN_FLIGHT) {
                lanes.store(K::run(lanes, lanes.load(xs)), xs);
            }
        },
    );
    tail
}

fn padded<F: Field, K, T: Target, A: Lanes<F>, const MOST: usize, const IN_FLIGHT: usize>(
    target: T,
    lanes: A,
    xs: &mut [[F; 2]],
) where
    K: Kernel<Field = F>,
{
    let mut block = [[[F::ZERO; 2]; MOST]; IN_FLIGHT];
    let block = &mut block.as_flattened_mut()[..A::WIDTH * IN_FLIGHT];
    for xs in xs.chunks_mut(block.len()) {
        block[..xs.len()].copy_from_slice(xs);
        blocks::<F, K, T, A, IN_FLIGHT>(target, lanes, block);
        xs.copy_from_slice(&block[..xs.len()]);
    }
}

/// Runs `K` on one element.
///
/// Inlined into a caller's loop, a chain of products can keep LLVM's loop analysis busy for hours.
/// A pair of words goes in registers, where an array would go through memory.
#[inline(never)]
pub(crate) fn one<F: Field, K: Kernel<Field = F>>(a: F, b: F) -> (F, F) {
    F::apply::<K>([a, b]).into()
}

pub(crate) fn one_by_one<F: Field, K: Kernel<Field = F>>(xs: &mut [[F; 2]]) {
    for x in xs {
        *x = one::<F, K>(x[0], x[1]).into();
    }
}
