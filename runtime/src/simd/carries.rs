//! Sums and differences of a few words, in one unbroken chain through the carry flag. Compilers break
//! such a chain wherever a word is a constant or a carry is kept, and then save and restore the flag.

/// Longer numbers have no assembly, since they would not fit the registers.
pub(crate) const MOST_CHAINED_WORDS: usize =
    if cfg!(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))) { 6 } else { 0 };

/// One instruction of a chain: `$a` takes the result, and `$b` is a register or nothing.
#[cfg(all(target_arch = "x86_64", not(miri)))]
macro_rules! step {
    (add $($operands:ident)*) => { step!("add" $($operands)*) };
    (add_carry $($operands:ident)*) => { step!("adc" $($operands)*) };
    (sub $($operands:ident)*) => { step!("sub" $($operands)*) };
    (sub_borrow $($operands:ident)*) => { step!("sbb" $($operands)*) };
    ($name:literal $a:ident) => { concat!($name, " {", stringify!($a), "}, 0\n") };
    ($name:literal $a:ident $b:ident) => {
        concat!($name, " {", stringify!($a), "}, {", stringify!($b), "}\n")
    };
}

#[cfg(all(target_arch = "aarch64", not(miri)))]
macro_rules! step {
    (add $($operands:ident)*) => { step!("adds" $($operands)*) };
    (add_carry $($operands:ident)*) => { step!("adcs" $($operands)*) };
    (sub $($operands:ident)*) => { step!("subs" $($operands)*) };
    (sub_borrow $($operands:ident)*) => { step!("sbcs" $($operands)*) };
    ($name:literal $a:ident) => {
        concat!($name, " {", stringify!($a), "}, {", stringify!($a), "}, xzr\n")
    };
    ($name:literal $a:ident $b:ident) => {
        concat!($name, " {", stringify!($a), "}, {", stringify!($a), "}, {", stringify!($b), "}\n")
    };
}

/// Runs the step `$first` on the lowest words of `$a` and `$b`, and `$next` on the others and on `$top`.
macro_rules! chain {
    ($first:ident $next:ident, $a:ident, $b:ident $(, $top:ident)?) => {
        #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
        {
            chain!(@ 2 $first $next $a $b [a0 b0 a1 b1] $($top)?);
            chain!(@ 3 $first $next $a $b [a0 b0 a1 b1 a2 b2] $($top)?);
            chain!(@ 4 $first $next $a $b [a0 b0 a1 b1 a2 b2 a3 b3] $($top)?);
            chain!(@ 5 $first $next $a $b [a0 b0 a1 b1 a2 b2 a3 b3 a4 b4] $($top)?);
            chain!(@ 6 $first $next $a $b [a0 b0 a1 b1 a2 b2 a3 b3 a4 b4 a5 b5] $($top)?);
        }
    };
    (@ $count:literal $first:ident $next:ident $a:ident $b:ident
        [$a0:ident $b0:ident $($ai:ident $bi:ident)*] $($top:ident)?) => {
        if const { N == $count } && let ([$a0, $($ai),*], [$b0, $($bi),*]) = (&mut $a[..], &$b[..]) {
            // SAFETY: every processor of the family has these instructions, and they touch only their
            // operands. It is not `pure`, so that chains keep their order with [`in_turn`].
            return unsafe {
                core::arch::asm!(
                    step!($first $a0 $b0),
                    $(step!($next $ai $bi),)*
                    $(step!($next $top),)?
                    $a0 = inout(reg) *$a0,
                    $b0 = in(reg) *$b0,
                    $($ai = inout(reg) *$ai, $bi = in(reg) *$bi,)*
                    $($top = inout(reg) *$top,)?
                    options(nomem, nostack),
                )
            };
        }
    };
}

/// Adds `b` to `a`, modulo 2^(64·N).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_wrapping<const N: usize>(a: &mut [u64; N], b: [u64; N]) {
    chain!(add add_carry, a, b);
    *a = crate::words::add(*a, b).0;
}

/// Adds `b` to the number of N + 1 words that is `a` below `top`, modulo 2^(64·N + 64).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_carrying<const N: usize>(a: &mut [u64; N], top: &mut u64, b: [u64; N]) {
    chain!(add add_carry, a, b, top);
    let (sum, carry) = crate::words::add(*a, b);
    (*a, *top) = (sum, top.wrapping_add(carry.into()));
}

/// Likewise, it takes `b` away.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sub_borrowing<const N: usize>(a: &mut [u64; N], top: &mut u64, b: [u64; N]) {
    chain!(sub sub_borrow, a, b, top);
    let (difference, borrow) = crate::words::sub(*a, b);
    (*a, *top) = (difference, top.wrapping_sub(borrow.into()));
}

/// A constant that is used often. On Arm the compiler would build it again for each use, in four
/// instructions. It may still see a power of two or 0, whose products are shifts.
#[inline(always)]
#[allow(unused_mut, reason = "only Arm has the assembly")]
pub(crate) fn kept(mut word: u64) -> u64 {
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    if word.count_ones() > 1 {
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
        }
    }
    word
}

/// `word`, but only once the chains before this place are done. Left to itself the compiler takes the
/// products of many rows first, and has no registers for them.
#[inline(always)]
#[allow(unused_mut, reason = "only Arm has the assembly")]
pub(crate) fn in_turn(mut word: u64) -> u64 {
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) word, options(nomem, nostack, preserves_flags));
    }
    word
}
