//! Prints one direction of an S-box in one dialect: its constants, its routines and its entry.

use redei_templates::Passing;

use super::literal::Notation;
use super::printer::Printer;
use super::routine::Body;
use super::text::{INDENT, braces, comment, initialiser, rows, wrap};
use crate::math::field::Fq;
use crate::program::{Routine, TableId};

impl Printer<'_> {
    /// In plain C the entry is the public function, which starts with `symbol`.
    pub fn print(self, symbol: &str, in_flight: usize) -> String {
        let mut paragraphs =
            self.dialect.constants.map_or_else(Vec::new, |notation| self.arrays(notation));
        paragraphs.extend(self.program.routines.iter().map(|routine| self.routine(routine)));
        paragraphs.push(match self.dialect.vector {
            None => self.single(symbol),
            Some(vector) => self.blocks(vector.lanes, in_flight),
        });
        paragraphs.join("\n\n") + "\n\n"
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
        let (qualifier, star) =
            if passing == Passing::Pointer { ("const ", "*") } else { ("", "") };
        let parameters = (0..routine.parameters).map(|index| format!("{star}x{index}"));
        let mut declarations: Vec<String> =
            parameters.clone().map(|x| format!("{qualifier}{kind} {x}")).collect();

        let mut body = Body::new(self, routine, 1, 1);
        body.take_parameters(parameters);
        let results = body.statements();
        let result_type = if let (Passing::Value, [result]) = (passing, &results[..]) {
            body.statement(&format!("return {result}"));
            &kind
        } else {
            for (index, result) in results.iter().enumerate() {
                declarations.insert(index, format!("{kind} *r{index}"));
                body.statement(&format!("*r{index} = {result}"));
            }
            "void"
        };
        let (specifiers, name) =
            (self.dialect.specifiers(self.dialect.inline), self.routine_name(routine));
        let head = format!("{specifiers} {result_type} {name}({}) {{", declarations.join(", "));
        format!(
            "{}\n{}\n{}}}",
            comment(&[routine.summary]),
            wrap(&head, "", &INDENT.repeat(2)),
            body.finish()
        )
    }

    fn single(self, symbol: &str) -> String {
        let mut body = Body::new(self, &self.program.main, 1, 1);
        body.take_parameters(["in->a", "in->b"].map(String::from));
        for (coordinate, result) in ["a", "b"].into_iter().zip(body.statements()) {
            body.statement(&format!("out->{coordinate} = {result}"));
        }
        let (direction, body) = (self.direction, body.finish());
        format!(
            "void {symbol}_{direction}({symbol}_elem *out, const {symbol}_elem *in) {{\n{body}}}"
        )
    }

    fn blocks(self, lanes: usize, in_flight: usize) -> String {
        let (dialect, block) = (self.dialect, self.dialect.block(in_flight));
        let address = if in_flight > 1 { format!("xs + {lanes} * i") } else { "xs".to_owned() };
        let mut body = Body::new(self, &self.program.main, in_flight, 2);
        let inputs =
            body.allocate_parameters().iter().map(|x| format!("&{x}, ")).collect::<String>();
        body.statement(&format!("{}({inputs}{address})", dialect.function("load")));
        let results = body.statements();
        let outputs =
            results.iter().map(|y| format!(", {}", dialect.passing.operand(y))).collect::<String>();
        body.statement(&format!("{}({address}{outputs})", dialect.function("store")));
        format!(
            "/* Runs whole blocks of {block}, and returns how many elements are left. */\n\
             {} size_t {}_{}_blocks(element *xs, size_t len) {{\n\
             {INDENT}for (; len >= {block}; xs += {block}, len -= {block}) {{\n{}{INDENT}}}\n{INDENT}return len;\n}}",
            dialect.specifiers(false),
            self.direction,
            dialect.suffix(),
            body.finish()
        )
    }
}
