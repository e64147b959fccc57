//! Finds the declaration behind a compile error, and removes as little of it as will do. A part is
//! kept only if the compiler accepts it.

use std::collections::BTreeSet;

use super::notes::Notes;
use super::search::Search;
use crate::assignment::Compile;
use crate::harness::functions::builder::Problem;
use crate::source::{Removals, Role, Stray};
use crate::support::error::Result;

/// A syntax error may be reported this many declarations after the unfinished one that caused it.
const MAX_ERROR_DISTANCE: usize = 4;

pub struct CompileErrors {
    compile: Compile,
    /// The declarations that have been cut once. No stray lines are looked for in them again.
    trimmed: BTreeSet<usize>,
}

impl CompileErrors {
    pub fn new(compile: Compile) -> Self {
        Self { compile, trimmed: BTreeSet::new() }
    }

    /// Handles the error on this line, and says whether anything was removed.
    pub fn remove(
        &mut self,
        line: usize,
        message: &str,
        removals: &mut Removals<'_>,
        search: &mut Search<'_>,
        notes: &mut Notes<'_>,
    ) -> Result<bool> {
        let is_syntax = search.builder.executor.toolchain.profile.is_syntax_error(message);
        let is_partial = self.compile == Compile::Partial;
        if is_syntax && is_partial && cut_stray_sequences(line, removals, notes) {
            return Ok(true);
        }
        let suspects = if is_partial { suspects(removals, line, is_syntax) } else { Vec::new() };
        let fails = |problem: &Problem| matches!(problem, Problem::Source { .. });
        let Some(faulty) = search.first_failing(removals, &suspects, fails)? else {
            notes.compile_error(line.min(removals.outline.source.lines().count()), message);
            return Ok(false);
        };
        if self.cut_stray_lines(faulty, removals, search, notes)? {
            return Ok(true);
        }
        if let Some((_, opened)) = removals.first_unclosed(line).filter(|_| is_syntax) {
            notes.compile_error(opened, "A comment or a string starts here and never ends");
        } else if is_syntax || !removals.needs_faulty(faulty) {
            notes.compile_error(line.min(*removals.outline.lines(faulty).end()), message);
        }
        self.remove_least(faulty, message, removals, search)?;
        Ok(true)
    }

    /// Handles an error that comes from using a lost definition. The student has been told of that.
    pub fn remove_user(
        &mut self,
        line: usize,
        message: &str,
        removals: &mut Removals<'_>,
        search: &mut Search<'_>,
    ) -> Result<bool> {
        let fails = |problem: &Problem| matches!(problem, Problem::Source { .. });
        let suspects = suspects(removals, line, false);
        let Some(user) = search.first_failing(removals, &suspects, fails)? else {
            return Ok(false);
        };
        removals.mark_as_user(user);
        self.remove_least(user, message, removals, search)?;
        Ok(true)
    }

    fn remove_least(
        &mut self,
        faulty: usize,
        message: &str,
        removals: &mut Removals<'_>,
        search: &mut Search<'_>,
    ) -> Result<()> {
        let remains = match removals.outline.declarations[faulty].role {
            Role::Other => cut_signature_entry(message, removals),
            _ => self.keep_members_that_compile(faulty, removals, search)?,
        };
        if !remains {
            search.remove(removals, faulty);
        }
        Ok(())
    }

    /// Cuts the lines that the compiler wrongly joined to the declaration, if that mends it.
    fn cut_stray_lines(
        &mut self,
        faulty: usize,
        removals: &mut Removals<'_>,
        search: &mut Search<'_>,
        notes: &mut Notes<'_>,
    ) -> Result<bool> {
        let graded: Vec<&str> = search.builder.functions.names_to_define().collect();
        let strays = removals.outline.stray_lines(faulty, &graded);
        let cuts: Vec<_> = strays.iter().map(|stray| stray.bytes.clone()).collect();
        let mends = !cuts.is_empty()
            && !self.trimmed.contains(&faulty)
            && search.compiles_without(removals, faulty, &cuts)?;
        if mends {
            self.trimmed.insert(faulty);
            let advice =
                "It is read as part of the definition above. Make it a comment, or end that with";
            cut(&strays, advice, removals, notes);
        }
        Ok(mends)
    }

    /// Of definitions joined by a word like `and`, keeps those that compile with only what they
    /// need. Says whether it kept some and cut others.
    fn keep_members_that_compile(
        &mut self,
        faulty: usize,
        removals: &mut Removals<'_>,
        search: &mut Search<'_>,
    ) -> Result<bool> {
        let members = removals.outline.members(faulty);
        if members.len() < 2 {
            return Ok(false);
        }
        self.trimmed.insert(faulty);
        let lost = removals.lost_members(faulty);
        let mut order: Vec<usize> = (0..members.len()).collect();
        order.sort_by_key(|&at| members[at].needs.len());
        let (mut kept, mut broken) = (BTreeSet::new(), lost.clone());
        for at in order {
            if kept.contains(&at) || broken.contains(&at) {
                continue;
            }
            let tried = &members[at].needs - &broken;
            let cuts = removals.outline.bytes_of_other_members(faulty, &members, &tried);
            if search.compiles_without(removals, faulty, &cuts)? {
                kept.extend(tried);
            } else {
                broken.extend(&tried - &kept);
            }
        }
        if kept.is_empty() || broken == lost {
            return Ok(false);
        }
        removals.keep_members(faulty, &members, &kept);
        Ok(true)
    }
}

/// The declarations that may have caused an error on this line.
fn suspects(removals: &Removals<'_>, line: usize, is_syntax: bool) -> Vec<usize> {
    let (outline, remaining) = (&removals.outline, removals.remaining());
    let holds_line = |index: &usize| outline.lines(*index).contains(&line);
    let mut suspects: Vec<usize> = remaining.iter().copied().filter(holds_line).collect();
    if !is_syntax {
        // Tried alone, an unfinished one would be closed by its holder's bracket, and seem right.
        if let Some(unfinished) = suspects.iter().position(|&at| outline.is_left_open(at)) {
            suspects.truncate(unfinished + 1);
        }
        return suspects;
    }
    if let Some((holder, _)) = removals.first_unclosed(line) {
        return vec![holder];
    }
    // The compiler notices an unfinished declaration only somewhere after its end.
    let begins_here = |first: &usize| *outline.lines(*first).start() == line;
    let is_innermost = |first: &usize| outline.declarations[*first].role != Role::Other;
    if suspects.first().is_none_or(|first| begins_here(first) || !is_innermost(first)) {
        let before = remaining.into_iter().filter(|&index| *outline.lines(index).end() < line);
        let before: Vec<usize> = before.collect();
        suspects.splice(..0, before[before.len().saturating_sub(MAX_ERROR_DISTANCE)..].to_vec());
    }
    suspects
}

/// Cuts each mark like `;` that joins one definition to the next, if the first can explain a syntax
/// error on this line. That changes no value, so no build has to confirm it.
fn cut_stray_sequences(line: usize, removals: &mut Removals<'_>, notes: &mut Notes<'_>) -> bool {
    let mut strays = removals.outline.stray_sequences(&removals.remaining());
    strays.retain(|stray| !removals.is_cut(stray.bytes.start));
    let Some(first) = strays.first().filter(|first| first.line <= line) else { return false };
    let mark = &removals.outline.source[first.bytes.clone()];
    let advice = format!("The {mark} joins it to the next definition: in its place write");
    cut(&strays, &advice, removals, notes);
    true
}

/// Cuts the strays, and reports the first with the `advice` and then the language's terminator.
fn cut(strays: &[Stray], advice: &str, removals: &mut Removals<'_>, notes: &mut Notes<'_>) {
    if let (Some(first), Some(rules)) = (strays.first(), removals.outline.rules) {
        notes.compile_error(first.line, &format!("{advice} {}", rules.terminator));
    }
    removals.cut(strays.iter().map(|stray| stray.bytes.clone()));
}

/// When a module does not match its signature, cuts the entry that the message names last.
fn cut_signature_entry(message: &str, removals: &mut Removals<'_>) -> bool {
    let mut words = message.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
    let gone = removals.bytes();
    let entries = removals.outline.specifications.iter().filter(|(_, bytes)| !gone.contains(bytes));
    let unmet = words.find_map(|word| entries.clone().find(|(name, _)| *name == word));
    let Some((_, bytes)) = unmet.cloned() else { return false };
    removals.cut([bytes]);
    true
}
