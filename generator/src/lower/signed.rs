//! Rewrites a program for signed 32-bit representatives, correcting a value only where its range
//! demands it.
//!
//! Each value can be had in several forms: as it is, lifted into 0..=p, lowered by p, negated. For
//! each operation the pass takes the forms that are cheapest, given those already made, among all
//! whose result the model accepts. Some choice always fits: two lifted operands, one of them
//! lowered, have a sum within ±p and a sum of products within ±p².

use std::collections::BTreeSet;

use crate::program::bounds::{Interval, Model};
use crate::program::{Body, Expression, Op, Program, Routine, Value};

/// The cost of one instruction. A step on a constant costs 1: it is free, but clutters the output.
const INSTRUCTION: u32 = 16;
const LIFT: u32 = 2 * INSTRUCTION;

pub fn to_signed(program: &Program, model: Model) -> Program {
    let rewrite = |routine, contract| Rewriter::rewrite(program, routine, model, contract);
    Program {
        routines: program
            .routines
            .iter()
            .map(|routine| rewrite(routine, model.reduced()))
            .collect(),
        main: rewrite(&program.main, model.stored()),
        ..program.clone()
    }
}

/// A value of the old routine: a new value or its negative, which is made only when it is used.
#[derive(Clone, Copy)]
struct Source {
    value: Value,
    is_negated: bool,
}

/// A representative of a source: `steps` applied to a new value.
#[derive(Clone)]
struct Form {
    value: Value,
    steps: Vec<Op>,
    range: Interval,
}

struct Rewriter<'a> {
    model: Model<'a>,
    body: Body,
    ranges: Vec<Interval>,
}

impl<'a> Rewriter<'a> {
    fn rewrite(
        program: &Program,
        routine: &Routine,
        model: Model<'a>,
        contract: Interval,
    ) -> Routine {
        let body = Body::new(routine.parameters);
        let plain = |value| Source { value, is_negated: false };
        let mut sources: Vec<_> = body.parameters().into_iter().map(plain).collect();
        let mut this = Self { model, body, ranges: vec![contract; routine.parameters] };
        let must_be_reduced = read_by_more_than_products(routine);
        for statement in &routine.statements {
            if let Some(comment) = &statement.comment {
                this.body.comment(comment);
            }
            let mut expression = statement.expression.clone();
            let range = match &statement.expression {
                Expression::Apply(Op::Neg, operands) => {
                    let source = sources[operands[0].0];
                    sources.push(Source { is_negated: !source.is_negated, ..source });
                    continue;
                }
                Expression::Apply(op, operands) => {
                    let is_loose = !must_be_reduced.contains(&statement.results[0]);
                    let limit = if is_loose { model.loose() } else { model.reduced() };
                    let operands: Vec<_> = operands.iter().map(|value| sources[value.0]).collect();
                    sources.push(plain(this.operation(*op, &operands, limit)));
                    continue;
                }
                Expression::Constant(id) => model.constant(&program.constants[id.0]),
                Expression::Call { .. } | Expression::Windows(_) => model.reduced(),
            };
            for value in expression.operands_mut() {
                *value = this.within(sources[value.0], model.reduced());
            }
            sources.extend(
                this.push(expression, statement.results.len(), range).into_iter().map(plain),
            );
        }
        let results =
            routine.results.iter().map(|value| this.within(sources[value.0], contract)).collect();
        this.body.finish(routine.name, routine.summary, results)
    }

    fn operation(&mut self, op: Op, operands: &[Source], limit: Interval) -> Value {
        let mut choices = vec![Vec::new()];
        for &operand in operands {
            let forms = self.forms(operand);
            let extend = |chosen: &Vec<Form>| -> Vec<_> {
                forms
                    .iter()
                    .map(|form| [&chosen[..], std::slice::from_ref(form)].concat())
                    .collect()
            };
            choices = choices.iter().flat_map(extend).collect();
        }
        let has_variant = op == Op::Mul && self.model.rewards_positive_products();
        let variants =
            if has_variant { vec![(op, LIFT), (Op::MulPositive, 0)] } else { vec![(op, 0)] };
        let (_, op, forms, range) = variants
            .iter()
            .flat_map(|variant| choices.iter().map(move |forms| (variant, forms)))
            .filter_map(|(&(op, surcharge), forms)| {
                let ranges: Vec<_> = forms.iter().map(|form| form.range).collect();
                let range = self.model.apply(op, &ranges).filter(|range| range.is_within(limit))?;
                Some((surcharge + self.cost(forms), op, forms, range))
            })
            .min_by_key(|(cost, ..)| *cost)
            .expect("lifted and lowered operands always fit");
        let operands = forms.iter().map(|form| self.make(form)).collect();
        self.push(Expression::Apply(op, operands), 1, range)[0]
    }

    fn within(&mut self, source: Source, limit: Interval) -> Value {
        let fitting = self.forms(source).into_iter().filter(|form| form.range.is_within(limit));
        let cheapest = fitting.min_by_key(|form| self.cost(std::slice::from_ref(form)));
        self.make(&cheapest.expect("a reduced value can be lifted"))
    }

    fn forms(&self, Source { value, is_negated }: Source) -> Vec<Form> {
        let corrections: [&[Op]; 4] = [&[], &[Op::Lift], &[Op::Lower], &[Op::Lift, Op::Lower]];
        let form = |correction: &[Op]| {
            let steps = [correction, if is_negated { &[Op::Neg] } else { &[] }].concat();
            let range = steps
                .iter()
                .try_fold(self.ranges[value.0], |range, &op| self.model.apply(op, &[range]))?;
            Some(Form { value, steps, range })
        };
        corrections.into_iter().filter_map(form).collect()
    }

    /// The cost of the steps that are not made yet.
    fn cost(&self, forms: &[Form]) -> u32 {
        let mut missing = BTreeSet::new();
        for form in forms {
            let mut made = Some(form.value);
            for (i, &op) in form.steps.iter().enumerate() {
                made = made.and_then(|value| {
                    Some(self.body.find(&Expression::Apply(op, vec![value]))?[0])
                });
                if made.is_none() {
                    missing.insert((form.value, &form.steps[..=i], op));
                }
            }
        }
        let cost = |&(value, _, op): &(Value, _, Op)| match (self.body.definition(value), op) {
            (Some(Expression::Constant(_)), _) => 1,
            (_, Op::Lift) => LIFT,
            _ => INSTRUCTION,
        };
        missing.iter().map(cost).sum()
    }

    fn make(&mut self, form: &Form) -> Value {
        form.steps.iter().fold(form.value, |value, &op| {
            let range =
                self.model.apply(op, &[self.ranges[value.0]]).expect("`forms` checked each step");
            self.push(Expression::Apply(op, vec![value]), 1, range)[0]
        })
    }

    fn push(&mut self, expression: Expression, results: usize, range: Interval) -> Vec<Value> {
        let values = self.body.push(expression, results);
        let end = values.last().map_or(0, |value| value.0 + 1);
        self.ranges.resize(self.ranges.len().max(end), range);
        values
    }
}

/// The values that something other than a product reads.
fn read_by_more_than_products(routine: &Routine) -> BTreeSet<Value> {
    let others =
        routine.statements.iter().map(|statement| &statement.expression).filter(|expression| {
            !matches!(expression, Expression::Apply(Op::Mul | Op::Square | Op::Dot, _))
        });
    others.flat_map(Expression::operands).chain(routine.results.iter().copied()).collect()
}
