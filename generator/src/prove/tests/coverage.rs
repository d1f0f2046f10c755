//! Every candidate that the planner makes is proved, so none needs the fall-back.

use num_bigint::{BigInt, BigUint};
use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;
use crate::input::options::Library;
use crate::plan::circuit::circuits;
use crate::program::System;

/// Returns how many programs there were.
fn prove_all(map: &Map, forms: &[Form]) -> usize {
    let (identity, base) = (Identity::new(map), map.field().base());
    let on_library = (base.degree() == 1).then(|| Target::library(Library::Plonky3, base));
    let mut proved: [Vec<Program>; 2] = Default::default();
    for system in
        [System::R1cs, System::Air { degree: 3 }].into_iter().filter(|_| base.degree() == 1)
    {
        let cheapest = &circuits(map.member().unwrap(), system)[0];
        assert!(identity.proves(Direction::Forward, cheapest), "{system:?} of {}", map.arguments());
    }
    for target in [Target::native(base), Target::model(base)].into_iter().chain(on_library) {
        for both in forms.iter().filter_map(|&form| candidates(map, target, form)) {
            for ((direction, programs), proved) in DIRECTIONS.into_iter().zip(both).zip(&mut proved)
            {
                for program in programs {
                    if !proved.contains(&program) {
                        let about = map.arguments();
                        assert!(identity.proves(direction, &program), "{direction:?} of {about}");
                        proved.push(program);
                    }
                }
            }
        }
    }
    let relays = lower(plan(map, Target::native(base), Form::Factored).unwrap(), base).relays;
    for relay in &relays {
        assert!(identity.proves_relay(&relay.program), "the relay of {}", map.arguments());
    }
    relays.len() + proved.iter().map(Vec::len).sum::<usize>()
}

#[test]
fn long_and_far_flung_sparse_forms_are_proved() {
    for (q, n, l) in [
        ("2^31-1", "4093", 1),
        ("koalabear", "997", 2),
        // Terms merge, since n is above q.
        ("257", "10^30+7", 1),
        ("257", "10^30+7", 2),
        ("3^5", "10^30+7", 1),
        // Few terms of huge degree.
        ("3^40", "3^31+3^17+1", 2),
        ("3^40", "3^71+3^17+1", 1),
        ("3^20", "3^20+(3^20-2)", 2),
        ("2^61-1", "4*(2^61-1)+3", 1),
    ] {
        let map = permuting(instance(q, n, 1, l));
        let program = &native(&map, Form::Sparse)[0][0];
        assert!(Identity::new(&map).proves(Direction::Forward, program), "{q}, {n}");
    }
}

/// With α = −1 and q ≡ 1 modulo 4, a coordinate of U² is a multiple of N.
#[test]
fn a_value_may_be_both_the_norm_and_a_coordinate() {
    let params = Params::new().q("koalabear").n("10^9+7").m("10^6").alpha("-1,0");
    assert!(prove_all(&permuting(params.map().unwrap()), &[Form::Auto]) >= 4);
}

const FIELDS: [&str; 32] = [
    "67",
    "71",
    "73",
    "3^4",
    "101",
    "11^2",
    "5^3",
    "251",
    "257",
    "7^3",
    "3^7",
    "3329",
    "65537",
    "5^9",
    "251^2",
    "2^31-1",
    "babybear",
    "koalabear",
    "2^32-5",
    "3^20",
    "65521^3",
    "2^61-1",
    "goldilocks",
    "2^64-59",
    "(2^31-1)^2",
    "13^11",
    "3^53",
    "2^64+13",
    "2^127-1",
    "(2^64+13)^2",
    "bn254-fr",
    "2^255-19",
];

fn below(random: &mut TestRng, bound: &BigUint) -> BigUint {
    BigUint::new((0..bound.bits() / 32 + 2).map(|_| random.next_u32()).collect()) % bound
}

/// Small, huge, or near a number that makes the algebra degenerate.
fn exponent(random: &mut TestRng, map: &Map) -> BigInt {
    let base = map.field().base();
    let (q, small) = (base.order(), random.random_range(0..12u32));
    let near = match random.random_range(0..8) {
        0..=2 => BigUint::ZERO,
        3 => random.random_range(0..300u32).into(),
        4 => below(random, &q.pow(3)),
        5 => q * random.random_range(1..12u32) / 2u8,
        6 => q * q / random.random_range(1..3u32),
        _ => (0..2).map(|_| base.p().pow(random.random_range(0..2 * base.degree() as u32))).sum(),
    };
    BigInt::from(near) + small - 3
}

fn random_map(random: &mut TestRng, q: &str) -> Map {
    let first = instance(q, 1, 0, 0);
    let (field, base) = (first.field(), first.field().base());
    let l = match random.random_range(0..4) {
        0 => BigUint::from(random.random_range(0..4u32)),
        // Roots of unity of small order, such as α = −1.
        1 => (base.order() + 1u8) / random.random_range(2..5u32),
        _ => below(random, base.order()),
    };
    let mut params = Params::new().q(q).n(1).l(l);
    if random.random_bool(0.25) {
        let root = base.from_index(&(below(random, &(base.order() - 1u8)) + 1u8)).unwrap();
        params = params.nonresidue(base.index(&base.mul(field.nonresidue(), &base.square(&root))));
    }
    let family = if random.random_bool(0.5) { Family::G } else { Family::H };
    let n = exponent(random, &first).magnitude() | BigUint::from(1u8);
    let m = exponent(random, &first) * if random.random_bool(0.3) { -1 } else { 1 };
    permuting(params.instance().unwrap().with(family, n, m).unwrap().into())
}

/// `REDEI_ROUNDS` sets the number of maps on each field, and `REDEI_SEED` which they are.
#[test]
fn random_maps_on_every_kind_of_field_are_proved() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (rounds, seed): (u64, u64) = (setting("REDEI_ROUNDS", 1), setting("REDEI_SEED", 0));
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4));
    let fields = (0..rounds).flat_map(|_| FIELDS);
    let count = |q| prove_all(&random_map(&mut random, q), &[Form::Auto, Form::Sparse]);
    let programs: usize = fields.map(count).sum();
    assert!(programs as u64 >= 3 * rounds * FIELDS.len() as u64);
    println!("{programs} programs of {} maps", rounds * FIELDS.len() as u64);
}
