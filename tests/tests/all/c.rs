//! Emitted C, compiled and run against the definition. The ignored tests need more compilers;
//! `.ci/checks/c-targets` runs those named `target_*`. `.ci/checks/constant-time` runs those named
//! `optimised_*`, and then looks into the same machine code.

use std::process::Command;

use redei_gen::Language;
use redei_gen::internal::{File, Options, compile};
use redei_tests::c::{Toolchain, check, in_parallel, kinds, optimised_kinds, write_files};
use redei_tests::{Case, DesignCase, run, scratch, write_if_changed};

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn word_primes_match_the_definition() {
    check("words", &Case::group("words"));
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn wide_primes_match_the_definition() {
    check("wide", &Case::group("wide"));
}

#[test]
fn prime_powers_match_the_definition() {
    check("extensions", &Case::group("extensions"));
}

#[test]
fn word_primes_match_the_definition_when_held_to_avx2() {
    let cases = Case::named("m31 babybear goldilocks");
    Toolchain::native("cc -std=c99 -DREDEI_ISA=avx2").check("debug", &cases);
}

#[test]
#[should_panic(expected = "not is(&x, i, 0)")]
fn another_permutation_fails_the_check() {
    let other = Case::parse("wrong q=11 n=3 m=2 l=2 form=table");
    let cases = [Case::parse("wrong q=11 n=3 m=2 l=4 form=table")];
    Toolchain::native("cc -std=c99 -DREDEI_ISA=portable")
        .check_sources("wrong", &cases, |_| other.files_with_self_test(Language::C));
}

fn portable_files(case: &Case) -> Vec<File> {
    let options = Options {
        languages: vec![Language::C],
        form: case.form,
        portable_c: true,
        self_test: true,
        ..Options::new(case.name.parse().unwrap())
    };
    compile(&case.map, &options).unwrap().files
}

#[test]
fn portable_c_matches_the_definition() {
    let cases = Case::named("m31_sparse two_words");
    let toolchain = Toolchain::native("cc -std=c99 -DREDEI_ISA=portable");
    toolchain.check_sources("portable", &cases, portable_files);
}

#[test]
fn portable_c_is_short_and_has_nothing_of_vectors() {
    let source = portable_files(&Case::parse("sbox q=koalabear n=3 m=1")).remove(1).text;
    assert!(source.lines().count() <= 350, "{} lines", source.lines().count());
    for word in ["#include <", "REDEI_ISA", "avx", "neon", "simd128", "atomic", "long batch"] {
        assert!(!source.contains(word), "{word}");
    }
}

#[test]
fn an_unknown_instruction_set_is_an_error() {
    let folder = scratch("c_unknown");
    write_files(&folder, &Case::parse("sbox q=11 n=3 m=2").files(Language::C));
    let mut compiler = Command::new("cc");
    let output =
        compiler.args(["-DREDEI_ISA=avx", "-E", "sbox.c"]).current_dir(folder).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("REDEI_ISA must be"));
}

#[test]
fn the_form_of_the_output_is_pinned() {
    for line in [
        "c_m31 q=2^31-1 n=5 m=4 l=2",
        "c_wide q=2^127-1 n=5 m=3 l=0",
        "c_table q=5 n=7 m=1 l=1 form=table",
    ] {
        let case = Case::parse(line);
        let texts: Vec<String> =
            case.files(Language::C).into_iter().map(|file| file.text).collect();
        insta::assert_snapshot!(case.name.clone(), texts.join("\n"));
    }
}

#[test]
#[ignore = "needs gcc, and Bochs to emulate"]
fn optimised_by_gcc() {
    let gcc = Toolchain::native("gcc -std=c99 -O2 -static");
    gcc.check("gcc", &optimised_kinds());
    gcc.check_designs("gcc", &DesignCase::named("goldilocks_circulant"));
}

/// This leaves out the paths for short batches.
#[test]
#[ignore = "needs gcc"]
fn optimised_for_size() {
    Toolchain::native("gcc -std=c99 -Os").check("small", &optimised_kinds());
}

#[test]
#[ignore = "needs clang, and Bochs to emulate"]
fn optimised_by_clang() {
    Toolchain::native("clang -std=c99 -O3 -static").check("clang", &optimised_kinds());
}

#[test]
#[ignore = "needs a cross compiler and qemu"]
fn optimised_for_arm64() {
    let compiler = "aarch64-linux-gnu-gcc -std=c99 -O2 -static";
    let toolchain = Toolchain { compiler, runner: Some("qemu-aarch64") };
    toolchain.check("arm64", &optimised_kinds());
    toolchain.check_designs(
        "arm64",
        &DesignCase::named("babybear_circulant babybear_dense bytes_partial halfwords_dense"),
    );
}

#[test]
#[ignore = "needs a cross compiler and qemu"]
fn optimised_for_arm32() {
    let compiler = "arm-linux-gnueabihf-gcc -std=c99 -O2 -static";
    Toolchain { compiler, runner: Some("qemu-arm") }.check("arm32", &optimised_kinds());
}

#[test]
#[ignore = "needs clang"]
fn target_portable_files() {
    let portable = Toolchain::native("clang -std=c99 -O2 -DREDEI_ISA=portable");
    portable.check_sources("clang_portable", &kinds(), portable_files);
}

/// Optimised, it would take seven times as long to compile.
#[test]
#[ignore = "needs clang and its sanitizers"]
fn target_sanitizers() {
    let clang =
        Toolchain::native("clang -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all");
    clang.check("sanitizers", &kinds());
    // Its last quad is half empty.
    clang.check_designs("sanitizers", &DesignCase::named("babybear_dense"));
}

#[test]
#[ignore = "needs g++"]
fn target_cplusplus_without_int128() {
    let compiler = "g++ -std=c++11 -O1 -DREDEI_NO_INT128 -DREDEI_ISA=portable";
    Toolchain::native(compiler).check("cplusplus", &kinds());
    Toolchain::native(compiler).check_designs("cplusplus", &DesignCase::named("kyber_blocks"));
}

/// Unlike the test above, the source is compiled as C here, so the header's linkage counts.
#[test]
#[ignore = "needs g++"]
fn target_cplusplus_caller() {
    let folder = scratch("c_caller");
    write_files(&folder, &Case::parse("sbox q=11 n=3 m=2").files(Language::C));
    let main = "#include \"sbox.h\"\nint main() { sbox_elem x = {}; sbox_forward(&x, &x); }\n";
    write_if_changed(&folder.join("main.cc"), main);
    run(Toolchain::native("g++ main.cc -x c sbox.c").command().current_dir(folder));
}

#[test]
#[ignore = "needs a cross compiler and qemu"]
fn target_neon() {
    let compiler = "aarch64-linux-gnu-gcc -std=c99 -static";
    let mut cases = Case::group("words");
    cases.retain(|case| case.map.field().base().p().bits() < 32);
    assert!(cases.len() >= 15);
    Toolchain { compiler, runner: Some("qemu-aarch64") }.check("neon", &cases);
}

/// Each template of vectors, and each way to mix one state.
#[test]
#[ignore = "needs clang for WASI, and Node"]
fn target_webassembly() {
    Toolchain::WEBASSEMBLY.check("wasm", &Case::named("teaching below_15_bits m31 goldilocks"));
    let designs = "bytes_partial babybear_circulant babybear_dense goldilocks_circulant";
    Toolchain::WEBASSEMBLY.check_designs("wasm", &DesignCase::named(designs));
}

/// A freestanding compiler may call the memory functions of `<string.h>`, and nothing else may be.
#[test]
#[ignore = "needs gcc-arm-none-eabi"]
fn target_cortex_m() {
    let toolchain = Toolchain::native(
        "arm-none-eabi-gcc -std=c99 -Os -ffreestanding -mthumb -mcpu=cortex-m4 -c",
    );
    let folder = scratch("c_cortex_m");
    let sboxes = kinds().into_iter().map(|case| (case.files(Language::C), case.name));
    // Only its vector paths, which this build lacks, read some of its arrays.
    let design = DesignCase::named("mersenne_partial").remove(0);
    let sources = Vec::from_iter(sboxes.chain([(design.files(Language::C), design.name)]));
    in_parallel(&sources, |(files, name)| {
        write_files(&folder, files);
        run(toolchain.command().arg(format!("{name}.c")).current_dir(&folder));
        let object = folder.join(format!("{name}.o"));
        let needed = run(Command::new("arm-none-eabi-nm").arg("--undefined-only").arg(object));
        let is_allowed =
            |line: &str| ["memcpy", "memmove", "memset"].iter().any(|f| line.ends_with(f));
        assert!(needed.lines().all(is_allowed), "{name} needs {needed}");
    });
}
