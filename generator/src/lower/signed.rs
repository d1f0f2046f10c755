//! Rewrites a program for signed representatives, correcting a value only where its range
//! demands it.
//!
//! Each value has several representatives: as it is, lifted into 0..=p, lowered by p, negated. For
//! each operation the pass takes the cheapest, given those already made, among all whose result the
//! lanes accept. Some choice always fits: two lifted operands, one of them lowered, have a sum
//! within ±p and a sum of products within ±p².
//!
//! A result may use the whole lane unless a later operation cannot take it so. The pass learns
//! that by failing there, and starts again with that value held to the range that always works.

use std::collections::BTreeSet;

use crate::program::Instruction::{self, Field, Lift, Lower};
use crate::program::lanes::{Interval, SignedLanes};
use crate::program::{Body, Costs, Expression, Op, Program, Routine, Value};

/// The cost of one instruction. A step on a constant costs 1: it is free, but clutters the output.
const INSTRUCTION: u32 = 16;

/// Statements over all fresh starts, after which every value is held to the range that always works.
/// A long mix on a prime with no spare bits would otherwise start again for each of its sums.
const MOST_WORK: usize = 1 << 15;

pub fn to_signed(
    program: &Program<Instruction>,
    lanes: SignedLanes,
    costs: Costs,
) -> Program<Instruction> {
    let signed = |starts_wide: bool| {
        let rewrite = |routine: &Routine<Instruction>, contract| {
            let mut wide = BTreeSet::new();
            if starts_wide {
                wide.extend(routine.statements.iter().map(|statement| statement.results[0]));
            }
            let mut work = 0;
            loop {
                match Rewriter::rewrite(program, routine, lanes, costs, contract, &wide) {
                    Ok(routine) => return routine,
                    Err(TooWide(values)) => {
                        let narrowed = values.iter().filter(|value| wide.remove(value)).count();
                        assert!(narrowed > 0, "lifted and lowered operands always fit");
                        work += routine.statements.len();
                        if work > MOST_WORK {
                            wide.clear();
                        }
                    }
                }
            }
        };
        Program {
            routines: program.routines.iter().map(|it| rewrite(it, lanes.reduced())).collect(),
            main: rewrite(&program.main, lanes.stored()),
            ..program.clone()
        }
    };
    // Each choice is greedy, so a wide range may cost more later than it saved.
    [false, true].map(signed).into_iter().min_by_key(|it| it.cost(costs)).expect("there are two")
}

/// The values of the old routine that an operation could not take.
struct TooWide(Vec<Value>);

/// A value of the old routine: a new value or its negative, which is made only when it is used.
#[derive(Clone, Copy)]
struct Operand {
    value: Value,
    is_negated: bool,
    /// The old value that `value` stands for.
    origin: Value,
}

/// One way to hold an operand: `steps` applied to a new value.
#[derive(Clone)]
struct Representative {
    value: Value,
    steps: Vec<Instruction>,
    range: Interval,
}

struct Rewriter<'a> {
    lanes: SignedLanes<'a>,
    costs: Costs,
    body: Body<Instruction>,
    ranges: Vec<Interval>,
}

impl<'a> Rewriter<'a> {
    fn rewrite(
        program: &Program<Instruction>,
        routine: &Routine<Instruction>,
        lanes: SignedLanes<'a>,
        costs: Costs,
        contract: Interval,
        wide: &BTreeSet<Value>,
    ) -> Result<Routine<Instruction>, TooWide> {
        let body = Body::new(routine.parameters);
        let plain = |(value, &origin)| Operand { value, is_negated: false, origin };
        let parameters = body.parameters();
        let mut sources: Vec<_> =
            body.parameters().into_iter().zip(&parameters).map(plain).collect();
        let mut this = Self { lanes, costs, body, ranges: vec![contract; routine.parameters] };
        let must_be_reduced = read_by_more_than_products(routine);
        for statement in &routine.statements {
            if let Some(comment) = &statement.comment {
                this.body.comment(comment);
            }
            let mut expression = statement.expression.clone();
            let range = match &statement.expression {
                Expression::Apply(Field(Op::Neg), operands) => {
                    let source = sources[operands[0].0];
                    sources.push(Operand { is_negated: !source.is_negated, ..source });
                    continue;
                }
                Expression::Apply(op, operands) => {
                    let result = &statement.results[0];
                    let limit = match (wide.contains(result), must_be_reduced.contains(result)) {
                        (true, _) => lanes.whole(),
                        (false, true) => lanes.reduced(),
                        (false, false) => lanes.loose(),
                    };
                    let operands: Vec<_> = operands.iter().map(|value| sources[value.0]).collect();
                    sources.push(plain((this.operation(*op, &operands, limit)?, result)));
                    continue;
                }
                Expression::Constant(id) => lanes.constant(&program.constants[id.0]),
                _ => lanes.reduced(),
            };
            for value in expression.operands_mut() {
                *value = this.within(sources[value.0], lanes.reduced())?;
            }
            let values = this.push(expression, statement.results.len(), range);
            sources.extend(values.into_iter().zip(&statement.results).map(plain));
        }
        let results = routine.results.iter().map(|value| this.within(sources[value.0], contract));
        let results = results.collect::<Result<_, _>>()?;
        for (old, label) in &routine.labels {
            let Operand { value, is_negated, .. } = sources[old.0];
            if !is_negated {
                this.body.labels.insert(value, label.clone());
            }
        }
        Ok(this.body.finish(routine.name, routine.summary, results))
    }

    fn operation(
        &mut self,
        op: Instruction,
        operands: &[Operand],
        limit: Interval,
    ) -> Result<Value, TooWide> {
        let cheaper = self.lanes.cheaper(op);
        // Most operations take their operands as they are, and nothing is cheaper.
        let ranges: Vec<_> = operands.iter().map(|source| self.ranges[source.value.0]).collect();
        if cheaper.is_none()
            && operands.iter().all(|source| !source.is_negated)
            && let Some(range) = self.lanes.apply(op, &ranges).filter(|it| it.is_within(limit))
        {
            let values = operands.iter().map(|source| source.value).collect();
            return Ok(self.push(Expression::Apply(op, values), 1, range)[0]);
        }
        let mut choices = vec![Vec::new()];
        for &operand in operands {
            let ways = self.representatives(operand);
            let extend = |chosen: &Vec<Representative>| -> Vec<_> {
                ways.iter().map(|way| [&chosen[..], std::slice::from_ref(way)].concat()).collect()
            };
            choices = choices.iter().flat_map(extend).collect();
        }
        let variants = match cheaper {
            Some((cheaper, worth)) => vec![(op, worth * INSTRUCTION), (cheaper, 0)],
            None => vec![(op, 0)],
        };
        let (_, op, ways, range) = variants
            .iter()
            .flat_map(|variant| choices.iter().map(move |ways| (variant, ways)))
            .filter_map(|(&(op, surcharge), ways)| {
                let ranges: Vec<_> = ways.iter().map(|way| way.range).collect();
                let range = self.lanes.apply(op, &ranges).filter(|range| range.is_within(limit))?;
                Some((surcharge + self.cost(ways), op, ways, range))
            })
            .min_by_key(|(cost, .., range)| (*cost, range.high - range.low))
            .ok_or_else(|| TooWide(operands.iter().map(|source| source.origin).collect()))?;
        let operands = ways.iter().map(|way| self.make(way)).collect();
        Ok(self.push(Expression::Apply(op, operands), 1, range)[0])
    }

    fn within(&mut self, source: Operand, limit: Interval) -> Result<Value, TooWide> {
        let fitting =
            self.representatives(source).into_iter().filter(|way| way.range.is_within(limit));
        let cheapest = fitting.min_by_key(|way| self.cost(std::slice::from_ref(way)));
        Ok(self.make(&cheapest.ok_or_else(|| TooWide(vec![source.origin]))?))
    }

    fn representatives(&self, Operand { value, is_negated, .. }: Operand) -> Vec<Representative> {
        let corrections: [&[Instruction]; 4] = [&[], &[Lift], &[Lower], &[Lift, Lower]];
        let way = |correction: &[Instruction]| {
            let steps = [correction, if is_negated { &[Field(Op::Neg)] } else { &[] }].concat();
            let range = steps
                .iter()
                .try_fold(self.ranges[value.0], |range, &op| self.lanes.apply(op, &[range]))?;
            Some(Representative { value, steps, range })
        };
        corrections.into_iter().filter_map(way).collect()
    }

    /// The cost of the steps that are not made yet.
    fn cost(&self, ways: &[Representative]) -> u32 {
        let mut missing = BTreeSet::new();
        for way in ways {
            let mut made = Some(way.value);
            for (i, &op) in way.steps.iter().enumerate() {
                made = made.and_then(|value| {
                    Some(self.body.find(&Expression::Apply(op, vec![value]))?[0])
                });
                if made.is_none() {
                    missing.insert((way.value, &way.steps[..=i], op));
                }
            }
        }
        let cost =
            |&(value, _, op): &(Value, _, Instruction)| match (self.body.definition(value), op) {
                (Some(Expression::Constant(_)), _) => 1,
                (_, Lift) => self.costs.lift * INSTRUCTION,
                _ => INSTRUCTION,
            };
        missing.iter().map(cost).sum()
    }

    fn make(&mut self, way: &Representative) -> Value {
        way.steps.iter().fold(way.value, |value, &op| {
            let range = self.lanes.apply(op, &[self.ranges[value.0]]).expect("it was checked");
            self.push(Expression::Apply(op, vec![value]), 1, range)[0]
        })
    }

    fn push(
        &mut self,
        expression: Expression<Instruction>,
        results: usize,
        range: Interval,
    ) -> Vec<Value> {
        let values = self.body.push(expression, results);
        let end = values.last().map_or(0, |value| value.0 + 1);
        self.ranges.resize(self.ranges.len().max(end), range);
        values
    }
}

/// The values that something other than a product reads.
fn read_by_more_than_products(routine: &Routine<Instruction>) -> BTreeSet<Value> {
    let others =
        routine.statements.iter().map(|statement| &statement.expression).filter(|expression| {
            !matches!(expression, Expression::Apply(Field(Op::Mul | Op::Square | Op::Dot), _))
        });
    others.flat_map(Expression::operands).chain(routine.results.iter().copied()).collect()
}
