//! The cheapest factored program, for those who evaluate or count it and print nothing.

use num_integer::Integer;

use super::Planner;
use crate::math::field::Fq2;
use crate::math::instance::{Instance, NotAPermutation};
use crate::program::{Counts, Direction, Program, Target};

/// Evaluates P or its inverse by the fastest plan.
pub struct Evaluator {
    instance: Instance,
    /// `None` for even n, which has no factored form.
    program: Option<Program>,
}

impl Evaluator {
    /// Only the inverse needs P to permute.
    pub fn new(instance: &Instance, direction: Direction) -> Result<Self, NotAPermutation> {
        if direction == Direction::Inverse {
            instance.permutes()?;
        }
        let program = instance.n().is_odd().then(|| cheapest(instance, direction));
        Ok(Self { instance: instance.clone(), program })
    }

    pub fn apply(&self, x: &Fq2) -> Fq2 {
        match &self.program {
            Some(program) => program.evaluate(self.instance.field().base(), x),
            None => self.instance.evaluate(x),
        }
    }
}

/// The operations of the factored form.
pub fn counts(instance: &Instance, direction: Direction) -> Result<Counts, NotAPermutation> {
    instance.permutes()?;
    Ok(cheapest(instance, direction).counts())
}

/// By its cost before lowering. n must be odd, and for the inverse P must permute.
pub(crate) fn cheapest(instance: &Instance, direction: Direction) -> Program {
    let target = Target::native(instance.field().base());
    let planner = Planner::unchecked(instance, target);
    let programs = match direction {
        Direction::Forward => planner.factored(),
        Direction::Inverse => planner.inverses(),
    };
    let cost = |program: &Program| program.cost(target.layout.costs());
    programs.into_iter().min_by_key(cost).expect("every form has a candidate")
}
