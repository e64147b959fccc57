//! Remembers what a program did, by content, so that a regrade runs only what is new.
//!
//! It holds answers, never marks: weights and expected values can change without running any
//! student's code. Errors of the machine never reach it. An answer that may depend on earlier
//! calls must come through [`History`](super::history::History).

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::executor::Executor;
use crate::source::Files;
use crate::support::digest::{digest, stamp};
use crate::support::error::Result;
use crate::support::{files, text};

const FORMAT: &str = "grader cache 3";
const MAX_FILE: u64 = 256 << 20;
/// What one run may add for one program, so that huge answers cannot fill the grader's memory.
const MAX_ADDED: usize = 4 << 20;
/// Answers that a run did not use are kept up to this size, in case an edit is undone.
const MAX_UNUSED: usize = 1 << 18;

/// Tells one build of the grader from another, as the version alone does not.
static GRADER: LazyLock<String> = LazyLock::new(|| {
    let program = std::env::current_exe().ok().and_then(|path| stamp(&path));
    // A grader that cannot find its own file shares no answers with another run.
    let program = program.unwrap_or_else(|| format!("{:?}", std::time::SystemTime::now()));
    format!("{} {program}", env!("CARGO_PKG_VERSION"))
});

/// What is known about one program. `B` is the harness's own record of the build.
pub struct Cache<B> {
    /// Absent when nothing is kept between runs.
    file: Option<File>,
    contents: Contents<B>,
    /// The keys of the answers that this run has asked for.
    used: BTreeSet<String>,
    /// The size of what this run has added.
    added: usize,
}

/// A line with the format and a checksum, then JSON.
struct File {
    path: PathBuf,
    /// What the machine has installed. It is in the checksum and not in the name, so that a file
    /// which is out of date gets replaced.
    installed: String,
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
        let file = |folder: &Path| -> Result<File> {
            let installed = format!("{} {}", *GRADER, executor.toolchain.installed()?);
            Ok(File { path: folder.join(key(executor, files, settings)), installed })
        };
        let file = executor.cache.map(file).transpose()?;
        let (contents, added) = match file.as_ref().and_then(File::read) {
            Some(contents) => (contents, 0),
            None => (Contents { build: build()?, answers: BTreeMap::new() }, 1),
        };
        Ok(Self { file, contents, used: BTreeSet::new(), added })
    }

    pub fn build(&self) -> &B {
        &self.contents.build
    }

    /// Text that changes when the program or what it runs on does. `None` if nothing is kept.
    pub fn key(&self) -> Option<String> {
        self.file.as_ref().map(|file| file.header(""))
    }

    /// The remembered answer to the request, or else what `ask` gives, which is then remembered.
    pub fn answer(
        &mut self,
        request: &[&str],
        ask: impl FnOnce(&B) -> Result<Answer>,
    ) -> Result<Answer> {
        let key = digest(request.iter().copied());
        self.used.insert(key.clone());
        if let Some(known) = self.contents.answers.get(&key) {
            return Ok(known.clone());
        }
        let answer = ask(&self.contents.build)?;
        let size = answer.size();
        if self.added + size <= MAX_ADDED {
            self.added += size;
            self.contents.answers.insert(key, answer.clone());
        }
        Ok(answer)
    }

    pub fn save(mut self) -> Result<()> {
        let Some(file) = self.file.filter(|_| self.added > 0) else { return Ok(()) };
        let answers = &mut self.contents.answers;
        let unused = answers.iter().filter(|(key, _)| !self.used.contains(*key));
        if unused.map(|(key, answer)| key.len() + answer.size()).sum::<usize>() > MAX_UNUSED {
            answers.retain(|key, _| self.used.contains(key));
        }
        let body = serde_json::to_string(&self.contents).unwrap_or_default();
        files::write(&file.path, format!("{}\n{body}", file.header(&body)).as_bytes())
    }
}

fn key(executor: &Executor<'_>, files: &Files, settings: &str) -> String {
    let Executor { language, toolchain, sandbox, limits, .. } = executor;
    let settings = format!(
        "{} {} {} {limits:?} {:?} {:?} {settings}",
        toolchain.profile.name,
        toolchain.version,
        sandbox.kind(),
        language.flags,
        language.libraries,
    );
    let settings = format!("{settings} {:?}", files.layout());
    let files = files.all().iter().flat_map(|file| [&file.name, &file.text]);
    digest(language.texts.values().chain(files).chain([&settings]).map(String::as_str))
}

impl File {
    /// A file that is absent, damaged, out of date or of another format gives `None`.
    fn read<B: DeserializeOwned>(&self) -> Option<Contents<B>> {
        let contents = String::from_utf8(text::read_bytes(&self.path, MAX_FILE).ok()?).ok()?;
        let (first, body) = contents.split_once('\n')?;
        (first == self.header(body)).then(|| serde_json::from_str(body).ok())?
    }

    fn header(&self, body: &str) -> String {
        let key = self.path.file_name().unwrap_or_default().to_string_lossy();
        format!("{FORMAT} {}", digest([&key, self.installed.as_str(), body]))
    }
}

/// What `find` gave for these files and `settings` in an earlier run, or else what it gives now.
pub fn remember<T: Clone + Serialize + DeserializeOwned>(
    executor: &Executor<'_>,
    files: &Files,
    settings: &str,
    find: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let cache = Cache::open(executor, files, settings, find)?;
    let found = cache.build().clone();
    cache.save().map(|()| found)
}
