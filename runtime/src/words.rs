//! Natural numbers as arrays of 64-bit words, low word first.
//!
//! Most is `const`, so that a field's constants are derived from its modulus by the compiler.

#[inline(always)]
pub(crate) const fn add_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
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

#[inline(always)]
pub(crate) const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// Word `i` of a little-endian number, which must reach into it.
#[inline(always)]
pub(crate) fn read(bytes: &[u8], i: usize) -> u64 {
    let (mut word, length) = ([0; 8], (bytes.len() - 8 * i).min(8));
    word[..length].copy_from_slice(&bytes[8 * i..][..length]);
    u64::from_le_bytes(word)
}

pub(crate) const fn from_word<const N: usize>(word: u64) -> [u64; N] {
    let mut words = [0; N];
    words[0] = word;
    words
}

/// The same number in `N` words, if it fits.
#[inline(always)]
pub(crate) fn resized<const N: usize>(words: &[u64]) -> Option<[u64; N]> {
    let ((low, high), mut resized) = (words.split_at(words.len().min(N)), [0; N]);
    resized[..low.len()].copy_from_slice(low);
    if high.iter().fold(0, |any, word| any | word) == 0 { Some(resized) } else { None }
}

pub(crate) const fn bit_length(words: &[u64]) -> usize {
    let mut length = words.len();
    while length > 0 && words[length - 1] == 0 {
        length -= 1;
    }
    if length == 0 { 0 } else { 64 * length - words[length - 1].leading_zeros() as usize }
}

/// What an odd number lacks of the next power of two.
pub(crate) const fn gap_to_power<const N: usize>(odd: [u64; N]) -> [u64; N] {
    let mut gap = sub([0; N], odd).0;
    gap[N - 1] &= u64::MAX >> odd[N - 1].leading_zeros();
    gap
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
