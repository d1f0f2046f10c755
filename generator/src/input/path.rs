//! Paths as users give them.

use std::fs;
use std::path::{Component, Path, PathBuf};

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
