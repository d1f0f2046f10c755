//! Builds and loads each contender when a section first asks for it.
//!
//! Cargo gets `--target`, which keeps our flags away from `build.rs`: every variant then shares
//! one build of the generator.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use bench_interface::{Library, Workload};
use serde_json::Value;

use crate::contender::{Case, Contender, Direction, Elements};

const BENCH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const LTO: &str = "-Clto=fat -Cembed-bitcode=yes -Ccodegen-units=1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// Plain `cargo build --release`.
    Default,
    Native,
    Rayon,
}

/// The most that both sides may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ceiling {
    Portable,
    Avx2,
    Best,
}

impl Ceiling {
    fn rust_flags(self) -> String {
        match self {
            Self::Portable => LTO.into(),
            Self::Avx2 => format!("{LTO} -Ctarget-cpu=x86-64-v3 -Ctarget-feature=+adx"),
            Self::Best => format!("{LTO} -Ctarget-cpu=native"),
        }
    }
}

pub struct Builds {
    /// The workloads that `sboxes/build.rs` generates, with commas between.
    selection: String,
    host: String,
    /// For the libraries of this run, beside the harness.
    folder: PathBuf,
    /// Where `sboxes/build.rs` has written.
    generated: Option<PathBuf>,
    loaded: BTreeMap<String, Contender>,
}

impl Builds {
    pub fn new(workloads: &[Workload]) -> Result<Self> {
        let folder = std::env::current_exe()?.with_file_name("contenders");
        fs::create_dir_all(&folder)?;
        Ok(Self {
            selection: workloads.iter().map(|w| w.name).collect::<Vec<_>>().join(","),
            host: output(Command::new("rustc").args(["--print", "host-tuple"]))?.trim().into(),
            folder,
            generated: None,
            loaded: BTreeMap::new(),
        })
    }

    pub fn ours(&mut self, variant: Variant) -> Result<Contender> {
        self.ours_under(Ceiling::Best, variant)
    }

    /// A copy of the build for each ceiling, since a limit holds for a whole library.
    pub fn ours_under(&mut self, ceiling: Ceiling, variant: Variant) -> Result<Contender> {
        let (flags, features) = match variant {
            Variant::Default => (String::new(), ""),
            Variant::Native => (Ceiling::Best.rust_flags(), ""),
            // The inert flag gives this variant files of its own, so it does not evict the default.
            Variant::Rayon => ("-Cmetadata=rayon".into(), "rayon"),
        };
        let copy = self.library(&format!("{variant:?}-{ceiling:?}"), |builds, path| {
            builds.cargo("bench-sboxes", &flags, features, path)
        })?;
        match ceiling {
            Ceiling::Portable => copy.probe("limit_to_portable")?,
            Ceiling::Avx2 => copy.probe("limit_to_avx2")?,
            Ceiling::Best => 0,
        };
        Ok(copy)
    }

    /// The builds of a peer, of which the fastest counts. There is none if FLINT is missing.
    pub fn peers(&mut self, ceiling: Ceiling, library: Library) -> Result<Vec<Contender>> {
        let features: &[&str] = match library {
            Library::Flint => return Ok(self.flint()?.into_iter().collect()),
            Library::Plonky3 => &["plonky3"],
            Library::Arkworks if ceiling != Ceiling::Portable => &["", "asm"],
            Library::Arkworks | Library::Halfwords => &[""],
        };
        let build = |features: &&str| {
            self.library(&format!("peers-{ceiling:?}-{features}"), |builds, path| {
                builds.cargo("bench-peers", &ceiling.rust_flags(), features, path)
            })
        };
        features.iter().map(build).collect()
    }

    fn flint(&mut self) -> Result<Option<Contender>> {
        let header = ["-E", "-xc", "-include", "flint/fq_zech.h", "/dev/null"];
        if !succeeds(Command::new("cc").args(header)) {
            return Ok(None);
        }
        let flags = ["-O3", "c/flint.c", "-lflint", "-lgmp"];
        self.library("flint", |_, path| shared(Command::new("cc").args(flags), path)).map(Some)
    }

    /// Vector code that is constant-time by its construction.
    pub fn control(&mut self) -> Result<Contender> {
        let flags = ["-O3", "-march=native", "c/control.c"];
        self.library("control", |_, path| shared(Command::new("cc").args(flags), path))
    }

    /// `None` if the compiler is not installed.
    pub fn c(
        &mut self,
        compiler: &str,
        Workload { name, .. }: Workload,
    ) -> Result<Option<Contender>> {
        if !succeeds(Command::new(compiler).arg("--version")) {
            return Ok(None);
        }
        let generated = self.generated()?;
        let mut command = Command::new(compiler);
        command.args(["-std=c99", "-O2", "-fno-semantic-interposition", "c/generated.c"]);
        command.arg(generated.join(format!("{name}.c"))).arg("-I").arg(generated);
        command.arg(format!("-DNAME={name}")).arg(format!("-DHEADER=\"{name}.h\""));
        command.arg(format!("-DBYTES={}_BYTES", name.to_uppercase()));
        self.library(&format!("{name}-{compiler}"), |_, path| shared(&mut command, path)).map(Some)
    }

    /// The 4,096 elements of a workload.
    pub fn input(&mut self, workload: Workload) -> Result<Elements> {
        let bytes = fs::read(self.generated()?.join(workload.name).with_extension("input"))?;
        Ok(Elements { width: bytes.len() / bench_interface::BATCH, bytes })
    }

    /// The multiplications in F_q of the planned program.
    pub fn multiplications(&mut self, case: Case) -> Result<f64> {
        let path = self.generated()?.join(case.workload.name).with_extension("counts");
        let counts: [f64; 2] = serde_json::from_slice(&fs::read(path)?)?;
        Ok(counts[usize::from(case.direction == Direction::Inverse)])
    }

    /// A folder beside the libraries.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let folder = self.folder.with_file_name(name);
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    /// The folder of the generated files.
    pub fn generated(&mut self) -> Result<PathBuf> {
        if self.generated.is_none() {
            self.ours(Variant::Default)?;
        }
        self.generated.clone().context("cargo did not say where build.rs wrote")
    }

    fn library(
        &mut self,
        name: &str,
        build: impl FnOnce(&mut Self, &Path) -> Result<()>,
    ) -> Result<Contender> {
        if !self.loaded.contains_key(name) {
            let name_of_file = name.trim_end_matches('-').to_lowercase();
            let path = self.folder.join(format!("{name_of_file}.so"));
            eprintln!("building: {name_of_file}");
            // Unlinked and not overwritten, since another run may have it mapped.
            if path.exists() {
                fs::remove_file(&path)?;
            }
            build(self, &path).with_context(|| format!("cannot build `{name}`"))?;
            self.loaded.insert(name.into(), Contender::load(&path)?);
        }
        Ok(self.loaded[name])
    }

    fn cargo(&mut self, package: &str, flags: &str, features: &str, copy: &Path) -> Result<()> {
        let log = output(
            Command::new("cargo")
                .args(["build", "--quiet", "--release", "--message-format=json-render-diagnostics"])
                .args(["--package", package, "--target", &self.host])
                .args(["--no-default-features", "--features", features])
                .env("RUSTFLAGS", flags)
                .env("BENCH_WORKLOADS", &self.selection),
        )?;
        let mut library = None;
        for line in log.lines() {
            let message: Value = serde_json::from_str(line)?;
            if message["target"]["kind"][0] == "cdylib" {
                library = message["filenames"][0].as_str().map(PathBuf::from);
            }
            let ours = message["package_id"].as_str().is_some_and(|id| id.contains("bench-sboxes"));
            if let Some(folder) = message["out_dir"].as_str().filter(|_| ours) {
                self.generated = Some(folder.into());
            }
        }
        fs::copy(library.context("cargo built no library")?, copy)?;
        Ok(())
    }
}

fn shared(compiler: &mut Command, path: &Path) -> Result<()> {
    output(compiler.args(["-shared", "-fPIC", "-o"]).arg(path)).map(drop)
}

pub fn output(command: &mut Command) -> Result<String> {
    let done = command.current_dir(BENCH).stderr(Stdio::inherit()).output();
    let done = done.with_context(|| format!("cannot run {command:?}"))?;
    ensure!(done.status.success(), "{command:?} failed");
    Ok(String::from_utf8(done.stdout)?)
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|done| done.status.success())
}
