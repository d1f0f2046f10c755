//! How much work a program is.

use std::fmt;

use super::interpreter::Semantics;
use super::{Instruction, Op, Operation, Program};
use crate::math::field::Fq;

/// The relative cost of each operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Costs {
    pub mul: u32,
    /// Of a product or a square whose range allows a cheaper instruction.
    pub cheap_product: u32,
    pub square: u32,
    pub dot: u32,
    pub add: u32,
    pub lift: u32,
    pub lower: u32,
    pub frobenius: u32,
    /// A product by a small integer becomes additions, if it takes no more than these.
    pub most_additions: u32,
}

/// The operations in F_q of one evaluation. A dot product counts as two products and an addition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Of two different values that depend on the input.
    pub products: u64,
    pub squarings: u64,
    pub constant_products: u64,
    /// With subtractions and negations.
    pub additions: u64,
    pub frobenius_maps: u64,
    pub selections: u64,
}

impl Counts {
    /// Products of every kind.
    pub fn multiplications(&self) -> u64 {
        self.products + self.squarings + self.constant_products
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = [
            (self.products, "product", "products"),
            (self.squarings, "squaring", "squarings"),
            (self.constant_products, "product by a constant", "products by constants"),
            (self.additions, "addition", "additions"),
            (self.frobenius_maps, "Frobenius map", "Frobenius maps"),
            (self.selections, "selection", "selections"),
        ];
        let parts: Vec<_> = kinds
            .iter()
            .filter(|(count, ..)| *count > 0)
            .map(|&(count, one, many)| format!("{count} {}", if count == 1 { one } else { many }))
            .collect();
        out.write_str(&if parts.is_empty() { "no operations".into() } else { parts.join(", ") })
    }
}

impl<O: Operation + Into<Instruction>> Program<O> {
    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        self.interpret_on(&mut counts, Operand::Variable);
        counts
    }

    /// The sum of the costs of all operations.
    pub fn work(&self, costs: Costs) -> u64 {
        let mut bill = Bill { costs, total: 0 };
        self.interpret_on(&mut bill, Some(0));
        bill.total
    }

    /// The work of all operations, and a little for the longest chain of them, which is what a
    /// short state waits for.
    pub fn cost(&self, costs: Costs) -> u64 {
        const WORK_OVER_CHAIN: u64 = 8;
        let mut bill = Bill { costs, total: 0 };
        let chain = self.interpret_on(&mut bill, Some(0)).into_iter().flatten().max();
        bill.total * WORK_OVER_CHAIN + chain.unwrap_or(0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Constant,
    Variable,
}

impl<O: Into<Instruction>> Semantics<O> for Counts {
    type Value = Operand;

    fn constant(&mut self, _: &Fq) -> Operand {
        Operand::Constant
    }

    fn apply(&mut self, op: O, operands: &[&Operand]) -> Operand {
        let Some(op) = op.into().in_field() else { return *operands[0] };
        match op {
            Op::Add | Op::Sub | Op::Neg => self.additions += 1,
            Op::Square => self.squarings += 1,
            Op::Frobenius(_) => self.frobenius_maps += 1,
            Op::IfZero => self.selections += 1,
            Op::Mul | Op::Dot => {
                self.additions += u64::from(op == Op::Dot);
                for factors in operands.chunks(2) {
                    if factors.contains(&&Operand::Constant) {
                        self.constant_products += 1;
                    } else {
                        self.products += 1;
                    }
                }
            }
        }
        Operand::Variable
    }
}

struct Bill {
    costs: Costs,
    total: u64,
}

impl<O: Into<Instruction>> Semantics<O> for Bill {
    /// The cost of the longest chain that leads to it. `None` for a constant, which is free.
    type Value = Option<u64>;

    fn constant(&mut self, _: &Fq) -> Option<u64> {
        None
    }

    fn apply(&mut self, op: O, operands: &[&Option<u64>]) -> Option<u64> {
        use Instruction::{Field, Lift, Lower, MulLight, MulPositive, SquareLight};
        let chain = operands.iter().filter_map(|operand| **operand).max()?;
        let cost = u64::from(match op.into() {
            Field(Op::Add | Op::Sub | Op::Neg | Op::IfZero) => self.costs.add,
            Field(Op::Mul) => self.costs.mul,
            Field(Op::Square) => self.costs.square,
            Field(Op::Dot) => self.costs.dot,
            Field(Op::Frobenius(_)) => self.costs.frobenius,
            MulPositive | MulLight | SquareLight => self.costs.cheap_product,
            Lift => self.costs.lift,
            Lower => self.costs.lower,
        });
        self.total += cost;
        Some(chain + cost)
    }
}
