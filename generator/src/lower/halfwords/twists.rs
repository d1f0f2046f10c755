//! Orders the factors of each product for lanes of 16 bits.
//!
//! There a product spends one of its multiplications on the second factor alone, and the compiler shares
//! that *twist* among all products by one value. So the fewest values should come second: a vertex
//! cover of the products, which is found greedily.

use std::collections::{BTreeMap, BTreeSet};

use crate::program::{Expression, Instruction, Op, Program, Routine, Value};

pub fn share_twists(program: &mut Program<Instruction>) {
    program.routines.iter_mut().chain([&mut program.main]).for_each(order_factors);
}

fn order_factors(routine: &mut Routine<Instruction>) {
    // A constant is twisted beforehand, and a square has no choice.
    let (mut constants, mut twisted) = (BTreeSet::new(), BTreeSet::new());
    let mut products: Vec<&mut [Value; 2]> = Vec::new();
    for statement in &mut routine.statements {
        match &mut statement.expression {
            Expression::Constant(_) => constants.extend(&statement.results),
            Expression::Apply(op, operands) => match op.in_field() {
                Some(Op::Square) => twisted.extend(operands.iter().copied()),
                Some(Op::Mul) => products.extend(operands.as_chunks_mut().0),
                _ => {}
            },
            Expression::Call { .. } | Expression::Windows(_) => {}
        }
    }
    twisted.extend(&constants);
    while let Some(value) = most_shared(&products, &twisted) {
        twisted.insert(value);
    }
    // The twist of the earlier value is ready sooner.
    let preference = |value: &Value| (!constants.contains(value), !twisted.contains(value), *value);
    for factors in products {
        if preference(&factors[0]) < preference(&factors[1]) {
            factors.reverse();
        }
    }
}

/// The earliest of the values that are in the most products without a twisted factor.
fn most_shared(products: &[&mut [Value; 2]], twisted: &BTreeSet<Value>) -> Option<Value> {
    let mut counts = BTreeMap::<Value, usize>::new();
    for factors in products.iter().filter(|it| !it.iter().any(|value| twisted.contains(value))) {
        for &value in factors.iter() {
            *counts.entry(value).or_default() += 1;
        }
    }
    counts.into_iter().rev().max_by_key(|&(_, count)| count).map(|(value, _)| value)
}
