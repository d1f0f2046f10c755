//! Proves that no input makes a signed program break a condition of the [`Model`].

use crate::program::bounds::{Interval, Model};
use crate::program::{Expression, Program, Routine};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a value in `{routine}` may leave its range")]
pub struct BoundError {
    routine: &'static str,
}

pub fn check(program: &Program, model: Model) -> Result<(), BoundError> {
    let helpers = program.routines.iter().map(|routine| (routine, model.reduced()));
    helpers.chain([(&program.main, model.stored())]).try_for_each(|(routine, contract)| {
        keeps(program, routine, model, contract).ok_or(BoundError { routine: routine.name })
    })
}

/// Whether parameters within `contract` give results within it.
fn keeps(program: &Program, routine: &Routine, model: Model, contract: Interval) -> Option<()> {
    let mut ranges = vec![contract; routine.parameters];
    for statement in &routine.statements {
        let operands: Vec<_> =
            statement.expression.operands().iter().map(|value| ranges[value.0]).collect();
        let range = match &statement.expression {
            Expression::Constant(id) => model.constant(&program.constants[id.0]),
            Expression::Apply(op, _) => model.apply(*op, &operands)?,
            Expression::Named(..) => return None,
            Expression::Call { .. } | Expression::Windows(_) => operands
                .iter()
                .all(|range| range.is_within(model.reduced()))
                .then_some(model.reduced())?,
        };
        ranges.extend(statement.results.iter().map(|_| range));
    }
    routine.results.iter().all(|value| ranges[value.0].is_within(contract)).then_some(())
}
