//! Holds values in a temporary file until they are needed.

use std::fs::File;
use std::marker::PhantomData;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::support::error::{Error, Result};

/// Many threads may add to it at once.
pub struct Spool {
    file: File,
    length: AtomicU64,
}

/// Where one value stands in a [`Spool`].
pub struct Spooled<T> {
    start: u64,
    length: usize,
    value: PhantomData<T>,
}

impl Spool {
    /// The file has no name, so it never outlasts the process.
    pub fn in_folder(folder: &Path) -> Result<Self> {
        let file = tempfile::tempfile_in(folder)
            .map_err(|cause| Error::cannot(format!("write in {}", folder.display()), cause))?;
        Ok(Self { file, length: AtomicU64::new(0) })
    }

    pub fn add<T: Serialize>(&self, value: &T) -> Result<Spooled<T>> {
        let add = || -> std::io::Result<Spooled<T>> {
            let bytes = serde_json::to_vec(value)?;
            let start = self.length.fetch_add(bytes.len() as u64, Ordering::Relaxed);
            self.file.write_all_at(&bytes, start)?;
            Ok(Spooled { start, length: bytes.len(), value: PhantomData })
        };
        add().map_err(|cause| Error::cannot("write a temporary file", cause))
    }

    pub fn get<T: DeserializeOwned>(&self, spooled: &Spooled<T>) -> Result<T> {
        let get = || -> std::io::Result<T> {
            let mut bytes = vec![0; spooled.length];
            self.file.read_exact_at(&mut bytes, spooled.start)?;
            Ok(serde_json::from_slice(&bytes)?)
        };
        get().map_err(|cause| Error::cannot("read a temporary file", cause))
    }
}
