//! Picks what to grade among a student's files, and adds a finding if there was a choice.

use std::cmp::Reverse;

use super::gather::{Gathered, Source};
use super::submission::{Content, Submission, Wanted};
use super::{names, used};
use crate::results::{Finding, FindingCode, SourceFile};
use crate::source::{Files, is_draft};

/// How many names a message lists.
const LISTED: usize = 6;

/// Makes the submission `id` out of what was gathered for it.
pub fn submission(id: &str, mut gathered: Gathered) -> Submission {
    let wanted = gathered.wanted;
    used::drop_environments(&mut gathered);
    if gathered.sources.len() > 1 {
        let key = |source: &Source| (Reverse(rank(source, wanted)), source.path.clone());
        gathered.sources.sort_by_cached_key(key);
    }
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
    /// Whether it has more than a stub for any of the functions.
    has_written_a_function: bool,
    defines_a_function: bool,
    mentions_a_function: bool,
    named_as_asked: bool,
    not_a_test_or_draft: bool,
    functions_written: usize,
    functions_mentioned: usize,
    copy_number: u32,
    length: usize,
}

fn rank(source: &Source, wanted: &Wanted) -> Rank {
    let (stem, copy_number) = names::copy_number(names::stem(names::base(&source.path), wanted));
    let functions_mentioned =
        wanted.functions.iter().filter(|name| mentions(&source.text, name)).count();
    let defined = wanted.linker(source.language).map(|linker| linker.defined(&source.text));
    let defined = defined.unwrap_or_default();
    Rank {
        has_text: !is_blank(source),
        has_written_a_function: !defined.written.is_empty(),
        defines_a_function: defined.any,
        mentions_a_function: functions_mentioned > 0,
        named_as_asked: wanted.asks_for(stem),
        not_a_test_or_draft: !is_draft(&source.path),
        functions_written: defined.written.len(),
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
    let (mut files, passed_over) =
        match gathered.wanted.many_files.iter().any(|one| one == main.language) {
            true => all_files(main, gathered),
            false => used::files(gathered, findings),
        };
    let differs =
        |source: &&Source| !is_blank(source) && files.iter().all(|file| file.text != source.text);
    let ignored: Vec<String> =
        passed_over.into_iter().filter(differs).map(|source| source.path.clone()).collect();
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
    let files = Files::new(files.remove(0), files).marked(main.is_marked);
    Content::Code { language: main.language.into(), files }
}

/// Every file in the language of `main`, and the rest.
fn all_files<'a>(main: &Source, gathered: &'a Gathered) -> (Vec<SourceFile>, Vec<&'a Source<'a>>) {
    let common_prefix = common_prefix(gathered);
    let (mut files, mut rest) = (Vec::<SourceFile>::new(), Vec::new());
    for source in &gathered.sources {
        let name = &source.path[common_prefix.len()..];
        if source.language == main.language && files.iter().all(|file| file.name != name) {
            files.push(SourceFile { name: name.into(), text: source.text.clone() });
        } else {
            rest.push(source);
        }
    }
    (files, rest)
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
