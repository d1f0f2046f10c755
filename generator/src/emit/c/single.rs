//! The S-box on one element, in plain C. It opens the source, so that a reader meets the
//! mathematics first; what it calls is declared before it and defined after.

use std::collections::BTreeMap;

use redei_templates::{Part, Passing, Unit};

use super::callee::{Callee, Helper, Named, meaning};
use super::field::Field;
use super::paths::{self, Path};
use super::printer::{Context, Printer};
use super::routines;
use super::text::{Line, function, lines_of};
use super::{Role, repeater};
use crate::emit::Sbox;
use crate::program::{Expression, Instruction, Program, Repeat, RoutineId};

/// How the functions of the two directions are called.
#[derive(Clone, Copy)]
pub enum Access<'a> {
    /// From outside, on the elements of the S-box that has this name.
    Public(&'a str),
    /// By the rounds, on two words of a state.
    Pair,
}

/// The declarations and both directions, and then the routines that those call.
pub fn parts<'a>(
    field: &Field<'a>,
    plain: &Path<'a>,
    sbox: &Sbox<'a>,
    of_vectors: [&'a Program<Instruction>; 2],
    access: Access,
) -> (Vec<Part<'a>>, Vec<Part<'a>>) {
    let packed = paths::packed(field);
    let path = packed.as_ref().unwrap_or(plain);
    let mut directions = Vec::new();
    let mut helpers: Vec<Helper> = Vec::new();
    let named = [0, 1].map(|i| Named::on(plain.unit, sbox, Role::DIRECTIONS[i], of_vectors[i]));
    for (i, role) in Role::DIRECTIONS.into_iter().enumerate() {
        let Named { owner, program } = named[i];
        directions.extend(routines::arrays(plain, owner, program));
        directions.push(direction(path, role, named[i], access));
        helpers.extend(routines::functions(path, owner, program));
        // Vectors read their constants from the arrays of plain C.
        if owner != role.name() {
            directions.extend(routines::arrays(plain, role.name(), of_vectors[i]));
        }
        for id in repeated(program) {
            let repeater = repeater::single(path, &Callee::new(owner, program, id));
            if helpers.iter().all(|known| known.name != repeater.name) {
                helpers.push(repeater);
            }
        }
    }
    directions.insert(0, declarations(path, named.map(|it| it.program), &helpers));
    (directions, helpers.into_iter().map(|helper| helper.definition).collect())
}

/// The routines that are ever run several times in a row.
fn repeated(program: &Program<Instruction>) -> impl Iterator<Item = RoutineId> {
    program.main.statements.iter().filter_map(|statement| match &statement.expression {
        Expression::Call { routine, repeat: Repeat::Times(2..), .. } => Some(*routine),
        Expression::Windows(windows) => Some(windows.shift),
        _ => None,
    })
}

fn direction<'a>(
    path: &Path<'a>,
    role: Role,
    Named { owner, program }: Named,
    access: Access,
) -> Part<'a> {
    let mut printer = Printer::new(Context::on(path, owner, program), &program.main);
    let passing = path.passing;
    let word = |element: &str, index: usize| match access {
        Access::Public(_) => format!("{element}->c{index}"),
        Access::Pair => format!("pair[{index}]"),
    };
    let cast = if let Access::Public(_) = access { path.stored.cast() } else { "" };
    let is_packed = path.unit == Unit::Packed;
    let mut coordinates = Vec::new();
    for (index, name) in printer.read_parameters().iter().enumerate() {
        let coordinate = match is_packed {
            true => format!("{}(&{})", printer.of_unit("of"), word("in", index)),
            false => passing.operand(&word("in", index)),
        };
        coordinates.push(format!("{} = {coordinate}", passing.object(name)));
    }
    printer.line(format!("const {} {};", path.scope, coordinates.join(", ")));
    for (index, (result, name)) in printer.statements().iter().enumerate() {
        let statement = match is_packed {
            true => format!("{}(&{}, {result})", printer.of_unit("unpack"), word("out", index)),
            false => format!("{} = {cast}{result}", word("out", index)),
        };
        printer.statement(&statement, name);
    }
    let (lines, needs) = printer.finish();
    let Access::Public(symbol) = access else {
        let name = format!("fq_{}", role.name());
        let text = function("static inline void", &name, &["fq *pair".to_owned()], &lines);
        return Box::new(path.scope.global(name, needs).before(text));
    };
    let parameters = [format!("{symbol}_elem *out"), format!("const {symbol}_elem *in")];
    let text = function("void", &format!("{symbol}_{}", role.name()), &parameters, &lines);
    Box::new(path.scope.always(needs).before(text))
}

/// Of the operations and the routines, each with what it gives.
fn declarations<'a>(
    path: &Path<'a>,
    programs: [&Program<Instruction>; 2],
    helpers: &[Helper],
) -> Part<'a> {
    let kind = path.scope.to_string();
    let declare = |result_type: &str, name: &str, parameters: &[String], remark: String| Line {
        depth: 0,
        code: format!("static {result_type} {kind}_{name}({});", parameters.join(", ")),
        remark: Some(remark),
    };
    let mut lines = Vec::new();
    for (op, arity) in operations(programs) {
        let operands: Vec<_> = ('a'..).take(arity).map(String::from).collect();
        let mut parameters: Vec<_> =
            operands.iter().map(|operand| path.passing.parameter(&kind, operand)).collect();
        let result_type = if path.passing == Passing::Value {
            &kind
        } else {
            parameters.insert(0, "fq *r".to_owned());
            "void"
        };
        let caveat = match op {
            Instruction::Lift => ", with p added to the integer that holds it if that is negative",
            Instruction::Lower => ", with p taken from the integer that holds it",
            Instruction::MulPositive => ", if the integers' product is not negative",
            Instruction::MulLight | Instruction::SquareLight => {
                ", if that of the integers lies in [0, 2^16)"
            }
            Instruction::Field(_) => "",
        };
        lines.push(declare(result_type, &op.name(), &parameters, meaning(op, &operands) + caveat));
    }
    for Helper { result_type, name, parameters, summary, .. } in helpers {
        lines.push(declare(result_type, name, parameters, summary.clone()));
    }
    let mut opening = "";
    if path.unit == Unit::Packed {
        opening = "/* Meanwhile an element of F_q is held in one word. */\n\
                   typedef uint64_t packed;\n\
                   static packed packed_of(const fq *a);\n\
                   static void packed_unpack(fq *r, packed a);\n\n";
    }
    let heading = if lines.is_empty() { "" } else { "/* It is made of these, in F_q: */\n" };
    Box::new(
        path.scope
            .always("")
            .before(format!("{opening}{heading}{}", lines_of(&lines, "").join("\n"))),
    )
}

/// Those that the programs apply, with the number of their operands.
fn operations(programs: [&Program<Instruction>; 2]) -> BTreeMap<Instruction, usize> {
    let routines = programs.into_iter().flat_map(Program::all_routines);
    let applied = routines.flat_map(|routine| &routine.statements).filter_map(|statement| {
        let Expression::Apply(op, operands) = &statement.expression else { return None };
        Some((*op, operands.len()))
    });
    applied.collect()
}
