//! The degree of a program as a constraint: that of the expression which it builds from its
//! parameters, with nothing cancelled.

use num_bigint::BigUint;

use super::{Op, Program, Semantics};
use crate::math::field::Fq;

impl Program {
    pub fn degree(&self) -> BigUint {
        self.interpret_on(&mut Degrees, 1u8.into()).into_iter().max().unwrap_or_default()
    }
}

struct Degrees;

impl Semantics for Degrees {
    type Value = BigUint;

    fn constant(&mut self, _: &Fq) -> BigUint {
        BigUint::ZERO
    }

    fn apply(&mut self, op: Op, x: &[&BigUint]) -> BigUint {
        match op {
            Op::Add | Op::Sub => x[0].max(x[1]).clone(),
            Op::Neg => x[0].clone(),
            Op::Mul => x[0] + x[1],
            Op::Square => x[0] << 1,
            Op::Dot => (x[0] + x[1]).max(x[2] + x[3]),
            Op::Frobenius(_) | Op::IfZero => unreachable!("{op:?} is in no constraint"),
        }
    }
}
