//! Safe access to vector instructions: all of the crate's `unsafe` is in this folder.
//!
//! Each instruction set has a token that can be made only after the processor was asked, so its
//! methods are safe. They are fast only when inlined into [`Target::outline`].

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod mulx;
#[cfg(target_arch = "x86_64")]
mod vector;

#[cfg(target_arch = "x86_64")]
pub(crate) use {
    avx2::avx2,
    avx512::{Ifma, avx512, ifma},
    vector::Vector,
};

use crate::quadratic::{Quadratic, Tower};

pub(crate) trait Target: Copy {
    /// Runs `work` in a function of its own that is compiled for this instruction set.
    fn outline<R>(self, work: impl FnOnce() -> R) -> R;

    /// As `outline`, but the function may be inlined. The compiler then optimises `work` once and
    /// copies the result, which compiles many times faster than `#[inline(always)]` does.
    fn inline<R>(self, work: impl FnOnce() -> R) -> R;
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Target for Portable {
    #[inline(never)]
    fn outline<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn inline<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Evaluates the last arm whose instruction set is active, with its token bound to the arm's name.
/// The first arm is the portable one.
macro_rules! dispatch {
    ($portable:ident => $fallback:expr $(, $target:ident => $arm:expr)*) => {
        crate::simd::dispatch!(@ { let $portable = crate::simd::Portable; $fallback } $(, $target => $arm)*)
    };
    (@ $chosen:block) => { $chosen };
    (@ $lower:block, $target:ident => $arm:expr $(, $higher:ident => $higher_arm:expr)*) => {
        crate::simd::dispatch!(@ {
            #[cfg(target_arch = "x86_64")]
            if let Some($target) = crate::simd::$target() {
                return $arm;
            }
            $lower
        } $(, $higher => $higher_arm)*)
    };
}

pub(crate) use dispatch;

/// Plain integers in memory.
///
/// # Safety
///
/// The type has no padding, and every bit pattern is a value of it.
pub(crate) unsafe trait AnyBits: Copy {}

/// Declares that a `#[repr(transparent)]` wrapper of an integer is [`AnyBits`].
macro_rules! any_bits {
    ([$($generics:tt)*] $type:ty) => {
        // SAFETY: the wrapper has its integer's bit patterns. One out of the field's range is
        // wrong, not unsound.
        #[allow(unsafe_code)]
        unsafe impl<$($generics)*> crate::simd::AnyBits for $type {}
    };
}

pub(crate) use any_bits;

/// The same elements, as pairs of coordinates.
#[inline(always)]
pub(crate) fn coordinates<T: Tower>(xs: &mut [Quadratic<T>]) -> &mut [[T::Base; 2]] {
    // SAFETY: `Quadratic<T>` is a transparent wrapper of `[T::Base; 2]`.
    unsafe { core::slice::from_raw_parts_mut(xs.as_mut_ptr().cast(), xs.len()) }
}

/// `word`, held in a general register. Without this, a build for AVX-512 packs the two coordinates
/// of a single element into a vector, which is slower.
#[inline(always)]
pub(crate) fn scalar(word: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    let word = {
        let mut held = word;
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) held, options(pure, nomem, nostack, preserves_flags));
        }
        held
    };
    word
}
