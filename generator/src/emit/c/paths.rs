//! The ways to run a batch, for each kind of field.

use std::fmt::Display;
use std::rc::Rc;

use num_bigint::BigUint;
use redei_templates::scalar::Stored;
use redei_templates::{Isa, Logarithms, Passing, Scope, Unit, vector};

use super::field::Field;
use super::literal::{Digits, Notation};
use super::text::{braces, initialiser};
use crate::program::Fitted;
use crate::program::layout::{PrimeKind, modulus_tail};

/// Limbs hold this many bits more than p, which lets a product skip its final subtraction.
const SPARE_BITS: usize = 3;

/// A column of 29-bit limbs has room for the products of this many words.
const MOST_AVX2_WORDS: usize = 9;

/// Larger values of a vector program would take too much stack.
const MOST_VALUE_BITS: usize = 8 * 2048;

/// Larger extensions are rare, and their arithmetic is plain C.
const MOST_VECTOR_DEGREE: usize = 64;

/// Roughly, for a prime of one word.
pub const SCALAR_PRODUCT_INSTRUCTIONS: usize = 12;

/// The arithmetic of one field on one unit.
pub struct Path<'a> {
    pub unit: Unit,
    pub scope: Scope<'a>,
    /// Its template.
    pub arithmetic: Rc<dyn Display + 'a>,
    /// The elements in one value.
    pub lanes: usize,
    pub passing: Passing,
    pub stored: Stored,
    /// Whether routines are small enough to inline by force.
    pub inlines_routines: bool,
    /// Whether even a long power has a copy for each count of vectors, and so stays in registers.
    pub always_unrolls: bool,
    /// The most vectors in flight of a straight program, whose values all want registers.
    pub most_of_straight: usize,
    /// How it writes its constants. None if it reads those of plain C.
    pub notation: Option<Notation<'a>>,
    /// Roughly, of one product.
    pub product_instructions: usize,
    /// Fewer elements are faster in plain C, even one after another.
    pub shortest: usize,
    /// Whether it has `load_slice` and `store_slice`, for a vector of one coordinate.
    pub reads_slices: bool,
    /// Whether a build for size does without it.
    pub is_for_speed: bool,
}

impl<'a> Path<'a> {
    /// A path that keeps values in registers, and reads the constants of plain C.
    fn new<T: Display + 'a>(
        field: &Field<'a>,
        (unit, lanes): (Unit, usize),
        product_instructions: usize,
        arithmetic: impl FnOnce(Scope<'a>) -> T,
    ) -> Self {
        let scope = field.scope.under(unit.prefix());
        Self {
            unit,
            arithmetic: Rc::new(arithmetic(scope.clone())),
            scope,
            lanes,
            passing: Passing::Value,
            stored: field.stored(),
            inlines_routines: true,
            always_unrolls: unit == Unit::Spread,
            most_of_straight: usize::MAX,
            notation: None,
            product_instructions,
            shortest: 2,
            reads_slices: false,
            is_for_speed: !matches!(unit, Unit::Vectors(_)),
        }
    }

    fn by_pointer(self, inlines_routines: bool) -> Self {
        Self { passing: Passing::Pointer, inlines_routines, ..self }
    }

    fn starting_at(self, shortest: usize) -> Self {
        Self { shortest, ..self }
    }

    fn reading_slices(self) -> Self {
        Self { reads_slices: true, ..self }
    }

    /// How many of its vectors go through a program together.
    pub fn in_flight(&self, fitted: &Fitted) -> usize {
        let is_straight = fitted.program.routines.is_empty();
        fitted.in_flight.min(if is_straight { self.most_of_straight } else { usize::MAX })
    }

    /// Of the entries of the arrays that it reads.
    pub fn constant_type(&self) -> String {
        match self.notation.and(self.unit.isa()) {
            Some(_) => format!("{}_number", self.scope),
            None => Unit::Scalars.prefix(),
        }
    }

    /// What stands before the name of one of its functions.
    pub fn specifiers(&self, is_inline: bool, result_type: &str) -> String {
        let linkage = if is_inline { "INLINE" } else { "static" };
        format!("{linkage} {}{result_type}", self.unit.target())
    }
}

/// An instruction set's vectors, cut into lanes of so many bits.
fn lanes_of(isa: Isa, bits: usize) -> (Unit, usize) {
    (Unit::Vectors(isa), isa.bits() / bits)
}

/// From the least preferred, which is plain C.
pub fn of<'a>(field: &Field<'a>) -> Vec<Path<'a>> {
    let passing = field.passing();
    let template = |f| vector::Scalars { f, passing, stored: field.stored() };
    let plain = Path {
        passing,
        inlines_routines: passing == Passing::Value,
        notation: Some(field.notation),
        ..Path::new(field, (Unit::Scalars, 1), SCALAR_PRODUCT_INSTRUCTIONS, template)
    };
    std::iter::once(plain).chain(on_vectors(field)).collect()
}

/// The path for single elements, where that is not plain C. Its arithmetic comes with the field's.
pub fn packed<'a>(field: &Field<'a>) -> Option<Path<'a>> {
    field.packing().map(|_| Path::new(field, (Unit::Packed, 1), 40, |_| ""))
}

fn small_extension<'a>(field: &Field<'a>, p: u32) -> Vec<Path<'a>> {
    let (k, terms) = (field.layout.degree, modulus_tail(field.base).len());
    // All lanes take as long as so many packed elements, for each 8 of the degree.
    let beyond = |count: usize| 1 + field.packing().map_or(1, |_| (count * k).div_ceil(8));
    let shortest = beyond(if p == 3 { 4 } else { 3 });
    let planes = (p == 3 && k <= MOST_VECTOR_DEGREE).then(|| {
        let template = |f| vector::Planes { f, k, terms, frobenius: field.frobenius_names() };
        Path::new(field, (Unit::Planes, 64), 8 * k * k, template)
            .by_pointer(false)
            .starting_at(beyond(16))
    });
    let path = |isa| {
        let f = field.scope.under(isa);
        let template = vector::Small { f, isa, p, k, terms, frobenius: field.frobenius_names() };
        let (unit, is_inlined) = ((Unit::Vectors(isa), template.lanes()), template.is_inlined());
        let path = Path::new(field, unit, 2 * k * k, |_| template);
        Path { always_unrolls: is_inlined, ..path.by_pointer(is_inlined).starting_at(shortest) }
    };
    let fits = |isa: &Isa| k <= MOST_VECTOR_DEGREE && k * isa.bits() <= MOST_VALUE_BITS;
    let vectors = [Isa::Avx2, Isa::Avx512, Isa::Neon].into_iter().filter(fits).map(path);
    planes.into_iter().chain(vectors).collect()
}

fn on_vectors<'a>(field: &Field<'a>) -> Vec<Path<'a>> {
    let k = field.layout.degree;
    match field.layout.prime {
        PrimeKind::Small(p) if k > 1 => small_extension(field, p.into()),
        PrimeKind::Small(_) => Vec::new(),
        _ if k > 1 => Vec::new(),
        PrimeKind::Montgomery16(p) => halfwords(field, p),
        kind if field.layout.is_signed() => signed(field, kind == PrimeKind::Mersenne31),
        PrimeKind::Goldilocks => {
            let halves = |isa| {
                Path::new(field, lanes_of(isa, 64), 26, |f| vector::GoldilocksHalves { f, isa })
            };
            let isa = Isa::Ifma;
            let ifma =
                Path::new(field, lanes_of(isa, 64), 16, |f| vector::GoldilocksIfma { f, isa });
            let paths = [halves(Isa::Avx2), halves(Isa::Avx512), ifma];
            let mut paths = Vec::from(paths.map(|path| path.starting_at(3).reading_slices()));
            // There a scalar product is made of halves too, and is no shorter.
            let simd128 = |f| vector::GoldilocksSimd128 { f };
            let simd128 =
                Path::new(field, lanes_of(Isa::Simd128, 64), SCALAR_PRODUCT_INSTRUCTIONS, simd128);
            paths.push(Path { most_of_straight: 2, ..simd128.reading_slices() });
            paths
        }
        PrimeKind::Montgomery32(_) | PrimeKind::Montgomery64(_) => general_words(field),
        PrimeKind::Wide { words } if words <= MOST_AVX2_WORDS => {
            vec![limbs(field, Isa::Avx2, 29), limbs(field, Isa::Ifma, 52)]
        }
        _ => vec![limbs(field, Isa::Ifma, 52)],
    }
}

fn halfwords<'a>(field: &Field<'a>, p: u16) -> Vec<Path<'a>> {
    let is_byte = field.layout.is_byte();
    // One state of a design needs 16-bit lanes, and a source has one arithmetic for each unit.
    let has_logarithms = p <= Logarithms::MOST_PRIME && !field.is_for_rounds;
    let path = |isa| {
        let path = if has_logarithms && isa != Isa::Simd128 {
            let path = Path::new(field, lanes_of(isa, 8), 5, |f| Logarithms::new(f, isa, p));
            Path { most_of_straight: 3, ..path }
        } else {
            Path::new(field, lanes_of(isa, 16), 5, |f| vector::Halfwords { f, isa, is_byte })
        };
        path.reading_slices()
    };
    let (avx2, avx512) = (path(Isa::Avx2), path(Isa::Avx512));
    // What fits a vector of AVX2 is spared the masked loads and stores.
    let avx512 = avx512.starting_at(avx2.lanes + 1);
    vec![avx2, avx512, path(Isa::Neon), path(Isa::Simd128)]
}

fn signed<'a>(field: &Field<'a>, mersenne: bool) -> Vec<Path<'a>> {
    let inverse = field.notation.inverse() as u32;
    let x86 = |isa| {
        Path::new(field, lanes_of(isa, 32), 12, |f| vector::Signed { f, isa, mersenne, inverse })
            .reading_slices()
    };
    let mut paths = vec![x86(Isa::Avx2), x86(Isa::Avx512)];
    // A double shift saves a Mersenne product one instruction.
    if mersenne {
        paths.push(x86(Isa::Ifma));
    }
    paths.push(Path::new(field, (Unit::Spread, 4), 5, |f| vector::Spread { f, mersenne }));
    let neon = |f| vector::Neon { f, mersenne, inverse };
    paths.push(Path::new(field, lanes_of(Isa::Neon, 32), 5, neon).reading_slices());
    let simd128 = |f| vector::SignedSimd128 { f, mersenne, inverse };
    let simd128 = Path::new(field, lanes_of(Isa::Simd128, 32), 10, simd128);
    paths.push(Path { most_of_straight: 4, ..simd128.reading_slices() });
    paths
}

/// As the runtime's module of this name.
fn general_words<'a>(field: &Field<'a>) -> Vec<Path<'a>> {
    let (p, stored) = (field.base.p(), field.notation);
    if p.bits() as usize + SPARE_BITS > 52 {
        let (isa, inverse) = (Isa::Avx512, stored.inverse() as u32);
        let template = |f| vector::MontgomeryHalves { f, isa, inverse };
        let path =
            Path::new(field, lanes_of(isa, 64), 32, template).starting_at(8).reading_slices();
        // It would be a large part of a build for size.
        return vec![Path { is_for_speed: true, ..path }];
    }
    vec![limbs(field, Isa::Ifma, 52)]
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
    });
    let template = |f| vector::Limbs {
        f,
        near_power,
        isa,
        radix,
        limbs,
        words: p.bits().div_ceil(64) as usize,
        half_word: p.bits() <= 32,
        p: number(p),
        twice_p: number(&(p << 1)),
        inverse: stored.inverse() % (1 << radix),
        inward: number(&stored.power_of_two(2 * notation.shift - stored.shift)),
        outward: number(&stored.power_of_two(stored.shift)),
    };
    let path = Path::new(field, lanes_of(isa, 64), 8 * limbs * limbs, template)
        .by_pointer(limbs <= vector::Limbs::MOST_INLINE_LIMBS)
        .starting_at(3);
    Path { notation: Some(notation), ..path }
}

/// The distance from p up to a power of two, if reducing by it saves products. The 52-bit multiplier
/// gains little, and the result needs one more spare bit. The runtime's `NEAR_POWER` has the same rule.
fn short_gap(p: &BigUint, radix: usize, limbs: usize) -> Option<BigUint> {
    let bits = p.bits() as usize;
    let gap = (BigUint::from(1u8) << bits) - p;
    let products = |x: &BigUint| Digits::split(x, radix, limbs).filter(|&limb| limb != 0).count();
    let has_room = radix * limbs - bits > SPARE_BITS && gap.bits() as usize + radix < bits;
    (radix < 32 && has_room && products(&gap) + 2 < products(p)).then_some(gap)
}
