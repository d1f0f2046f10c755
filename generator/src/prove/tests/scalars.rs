//! A program for scalars is there where it gains, and is judged like any other.

use super::*;
use crate::lower::Lowered;
use crate::program::Instruction;
use crate::prove::{Fault, prove};

fn lowered(map: &Map, target: Target) -> Lowered {
    lower(plan(map, target, Form::Auto).unwrap(), map.field().base())
}

#[test]
fn it_is_there_only_for_signed_lanes_and_where_it_gains() {
    for (q, n, m, target, expected) in [
        ("m31", 5, 4, Target::Native, [true, false]),
        ("m31", 5, 4, Target::Elements { can_select: true }, [false; 2]),
        ("goldilocks", 7, 2, Target::Native, [false; 2]),
    ] {
        let map = instance(q, n, m, 0);
        let proved = prove(&map, lowered(&map, target), &Options::default()).unwrap();
        assert_eq!(proved.for_scalars().map(|it| it.is_some()), expected, "{q}, {target:?}");
    }
}

#[test]
fn a_wrong_one_is_a_fault_and_an_unproved_one_is_left_out() {
    let map = instance("m31", 5, 4, 0);
    let changed = |change: fn(&mut Program<Instruction>)| {
        let mut lowered = lowered(&map, Target::Native);
        let Code::Programs(ranked) = &mut lowered.code else { panic!("no programs") };
        ranked.for_scalars[0].iter_mut().for_each(change);
        prove(&map, lowered, &Options { allow_sampled: true, ..Options::default() })
    };
    assert!(matches!(changed(|program| program.main.results.reverse()), Err(Fault::Mismatch(_))));

    let overflow = |program: &mut Program<Instruction>| {
        let result = program.main.results[0];
        let twice = append(program, Op::Add, &[result, result]);
        append(program, Op::Sub, &[twice, result]);
    };
    assert!(matches!(changed(overflow), Err(Fault::Bound(_))));

    // The test of this select vanishes on a line that no chart sets apart.
    let unprovable = |program: &mut Program<Instruction>| {
        let result = program.main.results[0];
        let difference = append(program, Op::Sub, &[Value(0), Value(1)]);
        let test =
            append_expression(program, Expression::Apply(Instruction::Lift, vec![difference]));
        append(program, Op::IfZero, &[test, result, result]);
    };
    assert!(changed(unprovable).unwrap().for_scalars()[0].is_none());
}
