use num_bigint::BigUint;
use num_traits::One;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const LENGTH: Weights = Weights::new(1, 1);
const QUADRATIC: Weights = Weights::new(2, 3);

/// Evaluates the steps, and checks all that `Chain` promises of them.
fn check(chain: &Chain) {
    let mut values = vec![BigUint::one()];
    let mut used = vec![false; chain.steps().len()];
    for step in chain.steps() {
        values.push(&values[step.left] + &values[step.right]);
        (used[step.left], used[step.right]) = (true, true);
    }
    assert!(used.iter().all(|&used| used));
    assert_eq!(values.last(), Some(chain.exponent()));
}

fn checked(exponent: &BigUint, weights: Weights) -> Chain {
    let chain = search(exponent, weights);
    assert_eq!(chain.exponent(), exponent);
    check(&chain);
    chain
}

fn length(exponent: impl Into<BigUint>) -> usize {
    checked(&exponent.into(), LENGTH).steps().len()
}

fn two_to(power: u32) -> BigUint {
    BigUint::one() << power
}

#[test]
fn small_exponents_get_shortest_chains() {
    // The least exponent that needs r steps, and how many need exactly r (Knuth, TAOCP 4.6.3).
    let least = [1, 2, 3, 5, 7, 11, 19, 29, 47, 71, 127, 191, 379];
    let how_many = [1, 1, 2, 3, 5, 9, 15, 26, 44, 78];
    let lengths: Vec<usize> = (1..=512u32).map(length).collect();
    for (steps, least) in least.into_iter().enumerate() {
        assert_eq!(lengths.iter().position(|&length| length == steps), Some(least - 1));
    }
    for (steps, how_many) in how_many.into_iter().enumerate() {
        assert_eq!(lengths.iter().filter(|&&length| length == steps).count(), how_many);
    }
}

#[test]
fn field_inversions_are_within_two_percent_of_the_best_published() {
    let p256 = two_to(256) - two_to(224) + two_to(192) + two_to(96) - 1u8;
    let secp256k1 = two_to(256) - two_to(32) - 977u32;
    for (exponent, published) in
        [(two_to(255) - 21u8, 265), (p256 - 3u8, 266), (secp256k1 - 3u8, 269)]
    {
        let length = length(exponent);
        assert!(100 * length <= 102 * published, "{length} steps against {published}");
    }
}

#[test]
fn roots_are_as_short_as_those_of_plonky3() {
    // The fifth root in Mersenne-31, the seventh in BabyBear and Goldilocks, the third in KoalaBear.
    let roots =
        [(1717986917u64, 37), (1725656503, 37), (10540996611094048183, 71), (1420470955, 36)];
    for (exponent, steps) in roots {
        assert!(length(exponent) <= steps, "{exponent} takes {} steps", length(exponent));
    }
}

#[test]
fn a_periodic_exponent_takes_few_multiplications() {
    // 255 copies of 0011 need 10 joins, the length of a chain for 255, and one more makes the pattern.
    let chain = checked(&((two_to(1020) - 1u8) / 5u8), LENGTH);
    assert!(chain.steps().len() <= 1017 + 11, "{} steps", chain.steps().len());
}

#[test]
fn a_cheaper_representative_is_found() {
    let chain = search_modulo(&191u8.into(), &321u32.into(), LENGTH);
    assert_eq!(chain.exponent(), &two_to(9));
    assert_eq!(search_modulo(&12u8.into(), &4u8.into(), LENGTH).exponent(), &two_to(2));
}

/// Random bits, or long runs and patterns, whose carries go furthest.
fn exponents() -> impl Strategy<Value = BigUint> {
    let random = prop::collection::vec(any::<u8>(), 0..20).prop_map(|b| BigUint::from_bytes_le(&b));
    let runs = prop::collection::vec(0..90u32, 1..6).prop_map(|runs| {
        runs.iter().fold(BigUint::ZERO, |high, &run| ((high + 1u8) << run) - 1u8 + (run % 2))
    });
    let patterns = (0..200u32, 1..40u32, 1..40u32).prop_map(|(bits, a, b)| two_to(bits) * a / b);
    prop_oneof![random, runs, patterns].prop_map(|exponent| exponent.max(BigUint::one()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn chains_reach_their_exponent_and_never_lose_to_the_binary_method(exponent in exponents()) {
        for weights in [LENGTH, QUADRATIC] {
            let binary = weights.cost(exponent.bits() as usize - 1, exponent.count_ones() as usize - 1);
            prop_assert!(checked(&exponent, weights).cost(weights) <= binary);
        }
    }

    #[test]
    fn representatives_are_congruent(exponent: u32, modulus in 1..u32::MAX) {
        let chain = search_modulo(&exponent.into(), &modulus.into(), QUADRATIC);
        check(&chain);
        prop_assert_eq!(chain.exponent() % modulus, (exponent % modulus).into());
    }
}
