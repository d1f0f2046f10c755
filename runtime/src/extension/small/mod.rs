//! Extensions of a [`Small`] prime, whose coefficients are bytes.
//!
//! | module | holds |
//! |---|---|
//! | `packed` | one element in a word, where it fits |
//! | `vectors` | many elements, with a [`Column`](column::Column) for each coefficient |
//! | `trits`, `planes` | the columns of characteristic 3, with a vector unit and without |
//! | `halfwords` | those of any other |
//!
//! What neither holds is left to [`Columns`].

#[allow(dead_code, reason = "only vectors need it")]
mod column;
mod frobenius;
#[allow(dead_code, reason = "only vectors need it")]
mod halfwords;
mod packed;
mod planes;
#[allow(dead_code, reason = "only vectors need it")]
mod trits;
mod vectors;

use super::columns::Columns;
use super::{Extension, Irreducible};
use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::Residue;
use crate::lanes::{Lanes, Work};
use crate::prime::Small;
use crate::simd::{Portable, Token, dispatch};
use packed::Packed;
use planes::Planes;
use vectors::Vectors;

/// The most that a value in vectors may take of the stack. A debug build keeps hundreds of copies.
const MOST_VALUE_BYTES: usize = if cfg!(debug_assertions) { 672 } else { 2048 };

/// Generated files cut their long functions for columns of 32 bytes, and only an optimised build
/// shares enough slots to make up for larger ones.
#[allow(dead_code, reason = "only vectors need it")]
const MOST_WIDE_VALUE_BYTES: usize = if cfg!(debug_assertions) { 3 * 64 } else { MOST_VALUE_BYTES };

/// Whether one element is [`Packed`]. If not, its sums of products must fit those of [`Small`].
const fn is_packed<const P: u16, const K: usize>() -> bool {
    let fits = packed::fits(P as u64, K);
    assert!(fits || 2 * K <= Small::<P>::SUM_CAPACITY, "the degree is too high for this prime");
    fits
}

#[inline(always)]
pub(crate) fn apply<M, const P: u16, const K: usize, R>(x: [R::Field; 2]) -> [R::Field; 2]
where
    M: Irreducible<K, Prime = Small<P>>,
    R: Kernel<Field = Extension<M, K>>,
{
    if const { is_packed::<P, K>() } {
        let f = Packed::<M, P, K>::new();
        let [a, b] = R::run(f, [f.constant(x[0]), f.constant(x[1])]);
        [f.element(a), f.element(b)]
    } else {
        Portable.inline(|| R::run(Columns::scalar(Portable), [x[0].0, x[1].0])).map(Extension)
    }
}

#[inline(always)]
pub(crate) fn product<M: Irreducible<K, Prime = Small<P>>, const P: u16, const K: usize>(
    a: Extension<M, K>,
    b: Extension<M, K>,
) -> Extension<M, K> {
    if const { is_packed::<P, K>() } {
        let f = Packed::<M, P, K>::new();
        f.element(f.mul(f.constant(a), f.constant(b)))
    } else {
        Extension(Columns::<M, K, _, 1>::scalar(Portable).mul(a.0, b.0))
    }
}

#[inline(always)]
pub(crate) fn dispatch<M: Irreducible<K, Prime = Small<P>>, const P: u16, const K: usize>(
    work: impl Work<Extension<M, K>>,
) {
    if const { is_packed::<P, K>() } {
        with_short_lanes(Packed::<M, P, K>::new(), work);
    } else {
        with_short_lanes(Columns::scalar(Portable), work);
    }
}

#[inline(always)]
fn with_short_lanes<M: Irreducible<K, Prime = Small<P>>, const P: u16, const K: usize>(
    short: impl Lanes<Extension<M, K>>,
    work: impl Work<Extension<M, K>>,
) {
    #[allow(unused_macros, reason = "only vectors need it")]
    macro_rules! on {
        ($token:ident, $bytes:literal) => {
            if const { P == 3 } {
                work.on(short, Vectors::<M, K, _, $bytes>::new(trits::Trits($token)))
            } else {
                let column = halfwords::Halfwords::<_, P>($token);
                work.on(short, Vectors::<M, K, _, { $bytes / 2 }>::new(column))
            }
        };
    }
    dispatch! {
        _portable => without_vectors(short, work),
        neon if 16 * K <= MOST_VALUE_BYTES => on!(neon, 16),
        avx2 if 32 * K <= MOST_VALUE_BYTES => on!(avx2, 32),
        avx512 if 64 * K <= MOST_WIDE_VALUE_BYTES => on!(avx512, 64)
    }
}

#[inline(always)]
fn without_vectors<M: Irreducible<K, Prime = Small<P>>, const P: u16, const K: usize>(
    short: impl Lanes<Extension<M, K>>,
    work: impl Work<Extension<M, K>>,
) {
    const FEW: usize = if cfg!(debug_assertions) { 4 } else { 8 };
    const MANY: usize = if cfg!(debug_assertions) { 4 } else { 32 };
    if const { K > 64 || 2 * K > Small::<P>::SUM_CAPACITY } {
        work.on(short, short);
    } else if const { P == 3 && 16 * K <= MOST_VALUE_BYTES } {
        work.on(short, Vectors::<M, K, _, 64>::new(Planes));
    } else if const { K <= 32 } {
        work.on(short, Columns::<M, K, _, MANY>::new(Portable));
    } else {
        work.on(short, Columns::<M, K, _, FEW>::new(Portable));
    }
}
