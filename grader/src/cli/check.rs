//! `grader check`: one submission, explained.

use std::path::PathBuf;
use std::slice;
use std::time::Duration;

use super::service::{self, Service};
use super::{Exit, Shared, output};
use crate::error::Result;
use crate::intake::{self, Submission};
use crate::judge::{Judge, Setting};
use crate::report::junit;
use crate::report::services::DEFAULT_PROBLEM;
use crate::report::terminal::{FAINT, Feedback};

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
    shared.warn_without_sandbox(&setting);
    let wanted = setting.wanted();
    let mut submission = intake::one(&args.path, &wanted)?;
    loop {
        let exit = check(&setting, &submission, format)?;
        if !args.watch {
            return Ok(exit);
        }
        output::tell(format_args!("\n{FAINT}Waiting for the next save. Ctrl-C stops.{FAINT:#}"));
        submission = loop {
            // Reading again sees every kind of save, and a file that is briefly absent does no harm.
            std::thread::sleep(WATCH_INTERVAL);
            match intake::one(&args.path, &wanted) {
                Ok(saved) if saved.content != submission.content => break saved,
                _ => {}
            }
        };
    }
}

fn check(setting: &Setting, submission: &Submission, format: output::Format) -> Result<Exit> {
    let graded = Judge::new(setting, slice::from_ref(submission))?.grade(submission);
    match format {
        output::Format::Text => output::print(Feedback(&graded))?,
        output::Format::Json => output::json(&graded)?,
        output::Format::Junit => output::print(junit::submission(&graded)?)?,
    }
    Ok(Exit::of(&graded))
}
