//! What generated code calls. Its users need nothing from here.

pub use crate::arithmetic::{Arithmetic, Kernel};
use crate::field::{Field, Internals};
use crate::index::Index;
use crate::quadratic::{Quadratic, Tower};
use crate::{lanes, simd};

/// Runs a program on one element.
#[inline(always)]
pub fn apply<K: Kernel<Field = T::Base>, T: Tower>(x: Quadratic<T>) -> Quadratic<T> {
    Quadratic(lanes::one::<_, K>(x.0[0], x.0[1]).into())
}

/// Runs a program on every element, with `IN_FLIGHT` vectors in lockstep to hide latency.
#[inline]
pub fn batch<K: Kernel<Field = T::Base>, const IN_FLIGHT: usize, T: Tower>(
    xs: &mut [Quadratic<T>],
) {
    let xs = simd::coordinates(xs);
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        // A whole number of blocks on every path, and enough work to outweigh a task.
        let task = (1 << 18) / size_of::<[T::Base; 2]>().next_power_of_two().min(1 << 9);
        if xs.len() >= 2 * task {
            return xs.par_chunks_mut(task).for_each(T::Base::batch::<K, IN_FLIGHT>);
        }
    }
    T::Base::batch::<K, IN_FLIGHT>(xs);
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
    let [a, b] = x.0.map(|coordinate| coordinate.to_index().0[0]);
    let entry = u64::from(table[(a + q * b) as usize]);
    Quadratic([entry % q, entry / q].map(small_element))
}

#[inline]
fn small_element<F: Field>(index: u64) -> F {
    F::from_index(Index::new(&[index])).expect("a table entry is below q²")
}
