//! Montgomery's product on numbers of several words.
//!
//! The product takes one word of a factor at a time: it adds that row, then the multiple of p that
//! clears the lowest word, and drops that word. So no partial sum is much longer than p. This is the
//! method CIOS of Koç, Acar and Kaliski, "Analyzing and comparing Montgomery multiplication
//! algorithms", IEEE Micro 16 (1996).

use crate::simd::{MOST_CHAINED_WORDS, Multiplier, Row, add_carrying, in_turn, kept};
use crate::unrolled::unrolled;
use crate::words::{
    add, add_carry, bit_length, from_word, gap_to_power, inverse, join, mul_add, sub,
};

/// The low and the high half of a². It takes each product of two different words once.
#[inline(always)]
fn square<const N: usize>(a: &[u64; N]) -> [[u64; N]; 2] {
    #[inline(always)]
    fn add_row<const N: usize>(sum: &mut [u64], a: &[u64; N], row: usize) {
        let mut high = 0;
        unrolled!(i < N => if i > row {
            (sum[row + i], high) = mul_add(a[i], a[row], sum[row + i], high);
        });
        sum[row + N] = high;
    }
    let mut halves = [[0; N]; 2];
    let sum = halves.as_flattened_mut();
    unrolled!(row < N => add_row(sum, a, row));
    // Doubles those, and adds the squares of the words.
    let (mut shifted, mut carry) = (0, false);
    unrolled!(i < N => {
        let (even, odd, (low, high)) = (sum[2 * i], sum[2 * i + 1], mul_add(a[i], a[i], 0, 0));
        (sum[2 * i], carry) = add_carry(even << 1 | shifted, low, carry);
        (sum[2 * i + 1], carry) = add_carry(odd << 1 | even >> 63, high, carry);
        shifted = odd >> 63;
    });
    debug_assert!(shifted == 0 && !carry, "a square fits twice the words");
    halves
}

/// An odd modulus p, with R = 2^(64·N).
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<const N: usize> {
    pub p: [u64; N],
    /// −1/p modulo 2⁶⁴.
    pub negative_inverse: u64,
    /// The c of p = 2^k − c, if it has fewer than 64 bits and p has more.
    gap: Option<u64>,
}

impl<const N: usize> Montgomery<N> {
    pub const fn new(p: [u64; N]) -> Self {
        assert!(p[0] % 2 == 1 && p[N - 1] != 0, "the modulus must be odd and use its top word");
        let gap = gap_to_power(p);
        let gap = if N > 1 && bit_length(&gap) < 64 { Some(gap[0]) } else { None };
        Self { p, negative_inverse: inverse(p[0]).wrapping_neg(), gap }
    }

    /// Adds the multiple of p that clears the lowest word of `sum − debt`, and drops that word.
    ///
    /// For p = 2^k − c, adding m·p is adding m·2^k and taking away m·c: one product in place of N. The
    /// high word of m·c becomes the next `debt`, which saves a borrow through every word.
    #[inline(always)]
    fn clear<const FITS: bool>(
        &self,
        multiplier: impl Multiplier,
        sum: &mut Row<N>,
        debt: &mut u64,
    ) {
        let (lowest, borrow) = sum.low[0].overflowing_sub(*debt);
        let multiple = lowest.wrapping_mul(kept(self.negative_inverse));
        if let Some(gap) = self.gap {
            *debt = mul_add(multiple, gap, 0, 0).1 + u64::from(borrow);
            let high = join(sum.low[N - 1], sum.top);
            let term = u128::from(multiple) << (64 - self.p[N - 1].leading_zeros());
            let (high, carry) = high.overflowing_add(term);
            (sum.low[N - 1], sum.top) = (high as u64, (high >> 64) as u64);
            sum.carries += u64::from(carry);
        } else if const { cfg!(target_arch = "aarch64") && N <= MOST_CHAINED_WORDS } {
            let mut p = self.p;
            unrolled!(i < N => p[i] = kept(p[i]));
            multiplier.add::<N, FITS>(sum, &p, multiple);
        } else {
            multiplier.add::<N, FITS>(sum, &self.p, multiple);
        }
        sum.shift::<FITS>();
    }

    #[inline(always)]
    fn settled(&self, sum: Row<N>, debt: u64) -> ([u64; N], u64) {
        if self.gap.is_none() {
            return (sum.low, sum.top);
        }
        let (low, borrow) = sub(sum.low, from_word(debt));
        (low, sum.top.wrapping_sub(borrow.into()))
    }

    /// A number congruent to `Σ aᵢ·bᵢ / R` and below `Σ aᵢ·bᵢ / R + p`, as N words and a top word.
    ///
    /// With `FITS` the caller promises `Σ aᵢ + p ≤ R`: then no partial sum needs the top word. Where
    /// the bᵢ have fewer `ROWS` than N, the work is less, and the divisor is 2^(64·`ROWS`).
    #[inline(always)]
    pub fn dot<const TERMS: usize, const ROWS: usize, const FITS: bool>(
        &self,
        multiplier: impl Multiplier,
        terms: &[([u64; N], [u64; ROWS]); TERMS],
    ) -> ([u64; N], u64) {
        let (mut sum, mut debt) = (Row::ZERO, 0);
        unrolled!(row < ROWS => {
            for (a, b) in terms {
                multiplier.add::<N, FITS>(&mut sum, a, in_turn(b[row]));
            }
            self.clear::<FITS>(multiplier, &mut sum, &mut debt);
        });
        self.settled(sum, debt)
    }

    /// A number congruent to `low / R`, and at most p.
    #[inline(always)]
    pub fn reduce(&self, multiplier: impl Multiplier, low: [u64; N]) -> [u64; N] {
        let (mut sum, mut debt) = (Row { low, top: 0, carries: 0 }, 0);
        unrolled!(_row < N => self.clear::<true>(multiplier, &mut sum, &mut debt));
        self.settled(sum, debt).0
    }

    /// As `dot`, for a². Only the low half of the square needs reducing.
    #[inline(always)]
    pub fn square(&self, multiplier: impl Multiplier, a: &[u64; N]) -> ([u64; N], u64) {
        let mut a = *a;
        unrolled!(i < N => a[i] = in_turn(a[i]));
        let [low, high] = square(&a);
        let (mut words, mut top) = (self.reduce(multiplier, low), 0);
        add_carrying(&mut words, &mut top, high);
        (words, top)
    }

    /// `a·b/R` below p, for `a·b < p·R`. It branches, so it is for constants only.
    pub const fn mul_constants(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let (mut sum, mut row) = (Row::ZERO, 0);
        while row < N {
            sum.add(&a, b[row]);
            sum.add(&self.p, sum.low[0].wrapping_mul(self.negative_inverse));
            sum.shift::<false>();
            row += 1;
        }
        self.reduce_constant((sum.low, sum.top != 0))
    }

    const fn reduce_constant(&self, (x, top): ([u64; N], bool)) -> [u64; N] {
        let (reduced, borrow) = sub(x, self.p);
        if borrow && !top { x } else { reduced }
    }

    /// 2^exponent modulo p.
    pub const fn power_of_two(&self, exponent: usize) -> [u64; N] {
        // Doubles the lowest bit of the top word, which is below p, up to R.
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
