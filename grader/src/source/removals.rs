//! Which declarations of a file, and which parts of them, have been removed to make it build.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::exports::{Export, Exports, Names};
use super::{Insertion, Kind, Member, Outline, Role, Token, edit};

/// Declarations are named by their index in the outline.
pub struct Removals<'a> {
    pub outline: Outline<'a>,
    /// What is put into the text that remains.
    pub inserted: Vec<Insertion>,
    pub(super) exports: Exports<'a>,
    removed: BTreeSet<usize>,
    /// The declarations that were removed for a fault of their own.
    faulty: BTreeSet<usize>,
    /// The declarations that are known to fail only because they use a lost one.
    users: BTreeSet<usize>,
    /// Bytes that were removed from declarations that remain.
    cuts: Vec<Range<usize>>,
    /// The names that were cut from declarations of several definitions.
    lost_names: BTreeSet<(usize, &'a str)>,
    /// Each such declaration's lost members, by their places.
    lost_members: BTreeMap<usize, BTreeSet<usize>>,
}

impl<'a> Removals<'a> {
    /// Directives are for the toplevel and would stop the compiler, so they are removed at once.
    pub fn new(outline: Outline<'a>) -> Self {
        Self {
            removed: outline.with_role(Role::Directive).collect(),
            exports: Exports::new(&outline),
            outline,
            inserted: Vec::new(),
            faulty: BTreeSet::new(),
            users: BTreeSet::new(),
            cuts: Vec::new(),
            lost_names: BTreeSet::new(),
            lost_members: BTreeMap::new(),
        }
    }

    pub fn remove(&mut self, faulty: usize) {
        self.removed.insert(faulty);
        self.faulty.insert(faulty);
    }

    /// Removes declarations that were not found to be at fault.
    pub fn leave_out(&mut self, declarations: impl IntoIterator<Item = usize>) {
        self.removed.extend(declarations);
    }

    /// Records that a declaration fails only because it uses a lost one.
    pub fn mark_as_user(&mut self, declaration: usize) {
        self.users.insert(declaration);
    }

    /// Removes each definition that names a faulty one, and does not seem to bind that name itself.
    pub fn remove_likely_users(&mut self) {
        for at in self.remaining() {
            let (declarations, tokens) = (&self.outline.declarations, self.outline.tokens_of(at));
            let (bound, faulty) =
                (self.outline.bound_in(at), &declarations[at].needs & &self.faulty);
            let is_used = |name: &&str| {
                !bound.contains(name)
                    && tokens.windows(2).any(|pair| pair[1].text == *name && pair[0].text != ".")
            };
            let is_holder = self.exports.own_tokens[at].len() < tokens.len();
            if !is_holder && faulty.iter().flat_map(|&need| &declarations[need].names).any(is_used)
            {
                self.remove(at);
            }
        }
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
        let lost: BTreeSet<usize> = (0..all.len()).filter(|at| !kept.contains(at)).collect();
        let names = lost.iter().flat_map(|&at| &all[at].names);
        self.lost_names.extend(names.map(|&name| (declaration, name)));
        self.lost_members.insert(declaration, lost);
    }

    pub fn lost_members(&self, declaration: usize) -> BTreeSet<usize> {
        self.lost_members.get(&declaration).cloned().unwrap_or_default()
    }

    /// All bytes that have been removed.
    pub fn bytes(&self) -> Vec<Range<usize>> {
        let whole = self.removed.iter().flat_map(|&at| self.outline.bytes_to_remove(at));
        whole.chain(self.cuts.iter().cloned()).collect()
    }

    /// For each byte of the source and for its end, whether it has been removed.
    pub(super) fn gone(&self) -> Vec<bool> {
        let mut gone = vec![false; self.outline.source.len() + 1];
        self.bytes().into_iter().for_each(|range| gone[range].fill(true));
        gone
    }

    /// The text that remains.
    pub fn text(&self) -> String {
        edit(self.outline.source, &self.bytes(), &self.inserted)
    }

    /// The text that remains, up to the end of the declaration `last` and without the `cuts`.
    pub fn text_up_to(&self, last: usize, cuts: &[Range<usize>]) -> String {
        let end = self.outline.bytes(last).end;
        let later = (last..self.outline.declarations.len())
            .filter(|&at| self.outline.bytes(at).start >= end)
            .flat_map(|at| self.outline.bytes_to_remove(at));
        let removed: Vec<_> = later.chain(self.bytes()).chain(cuts.iter().cloned()).collect();
        let inserted = self.inserted.iter().filter(|insertion| insertion.offset < end);
        edit(self.outline.source, &removed, &inserted.cloned().collect::<Vec<_>>())
    }

    /// The declarations that remain, in order.
    pub fn remaining(&self) -> Vec<usize> {
        let gone = self.gone();
        let remains = |&at: &usize| !gone[self.outline.bytes(at).start];
        (0..self.outline.declarations.len()).filter(remains).collect()
    }

    /// Whether the declaration, or one that holds it, was removed.
    pub(super) fn is_gone(&self, declaration: usize) -> bool {
        std::iter::successors(Some(declaration), |&at| self.exports.holders[at])
            .any(|at| self.is_removed(at))
    }

    /// The file's own definitions that a declaration brings into scope.
    pub(super) fn exports_of(&self, at: usize) -> Names<'a> {
        let (declaration, mut names) =
            (&self.outline.declarations[at], self.exports.names[at].clone());
        // A slip can make a definition look like an expression with a local name.
        if declaration.role == Role::Function && self.faulty.contains(&at) {
            let export = Export { definition: at, entry: None };
            names.extend(declaration.names.iter().map(|&name| (name, export)));
        }
        names
    }

    /// The last top-level declaration that brings a definition of the file's own into scope under
    /// this name, with that definition.
    pub(super) fn export(&self, name: &str) -> Option<(usize, Export)> {
        let top_level =
            (0..self.exports.holders.len()).filter(|&at| self.exports.holders[at].is_none());
        top_level.rev().find_map(|at| Some((at, *self.exports_of(at).get(name)?)))
    }

    /// The declaration that a driver should get by this name or, with none, any that defines it.
    pub fn definition(&self, name: &str) -> Option<usize> {
        let in_scope = self.export(name).filter(|_| self.binds_by_scope());
        in_scope.map(|(_, export)| export.definition).or_else(|| self.outline.definition(name))
    }

    /// Whether a driver takes whatever a name means at the end of the file, a library's or not.
    fn binds_by_scope(&self) -> bool {
        self.outline.rules.is_some_and(|rules| rules.alias.is_some())
    }

    /// Whether a driver that bound this name could get a library's function or an earlier draft.
    pub fn lacks(&self, name: &str) -> bool {
        let is_lost = self.definition(name).is_some_and(|last| self.has_lost(last, name));
        let is_in_scope = |(source, export): (usize, Export)| {
            !self.is_removed(source) && !export.entry.is_some_and(|entry| self.gone()[entry])
        };
        is_lost || (self.binds_by_scope() && !self.export(name).is_some_and(is_in_scope))
    }

    /// The same for a name that must stand in a module. The file must declare that itself.
    pub fn lacks_member(&self, module: &str, name: &str) -> bool {
        let outermost = module.split('.').next().unwrap_or_default();
        let declares = |pair: &[Token<'_>]| {
            pair[0].is_any(&self.outline.syntax.declares_module) && pair[1].text == outermost
        };
        let is_lost = self.outline.definition(name).is_none_or(|last| self.has_lost(last, name));
        is_lost || !self.outline.tokens.windows(2).any(declares)
    }

    pub fn is_removed(&self, declaration: usize) -> bool {
        self.removed.contains(&declaration)
    }

    pub fn is_cut(&self, offset: usize) -> bool {
        self.cuts.iter().any(|cut| cut.contains(&offset))
    }

    /// Whether this declaration's definition of the name was removed.
    pub fn has_lost(&self, declaration: usize, name: &str) -> bool {
        self.is_gone(declaration) || self.lost_names.contains(&(declaration, name))
    }

    /// Whether the declaration names a definition that was removed for a fault.
    pub fn needs_faulty(&self, declaration: usize) -> bool {
        let needs = &self.outline.declarations[declaration].needs;
        let is_named = |(owner, name): &(usize, &str)| {
            needs.contains(owner)
                && self.outline.tokens_of(declaration).iter().any(|token| token.text == *name)
        };
        self.users.contains(&declaration)
            || !needs.is_disjoint(&self.faulty)
            || self.lost_names.iter().any(is_named)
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
