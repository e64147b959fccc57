//! Writes files so that a failure or an interrupt never leaves half of one.

use std::fs::{self, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::support::error::{Error, Result};

/// Replaces the file at `path`, making its folder if need be.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |file| file.write_all(bytes))
}

/// Like [`write`], for contents that are too large to hold twice.
pub fn write_with(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let written = sandbox::uninterrupted(|| -> io::Result<()> {
        fs::create_dir_all(folder)?;
        let mut temporary = tempfile::Builder::new()
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(folder)?;
        let mut buffered = BufWriter::new(temporary.as_file_mut());
        contents(&mut buffered)?;
        buffered.flush()?;
        drop(buffered);
        temporary.persist(path)?;
        Ok(())
    });
    written.map_err(|cause| Error::cannot(format!("write {}", path.display()), cause))
}

/// Like [`write`], and makes the file executable.
pub fn write_program(path: &Path, bytes: &[u8]) -> Result<()> {
    write(path, bytes)?;
    fs::set_permissions(path, Permissions::from_mode(0o755))
        .map_err(|cause| Error::cannot(format!("make {} executable", path.display()), cause))
}

/// Whether the bytes are a script or a Linux executable.
pub fn is_program(bytes: &[u8]) -> bool {
    bytes.starts_with(b"#!") || bytes.starts_with(b"\x7fELF")
}
