//! `grader strengthen`: uses a class to test the tests.

use std::path::{Path, PathBuf};

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::assignment::pack::yaml_text::flow;
use crate::assignment::{self, Assignment};
use crate::intake;
use crate::pipeline::{Grader, strengthen};
use crate::support::error::{Error, Result};
use crate::support::files;
use crate::support::text::{abbreviate, counted, printable_line};

/// In a class of this size, an input that most full-mark submissions fail is outside the task.
const MIN_FOR_MAJORITY: usize = 10;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader strengthen class --assignment week2\n  grader strengthen class.zip --assignment week2 --dry-run"
)]
pub struct Args {
    /// Class folders, a learning platform's download, or single source files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// New inputs to try on each function of each submission
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    tries: u32,
    /// Show the cases, and change no file
    #[arg(long)]
    dry_run: bool,
}

fn check_can_strengthen(assignment: &Assignment) -> Result<()> {
    let file = assignment.origin.documents[0].file();
    let functions = assignment.interface.functions();
    if assignment.origin.folders[0].on_disk().is_none() {
        return Err(Error::usage(
            "a built-in assignment cannot be changed",
            "name your own with --assignment",
        ));
    }
    if functions.is_empty() {
        return Err(Error::in_file(
            file,
            None,
            "only an assignment of `functions` can be strengthened",
        ));
    }
    if assignment.solution.is_none() && functions.iter().all(|function| function.builtin.is_none())
    {
        return Err(Error::in_file(
            file,
            None,
            "nothing gives the answers to new inputs; add a `reference`",
        ));
    }
    Ok(())
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let setting = shared.or_assignment_here().setting(&args.paths)?;
    let assignment = &setting.assignment;
    check_can_strengthen(assignment)?;
    if shared.lacks_sandbox(&setting) {
        return Err(Error::NoSandbox);
    }
    let submissions = intake::class(&args.paths, &setting.wanted(), &[])?;
    let grader = Grader::new(&setting, &submissions)?;
    let candidates = Vec::from_iter(
        submissions.iter().filter_map(|one| Some((&one.id, grader.candidate(one)?))),
    );
    let tried = shared
        .in_parallel(&candidates, |(_, candidate)| candidate.differences(args.tries as usize))?;
    let (mut perfect, mut found) = (Vec::new(), Vec::new());
    for (one, differences) in candidates.iter().zip(tried) {
        if let Some(differences) = differences? {
            perfect.push(one);
            found.extend(differences);
        }
    }
    let all = strengthen::distinct(found.into_iter());
    let failing = shared.in_parallel(&perfect, |(_, candidate)| candidate.fails(&all))?;
    let mut failing = failing.into_iter().collect::<Result<Vec<_>>>()?;
    let mut doubtful = Vec::from_iter(0..all.len());
    doubtful.retain(|at| {
        perfect.len() >= MIN_FOR_MAJORITY
            && failing.iter().filter(|own| own.contains(at)).count() * 2 > perfect.len()
    });
    failing.iter_mut().for_each(|own| own.retain(|at| !doubtful.contains(at)));
    if let Some(&first) = doubtful.first() {
        output::warn(format_args!(
            "most submissions differ from the solution on {} {}, so that case is not added; correct the solution, or rule the input out with `requires`",
            assignment.interface.name(all[first].target),
            abbreviate(&all[first].input.to_string(), 200)
        ));
    }
    let mut cases = Vec::new();
    for (at, caught) in strengthen::cover(&all, &failing) {
        let Some((group, case)) =
            assignment::written_case(assignment, all[at].target, &all[at].input, &all[at].expected)
        else {
            continue;
        };
        let ids = Vec::from_iter(caught.iter().map(|&who| perfect[who].0.as_str())).join(", ");
        let (case_line, ids) = (
            printable_line(&format!("{}: {}", group.name, flow(&case))),
            printable_line(&abbreviate(&ids, 300)),
        );
        output::print(format_args!("{case_line}\n  catches {}: {ids}\n", caught.len()))?;
        cases.push((group, case));
    }
    let wrong = failing.iter().filter(|own| !own.is_empty()).count();
    output::tell(format_args!(
        "{} of {} passed every case; new inputs show {wrong} of them to be wrong",
        perfect.len(),
        counted(submissions.len(), "submission")
    ));
    if !cases.is_empty() && !args.dry_run {
        let file = assignment.origin.documents[0].file();
        let real = Path::new(file)
            .canonicalize()
            .map_err(|cause| Error::unreadable(Path::new(file), cause))?;
        files::write(&real, assignment::add_cases(assignment, &cases)?.as_bytes())?;
        output::tell(printable_line(&format!(
            "Added {} to {file}. Read the new lines, then grade the class",
            counted(cases.len(), "case")
        )));
    }
    Ok(Exit::Done)
}
