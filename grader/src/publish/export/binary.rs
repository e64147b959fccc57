//! The grader's executable, which an export includes so that it can run on a Linux machine.

use std::path::Path;

use crate::support::error::{Error, Result};
use crate::support::text;

const MAX_SIZE: u64 = 1 << 30;
const X86_64: u64 = 62;
/// The kind of segment that names the dynamic loader.
const INTERPRETER: u64 = 3;

pub struct Binary {
    pub bytes: Vec<u8>,
}

impl Binary {
    /// The program at `path`, or else the one that is running.
    pub fn read(path: Option<&Path>) -> Result<Self> {
        let own =
            || std::env::current_exe().map_err(|cause| Error::cannot("find the grader", cause));
        let path = path.map_or_else(own, |path| Ok(path.into()))?;
        let binary = Self { bytes: text::read_bytes(&path, MAX_SIZE)? };
        // 64 bits, least significant byte first.
        if !binary.bytes.starts_with(b"\x7fELF\x02\x01") {
            return Err(Error::bad_path(
                &path,
                "is not a program for 64-bit Linux",
                "run `make binary` on Linux, and pass its dist/grader as --binary",
            ));
        }
        Ok(binary)
    }

    /// The reasons why it might not start on a service's machines.
    pub fn warnings(&self) -> Vec<&'static str> {
        let is_other_architecture = self.number(18, 2) != Some(X86_64);
        let warnings = [
            (
                is_other_architecture,
                "the bundled grader is not for x86-64, which most services run on",
            ),
            (
                self.is_dynamic() == Some(true),
                "the bundled grader needs a C library as new as the one it was built with; \
                 `make binary` builds a static one to pass as --binary",
            ),
        ];
        warnings.into_iter().filter_map(|(holds, warning)| holds.then_some(warning)).collect()
    }

    fn is_dynamic(&self) -> Option<bool> {
        let (table, size, count) = (self.number(32, 8)?, self.number(54, 2)?, self.number(56, 2)?);
        let kind = |at: u64| self.number(table.checked_add(at * size)?, 4);
        Some((0..count).any(|at| kind(at) == Some(INTERPRETER)))
    }

    fn number(&self, offset: u64, length: usize) -> Option<u64> {
        let bytes = self.bytes.get(usize::try_from(offset).ok()?..)?.get(..length)?;
        Some(bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }
}
