//! What `grade` and `merge` print when they are done, and their exit code.

use super::exit::Exit;
use super::output;
use crate::assignment::Assignment;
use crate::publish::output_folder::{self, OutputFolder};
use crate::publish::table::Table;
use crate::results::Results;
use crate::support::error::Result;
use crate::support::text::printable_line;

/// Has the output folder written, then prints the table of marks, the notes and the warnings.
pub fn publish(
    folder: &OutputFolder,
    mut results: Results,
    assignment: &Assignment,
) -> Result<Exit> {
    let notes = folder.write(&mut results, assignment, output::tell)?;
    output::print(Table(&results))?;
    notes.messages.iter().map(|line| printable_line(line)).for_each(output::tell);
    notes.warnings.iter().for_each(output::warn);
    Ok(warn_of_blanks(&results))
}

/// Names each submission that has no mark. Any such submission makes the run a failure.
pub fn warn_of_blanks(results: &Results) -> Exit {
    let mut exit = Exit::Done;
    for graded in output_folder::blanks(results) {
        let cause = graded.message.as_deref().unwrap_or_default();
        output::warn(format_args!("{} has no mark: {cause}", graded.id));
        exit = Exit::Fault;
    }
    exit
}
