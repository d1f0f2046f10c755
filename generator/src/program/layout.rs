//! How emitted code holds an element of F_q, and what arithmetic costs there.

use num_traits::ToPrimitive;

use crate::math::field::{BaseField, Fq};
use crate::program::Costs;

/// The Frobenius map is a k × k matrix in the emitted source, so larger k do without it.
const MOST_FROBENIUS_DEGREE: usize = 64;

/// Up to this degree the arithmetic of a small prime is unrolled, with its constants in the code.
const MOST_UNROLLED_DEGREE: usize = 12;

/// The reduction chosen for p. The names are the runtime's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimeKind {
    /// Coefficients of an extension, in bytes: its degree is 2, or its sums of products fit 16 bits.
    Small(u16),
    /// A prime field below 2¹⁵. Below 2⁸ the runtime calls it `Montgomery8`, and stores it in a byte.
    Montgomery16(u16),
    Mersenne31,
    Montgomery32(u32),
    Mersenne61,
    Goldilocks,
    Montgomery64(u64),
    Wide {
        words: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub prime: PrimeKind,
    /// k, in q = p^k.
    pub degree: usize,
}

impl Layout {
    pub fn of(field: &BaseField) -> Self {
        let degree = field.degree();
        let sums_fit = |p: u64| 2 * degree as u64 * (p - 1) * (p - 1) < 1 << 16;
        let prime = match field.p().to_u64() {
            None => PrimeKind::Wide { words: field.p().bits().div_ceil(64) as usize },
            Some(p @ ..0x8000) if degree == 1 => PrimeKind::Montgomery16(p as u16),
            Some(p @ ..256) if degree == 2 || (degree > 2 && sums_fit(p)) => {
                PrimeKind::Small(p as u16)
            }
            Some(0x7fff_ffff) => PrimeKind::Mersenne31,
            Some(0x1fff_ffff_ffff_ffff) => PrimeKind::Mersenne61,
            Some(0xffff_ffff_0000_0001) => PrimeKind::Goldilocks,
            Some(p) => u32::try_from(p).map_or(PrimeKind::Montgomery64(p), PrimeKind::Montgomery32),
        };
        Self { prime, degree }
    }

    /// Whether programs run on signed representatives: q is a prime below 2³¹.
    pub fn is_signed(self) -> bool {
        let is_narrow =
            matches!(self.prime, PrimeKind::Mersenne31 | PrimeKind::Montgomery32(..0x8000_0000));
        self.degree == 1 && is_narrow || self.has_halfwords()
    }

    /// Whether those representatives have 16 bits, and not 32.
    pub fn has_halfwords(self) -> bool {
        matches!(self.prime, PrimeKind::Montgomery16(_))
    }

    /// Whether such an element is stored in one byte.
    pub fn is_byte(self) -> bool {
        matches!(self.prime, PrimeKind::Montgomery16(..0x100))
    }

    /// A program may take the p^n-th power in one step, for each n from 1 up to this.
    pub fn frobenius_powers(self) -> u8 {
        match (self.prime, self.degree) {
            (PrimeKind::Small(_), degree @ ..=MOST_UNROLLED_DEGREE) => degree as u8 - 1,
            (_, degree) => (2..=MOST_FROBENIUS_DEGREE).contains(&degree).into(),
        }
    }

    /// Roughly the vector instructions of each operation; only their ratios matter.
    pub fn costs(self) -> Costs {
        let (mul, square, dot, add) = match self.prime {
            // A square has half the terms of a product, and a sum of products one reduction.
            PrimeKind::Small(_) if self.degree > 3 => (20, 14, 33, 3),
            PrimeKind::Small(_) => (20, 19, 28, 5),
            _ if self.degree > 1 => (20, 20, 42, 2),
            PrimeKind::Montgomery16(..0x1000) => (5, 5, 10, 1),
            PrimeKind::Montgomery16(_) => (5, 5, 10, 3),
            _ if self.is_signed() => (11, 9, 17, 3),
            PrimeKind::Goldilocks => (15, 14, 23, 8),
            PrimeKind::Wide { .. } => (20, 18, 30, 3),
            _ => (20, 20, 28, 8),
        };
        // A run of signed sums pays for one more correction at its start.
        let most_additions = (mul - 1) / add - u32::from(self.is_signed());
        // Where its constants are in the code, most of them take an addition or nothing.
        let is_unrolled =
            matches!(self.prime, PrimeKind::Small(_)) && self.degree <= MOST_UNROLLED_DEGREE;
        let (cheap_product, frobenius) = (mul, if is_unrolled { 7 } else { 12 });
        Costs { mul, cheap_product, square, dot, add, lift: 0, lower: 0, frobenius, most_additions }
    }

    /// As `costs`, for a signed program whose corrections are written out. Montgomery's product
    /// has ten instructions, but its six multiplications take as long as twelve.
    pub fn signed_costs(self) -> Costs {
        let (mul, square, cheap_product, dot) = match self.prime {
            PrimeKind::Mersenne31 => (12, 9, 9, 17),
            PrimeKind::Montgomery16(_) => (5, 5, 3, 12),
            _ => (12, 12, 12, 17),
        };
        Costs { mul, cheap_product, square, dot, add: 1, lift: 2, lower: 1, ..self.costs() }
    }

    /// The same for one signed lane in a general register, in the operations of x86-64. A product is
    /// far cheaper there beside a sum, and a Mersenne product that is lifted costs only one more.
    ///
    /// `None` for the fields whose scalars run the programs of their vectors.
    pub fn scalar_costs(self) -> Option<Costs> {
        let (mul, square, dot, lift) = match self.prime {
            _ if !self.is_signed() || self.has_halfwords() => return None,
            PrimeKind::Mersenne31 => (7, 5, 9, 1),
            _ => (5, 5, 8, 2),
        };
        Some(Costs { mul, cheap_product: square, square, dot, lift, ..self.signed_costs() })
    }
}

/// The non-zero terms (i, c) of t^k = Σ c·tⁱ, with each c in the prime field.
pub fn modulus_tail(field: &BaseField) -> Vec<(usize, num_bigint::BigUint)> {
    let lower_terms = field.modulus()[..field.degree()].iter().enumerate();
    lower_terms.filter(|(_, c)| c.bits() > 0).map(|(i, c)| (i, field.p() - c)).collect()
}

/// t^(i·p^n) for each i below k, which must be at least 2.
pub fn frobenius_rows(field: &BaseField, n: u8) -> Vec<Fq> {
    let t = field.from_coefficients(&[0u8.into(), 1u8.into()]);
    let step = (0..n).fold(t, |x, _| field.frobenius(&x));
    let powers = std::iter::successors(Some(field.one()), |row| Some(field.mul(row, &step)));
    powers.take(field.degree()).collect()
}
