//! The folders of one write: made where they are missing, and locked against other writers, so
//! that two runs with different parameters cannot leave one's header beside the other's source.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use super::{OutputError, failed};
use crate::input::path::resolve;

/// Releases the locks when dropped, and removes the folders that it made unless they are kept.
#[derive(Default)]
pub(super) struct Folders {
    made: Vec<PathBuf>,
    locks: Vec<fs::File>,
}

impl Folders {
    pub fn claim<'a>(paths: impl Iterator<Item = &'a Path>) -> Result<Self, OutputError> {
        let mut folders = Self::default();
        // Every writer locks in the same order, so none can wait for another in a circle.
        let mut in_order = BTreeSet::new();
        for path in paths {
            let is_missing = |folder: &&Path| *folder != Path::new("") && !folder.exists();
            folders.made.extend(path.ancestors().take_while(is_missing).map(resolve));
            fs::create_dir_all(path).map_err(failed("make the folder", path))?;
            in_order.insert(resolve(path));
        }
        // Where folders cannot be locked (Windows, some network drives), renaming alone still
        // keeps each file whole.
        let opened = in_order.iter().filter_map(|path| fs::File::open(path).ok());
        folders.locks = opened.filter(|folder| folder.lock().is_ok()).collect();
        Ok(folders)
    }

    pub fn keep(mut self) {
        self.made.clear();
    }
}

impl Drop for Folders {
    fn drop(&mut self) {
        self.made.sort();
        for folder in self.made.iter().rev() {
            // Fails, as it should, if somebody has put a file there since.
            let _ = fs::remove_dir(folder);
        }
    }
}
