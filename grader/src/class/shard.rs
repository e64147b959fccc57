//! A shard is the part of a class that one machine grades. This writes shards, and merges them.
//!
//! Every shard reads the whole class and takes each Nth submission by id. It records what it was
//! given, so that shards of different runs cannot be joined.

use std::collections::BTreeMap;
use std::fmt;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::assignment::Assignment;
use crate::assignment::pack::{self, Pack};
use crate::intake::{Content, Submission};
use crate::results::{Results, Verdict};
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::support::units::Seconds;
use crate::support::{files, text};

const FORMAT: u32 = 1;
const MAX_SHARDS: usize = 100_000;

/// The Kth of N, counted from 1.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Share {
    index: usize,
    count: usize,
}

/// The inputs of the whole run, which must be the same in all its shards.
#[derive(Serialize, Deserialize)]
pub struct Inputs {
    assignment_digest: String,
    starter_digest: String,
    class_digest: String,
    class_size: usize,
    /// The assignment itself, which `merge` needs for similarity and the report.
    assignment: Pack,
}

/// The contents of `shard-K-of-N.json`.
#[derive(Serialize, Deserialize)]
pub struct Shard {
    format: u32,
    shard: Share,
    inputs: Inputs,
    /// The automatic marks of its submissions.
    results: Results,
    #[serde(skip)]
    path: PathBuf,
}

impl Share {
    /// This shard's submissions. Neighbours go to different shards, which spreads out slow ones.
    pub fn take<T>(self, class: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        class.into_iter().skip(self.index - 1).step_by(self.count)
    }

    pub fn path(self, folder: &Path) -> PathBuf {
        folder.join(format!("shard-{}-of-{}.json", self.index, self.count))
    }
}

impl FromStr for Share {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let read = || {
            let (index, count) = text.split_once('/')?;
            let Self { index, count } =
                Self { index: index.parse().ok()?, count: count.parse().ok()? };
            ((1..=count).contains(&index) && count <= MAX_SHARDS).then_some(Self { index, count })
        };
        read().ok_or(format!("write K/N, as in 2/8, with K from 1 to N and N up to {MAX_SHARDS}"))
    }
}

impl TryFrom<String> for Share {
    type Error = String;

    fn try_from(text: String) -> std::result::Result<Self, String> {
        text.parse()
    }
}

impl From<Share> for String {
    fn from(share: Share) -> Self {
        share.to_string()
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl Inputs {
    pub fn of(assignment: &Assignment, class: &[Submission]) -> Result<Self> {
        let of_one = |submission: &Submission| {
            let mut parts = vec![&*submission.id, submission.name.as_deref().unwrap_or_default()];
            match &submission.content {
                Content::Code { files, .. } => {
                    parts.extend(files.all().iter().flat_map(|file| [&*file.name, &*file.text]));
                }
                Content::Nothing(why) => parts.push(why),
                Content::Unreadable(_) => {}
            }
            digest(parts)
        };
        let digests: Vec<String> = class.iter().map(of_one).collect();
        Ok(Self {
            assignment_digest: pack::digest(assignment)?,
            starter_digest: digest(assignment.starter.iter().map(|file| file.text.as_str())),
            class_digest: digest(digests.iter().map(String::as_str)),
            class_size: class.len(),
            assignment: pack::whole(assignment)?,
        })
    }
}

impl Shard {
    pub fn write(shard: Share, inputs: Inputs, results: Results, folder: &Path) -> Result<Self> {
        let shard = Self { format: FORMAT, shard, inputs, results, path: shard.path(folder) };
        files::write_with(&shard.path, |file| Ok(serde_json::to_writer(file, &shard)?))?;
        Ok(shard)
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    fn read(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|cause| Error::unreadable(path, cause))?;
        let refuse = |cause: &dyn fmt::Display| {
            Error::unreadable(path, format!("{cause}; run its `grade --shard` again"))
        };
        let shard: Self = serde_json::from_reader(BufReader::new(file))
            .map_err(|cause| refuse(&format_args!("it is not a whole shard ({cause})")))?;
        if shard.format != FORMAT {
            return Err(refuse(&format_args!("it has format {}, not {FORMAT}", shard.format)));
        }
        let expected = shard.shard.take(0..shard.inputs.class_size).size_hint().0;
        if shard.results.submissions.len() != expected {
            return Err(refuse(&format_args!(
                "it should hold {}",
                text::counted(expected, "submission")
            )));
        }
        Ok(Self { path: path.into(), ..shard })
    }

    /// What all shards of a run have in common.
    fn run_properties(&self) -> BTreeMap<String, String> {
        let (inputs, results) = (&self.inputs, &self.results);
        let size = text::counted(inputs.class_size, "submission");
        let properties = [
            ("number of shards", self.shard.count.to_string()),
            ("grader version", results.grader_version.clone()),
            (
                "assignment",
                format!("{} with digest {}", results.assignment, inputs.assignment_digest),
            ),
            ("starter code", format!("digest {}", inputs.starter_digest)),
            ("seed", results.seed.to_string()),
            ("class", format!("{size} with digest {}", inputs.class_digest)),
            ("sandbox", results.sandbox.clone()),
        ];
        let toolchains = results.toolchains.iter();
        let toolchains = toolchains.map(|(name, used)| (format!("{name} toolchain"), used.clone()));
        properties.into_iter().map(|(name, value)| (name.into(), value)).chain(toolchains).collect()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "shard {} ({})", self.shard, self.path.display())
    }
}

/// Merges shards into the results that a single run would give, and returns their assignment too.
/// Each path is a shard's file, or a folder that holds some.
pub fn merge(paths: &[PathBuf]) -> Result<(Results, Assignment)> {
    let mut shards = Vec::new();
    for path in paths {
        let found = find(path, 1)?;
        if found.is_empty() {
            let cure = "name the folders that `grade --shard` wrote";
            return Err(Error::bad_path(path, "holds no shard", cure));
        }
        shards.extend(found.iter().map(|path| Shard::read(path)).collect::<Result<Vec<_>>>()?);
    }
    shards.sort_by_key(|shard| shard.shard.index);
    let mut problems = mismatches(&shards);
    problems.extend(stricter_limits(&shards));
    if shards.iter().all(|shard| shard.shard.count == shards[0].shard.count) {
        problems.extend(missing_or_repeated(&shards));
    }
    if !problems.is_empty() {
        return Err(Error::MismatchedShards { problems });
    }
    let assignment = shards[0].inputs.assignment.load()?;
    let size = shards[0].inputs.class_size;
    let mut by_shard: Vec<_> = shards
        .iter_mut()
        .map(|shard| std::mem::take(&mut shard.results.submissions).into_iter())
        .collect();
    let submissions = (0..size).filter_map(|at| by_shard[at % shards.len()].next()).collect();
    let toolchains = shards.iter().flat_map(|shard| shard.results.toolchains.clone()).collect();
    Ok((Results { submissions, toolchains, ..shards.swap_remove(0).results }, assignment))
}

/// The shard files at `path` and up to `depth` folders below it. CI systems often put each shard in
/// a folder of its own.
fn find(path: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut found = Vec::new();
    for entry in path.read_dir().map_err(|cause| Error::unreadable(path, cause))?.flatten() {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if !path.is_dir() && name.starts_with("shard-") && name.ends_with(".json") {
            found.push(path);
        } else if path.is_dir() && depth > 0 && !name.starts_with('.') {
            found.extend(find(&path, depth - 1)?);
        }
    }
    found.sort();
    Ok(found)
}

/// Describes each way in which a shard differs from the majority.
fn mismatches(shards: &[Shard]) -> Vec<String> {
    let mut holders: BTreeMap<String, BTreeMap<String, Vec<&Shard>>> = BTreeMap::new();
    for shard in shards {
        for (name, value) in shard.run_properties() {
            holders.entry(name).or_default().entry(value).or_default().push(shard);
        }
    }
    let mut problems = Vec::new();
    for (name, values) in holders {
        let mut values = Vec::from_iter(values);
        values.sort_by_key(|(_, shards)| (std::cmp::Reverse(shards.len()), shards[0].shard.index));
        let (usual, first) = (&values[0].0, values[0].1[0]);
        for (value, differing) in &values[1..] {
            let line =
                |shard| format!("{shard} differs in its {name}: {value}, but {first} has {usual}");
            problems.extend(differing.iter().map(line));
        }
    }
    problems
}

/// Describes each shard in which a case ran out of time, though another shard allowed it more.
fn stricter_limits(shards: &[Shard]) -> Vec<String> {
    type Place<'s> = (&'s Option<String>, &'s str, usize);
    fn limits(shard: &Shard) -> impl Iterator<Item = (Place<'_>, Duration, Verdict)> {
        let students = shard.results.submissions.iter();
        let groups = students.flat_map(|one| one.groups.iter().map(|group| (&one.language, group)));
        groups.flat_map(|(language, group)| {
            group.cases.iter().enumerate().filter_map(move |(at, case)| {
                let limit: Seconds = case.time_limit.as_ref()?.parse().ok()?;
                Some(((language, group.name.as_str(), at), limit.0, case.verdict))
            })
        })
    }
    let mut longest: BTreeMap<Place<'_>, Duration> = BTreeMap::new();
    for (place, limit, _) in shards.iter().flat_map(limits) {
        let known = longest.entry(place).or_default();
        *known = limit.max(*known);
    }
    let is_stricter = |shard: &&Shard| {
        limits(shard).any(|(place, limit, verdict)| {
            matches!(verdict, Verdict::Timeout | Verdict::Skipped) && limit < longest[&place]
        })
    };
    let problem = |shard| {
        format!(
            "in {shard} a case timed out under a shorter limit than another shard measured; run it again with that shard's --out"
        )
    };
    shards.iter().filter(is_stricter).map(problem).collect()
}

/// Describes the missing and the repeated shards. `shards` must be sorted, and agree on how many
/// there are.
fn missing_or_repeated(shards: &[Shard]) -> Vec<String> {
    let repeats = shards.windows(2).filter(|pair| pair[0].shard == pair[1].shard);
    let mut problems: Vec<String> = repeats
        .map(|pair| format!("{} is repeated in {}", pair[0], pair[1].path.display()))
        .collect();
    let count = shards[0].shard.count;
    let is_absent =
        |index: &usize| shards.binary_search_by_key(index, |shard| shard.shard.index).is_err();
    problems.extend(
        (1..=count).filter(is_absent).map(|index| format!("shard {index}/{count} is missing")),
    );
    problems
}
