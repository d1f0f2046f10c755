//! The index Σ cᵢ·pⁱ that names an element of F_q in text. Nothing here is constant-time.

use crate::words;
use core::fmt;

/// Room for any index below 2¹⁰²⁴.
const WORDS: usize = 16;

/// Why a text is not an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// Something other than decimal digits after an optional minus sign.
    NotANumber,
    /// An index of q or more.
    OutOfRange,
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::NotANumber => "expected a decimal index, or two as in `2,5`",
            Self::OutOfRange => "an index must be below q",
        })
    }
}

impl core::error::Error for ParseError {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Index(pub(crate) [u64; WORDS]);

impl Index {
    pub(crate) const ZERO: Self = Self([0; WORDS]);

    pub(crate) fn new(words: &[u64]) -> Self {
        let mut index = Self::ZERO;
        index.0[..words.len()].copy_from_slice(words);
        index
    }

    /// `self·radix + digit`, unless that overflows.
    pub(crate) fn push_digit(self, radix: &[u64], digit: &[u64]) -> Option<Self> {
        let mut wide = [0; 2 * WORDS];
        wide[..digit.len()].copy_from_slice(digit);
        for (row, &factor) in radix.iter().enumerate() {
            let mut high = 0;
            for (sum, &word) in wide[row..].iter_mut().zip(&self.0) {
                (*sum, high) = words::mul_add(word, factor, *sum, high);
            }
            wide[row + WORDS] = high;
        }
        let (low, high) = wide.split_at(WORDS);
        high.iter().all(|&word| word == 0).then(|| Self::new(low))
    }

    /// Divides by `radix` and returns the remainder.
    pub(crate) fn pop_digit(&mut self, radix: &[u64]) -> Self {
        if let &[radix] = radix {
            let mut remainder = 0;
            for word in self.0.iter_mut().rev() {
                let wide = remainder << 64 | u128::from(*word);
                (*word, remainder) = ((wide / u128::from(radix)) as u64, wide % u128::from(radix));
            }
            return Self::new(&[remainder as u64]);
        }
        let (radix, mut remainder) = (Self::new(radix).0, Self::ZERO.0);
        for _ in 0..64 * WORDS {
            let next_bit;
            (self.0, next_bit) = words::add(self.0, self.0);
            // The remainder is a prefix of the dividend at most, so doubling cannot overflow.
            remainder = words::add(remainder, remainder).0;
            remainder[0] += u64::from(next_bit);
            if let (reduced, false) = words::sub(remainder, radix) {
                remainder = reduced;
                self.0[0] += 1;
            }
        }
        Self(remainder)
    }

    pub(crate) fn parse(digits: &str) -> Result<Self, ParseError> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseError::NotANumber);
        }
        digits
            .bytes()
            .try_fold(Self::ZERO, |index, digit| index.push_digit(&[10], &[(digit - b'0').into()]))
            .ok_or(ParseError::OutOfRange)
    }
}
