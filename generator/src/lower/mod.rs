//! Fits each candidate to its target, and ranks the candidates by what the machine will run.

mod halfwords;
mod in_flight;
mod lifted_squares;
mod signed;
#[cfg(test)]
mod tests;

use crate::math::field::BaseField;
use crate::plan::Candidates;
use crate::program::layout::{Layout, PrimeKind};
use crate::program::rounds::{Mix, MixCode, Quads, Rounds};
use crate::program::{Body, Code, Costs, Fitted, Gate, Instruction, Op, Program, Relay, Target};
use halfwords::to_halfwords;
use in_flight::vectors_in_flight;
use lifted_squares::lift_squares_as_products;
use signed::to_signed;

/// Models, tables and circuits stay as they were planned.
pub struct Lowered {
    pub target: Target,
    pub code: Code<Ranked>,
    pub circuits: Vec<Program<Gate>>,
    /// With the cheapest way for each mix.
    pub rounds: Option<Rounds>,
}

/// The programs in their final form, the cheapest first.
#[derive(Clone)]
pub struct Ranked {
    pub directions: [Vec<Fitted>; 2],
    /// Only those that clearly beat the cheapest of their direction, by the costs of scalars.
    pub for_scalars: [Vec<Program<Instruction>>; 2],
    /// Only those that beat the cheapest inverse.
    pub relays: Vec<Relay>,
}

pub fn lower(candidates: Candidates, field: &BaseField) -> Lowered {
    let Candidates { target, code, circuits, rounds } = candidates;
    let code = match code {
        Code::Programs(by_role) => Code::Programs(rank(by_role, target, field)),
        Code::Models(models) => Code::Models(models),
        Code::Tables(tables) => Code::Tables(tables),
    };
    let rounds = rounds.map(|rounds| rounds.map_mixes(|ways| cheapest_mix(ways, target, field)));
    Lowered { target, code, circuits, rounds }
}

fn costs(target: Target, field: &BaseField) -> Costs {
    let layout = Layout::of(field);
    if target.signed_lanes(field).is_some() { layout.signed_costs() } else { layout.costs() }
}

fn instructions(planned: &Program, target: Target, field: &BaseField) -> Program<Instruction> {
    let program: Program<Instruction> = planned.rewritten(Body::apply);
    let Some(lanes) = target.signed_lanes(field) else { return program };
    if Layout::of(field).has_halfwords() {
        return to_halfwords(planned, lanes, costs(target, field));
    }
    let mut signed = to_signed(&program, lanes, costs(target, field));
    if Layout::of(field).prime == PrimeKind::Mersenne31 {
        lift_squares_as_products(&mut signed);
    }
    signed
}

/// A table is taken only where no program is offered.
fn cheapest_mix(ways: Vec<Mix<Op>>, target: Target, field: &BaseField) -> Mix {
    let lowered = ways.into_iter().map(|Mix { summary, code, sums, quads, table_for_one }| {
        let code = match code {
            MixCode::Program(program) => MixCode::Program(instructions(&program, target, field)),
            MixCode::Table(matrix) => MixCode::Table(matrix),
        };
        let quads = quads.map(|Quads { symmetry, diagonal, program }| Quads {
            symmetry,
            diagonal,
            program: instructions(&program, target, field),
        });
        Mix { summary, code, sums, quads, table_for_one }
    });
    let cost = |mix: &Mix| match &mix.code {
        MixCode::Program(program) => program.cost(costs(target, field)),
        MixCode::Table(_) => u64::MAX,
    };
    lowered.min_by_key(cost).expect("each mix has a way")
}

fn rank(by_role: [Vec<Program>; 3], target: Target, field: &BaseField) -> Ranked {
    let (layout, costs) = (Layout::of(field), costs(target, field));
    let [forwards, inverses, relays] = by_role.each_ref().map(|planned| {
        let mut programs: Vec<_> =
            planned.iter().map(|it| instructions(it, target, field)).collect();
        // Stable, so that of equally cheap candidates the planner's first stays first.
        programs.sort_by_cached_key(|program| program.cost(costs));
        programs
    });
    let alone = inverses[0].cost(costs);
    let relay = |program: Program<Instruction>| {
        Some(Relay { fewest_blocks: fewest_blocks(program.cost(costs), alone)?, program })
    };
    let fitted = |program| {
        let in_flight =
            if target == Target::Native { vectors_in_flight(&program, layout) } else { 1 };
        Fitted { program, in_flight }
    };
    Ranked {
        for_scalars: [
            for_scalars(&by_role[0], &forwards[0], target, field),
            for_scalars(&by_role[1], &inverses[0], target, field),
        ],
        directions: [forwards, inverses].map(|all| all.into_iter().map(fitted).collect()),
        relays: relays.into_iter().filter_map(relay).collect(),
    }
}

/// The candidates of one direction, lowered and ranked again for scalars, which could also run `shared`.
fn for_scalars(
    planned: &[Program],
    shared: &Program<Instruction>,
    target: Target,
    field: &BaseField,
) -> Vec<Program<Instruction>> {
    /// A smaller part of the cost is not worth another program.
    const LEAST_GAIN: u64 = 32;
    let Some((lanes, costs)) = target.signed_lanes(field).zip(Layout::of(field).scalar_costs())
    else {
        return Vec::new();
    };
    let most = shared.cost(costs) - shared.cost(costs).div_ceil(LEAST_GAIN);
    let lowered = planned.iter().map(|it| to_signed(&it.rewritten(Body::apply), lanes, costs));
    let mut programs: Vec<_> = lowered.filter(|program| program.cost(costs) < most).collect();
    programs.sort_by_cached_key(|program| program.cost(costs));
    programs
}

/// The least k for which k + 1 turns of a relay cost less than k inverses. `None` if the gain is too
/// small to be worth another program.
fn fewest_blocks(turn: u64, inverse: u64) -> Option<usize> {
    const MOST: usize = 12;
    (2..=MOST).find(|&k| (k as u64 + 1) * turn < k as u64 * inverse)
}
