//! Prints the statements of a routine: one call for each operation, one loop for each repeat.
//!
//! With several vectors in flight each variable is an array, and each statement is done for every
//! `i`: by a macro that unrolls it where it is hot, and otherwise by a loop.

mod loops;

use redei_templates::Passing;

use super::printer::Printer;
use super::text::{INDENT, WIDTH, comment, wrap};
use super::variables::{Place, Variables};
use crate::program::{Expression, Repeat, Routine, Statement, Value};

pub struct Body<'a> {
    printer: Printer<'a>,
    routine: &'a Routine,
    in_flight: usize,
    variables: Variables,
    /// The statement being printed.
    now: usize,
    depth: usize,
    text: String,
}

impl<'a> Body<'a> {
    pub fn new(printer: Printer<'a>, routine: &'a Routine, in_flight: usize, depth: usize) -> Self {
        let variables = Variables::new(routine);
        Self { printer, routine, in_flight, variables, now: 0, depth, text: String::new() }
    }

    pub fn take_parameters(&mut self, objects: impl IntoIterator<Item = String>) {
        for (index, object) in objects.into_iter().enumerate() {
            self.variables.bind(Value(index), Place::Fixed(object));
        }
    }

    /// Gives the parameters variables, for the caller to fill.
    pub fn allocate_parameters(&mut self) -> Vec<String> {
        self.define(&(0..self.routine.parameters).map(Value).collect::<Vec<_>>())
    }

    /// Prints all statements, and gives the results. They are in variables, so storing one cannot
    /// overwrite another that is still a parameter.
    pub fn statements(&mut self) -> Vec<String> {
        let routine = self.routine;
        for (index, statement) in routine.statements.iter().enumerate() {
            self.now = index;
            self.print(statement);
        }
        routine.results.iter().map(|&result| self.in_variable(result)).collect()
    }

    /// The declarations, and all that was printed.
    pub fn finish(mut self) -> String {
        let text = std::mem::take(&mut self.text);
        let size = if self.in_flight > 1 { format!("[{}]", self.in_flight) } else { String::new() };
        let names: Vec<String> =
            (0..self.variables.count()).map(|t| format!("t{t}{size}")).collect();
        self.line(&format!("{} {};", self.printer.dialect.value_type(), names.join(", ")));
        self.text + &text
    }

    /// A statement for each vector in flight. Beside hot loops it is a loop too, which costs little
    /// there and compiles several times faster.
    pub fn statement(&mut self, statement: &str) {
        if self.in_flight > 1 && !self.printer.program.routines.is_empty() {
            self.repeated("i", &self.in_flight.to_string(), &format!("{statement};"));
        } else {
            self.line(&self.unrolled(statement));
        }
    }

    fn unrolled(&self, statement: &str) -> String {
        match self.in_flight {
            1 => format!("{statement};"),
            count => format!("EACH_{count}({statement});"),
        }
    }

    fn line(&mut self, line: &str) {
        self.text += &wrap(line, &INDENT.repeat(self.depth), &INDENT.repeat(self.depth + 1));
        self.text.push('\n');
    }

    fn block(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        self.line("}");
    }

    fn repeated(&mut self, counter: &str, count: &str, statement: &str) {
        let head = format!("for (int {counter} = 0; {counter} < {count}; {counter}++)");
        if INDENT.len() * self.depth + head.len() + statement.len() < WIDTH {
            self.line(&format!("{head} {statement}"));
        } else {
            self.block(&head, |body| body.line(statement));
        }
    }

    fn name(&self, variable: usize) -> String {
        if self.in_flight > 1 { format!("t{variable}[i]") } else { format!("t{variable}") }
    }

    fn read(&self, value: Value) -> String {
        match self.variables.place(value) {
            Place::Variable(variable) => self.name(*variable),
            Place::Fixed(object) => object.clone(),
        }
    }

    fn define(&mut self, values: &[Value]) -> Vec<String> {
        let define = |&value: &Value| {
            let variable = self.variables.allocate();
            self.variables.bind(value, Place::Variable(variable));
            self.name(variable)
        };
        values.iter().map(define).collect()
    }

    fn in_variable(&mut self, value: Value) -> String {
        if let Place::Fixed(object) = self.variables.place(value).clone() {
            let variable = self.define(&[value]).remove(0);
            self.statement(&format!("{variable} = {object}"));
        }
        self.read(value)
    }

    fn call(&self, function: &str, results: &[String], operands: &[String]) -> String {
        self.printer.dialect.passing.call(function, results, operands)
    }

    /// An entry of an array of constants, in every lane.
    fn constant(&mut self, entry: String) -> Place {
        let dialect = self.printer.dialect;
        match (dialect.vector, dialect.passing) {
            (None, _) => Place::Fixed(entry),
            (_, Passing::Value) => {
                Place::Fixed(format!("{}({entry})", dialect.function("constant")))
            }
            (_, Passing::Pointer) => {
                let variable = self.variables.allocate();
                self.statement(&self.call(
                    &dialect.function("constant"),
                    &[self.name(variable)],
                    &[entry],
                ));
                Place::Variable(variable)
            }
        }
    }

    fn print(&mut self, Statement { results, expression, comment: remark }: &Statement) {
        if let Some(remark) = remark {
            self.line(&comment(&[remark]));
        }
        match expression {
            Expression::Constant(constant) => {
                let place =
                    self.constant(format!("{}[{}]", self.printer.constants_name(), constant.0));
                self.variables.bind(results[0], place);
            }
            Expression::Apply(op, operands) => {
                self.once(&self.printer.dialect.function(op.name()), results, operands);
            }
            Expression::Call { routine, arguments, repeat: Repeat::Times(1) } => {
                self.once(&self.printer.callee(*routine), results, arguments);
            }
            Expression::Call { routine, arguments, repeat } => {
                let state = self.start_loop(results, arguments);
                let others = arguments[state.len()..].iter().map(|&argument| self.read(argument));
                let operands: Vec<String> = state.iter().cloned().chain(others).collect();
                match *repeat {
                    Repeat::Times(count) => {
                        self.repeat(&count.to_string(), *routine, &state, &operands)
                    }
                    Repeat::Rows(table) => self.rows(table, *routine, &state, operands),
                }
            }
            Expression::Windows(windows) => {
                let state = self.start_loop(results, &expression.operands());
                self.windows(windows, &state);
            }
        }
        self.variables.release(&expression.operands(), self.now);
        self.variables.release(results, self.now);
    }

    fn once(&mut self, function: &str, results: &[Value], operands: &[Value]) {
        let arguments: Vec<String> = operands.iter().map(|&operand| self.read(operand)).collect();
        self.variables.release(operands, self.now);
        let results = self.define(results);
        self.statement(&self.call(function, &results, &arguments));
    }
}
