//! The loops of a program. Their state stays in variables that each run overwrites.

use redei_templates::Passing;

use super::Body;
use crate::emit::c::printer::Shape;
use crate::emit::c::text::braces;
use crate::emit::c::variables::Place;
use crate::program::{RoutineId, TableId, Value, Windows};

impl Body<'_> {
    pub(super) fn times(
        &mut self,
        routine: RoutineId,
        times: usize,
        results: &[Value],
        operands: &[Value],
    ) {
        if times == 1 {
            return self.once(&self.printer.callee(routine), results, operands);
        }
        let argument = |&operand: &Value| match self.shape {
            Shape::One => self.read(operand),
            Shape::Lockstep { .. } => self.in_variable(operand),
        };
        let arguments: Vec<String> = operands.iter().map(argument).collect();
        // A result may take the slot of the state, but not of an operand that each run reads again.
        let (state, others) = operands.split_at(results.len());
        let spent: Vec<Value> = state.iter().copied().filter(|x| !others.contains(x)).collect();
        self.variables.release(&spent, self.now);
        let results = self.define(results);
        self.repeat(routine, &times.to_string(), &results, &arguments);
    }

    fn repeat(&mut self, routine: RoutineId, times: &str, results: &[String], operands: &[String]) {
        let function = self.printer.repeater(routine);
        let call = match self.shape {
            Shape::One => {
                let call = self.call(&function, results, operands);
                format!("{}, {times})", call.strip_suffix(')').expect("a call ends so"))
            }
            Shape::Lockstep { .. } => {
                let arrays: Vec<_> = results.iter().chain(operands).map(|x| address(x)).collect();
                format!("{function}({}, {times}, count)", arrays.join(", "))
            }
        };
        self.declaring(&call);
    }

    /// Gives the results of a loop variables that start as its first operands.
    fn start_loop(&mut self, results: &[Value], operands: &[Value]) -> Vec<String> {
        for (&result, &start) in results.iter().zip(operands) {
            let is_only_read = operands.iter().filter(|&&operand| operand == start).count() == 1;
            let (start_text, may_inherit) = (self.read(start), is_only_read && self.has_slots());
            match may_inherit.then(|| self.variables.inherit(start, self.now)).flatten() {
                Some(slot) => {
                    let object = self.define_in(result, slot);
                    let [name, start] = [&object, &start_text].map(|object| address(object));
                    self.line(&format!("/* {name} starts as {start}, in its storage. */"));
                }
                None => {
                    self.variables.bind(result, Place::Fixed(start_text));
                    self.in_variable(result);
                }
            }
        }
        results.iter().map(|&result| self.read(result)).collect()
    }

    pub(super) fn rows(
        &mut self,
        routine: RoutineId,
        table: TableId,
        results: &[Value],
        arguments: &[Value],
    ) {
        let state = self.start_loop(results, arguments);
        let others = arguments[state.len()..].iter().map(|&argument| self.read(argument));
        let mut operands: Vec<String> = state.iter().cloned().chain(others).collect();
        let (name, rows) = (self.printer.table_name(table), &self.printer.program.tables[table.0]);
        self.block(&format!("for (size_t row = 0; row < {}; row++)", rows.len()), |body| {
            let mut temporaries = Vec::new();
            for column in 0..rows[0].len() {
                let entry = format!("{name}[row][{column}]");
                operands.push(match body.constant(entry, &format!("column{column}")) {
                    Place::Fixed(entry) => entry,
                    Place::Variable { name, slot } => {
                        temporaries.push(slot);
                        body.object(&name)
                    }
                });
            }
            body.statement(&body.call(&body.printer.callee(routine), &state, &operands));
            temporaries.into_iter().for_each(|slot| body.variables.free(slot));
        });
    }

    pub(super) fn windows(&mut self, windows: &Windows, results: &[Value], operands: &[Value]) {
        let state = self.start_loop(results, operands);
        let mut addresses = |entry: &Vec<Value>| {
            braces(entry.iter().map(|&value| address(&self.in_variable(value))))
        };
        let entries = braces(windows.entries.iter().map(&mut addresses).collect::<Vec<_>>());
        let steps = braces(windows.steps.iter().map(|step| braces([step.shifts, step.entry])));
        let (kind, count, width) =
            (self.printer.dialect.value_type(), windows.steps.len(), state.len());
        let part = |part| match self.shape {
            Shape::One => format!("*entry[{part}]"),
            Shape::Lockstep { .. } => format!("entry[{part}][i]"),
        };
        let factors: Vec<String> = state.iter().cloned().chain((0..width).map(part)).collect();
        let may_not_shift = windows.steps.iter().any(|step| step.shifts == 0);
        self.block("/* Each step shifts the exponent, then adds that of an entry. */", |body| {
            body.line(&format!(
                "static const struct {{ uint16_t shifts, entry; }} steps[{count}] = {steps};"
            ));
            body.line(&format!("const {kind} *const entries[][{width}] = {entries};"));
            body.block(&format!("for (int step = 0; step < {count}; step++)"), |body| {
                body.line(&format!("const {kind} *const *entry = entries[steps[step].entry];"));
                let shift = |body: &mut Self| {
                    body.repeat(windows.shift, "steps[step].shifts", &state, &state);
                };
                match may_not_shift {
                    true => body.block("if (steps[step].shifts > 0)", shift),
                    false => shift(body),
                }
                let multiply = body.printer.callee(windows.multiply);
                body.statement(&body.call(&multiply, &state, &factors));
            });
        });
    }
}

/// The address of a variable. That of the first vector in flight is that of them all.
fn address(object: &str) -> String {
    object.strip_suffix("[i]").map_or_else(|| Passing::Pointer.operand(object), str::to_owned)
}
