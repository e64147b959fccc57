//! The builds that recovery makes, and the limits on their number.

use std::ops::Range;

use crate::harness::executor::Built;
use crate::harness::functions::builder::{Builder, Problem};
use crate::language::DriverSpec;
use crate::source::{Files, Removals, blank};
use crate::support::error::Result;

const MAX_BUILDS: usize = 80;
/// After this many builds, everything that follows the next fault is removed with it.
const CAREFUL_BUILDS: usize = 40;
/// Further builds that one file may spend on keeping parts of declarations.
const MAX_PART_BUILDS: usize = 40;

pub struct Search<'a> {
    pub builder: &'a Builder<'a>,
    files: &'a Files,
    builds: usize,
    part_builds: usize,
}

impl<'a> Search<'a> {
    pub fn new(builder: &'a Builder<'a>, files: &'a Files) -> Self {
        Self { builder, files, builds: 0, part_builds: 0 }
    }

    pub fn build(&mut self, spec: &DriverSpec<'_>) -> Result<std::result::Result<Built, Problem>> {
        self.builds += 1;
        self.builder.build(spec, self.files.others())
    }

    pub fn is_exhausted(&self) -> bool {
        self.builds > MAX_BUILDS
    }

    /// Removes a faulty declaration and, if builds are running short, all that follows it.
    pub fn remove(&self, removals: &mut Removals<'_>, faulty: usize) {
        removals.remove(faulty);
        if self.builds > CAREFUL_BUILDS {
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
            let problem = self.problem(&removals.text_up_to(early[early.len() - 1]))?;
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
        let problem = self.problem(&blank(&removals.text_up_to(declaration), cuts))?;
        Ok(!matches!(problem, Some(Problem::Source { .. })))
    }

    fn problem(&self, source: &str) -> Result<Option<Problem>> {
        self.builder.problem_alone(source, self.files.others())
    }
}
