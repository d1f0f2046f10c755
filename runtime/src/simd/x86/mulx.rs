//! Rows of a long product on the BMI2 multiplier.
//!
//! `mulx` leaves the flags alone, so the products of the even words of a factor are added in one
//! unbroken carry chain, and those of the odd words in another. Compilers do not find this.

use super::{Avx2, Avx512};
use crate::simd::Portable;
use crate::simd::{Multiplier, Row};

/// The product of the factor's word at each index goes into two words of the row, and the last
/// carry through the words that remain.
macro_rules! chain {
    ([$first:literal $low:ident $high:ident] $([$index:literal $l:ident $h:ident])* $($rest:ident)*) => {
        concat!(
            chain!("add", $first $low $high),
            $(chain!("adc", $index $l $h),)*
            $("adc {", stringify!($rest), "}, 0\n",)*
        )
    };
    ($add:literal, $index:literal $low:ident $high:ident) => {
        concat!(
            "mulx {high}, {low}, qword ptr [{factor} + 8*", $index, "]\n",
            $add, " {", stringify!($low), "}, {low}\n",
            "adc {", stringify!($high), "}, {high}\n",
        )
    };
}

/// `Multiplier::add` for each number of words that fits the registers.
macro_rules! add_row {
    ($row:ident += $a:ident * $b:ident; $($count:literal [$($word:ident)*] ($($even:tt)*) ($($odd:tt)*))*) => {$(
        if const { N == $count } && let [$($word),*] = &mut $row.low[..] {
            // SAFETY: the token shows BMI2, and the code reads only the `N` words of the factor.
            return unsafe {
                if FITS {
                    add_row!(@ $row $a $b [$($word)*] chain!($($even)*), chain!($($odd)*);)
                } else {
                    add_row!(@ $row $a $b [$($word)*]
                        chain!($($even)* carries), chain!($($odd)* carries);
                        carries = inout(reg) $row.carries,
                    )
                }
            };
        }
    )*};
    (@ $row:ident $a:ident $b:ident [$($word:ident)*] $even:expr, $odd:expr; $($operand:tt)*) => {
        core::arch::asm!(
            $even,
            $odd,
            $($word = inout(reg) *$word,)*
            top = inout(reg) $row.top,
            $($operand)*
            factor = in(reg) $a.as_ptr(),
            low = out(reg) _,
            high = out(reg) _,
            in("rdx") $b,
            options(pure, readonly, nostack),
        )
    };
}

impl Multiplier for Avx2 {
    const INLINES_PRODUCTS: bool = true;

    #[inline(always)]
    fn add<const N: usize, const FITS: bool>(self, row: &mut Row<N>, a: &[u64; N], b: u64) {
        add_row! {
            row += a * b;
            2 [t0 t1] ([0 t0 t1] top) ([1 t1 top])
            3 [t0 t1 t2] ([0 t0 t1] [2 t2 top]) ([1 t1 t2] top)
            4 [t0 t1 t2 t3] ([0 t0 t1] [2 t2 t3] top) ([1 t1 t2] [3 t3 top])
            5 [t0 t1 t2 t3 t4] ([0 t0 t1] [2 t2 t3] [4 t4 top]) ([1 t1 t2] [3 t3 t4] top)
            6 [t0 t1 t2 t3 t4 t5] ([0 t0 t1] [2 t2 t3] [4 t4 t5] top) ([1 t1 t2] [3 t3 t4] [5 t5 top])
        }
        Portable.add::<N, FITS>(row, a, b);
    }
}

impl<const IFMA: bool> Multiplier for Avx512<IFMA> {
    const INLINES_PRODUCTS: bool = true;

    #[inline(always)]
    fn add<const N: usize, const FITS: bool>(self, row: &mut Row<N>, a: &[u64; N], b: u64) {
        self.avx2().add::<N, FITS>(row, a, b);
    }
}
