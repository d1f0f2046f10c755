//! How many vectors go through a program together, and how many copies of it that is worth.
//!
//! Values stay in registers only in a copy of the program for a fixed number of vectors. So a
//! straight program gets copies, and a long power one loop over the vectors for each statement,
//! with copies only of its runs of squarings.

use redei_templates::{Isa, Passing, Schedule, Unit};

use super::paths::{Path, SCALAR_PRODUCT_INSTRUCTIONS};
use crate::program::{
    Expression, Fitted, Instruction, Op, Program, Relay, Repeat, Routine, Statement,
};

/// Roughly the instructions that the copies for short runs may add, to one program on one unit.
const COPIES_BUDGET: usize = 1500;

/// The same for a unit that takes only short batches.
const SHORT_BUDGET: usize = 4000;

/// Of a straight program on four lanes. With more, GCC moves them through the stack to find the
/// neighbouring registers that a store needs.
const MOST_NEON_VECTORS: usize = 3;

/// The runs of routines in a program from which scalars gain by lockstep.
const LONG_CHAIN: usize = 20;

/// None if the path is no faster on this program than one element after another.
pub fn of(path: &Path, fitted: &Fitted) -> Option<Schedule> {
    let (most, is_straight) = (path.in_flight(fitted), fitted.program.routines.is_empty());
    let size = instructions(&fitted.program, &fitted.program.main, path.product_instructions);
    // Copies for 1 to c vectors do each statement c(c + 1)/2 times.
    let copies = |limit: usize, budget| {
        (1..=limit).rfind(|count| size * count * (count + 1) / 2 <= budget).unwrap_or(1)
    };
    Some(match path.unit {
        Unit::Packed => return None,
        Unit::Planes => Schedule::Single { fewest: path.shortest },
        Unit::Scalars if path.passing == Passing::Pointer => return None,
        Unit::Scalars => Schedule::Looped { most: scalars_in_flight(fitted)? },
        Unit::Spread => Schedule::Short { most: copies(most.div_ceil(2), SHORT_BUDGET) },
        Unit::Vectors(_) if most == 1 => Schedule::Single { fewest: path.shortest },
        Unit::Vectors(_)
            if path.always_unrolls || is_straight && path.passing == Passing::Value =>
        {
            let spills = is_straight && (path.unit, path.lanes) == (Unit::Vectors(Isa::Neon), 4);
            let most = if spills { most.min(MOST_NEON_VECTORS) } else { most };
            Schedule::Unrolled { most, tail: copies(most - 1, COPIES_BUDGET) }
        }
        Unit::Vectors(_) => Schedule::Looped { most },
    })
}

/// A relay takes whole blocks, as long as those of the inverse.
pub fn of_relay(path: &Path, inverse: &Fitted) -> Option<Schedule> {
    let most = match path.unit {
        Unit::Scalars => scalars_in_flight(inverse).unwrap_or(1),
        Unit::Packed | Unit::Planes | Unit::Spread => return None,
        // Its loops would lose more than it saves.
        Unit::Vectors(_) if path.always_unrolls || inverse.program.routines.is_empty() => {
            return None;
        }
        Unit::Vectors(_) => inverse.in_flight,
    };
    Some(Schedule::Relay { most, held: Relay::HELD })
}

/// The fewest elements on which a path beats plain C.
pub fn shortest(path: &Path, fitted: &Fitted) -> usize {
    // A vector product that is longer than a scalar one also takes longer than a few in lockstep.
    let is_slow = path.product_instructions > SCALAR_PRODUCT_INSTRUCTIONS;
    let scalars = scalars_in_flight(fitted).filter(|_| is_slow);
    path.shortest.max(scalars.map_or(0, |most| most + 1))
}

/// None unless the program has chains too long for the processor to overlap elements by itself.
pub fn scalars_in_flight(fitted: &Fitted) -> Option<usize> {
    let runs = |statement: &Statement<Instruction>| match &statement.expression {
        Expression::Call { repeat: Repeat::Times(times), .. } => *times,
        Expression::Windows(windows) => windows.steps.iter().map(|step| step.shifts + 1).sum(),
        _ => 0,
    };
    let is_long = fitted.program.main.statements.iter().map(runs).sum::<usize>() >= LONG_CHAIN;
    (is_long && fitted.in_flight > 2).then(|| fitted.in_flight.div_ceil(2))
}

/// Roughly the size of a routine with all its calls inlined, if a product takes `product`.
fn instructions(
    program: &Program<Instruction>,
    routine: &Routine<Instruction>,
    product: usize,
) -> usize {
    let inlined = |index: usize| instructions(program, &program.routines[index], product);
    let size = |expression: &Expression<Instruction>| match expression {
        Expression::Constant(_) => 0,
        Expression::Apply(op, _) => match op.in_field() {
            Some(Op::Dot) => 3 * product / 2,
            Some(Op::Mul | Op::Square) => product,
            _ => product.div_ceil(6),
        },
        Expression::Call { routine, .. } => inlined(routine.0),
        Expression::Windows(windows) => inlined(windows.shift.0) + inlined(windows.multiply.0),
    };
    routine.statements.iter().map(|statement| size(&statement.expression)).sum()
}
