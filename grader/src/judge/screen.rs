//! Says only whether a program loses any marks, and stops at the first that it does.

use super::oracle::Oracle;
use super::subject::Subject;
use super::{conventions, marking};
use crate::assignment::{Case, Task};
use crate::results::SourceFile;
use crate::run::Workshop;
use crate::support::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    DoesNotCompile,
    Caught,
    Survives,
}

/// `Survives` here means only that every call passes.
pub fn calls(workshop: &Workshop<'_>, oracle: &Oracle<'_>, files: &[SourceFile]) -> Result<Fate> {
    let mut subject = Subject::new(workshop, files)?;
    if (0..workshop.assignment.functions.len())
        .any(|function| subject.unavailable(function).is_some())
    {
        return Ok(Fate::DoesNotCompile);
    }
    conventions::discover(&mut subject, oracle, &workshop.language.outline(&files[0].text))?;
    let mut cases: Vec<&Case> = marking::own_cases(&subject, oracle)?.concat();
    cases.retain(|case| case.weight > 0.0);
    cases.sort_by_key(|case| case.time);
    for case in cases {
        if let Task::Call { args, expected: Some(expected) } = &case.task
            && !subject.attempt(case.function, args, expected, case.time)?.passed()
        {
            return Ok(Fate::Caught);
        }
    }
    Ok(Fate::Survives)
}
