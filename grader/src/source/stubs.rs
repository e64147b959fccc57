//! Which members of a file have been given a stub for a body, or removed, to make it build.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use super::{Insertion, Members, Outline, Statement, Token, edit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The head stays, so the code that calls it still compiles, and fails only if it is reached.
    Stub,
    Remove,
}

/// Statements are named by their index.
pub struct Stubs<'a> {
    pub outline: Outline<'a>,
    rules: &'a Members,
    statements: Vec<Statement<'a>>,
    /// What was changed for a fault of its own.
    faulty: BTreeMap<usize, Change>,
    /// What was changed because nothing needs it.
    unneeded: BTreeMap<usize, Change>,
}

impl<'a> Stubs<'a> {
    pub fn new(outline: Outline<'a>, rules: &'a Members) -> Self {
        let statements = outline.statements(rules.by);
        Self { outline, rules, statements, faulty: BTreeMap::new(), unneeded: BTreeMap::new() }
    }

    /// Gives the change that it replaces. `None` undoes a change.
    pub fn set(&mut self, statement: usize, change: Option<Change>) -> Option<Change> {
        match change {
            Some(change) => self.faulty.insert(statement, change),
            None => self.faulty.remove(&statement),
        }
    }

    /// The changes that may cure an error on this line, the smallest and likeliest first.
    pub fn cures(&self, line: usize) -> Vec<(usize, Change)> {
        let changes = self.changes();
        let begun = Vec::from_iter(
            (0..self.statements.len()).filter(|&at| *self.lines(at).start() <= line),
        );
        let is_open = |at: &&usize| {
            !changes.contains_key(at) && self.outline.is_unfinished(&self.statements[**at])
        };
        let mut suspects = Vec::from_iter(begun.iter().filter(is_open).take(2).copied());
        let holders = begun.iter().copied().filter(|&at| self.lines(at).contains(&line));
        suspects.extend(Vec::from_iter(holders.filter(|at| !suspects.contains(at))));
        // Some compilers notice an unfinished statement only on the line after it.
        suspects.extend(begun.last().filter(|_| suspects.is_empty()));
        let stubs = suspects
            .iter()
            .filter(|at| self.statements[**at].body.is_some() && !changes.contains_key(at));
        let removals = suspects.iter().filter(|at| changes.get(at) != Some(&Change::Remove));
        stubs
            .map(|&at| (at, Change::Stub))
            .chain(removals.map(|&at| (at, Change::Remove)))
            .collect()
    }

    /// The statement on this line that is still there, unless it is a function.
    pub fn top_level_at(&self, line: usize) -> Option<usize> {
        let remains =
            |at: &usize| !self.faulty.contains_key(at) && !self.statements[*at].is_function;
        (0..self.statements.len()).filter(remains).find(|&at| self.lines(at).contains(&line))
    }

    pub fn lines(&self, statement: usize) -> RangeInclusive<usize> {
        let tokens = self.tokens(statement);
        tokens[0].line..=tokens[tokens.len() - 1].line
    }

    fn tokens(&self, statement: usize) -> &[Token<'a>] {
        &self.outline.tokens[self.statements[statement].tokens.clone()]
    }

    fn is_named(&self, statement: usize, name: &str) -> bool {
        let own = self.statements[statement].name.unwrap_or_default();
        own.eq_ignore_ascii_case(name) && own.get(1..) == name.get(1..)
    }

    /// Whether a statement gives the name a meaning, and does not only use or announce it.
    pub fn defines(&self, name: &str) -> bool {
        (0..self.statements.len()).any(|at| {
            let tokens = self.tokens(at);
            let is_alias = tokens[0].text == "using"
                || tokens.get(1).is_some_and(|second| second.text == "define");
            self.is_named(at, name) || is_alias && tokens.iter().any(|token| token.text == name)
        })
    }

    /// Whether the function is lost. An overload that does not compile leaves the others standing.
    pub fn has_lost(&self, name: &str) -> bool {
        let own = (0..self.statements.len()).filter(|&at| self.is_named(at, name));
        let changes = Vec::from_iter(own.map(|at| self.faulty.get(&at)));
        changes.contains(&Some(&Change::Remove)) || !changes.is_empty() && !changes.contains(&None)
    }

    /// Whether a compiler's message names something that was removed, and so only follows from that.
    pub fn explains(&self, message: &str) -> bool {
        let words = BTreeSet::from_iter(message.split(|c: char| !c.is_alphanumeric() && c != '_'));
        self.removed().any(|lost| lost.name.is_some_and(|name| words.contains(name)))
    }

    fn removed(&self) -> impl Iterator<Item = &Statement<'a>> {
        self.faulty
            .iter()
            .filter(|(_, change)| **change == Change::Remove)
            .map(|(&at, _)| &self.statements[at])
    }

    /// Leaves out the functions that the `graded` ones cannot reach, and the calls that test those.
    pub fn leave_out_unneeded(&mut self, graded: &[&str]) {
        let is_test = |at: usize| {
            let first = self.tokens(at)[0].text;
            self.statements[at].name.is_none()
                && !self.tokens(at)[0].is_any(&self.outline.syntax.imports)
                && !matches!(first, "#" | "module" | "exports" | "export")
                && self
                    .tokens(at)
                    .windows(2)
                    .any(|pair| pair[1].text == "(" && graded.contains(&pair[0].text))
                && self
                    .tokens(at)
                    .iter()
                    .any(|token| matches!(token.kind, super::Kind::Number | super::Kind::Text))
        };
        let all = 0..self.statements.len();
        let is_root = |&at: &usize| {
            let statement = &self.statements[at];
            let is_implicit = statement
                .name
                .is_some_and(|name| name.starts_with("__") || Some(name) == statement.holder);
            let may_be_called = statement.holder.is_some()
                && self
                    .tokens(at)
                    .iter()
                    .any(|token| matches!(token.text, "Override" | "override"));
            graded.iter().any(|name| self.is_named(at, name))
                || is_implicit
                || may_be_called
                || !statement.is_function && !is_test(at)
        };
        let (mut waiting, mut needed) =
            (Vec::from_iter(all.clone().filter(is_root)), BTreeSet::new());
        let mut followed = BTreeSet::new();
        while let Some(at) = waiting.pop() {
            needed.insert(at);
            for word in
                self.tokens(at).iter().map(|token| token.text).filter(|word| followed.insert(*word))
            {
                waiting
                    .extend(all.clone().filter(|&other| self.statements[other].name == Some(word)));
            }
        }
        let change = |at: usize| {
            (at, if self.statements[at].body.is_some() { Change::Stub } else { Change::Remove })
        };
        self.unneeded = all.filter(|at| !needed.contains(at)).map(change).collect();
    }

    /// All changes. The callers of a removed function get stubs, so that neither a library's function
    /// nor an earlier draft answers in its place.
    fn changes(&self) -> BTreeMap<usize, Change> {
        let mut changes = self.unneeded.clone();
        for lost in self.removed().filter(|lost| lost.is_function) {
            let calls = |&at: &usize| {
                let Some(body) = &self.statements[at].body else { return false };
                let tokens = self.tokens(at);
                let (head, rest) =
                    tokens.split_at(tokens.partition_point(|token| token.offset < body.start));
                let is_call = |three: &[Token<'_>]| {
                    Some(three[1].text) == lost.name
                        && three[2].text == "("
                        && (three[0].text != "." || lost.holder.is_some())
                };
                head.iter().all(|token| Some(token.text) != lost.name)
                    && rest.windows(3).any(is_call)
            };
            changes.extend((0..self.statements.len()).filter(calls).map(|at| (at, Change::Stub)));
        }
        changes.extend(&self.faulty);
        changes
    }

    /// The bytes that are removed, and what is put in their place.
    pub fn edits(&self) -> (Vec<Range<usize>>, Vec<Insertion>) {
        let edit = |(at, change): (usize, Change)| {
            let Statement { bytes, body, name, .. } = &self.statements[at];
            let (bytes, text) = match body.as_ref().filter(|_| change == Change::Stub) {
                Some(body) => (body, self.rules.stub.replace("{name}", name.unwrap_or_default())),
                None => (bytes, self.rules.empty.clone()),
            };
            (bytes.clone(), Insertion { offset: bytes.start, text })
        };
        self.changes().into_iter().map(edit).unzip()
    }

    pub fn text(&self) -> String {
        let (removed, inserted) = self.edits();
        edit(self.outline.source, &removed, &inserted)
    }
}
