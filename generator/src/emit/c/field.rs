//! The plain C arithmetic of a field: which templates, with which numbers.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use redei_templates::scalar::Stored;
use redei_templates::{Packing, Part, Passing, Scope, scalar};

use super::literal::{Digits, Notation, low_word};
use super::text::{braces, initialiser, rows};
use crate::emit::{Body, Sbox};
use crate::math::field::{BaseField, Fq};
use crate::program::layout::{Layout, PrimeKind, frobenius_rows, modulus_tail};
use crate::program::{Instruction, Op};

pub struct Field<'a> {
    /// That of `fq`.
    pub scope: Scope<'a>,
    pub base: &'a BaseField,
    pub layout: Layout,
    pub notation: Notation<'a>,
    nonresidue: &'a Fq,
    /// Whether the source is that of a design.
    pub is_for_rounds: bool,
    is_portable: bool,
    has_tables: bool,
}

/// The bytes of an encoded residue.
pub fn width(base: &BaseField) -> usize {
    base.p().bits().div_ceil(8) as usize
}

fn frobenius_name(power: u8) -> String {
    Instruction::Field(Op::Frobenius(power)).name()
}

pub fn residue_type(layout: Layout) -> String {
    match layout.prime {
        _ if layout.is_byte() => "uint8_t".to_owned(),
        PrimeKind::Montgomery16(_) => "int16_t".to_owned(),
        _ if layout.is_signed() => "int32_t".to_owned(),
        PrimeKind::Small(_) => "uint8_t".to_owned(),
        PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => "uint32_t".to_owned(),
        PrimeKind::Wide { words } => format!("struct {{ uint64_t word[{words}]; }}"),
        _ => "uint64_t".to_owned(),
    }
}

impl<'a> Field<'a> {
    pub fn new(sbox: &Sbox<'a>, scope: Scope<'a>) -> Self {
        let (base, mut layout) = (sbox.map.field().base(), sbox.layout);
        // Tables hold indices, which Montgomery's form would have to convert for every product.
        // The mixes of a design were lowered for the field's own layout.
        if let (Body::Tables(_), None) = (sbox.body, sbox.design) {
            layout.prime = PrimeKind::Small(low_word(base.p()) as u16);
        }
        let (shift, digits) = match layout.prime {
            PrimeKind::Mersenne31 if layout.is_signed() => (0, Digits::Signed),
            PrimeKind::Montgomery16(_) => (16, Digits::Signed),
            _ if layout.is_signed() => (32, Digits::Signed),
            PrimeKind::Small(_) | PrimeKind::Mersenne61 | PrimeKind::Goldilocks => {
                (0, Digits::Word)
            }
            PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => (32, Digits::Word),
            PrimeKind::Montgomery64(_) => (64, Digits::Word),
            PrimeKind::Wide { words } => (64 * words, Digits::Limbs { bits: 64, count: words }),
        };
        let notation = Notation { field: base, shift, is_negated: layout.has_halfwords(), digits };
        let is_for_rounds = sbox.design.is_some();
        Self {
            scope,
            base,
            layout,
            notation,
            nonresidue: sbox.map.field().nonresidue(),
            is_for_rounds,
            has_tables: matches!(sbox.body, Body::Tables(_)),
            is_portable: sbox.options.portable_c,
        }
    }

    pub fn is_wide(&self) -> bool {
        matches!(self.layout.prime, PrimeKind::Wide { .. })
    }

    /// Of the elements of F_q.
    pub fn passing(&self) -> Passing {
        if self.is_wide() || self.layout.degree > 1 { Passing::Pointer } else { Passing::Value }
    }

    pub fn stored(&self) -> Stored {
        if self.layout.is_byte() { Stored::Byte } else { Stored::Fq }
    }

    pub fn quadratic(&self) -> scalar::Quadratic<'a> {
        let is_minus_one = *self.nonresidue == self.base.integer(-1);
        scalar::Quadratic {
            f: self.scope.clone(),
            passing: self.passing(),
            signed: self.layout.is_signed(),
            stored: self.stored(),
            nonresidue: (!is_minus_one).then(|| self.notation.element(self.nonresidue)),
        }
    }

    /// Of F_q, with its encodings and indices.
    pub fn arithmetic(&self) -> Vec<Part<'a>> {
        let (f, degree) = (self.scope.clone(), self.layout.degree);
        let mut parts = match degree {
            1 => vec![self.prime_field(f.clone())],
            _ => vec![self.prime_field(f.under("fp")), self.extension()],
        };
        let (p, order) = (self.base.p().to_u64(), self.base.order().to_u64());
        parts.push(Box::new(scalar::Index { f, degree, p, order, stored: self.stored() }));
        parts
    }

    /// `None` unless this is a small extension whose elements fit a word. Beside tables, which do the
    /// work, the shortest arithmetic serves.
    pub fn packing(&self) -> Option<Packing> {
        let Layout { prime: PrimeKind::Small(p), degree: degree @ 2.. } = self.layout else {
            return None;
        };
        let mut tail = vec![0; degree];
        modulus_tail(self.base).iter().for_each(|(i, c)| tail[*i] = low_word(c) as u8);
        Packing::new(p.into(), tail).filter(|_| !self.has_tables)
    }

    /// The names of the Frobenius maps that a program may apply.
    pub fn frobenius_names(&self) -> Vec<String> {
        (1..=self.layout.frobenius_powers()).map(frobenius_name).collect()
    }

    fn extension(&self) -> Part<'a> {
        let (f, k, modulus) = (self.scope.clone(), self.layout.degree, self.modulus());
        let (passing, zero) = match self.layout.prime {
            PrimeKind::Small(_) => {
                return Box::new(scalar::SmallExtension { f, k, modulus, packing: self.packing() });
            }
            PrimeKind::Wide { .. } => (Passing::Pointer, "{{0}}"),
            _ => (Passing::Value, "0"),
        };
        Box::new(scalar::Extension { f, k, modulus, passing, zero, width: width(self.base) })
    }

    fn prime_field(&self, f: Scope<'a>) -> Part<'a> {
        let (notation, width) = (self.notation, width(self.base));
        let (p, inverse) = (low_word(self.base.p()), notation.inverse());
        let wide_r_squared = notation.power_of_two(2 * notation.shift);
        let r_squared = low_word(&wide_r_squared);
        match self.layout.prime {
            PrimeKind::Montgomery16(p) => {
                let (inverse, stored) = (inverse as u16, self.stored());
                Box::new(scalar::Halfwords { f, p, inverse, r_squared, width, stored })
            }
            kind if self.layout.is_signed() => {
                let (mersenne, inverse) = (kind == PrimeKind::Mersenne31, inverse as u32);
                Box::new(scalar::Signed { f, p, mersenne, inverse, r_squared, width })
            }
            PrimeKind::Small(p) => Box::new(scalar::Small { f, p: p.into() }),
            PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => {
                Box::new(scalar::Montgomery32 { f, p, inverse: inverse as u32, r_squared, width })
            }
            PrimeKind::Mersenne61 => Box::new(scalar::Mersenne61 { f }),
            PrimeKind::Goldilocks => Box::new(scalar::Goldilocks {
                f,
                is_for_rounds: self.is_for_rounds,
                allows_assembly: !self.is_portable,
            }),
            PrimeKind::Montgomery64(_) => {
                Box::new(scalar::Montgomery64 { f, p, inverse, r_squared, width })
            }
            PrimeKind::Wide { words } => {
                let array = |value: &BigUint| initialiser(Digits::limbs(value, 64, words));
                Box::new(scalar::Wide {
                    f,
                    words,
                    p: array(self.base.p()),
                    spare_bit: self.base.p().bits() < 64 * words as u64,
                    minus_inverse: inverse.wrapping_neg(),
                    r_squared: array(&wide_r_squared),
                    has_assembly: !self.is_portable && words <= scalar::Wide::MOST_CHAINED_WORDS,
                    width,
                })
            }
        }
    }

    fn modulus(&self) -> scalar::Modulus {
        let tail = modulus_tail(self.base);
        let residue = |c: &BigUint| self.notation.residue(c);
        let row = |row: &Fq| braces(self.base.coefficients(row).iter().map(residue));
        let bytes =
            |row: &Fq| self.base.coefficients(row).iter().filter_map(ToPrimitive::to_u8).collect();
        let frobenius = |power| {
            let (name, matrix) = (frobenius_name(power), frobenius_rows(self.base, power));
            let initialiser = rows(matrix.iter().map(row));
            scalar::Frobenius { name, power, initialiser, rows: matrix.iter().map(bytes).collect() }
        };
        scalar::Modulus {
            terms: tail.len(),
            tail: initialiser(tail.iter().map(|(_, c)| residue(c))),
            degrees: initialiser(tail.iter().map(|(degree, _)| degree)),
            frobenius: (1..=self.layout.frobenius_powers()).map(frobenius).collect(),
        }
    }
}
