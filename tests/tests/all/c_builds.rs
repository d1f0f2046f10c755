//! Generated C in other people's builds: mixed up, without libgcc, small, and on a small stack.

use std::fs;
use std::path::Path;
use std::process::Command;

use redei_gen::Language;
use redei_gen::internal::{File, Options, compile};
use redei_tests::c::{Toolchain, in_parallel, kinds, write_files};
use redei_tests::{Case, root, run, scratch, write_if_changed};

/// The header, the source and the self-test.
fn files(settings: &str) -> Vec<File> {
    let case = Case::parse(&format!("sbox {settings}"));
    let options = Options {
        languages: vec![Language::C],
        form: case.form,
        self_test: true,
        ..Options::default()
    };
    compile(&case.map, &options).unwrap().files
}

/// The compiler's complaint, if any.
fn complaint(folder: &Path, header: &str, source: &str) -> Option<String> {
    write_if_changed(&folder.join("sbox.h"), header);
    write_if_changed(&folder.join("sbox.c"), source);
    let mut cc = Command::new("cc");
    cc.args(["-DREDEI_ISA=portable", "-fsyntax-only", "sbox.c"]).current_dir(folder);
    let output = cc.output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn files_from_different_runs_do_not_compile_together() {
    let folder = scratch("c_mixed");
    let runs = ["q=11 n=3 m=2", "q=11 n=3 m=2 l=2", "q=23 n=3 m=2", "q=11 n=3 m=2 form=table"];
    let runs = runs.map(files);
    for (first, second) in (0..4).flat_map(|first| (0..4).map(move |second| (first, second))) {
        for source in &runs[second][1..3] {
            let complaint = complaint(&folder, &runs[first][0].text, &source.text);
            let is_refused = complaint.as_ref().map(|text| text.contains("from another run"));
            assert_eq!(is_refused, (first != second).then_some(true), "{complaint:?}");
        }
    }
}

/// The files in `tests/unmarked` are from before there were fingerprints.
#[test]
fn nor_do_files_with_and_without_a_fingerprint() {
    let folder = scratch("c_unmarked");
    for form in ["factored", "table"] {
        let stored = |end| root().join(format!("tests/unmarked/{form}/sbox.{end}"));
        let [header, source] = ["h", "c"].map(|end| fs::read_to_string(stored(end)).unwrap());
        let new = files(&format!("q=7 n=5 form={form}"));
        assert_eq!(complaint(&folder, &header, &source), None);
        assert!(complaint(&folder, &new[0].text, &source).is_some());
        assert!(new[1..3].iter().all(|file| complaint(&folder, &header, &file.text).is_some()));
    }
}

#[test]
fn windows_gets_no_vector_path_under_any_of_its_names() {
    let folder = scratch("c_windows");
    write_files(&folder, &files("q=11 n=3 m=2"));
    let has_vectors = |system: &str| {
        let mut cc = Command::new("cc");
        run(cc.args([system, "-E", "sbox.c"]).current_dir(&folder)).contains("forward_avx2")
    };
    assert_eq!(has_vectors("-DOTHER"), cfg!(target_arch = "x86_64"));
    assert!(!["-D_WIN32", "-D__CYGWIN__", "-D__MSYS__"].into_iter().any(has_vectors));
}

/// Prints the rank of the best instruction set.
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn rank_printer(project: &str, linking: &[&str]) -> std::path::PathBuf {
    let folder = scratch(project);
    write_files(&folder, &files("q=11 n=3 m=2"));
    let main = "#include \"sbox.c\"\n#include <stdio.h>\n\
        int main(void) { printf(\"%d\", processor_rank()); return 0; }\n";
    write_if_changed(&folder.join("main.c"), main);
    run(Command::new("cc").arg("main.c").args(linking).current_dir(&folder));
    folder.join("a.out")
}

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn the_processor_is_asked_without_libgcc() {
    use std::arch::is_x86_feature_detected as has;
    let expected = match (has!("avx2"), has!("avx512f") && has!("avx512bw")) {
        (false, _) => "1",
        (true, false) => "4",
        _ if has!("avx512ifma") && has!("avx512vbmi2") => "6",
        _ => "5",
    };
    let program = rank_printer("c_rank", &["-nodefaultlibs", "-lc"]);
    assert_eq!(run(&mut Command::new(program)), expected);
}

#[test]
#[ignore = "needs qemu and Bochs"]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn target_other_processors() {
    let program = rank_printer("c_processors", &["-static"]);
    // Without xsave no system can save the registers of AVX2.
    let ranks = [("core2duo", "1"), ("IvyBridge", "1"), ("Haswell,-xsave", "1"), ("Haswell", "4")];
    for (processor, rank) in ranks {
        let printed = run(Command::new("qemu-x86_64").args(["-cpu", processor]).arg(&program));
        assert_eq!(printed, rank, "{processor}");
    }
    for (isa, rank) in [("avx2", "4"), ("avx512", "5"), ("avx512ifma", "6")] {
        assert_eq!(run(&mut redei_tests::bochs::command(isa, &program)), rank);
    }
}

/// The largest elements and vectors of each kind, with exponents that need the most values at once.
fn largest() -> Vec<Case> {
    let lines = [
        "ternary_vectors q=3^32 n=17 m=3 l=1",
        "ternary q=3^646 n=7 m=3 l=1",
        "wide q=2^1024-105 n=7 m=3 l=1",
        "wide_avx2 q=2^512-569 n=7 m=3 l=1",
    ];
    lines.map(Case::parse).into()
}

/// No function calls itself, so the sum of all frames bounds the stack. That counts the paths that
/// this machine cannot run.
#[test]
#[ignore = "needs gcc and clang"]
fn target_stack() {
    in_parallel(&[largest(), kinds()].concat(), |case| {
        let folder =
            scratch("c_stack").join(format!("{}_{}", case.name, case.map.field().base().degree()));
        write_files(&folder, &case.files(Language::C));
        for compiler in ["gcc", "clang"] {
            let mut command = Command::new(compiler);
            command.args(["-O0", "-fstack-usage", "-c", &format!("{}.c", case.name)]);
            run(command.current_dir(&folder));
            let report = fs::read_to_string(folder.join(format!("{}.su", case.name))).unwrap();
            let frame = |line: &str| line.split('\t').nth(1).unwrap().parse::<usize>().unwrap();
            let total: usize = report.lines().map(frame).sum();
            assert!((1..1 << 20).contains(&total), "{}, {compiler}: {total} bytes", case.name);
        }
    });
}

/// The time to compile follows the size of the code, which is the same on every run.
#[test]
#[ignore = "needs gcc and clang"]
fn target_code_size() {
    let folder = scratch("c_size");
    write_files(&folder, &files("q=2^64-59 n=5 m=1 l=1"));
    for (compiler, most_bytes) in [
        ("gcc -Os", 20_000),
        ("clang -Os", 20_000),
        ("gcc -O2", 70_000),
        ("clang -O1 -fsanitize=address,undefined", 250_000),
        ("gcc -O1 -g -fsanitize=address,undefined", 250_000),
    ] {
        run(Toolchain::native(compiler).command().args(["-c", "sbox.c"]).current_dir(&folder));
        let table = run(Command::new("size").arg(folder.join("sbox.o")));
        let bytes: usize = table.split_whitespace().nth(6).unwrap().parse().unwrap();
        assert!(bytes <= most_bytes, "{compiler}: {bytes} bytes");
    }
}
