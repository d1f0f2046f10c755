//! Whole permutations in C, compiled and run against the definition. The tests of `c.rs` that need
//! more compilers build some of them for speed.

use std::process::Command;

use redei_gen::Language;
use redei_tests::c::{Toolchain, write_files};
use redei_tests::{DesignCase, run, scratch};

const SMALL: &str = r#"
    name = "toy"
    q = 11
    n = 3
    m = 2
    width = 4
    rounds = ["1 full", "1 partial"]
    linear = { circulant = [2, 3, 1, 1] }
    seed = "test"
"#;

fn portable(mut case: DesignCase) -> DesignCase {
    case.options.portable_c = true;
    case
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn designs_match_the_definition() {
    Toolchain::DEFAULT.check_designs("designs", &DesignCase::all());
}

/// The layers of the first take several runs, of which the last is short. The matrix of the second
/// has nothing beside its diagonal.
#[test]
fn odd_shapes_match_the_definition() {
    let case = |width: usize, linear: &str| {
        DesignCase::parse(&format!(
            "name = 'shape{width}'\nq = 'koalabear'\nn = 3\nm = 1\nwidth = {width}\nrounds = 2\n\
             linear = {{ {linear} }}\nseed = 'test'"
        ))
    };
    let cases = [
        case(34, &format!("ones-plus-diagonal = {:?}", [1; 34])),
        case(4, "matrix = [[1, 0, 0, 0], [0, 2, 0, 0], [0, 0, 3, 0], [0, 0, 0, 4]]"),
    ];
    Toolchain::native("cc -std=c99 -DREDEI_ISA=avx2").check_designs("odd_shapes", &cases);
}

#[test]
fn portable_designs_match_the_definition_and_have_nothing_of_vectors() {
    let cases = DesignCase::named("mersenne_partial goldilocks_circulant");
    let files = |case: &DesignCase| {
        let files = portable(case.clone()).files(Language::C);
        for word in
            ["#include <", "REDEI_ISA", "avx", "neon", "simd128", "atomic", "lockstep", "x86"]
        {
            assert!(!files[1].text.contains(word), "{word}");
        }
        files
    };
    let toolchain = Toolchain::native("cc -std=c99 -DREDEI_ISA=portable");
    toolchain.check_design_sources("portable_designs", &cases, files);
}

#[test]
#[should_panic(expected = "not is(&state, i, 0)")]
fn another_design_fails_the_check() {
    let other = DesignCase::parse(&SMALL.replace("\"test\"", "\"other\""));
    Toolchain::native("cc -std=c99 -DREDEI_ISA=portable").check_design_sources(
        "wrong_design",
        &[DesignCase::parse(SMALL)],
        |_| other.files(Language::C),
    );
}

/// Each fault is in code that only one state, or only many, go through.
#[test]
#[cfg(target_arch = "x86_64")]
fn a_fault_on_either_path_fails_the_self_test() {
    let folder = scratch("c_design_faults");
    let faults = [("(both, 2)", "(both, 4)"), ("lane < len ? lane : 0", "lane < 2 ? lane : 0")];
    for (right, wrong) in faults {
        let mut files = DesignCase::parse(SMALL).files(Language::C);
        assert!(files[1].text.contains(right));
        files[1].text = files[1].text.replace(right, wrong);
        write_files(&folder, &files);
        let mut compiler =
            Toolchain::native("cc -std=c99 -DTOY_TEST_MAIN -DREDEI_ISA=avx2").command();
        run(compiler.args(["toy.c", "toy.test.c"]).current_dir(&folder));
        let status = Command::new(folder.join("a.out")).status().unwrap();
        assert!(matches!(status.code(), Some(1..=16)), "{wrong}: {status}");
    }
}

#[test]
fn the_form_of_a_design_is_pinned() {
    let files = portable(DesignCase::parse(SMALL)).files(Language::C);
    insta::assert_snapshot!("c_design", [&files[0].text[..], &files[1].text].join("\n"));
}
