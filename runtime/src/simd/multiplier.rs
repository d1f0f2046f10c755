//! The rows of a product of several words, and the scalar multiplier that adds them up.

use super::carries::{MOST_CHAINED_WORDS, add_carrying, add_wrapping};
use crate::unrolled::unrolled;
use crate::words::mul_add;

/// A partial sum of a long product: N words, the word above them, and the carries out of that.
pub struct Row<const N: usize> {
    pub low: [u64; N],
    pub top: u64,
    pub carries: u64,
}

impl<const N: usize> Row<N> {
    pub(crate) const ZERO: Self = Self { low: [0; N], top: 0, carries: 0 };

    #[inline]
    pub(crate) const fn add(&mut self, a: &[u64; N], b: u64) {
        let (mut high, mut i) = (0, 0);
        while i < N {
            (self.low[i], high) = mul_add(a[i], b, self.low[i], high);
            i += 1;
        }
        let (top, carry) = self.top.overflowing_add(high);
        (self.top, self.carries) = (top, self.carries + carry as u64);
    }

    /// As `add`. The products of alternate words of `a` do not overlap, so one chain of carries takes
    /// those of the even words, and another, a word higher, the rest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_in_chains<const FITS: bool>(&mut self, a: &[u64; N], b: u64) {
        let (mut terms, mut high) = ([0; N], 0);
        unrolled!(i < N => (terms[i], high) = if i.is_multiple_of(2) { mul_add(a[i], b, 0, 0) } else { (high, 0) });
        if FITS {
            add_carrying(&mut self.low, &mut self.top, terms);
        } else {
            let mut carry = 0;
            add_carrying(&mut self.low, &mut carry, terms);
            let (top, overflows) = self.top.overflowing_add(carry);
            (self.top, self.carries) = (top, self.carries + u64::from(overflows));
        }

        // An odd N leaves the high half of the last even product.
        let mut upper = [self.top; N];
        terms[N - 1] = high;
        unrolled!(i < N => if i > 0 { upper[i - 1] = self.low[i] });
        unrolled!(i < N => if i % 2 == 1 { (terms[i - 1], terms[i]) = mul_add(a[i], b, 0, 0) });
        if FITS {
            add_wrapping(&mut upper, terms);
        } else {
            add_carrying(&mut upper, &mut self.carries, terms);
        }
        unrolled!(i < N => if i > 0 { self.low[i] = upper[i - 1] });
        self.top = upper[N - 1];
    }

    /// Drops the lowest word. With `FITS` there are no carries.
    #[inline]
    pub(crate) const fn shift<const FITS: bool>(&mut self) {
        // As a loop, this would become a move through memory.
        unrolled!(i < N => self.low[i] = if i + 1 < N { self.low[(i + 1) % N] } else { self.top });
        (self.top, self.carries) = (if FITS { 0 } else { self.carries }, 0);
    }
}

/// A processor's scalar multiplier.
pub trait Multiplier: Copy {
    /// Whether a product of a few words is worth inlining.
    const INLINES_PRODUCTS: bool = false;

    /// Adds `a·b` to a row. With `FITS` the caller promises that nothing carries out of its top.
    #[inline(always)]
    fn add<const N: usize, const FITS: bool>(self, row: &mut Row<N>, a: &[u64; N], b: u64) {
        if const { N <= MOST_CHAINED_WORDS } {
            row.add_in_chains::<FITS>(a, b)
        } else {
            row.add(a, b)
        }
    }
}
