//! Paths as users give them.

use std::fs;
use std::path::{Component, Path, PathBuf, is_separator};

/// A path that would make a file or folder that its author cannot have meant.
#[derive(Debug, thiserror::Error)]
pub enum PathError {
    #[error("`{0}` cannot be `-`, as files are not written to standard output; give a path")]
    Dash(&'static str),
    #[error("`{0}` has a `~` that no shell has expanded; write the home folder in full")]
    Tilde(&'static str),
    #[error(
        "`out` is a folder, but {path:?} looks like a file; give {stem:?} as `name` and its \
         folder as `out`, or end the path with `/` to make a folder of that name"
    )]
    FileForFolder { path: PathBuf, stem: String },
    #[cfg(feature = "cli")]
    #[error("`{0}` is a file, but its path ends like a folder's; add the name of the file")]
    FolderForFile(&'static str),
}

/// Extensions of the files that somebody may expect of us.
const SOURCE_EXTENSIONS: [&str; 9] = ["rs", "c", "h", "cc", "cpp", "hpp", "py", "circom", "txt"];

/// Checks the folder given as `out`. One that exists, or ends with a separator, is taken as meant.
pub fn check_folder(path: &Path) -> Result<(), PathError> {
    check_for_shell_words("out", path)?;
    let extension = path.extension().unwrap_or_default();
    let is_source = SOURCE_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known));
    if is_source && !ends_with_separator(path) && !path.is_dir() {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        return Err(PathError::FileForFolder { path: path.to_owned(), stem });
    }
    Ok(())
}

/// Checks the file that `flag` asks for.
#[cfg(feature = "cli")]
pub fn check_file(flag: &'static str, path: &Path) -> Result<(), PathError> {
    check_for_shell_words(flag, path)?;
    if ends_with_separator(path) { Err(PathError::FolderForFile(flag)) } else { Ok(()) }
}

fn check_for_shell_words(setting: &'static str, path: &Path) -> Result<(), PathError> {
    if path.ends_with("-") && !ends_with_separator(path) && !path.is_dir() {
        return Err(PathError::Dash(setting));
    }
    if path.ancestors().any(|folder| folder.ends_with("~") && !folder.is_dir()) {
        return Err(PathError::Tilde(setting));
    }
    Ok(())
}

fn ends_with_separator(path: &Path) -> bool {
    path.to_string_lossy().ends_with(is_separator)
}

/// One spelling for each place: absolute and free of links and `..`, whether or not it exists.
pub fn resolve(path: &Path) -> PathBuf {
    let start = if path.is_absolute() { Ok(PathBuf::new()) } else { fs::canonicalize(".") };
    let mut resolved = start.unwrap_or_default();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = resolved.pop(),
            Component::Normal(name) => {
                resolved.push(name);
                resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
            }
            root => resolved.push(root),
        }
    }
    resolved
}
