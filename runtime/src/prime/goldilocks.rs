//! The prime p = 2⁶⁴ − 2³² + 1. With ε = 2³² − 1, it has 2⁶⁴ = ε and 2⁹⁶ = −1, so a product is
//! reduced by adding and subtracting its 32-bit digits.
//!
//! Solinas, "Generalized Mersenne numbers" (1999), treats all primes of this shape.

use super::Residue;
use crate::arithmetic::Kernel;
use crate::choice::{Mask, choose, sub_or_wrap};
use crate::field::Field;
use crate::lanes::Work;
use crate::lanes::goldilocks::{self, EPSILON, GoldilocksWord, P};
use crate::{simd, words};

/// F_p for p = 2⁶⁴ − 2³² + 1.
#[repr(transparent)]
pub struct Goldilocks(
    /// Any word.
    u64,
);

impl Goldilocks {
    /// `value` modulo p.
    #[must_use]
    pub const fn new(value: u64) -> Self {
        Self(value % P)
    }

    /// `low + 2⁶⁴·high`, which for high = h₀ + 2³²·h₁ is `low − h₁ + ε·h₀`.
    #[inline(always)]
    fn fold(low: u64, high: u64) -> Self {
        Self(simd::goldilocks_fold(low, high).unwrap_or_else(|| Self::fold_portably(low, high)))
    }

    #[inline(always)]
    fn fold_portably(low: u64, high: u64) -> u64 {
        // Only a `low` below ε could borrow, and it has room for p. It arrives before `high` does.
        let (raised, is_large) = low.overflowing_add(P);
        let partial = choose(is_large, low, raised) - (high >> 32);
        let (sum, carry) = partial.overflowing_add((high << 32) - (high & EPSILON));
        choose(carry, sum.wrapping_add(EPSILON), sum)
    }
}

impl Residue for Goldilocks {
    const P_WORDS: &'static [u64] = &[P];
    const UNREDUCED_BITS: usize = 64;
    const EMPTY_SUM: (u128, u64) = (0, 0);
    const SUM_CAPACITY: usize = 1 << 15;
    type Words = [u64; 1];
    /// The sum modulo 2¹²⁸, and the number of carries.
    type Sum = (u128, u64);

    #[inline(always)]
    fn apply_kernel<K: Kernel<Field = Self>>(x: [Self; 2]) -> [Self; 2] {
        goldilocks::apply::<Self, K>(x)
    }
    #[inline(always)]
    fn dispatch_lanes(work: impl Work<Self>) {
        goldilocks::dispatch(work);
    }
    #[inline(always)]
    fn canonical(self) -> [u64; 1] {
        [sub_or_wrap(self.0, P, P)]
    }
    #[inline(always)]
    fn from_canonical(words: &[u64]) -> Self {
        Self(words[0])
    }
    #[inline(always)]
    fn residue_of_u64(value: u64) -> Self {
        Self(value)
    }
    #[inline(always)]
    fn residue_of_u128(value: u128) -> Self {
        Self::fold(value as u64, (value >> 64) as u64)
    }
    #[inline(always)]
    fn is_zero_residue(self) -> bool {
        self.canonical()[0] == 0
    }
    #[inline(always)]
    fn choose_residue(mask: Mask, then: Self, otherwise: Self) -> Self {
        Self(mask.pick(then.0, otherwise.0))
    }
    /// a + b is a − (p − b), and a difference wraps only once where the second term is at most p.
    #[inline(always)]
    fn sum_with(self, other: Self) -> Self {
        Self(sub_or_wrap(self.0, P - other.canonical()[0], P))
    }
    #[inline(always)]
    fn difference_with(self, other: Self) -> Self {
        Self(sub_or_wrap(self.0, other.canonical()[0], P))
    }
    #[inline(always)]
    fn accumulate((sum, carries): (u128, u64), a: Self, b: Self) -> (u128, u64) {
        let (sum, carry) = sum.overflowing_add(u128::from(a.0) * u128::from(b.0));
        (sum, carries + u64::from(carry))
    }
    #[inline(always)]
    fn reduce((sum, carries): (u128, u64)) -> Self {
        // 2¹²⁸ = −2³²
        Self(sub_or_wrap(Self::residue_of_u128(sum).0, carries << 32, P))
    }
    #[inline(always)]
    fn product_with(self, other: Self) -> Self {
        let (low, high) = words::mul_add(self.0, other.0, 0, 0);
        Self::fold(low, high)
    }
}

super::word_field!([] Goldilocks, [u64 u128], [u32]);

impl GoldilocksWord for Goldilocks {
    #[inline(always)]
    fn word(self) -> u64 {
        self.0
    }
    /// The high word is below 2³², so ε times it is below p.
    #[inline(always)]
    fn from_short_sum(sum: u128) -> Self {
        let (low, high) = (sum as u64, (sum >> 64) as u64);
        let (sum, carry) = low.overflowing_add(high * simd::in_register(EPSILON));
        Self(simd::in_register(choose(carry, sum.wrapping_add(EPSILON), sum)))
    }
}

#[test]
fn both_folds_give_the_remainder() {
    let halves = [0, 1, 2, 1 << 31, EPSILON - 1, EPSILON];
    let words = || halves.iter().flat_map(|high| halves.map(|low| high << 32 | low));
    for (low, high) in words().flat_map(|low| words().map(move |high| (low, high))) {
        let remainder = (words::join(low, high) % u128::from(P)) as u64;
        let found = [Goldilocks::fold(low, high).0, Goldilocks::fold_portably(low, high)];
        assert_eq!(found.map(|word| word % P), [remainder; 2], "{high:#x}, {low:#x}");
    }
}
