//! A folder of data files, on disk or inside the binary.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use crate::support::error::{Error, Result};
use crate::support::text;

pub static ASSIGNMENTS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/testcases");
pub static LANGUAGES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/languages");

const MAX_FILE: u64 = 4 << 20;

#[derive(Clone, Debug)]
pub enum Folder {
    Disk(PathBuf),
    BuiltIn(&'static Dir<'static>),
}

impl Folder {
    pub fn read(&self, name: &str) -> Result<String> {
        match self {
            Self::Disk(path) => Ok(text::decode(&text::read_bytes(&path.join(name), MAX_FILE)?)),
            Self::BuiltIn(dir) => dir
                .get_file(dir.path().join(name))
                .map(|file| text::decode(file.contents()))
                .ok_or_else(|| Error::invalid(format!("{} does not exist", self.origin(name)))),
        }
    }

    /// How messages name the file.
    pub fn origin(&self, name: &str) -> String {
        match self {
            Self::Disk(path) => path.join(name).display().to_string(),
            Self::BuiltIn(dir) => format!("built-in {}", dir.path().join(name).display()),
        }
    }

    pub fn on_disk(&self) -> Option<&Path> {
        match self {
            Self::Disk(path) => Some(path),
            Self::BuiltIn(_) => None,
        }
    }
}

/// The names of the folders in `dir`.
pub fn names(dir: &Dir<'_>) -> Vec<String> {
    dir.dirs().map(|folder| folder.path().display().to_string()).collect()
}
