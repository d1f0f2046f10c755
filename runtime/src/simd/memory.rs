//! The same bytes under another type.

use crate::extension::{Extension, Irreducible};
use crate::prime::{Goldilocks, Mersenne31, Montgomery8, Montgomery16, Montgomery32, Small};
use crate::quadratic::{Quadratic, Tower};
use core::slice;

/// Plain integers in memory.
///
/// # Safety
///
/// The type has no padding, and every bit pattern is a value of it.
pub(crate) unsafe trait AnyBits: Copy {}

// SAFETY: an integer.
unsafe impl AnyBits for u64 {}
// SAFETY: an array adds no padding.
unsafe impl<T: AnyBits> AnyBits for [T; 2] {}
// SAFETY: a transparent wrapper of an integer. One out of the field's range is wrong, not unsound.
unsafe impl AnyBits for Goldilocks {}
// SAFETY: as for `Goldilocks`.
unsafe impl AnyBits for Mersenne31 {}
// SAFETY: as for `Goldilocks`.
unsafe impl<const P: u32> AnyBits for Montgomery32<P> {}
// SAFETY: as for `Goldilocks`.
unsafe impl<const P: u32> AnyBits for Montgomery16<P> {}
// SAFETY: as for `Goldilocks`.
unsafe impl<const P: u32> AnyBits for Montgomery8<P> {}
// SAFETY: an integer.
unsafe impl AnyBits for u8 {}
// SAFETY: an integer.
unsafe impl AnyBits for i8 {}
// SAFETY: as for `Goldilocks`.
unsafe impl<const P: u16> AnyBits for Small<P> {}
// SAFETY: a transparent wrapper of an array of such coefficients.
unsafe impl<M: Irreducible<K, Prime: AnyBits>, const K: usize> AnyBits for Extension<M, K> {}

#[inline(always)]
pub(crate) fn bytes<T: AnyBits>(xs: &[T]) -> &[u8] {
    // SAFETY: a `T` has no padding.
    unsafe { slice::from_raw_parts(xs.as_ptr().cast(), size_of_val(xs)) }
}

#[inline(always)]
pub(crate) fn bytes_mut<T: AnyBits>(xs: &mut [T]) -> &mut [u8] {
    // SAFETY: a `T` has no padding, and any bytes are one.
    unsafe { slice::from_raw_parts_mut(xs.as_mut_ptr().cast(), size_of_val(xs)) }
}

#[inline(always)]
pub(crate) fn pairs<T: Tower>(xs: &[Quadratic<T>]) -> &[[T::Base; 2]] {
    // SAFETY: `Quadratic<T>` is a transparent wrapper of `[T::Base; 2]`.
    unsafe { slice::from_raw_parts(xs.as_ptr().cast(), xs.len()) }
}

#[inline(always)]
pub(crate) fn pairs_mut<T: Tower>(xs: &mut [Quadratic<T>]) -> &mut [[T::Base; 2]] {
    // SAFETY: as in `pairs`.
    unsafe { slice::from_raw_parts_mut(xs.as_mut_ptr().cast(), xs.len()) }
}

#[inline(always)]
pub(crate) fn elements<T: Tower>(xs: &[[T::Base; 2]]) -> &[Quadratic<T>] {
    // SAFETY: as in `pairs`, and every pair is an element.
    unsafe { slice::from_raw_parts(xs.as_ptr().cast(), xs.len()) }
}

#[inline(always)]
pub(crate) fn elements_mut<T: Tower>(xs: &mut [[T::Base; 2]]) -> &mut [Quadratic<T>] {
    // SAFETY: as in `elements`.
    unsafe { slice::from_raw_parts_mut(xs.as_mut_ptr().cast(), xs.len()) }
}
