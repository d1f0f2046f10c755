//! Scalar code that the compiler must leave as it is.

/// `word`, held in a general register. Without this, a build for AVX-512 packs the two coordinates
/// of a single element into a vector, which is slower.
#[inline(always)]
pub(crate) fn in_register(mut word: u64) -> u64 {
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
    }
    word
}

/// Needs `word` in a register here. The compiler keeps such places in their order.
#[inline(always)]
pub(crate) fn finish_here(word: u64) {
    // SAFETY: there is no instruction.
    unsafe { core::arch::asm!("/* {} */", in(reg) word, options(nomem, nostack, preserves_flags)) }
}

/// The steps of `Goldilocks::fold_portably`. The compiler would add moves and comparisons to them,
/// and with several products in lockstep would move some of them into vectors and back. This is
/// not `pure`, so that products in lockstep keep their order. A product by ε is one step where shifts
/// are two.
#[inline(always)]
pub(crate) fn goldilocks_fold(mut low: u64, high: u64) -> Option<u64> {
    // SAFETY: every x86-64 has these instructions, and they touch only their operands.
    unsafe {
        core::arch::asm!(
            "mov {spare}, {low}",
            "sub {low}, {epsilon}",
            "cmovnc {low}, {spare}",
            "sub {low}, {top}",
            "add {low}, {term}",
            "lea {spare}, [{low} + {epsilon}]",
            "cmovc {low}, {spare}",
            low = inout(reg) low,
            top = in(reg) high >> 32,
            term = in(reg) u64::from(high as u32) * in_register(u32::MAX.into()),
            spare = out(reg) _,
            epsilon = in(reg) u64::from(u32::MAX),
            options(nomem, nostack),
        );
    }
    Some(low)
}
