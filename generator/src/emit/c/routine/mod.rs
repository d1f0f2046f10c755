//! Prints the statements of a routine: one call for each operation and for each run of a routine.
//!
//! A value that fits a register is declared where it is defined. Larger ones, and those of several
//! vectors in flight, are names for the slots of [`Variables`].

mod loops;

use redei_templates::Passing;

use super::printer::{Printer, Shape};
use super::text::{INDENT, comment};
use super::variables::{Place, Variables};
use crate::program::{Expression, Repeat, Routine, Statement, Value};

pub struct Body<'a> {
    printer: Printer<'a>,
    routine: &'a Routine,
    shape: Shape,
    /// Of each value.
    names: Vec<String>,
    variables: Variables,
    /// The values that the next statement must declare.
    undeclared: Vec<String>,
    /// The statement being printed.
    now: usize,
    depth: usize,
    lines: Vec<String>,
}

impl<'a> Body<'a> {
    pub fn new(printer: Printer<'a>, routine: &'a Routine, shape: Shape) -> Self {
        let (names, variables) = (routine.names(), Variables::new(routine));
        let (undeclared, lines) = (Vec::new(), Vec::new());
        Self { printer, routine, shape, names, variables, undeclared, now: 0, depth: 0, lines }
    }

    /// A name that no value has.
    pub fn identifier(&mut self, wish: &str) -> String {
        self.variables.identifier(wish)
    }

    /// Makes the parameters those of the function, and gives their declarations.
    pub fn declare_parameters(&mut self) -> Vec<String> {
        let kind = self.printer.dialect.value_type();
        let qualifier = if self.has_slots() { "const " } else { "" };
        let parameters = 0..self.routine.parameters;
        parameters.map(|index| format!("{qualifier}{kind} {}", self.fix(Value(index)))).collect()
    }

    /// Declares the parameters as these objects.
    pub fn take_parameters(&mut self, objects: [&str; 2]) {
        let dialect = self.printer.dialect;
        let [first, second] = [0, 1].map(|index| {
            format!("{} = {}", self.fix(Value(index)), dialect.passing.operand(objects[index]))
        });
        self.line(&format!("const {} {first}, {second};", dialect.value_type()));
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

    /// The declarations of the slots, and all that was printed.
    pub fn finish(self) -> Vec<String> {
        let size = match self.shape {
            _ if !self.has_slots() => return self.lines,
            Shape::One => 1,
            Shape::Lockstep { most, .. } => most,
        };
        let kind = self.printer.dialect.value_type();
        let slot = |names: &Vec<String>| {
            let others = names[1..].iter().map(|name| format!(", *{name} = {}", names[0]));
            format!("{kind} {}[{size}]{};", names[0], others.collect::<String>())
        };
        let slots = self.variables.slots();
        let remark = comment(&["The values of one declaration take turns in its storage."]);
        let remark = slots.iter().any(|names| names.len() > 1).then_some(remark);
        remark.into_iter().chain(slots.iter().map(slot)).chain(self.lines.iter().cloned()).collect()
    }

    /// A statement for each vector in flight.
    pub fn statement(&mut self, statement: &str) {
        match self.shape {
            Shape::One => self.declaring(statement),
            shape => self.line(&shape.for_each(statement)),
        }
    }

    /// A statement, with the declarations of the values that it defines.
    fn declaring(&mut self, statement: &str) {
        let kind = self.printer.dialect.value_type();
        match &std::mem::take(&mut self.undeclared)[..] {
            [] => {}
            [name] if statement.starts_with(&format!("{name} = ")) => {
                return self.line(&format!("{kind} {statement};"));
            }
            names => self.line(&format!("{kind} {};", names.join(", "))),
        }
        self.line(&format!("{statement};"));
    }

    fn line(&mut self, line: &str) {
        self.lines.push(INDENT.repeat(self.depth) + line);
    }

    pub fn block(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        self.line("}");
    }

    fn has_slots(&self) -> bool {
        self.shape != Shape::One || self.printer.dialect.passing == Passing::Pointer
    }

    /// The expression for what has this name, in one vector.
    fn object(&self, name: &str) -> String {
        match self.shape {
            Shape::Lockstep { .. } => format!("{name}[i]"),
            Shape::One if self.has_slots() => format!("*{name}"),
            Shape::One => name.to_owned(),
        }
    }

    fn read(&self, value: Value) -> String {
        match self.variables.place(value) {
            Place::Variable { name, .. } => self.object(name),
            Place::Fixed(object) => object.clone(),
        }
    }

    /// Names a value that is only read, and gives its declarator.
    fn fix(&mut self, value: Value) -> String {
        let name = self.variables.identifier(&self.names[value.0]);
        self.variables.bind(value, Place::Fixed(self.object(&name)));
        self.read(value)
    }

    fn define_in(&mut self, value: Value, slot: usize) -> String {
        let name = self.variables.label(slot, &self.names[value.0]);
        if !self.has_slots() {
            self.undeclared.push(name.clone());
        }
        self.variables.bind(value, Place::Variable { name, slot });
        self.read(value)
    }

    fn define(&mut self, values: &[Value]) -> Vec<String> {
        let define = |&value: &Value| {
            let slot = self.variables.allocate();
            self.define_in(value, slot)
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

    /// An entry of an array of constants, in every lane. It is called `wish` if it needs a variable.
    fn constant(&mut self, entry: String, wish: &str) -> Place {
        let (dialect, splat) = (self.printer.dialect, self.printer.dialect.function("constant"));
        match dialect.passing {
            _ if dialect.is_scalar() => Place::Fixed(entry),
            Passing::Value => Place::Fixed(format!("{splat}({entry})")),
            Passing::Pointer => {
                let slot = self.variables.allocate();
                let name = self.variables.label(slot, wish);
                self.statement(&self.call(&splat, &[self.object(&name)], &[entry]));
                Place::Variable { name, slot }
            }
        }
    }

    fn print(&mut self, Statement { results, expression, comment: remark, .. }: &Statement) {
        if let Some(remark) = remark {
            self.line(&comment(&[remark]));
        }
        match expression {
            Expression::Constant(constant) => {
                let entry = format!("{}[{}]", self.printer.constants_name(), constant.0);
                let place = self.constant(entry, &self.names[results[0].0].clone());
                self.variables.bind(results[0], place);
            }
            Expression::Apply(op, operands) => {
                self.once(&self.printer.dialect.function(op.name()), results, operands);
            }
            Expression::Call { routine, arguments, repeat: Repeat::Times(times) } => {
                self.times(*routine, *times, results, arguments);
            }
            Expression::Call { routine, arguments, repeat: Repeat::Rows(table) } => {
                self.rows(*routine, *table, results, arguments);
            }
            Expression::Named(..) => unreachable!("C is no model"),
            Expression::Windows(windows) => self.windows(windows, results, &expression.operands()),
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
