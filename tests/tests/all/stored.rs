//! Generated files that live in the repository: the ready-made ones, and the frozen ones.

use std::fs;

use redei_gen::internal::output::State;
use redei_gen::internal::{Manifest, weaknesses};
use redei_tests::rust::{Build, DesignModule, Module, Part, check_modules};
use redei_tests::{Case, DesignCase, root};

fn manifest() -> Manifest {
    Manifest::read(&root().join("generated/redei.toml")).unwrap()
}

#[test]
fn the_ready_made_files_are_fresh() {
    for folder in ["generated", "examples/hash", "examples/permutation"] {
        let manifest = Manifest::read(&root().join(folder).join("redei.toml")).unwrap();
        for file in manifest.generate().unwrap().files {
            let remedy = format!("run `cargo run -p redei-gen -- gen --manifest {folder}`");
            assert_eq!(file.state().unwrap(), State::Fresh, "{:?}: {remedy}", file.path);
        }
    }
}

#[test]
fn the_ready_made_sboxes_match_the_definition_and_are_not_weak() {
    let mut jobs = manifest().jobs().unwrap();
    macro_rules! check {
        ($($name:ident),*) => {$({
            use redei_generated::$name::{from_bytes, forward, inverse};
            let job = jobs.remove(0);
            assert_eq!(job.options.name.to_string(), stringify!($name));
            assert!(weaknesses(&job.map).is_empty());
            let case = Case { name: stringify!($name).into(), map: job.map, form: job.options.form };
            for pair in case.pairs().iter().step_by(5) {
                let [x, y] = [&pair.input, &pair.output].map(|bytes| from_bytes(bytes[..].try_into().unwrap()).unwrap());
                assert_eq!((forward(x), inverse(y)), (y, x));
            }
        })*};
    }
    check!(mersenne31, babybear, koalabear, goldilocks, teaching, ternary, bn254, bn254_fr);
    assert!(jobs.is_empty());
}

/// These files stand for what users have stored. If they fail, mend the runtime, not the files.
fn frozen<'a>(folder: &str, cases: &'a [Case], parts: &'a [Part]) -> Vec<Module<'a>> {
    let folder = root().join(folder);
    let source = |case: &Case| fs::read_to_string(folder.join(&case.name).with_extension("rs"));
    cases.iter().map(|case| Module { case, source: source(case).unwrap(), parts }).collect()
}

#[test]
fn frozen_files_compile_against_the_runtime_and_give_the_same_map() {
    let cases = Case::group("frozen");
    check_modules("frozen", &frozen("tests/frozen", &cases, &[Part::Batches]), &[], Build::Debug);
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn so_do_frozen_layers_relays_and_stages() {
    let cases = Case::group("frozen-fac0ecd");
    let parts = [Part::Batches, Part::Layers, Part::SelfTest];
    let modules = frozen("tests/frozen/fac0ecd", &cases, &parts);
    for item in ["kernel::layer::<", "kernel::layer_by(", "kernel::stage(", "fn relay<"] {
        assert!(modules.iter().any(|module| module.source.contains(item)), "no file has {item}");
    }
    check_modules("frozen_layers", &modules, &[], Build::Debug);
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn so_do_frozen_slices_and_small_primes() {
    let cases = Case::group("frozen-slices");
    let modules = frozen("tests/frozen/slices", &cases, &[Part::Batches, Part::SelfTest]);
    let items = "check_slices slices_by Montgomery8 Montgomery16 mul_light square_light IS_SCALAR \
                 IS_CHAIN square_times frobenius_power";
    for item in items.split_whitespace() {
        assert!(modules.iter().any(|module| module.source.contains(item)), "no file has {item}");
    }
    check_modules("frozen_slices", &modules, &[], Build::Debug);
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn so_do_frozen_permutations() {
    let folder = root().join("tests/frozen/permutations");
    let manifest = Manifest::read(&folder).unwrap();
    let module = |case: DesignCase| {
        let source = fs::read_to_string(folder.join(&case.name).with_extension("rs")).unwrap();
        DesignModule { case, source }
    };
    let modules = Vec::from_iter(DesignCase::of(&manifest).into_iter().map(module));
    for item in [
        "mix_by_table(",
        "HAS_SUMS",
        "Symmetry::Blocks",
        "Symmetry::Cyclic",
        "DIAGONAL",
        "const COLUMNS",
        "first_words",
    ] {
        assert!(modules.iter().any(|module| module.source.contains(item)), "no file has {item}");
    }
    check_modules("frozen_permutations", &[], &modules, Build::Debug);
}
