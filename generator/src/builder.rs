//! The way in from a build script. This is the one place where the library prints, because
//! standard output is how a build script talks to Cargo.

use std::env;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::generate::Generated;
use crate::input::params::parameter_setters;
use crate::input::request::Request;
use crate::write::{self, Overwrite};

/// Generates an S-box from `build.rs`.
///
/// ```no_run
/// fn main() -> Result<(), redei_gen::Error> {
///     redei_gen::Builder::new("sbox").q("2^31-1").n(5).m(4).l(1).generate()?;
///     Ok(())
/// }
/// ```
///
/// The crate then depends on `redei-runtime` and includes the result:
///
/// ```text
/// mod sbox {
///     include!(concat!(env!("OUT_DIR"), "/sbox.rs"));
/// }
/// ```
///
/// There is a method for each flag of `redei gen`. It takes the flag's text, or the integer or
/// enum that prints as it. Nothing is read until [`generate`](Self::generate).
///
/// ```
/// use redei_gen::{Builder, Form};
///
/// # let folder = tempfile::tempdir().unwrap();
/// let builder = Builder::new("mix").q("babybear").n(11).m("q-3").l(2);
/// builder.lang("rust,c").form(Form::Factored).out(&folder).generate()?;
/// assert!(folder.path().join("mix.h").exists());
/// # Ok::<(), redei_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is written until `generate` is called"]
pub struct Builder {
    request: Request,
    out: Option<PathBuf>,
    force: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("OUT_DIR is not set; call this from build.rs, or give a folder with `out`")]
struct NoFolder;

impl Builder {
    /// An S-box whose files and C symbols start with `name`. q and n must be set.
    pub fn new(name: impl Display) -> Self {
        let request = Request { name: Some(name.to_string()), ..Request::default() };
        Self { request, out: None, force: false }
    }

    parameter_setters!(request.params);

    /// `"rust"`, the default, `"c"` or `"rust,c"`; or a [`Language`](crate::Language).
    pub fn lang(mut self, languages: impl Display) -> Self {
        self.request.lang = Some(languages.to_string());
        self
    }

    /// A [`Form`](crate::Form) or its name. The default is `"auto"`.
    pub fn form(mut self, form: impl Display) -> Self {
        self.request.form = Some(form.to_string());
        self
    }

    /// A [`Library`](crate::Library) or its name: generates Rust over its fields, with no need of
    /// `redei-runtime`.
    pub fn library(mut self, library: impl Display) -> Self {
        self.request.library = Some(library.to_string());
        self
    }

    /// The path by which generated Rust reaches `redei-runtime`, such as `"crate::runtime"`.
    pub fn runtime_path(mut self, path: impl Display) -> Self {
        self.request.runtime_path = Some(path.to_string());
        self
    }

    /// Whether to add known answers and a self-test. The default is no.
    pub fn self_test(mut self, wanted: bool) -> Self {
        self.request.self_test = wanted;
        self
    }

    /// Whether Cargo warns of parameters that are weak by structure. The default is yes.
    pub fn warnings(mut self, wanted: bool) -> Self {
        self.request.no_warnings = !wanted;
        self
    }

    /// The folder to write to. The default is `$OUT_DIR`.
    pub fn out(mut self, folder: impl AsRef<Path>) -> Self {
        self.out = Some(folder.as_ref().to_owned());
        self
    }

    /// Whether to replace files that redei did not generate. The default is no.
    pub fn force(mut self, force: bool) -> Self {
        self.force = force;
        self
    }

    /// Verifies the S-box, writes the files that have changed, and tells Cargo when to run the
    /// build script again.
    ///
    /// # Errors
    /// If a setting is bad, P does not permute, or the files cannot be written. Old files then stay
    /// as they were.
    pub fn generate(&self) -> Result<(), Error> {
        let cargo_folder = env::var_os("OUT_DIR").map(PathBuf::from);
        let mut job = self.request.check()?;
        job.out = self.out.clone().or(cargo_folder.clone()).ok_or(Error::new(NoFolder))?;
        let generated = job.generate()?;
        write::write(&generated.files, Overwrite::forced(self.force)).map_err(Error::new)?;
        if let Some(cargo_folder) = cargo_folder {
            // If nobody listens, the files are good all the same.
            let _ = tell_cargo(&generated, &cargo_folder);
        }
        Ok(())
    }
}

fn tell_cargo(generated: &Generated, cargo_folder: &Path) -> io::Result<()> {
    let mut cargo = io::stdout().lock();
    // Cargo reruns a changed script wherever it lies. Naming a file only stops it from rerunning
    // after every other edit; but a file that is missing would make it rerun always.
    let script = if Path::new("build.rs").exists() { "build.rs" } else { "Cargo.toml" };
    writeln!(cargo, "cargo::rerun-if-changed={script}")?;
    // Files outside Cargo's own folder are made again when somebody edits or removes them.
    let exposed = generated.files.iter().filter(|file| !file.path.starts_with(cargo_folder));
    for path in exposed.filter_map(|file| file.path.to_str()).filter(|path| !path.contains('\n')) {
        writeln!(cargo, "cargo::rerun-if-changed={path}")?;
    }
    let mut warnings = generated.doubts.iter().chain(&generated.warnings);
    warnings.try_for_each(|warning| writeln!(cargo, "cargo::warning={warning}"))
}
