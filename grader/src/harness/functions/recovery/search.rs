//! The builds that recovery makes, and the limits on their number.

use std::ops::Range;

use crate::harness::executor::Built;
use crate::harness::functions::builder::{Builder, Problem};
use crate::language::DriverSpec;
use crate::source::{Files, Removals, Role};
use crate::support::error::Result;

/// After this many builds, code that cannot change an answer is left out untried.
pub const BUILDS_FOR_IDLE_CODE: usize = 12;
/// After this many, so is later top-level code that calls a function, though it may set up a value.
const BUILDS_FOR_CALLS: usize = 40;
/// After this many, so is all later top-level code, and whatever names a lost definition.
const BUILDS_FOR_SETUP: usize = 50;
/// After this many, and some for each graded function, so is all that follows the next fault.
const CAREFUL_BUILDS: usize = 70;
const BUILDS_A_FUNCTION: usize = 4;
/// The builds that are left after that.
const LAST_BUILDS: usize = 40;
/// Further builds that one file may spend on keeping parts of declarations.
const MAX_PART_BUILDS: usize = 40;

pub struct Search<'a> {
    pub builder: &'a Builder<'a>,
    files: &'a Files,
    pub builds: usize,
    part_builds: usize,
}

impl<'a> Search<'a> {
    pub fn new(builder: &'a Builder<'a>, files: &'a Files) -> Self {
        Self { builder, files, builds: 0, part_builds: 0 }
    }

    /// Most files compile, so the first try is the interpreter's.
    pub fn build(&mut self, spec: DriverSpec<'_>) -> Result<std::result::Result<Built, Problem>> {
        self.builds += 1;
        if self.builds == 1
            && let Some(built) = self.builder.interpret(spec.clone(), self.files.others())?
        {
            return Ok(Ok(built));
        }
        self.builder.build(&spec, self.files.others())
    }

    pub fn is_exhausted(&self) -> bool {
        self.builds > self.careful_builds() + LAST_BUILDS
    }

    fn careful_builds(&self) -> usize {
        CAREFUL_BUILDS + BUILDS_A_FUNCTION * self.builder.functions.names_to_define().count()
    }

    /// Removes a faulty declaration. The more builds have been spent, the more goes with it.
    pub fn remove(&self, removals: &mut Removals<'_>, faulty: usize) {
        removals.remove(faulty);
        if self.builds <= BUILDS_FOR_IDLE_CODE {
            return;
        }
        let graded: Vec<&str> = self.builder.functions.names_to_define().collect();
        let unneeded = removals.unneeded(&graded);
        let declarations = &removals.outline.declarations;
        let calls = |at: usize| {
            let is_code = |&need: &usize| {
                declarations[need].role == Role::Function || removals.is_removed(need)
            };
            declarations[at].needs.iter().any(is_code)
        };
        let goes = |&at: &usize| {
            at > faulty && self.builds > if calls(at) { BUILDS_FOR_CALLS } else { BUILDS_FOR_SETUP }
        };
        let setup: Vec<usize> = unneeded.setup.into_iter().filter(goes).collect();
        removals.leave_out(unneeded.idle.into_iter().chain(setup));
        if self.builds > BUILDS_FOR_SETUP {
            removals.remove_likely_users();
        }
        if self.builds > self.careful_builds() {
            removals.remove_all_after(faulty);
        }
    }

    /// Bisects for the first of the `suspects` at which the file `fails`. It fails at the last.
    pub fn first_failing(
        &mut self,
        removals: &Removals<'_>,
        mut suspects: &[usize],
        fails: fn(&Problem) -> bool,
    ) -> Result<Option<usize>> {
        while suspects.len() > 1 {
            let (early, late) = suspects.split_at(suspects.len() / 2);
            self.builds += 1;
            let problem = self.problem(&removals.text_up_to(early[early.len() - 1], &[]))?;
            suspects = if problem.as_ref().is_some_and(fails) { early } else { late };
        }
        Ok(suspects.first().copied())
    }

    /// Whether the file compiles up to this declaration, once the `cuts` are removed.
    pub fn compiles_without(
        &mut self,
        removals: &Removals<'_>,
        declaration: usize,
        cuts: &[Range<usize>],
    ) -> Result<bool> {
        if self.part_builds == MAX_PART_BUILDS {
            return Ok(false);
        }
        self.part_builds += 1;
        let problem = self.problem(&removals.text_up_to(declaration, cuts))?;
        Ok(!matches!(problem, Some(Problem::Source { .. })))
    }

    fn problem(&self, source: &str) -> Result<Option<Problem>> {
        self.builder.problem_alone(source, self.files.others())
    }
}
