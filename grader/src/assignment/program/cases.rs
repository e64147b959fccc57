//! Checks the cases of a whole program, and expands a folder or a generator into single runs.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::folder::{self, Test};
use super::spec::{ProgramSpec, Tool};
use crate::assignment::case::{Case, Task};
use crate::support::error::Result;
use crate::support::folder::Folder;
use crate::support::random::Random;
use crate::support::units::Span;
use crate::support::yaml::{Node, Place};
use crate::value::{Draw, Expected, Input, Output, Run, Unit};

/// The keys that only a program's case has, and those that every kind of case has.
const OWN_KEYS: [&str; 6] = ["stdin", "stdout", "exit", "reads", "writes", "files"];
const SHARED_KEYS: [&str; 6] = ["name", "args", "generate", "weight", "time", "hidden"];
const MAX_GENERATED: usize = 10_000;
/// The kernel refuses to start a program with much more.
const MAX_ARGUMENT_BYTES: usize = 100_000;

/// The runs of one entry.
pub enum Runs {
    /// Each with its name in the folder.
    Folder(Vec<(String, Task)>),
    /// `with` are the generator's arguments after the seed and the case's number.
    Generated { generator: Arc<Tool>, count: usize, with: Vec<String> },
}

/// The task of an entry, and its runs if it has several. `folder` holds the entry's file.
pub fn read_case(
    spec: &ProgramSpec,
    place: &Place,
    folder: &Folder,
) -> Result<(Task, Option<Runs>)> {
    only_keys(place, &[&OWN_KEYS[..], &SHARED_KEYS].concat(), "a program's case")?;
    let has = |key: &str| place.key(key).node().is_some();
    let source = ["files", "generate"].into_iter().find(|key| has(key));
    if let Some(source) = source
        && let Some(key) =
            ["stdin", "stdout", "generate"].into_iter().find(|key| *key != source && has(key))
    {
        return Err(place
            .key(key)
            .error(format!("`{key}` cannot stand beside `{source}`; remove one")));
    }
    if !OWN_KEYS.into_iter().chain(["args", "generate"]).any(has) {
        return Err(place.error("a program's case needs `stdin`, `args`, `files` or `generate`"));
    }
    let (reads, writes) = (files(&place.key("reads"))?, files(&place.key("writes"))?);
    let given = |(name, text): (String, Option<String>)| match text {
        Some(text) => Ok((name, text.into())),
        None => Err(place.key("reads").error("give each file its text: {data.txt: \"1 2\\n\"}")),
    };
    let run = Run {
        args: arguments(&place.key("args"))?,
        stdin: text(&place.key("stdin"))?.unwrap_or_default().into(),
        reads: reads.into_iter().map(given).collect::<Result<_>>()?,
        writes: writes.keys().cloned().collect(),
    };
    if !spec.has_reference && writes.values().any(Option::is_none) {
        return Err(place.key("writes").error("give each file its text, or add a `reference`"));
    }
    let exit = exit_status(spec, &place.key("exit"))?;
    let task = |run: Run, stdout: Option<&str>| {
        let files: Vec<Option<&str>> = writes.values().map(Option::as_deref).collect();
        let is_open = stdout.is_none() && exit.is_none() && files.iter().all(Option::is_none);
        if is_open && !spec.has_reference && spec.check.is_none() {
            return None;
        }
        let output = Output { stdout, exit: exit.unwrap_or(0), files };
        let expected =
            (!is_open || !spec.has_reference).then(|| Expected::Returns(output.to_value()));
        Some(Task::Ask { input: Input::Run(run), expected })
    };
    let unanswered = |what: &str, cure: &str| {
        place.error(format!("nothing gives the answer to {what}; add {cure}a `reference` solution"))
    };
    match source {
        None => {
            let task = task(run, text(&place.key("stdout"))?.as_deref());
            Ok((task.ok_or_else(|| unanswered("this case", "`stdout`, or "))?, None))
        }
        Some("files") => {
            let named = |Test { name, stdin, stdout }| match task(
                Run { stdin, ..run.clone() },
                stdout.as_deref(),
            ) {
                Some(task) => Ok((name, task)),
                None => Err(unanswered(&format!("{name}.in"), &format!("{name}.ans, or "))),
            };
            let tests = tests(spec, &place.key("files"), folder)?.into_iter().map(named);
            let runs = Runs::Folder(tests.collect::<Result<_>>()?);
            Ok((Task::Ask { input: Input::Run(run), expected: None }, Some(runs)))
        }
        Some(_) => {
            let task = task(run, None).ok_or_else(|| unanswered("a generated case", ""))?;
            Ok((task, Some(generated(spec, &place.key("generate"), folder)?)))
        }
    }
}

/// Refuses what only a program's case may have, in a case of another kind.
pub fn refuse_keys(place: &Place) -> Result<()> {
    let inner = ["program", "with"].map(|key| (key, place.key("generate").key(key)));
    let mut places = OWN_KEYS.map(|key| (key, place.key(key))).into_iter().chain(inner);
    match places.find(|(_, place)| place.node().is_some()) {
        Some((key, place)) => Err(place.error(format!(
            "`{key}` tests a whole program; write `program: {{}}` in place of `functions`"
        ))),
        None => Ok(()),
    }
}

impl Runs {
    pub fn generator(&self) -> Option<Arc<Tool>> {
        if let Self::Generated { generator, .. } = self {
            Some(Arc::clone(generator))
        } else {
            None
        }
    }

    /// A copy of the entry's `case` for each run. `label` and `seed` fix what is generated.
    pub fn cases(&self, case: &Case, seed: u64, label: &str) -> Vec<Case> {
        match self {
            Self::Folder(tests) => {
                let copy = |(name, task): &(String, Task)| {
                    let name = if case.hidden { &case.name } else { name }.clone();
                    Case { name, task: task.clone(), ..case.clone() }
                };
                tests.iter().map(copy).collect()
            }
            Self::Generated { generator, count, with } => {
                let mut random = Random::new(seed, label);
                let copy = |number: usize| {
                    // It fits an int in every language.
                    let seed = random.within(Span { low: 0, high: 999_999_999 }).unsigned_abs();
                    let (generator, with) = (generator.path.clone(), with.clone());
                    let mut case = case.clone();
                    if let Task::Ask { input, .. } = &mut case.task {
                        let run = input.run().cloned().unwrap_or_default();
                        *input = Input::Draw(Draw { generator, seed, number, with, run });
                    }
                    case
                };
                (1..=*count).map(copy).collect()
            }
        }
    }
}

fn tests(spec: &ProgramSpec, place: &Place, folder: &Folder) -> Result<Vec<Test>> {
    let (Some(Node::Scalar(name)), Some(folder)) = (place.node(), folder.on_disk()) else {
        return Err(place.error("name a folder of .in files; a file to read goes under `reads`"));
    };
    let is_exact = spec.comparison.unit == Unit::Exact;
    folder::read(&folder.join(name), is_exact).map_err(|cause| place.error(cause))
}

fn generated(spec: &ProgramSpec, place: &Place, folder: &Folder) -> Result<Runs> {
    only_keys(place, &["program", "count", "with"], "a program's `generate`")?;
    let name = text(&place.key("program"))?;
    let name = name.ok_or_else(|| place.error("name the `program` that prints each input"))?;
    let count = text(&place.key("count"))?.map_or(Some(1), |count| count.parse().ok());
    let count = count.filter(|count| (1..=MAX_GENERATED).contains(count));
    let cure = || place.key("count").error(format!("write a count from 1 to {MAX_GENERATED}"));
    Ok(Runs::Generated {
        generator: Arc::new(Tool::read(&name, place.key("program"), folder, &spec.folders)?),
        count: count.ok_or_else(cure)?,
        with: arguments(&place.key("with"))?,
    })
}

fn only_keys(place: &Place, known: &[&str], owner: &str) -> Result<()> {
    let Some(Node::Map(entries)) = place.node() else { return Ok(()) };
    let Some((key, _)) = entries.iter().find(|(key, _)| !known.contains(&key.as_str())) else {
        return Ok(());
    };
    Err(place.key(key).error(format!("{owner} has no `{key}`; it takes {}", known.join(", "))))
}

/// A scalar as it was typed.
fn text(place: &Place) -> Result<Option<String>> {
    match place.node() {
        None => Ok(None),
        Some(Node::Scalar(text) | Node::Null(text)) => Ok(Some(text.clone())),
        Some(_) => Err(place.error("write text here, in quotes if it starts with a bracket")),
    }
}

fn arguments(place: &Place) -> Result<Vec<String>> {
    let count = match place.node() {
        None => 0,
        Some(Node::List(items)) => items.len(),
        Some(_) => return Err(place.error("write the arguments as a list, such as [-n, 3]")),
    };
    let args = (0..count).map(|at| Ok(text(&place.index(at))?.unwrap_or_default()));
    let args: Vec<String> = args.collect::<Result<_>>()?;
    let all = args.join("        ");
    if all.contains('\0') || all.len() > MAX_ARGUMENT_BYTES {
        return Err(place.error("arguments hold at most 100 KB, and no zero byte; use `stdin`"));
    }
    Ok(args)
}

/// Names with their texts, or a list of names alone.
fn files(place: &Place) -> Result<BTreeMap<String, Option<String>>> {
    let files: BTreeMap<String, Option<String>> = match place.node() {
        None => BTreeMap::new(),
        Some(Node::List(_)) => arguments(place)?.into_iter().map(|name| (name, None)).collect(),
        Some(Node::Map(entries)) => {
            let file = |(name, _): &(String, Node)| Ok((name.clone(), text(&place.key(name))?));
            entries.iter().map(file).collect::<Result<_>>()?
        }
        Some(_) => return Err(place.error("write each file as {NAME: TEXT}")),
    };
    let is_plain = |step: &str| {
        (1..=200).contains(&step.len())
            && !step.starts_with('.')
            && !step.contains(char::is_control)
    };
    match files.keys().find(|name| !name.split('/').all(is_plain)) {
        Some(name) => Err(place.error(format!(
            "{name:?} is not a plain path inside the program's folder; write one such as data/in.txt"
        ))),
        None => Ok(files),
    }
}

fn exit_status(spec: &ProgramSpec, place: &Place) -> Result<Option<i64>> {
    let Some(written) = text(place)? else { return Ok(None) };
    if spec.comparison.ignores_exit {
        return Err(place.error("`ignore_exit` leaves this without effect; remove one of them"));
    }
    let status = written.parse().ok().filter(|status| matches!(status, 0..=128 | 160..=255));
    let cure = "write an exit status from 0 to 255; those from 129 to 159 stand for signals";
    status.map(Some).ok_or_else(|| place.error(cure))
}
