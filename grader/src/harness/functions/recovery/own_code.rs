//! Keeps a library's function, or an earlier draft, from standing in for the student's definition.
//!
//! Nothing is inserted until the file compiles. So the errors that a student is shown are those of
//! their own text, and any later one comes from using a definition that was lost.

use std::collections::BTreeSet;

use crate::harness::executor::Built;
use crate::harness::functions::builder::Problem;
use crate::source::{Insertion, Removals, Role};

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Stage {
    #[default]
    NothingInserted,
    /// The file compiles.
    Aliases,
    /// It loads too.
    Placeholders,
}

#[derive(Default)]
pub struct OwnCode<'a> {
    graded: Vec<&'a str>,
    stage: Stage,
    /// The lines on which the compiler refused an insertion.
    refused: BTreeSet<usize>,
}

impl<'a> OwnCode<'a> {
    pub fn new(graded: impl Iterator<Item = &'a str>) -> Self {
        Self { graded: graded.collect(), ..Self::default() }
    }

    /// Brings the insertions up to date with the removals.
    pub fn insert(&self, removals: &mut Removals<'_>) {
        let mut inserted = Vec::new();
        if self.stage >= Stage::Aliases {
            inserted = removals.aliases(&self.graded);
            // The two aliases of a name work only together.
            if inserted.iter().any(|alias| self.refused.contains(&line_of(alias, removals))) {
                inserted.clear();
            }
        }
        if self.stage >= Stage::Placeholders {
            inserted.extend(removals.placeholders());
        }
        inserted.retain(|insertion| !self.refused.contains(&line_of(insertion, removals)));
        removals.inserted = inserted;
    }

    /// Inserts what this build has made possible. Says whether that calls for another.
    pub fn advance(
        &mut self,
        outcome: &Result<Built, Problem>,
        removals: &mut Removals<'_>,
    ) -> bool {
        let reached = match outcome {
            Ok(_) => Stage::Placeholders,
            Err(Problem::Bindings(_)) => Stage::Aliases,
            Err(_) => return false,
        };
        if reached <= self.stage {
            return false;
        }
        self.stage = reached;
        let before = removals.inserted.len();
        self.insert(removals);
        removals.inserted.len() > before
    }

    /// Whether the file has built, so that only an insertion can cause an error now.
    pub fn has_built(&self) -> bool {
        self.stage == Stage::Placeholders
    }

    /// Drops the insertions on the line of an error, unless the student's code there may be at
    /// fault. A broken declaration can yield a name that no definition may have.
    pub fn retract(&mut self, line: usize, removals: &Removals<'_>) -> bool {
        let outline = &removals.outline;
        let has_code = |&at: &usize| {
            outline.lines(at).contains(&line) && outline.declarations[at].role != Role::Other
        };
        removals.inserted.iter().any(|insertion| line_of(insertion, removals) == line)
            && !(self.has_built() && removals.remaining().iter().any(has_code))
            && self.refused.insert(line)
    }
}

/// The student's line for a line of the text that was built.
pub fn original_line(mut line: usize, removals: &Removals<'_>) -> usize {
    let mut inserted: Vec<&Insertion> = removals.inserted.iter().collect();
    inserted.sort_by_key(|insertion| insertion.offset);
    for insertion in inserted {
        let beyond = line.saturating_sub(line_of(insertion, removals));
        line -= insertion.text.matches('\n').count().min(beyond);
    }
    line
}

fn line_of(insertion: &Insertion, removals: &Removals<'_>) -> usize {
    removals.outline.source[..insertion.offset].matches('\n').count() + 1
}
