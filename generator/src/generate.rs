//! From checked requests to the files that they ask for.

use crate::compile::compile;
use crate::input::error::Error;
use crate::input::request::Job;
#[cfg(feature = "cli")]
use crate::input::{manifest::Manifest, path::resolve};
use crate::math::weakness::weaknesses;
use crate::write::OutputFile;

/// Files that are not written yet, and what the user should know about them.
#[derive(Clone, Debug, Default)]
pub struct Generated {
    pub files: Vec<OutputFile>,
    pub warnings: Vec<String>,
    /// Programs that were only sampled, and a text that may be misread. No option silences these.
    pub doubts: Vec<String>,
}

impl Job {
    pub fn generate(&self) -> Result<Generated, Error> {
        let compiled = compile(&self.map, &self.options).map_err(Error::new)?;
        let doubts = compiled.doubts.iter().map(String::as_str).chain(self.remark);
        let doubts = doubts.map(|doubt| format!("{}: {doubt}", self.options.name));
        let files = compiled.files.into_iter();
        let files =
            files.map(|file| OutputFile { path: self.out.join(file.name), text: file.text });
        let found = if self.no_warnings { Vec::new() } else { weaknesses(&self.map) };
        let warnings = found.iter().map(|weakness| format!("{}: {weakness}", self.options.name));
        Ok(Generated {
            files: files.collect(),
            warnings: warnings.collect(),
            doubts: doubts.collect(),
        })
    }
}

#[cfg(feature = "cli")]
impl Manifest {
    pub fn generate(&self) -> Result<Generated, Error> {
        let (mut all, mut taken) = (Generated::default(), std::collections::BTreeMap::new());
        for (index, job) in self.jobs()?.iter().enumerate() {
            let generated = job.generate().map_err(|error| self.blame_job(index, error))?;
            // Two languages of one name may still share a file, such as the known answers.
            for file in generated.files {
                let claim = resolve(&file.path).into_os_string().to_ascii_lowercase();
                if let Some(earlier) = taken.insert(claim, index) {
                    return Err(self.same_file(index, earlier, file.path));
                }
                all.files.push(file);
            }
            all.warnings.extend(generated.warnings);
            all.doubts.extend(generated.doubts);
        }
        Ok(all)
    }
}
