//! The plain C arithmetic of a field: which template, with which numbers.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use redei_templates::{Passing, scalar};

use super::dialect::Dialect;
use super::literal::{Digits, Notation, low_word};
use super::text::{braces, initialiser, rows};
use crate::emit::Sbox;
use crate::math::field::{BaseField, Fq};
use crate::program::layout::{Layout, PrimeKind, frobenius_rows, modulus_tail};

pub struct Field<'a> {
    pub base: &'a BaseField,
    pub layout: Layout,
    pub notation: Notation<'a>,
    nonresidue: &'a Fq,
    uses_frobenius: bool,
}

impl<'a> Field<'a> {
    pub fn new(sbox: &Sbox<'a>) -> Self {
        let (base, layout) = (sbox.map.field().base(), sbox.layout);
        let (shift, digits) = match layout.prime {
            PrimeKind::Mersenne31 if layout.is_signed() => (0, Digits::Signed),
            _ if layout.is_signed() => (32, Digits::Signed),
            PrimeKind::Small(_) | PrimeKind::Mersenne61 | PrimeKind::Goldilocks => {
                (0, Digits::Word)
            }
            PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => (32, Digits::Word),
            PrimeKind::Montgomery64(_) => (64, Digits::Word),
            PrimeKind::Wide { words } => (64 * words, Digits::Limbs { bits: 64, count: words }),
        };
        let notation = Notation { field: base, shift, digits };
        let nonresidue = sbox.map.field().nonresidue();
        Self { base, layout, notation, nonresidue, uses_frobenius: sbox.uses_frobenius() }
    }

    /// The bytes of an encoded residue.
    pub fn width(&self) -> usize {
        self.base.p().bits().div_ceil(8) as usize
    }

    pub fn residue_type(&self) -> String {
        match self.layout.prime {
            _ if self.layout.is_signed() => "int32_t".to_owned(),
            PrimeKind::Small(_) => "uint16_t".to_owned(),
            PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => "uint32_t".to_owned(),
            PrimeKind::Wide { words } => format!("struct {{ uint64_t word[{words}]; }}"),
            _ => "uint64_t".to_owned(),
        }
    }

    fn residue_passing(&self) -> Passing {
        match self.layout.prime {
            PrimeKind::Wide { .. } => Passing::Pointer,
            _ => Passing::Value,
        }
    }

    fn residue_zero(&self) -> String {
        if self.residue_passing() == Passing::Pointer { "{{0}}" } else { "0" }.to_owned()
    }

    pub fn dialect(&self) -> Dialect<'a> {
        let passing =
            if self.layout.degree > 1 { Passing::Pointer } else { self.residue_passing() };
        let inline = passing == Passing::Value;
        Dialect { unit: None, lanes: 1, passing, inline, constants: Some(self.notation) }
    }

    /// q, if it fits a word.
    pub fn order(&self) -> Option<u64> {
        self.base.order().to_u64()
    }

    /// Of F_q, and of F_{q²} with the names that [`scalar::Quadratic`] describes.
    pub fn arithmetic(&self, function: String, element: String, base: String) -> String {
        let (degree, p) = (self.layout.degree, self.base.p().to_u64());
        let is_minus_one = *self.nonresidue == self.base.integer(-1);
        let quadratic = scalar::Quadratic {
            function,
            element,
            base,
            passing: self.dialect().passing,
            signed: self.layout.is_signed(),
            nonresidue: (!is_minus_one).then(|| self.notation.element(self.nonresidue)),
        };
        let indices = scalar::Index { degree, p, order: self.order() };
        format!("{}\n\n{indices}\n\n{quadratic}", self.base_arithmetic())
    }

    fn base_arithmetic(&self) -> String {
        let k = self.layout.degree;
        match self.layout.prime {
            _ if k == 1 => self.prime_arithmetic("fq"),
            PrimeKind::Small(p) => {
                scalar::Small { p: p.into(), k, modulus: self.modulus() }.to_string()
            }
            _ => scalar::Extension {
                k,
                modulus: self.modulus(),
                prime: self.prime_arithmetic("fp"),
                passing: self.residue_passing(),
                zero: self.residue_zero(),
                width: self.width(),
            }
            .to_string(),
        }
    }

    fn prime_arithmetic(&self, f: &'static str) -> String {
        let (notation, width) = (self.notation, self.width());
        let (p, inverse) = (low_word(self.base.p()), notation.inverse());
        let wide_r_squared = notation.power_of_two(2 * notation.shift);
        let r_squared = low_word(&wide_r_squared);
        match self.layout.prime {
            kind if self.layout.is_signed() => {
                let mersenne = kind == PrimeKind::Mersenne31;
                scalar::Signed { p, mersenne, inverse: inverse as u32, r_squared, width }
                    .to_string()
            }
            PrimeKind::Small(_) | PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => {
                scalar::Montgomery32 { f, p, inverse: inverse as u32, r_squared, width }.to_string()
            }
            PrimeKind::Mersenne61 => scalar::Mersenne61 { f }.to_string(),
            PrimeKind::Goldilocks => scalar::Goldilocks { f }.to_string(),
            PrimeKind::Montgomery64(_) => {
                scalar::Montgomery64 { f, p, inverse, r_squared, width }.to_string()
            }
            PrimeKind::Wide { words } => {
                let array = |value: &BigUint| initialiser(Digits::limbs(value, 64, words));
                scalar::Wide {
                    f,
                    words,
                    p: array(self.base.p()),
                    spare_bit: self.base.p().bits() < 64 * words as u64,
                    minus_inverse: inverse.wrapping_neg(),
                    r_squared: array(&wide_r_squared),
                    width,
                }
                .to_string()
            }
        }
    }

    fn modulus(&self) -> scalar::Modulus {
        let tail = modulus_tail(self.base);
        let residue = |c: &BigUint| self.notation.residue(c);
        let row = |row: &Fq| braces(self.base.coefficients(row).iter().map(residue));
        scalar::Modulus {
            terms: tail.len(),
            tail: initialiser(tail.iter().map(|(_, c)| residue(c))),
            degrees: initialiser(tail.iter().map(|(degree, _)| degree)),
            frobenius: self.uses_frobenius.then(|| rows(frobenius_rows(self.base).iter().map(row))),
        }
    }
}
