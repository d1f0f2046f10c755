use super::*;
use crate::input::params::Params;
use crate::math::field::BaseField;
use crate::plan::cheapest;
use crate::program::lanes::{Interval, SignedLanes};
use crate::program::{Direction, Expression, Op};
use crate::prove::ranges::check;

fn field(p: u32) -> BaseField {
    BaseField::new(&p.into(), None).unwrap()
}

#[test]
fn only_primes_below_31_bits_are_signed() {
    assert!(
        SignedLanes::of(&field(3)).is_some() && SignedLanes::of(&field((1 << 31) - 1)).is_some()
    );
    assert!(
        SignedLanes::of(&field(9)).is_none() && SignedLanes::of(&field(u32::MAX - 4)).is_none()
    );
}

/// The signed Montgomery reduction, done here on integers at the corners of the operands' range.
#[test]
fn the_range_of_a_product_holds_its_worst_cases() {
    for p in [32771u32, 65537, 2013265921, 2147483629] {
        let (field, wide_p) = (field(p), i128::from(p));
        let lanes = SignedLanes::of(&field).unwrap();
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let range = lanes.apply(Op::Mul, &[lanes.reduced(); 2]).unwrap();
        let results: Vec<_> = (0..20_000.min(wide_p))
            .flat_map(|gap| [1, -1].map(|sign| sign * (wide_p - gap) * (wide_p - 1)))
            .map(|wide| {
                (wide - i128::from((wide as u32).wrapping_mul(inverse) as i32) * wide_p) >> 32
            })
            .collect();
        let seen =
            Interval { low: *results.iter().min().unwrap(), high: *results.iter().max().unwrap() };
        assert!(seen.is_within(range) && range.is_within(lanes.reduced()), "{p}");
        assert!(p < 1 << 30 || seen.high > range.high * 95 / 100, "the range for {p} is loose");
    }
}

#[test]
fn operations_that_could_overflow_are_refused() {
    for p in [2013265921, (1 << 31) - 1] {
        let field = field(p);
        let lanes = SignedLanes::of(&field).unwrap();
        let (stored, reduced) = (lanes.stored(), lanes.reduced());
        assert_eq!(lanes.apply(Op::Sub, &[stored; 2]), Some(reduced));
        assert_eq!(lanes.apply(Op::Add, &[stored; 2]), None);
        assert_eq!(lanes.apply(Op::Dot, &[stored; 4]), None);
        assert_eq!(lanes.apply(Instruction::MulPositive, &[stored, reduced]), None);
        assert_eq!(lanes.apply(Op::IfZero, &[reduced; 3]), None);
        assert_eq!(
            lanes.apply(Instruction::Lift, &[Interval::around_zero(i128::from(p) + 1)]),
            None
        );
    }
}

#[test]
fn the_check_accepts_the_pass_and_misses_no_dropped_correction() {
    let instance = Params::new().q("babybear").n(5).m(1).l(1).map().unwrap();
    let lanes = SignedLanes::of(instance.field().base()).unwrap();
    let planned = cheapest(&instance, Direction::Inverse).unwrap().rewritten(Body::apply);
    assert!(check(&planned, lanes).is_err());
    let signed = to_signed(&planned, lanes, Layout::of(instance.field().base()).signed_costs());
    assert_eq!(
        (check(&signed, lanes), signed.counts().multiplications()),
        (Ok(()), planned.counts().multiplications())
    );
    let mut dropped = 0;
    for i in 0..signed.main.statements.len() {
        let mut broken = signed.clone();
        if let Expression::Apply(op @ Instruction::Lift, _) =
            &mut broken.main.statements[i].expression
        {
            // In a prime field this is the identity.
            *op = Op::Frobenius(1).into();
            dropped += 1;
            assert!(check(&broken, lanes).is_err(), "statement {i} is needless");
        }
    }
    assert!(dropped >= 2);
}

#[test]
fn the_sign_of_a_product_is_known_exactly() {
    let field = field((1 << 31) - 1);
    let lanes = SignedLanes::of(&field).unwrap();
    let intervals = || (-3..=3).flat_map(|low| (low..=3).map(move |high| Interval { low, high }));
    for (a, b) in intervals().flat_map(|a| intervals().map(move |b| (a, b))) {
        let is_positive = (a.low..=a.high).all(|x| (b.low..=b.high).all(|y| x * y >= 0));
        assert_eq!(
            lanes.apply(Instruction::MulPositive, &[a, b]).is_some(),
            is_positive,
            "{a:?} {b:?}"
        );
    }
}

#[test]
fn a_mersenne_product_may_reach_p_squared_and_no_further() {
    let field = field((1 << 31) - 1);
    let lanes = SignedLanes::of(&field).unwrap();
    let (one, reduced) = (Interval { low: 1, high: 1 }, lanes.reduced());
    assert_eq!(lanes.apply(Op::Mul, &[reduced; 2]), Some(reduced));
    assert_eq!(lanes.apply(Op::Dot, &[reduced, reduced, one, one]), None);
}

#[test]
fn constants_are_the_least_representatives_of_their_stored_form() {
    // −2¹⁶ is −2 modulo 7, 2³² is 1 modulo 65537, and Mersenne values are stored plainly.
    for (p, value, stored) in [
        (7, 1, -2),
        (7, 2, 3),
        (7, 5, -3),
        (65537, 32768, 32768),
        (65537, 32769, -32768),
        ((1 << 31) - 1, -5, -5),
        ((1 << 31) - 1, 5, 5),
    ] {
        let field = field(p);
        let range = SignedLanes::of(&field).unwrap().constant(&field.integer(value));
        assert_eq!(range, Interval { low: stored, high: stored });
    }
}

#[test]
fn lifting_a_range_that_holds_zero_may_give_zero() {
    let field = field(7);
    let lanes = SignedLanes::of(&field).unwrap();
    let lift = |low, high| lanes.apply(Instruction::Lift, &[Interval { low, high }]).unwrap();
    assert_eq!((lift(-3, -1), lift(-3, 0)), (Interval { low: 4, high: 6 }, lanes.stored()));
}

/// Both reductions, done here on every integer that a lane holds.
#[test]
fn the_ranges_of_16_bit_products_hold_every_case() {
    for p in [3i32, 251, 257, 32749] {
        let field = field(p as u32);
        let lanes = SignedLanes::of(&field).unwrap();
        let inverse = (0..=u16::MAX).find(|x| x.wrapping_mul(p as u16) == 1).unwrap();
        let point = |x: i32| Interval { low: x.into(), high: x.into() };
        let multiple = |wide: i32| (wide as u16).wrapping_mul(inverse);
        let mut light = 0;
        for a in -0x7fff..=0x7fff {
            let full = (i32::from(multiple(a * p) as i16) * p - a * p) >> 16;
            assert!(point(full).is_within(lanes.apply(Op::Mul, &[point(a), point(p)]).unwrap()));
            let Some(range) = lanes.apply(Instruction::MulLight, &[point(a), point(3)]) else {
                continue;
            };
            let result = (i32::from(multiple(3 * a)) * p) >> 16;
            assert!(point(result).is_within(range) && ((result << 16) + 3 * a) % p == 0);
            light += 1;
        }
        assert_eq!(light, 0xffff / 3 + 1);
    }
}

#[test]
fn products_by_one_value_share_its_twist() {
    let map = Params::new().q("251").n(3).m(2).map().unwrap();
    let planned = cheapest(&map, Direction::Forward).unwrap();
    let program = instructions(&planned, Target::Native, map.field().base());
    let products = program.main.statements.iter().filter_map(|it| match &it.expression {
        Expression::Apply(op, x) if matches!(op.in_field(), Some(Op::Mul | Op::Square)) => x.last(),
        _ => None,
    });
    // The seven products of N²·a³ and N²·b³ need only those of a, b, N and N².
    let seconds = Vec::from_iter(products);
    assert_eq!((seconds.len(), std::collections::BTreeSet::from_iter(seconds).len()), (7, 4));
}
