//! A vector register, and its way from and to memory.

use super::{AnyBits, Token};
use core::mem::MaybeUninit;

pub(crate) trait Register: Token {
    type Bits: AnyBits;

    /// Has the compiler finish a vector before it starts on a later one that is treated so too.
    #[inline(always)]
    fn finish_here(self, _vector: Self::Bits) {}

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

    /// All of `memory` at the start of a vector, and zeros after it.
    #[inline(always)]
    fn load_part<T: AnyBits>(self, memory: &[T]) -> Self::Bits {
        assert!(size_of_val(memory) <= size_of::<Self::Bits>());
        let mut vector = MaybeUninit::<Self::Bits>::zeroed();
        // SAFETY: the bytes are in bounds and initialised, and any bits are a vector.
        unsafe {
            let bytes = vector.as_mut_ptr().cast::<u8>();
            bytes.copy_from_nonoverlapping(memory.as_ptr().cast(), size_of_val(memory));
            vector.assume_init()
        }
    }

    #[inline(always)]
    fn store_part<T: AnyBits>(self, vector: Self::Bits, memory: &mut [T]) {
        let size = size_of_val(memory);
        assert!(size <= size_of::<Self::Bits>());
        // SAFETY: the bytes are in bounds, and any bits are a `T`.
        unsafe {
            memory
                .as_mut_ptr()
                .cast::<u8>()
                .copy_from_nonoverlapping((&raw const vector).cast(), size)
        }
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

/// Defines methods of a token whose bodies are intrinsics of the token's instruction set.
#[allow(unused_macros, reason = "only vectors need it")]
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

#[allow(unused_imports, reason = "only vectors need it")]
pub(super) use intrinsics;

/// `Register::finish_here`, for registers of this class.
#[allow(unused_macros, reason = "only vectors need it")]
macro_rules! finish_here {
    ($feature:literal, $class:ident, $bits:ty) => {
        #[inline(always)]
        fn finish_here(self, vector: $bits) {
            #[target_feature(enable = $feature)]
            #[inline]
            #[allow(asm_sub_register, reason = "the register is named only in a comment")]
            fn finish(vector: $bits) {
                // SAFETY: there is no instruction.
                unsafe { core::arch::asm!("/* {} */", in($class) vector, options(nomem, nostack, preserves_flags)) }
            }
            // SAFETY: `self` shows that the processor has these registers.
            unsafe { finish(vector) }
        }
    };
}

#[allow(unused_imports, reason = "only vectors need it")]
pub(super) use finish_here;
