//! The degree of a program as a constraint: that of the expression which it builds from two
//! variables, with nothing cancelled.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::text::number;
use crate::math::field::Fq;
use crate::program::{Op, Program, Semantics};

struct Degrees;

impl Semantics for Degrees {
    type Value = BigUint;

    fn constant(&mut self, _: &Fq) -> BigUint {
        BigUint::ZERO
    }

    fn apply(&mut self, op: Op, x: &[&BigUint]) -> BigUint {
        match op {
            Op::Add | Op::Sub => x[0].max(x[1]).clone(),
            Op::Neg | Op::Lift | Op::Lower => x[0].clone(),
            Op::Mul | Op::MulPositive => x[0] + x[1],
            Op::Square => x[0] << 1,
            Op::Dot => (x[0] + x[1]).max(x[2] + x[3]),
            Op::Frobenius | Op::IfZero => unreachable!("{} is in no constraint", op.name()),
        }
    }
}

pub fn of(program: &Program) -> BigUint {
    let [a, b] = program.interpret(&mut Degrees, [1u8.into(), 1u8.into()]);
    a.max(b)
}

pub fn header_lines([forward, inverse]: &[BigUint; 2]) -> [String; 2] {
    let show = |degree: &BigUint| match degree.to_u32() {
        Some(small) => small.to_string(),
        None => format!("at least 2^{}", degree.bits() - 1),
    };
    [
        format!(
            "Degree    As constraints, forward has degree {} and inverse {}.",
            show(forward),
            show(inverse)
        ),
        "          To prove x = inverse(y), constrain forward(x) = y.".into(),
    ]
}

/// Nothing for a degree that no prover could use, and that need not fit a `usize`.
pub fn constant(forward: &BigUint) -> Option<TokenStream> {
    let degree = number(forward.to_u16()?.into());
    Some(quote! {
        /// The degree of [`forward()`] as a constraint on two columns.
        #[allow(dead_code)]
        pub const FORWARD_DEGREE: usize = #degree;
    })
}
