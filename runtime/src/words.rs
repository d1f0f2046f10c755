//! Natural numbers as arrays of 64-bit words, low word first, and Montgomery's product on them.
//!
//! Everything is `const`, so that a field's constants are derived from its modulus by the same
//! code that multiplies its elements.

use crate::unrolled::unrolled;

#[inline(always)]
const fn add_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry as u64);
    (sum, first | second)
}

/// `a·b + c + d` as (low, high); it cannot overflow.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let wide = a as u128 * b as u128 + c as u128 + d as u128;
    (wide as u64, (wide >> 64) as u64)
}

#[inline]
pub(crate) const fn add<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let (mut i, mut carry) = (0, false);
    while i < N {
        (a[i], carry) = add_carry(a[i], b[i], carry);
        i += 1;
    }
    (a, carry)
}

#[inline]
pub(crate) const fn sub<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let (mut i, mut borrow) = (0, false);
    while i < N {
        let (difference, first) = a[i].overflowing_sub(b[i]);
        let (difference, second) = difference.overflowing_sub(borrow as u64);
        (a[i], borrow) = (difference, first | second);
        i += 1;
    }
    (a, borrow)
}

pub(crate) const fn from_word<const N: usize>(word: u64) -> [u64; N] {
    let mut words = [0; N];
    words[0] = word;
    words
}

pub(crate) const fn bit_length(words: &[u64]) -> usize {
    let mut length = words.len();
    while length > 0 && words[length - 1] == 0 {
        length -= 1;
    }
    if length == 0 { 0 } else { 64 * length - words[length - 1].leading_zeros() as usize }
}

/// The inverse of an odd word modulo 2⁶⁴, by Newton's iteration.
pub(crate) const fn inverse(odd: u64) -> u64 {
    // An odd square is 1 modulo 8, and each step doubles the number of right bits.
    let (mut inverse, mut right_bits) = (odd, 3);
    while right_bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        right_bits *= 2;
    }
    inverse
}

#[inline]
const fn down_one_word<const N: usize>(mut words: [u64; N]) -> [u64; N] {
    let mut i = 1;
    while i < N {
        words[i - 1] = words[i];
        i += 1;
    }
    words
}

/// N words, the word above them, and the carries out of that.
struct Row<const N: usize> {
    low: [u64; N],
    top: u64,
    carries: u64,
}

impl<const N: usize> Row<N> {
    const ZERO: Self = Self { low: [0; N], top: 0, carries: 0 };

    /// Adds `a·b`. All products come first, so that two unbroken carry chains can follow.
    #[inline]
    const fn add(&mut self, a: &[u64; N], b: u64) {
        let (mut lows, mut highs, mut last, mut i) = ([0; N], [0; N], 0, 0);
        while i < N {
            highs[i] = last;
            (lows[i], last) = mul_add(a[i], b, 0, 0);
            i += 1;
        }
        let (product, carry) = add(lows, highs);
        let last = last.wrapping_add(carry as u64);
        let (low, carry) = add(self.low, product);
        let (top, carry) = add_carry(self.top, last, carry);
        *self = Self { low, top, carries: self.carries + carry as u64 };
    }

    /// Divides by 2⁶⁴ modulo p. With `FITS` there are no carries.
    #[inline(always)]
    const fn shift<const FITS: bool>(&mut self, modulus: &Montgomery<N>) {
        self.add(&modulus.p, self.low[0].wrapping_mul(modulus.negative_inverse));
        self.low = down_one_word(self.low);
        (self.low[N - 1], self.top) = (self.top, if FITS { 0 } else { self.carries });
        self.carries = 0;
    }
}

/// An odd modulus p, with R = 2^(64·N).
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<const N: usize> {
    pub p: [u64; N],
    /// −1/p modulo 2⁶⁴.
    pub negative_inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    pub const fn new(p: [u64; N]) -> Self {
        assert!(p[0] % 2 == 1 && p[N - 1] != 0, "the modulus must be odd and use its top word");
        Self { p, negative_inverse: inverse(p[0]).wrapping_neg() }
    }

    /// A number congruent to `Σ aᵢ·bᵢ / R` and below `Σ aᵢ·bᵢ / R + p`, as N words and a top bit.
    ///
    /// There are one or two terms. With `FITS` the caller promises `Σ aᵢ + p ≤ R`: then no partial sum needs the top bit.
    #[inline(always)]
    pub const fn dot<const TERMS: usize, const FITS: bool>(
        &self,
        terms: [(&[u64; N], &[u64; N]); TERMS],
    ) -> ([u64; N], bool) {
        let mut sum = Row::ZERO;
        unrolled!(row < N => {
            sum.add(terms[0].0, terms[0].1[row]);
            if TERMS == 2 {
                sum.add(terms[TERMS - 1].0, terms[TERMS - 1].1[row]);
            }
            sum.shift::<FITS>(self);
        });
        (sum.low, sum.top != 0)
    }

    /// As `dot` of `a` with itself, for `2a + p ≤ R`. Each word meets only itself and twice the
    /// words above it.
    #[inline(always)]
    pub const fn square(&self, a: &[u64; N]) -> [u64; N] {
        let (mut sum, mut factor) = (Row::ZERO, add(*a, *a).0);
        unrolled!(row < N => {
            if row > 0 {
                factor[(row + N - 1) % N] = 0;
            }
            factor[row] = a[row];
            if row + 1 < N {
                factor[(row + 1) % N] = a[(row + 1) % N] << 1;
            }
            sum.add(&factor, a[row]);
            sum.shift::<true>(self);
        });
        sum.low
    }

    /// `a·b/R` below p, for `a·b < p·R`. It branches, so it is for constants only.
    pub const fn mul_constants(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.reduce_constant(self.dot::<1, false>([(&a, &b)]))
    }

    const fn reduce_constant(&self, (x, top): ([u64; N], bool)) -> [u64; N] {
        let (reduced, borrow) = sub(x, self.p);
        if borrow && !top { x } else { reduced }
    }

    /// 2^exponent modulo p.
    pub const fn power_of_two(&self, exponent: usize) -> [u64; N] {
        let mut bits = 64 * (N - 1);
        let mut power = [0; N];
        power[N - 1] = 1;
        while bits < 64 * N {
            power = self.reduce_constant(add(power, power));
            bits += 1;
        }
        // `power` is now 1 in Montgomery form; square and double from there.
        let mut bit = usize::BITS - exponent.leading_zeros();
        while bit > 0 {
            bit -= 1;
            power = self.mul_constants(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.reduce_constant(add(power, power));
            }
        }
        self.mul_constants(power, from_word(1))
    }
}
