//! A program as a macro, for the vectors in flight on any unit. So a source holds each program
//! once for vectors, however many instruction sets it has.

use redei_templates::{Part, Passing, Scope, rounds};

use super::Role;
use super::callee::Named;
use super::printer::{Context, Printer, Shape};
use super::text::{comment, statement_macro};
use crate::program::{Instruction, Program};

pub struct Steps {
    pub name: String,
    pub text: String,
    /// The pieces that it takes from the unit.
    pub unit_needs: String,
}

/// What a macro depends on, of the paths that expand it.
#[derive(Clone, Copy)]
pub struct Style {
    pub passing: Passing,
    /// Whether each unit has its own arrays of constants.
    pub has_own_constants: bool,
    /// Whether the source has paths of both ways of passing, and so a macro for each.
    pub is_mixed: bool,
}

impl Style {
    fn printer<'a>(
        self,
        owner: &'a str,
        program: &'a Program<Instruction>,
        shape: Shape,
    ) -> Printer<'a> {
        let Self { passing, has_own_constants, .. } = self;
        Printer::new(Context { owner, program, passing, shape, has_own_constants }, &program.main)
    }

    fn steps(self, owner: &str, parameters: &str, summary: &[&str], printer: Printer) -> Steps {
        let is_second = self.is_mixed && self.passing == Passing::Pointer;
        let ending = if is_second { "_BY_POINTER" } else { "" };
        let name = format!("{}_STEPS{ending}", owner.to_ascii_uppercase());
        let (lines, unit_needs) = printer.finish();
        let definition = statement_macro(&format!("{name}({parameters})"), &lines);
        let text = format!("{}\n{definition}", comment(summary));
        Steps { name, text, unit_needs }
    }
}

impl Steps {
    pub fn of_batch(role: Role, Named { owner, program }: Named, style: Style) -> Self {
        let mut printer = style.printer(owner, program, Shape::Lockstep);
        match role {
            Role::Forward | Role::Inverse => {
                direction(&mut printer, style.passing);
                style.steps(owner, "F, LANES, MOST, EACH, FROM", &RUN, printer)
            }
            Role::Relay => {
                turn(&mut printer, style.passing);
                style.steps(owner, "F, LANES, MOST, EACH", &TURN, printer)
            }
        }
    }

    /// One direction of the S-box, on pairs of words of a state.
    pub fn of_layer(role: Role, Named { owner, program }: Named, style: Style) -> Self {
        let mut printer = style.printer(owner, program, Shape::Lockstep);
        let words = ["x[2 * i]", "x[2 * i + 1]"];
        for ((input, name), word) in printer.allocate_parameters().iter().zip(words) {
            printer.statement(&format!("{input} = {word}"), name);
        }
        for ((result, name), word) in printer.statements().iter().zip(words) {
            printer.statement(&format!("{word} = {result}"), name);
        }
        let summary = format!("As fq_{}.", role.name());
        style.steps(owner, "F, MOST, EACH", &[&summary], printer)
    }

    /// A program from the array `x` to the array `results`, which may be the same.
    pub fn of_mix(
        owner: &str,
        program: &Program<Instruction>,
        results: &str,
        summary: &[&str],
        style: Style,
    ) -> Self {
        let mut printer = style.printer(owner, program, Shape::Macro);
        printer.read_array("x");
        for (index, (result, _)) in printer.statements().iter().enumerate() {
            printer.statement(&format!("{results}[{index}] = {result}"), "");
        }
        style.steps(owner, "F", summary, printer)
    }

    pub fn definition<'a>(self, scope: &Scope<'a>) -> Part<'a> {
        Box::new(scope.global(self.name, "").before(self.text))
    }

    /// As a template expands it.
    pub fn reference(&self) -> rounds::Steps {
        rounds::Steps { name: self.name.clone(), needs: self.unit_needs.clone() }
    }
}

const RUN: [&str; 1] = ["On `count` vectors, in place."];

const TURN: [&str; 2] = [
    "One turn of a relay, which inverts long batches. It starts on the block `next`, and with the same",
    "long power finishes the block that it `held`, into `done`. That is null in the first turn.",
];

/// A value's object and its name.
type Labelled = (String, String);

fn direction(printer: &mut Printer, passing: Passing) {
    printer.of_unit("load");
    printer.of_unit("store");
    let (inputs, names) = lists(&printer.allocate_parameters(), Passing::Pointer);
    printer.statement(&format!("FROM##_LOAD(F, LANES, {inputs})"), &names);
    let (results, names) = lists(&printer.statements(), passing);
    printer.statement(&format!("FROM##_STORE(F, LANES, {results})"), &names);
}

fn turn(printer: &mut Printer, passing: Passing) {
    let held = |index: usize| format!("held[{index}][i]");
    let inputs = printer.allocate_parameters();
    let (y, held_inputs) = inputs.split_at(2);
    load(printer, y, "next + LANES * i, LANES");
    printer.block("if (!done)", |printer| {
        for index in 0..held_inputs.len() {
            let zero = printer.call("sub", &[held(index)], &[y[0].0.clone(), y[0].0.clone()]);
            printer.statement(&zero, "0");
        }
    });
    for (index, (input, name)) in held_inputs.iter().enumerate() {
        printer.statement(&format!("{input} = {}", held(index)), name);
    }
    let results = printer.statements();
    let (x, held_results) = results.split_at(2);
    for (index, (result, name)) in held_results.iter().enumerate() {
        printer.statement(&format!("{} = {result}", held(index)), name);
    }
    printer.block("if (done)", |printer| store(printer, passing, x, "done + LANES * i, LANES"));
}

fn load(printer: &mut Printer, coordinates: &[Labelled], elements: &str) {
    let (function, (objects, names)) =
        (printer.of_unit("load"), lists(coordinates, Passing::Pointer));
    printer.statement(&format!("{function}({objects}, {elements})"), &names);
}

fn store(printer: &mut Printer, passing: Passing, coordinates: &[Labelled], elements: &str) {
    let (function, (objects, names)) = (printer.of_unit("store"), lists(coordinates, passing));
    printer.statement(&format!("{function}({elements}, {objects})"), &names);
}

/// The objects as the operands of a call, and their names.
fn lists(values: &[Labelled], passing: Passing) -> (String, String) {
    let (objects, names): (Vec<_>, Vec<_>) =
        values.iter().map(|(object, name)| (passing.operand(object), name.as_str())).unzip();
    (objects.join(", "), names.join(", "))
}
