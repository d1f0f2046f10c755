//! Compiles generated Rust against the runtime and runs it on known pairs.

use std::process::Command;

use redei_gen::Language;

use crate::{Case, DesignCase, bochs, root, run, scratch, write_if_changed};

const X86: &str = "x86_64-unknown-linux-gnu";

/// How a program is built and run.
#[derive(Clone, Copy)]
pub enum Build {
    /// With the runtime's checks of every bound.
    Debug,
    /// On x86-64 Linux the program is static, and runs under Bochs too. The modules are a library
    /// of their own, which `.ci/checks/constant-time` uses again.
    Release,
    /// For this target. `.ci/checks/rust-cross` gives cargo its compiler, linker and emulator.
    Cross(&'static str),
}

/// The functions of a generated file that a macro of `drivers/main.rs` runs.
#[derive(Clone, Copy)]
pub enum Part {
    /// With the single calls and the encoding.
    Batches,
    Layers,
    SelfTest,
}

impl Part {
    fn macro_name(self) -> &'static str {
        match self {
            Self::Batches => "batches",
            Self::Layers => "layers",
            Self::SelfTest => "self_test",
        }
    }
}

/// Source text that is said to implement a case.
pub struct Module<'a> {
    pub case: &'a Case,
    pub source: String,
    pub parts: &'a [Part],
}

impl<'a> Module<'a> {
    pub fn generated(case: &'a Case, parts: &'a [Part]) -> Self {
        Self { case, source: case.files_with_self_test(Language::Rust).remove(0).text, parts }
    }
}

/// The same for a whole permutation.
pub struct DesignModule {
    pub case: DesignCase,
    pub source: String,
}

impl DesignModule {
    pub fn generated(cases: Vec<DesignCase>) -> Vec<Self> {
        let module =
            |case: DesignCase| Self { source: case.files(Language::Rust).remove(0).text, case };
        cases.into_iter().map(module).collect()
    }
}

/// Checks these parts of every case, on each instruction set of the machine.
pub fn check(project: &str, cases: &[Case], parts: &[Part], build: Build) {
    let modules: Vec<_> = cases.iter().map(|case| Module::generated(case, parts)).collect();
    check_modules(project, &modules, &[], build);
}

pub fn check_modules(project: &str, modules: &[Module], designs: &[DesignModule], build: Build) {
    let count = modules.len() + designs.len();
    assert!(count > 0);
    let folder = scratch(project);
    let mut library = "#![deny(warnings)]\n#![forbid(unsafe_code)]\n".to_owned();
    for DesignModule { case, source } in designs {
        let states =
            case.pairs().into_iter().flatten().map(|state| case.design.show(&state) + "\n");
        write_if_changed(&folder.join(format!("src/{}.rs", case.name)), source);
        write_if_changed(
            &folder.join(format!("src/{}.states", case.name)),
            String::from_iter(states),
        );
        library += &format!("pub mod {};\n", case.name);
    }
    let designs = Vec::from_iter(designs.iter().map(|it| &it.case.name[..])).join(" ");
    let mut main = format!("{}\ncases! {{\n    [{designs}]\n", include_str!("../drivers/main.rs"));
    for Module { case, source, parts } in modules {
        let pairs = case.pairs().into_iter().flat_map(|pair| [pair.input, pair.output].concat());
        write_if_changed(&folder.join(format!("src/{}.rs", case.name)), source);
        write_if_changed(&folder.join(format!("src/{}.pairs", case.name)), Vec::from_iter(pairs));
        let macros: Vec<_> = parts.iter().map(|part| part.macro_name()).collect();
        library += &format!("pub mod {};\n", case.name);
        main += &format!("    {}: {};\n", case.name, macros.join(" "));
    }
    write_if_changed(&folder.join("src/lib.rs"), library);
    write_if_changed(&folder.join("src/main.rs"), main + "}\n");
    for mut command in commands(project, build) {
        assert_eq!(run(&mut command).trim(), count.to_string(), "not every case ran");
    }
}

/// Makes a package of the sources in `scratch(project)`, and gives each command that runs it. They
/// must run in order, since the first one builds it.
pub fn commands(project: &str, build: Build) -> Vec<Command> {
    let folder = scratch(project);
    let library =
        if folder.join("src/lib.rs").exists() { "[lib]\nname = \"sboxes\"\n\n" } else { "" };
    let manifest = format!(
        "[package]\nname = {project:?}\nedition = \"2024\"\n\n[dependencies]\n\
         redei-runtime = {{ path = {:?} }}\n\n{library}\
         [profile.dev]\ndebug = false\nincremental = false\n\n[workspace]\n",
        root().join("runtime")
    );
    write_if_changed(&folder.join("Cargo.toml"), manifest);

    // Debug builds share the runtime. The others are long, and would wait for each other's lock.
    let target = if let Build::Debug = build { scratch("debug") } else { folder.join("target") };
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--target-dir"]).arg(&target).current_dir(&folder);
    let mut emulated = Vec::new();
    match build {
        Build::Debug => {}
        Build::Release if cfg!(all(target_arch = "x86_64", target_os = "linux")) => {
            cargo.args(["--release", "--target", X86]);
            cargo.env("RUSTFLAGS", "-Ctarget-feature=+crt-static");
            emulated = bochs::commands(&target.join(X86).join("release").join(project));
        }
        Build::Release => {
            cargo.arg("--release");
        }
        Build::Cross(triple) => {
            cargo.args(["--target", triple, "--config", "profile.dev.opt-level=1"]);
        }
    }
    [cargo].into_iter().chain(emulated).collect()
}
