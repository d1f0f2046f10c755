//! The ways to run a batch, for each kind of field.

use num_bigint::BigUint;
use redei_templates::{Isa, Passing, Unit, vector};

use super::dialect::Dialect;
use super::field::Field;
use super::literal::{Digits, Notation};
use super::text::{braces, initialiser};
use crate::program::layout::{PrimeKind, modulus_tail};

/// Limbs hold this many bits more than p, which lets a product skip its final subtraction.
const SPARE_BITS: usize = 3;

/// A column of 29-bit limbs has room for the products of this many words.
const MOST_AVX2_WORDS: usize = 9;

/// Beyond this degree the values of a vector program would take too much stack.
const MOST_VECTOR_DEGREE: usize = 32;

/// Roughly, for a prime of one word.
pub const SCALAR_PRODUCT_INSTRUCTIONS: usize = 12;

pub struct Path<'a> {
    pub unit: Unit,
    pub arithmetic: String,
    pub dialect: Dialect<'a>,
    /// Roughly, of one product.
    pub product_instructions: usize,
    /// Fewer elements are faster in plain C, even one after another.
    pub shortest: usize,
}

impl Path<'_> {
    /// A path that keeps values in registers, and reads the constants of plain C.
    fn on(unit: Unit, lanes: usize, product_instructions: usize, arithmetic: String) -> Self {
        let passing = Passing::Value;
        let dialect = Dialect { unit: Some(unit), lanes, passing, inline: true, constants: None };
        Self { unit, arithmetic, dialect, product_instructions, shortest: 2 }
    }

    fn new(isa: Isa, lane_bits: usize, product: usize, arithmetic: impl ToString) -> Self {
        Self::on(Unit::Vectors(isa), isa.bits() / lane_bits, product, arithmetic.to_string())
    }

    fn by_pointer(mut self, inline: bool) -> Self {
        self.dialect = Dialect { passing: Passing::Pointer, inline, ..self.dialect };
        self
    }

    fn starting_at(self, shortest: usize) -> Self {
        Self { shortest, ..self }
    }
}

/// From the least preferred.
pub fn of<'a>(field: &Field<'a>) -> Vec<Path<'a>> {
    let mut scalars = Path::on(Unit::Scalars, 1, SCALAR_PRODUCT_INSTRUCTIONS, String::new());
    if field.dialect().passing == Passing::Pointer {
        scalars = scalars.by_pointer(false);
    }
    std::iter::once(scalars).chain(on_vectors(field)).collect()
}

fn on_vectors<'a>(field: &Field<'a>) -> Vec<Path<'a>> {
    let k = field.layout.degree;
    match field.layout.prime {
        PrimeKind::Small(_) if k <= MOST_VECTOR_DEGREE => {
            let terms = modulus_tail(field.base).len();
            let path = |isa| Path::new(isa, 16, 2 * k * k, vector::Small { isa, k, terms });
            vec![path(Isa::Avx2).by_pointer(false), path(Isa::Avx512).by_pointer(false)]
        }
        _ if k > 1 => Vec::new(),
        kind if field.layout.is_signed() => {
            let (mersenne, inverse) =
                (kind == PrimeKind::Mersenne31, field.notation.inverse() as u32);
            let x86 = |isa| Path::new(isa, 32, 12, vector::Signed { isa, mersenne, inverse });
            let spread = Path::on(Unit::Spread, 4, 5, vector::Spread { mersenne }.to_string());
            let neon = Path::new(Isa::Neon, 32, 5, vector::Neon { mersenne, inverse });
            // A double shift saves a Mersenne product one instruction.
            let shifting = mersenne.then_some(Isa::Ifma);
            let isas = [Isa::Avx2, Isa::Avx512].into_iter().chain(shifting);
            isas.map(x86).chain([spread, neon]).collect()
        }
        PrimeKind::Goldilocks => {
            let halves = |isa| Path::new(isa, 64, 26, vector::GoldilocksHalves { isa });
            let ifma = Path::new(Isa::Ifma, 64, 16, vector::GoldilocksIfma { isa: Isa::Ifma });
            [halves(Isa::Avx2), halves(Isa::Avx512), ifma].map(|path| path.starting_at(3)).into()
        }
        PrimeKind::Wide { words } if words <= MOST_AVX2_WORDS => {
            vec![limbs(field, Isa::Avx2, 29), limbs(field, Isa::Ifma, 52)]
        }
        _ => vec![limbs(field, Isa::Ifma, 52)],
    }
}

fn limbs<'a>(field: &Field<'a>, isa: Isa, radix: usize) -> Path<'a> {
    let (p, stored) = (field.base.p(), field.notation);
    let limbs = (p.bits() as usize + SPARE_BITS).div_ceil(radix);
    let digits = Digits::Limbs { bits: radix, count: limbs };
    let notation = Notation { shift: radix * limbs, digits, ..stored };
    let number = |value: &BigUint| braces([initialiser(Digits::limbs(value, radix, limbs))]);
    let near_power = short_gap(p, radix, limbs).map(|gap| vector::NearPower {
        bits: p.bits() as usize,
        offset: number(&((&gap + p - (&gap << (radix * limbs)) % p) % p)),
        gap: number(&gap),
        inverse: stored.inverse() % (1 << radix),
    });
    let arithmetic = vector::Limbs {
        near_power,
        isa,
        radix,
        limbs,
        words: p.bits().div_ceil(64) as usize,
        half_word: p.bits() <= 32,
        p: number(p),
        twice_p: number(&(p << 1)),
        minus_inverse: stored.inverse().wrapping_neg() % (1 << radix),
        inward: number(&stored.power_of_two(2 * notation.shift - stored.shift)),
        outward: number(&stored.power_of_two(stored.shift)),
    };
    let mut path = Path::new(isa, 64, 8 * limbs * limbs, arithmetic)
        .by_pointer(limbs <= vector::Limbs::MOST_INLINE_LIMBS)
        .starting_at(3);
    path.dialect.constants = Some(notation);
    path
}

/// The distance from p up to a power of two, if reducing by it saves products. The 52-bit multiplier
/// gains little, and the result needs one more spare bit.
fn short_gap(p: &BigUint, radix: usize, limbs: usize) -> Option<BigUint> {
    let (bits, mask) = (p.bits() as usize, BigUint::from((1u64 << radix) - 1));
    let gap = (BigUint::from(1u8) << bits) - p;
    let products =
        |x: &BigUint| (0..limbs).filter(|i| (x >> (radix * i) & &mask).bits() > 0).count();
    let has_room = radix * limbs - bits > SPARE_BITS && gap.bits() as usize + radix < bits;
    (radix < 32 && has_room && products(&gap) + 2 < products(p)).then_some(gap)
}
