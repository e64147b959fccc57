//! `grader check`: one submission, explained.

use std::path::{Path, PathBuf};
use std::slice;
use std::time::Duration;

use super::exit::Exit;
use super::output;
use super::service::{self, Service};
use super::shared::{DEFAULT_ASSIGNMENT, Shared};
use crate::intake::{self, Submission};
use crate::pipeline::{Grader, Setting};
use crate::publish::junit;
use crate::publish::services::DEFAULT_PROBLEM;
use crate::publish::terminal::{FAINT, Feedback, Findings};
use crate::results::Graded;
use crate::support::error::{Responsible, Result};
use crate::support::{parallel, shell};

const WATCH_INTERVAL: Duration = Duration::from_millis(200);

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader check 2019MCS0001.ml\n  grader check mine --assignment week2 --format json"
)]
pub struct Args {
    /// The submission: a source file, a folder or an archive
    path: PathBuf,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Grade again on each save, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// Do not search for the line at fault in each failing function
    #[arg(long)]
    no_locate: bool,
    /// With `--format autolab`: the problem that gets the mark
    #[arg(long, value_name = "NAME", default_value = DEFAULT_PROBLEM)]
    problem: String,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Junit,
    Gradescope,
    Autolab,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let format = match args.format {
        Format::Text => output::Format::Text,
        Format::Json => output::Format::Json,
        Format::Junit => output::Format::Junit,
        Format::Gradescope => return service::check(Service::Gradescope, &args.path, shared),
        Format::Autolab => {
            return service::check(Service::Autolab(&args.problem), &args.path, shared);
        }
    };
    let setting = shared.setting(slice::from_ref(&args.path))?;
    let wanted = setting.wanted();
    let mut submission = intake::one(&args.path, &wanted).map_err(|error| {
        let is_default = shared.assignment.is_none();
        if error.responsible() == Responsible::User && args.path.exists() && is_default {
            error.with_note(format!(
                ". That is `{DEFAULT_ASSIGNMENT}`; name another with --assignment"
            ))
        } else {
            error
        }
    })?;
    // The warning waits for the sandbox, which is not needed at once.
    let mut exit = parallel::both(
        || check(&setting, &submission, args, format),
        || shared.warn_without_sandbox(&setting),
    )
    .0?;
    loop {
        if !args.watch {
            return Ok(exit);
        }
        output::tell(format_args!("\n{FAINT}Waiting for the next save. Ctrl-C stops.{FAINT:#}"));
        submission = loop {
            // Polling notices a save however the editor makes it, even if the file is briefly
            // absent.
            std::thread::sleep(WATCH_INTERVAL);
            match intake::one(&args.path, &wanted) {
                Ok(saved) if saved.content != submission.content => break saved,
                _ => {}
            }
        };
        exit = check(&setting, &submission, args, format)?;
    }
}

fn check(
    setting: &Setting,
    submission: &Submission,
    args: &Args,
    format: output::Format,
) -> Result<Exit> {
    let grader = Grader::new(setting, slice::from_ref(submission))?;
    let mut graded = grader.grade(submission);
    replay_from_here(&mut graded, &args.path);
    if matches!(format, output::Format::Text) {
        output::print(Feedback(&graded))?;
    }
    let mut located = match !args.no_locate && grader.can_locate(&graded) {
        true => grader.locate(submission, &graded, &grader.classmates(&[])?),
        false => Vec::new(),
    };
    located.iter_mut().for_each(|finding| finding.edit = None);
    graded.findings.extend(located.iter().cloned());
    match format {
        output::Format::Text => output::print(Findings(&located))?,
        output::Format::Json => output::json(&graded)?,
        output::Format::Junit => output::print(junit::submission(&graded)?)?,
    }
    Ok(Exit::of(&graded))
}

/// A replay command names files relative to the submission's folder. This makes it work from the
/// folder where `check` was run.
fn replay_from_here(graded: &mut Graded, path: &Path) {
    let folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
    if matches!(folder.to_str(), None | Some("" | ".")) {
        return;
    }
    let failures = graded
        .groups
        .iter_mut()
        .flat_map(|group| group.smallest_failing.iter_mut().chain(&mut group.also_failing));
    for replay in failures.filter_map(|failure| failure.replay.as_mut()) {
        replay.command =
            format!("(cd {} && {})", shell::file(&folder.to_string_lossy()), replay.command);
    }
}
