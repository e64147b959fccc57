//! Saves the sound part of a declaration that does not compile. The compiler has the last word on
//! every cut.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Salvage;
use crate::error::Result;
use crate::language::Member;
use crate::run::build::Problem;

/// The builds that one file may spend on this.
const MAX_TRIALS: usize = 40;

impl Salvage<'_> {
    /// Leaves out a line that ran into the declaration, if that mends it, and gives its number.
    pub(super) fn cut_stray_line(&mut self, culprit: usize) -> Result<Option<usize>> {
        let rules = self.workshop.language.profile.declarations.as_ref();
        let stray = rules.and_then(|rules| self.outline.stray_line(rules, culprit));
        let Some((line, bytes)) = stray.filter(|_| !self.trimmed.contains(&culprit)) else {
            return Ok(None);
        };
        if !self.compiles_without(culprit, std::slice::from_ref(&bytes))? {
            return Ok(None);
        }
        self.trimmed.insert(culprit);
        self.withdrawn.push(bytes);
        Ok(Some(line))
    }

    /// Of definitions that are joined, keeps those that compile with only what they need.
    /// Says whether that saved any.
    pub(super) fn keep_sound_members(&mut self, culprit: usize) -> Result<bool> {
        let Some(rules) = &self.workshop.language.profile.declarations else { return Ok(false) };
        let members = self.outline.members(rules, culprit, MAX_TRIALS);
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
