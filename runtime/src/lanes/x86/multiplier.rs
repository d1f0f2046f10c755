//! The two vector multipliers, behind one way to add a product to a row of 64-bit columns.

use crate::simd::Target;
use crate::simd::x86::{Ifma, Vector};

pub(crate) type Bits<M> = <<M as Multiplier>::Vector as Vector>::Bits;

/// Operands are limbs below 2^`RADIX`.
pub(crate) trait Multiplier: Copy + 'static {
    type Vector: Vector;
    const WITNESS: Self;
    const RADIX: usize;
    /// `add_low` and `add_high` together add less than 2^`TERM_BITS`.
    const TERM_BITS: usize;

    fn vector(self) -> Self::Vector;
    /// Adds the part of `a·b` that belongs in the operands' own column.
    fn add_low(self, column: Bits<Self>, a: Bits<Self>, b: Bits<Self>) -> Bits<Self>;
    /// Adds the part that belongs in the next column.
    fn add_high(self, column: Bits<Self>, a: Bits<Self>, b: Bits<Self>) -> Bits<Self>;
    /// An operand congruent to `column·b` modulo 2^`RADIX`.
    fn wrapping_mul(self, column: Bits<Self>, b: Bits<Self>) -> Bits<Self>;
}

#[derive(Clone, Copy)]
pub(crate) struct Radix52(pub Ifma);

impl Multiplier for Radix52 {
    type Vector = Ifma;
    const WITNESS: Self = Self(Ifma::WITNESS);
    const RADIX: usize = 52;
    const TERM_BITS: usize = 53;

    #[inline(always)]
    fn vector(self) -> Ifma {
        self.0
    }
    #[inline(always)]
    fn add_low(self, column: Bits<Self>, a: Bits<Self>, b: Bits<Self>) -> Bits<Self> {
        self.0.add_low(column, a, b)
    }
    #[inline(always)]
    fn add_high(self, column: Bits<Self>, a: Bits<Self>, b: Bits<Self>) -> Bits<Self> {
        self.0.add_high(column, a, b)
    }
    #[inline(always)]
    fn wrapping_mul(self, column: Bits<Self>, b: Bits<Self>) -> Bits<Self> {
        self.0.add_low(self.0.splat64(0), column, b)
    }
}

/// A whole product fits its column, with room for 63 of them.
#[derive(Clone, Copy)]
pub(crate) struct Radix29<S>(pub S);

impl<S: Vector> Multiplier for Radix29<S> {
    type Vector = S;
    const WITNESS: Self = Self(S::WITNESS);
    const RADIX: usize = 29;
    const TERM_BITS: usize = 58;

    #[inline(always)]
    fn vector(self) -> S {
        self.0
    }
    #[inline(always)]
    fn add_low(self, column: S::Bits, a: S::Bits, b: S::Bits) -> S::Bits {
        self.0.add64(column, self.0.mul_u32(a, b))
    }
    #[inline(always)]
    fn add_high(self, column: S::Bits, _: S::Bits, _: S::Bits) -> S::Bits {
        column
    }
    #[inline(always)]
    fn wrapping_mul(self, column: S::Bits, b: S::Bits) -> S::Bits {
        self.0.and(self.0.mul_u32(column, b), self.0.splat64((1 << Self::RADIX) - 1))
    }
}
