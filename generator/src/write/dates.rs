//! Dates the files that a build script writes into its own package, so that Cargo does not take
//! them for an edit and run the script again.
//!
//! If a script names no files, Cargo notes the package's newest file before the run, and runs it
//! again when that or its date is another. If the script names some, Cargo runs it again when one
//! is newer than the start of the run. A date just before the newest source passes both tests, and
//! is still later than whatever `make` built from the sources before that edit.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::OutputFile;
use crate::input::path::resolve;

/// The dates in a package before a write.
pub struct Dates {
    /// Of each file to be written, and of the folders above it; `None` where it is missing.
    before: BTreeMap<PathBuf, Option<SystemTime>>,
    newest_source: Option<SystemTime>,
}

impl Dates {
    /// Files outside `package`, and those in Cargo's own `out_dir`, are left alone.
    pub fn note(files: &[OutputFile], package: &Path, out_dir: &Path) -> Self {
        let (package, out_dir) = (resolve(package), resolve(out_dir));
        let mut before = BTreeMap::new();
        for file in files.iter().map(|file| resolve(&file.path)) {
            if !file.starts_with(&out_dir) {
                let inside = file.ancestors().take_while(|path| path.starts_with(&package));
                before.extend(inside.map(|path| (path.to_owned(), date_of(path))));
            }
        }
        let newest_source = if before.is_empty() { None } else { newest_in(&package, &out_dir) };
        Self { before, newest_source }
    }

    /// Backdates what has changed since. A failure costs one needless run, so it is not reported.
    pub fn backdate(self) {
        let just_before = |date: SystemTime| date.checked_sub(Duration::from_micros(1));
        let Some(date) = self.newest_source.and_then(just_before) else { return };
        for (path, old) in self.before {
            let is_read_by_cargo = path.is_dir() || path.extension().is_some_and(|it| it == "rs");
            let date = match old {
                Some(old) if old >= date && is_read_by_cargo => old,
                // No source has changed since, and `make` sees only a date that has risen.
                Some(old) if old >= date => continue,
                _ => date,
            };
            if date_of(&path).is_some_and(|now| Some(now) != old && now > date) {
                let opened = fs::File::options().write(true).open(&path);
                let _ = opened.or_else(|_| fs::File::open(&path)).map(|it| it.set_modified(date));
            }
        }
    }
}

fn date_of(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

/// Like Cargo, passes over build folders and other packages. Hidden files and the lock file count
/// for Cargo only at times, and too early a date is the safer error.
fn newest_in(folder: &Path, out_dir: &Path) -> Option<SystemTime> {
    let is_source_folder = |path: &Path| {
        !out_dir.starts_with(path)
            && !["Cargo.toml", "CACHEDIR.TAG"].iter().any(|mark| path.join(mark).exists())
    };
    let date = |entry: fs::DirEntry| match (entry.file_name(), entry.path()) {
        (name, _) if name == "Cargo.lock" || name.as_encoded_bytes().starts_with(b".") => None,
        (_, path) if !path.is_dir() => date_of(&path),
        (_, path) if !path.is_symlink() && is_source_folder(&path) => newest_in(&path, out_dir),
        _ => None,
    };
    fs::read_dir(folder).ok()?.flatten().filter_map(date).max()
}
