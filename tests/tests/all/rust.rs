//! Emitted Rust, compiled and run against the definition.

use redei_gen::Language;
use redei_tests::Case;
use redei_tests::rust::{Profile, check, check_on};

#[test]
fn word_primes_keep_their_bounds_in_a_debug_build() {
    check("words", &Case::group("words"), Profile::Debug);
}

#[test]
fn word_primes_match_the_definition() {
    check("words_release", &Case::group("words"), Profile::Release);
}

#[test]
fn wide_primes_match_the_definition() {
    check("wide", &Case::group("wide"), Profile::Release);
}

#[test]
fn prime_powers_match_the_definition() {
    check("extensions", &Case::group("extensions"), Profile::Release);
}

/// The driver runs everything on a stack of 1 MB.
#[test]
fn large_values_fit_a_small_stack_in_a_debug_build() {
    let cases =
        ["columns q=3^32 n=17 m=3 l=1", "staged q=3^16 n=3^15+3^11+3^7+3^3+1 m=1 l=1 form=sparse"];
    let cases = cases.map(Case::parse);
    assert!(cases[1].files(Language::Rust)[0].text.contains("kernel::stage("));
    check("stack", &cases, Profile::Debug);
}

/// One S-box on each kind of arithmetic.
fn kinds() -> Vec<Case> {
    let names = "kyber m31 babybear koalabear below_31_bits full_32_bits m61 goldilocks full_64_bits \
                 table bn254 secp256k1 ternary m31_squared";
    let mut cases = ["words", "wide", "extensions"].map(Case::group).concat();
    cases.retain(|case| names.split(' ').any(|name| name == case.name));
    assert_eq!(cases.len(), 14);
    cases
}

#[test]
#[ignore = "run by .ci/checks/rust-cross"]
fn cross_aarch64() {
    check_on("aarch64-unknown-linux-gnu", &kinds());
}

#[test]
#[ignore = "run by .ci/checks/rust-cross"]
fn cross_webassembly() {
    check_on("wasm32-unknown-unknown", &kinds());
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
}
