//! Prints a relay in one dialect: the function for one turn, and the batch that takes the turns.

use redei_templates::{Passing, RelayBatch, Unit};

use super::printer::{Printer, Shape};
use super::routine::Body;
use super::symbols::PUBLIC;
use super::text::function;
use crate::program::Relay;

pub const NAME: &str = "relay";

impl Printer<'_> {
    /// The elements of one turn.
    pub fn block(self) -> usize {
        self.dialect.lanes * self.vectors()
    }

    fn vectors(self) -> usize {
        self.schedule.map_or(1, |schedule| schedule.most_in_flight())
    }

    /// `inverse` is the same unit's printer, if it has one, which takes what is left after the blocks.
    pub(super) fn turns(self, unit: Unit, inverse: Option<Printer>) -> [String; 2] {
        let batch = RelayBatch {
            unit,
            lanes: self.dialect.lanes,
            vectors: self.vectors(),
            value: &self.dialect.value_type(),
            held: Relay::HELD,
            program: &self.entry_name(),
            rest: &inverse.map_or_else(|| format!("{PUBLIC}_inverse"), Printer::batch_name),
            rest_takes_one: inverse.is_none(),
        };
        [self.turn(), batch.to_string()]
    }

    /// `done` is null in the first turn.
    fn turn(self) -> String {
        let (dialect, shape, lanes) = (self.dialect, self.shape(), self.dialect.lanes);
        let held = format!("{} *held", dialect.value_type());
        let mut parameters = vec!["element *done".into(), "const element *next".into(), held];
        parameters.extend((shape != Shape::One).then(|| "size_t count".to_owned()));
        let i = if shape == Shape::One { "0" } else { "i" };
        let held = |index: usize| match shape {
            Shape::One => format!("held[{index}]"),
            Shape::Lockstep { most, .. } => format!("held[{} + i]", index * most),
        };
        let elements = |block: &str| match shape {
            Shape::One => format!("{block}, {lanes}"),
            Shape::Lockstep { .. } => format!("{block} + {lanes} * i, {lanes}"),
        };

        let mut body = Body::new(self, &self.program.main, shape);
        let inputs = body.allocate_parameters();
        let (y, a) = (&inputs[..2], inputs[0].clone());
        if dialect.is_scalar() {
            (0..2).for_each(|c| body.statement(&format!("{} = next[{i}].c{c}", y[c])));
        } else {
            let (load, y) = (dialect.function("load"), list(y, Passing::Pointer));
            body.statement(&format!("{load}({y}, {})", elements("next")));
        }
        body.block("if (!done)", |body| {
            for index in 0..Relay::HELD {
                let operands = [a.clone(), a.clone()];
                body.statement(&dialect.passing.call(
                    &dialect.function("sub"),
                    &[held(index)],
                    &operands,
                ));
            }
        });
        for (index, input) in inputs[2..].iter().enumerate() {
            body.statement(&format!("{input} = {}", held(index)));
        }
        let results = body.statements();
        for (index, result) in results[2..].iter().enumerate() {
            body.statement(&format!("{} = {result}", held(index)));
        }
        body.block("if (done)", |body| {
            if dialect.is_scalar() {
                (0..2).for_each(|c| body.statement(&format!("done[{i}].c{c} = {}", results[c])));
            } else {
                let (store, x) = (dialect.function("store"), list(&results[..2], dialect.passing));
                body.statement(&format!("{store}({}, {x})", elements("done")));
            }
        });
        function(
            &dialect.specifiers(false, "void"),
            &self.entry_name(),
            &parameters,
            &body.finish(),
        )
    }
}

/// As the operands of a call.
pub(super) fn list(objects: &[String], passing: Passing) -> String {
    objects.iter().map(|object| passing.operand(object)).collect::<Vec<_>>().join(", ")
}
