//! Finds the declaration that stops a build or a load, and drops it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Salvage, blank};
use crate::assignment::Compile;
use crate::language::{Kind, Program, Role, Token};
use crate::results::Finding;
use crate::run::build::Problem;
use crate::support::error::{Error, Result};

/// Builds, after which all that follows the next fault is given up at once.
const PATIENT_BUILDS: usize = 40;
/// How many declarations an unfinished one is taken to swallow, at most.
const MAX_SWALLOWED: usize = 4;
/// Compile errors beyond these are not told.
const MAX_ERRORS_TOLD: usize = 5;

impl Salvage<'_> {
    /// What stops the file, with nothing bound, when only `last` and what precedes it is kept,
    /// less the `cuts`.
    pub(super) fn problem_up_to(
        &self,
        last: usize,
        cuts: &[Range<usize>],
    ) -> Result<Option<Problem>> {
        let end = self.outline.bytes(last).end;
        let later = (last..self.outline.declarations.len())
            .filter(|&index| self.outline.bytes(index).start >= end);
        let source = self.source(&later.chain(self.dropped.iter().copied()).collect());
        Ok(self.workshop.build(&bare(&blank(&source, cuts)), &self.files[1..])?.err())
    }

    /// The first of the `suspects` at which the file fails in the given way. The last one does.
    fn first_failing(
        &mut self,
        mut suspects: &[usize],
        fails: fn(&Problem) -> bool,
    ) -> Result<Option<usize>> {
        while suspects.len() > 1 {
            let (early, late) = suspects.split_at(suspects.len() / 2);
            self.builds += 1;
            let failed =
                self.problem_up_to(early[early.len() - 1], &[])?.as_ref().is_some_and(fails);
            suspects = if failed { early } else { late };
        }
        Ok(suspects.first().copied())
    }

    fn drop_declaration(&mut self, culprit: usize) {
        let end = if self.builds > PATIENT_BUILDS {
            self.outline.declarations.len()
        } else {
            culprit + 1
        };
        let start = self.outline.bytes(culprit).start;
        self.dropped.extend(
            (culprit..end).filter(|&at| at == culprit || self.outline.bytes(at).start > start),
        );
        self.faulty.insert(culprit);
    }

    pub(super) fn needs_faulty(&self, declaration: usize) -> bool {
        let needs = &self.outline.declarations[declaration].needs;
        let names_lost = |(owner, name): &(usize, &str)| {
            needs.contains(owner)
                && self.outline.tokens_of(declaration).iter().any(|token| token.text == *name)
        };
        !needs.is_disjoint(&self.faulty) || self.lost_members.iter().any(names_lost)
    }

    pub(super) fn drop_compile_error(&mut self, line: usize, message: &str) -> Result<bool> {
        let is_syntax = self.workshop.toolchain.profile.is_syntax_error(message);
        if is_syntax && self.compile == Compile::Partial && self.cut_stray_sequences(line) {
            return Ok(true);
        }
        let suspects = if self.compile == Compile::Partial {
            self.suspects(line, is_syntax)
        } else {
            Vec::new()
        };
        let culprit =
            self.first_failing(&suspects, |problem| matches!(problem, Problem::Source { .. }))?;
        let Some(culprit) = culprit else {
            self.tell_compile_error(line.min(self.outline.source.lines().count()), message);
            return Ok(false);
        };
        if self.cut_stray_lines(culprit)? {
            return Ok(true);
        }
        if let Some((_, opened)) = self.unclosed(line).filter(|_| is_syntax) {
            self.tell_compile_error(opened, "A comment or a string starts here and never ends");
        } else if is_syntax || !self.needs_faulty(culprit) {
            self.tell_compile_error(line.min(*self.outline.lines(culprit).end()), message);
        }
        let stays = if self.outline.declarations[culprit].role == Role::Other {
            self.withdraw_promise(message)
        } else {
            self.keep_sound_members(culprit)?
        };
        if !stays {
            self.drop_declaration(culprit);
        }
        Ok(true)
    }

    /// The declarations that may have caused an error on this line.
    fn suspects(&self, line: usize, is_syntax: bool) -> Vec<usize> {
        let live = self.live();
        let holds_line = |index: &usize| self.outline.lines(*index).contains(&line);
        let mut suspects: Vec<usize> = live.iter().copied().filter(holds_line).collect();
        if !is_syntax {
            return suspects;
        }
        if let Some((holder, _)) = self.unclosed(line) {
            return vec![holder];
        }
        // An unfinished declaration is noticed only after it, or after those that it swallows.
        let begins_here = |first: &usize| *self.outline.lines(*first).start() == line;
        let is_innermost = |first: &usize| self.outline.declarations[*first].role != Role::Other;
        if suspects.first().is_none_or(|first| begins_here(first) || !is_innermost(first)) {
            let before = live.into_iter().filter(|&index| *self.outline.lines(index).end() < line);
            let before: Vec<usize> = before.collect();
            suspects.splice(..0, before[before.len().saturating_sub(MAX_SWALLOWED)..].to_vec());
        }
        suspects
    }

    /// A comment or a string that never closes may be noticed on any later line. This is the first
    /// up to `line`: its declaration, and its own line.
    fn unclosed(&self, line: usize) -> Option<(usize, usize)> {
        let gone = self.ranges(&self.dropped);
        let is_open = |token: &Token<'_>| {
            matches!(token.kind, Kind::Unclosed | Kind::UnclosedText)
                && token.line <= line
                && !gone.iter().any(|range| range.contains(&token.offset))
        };
        let at = self.outline.tokens.iter().position(is_open)?;
        let holder = self.outline.declarations.iter().position(|one| one.tokens.contains(&at))?;
        Some((holder, self.outline.tokens[at].line))
    }

    pub(super) fn tell_compile_error(&mut self, line: usize, message: &str) {
        if self.findings.len() < MAX_ERRORS_TOLD {
            let name = &self.files[0].name;
            let message = message.replace(&self.workshop.language.profile.source, name);
            let evidence = format!("{}\n{message}", self.outline.line(line));
            let finding =
                Finding::new("compile_error", format!("{name}, line {line}, does not compile"));
            self.findings.push(finding.at(line, &evidence));
        }
    }

    /// When a module does not match its signature, the message ends on the value at fault.
    fn withdraw_promise(&mut self, message: &str) -> bool {
        let mut words = message.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
        let standing = self.ranges(&self.dropped);
        let promises =
            self.outline.specifications.iter().filter(|(_, bytes)| !standing.contains(bytes));
        let broken = words.find_map(|word| promises.clone().find(|(name, _)| *name == word));
        self.withdrawn.extend(broken.map(|(_, bytes)| bytes.clone()));
        broken.is_some()
    }

    /// A student's own tests go first, all together, since each that hangs is slow to find.
    pub(super) fn drop_top_level_code(&mut self, what: &str, output: String) -> Result<bool> {
        if self.workshop.language.profile.loads_definitions_only && !self.fallbacks.definitions_only
        {
            self.fallbacks.definitions_only = true;
            self.findings.push(top_level_code(what));
            return Ok(true);
        }
        let mut culprits = self.own_tests();
        if culprits.is_empty() {
            self.check_toolchain()?;
            culprits.extend(self.first_failing(&self.live(), |problem| {
                matches!(problem, Problem::Unplaced { .. })
            })?);
        }
        let Some(&first) = culprits.first() else {
            let output =
                output.replace(&self.workshop.language.profile.source, &self.files[0].name);
            let finding = Finding::new(
                "compile_error",
                format!("{} cannot be loaded: it {what}", self.files[0].name),
            );
            self.findings.push(Finding { evidence: Some(output), ..finding });
            return Ok(false);
        };
        if self.findings.iter().all(|finding| finding.code != "top_level_code") {
            let line = *self.outline.lines(first).start();
            let mut finding = top_level_code(what).at(line, self.outline.line(line));
            if let [_, .., last] = culprits[..] {
                let last = *self.outline.lines(last).end();
                finding.message +=
                    &format!(": all your own test calls, from line {line} to {last}");
            }
            self.findings.push(finding);
        }
        culprits.into_iter().for_each(|culprit| self.drop_declaration(culprit));
        Ok(true)
    }

    /// Values that call the assignment's functions, and that no function needs.
    fn own_tests(&self) -> Vec<usize> {
        let outline = &self.outline;
        let asked: BTreeSet<usize> = self
            .workshop
            .assignment
            .signatures()
            .filter_map(|signature| outline.definition(&signature.name))
            .collect();
        let needed = outline.reach(outline.with_role(Role::Function).chain(asked.iter().copied()));
        let mut calls_asked = asked;
        for (index, declaration) in outline.declarations.iter().enumerate() {
            if !declaration.needs.is_disjoint(&calls_asked) {
                calls_asked.insert(index);
            }
        }
        let is_test = |index: &usize| {
            calls_asked.contains(index) && !needed.contains(index) && !self.dropped.contains(index)
        };
        outline.with_role(Role::Value).filter(is_test).collect()
    }

    /// Before a student is blamed for a failure, an empty file must build.
    pub(super) fn check_toolchain(&self) -> Result<()> {
        let Err(problem) = self.workshop.build(&bare(""), &[])? else { return Ok(()) };
        let detail = match problem {
            Problem::Unplaced { what, output } => format!("it {what}: {output}"),
            other => format!("{other:?}"),
        };
        let toolchain = &self.workshop.toolchain.profile.name;
        Err(Error::cannot(
            format!("build even an empty file with {toolchain} (try `grader doctor`)"),
            detail,
        ))
    }
}

fn top_level_code(what: &str) -> Finding {
    let message =
        format!("code at the top level {what} while the file was loading, so it was left out");
    Finding::new("top_level_code", message)
}

fn bare(source: &str) -> Program<'_> {
    let (functions, exceptions, fallbacks) = Default::default();
    Program { source, functions, exceptions, counting: None, fallbacks }
}
