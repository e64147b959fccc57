//! Notices when a toolchain, or a library that it can load, is installed, changed or removed.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use super::{Toolchain, packages};
use crate::support::digest::{digest, stamp};
use crate::support::error::{Error, Result};

/// The search goes level by level, and an installation always changes a folder near the top.
const MAX_ENTRIES: usize = 10_000;

impl Toolchain {
    /// A digest of the names, sizes and times of its programs and libraries.
    pub fn installed(&self) -> Result<String> {
        let make = || {
            let mut stamps = self.stamps();
            stamps.extend(stamps_below(self.library_folders()?));
            Ok(digest(stamps.iter().map(String::as_str)))
        };
        self.installed.get_or_init(make).clone()
    }

    /// Text that changes when its programs or the system's packages do. It is quick to make.
    pub fn stamps(&self) -> Vec<String> {
        packages::stamps(self.programs.values())
    }

    /// Without `libraries` in the profile, these are the toolchain's own folders. The system's is
    /// too large to search, and its records stand in for it.
    fn library_folders(&self) -> Result<Vec<PathBuf>> {
        let Some(command) = &self.profile.libraries else {
            let is_system = |root: &PathBuf| Path::new("/usr").starts_with(root);
            return Ok(self.roots().into_iter().filter(|root| !is_system(root)).collect());
        };
        let lines = self.lines(command).map_err(|cause| {
            Error::cannot(format!("list the libraries of {}", self.profile.name), cause)
        })?;
        Ok(lines.into_iter().map(PathBuf::from).filter(|path| path.is_absolute()).collect())
    }
}

/// The stamps of these paths and of all that is below them. Links are followed.
fn stamps_below(paths: Vec<PathBuf>) -> Vec<String> {
    let (mut waiting, mut searched) = (VecDeque::from(paths), BTreeSet::new());
    let mut stamps = Vec::new();
    while let Some(path) = waiting.pop_front() {
        stamps.extend(stamp(&path));
        if stamps.len() + waiting.len() < MAX_ENTRIES
            && let Ok(entries) = path.read_dir()
            && path.canonicalize().is_ok_and(|real| searched.insert(real))
        {
            let mut below: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
            below.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
            waiting.extend(below);
        }
    }
    stamps
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn a_change_deep_in_a_library_is_seen_and_a_circle_of_links_ends() {
        let folder = tempfile::tempdir().unwrap();
        let deep = folder.path().join("package/part");
        fs::create_dir_all(&deep).unwrap();
        fs::write(deep.join("code"), "old").unwrap();
        std::os::unix::fs::symlink(folder.path(), deep.join("top")).unwrap();
        let stamps = || super::stamps_below(vec![folder.path().into()]);
        let before = stamps();
        assert_eq!((before.len(), &before), (5, &stamps()));
        fs::write(deep.join("code"), "newer").unwrap();
        assert_ne!(stamps(), before);
    }
}
