//! Saves the sound part of a declaration that does not compile. The compiler has the last word on
//! every cut.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Salvage;
use crate::language::{Member, Stray};
use crate::run::build::Problem;
use crate::support::error::Result;

/// The builds that one file may spend on this.
const MAX_TRIALS: usize = 40;

impl Salvage<'_> {
    /// Leaves out the marks of sequence that swallow definitions, if one can explain a syntax error
    /// on this line. That changes no value, so it needs no trial.
    pub(super) fn cut_stray_sequences(&mut self, line: usize) -> bool {
        let mut strays = self.outline.stray_sequences(&self.live());
        strays.retain(|stray| !self.withdrawn.iter().any(|cut| cut.contains(&stray.bytes.start)));
        let Some(first) = strays.first().filter(|first| first.line <= line) else { return false };
        let mark = &self.outline.source[first.bytes.clone()];
        self.cut(
            &strays,
            &format!("The {mark} joins it to the next definition: in its place write"),
        );
        true
    }

    /// Leaves out the lines that ran into the declaration, if that mends it.
    pub(super) fn cut_stray_lines(&mut self, culprit: usize) -> Result<bool> {
        let signatures = self.workshop.assignment.signatures();
        let asked: Vec<&str> = signatures.map(|signature| signature.name.as_str()).collect();
        let strays = self.outline.stray_lines(culprit, &asked);
        let cuts: Vec<_> = strays.iter().map(|stray| stray.bytes.clone()).collect();
        let mends = !cuts.is_empty()
            && !self.trimmed.contains(&culprit)
            && self.compiles_without(culprit, &cuts)?;
        if mends {
            self.trimmed.insert(culprit);
            self.cut(
                &strays,
                "It is read as part of the definition above. Make it a comment, or end that with",
            );
        }
        Ok(mends)
    }

    /// Tells of the first. The `advice` is followed by the language's terminator.
    fn cut(&mut self, strays: &[Stray], advice: &str) {
        if let (Some(first), Some(rules)) = (strays.first(), self.outline.rules) {
            self.tell_compile_error(first.line, &format!("{advice} {}", rules.terminator));
        }
        self.withdrawn.extend(strays.iter().map(|stray| stray.bytes.clone()));
    }

    /// Of definitions that are joined, keeps those that compile with only what they need.
    /// Says whether that saved any.
    pub(super) fn keep_sound_members(&mut self, culprit: usize) -> Result<bool> {
        let members = self.outline.members(culprit);
        if members.len() < 2 || !self.trimmed.insert(culprit) {
            return Ok(false);
        }
        let mut order: Vec<usize> = (0..members.len()).collect();
        order.sort_by_key(|&at| members[at].reach.len());
        let (mut sound, mut broken) = (BTreeSet::new(), BTreeSet::new());
        for at in order {
            if sound.contains(&at) || broken.contains(&at) {
                continue;
            }
            let tried = &members[at].reach - &broken;
            if self.compiles_without(culprit, &self.cuts(culprit, &members, &tried))? {
                sound.extend(tried);
            } else {
                broken.extend(&tried - &sound);
            }
        }
        if sound.is_empty() || broken.is_empty() {
            return Ok(false);
        }
        self.withdrawn.extend(self.cuts(culprit, &members, &sound));
        let names = broken.iter().flat_map(|&at| &members[at].names);
        self.lost_members.extend(names.map(|&name| (culprit, name)));
        Ok(true)
    }

    fn cuts(
        &self,
        declaration: usize,
        members: &[Member<'_>],
        kept: &BTreeSet<usize>,
    ) -> Vec<Range<usize>> {
        let lost = members.iter().enumerate().filter(|(at, _)| !kept.contains(at));
        let promises = lost.flat_map(|(_, lost)| self.outline.promises(declaration, &lost.names));
        promises.chain(Member::all_but(members, kept)).collect()
    }

    fn compiles_without(&mut self, declaration: usize, cuts: &[Range<usize>]) -> Result<bool> {
        if self.trials == MAX_TRIALS {
            return Ok(false);
        }
        self.trials += 1;
        Ok(!matches!(self.problem_up_to(declaration, cuts)?, Some(Problem::Source { .. })))
    }
}
