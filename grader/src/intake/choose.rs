//! Picks what to grade among a student's files, and adds a finding if there was a choice.

use std::cmp::Reverse;

use super::gather::{Gathered, Source};
use super::names;
use super::submission::{Content, Submission, Wanted};
use crate::results::{Finding, FindingCode, SourceFile};
use crate::source::Files;

/// How many names a message lists.
const LISTED: usize = 6;

/// Makes the submission `id` out of what was gathered for it.
pub fn submission(id: &str, mut gathered: Gathered) -> Submission {
    let wanted = gathered.wanted;
    gathered
        .sources
        .sort_by_cached_key(|source| (Reverse(rank(source, wanted)), source.path.clone()));
    let mut findings = Vec::new();
    let content = match (&gathered.fault, gathered.sources.first()) {
        (Some(fault), _) => Content::Unreadable(fault.clone()),
        (None, Some(main)) if !is_blank(main) => code(main, &gathered, &mut findings),
        (None, _) => {
            let reason = why_nothing(&gathered);
            if !gathered.others.is_empty() || !gathered.problems.is_empty() {
                findings.push(Finding::new(FindingCode::NoSource, &reason).for_review());
            }
            Content::Nothing(reason)
        }
    };
    let paths = gathered.sources.iter().map(|source| &source.path).chain(&gathered.others);
    let entry_number = paths
        .flat_map(|path| path.rsplit('/'))
        .chain([id])
        .find_map(|name| wanted.entry_number_in(names::stem(name, wanted)))
        .map(String::from);
    Submission { id: id.into(), name: None, entry_number, origin: None, content, findings }
}

/// Why none of the gathered files can be graded.
pub fn why_nothing(gathered: &Gathered) -> String {
    let mut reasons: Vec<String> =
        gathered.sources.iter().map(|source| format!("{} is empty", source.path)).collect();
    reasons.extend(gathered.problems.iter().cloned());
    if reasons.is_empty() || !gathered.others.is_empty() {
        let extensions = gathered.wanted.languages.iter().flat_map(|(_, extensions)| extensions);
        let extensions: Vec<String> = extensions.map(|extension| format!(".{extension}")).collect();
        let found = match gathered.others.as_slice() {
            [] => "there are no files".into(),
            others => format!("there is no source code, only {}", list(others, ", ")),
        };
        reasons.push(format!("{found}; the assignment takes {}", extensions.join(" or ")));
    }
    list(&reasons, "; ")
}

/// How likely a file is to be the one to grade. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    has_text: bool,
    mentions_a_function: bool,
    named_as_asked: bool,
    not_a_test_or_draft: bool,
    functions_mentioned: usize,
    copy_number: u32,
    length: usize,
}

fn rank(source: &Source, wanted: &Wanted) -> Rank {
    let (stem, copy_number) = names::copy_number(names::stem(names::base(&source.path), wanted));
    let functions_mentioned =
        wanted.functions.iter().filter(|name| mentions(&source.text, name)).count();
    let unlikely_words = ["test", "tests", "tb", "testbench", "old", "draft", "backup"];
    let path = source.path.to_lowercase();
    let mut words = path.split(|character: char| !character.is_alphabetic());
    Rank {
        has_text: !is_blank(source),
        mentions_a_function: functions_mentioned > 0,
        named_as_asked: wanted.asks_for(stem),
        not_a_test_or_draft: !words.any(|word| unlikely_words.contains(&word)),
        functions_mentioned,
        copy_number,
        length: source.text.len(),
    }
}

/// Whether `name` stands in `text` as a whole word, in any letter case.
fn mentions(text: &str, name: &str) -> bool {
    let (text, name) = (text.to_ascii_lowercase(), name.to_ascii_lowercase());
    let in_word = |character: char| character.is_alphanumeric() || character == '_';
    text.match_indices(&name).any(|(at, _)| {
        !text[..at].ends_with(in_word) && !text[at + name.len()..].starts_with(in_word)
    })
}

fn is_blank(source: &Source) -> bool {
    source.text.trim().is_empty()
}

fn code(main: &Source, gathered: &Gathered, findings: &mut Vec<Finding>) -> Content {
    let takes_all = gathered.wanted.many_files.iter().any(|language| language == main.language);
    let common_prefix = common_prefix(gathered);
    let mut files: Vec<SourceFile> = Vec::new();
    let mut ignored = Vec::new();
    for source in &gathered.sources {
        let name =
            if takes_all { &source.path[common_prefix.len()..] } else { names::base(&source.path) };
        let belongs = takes_all && source.language == main.language;
        if files.is_empty() || (belongs && files.iter().all(|file| file.name != name)) {
            files.push(SourceFile { name: name.into(), text: source.text.clone() });
        } else if !is_blank(source) && files.iter().all(|file| file.text != source.text) {
            ignored.push(source.path.clone());
        }
    }
    if !ignored.is_empty() {
        let (graded, rest) = (&main.path, list(&ignored, ", "));
        let message = format!("there are several source files: {graded} was graded, not {rest}");
        findings.push(Finding::new(FindingCode::SeveralFiles, message).for_review());
    }
    if !gathered.problems.is_empty() {
        findings.push(
            Finding::new(FindingCode::UnreadFiles, list(&gathered.problems, "; ")).for_review(),
        );
    }
    Content::Code { language: main.language.into(), files: Files::new(files.remove(0), files) }
}

/// The longest folder path that all the sources share, with a final `/`.
fn common_prefix<'a>(gathered: &'a Gathered) -> &'a str {
    let Some(first) = gathered.sources.first() else { return "" };
    let mut paths: Vec<&String> = gathered.sources.iter().map(|source| &source.path).collect();
    // A README beside `src/` shows that `src/` is part of the project, which includes may name.
    let top = first.path.split_inclusive('/').next().unwrap_or_default();
    let packed = names::archive_stem(top.trim_end_matches('/')).is_some();
    paths.extend(gathered.others.iter().filter(|path| !packed || path.starts_with(top)));
    first
        .path
        .rmatch_indices('/')
        .map(|(at, _)| &first.path[..=at])
        .find(|prefix| paths.iter().all(|path| path.starts_with(prefix)))
        .unwrap_or_default()
}

fn list(items: &[String], separator: &str) -> String {
    let shown = items[..items.len().min(LISTED)].join(separator);
    match items.len().saturating_sub(LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
