//! Prints one direction of an S-box in one dialect: its constants, its routines and its entry.

use redei_templates::{Batch, Passing, Schedule, Unit};

use super::literal::Notation;
use super::printer::{Printer, Shape};
use super::relay::list;
use super::routine::Body;
use super::symbols::PUBLIC;
use super::text::{braces, comment, function, initialiser, rows};
use crate::math::field::Fq;
use crate::program::{Routine, RoutineId, TableId};

/// Both directions, with what they share only once, and then what a relay needs besides.
pub fn print(printers: &[Printer], relay: Option<Printer>) -> [String; 2] {
    let all = printers.iter().chain(&relay);
    let repeating = all.filter(|printer| !printer.program.routines.is_empty());
    let most = repeating.filter_map(|printer| printer.schedule).map(Schedule::most_in_flight).max();
    let parts = |printer: Printer| printer.parts(most.unwrap_or(1));
    let mut known: Vec<String> = Vec::new();
    let mut join = |paragraphs: Vec<String>| {
        let start = known.len();
        for paragraph in paragraphs {
            known.extend((!known.contains(&paragraph)).then_some(paragraph));
        }
        known[start..].join("\n\n")
    };
    let directions = printers.iter().flat_map(|&printer| [parts(printer), printer.entries()]);
    let relay = relay.map(|relay| {
        let inverse = printers.iter().copied().find(|printer| printer.direction == "inverse");
        let turns = relay.dialect.unit.map(|unit| relay.turns(unit, inverse));
        parts(relay).into_iter().chain(turns.into_iter().flatten()).collect()
    });
    [join(directions.flatten().collect()), join(relay.unwrap_or_default())]
}

impl Printer<'_> {
    /// The function that takes a batch of any length.
    pub fn batch_name(self) -> String {
        self.entry_name() + "_batch"
    }

    pub(super) fn entry_name(self) -> String {
        format!("{}_{}", self.direction, self.dialect.suffix())
    }

    /// The public function for one element.
    fn single_name(self) -> String {
        format!("{PUBLIC}_{}", self.direction)
    }

    /// What the main routine uses.
    fn parts(self, most_in_flight: usize) -> Vec<String> {
        let mut paragraphs =
            self.dialect.constants.map_or_else(Vec::new, |notation| self.arrays(notation));
        for (index, routine) in self.program.routines.iter().enumerate() {
            if self.dialect.unit != Some(Unit::Scalars) {
                paragraphs.push(self.routine(routine));
            }
            if self.is_repeated(RoutineId(index)) {
                paragraphs.push(self.print_repeater(RoutineId(index), most_in_flight));
            }
        }
        paragraphs
    }

    fn entries(self) -> Vec<String> {
        let Some((unit, schedule)) = self.dialect.unit.zip(self.schedule) else {
            return vec![self.single()];
        };
        let (program, single) = (&self.entry_name(), &self.single_name());
        let batch = Batch { unit, lanes: self.dialect.lanes, schedule, program, single };
        vec![self.several(), batch.to_string()]
    }

    fn arrays(self, notation: Notation) -> Vec<String> {
        let kind = self.dialect.constant_type();
        let literals = |row: &[Fq]| row.iter().map(|x| notation.element(x)).collect::<Vec<_>>();
        let constants = literals(&self.program.constants);
        let (name, count) = (self.constants_name(), constants.len());
        let is_aggregate = self.dialect.passing == Passing::Pointer;
        let values = if is_aggregate { rows(constants) } else { initialiser(constants) };
        let mut arrays = vec![format!("static const {kind} {name}[{count}] = {values};")];
        for (index, table) in self.program.tables.iter().enumerate() {
            let (name, height, width) =
                (self.table_name(TableId(index)), table.len(), table[0].len());
            let values = rows(table.iter().map(|row| braces(literals(row))));
            arrays.push(format!("static const {kind} {name}[{height}][{width}] = {values};"));
        }
        arrays
    }

    fn routine(self, routine: &Routine) -> String {
        let (kind, passing) = (self.dialect.value_type(), self.dialect.passing);
        let mut body = Body::new(self, routine, Shape::One);
        let mut parameters = body.declare_parameters();
        let results = body.statements();
        let result_type = if let (Passing::Value, [result]) = (passing, &results[..]) {
            body.statement(&format!("return {result}"));
            &kind
        } else {
            for (index, result) in results.iter().enumerate() {
                let out = body.identifier(&format!("out{index}"));
                parameters.insert(index, format!("{kind} *{out}"));
                body.statement(&format!("*{out} = {result}"));
            }
            "void"
        };
        let specifiers = self.dialect.specifiers(self.dialect.inline, result_type);
        let code = function(&specifiers, &self.routine_name(routine), &parameters, &body.finish());
        format!("{}\n{code}", comment(&[routine.summary]))
    }

    fn single(self) -> String {
        let mut body = Body::new(self, &self.program.main, Shape::One);
        body.take_parameters(["in->c0", "in->c1"]);
        for (index, result) in body.statements().iter().enumerate() {
            body.statement(&format!("out->c{index} = {result}"));
        }
        let parameters = [format!("{PUBLIC}_elem *out"), format!("const {PUBLIC}_elem *in")];
        function("void", &self.single_name(), &parameters, &body.finish())
    }

    /// The program on `len` elements, which fill all vectors in flight but the last.
    fn several(self) -> String {
        let (dialect, shape, lanes) = (self.dialect, self.shape(), self.dialect.lanes);
        let mut parameters = ["element *xs", "size_t len"].map(String::from).to_vec();
        let elements = match shape {
            Shape::One => "xs, len".to_owned(),
            Shape::Lockstep { .. } => {
                parameters.push("size_t count".to_owned());
                format!("xs + {lanes} * i, FILLED({lanes})")
            }
        };
        let mut body = Body::new(self, &self.program.main, shape);
        let inputs = body.allocate_parameters();
        if dialect.is_scalar() {
            parameters.remove(1);
            for (index, input) in inputs.iter().enumerate() {
                body.statement(&format!("{input} = xs[i].c{index}"));
            }
            for (index, result) in body.statements().iter().enumerate() {
                body.statement(&format!("xs[i].c{index} = {result}"));
            }
        } else {
            let (load, store) = (dialect.function("load"), dialect.function("store"));
            body.statement(&format!("{load}({}, {elements})", list(&inputs, Passing::Pointer)));
            let results = list(&body.statements(), dialect.passing);
            body.statement(&format!("{store}({elements}, {results})"));
        }
        let has_copies =
            matches!(self.schedule, Some(Schedule::Short { .. } | Schedule::Unrolled { .. }));
        let specifiers = dialect.specifiers(has_copies, "void");
        function(&specifiers, &self.entry_name(), &parameters, &body.finish())
    }
}
