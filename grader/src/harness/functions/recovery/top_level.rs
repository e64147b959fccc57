//! Finds the top-level code that stops a file from loading, and removes it.

use std::collections::BTreeSet;

use super::notes::{Notes, Removed};
use super::search::Search;
use crate::assignment::Functions;
use crate::harness::functions::builder::Problem;
use crate::source::{Removals, Role};
use crate::support::error::Result;

/// Says whether anything was removed. The student's own test calls go first, and all together,
/// because finding one that hangs takes a whole time limit. Code that may set up a value goes only
/// if it, or a call before it, is at fault.
pub fn remove(
    reason: &str,
    output: &str,
    removals: &mut Removals<'_>,
    search: &mut Search<'_>,
    notes: &mut Notes<'_>,
) -> Result<bool> {
    let graded: Vec<&str> = search.builder.functions.names_to_define().collect();
    let setup = removals.unneeded(&graded).setup;
    let (doubtful, mut faulty): (Vec<usize>, Vec<usize>) =
        test_calls(removals, &search.builder.functions)
            .into_iter()
            .partition(|at| setup.contains(at));
    let is_guess = !faulty.is_empty();
    if !is_guess {
        search.builder.check_toolchain()?;
        let fails = |problem: &Problem| matches!(problem, Problem::NoLine { .. });
        let found = search.first_failing(removals, &removals.remaining(), fails)?;
        faulty = doubtful.into_iter().skip_while(|&at| Some(at) != found).skip(1).collect();
        faulty.splice(..0, found);
    }
    let (Some(&first), Some(&last)) = (faulty.first(), faulty.last()) else {
        notes.cannot_load(reason, output);
        return Ok(false);
    };
    let lines = *removals.outline.lines(first).start()..=*removals.outline.lines(last).end();
    notes.top_level_code(reason, Some(Removed { lines, is_several: first != last, is_guess }));
    faulty.into_iter().for_each(|declaration| removals.remove(declaration));
    search.remove(removals, first);
    Ok(true)
}

/// The values that call the assignment's functions, and that no function needs.
fn test_calls(removals: &Removals<'_>, functions: &Functions) -> Vec<usize> {
    let outline = &removals.outline;
    let graded: BTreeSet<usize> =
        functions.names_to_define().filter_map(|name| outline.definition(name)).collect();
    let needed =
        outline.with_dependencies(outline.with_role(Role::Function).chain(graded.iter().copied()));
    let mut calls_graded = graded;
    for (index, declaration) in outline.declarations.iter().enumerate() {
        if !declaration.needs.is_disjoint(&calls_graded) {
            calls_graded.insert(index);
        }
    }
    let is_test = |index: &usize| {
        calls_graded.contains(index) && !needed.contains(index) && !removals.is_removed(*index)
    };
    outline.with_role(Role::Value).filter(is_test).collect()
}
