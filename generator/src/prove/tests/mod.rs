mod corruptions;
mod coverage;
mod designs;
mod pipeline;
mod relays;
mod scalars;

use std::fmt::Display;

use super::identity::Identity;
use super::sample::Sample;
use crate::input::options::{Form, Options};
use crate::input::params::Params;
use crate::lower::lower;
use crate::math::instance::Family;
use crate::math::map::Map;
use crate::plan::plan;
use crate::program::{
    Code, Direction, Expression, Op, Operation, Program, Statement, Target, Value,
};

const DIRECTIONS: [Direction; 2] = [Direction::Forward, Direction::Inverse];

fn instance(q: &str, n: impl Display, m: impl Display, l: impl Display) -> Map {
    Params::new().q(q).n(n).m(m).l(l).map().unwrap()
}

/// The same map if it permutes, else one with the nearest m or n that does.
fn permuting(map: Map) -> Map {
    let paper = map.paper().unwrap();
    let Err(refusal) = paper.permutes() else { return map };
    let (n, m) = match refusal.nearest_m() {
        Some(m) => (paper.n(), m),
        None => (refusal.nearest_n(), paper.m()),
    };
    paper.with(paper.family(), n.clone(), m.clone()).unwrap().into()
}

/// The lowered candidates of each direction, or `None` if the form is refused.
fn candidates(instance: &Map, target: Target, form: Form) -> Option<[Vec<Program>; 2]> {
    let lowered = lower(plan(instance, target, form).ok()?, instance.field().base());
    match lowered.code {
        Code::Programs(ranked) => {
            Some(ranked.directions.map(|all| all.iter().map(|it| it.program.in_field()).collect()))
        }
        Code::Models(models) => Some(models.map(|model| vec![model.in_field()])),
        Code::Tables(_) => None,
    }
}

/// Those that are worth their place, as they are lowered.
fn relays(map: &Map) -> Vec<Program> {
    let lowered = lower(plan(map, Target::Native, Form::Factored).unwrap(), map.field().base());
    let Code::Programs(ranked) = lowered.code else { panic!("no programs") };
    ranked.relays.iter().map(|relay| relay.program.in_field()).collect()
}

fn native(instance: &Map, form: Form) -> [Vec<Program>; 2] {
    candidates(instance, Target::Native, form).unwrap()
}

/// Appends a statement that then gives the first result.
fn append_expression<O: Operation>(program: &mut Program<O>, expression: Expression<O>) -> Value {
    let main = &mut program.main;
    let results = main.statements.iter().map(|statement| statement.results.len());
    let value = Value(main.parameters + results.sum::<usize>());
    let last = main.statements.last().unwrap().clone();
    main.statements.push(Statement { results: vec![value], expression, ..last });
    main.results[0] = value;
    value
}

fn append<O: Operation>(program: &mut Program<O>, op: Op, operands: &[Value]) -> Value {
    append_expression(program, Expression::Apply(op.into(), operands.to_vec()))
}
