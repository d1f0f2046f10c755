//! Lowers a program for lanes of 16 bits, where a product is only two to five instructions.
//!
//! Beside so little, the corrections at the ends of a routine count, and so does the way of a sum of
//! products through 32 bits.

mod inlining;
mod twists;

use super::signed::to_signed;
use crate::program::Instruction::{self, Field};
use crate::program::lanes::SignedLanes;
use crate::program::{Body, Costs, Expression, Op, Program};
use inlining::inlined;
use twists::share_twists;

pub fn to_halfwords(planned: &Program, lanes: SignedLanes, costs: Costs) -> Program<Instruction> {
    let whole: Program<Instruction> =
        inlined(planned).as_ref().unwrap_or(planned).rewritten(Body::apply);
    let mut ways = vec![whole.clone()];
    if whole.uses(Op::Dot) {
        // A result must be reduced, which two products need not be once they are added.
        ways.extend([false, true].map(|keeps_results| with_dots_apart(&whole, keeps_results)));
    }
    let lowered = ways.iter().map(|way| to_signed(way, lanes, costs));
    let mut cheapest = lowered.min_by_key(|it| it.cost(costs)).expect("there is a way");
    share_twists(&mut cheapest);
    cheapest
}

/// With two products and a sum in the place of each `Dot` of the main routine.
fn with_dots_apart(program: &Program<Instruction>, keeps_results: bool) -> Program<Instruction> {
    let (old, mut body) = (&program.main, Body::new(program.main.parameters));
    let dots = old
        .statements
        .iter()
        .filter(|it| matches!(it.expression, Expression::Apply(Field(Op::Dot), _)));
    let mut is_kept = dots.map(|dot| keeps_results && old.results.contains(&dot.results[0]));
    let results = body.replay(old, &body.parameters(), |body, op, x| {
        if op != Field(Op::Dot) || is_kept.next() == Some(true) {
            return body.apply(op, x);
        }
        let products = [&x[..2], &x[2..]].map(|factors| match factors[0] == factors[1] {
            true => body.apply(Op::Square, &factors[..1]),
            false => body.apply(Op::Mul, factors),
        });
        body.apply(Op::Add, &products)
    });
    Program { main: body.finish(old.name, old.summary, results), ..program.clone() }
}
