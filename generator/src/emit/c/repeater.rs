//! Prints the function that runs a routine many times in a row, as in a run of squarings.
//!
//! Most of a long power's time goes here, so its state stays in registers however many vectors are
//! in flight.

use redei_templates::{Passing, Schedule};

use super::printer::{Printer, Shape};
use super::text::function;
use crate::program::RoutineId;

/// The names in a repeater. The routine's results replace its first operands, the state.
struct Parts {
    callee: String,
    results: Vec<String>,
    operands: Vec<String>,
}

impl Parts {
    fn state(&self) -> &[String] {
        &self.operands[..self.results.len()]
    }

    /// A call that writes the state to `to`, from the state in `from`.
    fn step(&self, passing: Passing, to: &[String], from: &[String], others: &[String]) -> String {
        passing.call(&self.callee, to, &[from, &others[from.len()..]].concat())
    }

    fn parameters(&self, kind: &str, passing: Passing) -> Vec<String> {
        let results = self.results.iter().map(|r| format!("{kind} *{r}"));
        let operands = self.operands.iter().map(|x| match passing {
            Passing::Value => format!("{kind} {x}"),
            Passing::Pointer => format!("const {kind} *{x}"),
        });
        results.chain(operands).chain(["int times".to_owned()]).collect()
    }
}

impl Printer<'_> {
    /// `most` vectors may be in flight, in this direction or the other.
    pub(super) fn print_repeater(self, id: RoutineId, most: usize) -> String {
        let routine = &self.program.routines[id.0];
        let names = |letter: &str, count: usize| match count {
            1 => vec![letter.to_owned()],
            _ => (0..count).map(|index| format!("{letter}{index}")).collect(),
        };
        let parts = Parts {
            callee: self.callee(id),
            results: names("r", routine.results.len()),
            operands: names("x", routine.parameters),
        };
        let name = self.repeater(id);
        match (self.shape(), self.dialect.passing) {
            (Shape::One, Passing::Value) => self.by_value(&name, &parts),
            (Shape::One, Passing::Pointer) => self.in_place(&name, &parts),
            _ => self.in_lockstep(&name, &parts, &names("s", parts.results.len()), most),
        }
    }

    fn by_value(self, name: &str, parts: &Parts) -> String {
        let (kind, state) = (self.dialect.value_type(), parts.state());
        let step = parts.step(Passing::Value, state, state, &parts.operands);
        let mut lines = vec![format!("while (times-- > 0) {step};")];
        let parameters = parts.parameters(&kind, Passing::Value);
        if let [x] = state {
            lines.push(format!("return {x};"));
            return function(&self.dialect.specifiers(true, &kind), name, &parameters[1..], &lines);
        }
        lines.extend(parts.results.iter().zip(state).map(|(r, x)| format!("*{r} = {x};")));
        function(&self.dialect.specifiers(false, "void"), name, &parameters, &lines)
    }

    /// For `times` from 1 up, which spares a copy of a large state.
    fn in_place(self, name: &str, parts: &Parts) -> String {
        let objects = |names: &[String]| names.iter().map(|x| format!("*{x}")).collect::<Vec<_>>();
        let (results, operands) = (objects(&parts.results), objects(&parts.operands));
        let step = |from| parts.step(Passing::Pointer, &results, from, &operands);
        let lines = [
            format!("{};", step(&operands[..results.len()])),
            format!("while (--times > 0) {};", step(&results)),
        ];
        let parameters = parts.parameters(&self.dialect.value_type(), Passing::Pointer);
        function(&self.dialect.specifiers(false, "void"), name, &parameters, &lines)
    }

    fn in_lockstep(self, name: &str, parts: &Parts, state: &[String], most: usize) -> String {
        let (dialect, kind) = (self.dialect, self.dialect.value_type());
        let indexed = |names: &[String], index: &str| -> Vec<String> {
            names.iter().map(|name| format!("{name}[{index}]")).collect()
        };
        let print = |inline, name: &str, unrolled| {
            let shape = Shape::Lockstep { most, unrolled };
            let [held, operands, results] =
                [state, &parts.operands, &parts.results].map(|names| indexed(names, "i"));
            let copy = |(to, from)| shape.for_each(&format!("{to} = {from}"));
            let step = parts.step(dialect.passing, &held, &held, &operands);
            let mut lines =
                vec![format!("{kind} {};", indexed(state, &most.to_string()).join(", "))];
            lines.extend(held.iter().zip(&operands).map(copy));
            lines.push(format!("while (times-- > 0) {}", shape.for_each(&step)));
            lines.extend(results.iter().zip(&held).map(copy));
            let mut parameters = parts.parameters(&kind, Passing::Pointer);
            parameters.push("size_t count".to_owned());
            function(&dialect.specifiers(inline, "void"), name, &parameters, &lines)
        };
        match (self.schedule, dialect.passing) {
            // A product of several limbs is long enough to hide a trip through memory.
            (Some(Schedule::Looped { .. }), Passing::Pointer) => print(false, name, false),
            (Some(Schedule::Looped { .. }), Passing::Value) => {
                let unrolled = format!("{name}_each");
                let mut parameters = parts.parameters(&kind, Passing::Pointer);
                parameters.push("size_t vectors".to_owned());
                let arguments = [&parts.results[..], &parts.operands].concat().join(", ");
                let line =
                    format!("WITH_COUNT({most}, vectors, {unrolled}({arguments}, times, count));");
                let chooser =
                    function(&dialect.specifiers(false, "void"), name, &parameters, &[line]);
                format!("{}\n\n{chooser}", print(true, &unrolled, true))
            }
            _ => print(true, name, true),
        }
    }
}
