//! Builds the part of a driver that every submission shares, once for each toolchain.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use sandbox::{Ending, Job, Limits, Sandbox, Scratch, TimeLimit};

use crate::language::{Driver, Language, Toolchain};
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::support::text::printable_bytes;
use crate::support::user_cache;

/// The name under which a driver finds its common part.
pub const LINK: &str = ".common";

/// No student's code is in this build, so the assignment's limits do not apply to it.
const TIME: TimeLimit = TimeLimit::of(Duration::from_secs(120));
const LIMITS: Limits = Limits {
    memory: 2 << 30,
    output: 1 << 20,
    reply: 0,
    file_size: 256 << 20,
    scratch: 512 << 20,
    processes: 32,
};

/// The common parts that a run has needed so far.
#[derive(Default)]
pub struct CommonParts(Mutex<BTreeMap<Key, Arc<OnceLock<Result<Part>>>>>);

/// The language, the toolchain and `max_parts`.
type Key = (String, String, usize);

struct Part {
    folder: PathBuf,
    /// Holds the files until the run ends, if the user's cache cannot.
    _temporary: Option<Scratch>,
}

impl CommonParts {
    /// The folder that holds the part.
    pub(super) fn folder(
        &self,
        language: &Language,
        toolchain: &Toolchain,
        sandbox: &Sandbox,
        max_parts: usize,
    ) -> Result<PathBuf> {
        let key = (language.name.clone(), toolchain.profile.name.clone(), max_parts);
        let slot = Arc::clone(
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default(),
        );
        let part = slot.get_or_init(|| find_or_build(language, toolchain, sandbox, max_parts));
        part.as_ref().map(|part| part.folder.clone()).map_err(Error::clone)
    }
}

fn find_or_build(
    language: &Language,
    toolchain: &Toolchain,
    sandbox: &Sandbox,
    max_parts: usize,
) -> Result<Part> {
    let profile = toolchain.profile.common.as_ref();
    let source = profile.map(|common| language.common_part(common, max_parts));
    let source = source.transpose()?.unwrap_or_default();
    let settings = format!("{} {:?} {:?}", toolchain.version, toolchain.stamps(), source.build);
    let texts = source.files.iter().flat_map(|(name, text)| [name.as_str(), text]);
    let key = digest(texts.chain([settings.as_str()]));
    if let Some(folder) = user_cache::find(&key) {
        return Ok(Part { folder, _temporary: None });
    }
    let files = build(toolchain, sandbox, &source)?;
    if let Some(folder) = user_cache::add(&key, &files) {
        return Ok(Part { folder, _temporary: None });
    }
    let temporary = Scratch::new()?;
    files.iter().try_for_each(|(name, bytes)| temporary.write(name, bytes))?;
    let folder = temporary.make_readable().map(Path::to_path_buf)?;
    Ok(Part { folder, _temporary: Some(temporary) })
}

fn build(
    toolchain: &Toolchain,
    sandbox: &Sandbox,
    source: &Driver,
) -> Result<Vec<(String, Vec<u8>)>> {
    let scratch = Scratch::new()?;
    source.files.iter().try_for_each(|(name, text)| scratch.write(name, text.as_bytes()))?;
    for step in &source.build {
        let job = Job {
            command: toolchain.resolve(step),
            env: toolchain.environment(),
            toolchain: toolchain.roots(),
            private: Vec::new(),
            limits: LIMITS,
        };
        let step = sandbox.run(&scratch, &job, TIME)?;
        if step.ending != Ending::Exited(0) {
            let toolchain = &toolchain.profile.name;
            return Err(Error::cannot(
                format!("build even an empty file with {toolchain} (try `grader doctor`)"),
                format!("the driver's common part fails: {}", printable_bytes(&step.output).trim()),
            ));
        }
    }
    Ok(scratch.files()?)
}
