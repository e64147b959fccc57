//! Remembers what a program did, by content, so that a regrade runs only what is new.
//!
//! It holds answers, never marks: weights and expected values can change without running any
//! student's code. Errors of the machine never reach it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Answer, Report};
use crate::support::digest::digest;
use crate::support::error::Result;
use crate::support::{files, text};

const FORMAT: &str = "grader cache 1";
const MAX_FILE: u64 = 256 << 20;

/// What is known about one program.
#[derive(Default, Serialize, Deserialize)]
pub struct Memo {
    pub report: Option<Report>,
    /// By the digest of the call and its time limit.
    pub answers: BTreeMap<String, Answer>,
}

/// One program's file: a line with the format and a checksum, then JSON.
pub struct Shelf(PathBuf);

impl Shelf {
    pub fn new(folder: &Path, key: &str) -> Self {
        Self(folder.join(key))
    }

    /// A file that is absent, damaged or from another format is an empty memo.
    pub fn load(&self) -> Memo {
        let read = || {
            let contents = String::from_utf8(text::read_bytes(&self.0, MAX_FILE).ok()?).ok()?;
            let (header, body) = contents.split_once('\n')?;
            (header == self.header(body)).then(|| serde_json::from_str(body).ok())?
        };
        read().unwrap_or_default()
    }

    pub fn store(&self, memo: &Memo) -> Result<()> {
        let body = serde_json::to_string(memo).unwrap_or_default();
        files::write(&self.0, format!("{}\n{body}", self.header(&body)).as_bytes())
    }

    fn header(&self, body: &str) -> String {
        let key = self.0.file_name().unwrap_or_default().to_string_lossy();
        format!("{FORMAT} {}", digest([&key, body]))
    }
}
