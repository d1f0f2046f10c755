//! Compiles generated C with strict warnings and runs it on known pairs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::thread;

use redei_gen::Language;
use redei_gen::internal::File;
use redei_gen::math::Fq2;

use crate::operands::records;
use crate::{Case, DesignCase, bochs, run, scratch, write_if_changed};

const WARNINGS: &str = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wundef -Werror";

const KNOWN_ANSWERS: &str = include_str!("../drivers/known_answers.c");
const ARITHMETIC: &str = include_str!("../drivers/arithmetic.c");
const STATES: &str = include_str!("../drivers/states.c");
const RANK: &str = include_str!("../drivers/rank.c");

/// Of plain C, AVX2, AVX-512 and AVX-512 with IFMA, as the source numbers them.
const RANKS: [u8; 4] = [1, 4, 5, 6];

/// A way to build and run C.
#[derive(Clone, Copy)]
pub struct Toolchain {
    /// A compiler and its flags.
    pub compiler: &'static str,
    /// An emulator, for a cross compiler.
    pub runner: Option<&'static str>,
}

impl Toolchain {
    /// Unoptimised, which compiles many times faster.
    pub const DEFAULT: Self = Self::native("cc -std=c99");

    /// With its vectors, under Node, on the stack that Rust has there.
    pub const WEBASSEMBLY: Self = Self {
        compiler: "clang -std=c99 -O1 --target=wasm32-wasi -msimd128 -Qunused-arguments \
                   -Wl,-z,stack-size=1048576",
        runner: Some(concat!(env!("CARGO_MANIFEST_DIR"), "/drivers/wasm.js")),
    };

    pub const fn native(compiler: &'static str) -> Self {
        Self { compiler, runner: None }
    }

    /// The compiler, with warnings as errors.
    pub fn command(self) -> Command {
        let mut words = self.compiler.split(' ').chain(WARNINGS.split(' '));
        let mut command = Command::new(words.next().unwrap());
        command.args(words);
        command
    }

    /// Checks every function of every case, on each instruction set of this machine, and
    /// [under Bochs](Self::emulated).
    pub fn check(self, project: &str, cases: &[Case]) {
        self.check_sources(project, cases, |case| case.files_with_self_test(Language::C));
    }

    /// As [`check`](Self::check), for the files that are said to implement each case.
    pub fn check_sources(
        self,
        project: &str,
        cases: &[Case],
        files: impl Fn(&Case) -> Vec<File> + Sync,
    ) {
        assert!(!cases.is_empty());
        let folder = self.prepare(project);
        in_parallel(cases, |case| {
            let name = &case.name;
            write_files(&folder, &files(case));
            let field = case.map.field();
            let fit = u8::from(field.base().order().bits() <= 64);
            let main =
                [KNOWN_ANSWERS, &format!("#define INDICES_FIT {fit}"), ARITHMETIC].join("\n");
            let [pairs, operands] =
                ["pairs", "operands"].map(|x| folder.join(format!("{name}.{x}")));
            write_if_changed(&pairs, known_answers(case));
            write_if_changed(&operands, records(field));
            let mut runs = self.runs(&self.build_driver(&folder, name, &main));
            // The arithmetic is the same in all of them.
            runs[0].arg(&operands);
            for mut command in runs {
                run(command.stdin(fs::File::open(&pairs).unwrap()));
            }
        });
    }

    /// As [`check`](Self::check), for whole permutations.
    pub fn check_designs(self, project: &str, cases: &[DesignCase]) {
        self.check_design_sources(project, cases, |case| case.files(Language::C));
    }

    pub fn check_design_sources(
        self,
        project: &str,
        cases: &[DesignCase],
        files: impl Fn(&DesignCase) -> Vec<File> + Sync,
    ) {
        assert!(!cases.is_empty());
        let folder = self.prepare(project);
        in_parallel(cases, |case| {
            write_files(&folder, &files(case));
            let pairs = folder.join(format!("{}.pairs", case.name));
            write_if_changed(&pairs, known_states(case));
            for mut command in self.runs(&self.build_driver(&folder, &case.name, STATES)) {
                run(command.stdin(fs::File::open(&pairs).unwrap()));
            }
        });
    }

    /// Of the generated files `name` with their self-test, and a `main` that calls them `sbox`. It
    /// leaves the source's machine code in `name.rank.o`.
    fn build_driver(self, folder: &Path, name: &str, main: &str) -> PathBuf {
        let [main, rank] = [("main", main), ("rank", RANK)].map(|(part, text)| {
            let text = text.replace("sbox", name).replace("SBOX", &name.to_ascii_uppercase());
            write_if_changed(&folder.join(format!("{name}.{part}.c")), text);
            format!("{name}.{part}.c")
        });
        run(self.command_in(folder).args(["-c", &rank]));
        let program = folder.join(format!("{name}.exe"));
        let parts = [main, format!("{name}.test.c"), format!("{name}.rank.o")];
        run(self.command().args(parts).arg("-o").arg(&program).current_dir(folder));
        program
    }

    /// A run on each instruction set, of a program that is built on `rank.c`.
    pub fn runs(self, program: &Path) -> Vec<Command> {
        let ranks = if self.is_native_x86() { &RANKS[..] } else { &RANKS[..1] };
        let held_to = |rank: &u8| {
            let mut command = self.start(program);
            command.env("RANK", rank.to_string());
            command
        };
        ranks.iter().map(held_to).chain(self.emulated(program)).collect()
    }

    /// The runs of a program under Bochs, which takes only static ones for x86-64.
    pub fn emulated(self, program: &Path) -> Vec<Command> {
        if self.is_native_x86() && self.compiler.contains("-static") {
            bochs::commands(program)
        } else {
            Vec::new()
        }
    }

    /// Runs a program in the emulator, or else on a stack of 1 MB.
    pub fn start(self, program: &Path) -> Command {
        let mut command = Command::new(self.runner.unwrap_or("sh"));
        if self.runner.is_none() {
            command.args(["-c", r#"ulimit -s 1024 && exec "$0" "$@""#]);
        }
        command.arg(program);
        command
    }

    /// A folder to [`build`](Self::build) in.
    pub fn prepare(self, project: &str) -> PathBuf {
        let folder = scratch(&format!("c_{project}"));
        if self.is_native_x86() {
            // Parsing this header takes as long as compiling a small S-box.
            write_if_changed(&folder.join("precompiled.h"), "#include <immintrin.h>\n");
            let precompile = ["-c", "precompiled.h", "-o", "precompiled.h.gch"];
            run(self.command().args(precompile).current_dir(&folder));
        }
        folder
    }

    pub fn build(self, folder: &Path, name: &str, sources: &[String]) -> PathBuf {
        let program = folder.join(format!("{name}.exe"));
        run(self.command_in(folder).args(sources).arg("-o").arg(&program));
        program
    }

    /// The compiler in a [prepared](Self::prepare) folder.
    pub fn command_in(self, folder: &Path) -> Command {
        let mut command = self.command();
        if self.is_native_x86() {
            command.args(["-include", "precompiled.h"]);
        }
        command.current_dir(folder);
        command
    }

    fn is_native_x86(self) -> bool {
        cfg!(target_arch = "x86_64")
            && self.runner.is_none()
            && !self.compiler.contains("=portable")
    }
}

/// One S-box on each template of arithmetic.
pub fn kinds() -> Vec<Case> {
    Case::named(
        "m31 babybear full_32_bits one_limb m61 goldilocks full_64_bits bn254 secp256k1 ternary \
         quinary m31_squared table",
    )
}

/// The S-boxes of `.ci/checks/constant-time`, and the [`kinds`] on other fields.
pub fn optimised_kinds() -> Vec<Case> {
    let listed = Case::group("constant-time");
    let order = |case: &Case| case.map.field().base().order().clone();
    let orders = Vec::from_iter(listed.iter().map(order));
    let others = kinds().into_iter().filter(|case| !orders.contains(&order(case)));
    others.chain(listed).collect()
}

/// [`Toolchain::check`] with the system's compiler.
pub fn check(project: &str, cases: &[Case]) {
    Toolchain::DEFAULT.check(project, cases);
}

pub fn write_files(folder: &Path, files: &[File]) {
    files.iter().for_each(|file| write_if_changed(&folder.join(&file.name), &file.text));
}

pub fn in_parallel<T: Sync>(items: &[T], work: impl Fn(&T) + Sync) {
    let queue = Mutex::new(items.iter());
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        let count = thread::available_parallelism().map_or(1, usize::from);
        let spawn = |_| scope.spawn(|| std::iter::from_fn(next).for_each(&work));
        for worker in Vec::from_iter((0..count).map(spawn)) {
            // The scope would put a message of its own in place of the worker's.
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

/// The input of the driver: an encoding that ends in p itself, then the pairs.
fn known_answers(case: &Case) -> Vec<u8> {
    let pairs = case.pairs();
    let p = case.map.field().base().p().to_bytes_le();
    let too_large = [vec![0; pairs[0].input.len() - p.len()], p].concat();
    let pairs = pairs.into_iter().flat_map(|pair| [pair.input, pair.output].concat());
    too_large.into_iter().chain(pairs).collect()
}

/// The input of `states.c`: each state, then its image.
fn known_states(case: &DesignCase) -> Vec<u8> {
    let words = case.pairs().concat().concat();
    let elements = words.chunks(2).map(|pair| Fq2 { a: pair[0].clone(), b: pair[1].clone() });
    elements.flat_map(|element| case.design.sbox.field().to_bytes(&element)).collect()
}
