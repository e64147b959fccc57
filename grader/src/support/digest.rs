//! Hashes that identify contents. They are stored in caches and shards.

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
