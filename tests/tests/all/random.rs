//! Random parameters through every implementation. `REDEI_ROUNDS` and `REDEI_SEED` ask for more.

use redei_gen::internal::{Direction, Evaluator};
use redei_gen::math::Fq2;
use redei_tests::rust::{Build, Part};
use redei_tests::{Case, Random, c, rust};

fn rounds() -> impl Iterator<Item = Random> {
    let setting =
        |name, default| std::env::var(name).map_or(default, |text| text.parse::<u64>().unwrap());
    let first = setting("REDEI_SEED", 0);
    (first..first + setting("REDEI_ROUNDS", 1))
        .inspect(|seed| println!("seed {seed}"))
        .map(Random::new)
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn the_interpreter_matches_the_definition_and_the_inverse_inverts() {
    for mut random in rounds() {
        for _ in 0..40 {
            let case = random.case("sbox");
            // Generating verifies the program of the case's form.
            case.files(redei_gen::Language::Rust);
            let (instance, base) = (&case.map, case.map.field().base());
            let [forward, inverse] = [Direction::Forward, Direction::Inverse]
                .map(|way| Evaluator::new(instance, way).unwrap());
            let [a, b] = [0; 2].map(|_| base.from_index(&random.below_big(base.order())).unwrap());
            let x = Fq2 { a, b };
            assert_eq!(forward.apply(&x), instance.evaluate(&x), "{}", instance.arguments());
            assert_eq!(inverse.apply(&forward.apply(&x)), x, "{}", instance.arguments());
        }
    }
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn compiled_rust_and_c_match_the_definition() {
    for mut random in rounds() {
        let cases: Vec<Case> = (0..6).map(|i| random.case(&format!("random{i}"))).collect();
        rust::check("random", &cases, &[Part::Batches, Part::Layers], Build::Debug);
        c::check("random_c", &cases);
    }
}
