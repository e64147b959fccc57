//! Where each of a submission's files stands in their joined text.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::reading::Code;
use super::rules::Linking;
use crate::results::Finding;
use crate::source::edit::BOUNDARY;
use crate::source::{Kind, Syntax, tokenize};

/// It is empty for a program of one file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// In the order of building: the provided files, the student's helpers, and the entry.
    pub units: Vec<Unit>,
    pub(super) spans: Vec<Span>,
}

/// A file that is built, with those that it includes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unit {
    /// What the student calls it.
    pub name: String,
    /// The name under which it is built.
    pub file: String,
    /// Where it stands among the built files. It differs from `file` only for the entry.
    pub path: String,
    /// The module that is named after it.
    pub module: String,
    /// Its text, if it is the course's. Such a file has no lines in the joined text.
    pub provided: Option<String>,
    pub is_header: bool,
    /// Whether another file names it by its path.
    pub is_named_in_path: bool,
    /// The names that it defines for other files.
    pub offers: Vec<String>,
    /// The functions that are graded in it.
    pub holds: Vec<String>,
    /// Files that it needs and does not name, which stand before it in the same unit.
    pub loaded_first: Vec<String>,
    /// Whether it is spared the language's rewrites.
    pub keeps_public: bool,
    /// What goes before its text.
    pub(super) header: String,
    /// Each path that it imports, with the `file` that is meant.
    pub(super) links: BTreeMap<String, String>,
    /// Names that only it uses, and that a later file defines again.
    pub(super) renamed: BTreeSet<String>,
}

/// A unit with its share of a joined text.
pub struct Part<'a> {
    pub unit: &'a Unit,
    text: &'a str,
    /// The number of joined lines before it.
    start: usize,
}

/// A run of lines from one file. It lasts until the next one starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The number of joined lines before it.
    pub start: usize,
    pub name: String,
    /// The number of the file's lines before it.
    pub skipped: usize,
}

impl Layout {
    /// The layout of the provided files beside an empty entry.
    pub fn without_own_files(&self) -> Self {
        let provided = self.units.iter().filter(|unit| unit.provided.is_some());
        Self { units: provided.chain(self.units.last()).cloned().collect(), spans: Vec::new() }
    }

    /// Splits a joined text, which may have been edited, into its units.
    pub fn parts<'a>(&'a self, joined: &'a str) -> Vec<Part<'a>> {
        let (mut texts, mut start) = (joined.split(BOUNDARY), 0);
        let part = |unit: &'a Unit| {
            if let Some(text) = &unit.provided {
                return Part { unit, text, start: 0 };
            }
            let mut text = texts.next().unwrap_or_default();
            if let Some(rest) = text.strip_prefix('\n').filter(|_| start > 0) {
                (text, start) = (rest, start + 1);
            }
            let part = Part { unit, text, start };
            start += text.matches('\n').count();
            part
        };
        self.units.iter().map(part).collect()
    }

    /// The line of the joined text for a line of a file as it was built, if that is the student's.
    pub fn joined_line(&self, joined: &str, file: &str, line: usize) -> Option<usize> {
        let is_it = |part: &Part<'_>| part.unit.file == file && part.unit.provided.is_none();
        let Part { unit, text, start } = self.parts(joined).into_iter().find(is_it)?;
        let line = line.saturating_sub(unit.header.matches('\n').count());
        Some(start + line.clamp(1, text.lines().count().max(1)))
    }

    /// The names of the student's files.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|span| span.name.as_str())
    }

    /// The student's file and line for a line of the joined text.
    pub fn locate(&self, line: usize) -> Option<(&str, usize)> {
        let span = self.spans.iter().rfind(|span| span.start < line)?;
        Some((&span.name, line - span.start + span.skipped))
    }

    /// A compiler's or a runtime's words, with each file called as the student calls it.
    pub fn with_own_names(&self, text: &str) -> String {
        let apart = self.units.iter().filter(|unit| unit.file.contains('/'));
        apart.fold(text.into(), |text, unit| text.replace(&unit.file, &unit.name))
    }

    /// Turns a finding about the joined text into one about the file that it is in.
    pub fn place(&self, finding: &mut Finding, main: &str) {
        finding.message = self.place_lines(&finding.message, main);
        if let Some((name, line)) = finding.line.and_then(|line| self.locate(line)) {
            (finding.line, finding.file) = (Some(line), (name != main).then(|| name.into()));
        }
    }

    /// The same for the lines that a message names. Those after "at" come from a running program,
    /// which knows its files.
    pub fn place_lines(&self, message: &str, main: &str) -> String {
        static LINES: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new("(, |at )?(lines? )([0-9]+)(?:( to )([0-9]+))?").expect("a valid pattern")
        });
        if self.spans.is_empty() {
            return message.into();
        }
        let entry = self.units.last().map_or(main, |unit| &unit.name);
        let subject = message.strip_prefix(entry).filter(|rest| rest.starts_with(", line "));
        let placed = |found: &Captures<'_>| {
            let locate = |group: usize| self.locate(found.get(group)?.as_str().parse().ok()?);
            let before = found.get(1).map_or("", |before| before.as_str());
            let Some((name, first)) = locate(3).filter(|_| before != "at ") else {
                return found[0].to_string();
            };
            let last = locate(5).filter(|(other, _)| *other == name);
            let last = last.map(|(_, last)| format!(" to {last}")).unwrap_or_default();
            let lines = format!("{before}{}{first}{last}", &found[2]);
            match subject.is_some() && found.get(0).is_some_and(|whole| whole.start() == 0) {
                true => format!("{name}{lines}"),
                false if name == main => lines,
                false => format!("{lines} of {name}"),
            }
        };
        LINES.replace_all(subject.unwrap_or(message), placed).into()
    }
}

impl Part<'_> {
    /// Its text as it is built: imports name the built files, and no name clashes.
    pub fn linked(&self, syntax: &Syntax, linking: &Linking) -> String {
        let Self { unit, text, .. } = *self;
        let paths = Code::new(syntax, text).find(&linking.imports).into_iter();
        let link =
            |bytes: Range<usize>| Some((bytes.clone(), unit.links.get(text.get(bytes)?)?.clone()));
        let mut edits: Vec<_> = paths.filter_map(link).collect();
        let tokens = tokenize(syntax, text);
        for (at, token) in tokens.iter().enumerate() {
            let is_member = at > 0 && matches!(tokens[at - 1].text, "." | "->" | "::");
            if token.kind == Kind::Word && !is_member && unit.renamed.contains(token.text) {
                edits.push((token.bytes(), format!("{}_in_{}", token.text, unit.module)));
            }
        }
        edits.sort_by_key(|(bytes, _)| bytes.start);
        edits.dedup_by(|later, earlier| later.0.start < earlier.0.end);
        let mut linked = text.to_string();
        for (bytes, new) in edits.into_iter().rev() {
            linked.replace_range(bytes, &new);
        }
        linked.insert_str(0, &unit.header);
        match linking.opens_provided.as_ref().filter(|_| unit.provided.is_some()) {
            Some((pattern, into)) => pattern.replace(&linked, into).into(),
            None => linked,
        }
    }
}
