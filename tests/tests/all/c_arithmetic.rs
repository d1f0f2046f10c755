//! The C arithmetic of each prime above 2³¹, one operation at a time, on the representatives that
//! make carries go furthest. An S-box's inputs reach few of those: some take one product in 2³².
//! Smaller primes have no carries; their bounds are the generator's to prove.

use std::fs;
use std::process::Command;

use num_bigint::BigUint;
use redei_gen::Language;
use redei_tests::c::{Toolchain, in_parallel, write_files};
use redei_tests::{Case, run, write_if_changed};

/// A field, and how plain C holds x: as x·2^`shift` in `bytes` bytes, up to p + `excess` − 1.
struct Kind {
    q: &'static str,
    shift: u64,
    bytes: usize,
    excess: u32,
}

const KINDS: [Kind; 7] = [
    Kind { q: "2^32-5", shift: 32, bytes: 4, excess: 0 },
    Kind { q: "2^49-81", shift: 64, bytes: 8, excess: 0 },
    Kind { q: "2^61-1", shift: 0, bytes: 8, excess: 1 },
    Kind { q: "goldilocks", shift: 0, bytes: 8, excess: u32::MAX },
    Kind { q: "2^64-59", shift: 64, bytes: 8, excess: 0 },
    Kind { q: "2^127-1", shift: 128, bytes: 16, excess: 0 },
    Kind { q: "2^256-2^32-977", shift: 256, bytes: 32, excess: 0 },
];

/// Each operation with its operands. What follows `_by_` is one more.
const OPERATIONS: [(&str, &str); 11] = [
    ("add", "a b"),
    ("sub", "a b"),
    ("neg", "a"),
    ("mul", "a b"),
    ("square", "a"),
    ("dot", "a b b a"),
    ("if_zero", "a b a"),
    ("scale_by_1", "a"),
    ("scale_by_2", "a"),
    ("scale_by_2147483648", "a"),
    ("scale_by_4294967295", "a"),
];

fn expected(operation: &str, a: &BigUint, b: &BigUint, p: &BigUint) -> BigUint {
    let result = match operation {
        "add" => a + b,
        "sub" => a + p - b,
        "neg" => p - a,
        "mul" => a * b,
        "square" => a * a,
        "dot" => a * b * 2u8,
        "if_zero" => if a.bits() == 0 { b } else { a }.clone(),
        _ => a * operation.strip_prefix("scale_by_").unwrap().parse::<u32>().unwrap(),
    };
    result % p
}

/// Values next to 0, to the limit, to p and to the ends of half words and limbs, both as plain C
/// holds them and as the vector paths do.
fn representatives(kind: &Kind, p: &BigUint) -> Vec<BigUint> {
    let two_to = |power: u64| BigUint::from(1u8) << power;
    let limit = p + kind.excess;
    let corners =
        [0, 32, 52, 63, 64, p.bits() - 1].map(two_to).into_iter().chain([p.clone(), limit.clone()]);
    let mut values: Vec<_> = corners.flat_map(|corner| [&corner - 1u8, corner]).collect();
    values.extend([p - 2u8, p >> 1, &limit >> 32 << 32, two_to(48), two_to(63) + two_to(31)]);
    for radix in [29, 52] {
        let from_limbs =
            two_to((p.bits() + 3).next_multiple_of(radix)).modinv(p).unwrap() << kind.shift;
        values.extend([p - 1u8, two_to(p.bits() - 1) - 1u8].map(|held| held * &from_limbs % p));
    }
    values.retain(|value| *value < limit);
    values.sort();
    values.dedup();
    values
}

/// A table of the operations that `source` defines, each behind a function of a block of pairs.
fn operations(source: &str) -> String {
    let (mut functions, mut rows) = (String::new(), String::new());
    for (path, lanes, rank) in
        [("fq", 1, 0), ("simd128", 2, 0), ("avx2", 4, 4), ("avx512", 8, 5), ("ifma", 8, 6)]
    {
        let ampersand = if source.contains(&format!("void {path}_mul(")) { "&" } else { "" };
        for (name, operands) in OPERATIONS {
            let mut words = name.split("_by_");
            let function = format!("{path}_{}", words.next().unwrap());
            if !source.contains(&format!(" {function}(")) {
                continue;
            }
            let operands = operands.split(' ').map(|operand| format!("{ampersand}{operand}"));
            let operands: Vec<_> = operands.chain(words.map(String::from)).collect();
            let call = match ampersand {
                "" => format!("a = {function}({});", operands.join(", ")),
                _ => format!("{function}(&a, {});", operands.join(", ")),
            };
            let (head, upper) =
                (format!("void run_{path}_{name}(element *xs)"), path.to_uppercase());
            if path == "fq" {
                functions += &format!(
                    "{head} {{ fq a = xs->c0, b = xs->c1; {call} xs->c0 = a; xs->c1 = b; }}\n"
                );
                rows += &format!("{{\"{name}\", run_fq_{name}, 1, {rank}}},\n");
            } else {
                let (load, store) = (
                    format!("{path}_load(&a, &b, xs, {lanes});"),
                    format!("{path}_store(xs, {lanes}, {ampersand}a, {ampersand}b);"),
                );
                let guarded = |text: String| format!("#if USE_{upper}\n{text}\n#endif\n");
                let target = if rank > 0 { &upper } else { "" };
                functions +=
                    &guarded(format!("{target} {head} {{ {path} a, b; {load} {call} {store} }}"));
                rows += &guarded(format!("{{\"{name}\", run_{path}_{name}, {lanes}, {rank}}},"));
            }
        }
    }
    let row = "const char *name; void (*run)(element *); size_t lanes; int rank;";
    format!("{functions}static const struct {{ {row} }} OPERATIONS[] = {{\n{rows}}};\n")
}

fn check(project: &str, toolchain: Toolchain, kinds: &[Kind]) {
    let folder = toolchain.prepare(project);
    in_parallel(&kinds.iter().enumerate().collect::<Vec<_>>(), |&(index, kind)| {
        // A program that is not split, and has m ≠ 0, uses the most operations.
        let cases =
            (3..).step_by(2).map(|n| Case::parse(&format!("sbox q={} n={n} m=2 l=1", kind.q)));
        let case = cases.take(50).find(|case| case.map.permutes().is_ok()).unwrap();
        let (files, p) = (case.files(Language::C), case.map.field().base().p());
        let own = folder.join(index.to_string());
        write_files(&own, &files);
        let driver = include_str!("../../drivers/operations.c");
        write_if_changed(
            &own.join("main.c"),
            format!("#include \"sbox.c\"\n{}{driver}", operations(&files[1].text)),
        );
        let program = toolchain.build(&folder, &index.to_string(), &[format!("{index}/main.c")]);

        let values = representatives(kind, p);
        let pairs: Vec<[&BigUint; 2]> =
            values.iter().flat_map(|a| values.iter().map(move |b| [a, b])).collect();
        let bytes = |value: &&BigUint| {
            value.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(kind.bytes)
        };
        write_if_changed(
            &own.join("pairs"),
            pairs.iter().flatten().flat_map(bytes).collect::<Vec<u8>>(),
        );
        for mut command in
            [toolchain.start(&program)].into_iter().chain(toolchain.emulated(&program))
        {
            let report = run(command.stdin(fs::File::open(own.join("pairs")).unwrap()));
            check_report(kind, p, &pairs, &report);
        }
    });
}

fn check_report(kind: &Kind, p: &BigUint, pairs: &[[&BigUint; 2]], report: &str) {
    let unshift = (BigUint::from(1u8) << kind.shift).modinv(p).unwrap();
    assert!(report.lines().count() >= 4, "{}: too few operations ran", kind.q);
    for (row, line) in report.lines().enumerate() {
        let (name, results) = line.split_once(' ').unwrap();
        assert_eq!(results.split(' ').count(), pairs.len());
        for ([a, b], result) in pairs.iter().zip(results.split(' ')) {
            let wanted = expected(name, &(*a * &unshift % p), &(*b * &unshift % p), p);
            let got = BigUint::parse_bytes(result.as_bytes(), 16).unwrap();
            assert_eq!(got, wanted, "{}, row {row}: {name} of {a:#x} and {b:#x}", kind.q);
        }
    }
}

#[test]
#[ignore = "slow; .ci/checks/slow-tests runs it"]
fn operations_are_right_on_extreme_representatives() {
    check("operations", Toolchain::native("cc -std=c99 -Os"), &KINDS);
}

#[test]
fn operations_are_right_without_int128() {
    check(
        "operations_32",
        Toolchain::native("cc -std=c99 -DREDEI_NO_INT128 -DREDEI_ISA=portable"),
        &KINDS,
    );
}

#[test]
#[ignore = "needs clang, and Bochs to emulate"]
fn target_operations_under_clang() {
    check("operations_clang", Toolchain::native("clang -std=c99 -Os -static"), &KINDS);
}

#[test]
#[ignore = "needs clang for WASI, and Node"]
fn target_operations_in_webassembly() {
    let goldilocks = KINDS.iter().position(|kind| kind.q == "goldilocks").unwrap();
    check("operations_wasm", Toolchain::WEBASSEMBLY, &KINDS[goldilocks..=goldilocks]);
}

/// The table form adds indices as they are, with constants of their own for each prime power.
#[test]
#[ignore = "makes and proves the largest tables"]
fn target_tables() {
    let fields =
        [(3, 1..=5), (5, 1..=3), (7, 2..=2), (11, 2..=2), (13, 2..=2), (17, 1..=1), (251, 1..=1)];
    let toolchain = Toolchain::native("cc -std=c99 -O1 -DREDEI_ISA=portable");
    let mut cases = Vec::new();
    for (p, k) in fields.into_iter().flat_map(|(p, degrees)| degrees.map(move |k| (p, k))) {
        let q = u32::pow(p, k);
        let case = Case::parse(&format!("sbox q={q} n={p} l=1 form=table"));
        let folder = toolchain.prepare("sums");
        write_files(&folder, &case.files(Language::C));
        let driver = include_str!("../../drivers/sums.c");
        write_if_changed(&folder.join("main.c"), format!("#define P {p}\n#define Q {q}\n{driver}"));
        run(&mut Command::new(toolchain.build(
            &folder,
            "sums",
            &["main.c", "sbox.c"].map(String::from),
        )));
        cases.push(Case { name: format!("table{q}"), ..case });
    }
    toolchain.check("tables", &cases);
}
