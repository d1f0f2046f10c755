//! The integer operations that AVX2 and AVX-512 share.

use crate::simd::{AnyBits, Target};
use core::mem::MaybeUninit;

/// A vector is read as 32-bit or as 64-bit lanes, as each operation's name says.
pub(crate) trait Vector: Target {
    type Bits: Copy;
    /// The number of 64-bit lanes, at most 8.
    const WORDS: usize;

    fn splat32(self, value: i32) -> Self::Bits;
    fn splat64(self, value: u64) -> Self::Bits;
    fn add32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn min_u32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn add64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn sub64(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn and(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn or(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a & !b`.
    fn and_not(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn shl64(self, a: Self::Bits, bits: u32) -> Self::Bits;
    fn shr64(self, a: Self::Bits, bits: u32) -> Self::Bits;
    /// The 64-bit products of the even lanes, signed.
    fn mul_i32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// The 64-bit products of the even lanes, unsigned.
    fn mul_u32(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// Copies each odd lane to the even lane below it.
    fn odd_lanes(self, a: Self::Bits) -> Self::Bits;
    /// The low halves of the 64-bit lanes of `even` in the even lanes, and of `odd` in the odd.
    fn low_halves(self, even: Self::Bits, odd: Self::Bits) -> Self::Bits;
    /// As `low_halves`, of the high halves.
    fn high_halves(self, even: Self::Bits, odd: Self::Bits) -> Self::Bits;
    /// `low_halves`, and likewise bits 31 to 62.
    fn split_at_31(self, even: Self::Bits, odd: Self::Bits) -> [Self::Bits; 2];
    /// The even 64-bit lanes of both vectors, and the odd ones. It is its own inverse.
    fn transpose64(self, pair: [Self::Bits; 2]) -> [Self::Bits; 2];
    fn if_zero32(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
    fn if_zero64(self, test: Self::Bits, then: Self::Bits, otherwise: Self::Bits) -> Self::Bits;
    /// To and from the form in which `add_if_less` compares words as unsigned. Adding a plain word
    /// to an ordered one gives an ordered one.
    fn ordered(self, a: Self::Bits) -> Self::Bits;
    /// `value + amount` in the 64-bit lanes where `a < b`, both ordered, else `value`.
    fn add_if_less(
        self,
        a: Self::Bits,
        b: Self::Bits,
        value: Self::Bits,
        amount: Self::Bits,
    ) -> Self::Bits;

    /// The `N` vectors at the start of `memory`.
    #[inline(always)]
    fn load<T: AnyBits, const N: usize>(self, memory: &[T]) -> [Self::Bits; N] {
        assert!(size_of_val(memory) >= size_of::<[Self::Bits; N]>());
        // SAFETY: the bytes are in bounds and initialised, and any bits are a vector.
        unsafe { memory.as_ptr().cast::<[Self::Bits; N]>().read_unaligned() }
    }

    #[inline(always)]
    fn store<T: AnyBits, const N: usize>(self, vectors: [Self::Bits; N], memory: &mut [T]) {
        assert!(size_of_val(memory) >= size_of::<[Self::Bits; N]>());
        // SAFETY: the bytes are in bounds, and any bits are a `T`.
        unsafe { memory.as_mut_ptr().cast::<[Self::Bits; N]>().write_unaligned(vectors) }
    }

    /// As `load`, of `item(0)`, `item(1)` and so on.
    #[inline(always)]
    fn gather<T: AnyBits, const N: usize>(self, item: impl Fn(usize) -> T) -> [Self::Bits; N] {
        let mut vectors = MaybeUninit::<[Self::Bits; N]>::zeroed();
        for i in 0..const { size_of::<[Self::Bits; N]>() / size_of::<T>() } {
            // SAFETY: item i ends within the vectors.
            unsafe { vectors.as_mut_ptr().cast::<T>().add(i).write_unaligned(item(i)) };
        }
        // SAFETY: a `T` has no padding, and any bits are a vector.
        unsafe { vectors.assume_init() }
    }

    /// As `store`, to `put(0, …)`, `put(1, …)` and so on.
    #[inline(always)]
    fn scatter<T: AnyBits, const N: usize>(
        self,
        vectors: [Self::Bits; N],
        mut put: impl FnMut(usize, T),
    ) {
        for i in 0..const { size_of::<[Self::Bits; N]>() / size_of::<T>() } {
            // SAFETY: item i ends within the vectors, and any bits are a `T`.
            put(i, unsafe { vectors.as_ptr().cast::<T>().add(i).read_unaligned() });
        }
    }
}

/// Implements [`Target`] for a token that shows these features.
macro_rules! target {
    ($token:ty, $features:literal) => {
        impl Target for $token {
            const WITNESS: Self = Self(());
            target!($features, outline, inline(never));
            target!($features, inline, inline);
        }
    };
    ($features:literal, $method:ident, $inlining:meta) => {
        #[inline(always)]
        fn $method<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            #[$inlining]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: `self` exists only where the processor has these features.
            unsafe { enabled(work) }
        }
    };
}

/// Defines methods of a token whose bodies are intrinsics of the token's instruction set.
macro_rules! intrinsics {
    ($($visibility:vis fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        $visibility fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` exists only where the processor has these instructions, and none of
            // them touches memory.
            unsafe { $body }
        }
    )*};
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

pub(super) use {instruction, intrinsics, target};
