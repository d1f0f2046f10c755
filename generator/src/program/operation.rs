//! What a statement may apply. Each kind of program has its own set:
//!
//! | Set | Adds to the field's operations | In |
//! |---|---|---|
//! | [`Op`] | | what is planned, evaluated and proved |
//! | [`Instruction`] | the corrections of signed lanes | what is lowered, and printed as Rust or C |
//! | [`Gate`] | what only a prover can do cheaply | circuits |

use super::{Program, binary_power};
use crate::math::field::BaseField;

/// An operation of F_q.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Op {
    /// a + b
    Add,
    /// a − b
    Sub,
    /// −a
    Neg,
    /// a·b
    Mul,
    /// a²
    Square,
    /// a·b + c·d, reduced once.
    Dot,
    /// a^(p^n), for an n from 1 up; only in extension fields.
    Frobenius(u8),
    /// b if a = 0, else c.
    IfZero,
}

/// An operation on the integers that represent elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Instruction {
    Field(Op),
    /// a, with p added to its representative if that is negative.
    Lift,
    /// a, with p taken from its representative.
    Lower,
    /// a·b, where the product of the representatives is not negative.
    MulPositive,
    /// a·b and a², where the product of the representatives lies in 0..2¹⁶.
    MulLight,
    SquareLight,
}

/// A step of a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gate {
    Field(Op),
    /// 1/a, and 0 for 0. It costs a few constraints, and no long power.
    Invert,
    /// a, which gets an auxiliary column of an AIR.
    Column,
}

/// Any of the three sets.
pub trait Operation: Copy + Ord + From<Op> {
    /// An identifier for the result, from those of the first and the last operand.
    fn describe(self, a: &str, b: &str) -> String;

    /// Whether it changes only the representative.
    fn is_correction(self) -> bool {
        false
    }
}

impl From<Op> for Instruction {
    fn from(op: Op) -> Self {
        Self::Field(op)
    }
}

impl From<Op> for Gate {
    fn from(op: Op) -> Self {
        Self::Field(op)
    }
}

impl Instruction {
    /// In the runtime and in emitted C.
    pub fn name(self) -> String {
        let name = match self {
            Self::Field(Op::Add) => "add",
            Self::Field(Op::Sub) => "sub",
            Self::Field(Op::Neg) => "neg",
            Self::Field(Op::Mul) => "mul",
            Self::Field(Op::Square) => "square",
            Self::Field(Op::Dot) => "dot",
            Self::Field(Op::Frobenius(1)) => "frobenius",
            Self::Field(Op::Frobenius(n)) => return format!("frobenius_{n}"),
            Self::Field(Op::IfZero) => "if_zero",
            Self::Lift => "lift",
            Self::Lower => "lower",
            Self::MulPositive => "mul_positive",
            Self::MulLight => "mul_light",
            Self::SquareLight => "square_light",
        };
        name.to_owned()
    }

    /// What it does to the elements. A correction does nothing.
    pub fn in_field(self) -> Option<Op> {
        match self {
            Self::Field(op) => Some(op),
            Self::MulPositive | Self::MulLight => Some(Op::Mul),
            Self::SquareLight => Some(Op::Square),
            Self::Lift | Self::Lower => None,
        }
    }
}

impl Program<Instruction> {
    /// The same function on elements. That the representatives stay in range is proved apart.
    pub fn in_field(&self) -> Program {
        self.rewritten(|body, instruction, x| match instruction.in_field() {
            None => x[0],
            Some(Op::Mul) if x[0] == x[1] => body.apply(Op::Square, &x[..1]),
            Some(op) => body.apply(op, x),
        })
    }
}

impl Program<Gate> {
    /// The function that the circuit computes, with x^(q−2) for 1/x.
    pub fn in_field(&self, field: &BaseField) -> Program {
        let exponent = field.order() - 2u8;
        self.rewritten(|body, gate, x| match gate {
            Gate::Field(op) => body.apply(op, x),
            Gate::Invert => binary_power(x[0], &exponent, |a, b| body.apply(Op::Mul, &[a, b])),
            Gate::Column => x[0],
        })
    }
}
