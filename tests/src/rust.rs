//! Compiles generated Rust against the runtime and runs it on known pairs.

use std::path::PathBuf;
use std::process::Command;

use redei_gen::Language;

use crate::{Case, root, run, scratch, write_if_changed};

#[derive(Clone, Copy)]
pub enum Profile {
    /// With the runtime's checks of every bound.
    Debug,
    Release,
}

/// Which functions of a generated file are run, besides the single calls.
#[derive(Clone, Copy)]
pub enum Api {
    Batches,
    WithLayers,
}

/// Checks every function of every case, on each instruction set of this machine.
pub fn check(project: &str, cases: &[Case], profile: Profile) {
    let sources = cases.iter().map(|case| (case, case.files(Language::Rust).remove(0).text));
    // Optimised layers are two more copies of each program, which take long to compile.
    let api = if matches!(profile, Profile::Debug) { Api::WithLayers } else { Api::Batches };
    check_sources(project, sources, profile, api);
}

/// As [`check`] with layers, for another target. `.ci/checks/rust-cross` gives cargo its compiler,
/// linker and emulator.
pub fn check_on(target: &str, cases: &[Case]) {
    let sources = cases.iter().map(|case| (case, case.files(Language::Rust).remove(0).text));
    let project = Project::write(target, sources, Api::WithLayers);
    project.run(&["--target", target, "--config", "profile.dev.opt-level=1"]);
}

/// As [`check`], for source text that is said to implement each case.
pub fn check_sources<'a>(
    project: &str,
    sources: impl Iterator<Item = (&'a Case, String)>,
    profile: Profile,
    api: Api,
) {
    Project::write(project, sources, api).run(match profile {
        Profile::Debug => &[],
        Profile::Release => &["--release"],
    });
}

struct Project {
    folder: PathBuf,
    cases: usize,
}

impl Project {
    fn write<'a>(name: &str, sources: impl Iterator<Item = (&'a Case, String)>, api: Api) -> Self {
        let folder = scratch(name);
        let mut names = Vec::new();
        for (case, source) in sources {
            let pairs =
                case.pairs().into_iter().flat_map(|pair| [pair.input, pair.output].concat());
            write_if_changed(&folder.join(format!("src/{}.rs", case.name)), source);
            write_if_changed(
                &folder.join(format!("src/{}.pairs", case.name)),
                Vec::from_iter(pairs),
            );
            names.push(case.name.as_str());
        }
        let driver = include_str!("../drivers/main.rs");
        let has_layers = matches!(api, Api::WithLayers);
        write_if_changed(
            &folder.join("src/main.rs"),
            format!("{driver}\ncases!(layers if {has_layers}; {});\n", names.join(", ")),
        );
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n[dependencies]\n\
             redei-runtime = {{ path = {:?} }}\n\n[profile.dev]\ndebug = false\n\n[workspace]\n",
            root().join("runtime")
        );
        write_if_changed(&folder.join("Cargo.toml"), manifest);
        Self { folder, cases: names.len() }
    }

    fn run(&self, flags: &[&str]) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline"]).args(flags).current_dir(&self.folder);
        let report = run(cargo.env("CARGO_TARGET_DIR", self.folder.join("target")));
        assert_eq!(report.trim(), self.cases.to_string(), "not every case ran");
    }
}
