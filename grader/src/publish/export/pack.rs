//! Text files that belong together, and the ways to put them on disk.

use std::collections::BTreeMap;
use std::fs::{self, Permissions};
use std::io::{self, Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Component, Path};

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;

use super::Binary;
use crate::assignment::{self, Assignment};
use crate::support::error::{Error, Result};
use crate::support::files;

/// Names the kind of export that a folder holds, so that only the same kind may replace it.
const MARKER: &str = ".export";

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

    /// The assignment that these files make up.
    pub fn load(&self) -> Result<Assignment> {
        let folder = tempfile::tempdir().map_err(|cause| Error::cannot("make a folder", cause))?;
        self.write(folder.path())?;
        assignment::load(&folder.path().to_string_lossy())
    }

    /// Writes into a folder that is new, empty, or holds an earlier export of this `kind`.
    pub fn export(&self, kind: &str, folder: &Path) -> Result<()> {
        let marker = format!("format: 1\nexport: {kind}\n");
        let is_ours = fs::read_to_string(folder.join(MARKER)).is_ok_and(|found| found == marker);
        let is_free =
            !folder.exists() || folder.read_dir().is_ok_and(|mut found| found.next().is_none());
        if !is_ours && !is_free {
            return Err(Error::bad_path(
                folder,
                format!("exists, and `export {kind}` did not make it"),
                "give another --out",
            ));
        }
        // A language left over from the last export would stand in for a built-in one.
        for stale in ["languages", "starter", "assignment"].map(|name| folder.join(name)) {
            if stale.is_dir() {
                fs::remove_dir_all(&stale)
                    .map_err(|cause| Error::cannot(format!("remove {}", stale.display()), cause))?;
            }
        }
        files::write(&folder.join(MARKER), marker.as_bytes())?;
        self.write(folder)
    }

    fn write(&self, folder: &Path) -> Result<()> {
        self.files().try_for_each(|(name, text)| {
            check_name(name)?;
            match is_program(text.as_bytes()) {
                true => write_program(&folder.join(name), text.as_bytes()),
                false => files::write(&folder.join(name), text.as_bytes()),
            }
        })
    }

    /// The files and the grader. Nothing is compressed, as the services take bundles of this size.
    pub fn zip(&self, grader: &Binary) -> io::Result<Vec<u8>> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        for (name, bytes) in self.members(grader) {
            zip.start_file(name, stored.unix_permissions(mode(bytes)))?;
            zip.write_all(bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }

    /// The files and the grader, inside `folder`.
    pub fn tar(&self, folder: &str, grader: &Binary) -> io::Result<Vec<u8>> {
        let mut tar = tar::Builder::new(Vec::new());
        for (name, bytes) in self.members(grader) {
            let mut header = tar::Header::new_gnu();
            header.set_size(bytes.len() as u64);
            header.set_mode(mode(bytes));
            // A fixed time keeps the bundle reproducible; `tar` warns of a time of zero.
            header.set_mtime(946_684_800);
            header.set_uid(0);
            header.set_gid(0);
            tar.append_data(&mut header, format!("{folder}/{name}"), bytes)?;
        }
        tar.into_inner()
    }

    fn members<'a>(&'a self, grader: &'a Binary) -> impl Iterator<Item = (&'a str, &'a [u8])> {
        let files = self.files().map(|(name, text)| (name, text.as_bytes()));
        files.chain([("grader", grader.bytes.as_slice())])
    }
}

pub fn write_program(path: &Path, bytes: &[u8]) -> Result<()> {
    files::write(path, bytes)?;
    fs::set_permissions(path, Permissions::from_mode(0o755))
        .map_err(|cause| Error::cannot(format!("make {} executable", path.display()), cause))
}

fn check_name(name: &str) -> Result<()> {
    let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    match Path::new(name).components().all(stays_inside) {
        true => Ok(()),
        false => Err(Error::rejected(format!("pack {name}"), "keep the file inside its folder")),
    }
}

fn is_program(bytes: &[u8]) -> bool {
    bytes.starts_with(b"#!") || bytes.starts_with(b"\x7fELF")
}

fn mode(bytes: &[u8]) -> u32 {
    if is_program(bytes) { 0o755 } else { 0o644 }
}
