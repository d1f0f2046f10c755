//! Choosing between two words without a branch.
//!
//! A compiler that sees a mask to be all ones or all zeros may turn it back into a branch. So a mask
//! is hidden from it, or it is told that the condition cannot be predicted.

use crate::unrolled::unrolled_words;

/// All ones or all zeros. It has gone through a barrier, so the compiler cannot see that.
#[derive(Clone, Copy)]
pub struct Mask(u64);

impl Mask {
    #[inline(always)]
    pub(crate) fn of(condition: bool) -> Self {
        Self(core::hint::black_box(u64::from(condition).wrapping_neg()))
    }

    /// `then` if the condition held, else `otherwise`. Either may have come from memory.
    #[inline(always)]
    pub(crate) fn pick(self, then: u64, otherwise: u64) -> u64 {
        otherwise ^ (self.0 & (then ^ otherwise))
    }
}

/// As [`Mask::pick`], by a conditional move where there is one. Only for words that were just
/// computed: of two in memory the compiler would choose the address, or branch around the load.
#[inline(always)]
pub(crate) fn choose(condition: bool, then: u64, otherwise: u64) -> u64 {
    if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
        core::hint::select_unpredictable(condition, then, otherwise)
    } else {
        Mask::of(condition).pick(then, otherwise)
    }
}

/// Inlined and unrolled, so that the words are in registers. A function of its own would get the
/// arrays in memory, and the compiler would choose between their addresses.
#[inline(always)]
pub(crate) fn choose_words<const N: usize>(
    condition: bool,
    then: [u64; N],
    otherwise: [u64; N],
) -> [u64; N] {
    let mut chosen = [0; N];
    unrolled_words!(i < N => chosen[i] = choose(condition, then[i], otherwise[i]));
    chosen
}

/// `a − b`, plus `modulus` if that is negative.
#[inline(always)]
pub(crate) fn sub_or_wrap(a: u64, b: u64, modulus: u64) -> u64 {
    let (difference, borrow) = a.overflowing_sub(b);
    choose(borrow, difference.wrapping_add(modulus), difference)
}

/// `value` in `−p..=p` as a 32-bit word, plus p if it is negative. Read as unsigned, a negative
/// word is the greater of the two, and a minimum is what a compiler puts in vectors best.
#[inline(always)]
pub(crate) fn lift_narrow(value: u32, p: u32) -> u32 {
    let raised = value.wrapping_add(p);
    if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
        core::hint::select_unpredictable(raised < value, raised, value)
    } else {
        value.wrapping_add(p & (value as i32 >> 31) as u32)
    }
}

/// `value`, plus p if it is negative.
#[inline(always)]
pub(crate) fn lift_signed(value: i64, p: i64) -> i64 {
    if cfg!(target_arch = "x86_64") {
        core::hint::select_unpredictable(value < 0, value + p, value)
    } else {
        value + (value >> 63 & p)
    }
}

/// `a + b` modulo p = 2³¹ − 1, on and to `0..=p`.
#[inline(always)]
pub(crate) fn add_mersenne(a: i32, b: i32) -> u32 {
    let (sum, overflows) = a.overflowing_add(b);
    if cfg!(target_arch = "x86_64") {
        core::hint::select_unpredictable(overflows, sum.wrapping_sub(i32::MAX), sum) as u32
    } else {
        (sum & i32::MAX) as u32 + (sum as u32 >> 31)
    }
}

#[test]
fn a_mask_picks() {
    let (then, otherwise) = (0xf0f0 << 48 | 0b1100, 0xff00 << 48 | 0b1010);
    assert_eq!(Mask::of(true).pick(then, otherwise), then);
    assert_eq!(Mask::of(false).pick(then, otherwise), otherwise);
}
