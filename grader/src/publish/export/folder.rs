//! Writes an export into a folder, without overwriting anything that the user made.

use std::fs;
use std::path::Path;

use crate::assignment::pack::Pack;
use crate::support::error::{Error, Result};
use crate::support::files;

/// The file that records which kind of export a folder holds. Only the same kind may replace it.
const MARKER: &str = ".export";

/// Writes into a folder that is new, empty, or holds an earlier export of this `kind`.
pub fn write(pack: &Pack, kind: &str, folder: &Path) -> Result<()> {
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
    // A profile left over from the last export would override the built-in one.
    for stale in ["languages", "starter", "assignment"].map(|name| folder.join(name)) {
        if stale.is_dir() {
            fs::remove_dir_all(&stale)
                .map_err(|cause| Error::cannot(format!("remove {}", stale.display()), cause))?;
        }
    }
    files::write(&folder.join(MARKER), marker.as_bytes())?;
    pack.write(folder)
}
