//! Hashes that identify contents. They are stored in caches and shards.

use std::os::unix::fs::MetadataExt;
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::support::text;

/// One hash of all the parts, in hexadecimal.
pub fn digest<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    text::hex(&hasher.finalize()[..16])
}

/// Text that changes when the file or folder does, made without reading it. `None` if it is absent.
pub fn stamp(path: &Path) -> Option<String> {
    let about = path.metadata().ok()?;
    Some(format!("{} {} {}.{}", path.display(), about.len(), about.mtime(), about.mtime_nsec()))
}
