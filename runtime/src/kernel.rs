//! What generated code calls. Its users need nothing from here, but it is frozen, so that their
//! files go on compiling.
//!
//! A [`Kernel`] is one direction of an S-box, written once for any [`Arithmetic`]. The functions
//! here run it on one element, on a batch or on a state. A whole permutation is a
//! [`Rounds`](crate::Rounds) that also calls [`add_constants`], [`mix`] and [`mix_by_table`].

use crate::algebra::Algebra;
pub use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::{Field, Internals};
use crate::lanes::arrangement::{Apart, Arrangement};
use crate::lanes::batch::{self, Batch};
use crate::lanes::steps::{AddConstants, ByProgram, ByTable};
pub use crate::mix::{Integers, Mix, Symmetry};
use crate::quadratic::{Quadratic, Tower};
use crate::self_test::{self, Subject};
use crate::simd;
use core::marker::PhantomData;

/// Runs a program on one element.
#[inline(always)]
pub fn apply<K: Kernel<Field = T::Base>, T: Tower>(x: Quadratic<T>) -> Quadratic<T> {
    Quadratic(batch::one::<_, K>(x.0[0], x.0[1]).into())
}

/// Runs a program on every element, with up to `IN_FLIGHT` vectors in lockstep to hide latency.
#[inline]
pub fn batch<K: Kernel<Field = T::Base>, const IN_FLIGHT: usize, T: Tower>(
    xs: &mut [Quadratic<T>],
) {
    on_all_cores::<K, IN_FLIGHT>(simd::pairs_mut(xs));
}

/// As [`batch()`], on the elements `a[i] + b[i]·u`.
///
/// # Panics
///
/// If the slices differ in length.
#[inline]
#[track_caller]
pub fn slices<K: Kernel<Field: Field>, const IN_FLIGHT: usize>(
    a: &mut [K::Field],
    b: &mut [K::Field],
) {
    on_all_cores::<K, IN_FLIGHT>(Apart::new(a, b));
}

/// As [`slices`], for a function that takes one element at a time.
#[inline]
#[track_caller]
pub fn slices_by<T: Tower>(
    map: impl Fn(Quadratic<T>) -> Quadratic<T>,
    a: &mut [T::Base],
    b: &mut [T::Base],
) {
    Apart::new(a, b).map_each(|x| map(Quadratic(x)).0);
}

/// Without the feature `rayon`, that is this one.
#[inline]
fn on_all_cores<K: Kernel<Field: Field>, const IN_FLIGHT: usize>(
    xs: impl Arrangement<K::Field> + Send,
) {
    #[cfg(feature = "rayon")]
    {
        // A whole number of blocks on every path, and enough work to outweigh a task.
        let task = (1 << 18) / size_of::<[K::Field; 2]>().next_power_of_two().min(1 << 9);
        if xs.count() >= 2 * task {
            let half = (xs.count() / 2).next_multiple_of(task);
            let ((first, second), run) = (xs.divide_at(half), on_all_cores::<K, IN_FLIGHT>);
            rayon::join(|| run(first), || run(second));
            return;
        }
    }
    Batch::<_, K, IN_FLIGHT>::run(xs);
}

/// Tries `batch`, which runs [`batch()`] with these parameters, on inputs and their images. It takes
/// every length at which the active instruction set runs other code. The error is the number of an
/// answer that was missed, counting from 1.
#[doc(hidden)]
pub fn check_batch<K: Kernel<Field = T::Base>, const IN_FLIGHT: usize, T: Tower>(
    batch: fn(&mut [Quadratic<T>]),
    answers: &[[Quadratic<T>; 2]],
) -> Result<(), usize> {
    self_test::run::<T, K, IN_FLIGHT>(Subject::Batch(batch), answers)
}

/// As [`check_batch`], for a function that runs [`slices`].
#[doc(hidden)]
pub fn check_slices<K: Kernel<Field = T::Base>, const IN_FLIGHT: usize, T: Tower>(
    slices: fn(&mut [T::Base], &mut [T::Base]),
    answers: &[[Quadratic<T>; 2]],
) -> Result<(), usize> {
    self_test::run::<T, K, IN_FLIGHT>(Subject::Slices(slices), answers)
}

/// Runs a program on words (0, 1), (2, 3) and so on. An odd number of words fails to compile.
#[inline(always)]
pub fn layer<K: Kernel, const IN_FLIGHT: usize, A: Algebra<K::Field>, const WORDS: usize>(
    words: &mut [A; WORDS],
) {
    const { assert_even(WORDS) };
    A::run_layer::<K, IN_FLIGHT, WORDS>(words);
}

/// As [`layer`], for a function that takes one element at a time.
#[inline(always)]
pub fn layer_by<T: Tower, A: Algebra<T::Base>, const WORDS: usize>(
    map: impl Fn(Quadratic<T>) -> Quadratic<T>,
    words: &mut [A; WORDS],
) {
    const { assert_even(WORDS) };
    for pair in words.as_chunks_mut().0 {
        *pair = A::map_lanes(*pair, |x| map(Quadratic(x)).0);
    }
}

/// Adds a constant to each word. Each must come from `new` or `array` of its type.
#[inline(always)]
pub fn add_constants<F: Field, A: Algebra<F>, const WORDS: usize>(
    words: &mut [A; WORDS],
    constants: &[F; WORDS],
) {
    A::run_step(words, AddConstants(constants));
}

/// Multiplies a state by the matrix of `M`.
#[inline(always)]
pub fn mix<M: Mix<WIDTH, Field: Field>, A: Algebra<M::Field>, const WIDTH: usize>(
    words: &mut [A; WIDTH],
) {
    A::run_step(words, ByProgram::<M>(PhantomData));
}

/// Multiplies a state by the matrix that has these columns.
#[inline(always)]
pub fn mix_by_table<F: Field, A: Algebra<F>, const WIDTH: usize>(
    words: &mut [A; WIDTH],
    columns: &[[F; WIDTH]; WIDTH],
) {
    const { assert_even(WIDTH) };
    A::run_step(words, ByTable(columns));
}

/// The first `N` words.
#[inline(always)]
pub fn first_words<T, const WIDTH: usize, const N: usize>(words: &mut [T; WIDTH]) -> &mut [T; N] {
    const { assert!(N <= WIDTH) };
    words.first_chunk_mut().expect("it was checked")
}

/// Runs a part of a long program, which can then have a stack frame of its own.
#[inline(always)]
pub fn stage<T>(part: impl FnOnce() -> T) -> T {
    part()
}

const fn assert_even(words: usize) {
    assert!(words.is_multiple_of(2), "an S-box takes two words, so a layer needs an even number");
}

/// Looks an element up in a table of q² entries, where a + b·u is numbered index(a) + q·index(b).
/// The address depends on the element: this is not constant-time.
///
/// # Panics
///
/// If the table is not one of this field.
#[inline]
pub fn look_up<T: Tower>(table: &[u16], x: Quadratic<T>) -> Quadratic<T> {
    let q = T::Base::order().0[0];
    let [a, b] = x.0.map(|coordinate| coordinate.index().0[0]);
    let entry = u64::from(table[(a + q * b) as usize]);
    let element = |index| T::Base::from_index(&[index]).expect("a table entry is below q²");
    Quadratic([entry % q, entry / q].map(element))
}
