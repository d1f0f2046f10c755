//! The functions that run a program on vectors, each compiled for the instruction set of its lanes.
//! `batch` chooses among them.

use super::arrangement::Arrangement;
use super::by_calls::{self, ByCalls};
use super::{Lanes, Lockstep};
use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::Field;
use crate::simd::Token;

/// Whether `K` runs [`ByCalls`] on so many vectors.
pub(super) const fn is_called<K: Kernel<Field: Field>, A: Lanes<K::Field>>(vectors: usize) -> bool {
    K::IS_CHAIN && vectors > A::MOST_INLINED
}

#[inline(always)]
pub(super) fn whole_blocks<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    mut xs: impl Arrangement<F>,
) {
    lanes.token().outline(
        #[inline(always)]
        move || {
            // Counting from the start of the slice would leave checks of bounds in the loop.
            while xs.count() >= N * A::WIDTH {
                let images = K::run(Lockstep::<A, N>(lanes), xs.load(lanes, 0));
                xs.store(lanes, 0, images);
                xs = xs.divide_at(N * A::WIDTH).1;
            }
        },
    );
}

/// There is one more turn than there are blocks. The last is given the last block again, and what
/// the first stores is overwritten.
#[inline(always)]
pub(super) fn relayed_blocks<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    mut xs: impl Arrangement<F>,
) {
    lanes.token().outline(
        #[inline(always)]
        move || {
            let length = N * A::WIDTH;
            let (last, mut held) = (xs.count() - length, [[lanes.broadcast(F::ZERO); N]; 3]);
            let mut start = 0;
            while start <= xs.count() {
                let [a, b] = xs.load(lanes, start.min(last));
                let [a, b, rest @ ..] =
                    turn::<F, K, A, N>(lanes, [a, b, held[0], held[1], held[2]]);
                held = rest;
                xs.store(lanes, start.saturating_sub(length), [a, b]);
                start += length;
            }
        },
    );
}

#[inline(always)]
fn turn<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    values: [[A::Value; N]; 5],
) -> [[A::Value; N]; 5] {
    if const { is_called::<K, A>(N) } {
        let (f, [a, b, c, d, e]) = (ByCalls::<A, N>(lanes), values);
        let compact = [f.compact(a), f.compact(b), f.compact(c), f.compact(d), f.compact(e)];
        let [a, b, c, d, e] = &K::relay(f, compact);
        [f.expand(a), f.expand(b), f.expand(c), f.expand(d), f.expand(e)]
    } else {
        K::relay(Lockstep::<A, N, true>(lanes), values)
    }
}

/// Its last vector may be partly filled. A loop that allowed for that would be slower.
#[inline(always)]
pub(super) fn last_block<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    xs: &mut [[F; 2]],
) {
    lanes.token().outline(
        #[inline(always)]
        move || block::<F, K, A, N>(lanes, xs),
    );
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn block<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    xs: &mut [[F; 2]],
) {
    let lanes = Lockstep::<A, N>(lanes);
    lanes.store(K::run(lanes, lanes.load(xs)), xs);
}

/// As [`last_block`], by calls.
#[inline(always)]
pub(super) fn called_block<F: Field, K: Kernel<Field = F>, A: Lanes<F>, const N: usize>(
    lanes: A,
    xs: &mut [[F; 2]],
) {
    lanes.token().outline(
        #[inline(always)]
        move || {
            let f = ByCalls::<A, N>(lanes);
            let (mut a, mut b) = (f.constant(F::ZERO), f.constant(F::ZERO));
            by_calls::load(lanes, xs, [&mut a, &mut b]);
            let [a, b] = &K::run(f, [a, b]);
            by_calls::store(lanes, [a, b], xs);
        },
    );
}
