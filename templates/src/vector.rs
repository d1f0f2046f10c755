//! Arithmetic on vectors, for each kind of field. Each also loads and stores from one element to a
//! vector of them, as the plain C of that field lays them out.

use askama::Template;

use crate::scalar::Stored;
use crate::{Isa, Mark, Passing, Scope, Unit};

/// Plain C, as vectors of one element.
#[derive(Template)]
#[template(path = "vector/scalars.c", escape = "none")]
pub struct Scalars<'a> {
    pub f: Scope<'a>,
    pub passing: Passing,
    pub stored: Stored,
}

/// A prime below 2¹⁵, on any instruction set; see [`scalar::Halfwords`](crate::scalar::Halfwords).
#[derive(Template)]
#[template(path = "vector/halfwords.c", escape = "none")]
pub struct Halfwords<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
    /// Whether a residue is stored in one byte.
    pub is_byte: bool,
}

/// A prime below 2³¹ on x86; see [`scalar::Signed`](crate::scalar::Signed).
#[derive(Template)]
#[template(path = "vector/signed.c", escape = "none")]
pub struct Signed<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
    pub mersenne: bool,
    pub inverse: u32,
}

/// The same on half the lanes of AVX2, after [`Signed`] for that.
#[derive(Template)]
#[template(path = "vector/spread.c", escape = "none")]
pub struct Spread<'a> {
    pub f: Scope<'a>,
    pub mersenne: bool,
}

/// A prime below 2³¹ on 64-bit Arm.
#[derive(Template)]
#[template(path = "vector/neon.c", escape = "none")]
pub struct Neon<'a> {
    pub f: Scope<'a>,
    pub mersenne: bool,
    pub inverse: u32,
}

/// A prime below 2³¹ in WebAssembly.
#[derive(Template)]
#[template(path = "vector/signed_simd128.c", escape = "none")]
pub struct SignedSimd128<'a> {
    pub f: Scope<'a>,
    pub mersenne: bool,
    pub inverse: u32,
}

/// Goldilocks in WebAssembly.
#[derive(Template)]
#[template(path = "vector/goldilocks_simd128.c", escape = "none")]
pub struct GoldilocksSimd128<'a> {
    pub f: Scope<'a>,
}

/// Goldilocks on a 32-bit multiplier.
#[derive(Template)]
#[template(path = "vector/goldilocks_halves.c", escape = "none")]
pub struct GoldilocksHalves<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
}

/// Goldilocks on the 52-bit multiplier.
#[derive(Template)]
#[template(path = "vector/goldilocks_ifma.c", escape = "none")]
pub struct GoldilocksIfma<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
}

impl GoldilocksIfma<'_> {
    const LIMB: u64 = 1 << 52;
    const HIGH_LIMIT: u64 = 1 << 23;
    const BIAS: u128 = 0xffff_ffff_0000_0001 * (Self::HIGH_LIMIT as u128 / (1 << 12) + 1);
    const BIAS_MIDDLE: u64 = (Self::BIAS >> 52) as u64 - 64;
    const BIAS_LOW: u64 = (Self::BIAS - ((Self::BIAS_MIDDLE as u128) << 52)) as u64;
}

// One fold is enough even for a sum of two products.
const _: () = {
    type G = GoldilocksIfma<'static>;
    let top = 2 * (2 * G::HIGH_LIMIT + G::HIGH_LIMIT * G::HIGH_LIMIT);
    let (middle, low) = (G::BIAS_MIDDLE + 6 * G::LIMB, G::BIAS_LOW + 3 * G::LIMB);
    assert!(G::HIGH_LIMIT * G::HIGH_LIMIT <= G::LIMB, "the high limbs' product has no high half");
    assert!(top << 8 <= G::BIAS_LOW && G::LIMB <= G::BIAS_LOW, "the low limb does not borrow");
    assert!(G::HIGH_LIMIT <= G::BIAS_MIDDLE, "the middle limb does not borrow");
    assert!((1 << 12) + (middle >> 32) + (low >> 52) < G::HIGH_LIMIT, "the result is a value");
};

/// Any prime that plain C holds as x·2⁶⁴, on the 32-bit multiplier of AVX-512.
#[derive(Template)]
#[template(path = "vector/montgomery_halves.c", escape = "none")]
pub struct MontgomeryHalves<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
    pub inverse: u32,
}

/// Any prime in Montgomery form with R = 2^(`radix`·`limbs`) ≥ 8p, one vector for each limb.
#[derive(Template)]
#[template(path = "vector/limbs.c", escape = "none")]
pub struct Limbs<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
    /// 52 with IFMA. Otherwise 29, so that a column has room for 63 products.
    pub radix: usize,
    pub limbs: usize,
    /// How many words plain C holds a residue in.
    pub words: usize,
    /// Whether that one word has 32 bits.
    pub half_word: bool,
    pub p: String,
    pub twice_p: String,
    /// 1/p modulo 2^`radix`.
    pub inverse: u64,
    /// R²/S and S, where plain C holds x·S.
    pub inward: String,
    pub outward: String,
    pub near_power: Option<NearPower>,
}

/// A prime 2^`bits` − `gap`. The numbers are initialisers, as those of [`Limbs`].
pub struct NearPower {
    pub bits: usize,
    pub gap: String,
    /// (1 − R)·gap modulo p.
    pub offset: String,
}

impl Limbs<'_> {
    /// Wider operations are functions of their own, to keep code and compile time small.
    pub const MOST_INLINE_LIMBS: usize = 2;

    fn linkage(&self) -> &'static str {
        if self.limbs <= Self::MOST_INLINE_LIMBS { "SHORT_ROUTINE" } else { "static" }
    }
}

/// The loops over the coefficients of a small extension are unrolled up to this degree, since a
/// product has k² terms.
const MOST_UNROLLED_DEGREE: usize = 12;

/// An extension of F₃ in bit planes. The fields are those of [`Small`].
#[derive(Template)]
#[template(path = "vector/planes.c", escape = "none")]
pub struct Planes<'a> {
    pub f: Scope<'a>,
    pub k: usize,
    pub terms: usize,
    pub frobenius: Vec<String>,
}

impl<'a> Planes<'a> {
    fn unroll(&self) -> Mark<'a> {
        self.f.unroll_if(self.k <= MOST_UNROLLED_DEGREE)
    }
}

/// [`scalar::SmallExtension`](crate::scalar::SmallExtension), with one vector for each coefficient:
/// of bytes in characteristic 3, and of 16-bit lanes in any other.
#[derive(Template)]
#[template(path = "vector/small.c", escape = "none")]
pub struct Small<'a> {
    pub f: Scope<'a>,
    pub isa: Isa,
    pub p: u32,
    pub k: usize,
    /// Of t^k − f.
    pub terms: usize,
    /// The names of the Frobenius maps that a program may apply.
    pub frobenius: Vec<String>,
}

impl<'a> Small<'a> {
    pub fn lanes(&self) -> usize {
        self.isa.bits() / self.lane_bits()
    }

    /// Only short products are worth a copy in each place.
    pub fn is_inlined(&self) -> bool {
        self.k <= 3
    }

    /// Whether a product makes masks of a factor. A result that might be written over that factor
    /// would have them made again.
    fn has_masks(&self) -> bool {
        self.p == 3 && self.isa == Isa::Avx512
    }

    /// What a product declares for its coefficients, and where it writes them.
    fn place_of_product(&self) -> (&'static str, &'static str) {
        if self.has_masks() { (", low", "&low") } else { ("", "r") }
    }

    fn lane_bits(&self) -> usize {
        if self.p == 3 { 8 } else { 16 }
    }

    fn linkage(&self) -> String {
        let linkage = if self.is_inlined() { "INLINE" } else { "static" };
        format!("{linkage} {}", Unit::Vectors(self.isa).target()).trim_end().to_owned()
    }

    fn is_unrolled(&self) -> bool {
        self.k <= MOST_UNROLLED_DEGREE
    }

    /// Goes before each loop.
    fn unroll(&self) -> Mark<'a> {
        self.f.unroll_if(self.is_unrolled())
    }

    /// The magnitude of a reduced lane.
    fn largest(&self) -> usize {
        if self.p == 3 { 1 } else { self.p as usize - 1 }
    }

    /// The magnitude of a lane that a reduction takes.
    fn capacity(&self) -> usize {
        if self.p == 3 { 120 } else { u16::MAX.into() }
    }

    /// That of the longest sum, which is in the sum of two products.
    fn worst_sum(&self) -> usize {
        (2 * self.k + self.terms) * self.largest() * self.largest()
    }

    fn may_overflow(&self) -> bool {
        self.worst_sum() > self.capacity()
    }

    /// The steps that a reduction modulo 3 may need.
    fn offsets(&self) -> impl Iterator<Item = usize> {
        [120, 60, 30, 15]
            .into_iter()
            .filter(|&offset| offset == 15 || self.worst_sum() > offset / 2)
    }
}
