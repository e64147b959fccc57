//! Which declarations of a file, and which parts of them, have been removed to make it build.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Kind, Member, Outline, Role, Token, blank};

/// Declarations are named by their index in the outline.
pub struct Removals<'a> {
    pub outline: Outline<'a>,
    removed: BTreeSet<usize>,
    /// The declarations that were removed for a fault of their own.
    faulty: BTreeSet<usize>,
    /// Bytes that were removed from declarations that remain.
    cuts: Vec<Range<usize>>,
    /// The names that were cut from declarations of several definitions.
    lost_members: BTreeSet<(usize, &'a str)>,
}

impl<'a> Removals<'a> {
    /// Directives are for the toplevel and would stop the compiler, so they are removed at once.
    pub fn new(outline: Outline<'a>) -> Self {
        Self {
            removed: outline.with_role(Role::Directive).collect(),
            outline,
            faulty: BTreeSet::new(),
            cuts: Vec::new(),
            lost_members: BTreeSet::new(),
        }
    }

    pub fn remove(&mut self, faulty: usize) {
        self.removed.insert(faulty);
        self.faulty.insert(faulty);
    }

    /// Removes every declaration that starts after this one does.
    pub fn remove_all_after(&mut self, declaration: usize) {
        let start = self.outline.bytes(declaration).start;
        let later = declaration..self.outline.declarations.len();
        self.removed.extend(later.filter(|&at| self.outline.bytes(at).start > start));
    }

    pub fn cut(&mut self, bytes: impl IntoIterator<Item = Range<usize>>) {
        self.cuts.extend(bytes);
    }

    /// Cuts all but the `kept` members out of a declaration of several definitions.
    pub fn keep_members(&mut self, declaration: usize, all: &[Member<'a>], kept: &BTreeSet<usize>) {
        self.cuts.extend(self.outline.bytes_of_other_members(declaration, all, kept));
        let lost = all.iter().enumerate().filter(|(at, _)| !kept.contains(at));
        let names = lost.flat_map(|(_, member)| &member.names);
        self.lost_members.extend(names.map(|&name| (declaration, name)));
    }

    /// All bytes that have been removed.
    pub fn bytes(&self) -> Vec<Range<usize>> {
        let whole = self.removed.iter().flat_map(|&at| self.outline.bytes_to_remove(at));
        whole.chain(self.cuts.iter().cloned()).collect()
    }

    /// The text that remains.
    pub fn text(&self) -> String {
        blank(self.outline.source, &self.bytes())
    }

    /// The text that remains, up to the end of the declaration `last`.
    pub fn text_up_to(&self, last: usize) -> String {
        let end = self.outline.bytes(last).end;
        let later = (last..self.outline.declarations.len())
            .filter(|&at| self.outline.bytes(at).start >= end)
            .flat_map(|at| self.outline.bytes_to_remove(at));
        blank(self.outline.source, &later.chain(self.bytes()).collect::<Vec<_>>())
    }

    /// The declarations that remain, in order.
    pub fn remaining(&self) -> Vec<usize> {
        let gone = self.bytes();
        let remains =
            |&at: &usize| !gone.iter().any(|range| range.contains(&self.outline.bytes(at).start));
        (0..self.outline.declarations.len()).filter(remains).collect()
    }

    pub fn is_removed(&self, declaration: usize) -> bool {
        self.removed.contains(&declaration)
    }

    pub fn is_cut(&self, offset: usize) -> bool {
        self.cuts.iter().any(|cut| cut.contains(&offset))
    }

    /// Whether this declaration's definition of the name was removed for a fault.
    pub fn has_lost(&self, declaration: usize, name: &str) -> bool {
        self.faulty.contains(&declaration) || self.lost_members.contains(&(declaration, name))
    }

    /// Whether the declaration names a definition that was removed for a fault.
    pub fn needs_faulty(&self, declaration: usize) -> bool {
        let needs = &self.outline.declarations[declaration].needs;
        let is_named = |(owner, name): &(usize, &str)| {
            needs.contains(owner)
                && self.outline.tokens_of(declaration).iter().any(|token| token.text == *name)
        };
        !needs.is_disjoint(&self.faulty) || self.lost_members.iter().any(is_named)
    }

    /// The first comment or string up to `line` that remains and never closes: the declaration
    /// that holds it, and the line on which it starts.
    pub fn first_unclosed(&self, line: usize) -> Option<(usize, usize)> {
        let gone = self.bytes();
        let is_open = |token: &Token<'_>| {
            matches!(token.kind, Kind::Unclosed | Kind::UnclosedText)
                && token.line <= line
                && !gone.iter().any(|range| range.contains(&token.offset))
        };
        let at = self.outline.tokens.iter().position(is_open)?;
        let holder = self.outline.declarations.iter().position(|one| one.tokens.contains(&at))?;
        Some((holder, self.outline.tokens[at].line))
    }
}
