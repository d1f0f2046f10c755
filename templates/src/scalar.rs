//! Arithmetic in plain C99, for each kind of field.
//!
//! The scope `f` of a prime field is `fq`, or `fp` under an extension. A field
//! `width` is the number of bytes of an encoded residue.

use std::fmt;

use askama::Template;

use crate::{Mark, Packing, Passing, Scope};

/// What a public struct holds an element of F_q in. It displays as that type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stored {
    /// The type that the arithmetic works on.
    Fq,
    /// A byte, though the arithmetic of [`Halfwords`] works on two.
    Byte,
}

impl Stored {
    /// Goes before a value of the arithmetic that is stored.
    pub fn cast(self) -> &'static str {
        if self == Self::Byte { "(uint8_t)" } else { "" }
    }

    /// Defines `fq` for the S-box or the permutation of this name.
    pub(crate) fn typedef(self, name: &str) -> String {
        match self {
            Self::Fq => format!("typedef {name}_fq fq;"),
            Self::Byte => {
                "typedef int16_t fq; /* Sums need more than the byte that stores a residue. */"
                    .to_owned()
            }
        }
    }
}

impl fmt::Display for Stored {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Byte { "uint8_t" } else { "fq" })
    }
}

/// A prime below 2¹⁵, as [`Signed`] in 16 bits.
#[derive(Template)]
#[template(path = "scalar/halfwords.c", escape = "none")]
pub struct Halfwords<'a> {
    pub f: Scope<'a>,
    pub p: u16,
    /// 1/p modulo 2¹⁶.
    pub inverse: u16,
    /// 2³² modulo p.
    pub r_squared: u64,
    pub width: usize,
    pub stored: Stored,
}

/// A prime below 2³¹, on the signed representatives whose bounds the generator has proved.
#[derive(Template)]
#[template(path = "scalar/signed.c", escape = "none")]
pub struct Signed<'a> {
    pub f: Scope<'a>,
    pub p: u64,
    /// Whether p is 2³¹ − 1. Otherwise residues are in Montgomery form.
    pub mersenne: bool,
    /// 1/p modulo 2³².
    pub inverse: u32,
    /// 2⁶⁴ modulo p.
    pub r_squared: u64,
    pub width: usize,
}

#[derive(Template)]
#[template(path = "scalar/montgomery32.c", escape = "none")]
pub struct Montgomery32<'a> {
    pub f: Scope<'a>,
    pub p: u64,
    /// 1/p modulo 2³².
    pub inverse: u32,
    /// 2⁶⁴ modulo p.
    pub r_squared: u64,
    pub width: usize,
}

#[derive(Template)]
#[template(path = "scalar/montgomery64.c", escape = "none")]
pub struct Montgomery64<'a> {
    pub f: Scope<'a>,
    pub p: u64,
    /// 1/p modulo 2⁶⁴.
    pub inverse: u64,
    /// 2¹²⁸ modulo p.
    pub r_squared: u64,
    pub width: usize,
}

#[derive(Template)]
#[template(path = "scalar/mersenne61.c", escape = "none")]
pub struct Mersenne61<'a> {
    pub f: Scope<'a>,
}

#[derive(Template)]
#[template(path = "scalar/goldilocks.c", escape = "none")]
pub struct Goldilocks<'a> {
    pub f: Scope<'a>,
    /// Whether sums are those that a permutation needs, and whether those may be assembly.
    pub is_for_rounds: bool,
    pub allows_assembly: bool,
}

/// A prime of several words, in Montgomery form with R = 2^(64·`words`).
#[derive(Template)]
#[template(path = "scalar/wide.c", escape = "none")]
pub struct Wide<'a> {
    pub f: Scope<'a>,
    pub words: usize,
    pub p: String,
    /// Whether 2p < R.
    pub spare_bit: bool,
    /// −1/p modulo 2⁶⁴.
    pub minus_inverse: u64,
    pub r_squared: String,
    pub width: usize,
    /// Whether sums may be assembly, which needs at most [`Self::MOST_CHAINED_WORDS`].
    pub has_assembly: bool,
}

impl<'a> Wide<'a> {
    /// Two longer numbers would not fit the registers of x86-64.
    pub const MOST_CHAINED_WORDS: usize = 6;

    /// A step for each word. The operands are one number, so many other results, and the other number.
    fn chain(&self, first: &str, next: &str, other_results: usize) -> String {
        let step = |i| {
            let instructions = if i == 0 { first } else { next };
            format!("CHAIN_STEP({instructions}, {i}, {})", self.words + other_results + i)
        };
        let steps: Vec<_> = (0..self.words).map(step).collect();
        Vec::from_iter(steps.chunks(3).map(|line| line.join(" "))).join("\n            ")
    }

    /// The words of an array, as operands of assembly.
    fn operands(&self, constraint: &str, array: &str) -> String {
        let operand = |i| format!("\"{constraint}\"({array}[{i}])");
        Vec::from_iter((0..self.words).map(operand)).join(", ")
    }

    /// Goes before an outer loop: code that is unrolled twice grows with the square of the words.
    fn unroll_outer(&self) -> Mark<'a> {
        self.f.unroll_if(self.words <= 6)
    }

    /// How many bytes of an encoding go into word `i`, as C.
    fn word_bytes(&self) -> String {
        match self.width % 8 {
            0 => "8".to_owned(),
            rest => format!("i < {} ? 8 : {rest}", self.words - 1),
        }
    }
}

/// The polynomial f that defines an extension.
pub struct Modulus {
    /// How many terms t^k − f has.
    pub terms: usize,
    /// Their coefficients.
    pub tail: String,
    pub degrees: String,
    /// The maps that a program may apply.
    pub frobenius: Vec<Frobenius>,
}

/// x ↦ x^(p^`power`).
pub struct Frobenius {
    /// Of the operation.
    pub name: String,
    pub power: u8,
    /// Of its matrix.
    pub initialiser: String,
    /// The same as numbers, if they are bytes.
    pub rows: Vec<Vec<u8>>,
}

impl Frobenius {
    fn matrix(&self) -> String {
        self.name.to_ascii_uppercase()
    }

    fn exponent(&self) -> String {
        if self.power == 1 { "p".to_owned() } else { format!("(p^{})", self.power) }
    }
}

/// F_{p^k} on the arithmetic of any prime field.
#[derive(Template)]
#[template(path = "scalar/extension.c", escape = "none")]
pub struct Extension<'a> {
    pub f: Scope<'a>,
    pub k: usize,
    pub modulus: Modulus,
    /// Of the prime field.
    pub passing: Passing,
    /// An initialiser of the residue 0.
    pub zero: &'static str,
    pub width: usize,
}

impl<'a> Extension<'a> {
    fn call(&self, operation: &str, result: &str, operands: &[&str]) -> Mark<'a> {
        let function = format!("fp_{operation}");
        self.f.needs(&function).before(self.passing.call(&function, &[result], operands, &[]))
    }
}

/// A prime below 2⁸.
#[derive(Template)]
#[template(path = "scalar/small.c", escape = "none")]
pub struct Small<'a> {
    pub f: Scope<'a>,
    pub p: u32,
}

/// F_{p^k} on [`Small`]. It has a packing, or 2k·(p − 1)² < 2¹⁶.
#[derive(Template)]
#[template(path = "scalar/small_extension.c", escape = "none")]
pub struct SmallExtension<'a> {
    pub f: Scope<'a>,
    pub k: usize,
    pub modulus: Modulus,
    pub packing: Option<Packing>,
}

impl SmallExtension<'_> {
    /// Those of the tables of the modulus, and the piece that defines them.
    fn table_specifiers(&self) -> (&'static str, &'static str) {
        if self.packing.is_some() { ("FOR_BATCHES", "FOR_BATCHES") } else { ("static const", "") }
    }

    fn hex(&self, word: u64) -> String {
        format!("UINT64_C({word:#x})")
    }
}

/// Between elements of F_q and their indices, on any of the arithmetics above.
#[derive(Template)]
#[template(path = "scalar/index.c", escape = "none")]
pub struct Index<'a> {
    pub f: Scope<'a>,
    pub degree: usize,
    /// p, if it fits a word.
    pub p: Option<u64>,
    /// q, if it fits a word.
    pub order: Option<u64>,
    pub stored: Stored,
}

/// What the sums and products of F_{q²} are written with, on any of the arithmetics above.
pub struct Quadratic<'a> {
    pub f: Scope<'a>,
    /// Of F_q.
    pub passing: Passing,
    /// Whether F_q is [`Signed`], whose own operations leave the range that elements are stored in.
    pub signed: bool,
    pub stored: Stored,
    /// An initialiser of d, unless that is −1.
    pub nonresidue: Option<String>,
}

impl<'a> Quadratic<'a> {
    pub(crate) fn call(&self, operation: &str, result: &str, operands: &[&str]) -> Mark<'a> {
        let function = format!("fq_{operation}{}", if self.signed { "_stored" } else { "" });
        self.f.needs(&function).before(self.passing.call(&function, &[result], operands, &[]))
    }
}
