//! One direction of an S-box in one dialect, and the names of its parts.

use redei_templates::Schedule;

use super::dialect::Dialect;
use crate::program::{Expression, Op, Program, Repeat, Routine, RoutineId, TableId, Value};

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub dialect: Dialect<'a>,
    /// `forward`, `inverse` or `relay`.
    pub direction: &'a str,
    pub program: &'a Program,
    /// None for plain C on one element.
    pub schedule: Option<Schedule>,
}

/// How a function treats the vectors in flight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// There is one.
    One,
    /// Each value is an array of `most`, of which `count` are in use.
    Lockstep { most: usize, unrolled: bool },
}

impl Shape {
    /// A statement for each vector in flight.
    pub fn for_each(self, statement: &str) -> String {
        match self {
            Self::One => format!("{statement};"),
            Self::Lockstep { unrolled: false, .. } => format!("LOOP({statement});"),
            Self::Lockstep { most, .. } => format!("EACH_{most}({statement});"),
        }
    }
}

impl Printer<'_> {
    /// Of the main routine.
    pub fn shape(self) -> Shape {
        match self.schedule {
            None | Some(Schedule::Single { .. }) => Shape::One,
            Some(Schedule::Looped { most }) => Shape::Lockstep { most, unrolled: false },
            Some(schedule) => Shape::Lockstep { most: schedule.most_in_flight(), unrolled: true },
        }
    }

    pub fn constants_name(self) -> String {
        self.dialect.array(&format!("{}_constants", self.direction))
    }

    pub fn table_name(self, table: TableId) -> String {
        self.dialect.array(&format!("{}_rows_{}", self.direction, table.0))
    }

    /// The operation that a routine only wraps.
    pub fn wrapped(self, routine: RoutineId) -> Option<Op> {
        let routine = &self.program.routines[routine.0];
        let [statement] = &routine.statements[..] else { return None };
        let Expression::Apply(op, operands) = &statement.expression else { return None };
        let passes_all = operands.iter().copied().eq((0..routine.parameters).map(Value));
        (passes_all && statement.results == routine.results).then_some(*op)
    }

    /// The function to call for a routine.
    pub fn callee(self, routine: RoutineId) -> String {
        match self.wrapped(routine) {
            Some(op) => self.dialect.function(op.name()),
            None => self.routine_name(&self.program.routines[routine.0]),
        }
    }

    pub fn routine_name(self, routine: &Routine) -> String {
        let suffix = if self.dialect.is_scalar() { "plain" } else { &self.dialect.suffix() };
        format!("{}_{}_{suffix}", self.direction, routine.name)
    }

    /// Whether a routine is ever run several times in a row.
    pub fn is_repeated(self, routine: RoutineId) -> bool {
        self.program.main.statements.iter().any(|statement| match &statement.expression {
            Expression::Call { routine: id, repeat: Repeat::Times(2..), .. } => *id == routine,
            Expression::Windows(windows) => windows.shift == routine,
            _ => false,
        })
    }

    /// The function that runs a routine a given number of times. Both directions share that of an
    /// operation.
    pub fn repeater(self, routine: RoutineId) -> String {
        let unit = self.dialect.unit.map_or_else(|| "fq".to_owned(), |unit| unit.name());
        match self.wrapped(routine) {
            Some(op) => format!("{unit}_{}_times", op.name()),
            None => {
                let name = self.program.routines[routine.0].name;
                format!("{}_{name}_{}_times", self.direction, self.dialect.suffix())
            }
        }
    }
}
