//! Emitted Rust, compiled and run against the definition. The ignored tests are slow to build, or
//! need other targets, and `.ci/checks` runs them.

use redei_gen::Language;
use redei_tests::rust::Part::{Batches, Layers, SelfTest};
use redei_tests::rust::{Build, DesignModule, Module, check, check_modules};
use redei_tests::{Case, DesignCase};

const QUICK_SBOXES: &str = "m31 babybear goldilocks table";
const QUICK_DESIGNS: &str = "koalabear_full bytes_listed";

fn check_debug(project: &str, cases: &[Case], designs: Vec<DesignCase>) {
    let modules = cases.iter().map(|case| Module::generated(case, &[Batches, Layers]));
    let designs = DesignModule::generated(designs);
    check_modules(project, &Vec::from_iter(modules), &designs, Build::Debug);
}

#[test]
fn common_fields_keep_their_bounds_in_a_debug_build() {
    check_debug("common", &Case::named(QUICK_SBOXES), DesignCase::named(QUICK_DESIGNS));
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn so_do_the_other_word_primes_and_permutations() {
    let is_among = |names: &str, name: &str| names.split(' ').any(|it| it == name);
    let mut cases = [Case::group("words"), Case::named("nine two_forms")].concat();
    cases.retain(|case| !is_among(QUICK_SBOXES, &case.name));
    let mut designs = DesignCase::all();
    designs.retain(|case| !is_among(QUICK_DESIGNS, &case.name));
    check_debug("words", &cases, designs);
}

/// The driver runs everything on a stack of 1 MB.
#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn large_values_fit_a_small_stack_in_a_debug_build() {
    let cases = [
        "wide q=bn254-fr n=5 m=1 l=1",
        "columns q=3^32 n=17 m=3 l=1",
        "staged q=3^16 n=3^15+3^11+3^7+3^3+1 m=1 l=1 form=sparse",
    ];
    let cases = cases.map(Case::parse);
    assert!(cases[2].files(Language::Rust)[0].text.contains("kernel::stage("));
    check("stack", &cases, &[Batches, Layers], Build::Debug);
}

/// Optimised layers are two more copies of each program, which take long to compile. So only the
/// `layered` cases have them.
fn check_release(project: &str, cases: &[Case], layered: &[&str], designs: &str) {
    let designs = DesignModule::generated(DesignCase::named(designs));
    let is_layered = |case: &&Case| layered.contains(&&case.name[..]);
    assert_eq!(cases.iter().filter(is_layered).count(), layered.len());
    let module = |case| match is_layered(&case) {
        true => Module::generated(case, &[Batches, Layers, SelfTest]),
        false => Module::generated(case, &[Batches, SelfTest]),
    };
    check_modules(project, &Vec::from_iter(cases.iter().map(module)), &designs, Build::Release);
}

/// `.ci/checks/constant-time` runs this, and then looks into the same machine code.
#[test]
#[ignore = "slow to build"]
fn release_of_each_kind() {
    let layered = ["m31", "babybear", "goldilocks", "spare127", "ternary", "control"];
    check_release("release_kinds", &Case::group("constant-time"), &layered, "");
}

/// The fields that take other code of the runtime than those above, and the wide values that a
/// debug build is too slow for.
#[test]
#[ignore = "slow to build"]
fn release_of_other_fields() {
    let cases = Case::named(
        "one_limb two_words bn254 p521 ternary_twist bytes_squared \
         goldilocks_cubed two_words_squared",
    );
    check_release(
        "release_others",
        &cases,
        &["one_limb"],
        "mersenne_partial babybear_dense goldilocks_circulant",
    );
}

/// One S-box on each kind of arithmetic.
fn check_cross(target: &'static str, more: &str, designs: &str) {
    let kinds =
        "m31 babybear full_32_bits m61 goldilocks full_64_bits table secp256k1 ternary m31_squared";
    let cases = Case::named(&format!("{kinds} {more}"));
    let modules = cases.iter().map(|case| Module::generated(case, &[Batches, Layers, SelfTest]));
    let designs = DesignModule::generated(DesignCase::named(designs));
    check_modules(target, &Vec::from_iter(modules), &designs, Build::Cross(target));
}

#[test]
#[ignore = "needs another target"]
fn cross_aarch64() {
    // NEON has lanes for these.
    check_cross(
        "aarch64-unknown-linux-gnu",
        "teaching below_15_bits koalabear below_31_bits bn254",
        "mersenne_partial babybear_circulant bytes_partial halfwords_dense",
    );
}

#[test]
#[ignore = "needs another target"]
fn cross_webassembly() {
    check_cross(
        "wasm32-unknown-unknown",
        "teaching",
        "babybear_circulant goldilocks_circulant kyber_blocks",
    );
}

#[test]
fn the_form_of_the_output_is_pinned() {
    for line in [
        "m31 q=2^31-1 n=5 m=4 l=1",
        "sparse q=3329 n=17 m=1 l=6 form=sparse",
        "wide q=2^127-1 n=5 m=3 l=0",
        "ternary q=3^5 n=7 m=1 l=1",
        "table q=5 n=7 m=1 l=1 form=table",
    ] {
        let case = Case::parse(line);
        insta::assert_snapshot!(case.name.clone(), case.files(Language::Rust)[0].text);
    }
    let design = DesignCase::parse(
        "q = 251\nn = 3\nm = 2\nwidth = 4\nrounds = '1 full, 2 partial'\nseed = 'a \"seed\" */'\n\
         linear = { circulant = [2, 3, 1, 1] }",
    );
    insta::assert_snapshot!("permutation", design.files(Language::Rust)[0].text);
}
