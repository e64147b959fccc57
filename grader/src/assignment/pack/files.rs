//! A set of text files in memory.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use crate::assignment::{self, Assignment};
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::support::files;

/// Contents by relative path.
#[derive(Default, Serialize, Deserialize)]
pub struct Pack(BTreeMap<String, String>);

impl Pack {
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) {
        self.0.insert(name.into(), text.into());
    }

    /// The same files, inside `folder`.
    pub fn inside(self, folder: &str) -> Self {
        Self(self.0.into_iter().map(|(name, text)| (format!("{folder}/{name}"), text)).collect())
    }

    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    pub fn digest(&self) -> String {
        digest(self.files().flat_map(|(name, text)| [name, text]))
    }

    /// Loads the assignment from these files.
    pub fn load(&self) -> Result<Assignment> {
        let folder = tempfile::tempdir().map_err(|cause| Error::cannot("make a folder", cause))?;
        self.write(folder.path())?;
        assignment::load(&folder.path().to_string_lossy())
    }

    /// Writes the files into `folder`. Scripts are made executable.
    pub fn write(&self, folder: &Path) -> Result<()> {
        self.files().try_for_each(|(name, text)| {
            check_name(name)?;
            match files::is_program(text.as_bytes()) {
                true => files::write_program(&folder.join(name), text.as_bytes()),
                false => files::write(&folder.join(name), text.as_bytes()),
            }
        })
    }
}

fn check_name(name: &str) -> Result<()> {
    let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    match Path::new(name).components().all(stays_inside) {
        true => Ok(()),
        false => Err(Error::rejected(format!("pack {name}"), "keep the file inside its folder")),
    }
}
