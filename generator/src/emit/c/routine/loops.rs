//! The loops of a program. Their state stays in variables that each run overwrites.

use super::Body;
use crate::emit::c::text::braces;
use crate::emit::c::variables::Place;
use crate::program::{RoutineId, TableId, Value, Windows};

impl Body<'_> {
    /// Gives the results of a loop variables that start as its first operands.
    pub(super) fn start_loop(&mut self, results: &[Value], operands: &[Value]) -> Vec<String> {
        for (&result, &start) in results.iter().zip(operands) {
            let is_only_read = operands.iter().filter(|&&operand| operand == start).count() == 1;
            let start_text = self.read(start);
            match is_only_read.then(|| self.variables.inherit(start, self.now)).flatten() {
                Some(variable) => self.variables.bind(result, Place::Variable(variable)),
                None => {
                    self.variables.bind(result, Place::Fixed(start_text));
                    self.in_variable(result);
                }
            }
        }
        results.iter().map(|&result| self.read(result)).collect()
    }

    pub(super) fn repeat(
        &mut self,
        count: &str,
        routine: RoutineId,
        state: &[String],
        operands: &[String],
    ) {
        let call = self.call(&self.printer.callee(routine), state, operands);
        self.repeated("n", count, &self.unrolled(&call));
    }

    pub(super) fn rows(
        &mut self,
        table: TableId,
        routine: RoutineId,
        state: &[String],
        mut operands: Vec<String>,
    ) {
        let (name, rows) = (self.printer.table_name(table), &self.printer.program.tables[table.0]);
        self.block(&format!("for (size_t row = 0; row < {}; row++)", rows.len()), |body| {
            let mut temporaries = Vec::new();
            for column in 0..rows[0].len() {
                operands.push(match body.constant(format!("{name}[row][{column}]")) {
                    Place::Fixed(entry) => entry,
                    Place::Variable(variable) => {
                        temporaries.push(variable);
                        body.name(variable)
                    }
                });
            }
            body.statement(&body.call(&body.printer.callee(routine), state, &operands));
            temporaries.into_iter().for_each(|variable| body.variables.free(variable));
        });
    }

    pub(super) fn windows(&mut self, windows: &Windows, state: &[String]) {
        let mut addresses = |entry: &Vec<Value>| {
            // The address of the first vector in flight is that of them all.
            braces(
                entry
                    .iter()
                    .map(|&value| format!("&{}", self.in_variable(value).replace("[i]", "[0]"))),
            )
        };
        let entries = braces(windows.entries.iter().map(&mut addresses).collect::<Vec<_>>());
        let steps = braces(windows.steps.iter().map(|step| braces([step.shifts, step.entry])));
        let (kind, count, width) =
            (self.printer.dialect.value_type(), windows.steps.len(), state.len());
        let part = |part| {
            if self.in_flight > 1 { format!("entry[{part}][i]") } else { format!("*entry[{part}]") }
        };
        let operands: Vec<String> = state.iter().cloned().chain((0..width).map(part)).collect();
        self.block("/* Each step shifts the exponent, then adds that of an entry. */", |body| {
            body.line(&format!(
                "static const struct {{ uint16_t shifts, entry; }} steps[{count}] = {steps};"
            ));
            body.line(&format!("const {kind} *const entries[][{width}] = {entries};"));
            body.block(&format!("for (int step = 0; step < {count}; step++)"), |body| {
                body.line(&format!("const {kind} *const *entry = entries[steps[step].entry];"));
                body.repeat("steps[step].shifts", windows.shift, state, state);
                body.statement(&body.call(
                    &body.printer.callee(windows.multiply),
                    state,
                    &operands,
                ));
            });
        });
    }
}
