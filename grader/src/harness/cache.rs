//! Remembers what a program did, by content, so that a regrade runs only what is new.
//!
//! It holds answers, never marks: weights and expected values can change without running any
//! student's code. Errors of the machine never reach it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::executor::Executor;
use crate::source::Files;
use crate::support::digest::digest;
use crate::support::error::Result;
use crate::support::{files, text};
use crate::value::Value;

const FORMAT: &str = "grader cache 2";
const MAX_FILE: u64 = 256 << 20;
/// What one run may add for one program, so that huge answers cannot fill the grader's memory.
const MAX_ADDED: usize = 2 << 20;

/// What is known about one program. `B` is the harness's own record of the build.
pub struct Cache<B> {
    /// A line with the format and a checksum, then JSON. Absent when nothing is kept between runs.
    file: Option<PathBuf>,
    contents: Contents<B>,
    /// The size of what this run has added.
    added: usize,
}

#[derive(Serialize, Deserialize)]
struct Contents<B> {
    build: B,
    /// By the digest of the request and its time limit.
    answers: BTreeMap<String, Answer>,
}

impl<B: Serialize + DeserializeOwned> Cache<B> {
    /// Opens the cache of these files, and calls `build` only if there is none yet. `settings`
    /// must hold all else that an answer depends on, beyond what the executor knows.
    pub fn open(
        executor: &Executor<'_>,
        files: &Files,
        settings: &str,
        build: impl FnOnce() -> Result<B>,
    ) -> Result<Self> {
        let file = executor.cache.map(|folder| folder.join(key(executor, files, settings)));
        let (contents, added) = match file.as_deref().and_then(read) {
            Some(contents) => (contents, 0),
            None => (Contents { build: build()?, answers: BTreeMap::new() }, 1),
        };
        Ok(Self { file, contents, added })
    }

    pub fn build(&self) -> &B {
        &self.contents.build
    }

    /// The remembered answer to the request, or else what `ask` gives, which is then remembered.
    pub fn answer(
        &mut self,
        request: &[&str],
        ask: impl FnOnce(&B) -> Result<Answer>,
    ) -> Result<Answer> {
        let key = digest(request.iter().copied());
        if let Some(known) = self.contents.answers.get(&key) {
            return Ok(known.clone());
        }
        let answer = ask(&self.contents.build)?;
        let size = 1 + answer.returned().map_or(0, Value::size);
        if self.added + size <= MAX_ADDED {
            self.added += size;
            self.contents.answers.insert(key, answer.clone());
        }
        Ok(answer)
    }

    pub fn save(&self) -> Result<()> {
        let Some(file) = self.file.as_deref().filter(|_| self.added > 0) else { return Ok(()) };
        let body = serde_json::to_string(&self.contents).unwrap_or_default();
        files::write(file, format!("{}\n{body}", header(file, &body)).as_bytes())
    }
}

fn key(executor: &Executor<'_>, files: &Files, settings: &str) -> String {
    let Executor { language, toolchain, sandbox, limits, .. } = executor;
    let settings = format!(
        "{} {} {} {} {limits:?} {settings}",
        env!("CARGO_PKG_VERSION"),
        toolchain.profile.name,
        toolchain.version,
        sandbox.kind(),
    );
    let files = files.all().iter().flat_map(|file| [&file.name, &file.text]);
    digest(language.texts.values().chain(files).chain([&settings]).map(String::as_str))
}

/// A file that is absent, damaged or of another format gives `None`.
fn read<B: DeserializeOwned>(file: &Path) -> Option<Contents<B>> {
    let contents = String::from_utf8(text::read_bytes(file, MAX_FILE).ok()?).ok()?;
    let (first, body) = contents.split_once('\n')?;
    (first == header(file, body)).then(|| serde_json::from_str(body).ok())?
}

fn header(file: &Path, body: &str) -> String {
    let key = file.file_name().unwrap_or_default().to_string_lossy();
    format!("{FORMAT} {}", digest([&key, body]))
}
