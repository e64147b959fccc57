//! `grader check`: one submission, explained.

use std::path::PathBuf;
use std::slice;
use std::time::Duration;

use super::output::{self, Format};
use super::{Exit, Shared};
use crate::error::Result;
use crate::intake::{self, Submission};
use crate::judge::{Judge, Setting};
use crate::report::junit;
use crate::report::terminal::{FAINT, Feedback};
use crate::results::Status;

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
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let setting = shared.setting(slice::from_ref(&args.path))?;
    shared.warn_without_sandbox(&setting);
    let wanted = setting.wanted();
    let mut submission = intake::one(&args.path, &wanted)?;
    loop {
        let exit = check(&setting, &submission, args.format)?;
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

fn check(setting: &Setting, submission: &Submission, format: Format) -> Result<Exit> {
    let graded = Judge::new(setting, slice::from_ref(submission))?.grade(submission);
    match format {
        Format::Text => output::print(Feedback(&graded))?,
        Format::Json => output::json(&graded)?,
        Format::Junit => output::print(junit::submission(&graded)?)?,
    }
    Ok(match graded.status {
        Status::InternalError => Exit::Fault,
        _ if graded.is_perfect() => Exit::Done,
        _ => Exit::Differs,
    })
}
