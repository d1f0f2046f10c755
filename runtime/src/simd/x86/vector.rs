//! The integer operations that AVX2 and AVX-512 share.

use crate::simd::WordHalves;

/// A vector is read as 32-bit or as 64-bit lanes, as each operation's name says.
pub(crate) trait Vector: WordHalves {
    fn splat32(self, value: i32) -> Self::Bits;
    fn add32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn min_u32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a & !b`.
    fn and_not(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// The 64-bit products of the even lanes, signed.
    fn mul_i32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// As `low_halves`, of the high halves.
    fn high_halves(self, even: Self::Bits, odd: Self::Bits) -> Self::Bits;
    /// `low_halves`, and likewise bits 31 to 62.
    fn split_at_31(self, even: Self::Bits, odd: Self::Bits) -> [Self::Bits; 2];
    fn if_zero32(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
}

/// Implements [`Token`] for a type that shows these features.
macro_rules! token {
    ($token:ty, $features:literal) => {
        impl Token for $token {
            token!($features, outline, inline(never), super::vector::align_stack());
            token!($features, inline, inline);

            // The default, in the code unit of its callers. Only there does the compiler see that it
            // keeps no address, and pass large operands and results without copies.
            #[inline(never)]
            fn call<R>(self, work: impl FnOnce() -> R) -> R {
                self.inline(work)
            }
        }
    };
    ($features:literal, $method:ident, $inlining:meta $(, $first:expr)?) => {
        #[inline(always)]
        fn $method<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            #[$inlining]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                $($first;)?
                work()
            }
            // SAFETY: `self` exists only where the processor has these features.
            unsafe { enabled(work) }
        }
    };
}

/// A function aligns its stack only for a variable that needs it, and not for the vectors that it
/// spills. Those then straddle cache lines, or a page, in some runs of a program and not in others.
#[inline(always)]
pub(super) fn align_stack() {
    let line = core::mem::MaybeUninit::<core::arch::x86_64::__m512i>::uninit();
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) line.as_ptr().addr(), options(nomem, nostack, preserves_flags))
    }
}

/// Defines a function that is exactly one instruction on two vectors.
///
/// The intrinsics for these are generic operations that the compiler is free to rewrite, and it
/// does: a product by a constant becomes three products, and a shuffle a slower permutation.
macro_rules! instruction {
    ($feature:literal, $class:ident, $bits:ty, $name:ident, $text:literal) => {
        #[target_feature(enable = $feature)]
        #[inline]
        fn $name(a: $bits, b: $bits) -> $bits {
            let result;
            // SAFETY: the instruction belongs to the enabled feature and touches only its operands.
            unsafe {
                core::arch::asm!(
                    concat!($text, " {}, {}, {}"),
                    lateout($class) result,
                    in($class) a,
                    in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    };
}

pub(super) use {instruction, token};
