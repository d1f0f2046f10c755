//! Prints the statements of a routine: one call for each operation and for each run of a routine.

mod fusion;
mod loops;
mod places;

use std::collections::BTreeSet;

use redei_templates::{Passing, Unit};

use super::callee::{constants_name, meaning};
use super::text::{Line, comment};
use crate::program::{Expression, Instruction, Program, Repeat, Routine, Statement, Value};
use fusion::{Fusion, StoredSum};
use places::{Place, Places};

/// What the statements around a value mention, and the keywords of C and C++ that could name one.
const RESERVED: &str = "element entries entry fp fq in out out0 out1 out2 out3 packed pair row step steps \
    and auto bool case char class const default delete do double else enum float for if int long new \
    not or return short signed static switch template this try union unsigned using void while xor";

/// All that the text of a routine depends on, apart from the routine.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The name of the program.
    pub owner: &'a str,
    pub program: &'a Program<Instruction>,
    pub passing: Passing,
    pub shape: Shape,
    /// Whether each unit has its own arrays of constants. Otherwise all read those of plain C.
    pub has_own_constants: bool,
}

/// What the statements stand in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A function on one vector of this unit.
    Function(Unit),
    /// A macro for one vector of any unit, F.
    Macro,
    /// A macro for the vectors in flight on any unit; `lockstep.c` explains its parameters.
    Lockstep,
}

pub struct Printer<'a> {
    context: Context<'a>,
    routine: &'a Routine<Instruction>,
    /// Of each value.
    names: Vec<String>,
    places: Places,
    /// The statement being printed.
    now: usize,
    depth: usize,
    lines: Vec<Line>,
    /// The pieces that the lines use, as the unit's scope names them.
    needs: BTreeSet<String>,
}

impl<'a> Printer<'a> {
    pub fn new(context: Context<'a>, routine: &'a Routine<Instruction>) -> Self {
        // No name of a value ends in `_`.
        let unreserved = |name: String| match RESERVED.split(' ').any(|word| word == name) {
            true => name + "_",
            false => name,
        };
        let names = routine.names().into_iter().map(unreserved).collect();
        let (places, lines, needs) = (Places::new(routine), Vec::new(), BTreeSet::new());
        Self { context, routine, names, places, now: 0, depth: 0, lines, needs }
    }

    /// Makes the parameters those of the function, and gives their names.
    pub fn read_parameters(&mut self) -> Vec<String> {
        let names = self.names[..self.routine.parameters].to_vec();
        for (index, name) in names.iter().enumerate() {
            self.places.bind(Value(index), Place::Fixed(self.context.passing.object(name)));
        }
        names
    }

    /// Makes the parameters the entries of an array.
    pub fn read_array(&mut self, array: &str) {
        for index in 0..self.routine.parameters {
            self.places.bind(Value(index), Place::Fixed(format!("{array}[{index}]")));
        }
    }

    /// Gives the parameters slots for the caller to fill, and gives each with its name.
    pub fn allocate_parameters(&mut self) -> Vec<(String, String)> {
        let values: Vec<_> = (0..self.routine.parameters).map(Value).collect();
        self.define(&values).into_iter().zip(self.names.clone()).collect()
    }

    /// Prints all statements, and gives the results with their names. None is still a parameter,
    /// so storing one cannot overwrite another.
    pub fn statements(&mut self) -> Vec<(String, String)> {
        let routine = self.routine;
        // A fused sum reads its terms later than the program does, by when a slot might hold another.
        let may_fuse = self.context.shape == Shape::Macro && !self.has_slots();
        let fusion = if may_fuse { Fusion::of(routine) } else { Fusion::default() };
        for (index, statement) in routine.statements.iter().enumerate() {
            self.now = index;
            let result = statement.results[0];
            if let Some(&StoredSum { terms, unlifted }) = fusion.sums.get(&result) {
                if fusion.unread.contains(&unlifted) {
                    self.names[result.0] = self.name(unlifted);
                }
                self.once("add_stored", &[result], &terms, "");
            } else if !fusion.unread.contains(&result) {
                self.print(statement);
            }
        }
        routine.results.iter().map(|&result| (self.writable(result), self.name(result))).collect()
    }

    /// The declaration of the slots and all that was printed, and what that needs.
    pub fn finish(mut self) -> (Vec<Line>, String) {
        let length = if self.context.shape == Shape::Lockstep { "[MOST]" } else { "" };
        let slots: Vec<_> =
            (0..self.places.slots()).map(|slot| format!("slot{slot}{length}")).collect();
        if !slots.is_empty() {
            self.lines.insert(0, format!("{} {};", self.value_type(), slots.join(", ")).into());
        }
        (self.lines, Vec::from_iter(self.needs).join(" "))
    }

    pub fn line(&mut self, code: String) {
        self.lines.push(Line { depth: self.depth, code, remark: None });
    }

    /// A statement for each vector in flight. Where slots hide the names of values, the remark shows them.
    pub fn statement(&mut self, statement: &str, remark: &str) {
        let code = match self.context.shape {
            Shape::Function(_) | Shape::Macro => format!("{statement};"),
            Shape::Lockstep => format!("EACH({statement});"),
        };
        let remark = (self.has_slots() && !remark.is_empty()).then(|| remark.to_owned());
        self.lines.push(Line { depth: self.depth, code, remark });
    }

    pub fn block(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.line(format!("{head} {{"));
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        self.line("}".to_owned());
    }

    /// One of the unit's pieces, which the statements then need.
    pub fn of_unit(&mut self, name: &str) -> String {
        self.needs.insert(name.to_owned());
        match self.context.shape {
            Shape::Function(unit) => format!("{}_{name}", unit.prefix()),
            Shape::Macro | Shape::Lockstep => format!("F##_{name}"),
        }
    }

    /// A call of one of the unit's functions.
    pub fn call(&mut self, function: &str, results: &[String], operands: &[String]) -> String {
        let function = self.of_unit(function);
        self.context.passing.call(&function, results, operands, &[])
    }

    fn array(&mut self, name: &str) -> String {
        if self.context.has_own_constants {
            return self.of_unit(name);
        }
        let name = format!("{}_{name}", Unit::Scalars.prefix());
        self.needs.insert(name.clone());
        name
    }

    fn value_type(&self) -> String {
        match self.context.shape {
            Shape::Function(unit) => unit.prefix(),
            Shape::Macro | Shape::Lockstep => "F".to_owned(),
        }
    }

    fn has_slots(&self) -> bool {
        self.context.shape == Shape::Lockstep || self.context.passing == Passing::Pointer
    }

    fn name(&self, value: Value) -> String {
        self.names[value.0].clone()
    }

    fn names_of(&self, values: &[Value]) -> Vec<String> {
        values.iter().map(|&value| self.name(value)).collect()
    }

    /// What is in a place, in one vector.
    fn object(&self, place: &Place) -> String {
        match place {
            Place::Slot(slot) if self.context.shape == Shape::Lockstep => format!("slot{slot}[i]"),
            Place::Slot(slot) => format!("slot{slot}"),
            Place::Variable(object) | Place::Fixed(object) => object.clone(),
        }
    }

    fn read(&self, values: &[Value]) -> Vec<String> {
        values.iter().map(|&value| self.object(self.places.of(value))).collect()
    }

    /// Gives the values places, and gives what the next statement is to write.
    fn define(&mut self, values: &[Value]) -> Vec<String> {
        for &value in values {
            let place = match self.has_slots() {
                true => Place::Slot(self.places.allocate()),
                false => Place::Variable(self.name(value)),
            };
            self.places.bind(value, place);
        }
        let objects = self.read(values);
        if !self.has_slots() {
            let declaration = format!("{} {}", self.value_type(), objects.join(", "));
            if values.len() == 1 {
                return vec![declaration];
            }
            self.line(declaration + ";");
        }
        objects
    }

    /// The value in a place of its own, to which a parameter or a constant is first copied.
    fn writable(&mut self, value: Value) -> String {
        if let Place::Fixed(object) = self.places.of(value).clone() {
            if object == self.names[value.0] {
                self.names[value.0] += "_copy";
            }
            let copy = self.define(&[value]).concat();
            self.statement(&format!("{copy} = {object}"), &self.name(value));
        }
        self.read(&[value]).concat()
    }

    /// An entry of an array of constants, in every lane.
    fn constant(&mut self, entry: String, name: &str) -> Place {
        match self.context.passing {
            _ if self.context.shape == Shape::Function(Unit::Scalars) => Place::Fixed(entry),
            _ if self.context.shape == Shape::Function(Unit::Packed) => {
                Place::Fixed(format!("{}(&{entry})", self.of_unit("of")))
            }
            Passing::Value => Place::Fixed(format!("{}({entry})", self.of_unit("constant"))),
            Passing::Pointer => {
                let place = Place::Slot(self.places.allocate());
                let call = self.call("constant", &[self.object(&place)], &[entry]);
                self.statement(&call, name);
                place
            }
        }
    }

    fn print(
        &mut self,
        Statement { results, expression, comment: heading, .. }: &Statement<Instruction>,
    ) {
        if let Some(heading) = heading {
            self.line(comment(&[heading]));
        }
        match expression {
            Expression::Constant(constant) => {
                let array = self.array(&constants_name(self.context.owner));
                let place =
                    self.constant(format!("{array}[{}]", constant.0), &self.name(results[0]));
                self.places.bind(results[0], place);
            }
            Expression::Apply(op, operands) => {
                let formula = meaning(*op, &self.names_of(operands));
                self.once(&op.name(), results, operands, &formula);
            }
            Expression::Call { routine, arguments, repeat: Repeat::Times(times) } => {
                self.times(*routine, *times, results, arguments);
            }
            Expression::Call { routine, arguments, repeat: Repeat::Rows(table) } => {
                self.rows(*routine, *table, results, arguments);
            }
            Expression::Windows(windows) => self.windows(windows, results, &expression.operands()),
        }
        self.places.release(&expression.operands(), self.now);
        self.places.release(results, self.now);
    }

    fn once(&mut self, function: &str, results: &[Value], operands: &[Value], formula: &str) {
        let arguments = self.read(operands);
        self.places.release(operands, self.now);
        let objects = self.define(results);
        let call = self.call(function, &objects, &arguments);
        self.statement(&call, &format!("{} = {formula}", self.names_of(results).join(", ")));
    }
}
