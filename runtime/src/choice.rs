//! Choosing between two words without a branch.

/// `then` if `condition` holds, else `otherwise`.
///
/// Where the processor has a conditional move, the hint keeps the compiler from trading it for a
/// branch. Elsewhere the mask goes through a barrier, so that the compiler cannot see that it has
/// only two values.
#[inline(always)]
pub(crate) fn choose(condition: bool, then: u64, otherwise: u64) -> u64 {
    if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
        core::hint::select_unpredictable(condition, then, otherwise)
    } else {
        choose_by_mask(condition, then, otherwise)
    }
}

#[inline(always)]
fn choose_by_mask(condition: bool, then: u64, otherwise: u64) -> u64 {
    let mask = core::hint::black_box(u64::from(condition).wrapping_neg());
    otherwise ^ (mask & (then ^ otherwise))
}

#[inline]
pub(crate) fn choose_words<const N: usize>(
    condition: bool,
    then: [u64; N],
    otherwise: [u64; N],
) -> [u64; N] {
    core::array::from_fn(|i| choose(condition, then[i], otherwise[i]))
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

#[test]
fn the_mask_of_other_processors_chooses() {
    let (then, otherwise) = (0xf0f0 << 48 | 0b1100, 0xff00 << 48 | 0b1010);
    assert_eq!(choose_by_mask(true, then, otherwise), then);
    assert_eq!(choose_by_mask(false, then, otherwise), otherwise);
}
