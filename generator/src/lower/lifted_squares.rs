//! Writes a square as a positive product, where it is of a stored value and is then lifted.
//!
//! NEON has two reductions of the same length for Mersenne-31. That of `mul_positive` leaves half of a
//! lift done, and that of `square` has one product fewer, which suits a long power.

use std::collections::BTreeSet;

use crate::program::Instruction::{self, Field, Lift, MulPositive};
use crate::program::{Expression, Op, Program, Value};

pub fn lift_squares_as_products(program: &mut Program<Instruction>) {
    let main = &mut program.main;
    let mut stored: BTreeSet<_> = (0..main.parameters).map(Value).collect();
    let mut lifted = BTreeSet::new();
    for statement in &main.statements {
        if let Expression::Apply(Lift, operands) = &statement.expression {
            stored.insert(statement.results[0]);
            lifted.insert(operands[0]);
        }
    }
    for statement in main.statements.iter_mut().filter(|it| lifted.contains(&it.results[0])) {
        if let Expression::Apply(Field(Op::Square), operands) = &statement.expression
            && stored.contains(&operands[0])
        {
            statement.expression = Expression::Apply(MulPositive, vec![operands[0]; 2]);
        }
    }
}
