//! What the main routine of a program uses on one path: arrays of constants, and other routines.

use redei_templates::{Part, Passing};

use super::callee::{Callee, Helper, constants_name, rows_name};
use super::paths::Path;
use super::printer::{Context, Printer, Shape};
use super::repeater;
use super::text::{braces, comment, function, initialiser, rows};
use crate::math::field::Fq;
use crate::program::{Instruction, Program, TableId};

/// All that a program calls when it runs in lockstep, on up to `most` vectors.
pub fn for_lockstep<'a>(
    path: &Path<'a>,
    owner: &str,
    program: &Program<Instruction>,
    most: usize,
) -> Vec<Part<'a>> {
    let mut parts = arrays(path, owner, program);
    parts.extend(functions(path, owner, program).into_iter().map(|helper| helper.definition));
    let count_is_constant = most == 1 || path.always_unrolls;
    let repeater = |callee| repeater::in_lockstep(path, &callee, most, count_is_constant);
    parts.extend(Callee::all(owner, program).map(repeater));
    parts
}

/// None if the path reads the arrays of plain C.
pub fn arrays<'a>(path: &Path<'a>, owner: &str, program: &Program<Instruction>) -> Vec<Part<'a>> {
    let Some(notation) = path.notation else { return Vec::new() };
    let array = |name: String, size: String, values: String| array(path, &name, &size, &values);
    let literals = |row: &[Fq]| row.iter().map(|x| notation.element(x)).collect::<Vec<_>>();
    let constants = literals(&program.constants);
    let size = format!("[{}]", constants.len());
    let values = match path.passing {
        Passing::Value => initialiser(constants),
        Passing::Pointer => rows(constants),
    };
    let mut arrays = vec![array(constants_name(owner), size, values)];
    for (index, table) in program.tables.iter().enumerate() {
        let size = format!("[{}][{}]", table.len(), table[0].len());
        let values = rows(table.iter().map(|row| braces(literals(row))));
        arrays.push(array(rows_name(owner, TableId(index)), size, values));
    }
    arrays
}

/// One array of a path that has its own.
pub fn array<'a>(path: &Path<'a>, name: &str, size: &str, values: &str) -> Part<'a> {
    let (f, kind) = (&path.scope, path.constant_type());
    Box::new(f.piece(name, "").before(format!("static const {kind} {f}_{name}{size} = {values};")))
}

/// Those of the routines that do more than one operation.
pub fn functions<'a>(
    path: &Path<'a>,
    owner: &str,
    program: &Program<Instruction>,
) -> Vec<Helper<'a>> {
    let context = Context::on(path, owner, program);
    let own = Callee::all(owner, program).filter(|callee| callee.op.is_none());
    own.map(|callee| routine(path, context, callee)).collect()
}

fn routine<'a>(path: &Path<'a>, context: Context, callee: Callee) -> Helper<'a> {
    let (f, passing) = (&path.scope, path.passing);
    let mut printer = Printer::new(context, callee.routine);
    let declare = |name: String| passing.parameter(&f.to_string(), &name);
    let mut parameters: Vec<_> = printer.read_parameters().into_iter().map(declare).collect();
    let results = printer.statements();
    let result_type = if let (Passing::Value, [(result, _)]) = (passing, &results[..]) {
        printer.statement(&format!("return {result}"), "");
        f.to_string()
    } else {
        for (index, (result, name)) in results.iter().enumerate() {
            parameters.insert(index, format!("{f} *out{index}"));
            printer.statement(&format!("*out{index} = {result}"), name);
        }
        "void".to_owned()
    };
    let (lines, needs) = printer.finish();
    let (name, summary) = (callee.name, callee.routine.summary.to_owned());
    let specifiers = path.specifiers(path.inlines_routines, &result_type);
    let code = function(&specifiers, &format!("{f}_{name}"), &parameters, &lines);
    let text = format!("{}\n{code}", comment(&[&summary]));
    let definition = Box::new(f.piece(&name, needs).before(text));
    Helper { name, summary, result_type, parameters, definition }
}

impl<'a> Context<'a> {
    /// For the functions of one path.
    pub fn on(path: &Path, owner: &'a str, program: &'a Program<Instruction>) -> Self {
        let (shape, has_own_constants) = (Shape::Function(path.unit), path.notation.is_some());
        Self { owner, program, passing: path.passing, shape, has_own_constants }
    }
}
