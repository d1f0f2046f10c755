//! The names by which a routine's statements reach operations, other routines and constants.
//! They start with that of the program, their `owner`.

use redei_templates::{Part, Unit};

use crate::emit::Sbox;
use crate::program::{
    Expression, Instruction, Op, Program, Role, Routine, RoutineId, TableId, Value,
};

/// A program, and the name that starts those of its arrays, routines and macro.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub owner: &'static str,
    pub program: &'a Program<Instruction>,
}

impl<'a> Named<'a> {
    /// What a unit runs in a role whose program on vectors is `program`.
    pub fn on(unit: Unit, sbox: &Sbox<'a>, role: Role, program: &'a Program<Instruction>) -> Self {
        match (sbox.scalar_program(role).filter(|_| unit == Unit::Scalars), role) {
            (None, _) => Self { owner: role.name(), program },
            (Some(program), Role::Forward) => Self { owner: "scalar_forward", program },
            (Some(program), _) => Self { owner: "scalar_inverse", program },
        }
    }
}

/// What an operation gives, for a comment.
pub fn meaning(op: Instruction, operands: &[String]) -> String {
    match (op.in_field(), operands) {
        (Some(Op::Add), [a, b]) => format!("{a} + {b}"),
        (Some(Op::Sub), [a, b]) => format!("{a} - {b}"),
        (Some(Op::Neg), [a]) => format!("-{a}"),
        (Some(Op::Mul), [a, b]) => format!("{a}*{b}"),
        (Some(Op::Square), [a]) => format!("{a}^2"),
        (Some(Op::Dot), [a, b, c, d]) => format!("{a}*{b} + {c}*{d}"),
        (Some(Op::Frobenius(1)), [a]) => format!("{a}^p"),
        (Some(Op::Frobenius(n)), [a]) => format!("{a}^(p^{n})"),
        (Some(Op::IfZero), [a, b, c]) => format!("{b} if {a} is 0, else {c}"),
        // The others change only how a value is held.
        _ => operands.concat(),
    }
}

pub fn constants_name(owner: &str) -> String {
    format!("{owner}_constants")
}

pub fn rows_name(owner: &str, table: TableId) -> String {
    format!("{owner}_rows_{}", table.0)
}

/// A function of a path's own.
pub struct Helper<'a> {
    /// Without the prefix of the unit.
    pub name: String,
    pub summary: String,
    /// `void`, or the type of a value.
    pub result_type: String,
    pub parameters: Vec<String>,
    pub definition: Part<'a>,
}

/// The function to call for a routine.
pub struct Callee<'a> {
    pub routine: &'a Routine<Instruction>,
    /// The operation, if the routine only wraps one. Its function is then called, which all
    /// programs share.
    pub op: Option<Instruction>,
    /// Without the prefix of a unit.
    pub name: String,
}

impl<'a> Callee<'a> {
    pub fn new(owner: &str, program: &'a Program<Instruction>, id: RoutineId) -> Self {
        let routine = &program.routines[id.0];
        let op = wrapped(routine);
        let own_name = || format!("{owner}_{}", routine.name);
        Self { routine, op, name: op.map_or_else(own_name, Instruction::name) }
    }

    pub fn all(owner: &str, program: &'a Program<Instruction>) -> impl Iterator<Item = Self> {
        (0..program.routines.len()).map(move |index| Self::new(owner, program, RoutineId(index)))
    }

    /// The function that runs it a given number of times, on one vector or on each in flight.
    pub fn repeater(&self, in_lockstep: bool) -> String {
        format!("{}_times{}", self.name, if in_lockstep { "_each" } else { "" })
    }

    pub fn meaning(&self, operands: &[String]) -> String {
        match self.op {
            Some(op) => meaning(op, operands),
            None => format!("{}({})", self.routine.name, operands.join(", ")),
        }
    }
}

fn wrapped(routine: &Routine<Instruction>) -> Option<Instruction> {
    let [statement] = &routine.statements[..] else { return None };
    let Expression::Apply(op, operands) = &statement.expression else { return None };
    let passes_all = operands.iter().copied().eq((0..routine.parameters).map(Value));
    (passes_all && statement.results == routine.results).then_some(*op)
}
