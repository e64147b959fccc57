//! `grader merge`: the shards of a class, into what a single `grade` would have written.

use std::path::PathBuf;

use super::exit::Exit;
use super::shared::{DEFAULT_ASSIGNMENT, Shared};
use super::summary;
use crate::assignment::pack;
use crate::class::shard;
use crate::publish::finalize::FinalizeArgs;
use crate::publish::output_folder::OutputFolder;
use crate::support::error::{Error, Result};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader merge shards --out marked\n  grader merge one two --worksheet grades.csv --out marked"
)]
pub struct Args {
    /// The folders that `grade --shard` wrote, or the shards' own files
    #[arg(required = true, value_name = "SHARD")]
    paths: Vec<PathBuf>,
    /// The folder to write into
    #[arg(long, short, value_name = "DIR", default_value = "marked")]
    out: PathBuf,
    #[command(flatten)]
    finalize: FinalizeArgs,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let (results, assignment) = shard::merge(&args.paths)?;
    // The shards contain their assignment and seed, so these flags must agree with them.
    let differs = |flag: &str| {
        Error::usage(format!("the shards were graded with another {flag}"), "leave the flag out")
    };
    if shared.seed.is_some_and(|seed| seed != results.seed) {
        return Err(differs("--seed"));
    }
    if shared.assignment.as_ref().is_some_and(|name| name != DEFAULT_ASSIGNMENT)
        && pack::digest(&shared.assignment()?)? != pack::digest(&assignment)?
    {
        return Err(differs("--assignment"));
    }
    let folder = OutputFolder::prepare(&args.finalize, &args.out, &assignment)?;
    folder.finalizer.check_class(&results.submissions)?;
    summary::publish(&folder, results, &assignment)
}
