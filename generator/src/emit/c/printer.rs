//! One direction of an S-box in one dialect, and the names of its parts.

use super::dialect::Dialect;
use crate::program::{Expression, Program, Routine, RoutineId, TableId, Value};

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub dialect: &'a Dialect<'a>,
    /// `forward` or `inverse`.
    pub direction: &'a str,
    pub program: &'a Program,
}

impl Printer<'_> {
    pub fn constants_name(self) -> String {
        self.dialect.array(&format!("{}_constants", self.direction))
    }

    pub fn table_name(self, table: TableId) -> String {
        self.dialect.array(&format!("{}_rows_{}", self.direction, table.0))
    }

    /// The function to call for a routine. One that only wraps an operation is that operation.
    pub fn callee(self, routine: RoutineId) -> String {
        let routine = &self.program.routines[routine.0];
        if let [statement] = &routine.statements[..]
            && let Expression::Apply(op, operands) = &statement.expression
            && operands.iter().copied().eq((0..routine.parameters).map(Value))
            && statement.results == routine.results
        {
            return self.dialect.function(op.name());
        }
        self.routine_name(routine)
    }

    pub fn routine_name(self, routine: &Routine) -> String {
        format!("{}_{}_{}", self.direction, routine.name, self.dialect.suffix())
    }
}
