//! Field elements as C initialisers, in the form that some arithmetic holds them in.

use num_bigint::BigUint;
use num_traits::One;

use super::text::braces;
use crate::math::field::{BaseField, Fq};

/// How the integer that stands for a residue is written.
#[derive(Clone, Copy)]
pub enum Digits {
    /// As the congruent integer of least magnitude.
    Signed,
    /// As the congruent integer from −p to −1.
    Negative,
    Word,
    /// As a struct that holds an array, low digit first.
    Limbs {
        bits: usize,
        count: usize,
    },
}

impl Digits {
    /// Limbs of up to 64 bits, low first.
    pub fn split(value: &BigUint, bits: usize, count: usize) -> impl Iterator<Item = u64> {
        (0..count)
            .map(move |index| low_word(&(value >> (bits * index))) & (u64::MAX >> (64 - bits)))
    }

    pub fn limbs(value: &BigUint, bits: usize, count: usize) -> Vec<String> {
        Self::split(value, bits, count).map(|limb| format!("{limb:#x}")).collect()
    }
}

/// A residue x is held as x·2^`shift` mod p, or as the negative of that.
#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub field: &'a BaseField,
    pub shift: usize,
    pub is_negated: bool,
    pub digits: Digits,
}

impl Notation<'_> {
    pub fn element(self, x: &Fq) -> String {
        let mut residues = self.field.coefficients(x).into_iter().map(|c| self.residue(&c));
        match self.field.degree() {
            1 => residues.next().unwrap_or_default(),
            _ => braces([braces(residues)]),
        }
    }

    pub fn residue(self, x: &BigUint) -> String {
        let p = self.field.p();
        let signed = if self.is_negated { p - x } else { x.clone() };
        self.integer(&((signed << self.shift) % p))
    }

    /// A number as it is, without the shift.
    pub fn integer(self, value: &BigUint) -> String {
        let p = self.field.p();
        match self.digits {
            Digits::Signed if value > &(p >> 1) => format!("-{}", p - value),
            Digits::Negative => format!("-{}", p - value),
            Digits::Word if value.bits() > 31 => format!("{value:#x}"),
            Digits::Signed | Digits::Word => value.to_string(),
            Digits::Limbs { bits, count } => braces([braces(Digits::limbs(value, bits, count))]),
        }
    }

    /// 2^`power` mod p.
    pub fn power_of_two(self, power: usize) -> BigUint {
        (BigUint::one() << power) % self.field.p()
    }

    /// 1/p modulo 2⁶⁴.
    pub fn inverse(self) -> u64 {
        let inverse = self.field.p().modinv(&(BigUint::one() << 64)).expect("p is odd");
        low_word(&inverse)
    }
}

pub fn low_word(value: &BigUint) -> u64 {
    value.iter_u64_digits().next().unwrap_or(0)
}
