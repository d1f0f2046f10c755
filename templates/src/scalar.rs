//! Arithmetic in plain C99, for each kind of field.
//!
//! A field `f` is the prefix and the type of a prime field's functions: `fq`, or `fp` under an
//! extension. A field `width` is the number of bytes of an encoded residue.

use askama::Template;

use crate::Passing;

/// A prime below 2³¹, on the signed representatives whose bounds the generator has proved.
#[derive(Template)]
#[template(path = "scalar/signed.c", escape = "none")]
pub struct Signed {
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
pub struct Montgomery32 {
    pub f: &'static str,
    pub p: u64,
    /// 1/p modulo 2³².
    pub inverse: u32,
    /// 2⁶⁴ modulo p.
    pub r_squared: u64,
    pub width: usize,
}

#[derive(Template)]
#[template(path = "scalar/montgomery64.c", escape = "none")]
pub struct Montgomery64 {
    pub f: &'static str,
    pub p: u64,
    /// 1/p modulo 2⁶⁴.
    pub inverse: u64,
    /// 2¹²⁸ modulo p.
    pub r_squared: u64,
    pub width: usize,
}

#[derive(Template)]
#[template(path = "scalar/mersenne61.c", escape = "none")]
pub struct Mersenne61 {
    pub f: &'static str,
}

#[derive(Template)]
#[template(path = "scalar/goldilocks.c", escape = "none")]
pub struct Goldilocks {
    pub f: &'static str,
}

/// A prime of several words, in Montgomery form with R = 2^(64·`words`).
#[derive(Template)]
#[template(path = "scalar/wide.c", escape = "none")]
pub struct Wide {
    pub f: &'static str,
    pub words: usize,
    pub p: String,
    /// Whether 2p < R.
    pub spare_bit: bool,
    /// −1/p modulo 2⁶⁴.
    pub minus_inverse: u64,
    pub r_squared: String,
    pub width: usize,
}

impl Wide {
    /// Goes before an outer loop: code that is unrolled twice grows with the square of the words.
    fn unroll_outer(&self) -> &'static str {
        if self.words <= 6 { "UNROLL " } else { "" }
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
#[derive(Clone)]
pub struct Modulus {
    /// How many terms t^k − f has.
    pub terms: usize,
    /// Their coefficients.
    pub tail: String,
    pub degrees: String,
    /// The matrix of x ↦ x^p, if a program applies it.
    pub frobenius: Option<String>,
}

/// F_{p^k} on the arithmetic of any prime field.
#[derive(Template)]
#[template(path = "scalar/extension.c", escape = "none")]
pub struct Extension {
    pub k: usize,
    pub modulus: Modulus,
    pub prime: String,
    /// Of the prime field.
    pub passing: Passing,
    /// An initialiser of the residue 0.
    pub zero: String,
    pub width: usize,
}

impl Extension {
    fn call(&self, operation: &str, result: &str, operands: &[&str]) -> String {
        self.passing.call(&format!("fp_{operation}"), &[result], operands)
    }
}

/// F_{p^k} with 2k·(p − 1)² < 2¹⁶.
#[derive(Template)]
#[template(path = "scalar/small.c", escape = "none")]
pub struct Small {
    pub p: u32,
    pub k: usize,
    pub modulus: Modulus,
}

/// Between elements of F_q and their indices, on any of the arithmetics above.
#[derive(Template)]
#[template(path = "scalar/index.c", escape = "none")]
pub struct Index {
    pub degree: usize,
    /// p, if it fits a word.
    pub p: Option<u64>,
    /// q, if it fits a word.
    pub order: Option<u64>,
}

/// The sums and products of F_{q²}, on any of the arithmetics above.
#[derive(Template)]
#[template(path = "quadratic.c", escape = "none")]
pub struct Quadratic {
    /// Each function up to the `_` before its operation.
    pub function: String,
    /// The type with the members `c0` and `c1`.
    pub element: String,
    /// The type with the member `value`.
    pub base: String,
    /// Of F_q.
    pub passing: Passing,
    /// Whether F_q is [`Signed`], whose own operations leave the range that elements are stored in.
    pub signed: bool,
    /// An initialiser of d, unless that is −1.
    pub nonresidue: Option<String>,
}

impl Quadratic {
    fn call(&self, operation: &str, result: &str, operands: &[&str]) -> String {
        let ending = if self.signed { "_stored" } else { "" };
        self.passing.call(&format!("fq_{operation}{ending}"), &[result], operands)
    }
}
