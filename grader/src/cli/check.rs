//! `grader check`: one submission, explained.

use std::path::PathBuf;
use std::slice;

use super::output::{self, Format};
use super::{Exit, Shared};
use crate::error::Result;
use crate::intake;
use crate::judge::Judge;
use crate::report::junit;
use crate::report::terminal::Feedback;
use crate::results::Status;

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
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let setting = shared.setting(slice::from_ref(&args.path))?;
    shared.warn_without_sandbox(&setting);
    let submission = intake::one(&args.path, &setting.wanted())?;
    let graded = Judge::new(&setting, slice::from_ref(&submission))?.grade(&submission);
    match args.format {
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
