//! Safe access to vector instructions: all of the crate's `unsafe` is in this folder.
//!
//! Each instruction set has a [`Token`]: a value of no size whose methods are its instructions. They
//! are safe because only this folder can make a token, and does so in three ways: from [`Active`],
//! which has asked the processor; from the token of a higher set; and through a [`Witness`] that
//! there was one. They are fast only when inlined into [`Token::outline`].
//!
//! The rest of the `unsafe` needs no token. `memory` and the loads and stores of `register` rest on
//! the layout of types, and the assembly of `carries` and `x86::scalar` on what every processor of its
//! family has.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
pub(crate) mod arm;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
mod arm_bytes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
mod arm_halfwords;
#[allow(dead_code, reason = "only vectors need it")]
mod bytes;
mod carries;
mod dispatch;
#[allow(dead_code, reason = "only vectors need it")]
mod halfwords;
mod memory;
mod multiplier;
#[allow(dead_code, reason = "only vectors need it")]
mod register;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
pub(crate) mod wasm;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(miri)))]
mod wasm_halfwords;
mod witness;
#[allow(dead_code, reason = "only vectors need it")]
mod word_halves;
#[allow(dead_code, reason = "only vectors need it")]
mod word_vector;
// Soft-float targets may not touch a vector register, and Miri runs no assembly.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
pub(crate) mod x86;

pub(crate) use bytes::{ByteVector, PART};
pub(crate) use carries::{
    MOST_CHAINED_WORDS, add_carrying, add_wrapping, in_turn, kept, sub_borrowing,
};
pub(crate) use dispatch::{Active, dispatch, if_built};
pub(crate) use halfwords::{HalfwordVector, ShortHalfwordVector};
pub(crate) use memory::{AnyBits, bytes, bytes_mut, elements, elements_mut, pairs, pairs_mut};
pub(crate) use multiplier::{Multiplier, Row};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
pub(crate) use no_assembly::{finish_here, goldilocks_fold, in_register};
pub(crate) use register::Register;
pub(crate) use witness::{Witness, Witnessed, witness};
pub(crate) use word_halves::WordHalves;
pub(crate) use word_vector::{Multiplier52, WordVector};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
pub(crate) use x86::{finish_here, goldilocks_fold, in_register};

/// The defaults serve an instruction set that the whole program is compiled for.
pub trait Token: Multiplier + 'static {
    /// Runs `work` in a function of its own that is compiled for this instruction set.
    #[inline(never)]
    fn outline<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// As `outline`, but the function may be inlined. The compiler then optimises `work` once and
    /// copies the result, which compiles many times faster than `#[inline(always)]` does.
    #[inline]
    fn inline<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// As `outline`, for small work that must stay a call. The compiler inlines a function with target
    /// features even if it is told not to, but never into this one, which has none.
    #[inline(never)]
    fn call<R>(self, work: impl FnOnce() -> R) -> R {
        self.inline(work)
    }

    /// Runs small work in place, and other work through `outline` to keep the code short. A debug
    /// build would give each copy its own stack slots, so there nothing is small.
    #[inline(always)]
    fn inline_if<R>(self, is_small: bool, work: impl FnOnce() -> R) -> R {
        if !cfg!(debug_assertions) && is_small { work() } else { self.outline(work) }
    }
}

#[derive(Clone, Copy)]
pub struct Portable;

impl Multiplier for Portable {}

impl Token for Portable {}

/// What stands in for `x86::scalar` where there is no assembly.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
mod no_assembly {
    pub(crate) use core::convert::identity as in_register;

    #[inline(always)]
    pub(crate) fn finish_here(_: u64) {}

    #[inline(always)]
    pub(crate) fn goldilocks_fold(_: u64, _: u64) -> Option<u64> {
        None
    }
}
