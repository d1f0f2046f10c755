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
        let mask = core::hint::black_box(u64::from(condition).wrapping_neg());
        otherwise ^ (mask & (then ^ otherwise))
    }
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
