//! `grader merge`: the shards of a class, into what a single `grade` would have written.

use std::path::PathBuf;

use super::publish::Publisher;
use super::shared::DEFAULT_ASSIGNMENT;
use super::{Exit, Shared};
use crate::class::shard;
use crate::publish::export;
use crate::publish::handback::HandBackArgs;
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
    hand_back: HandBackArgs,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let (results, assignment) = shard::merge(&args.paths)?;
    // The shards bring their assignment, so these flags can only confirm it.
    let differs = |flag: &str| {
        Error::usage(format!("the shards were graded with another {flag}"), "leave the flag out")
    };
    if shared.seed.is_some_and(|seed| seed != results.seed) {
        return Err(differs("--seed"));
    }
    if shared.assignment != DEFAULT_ASSIGNMENT
        && export::digest(&shared.assignment()?)? != export::digest(&assignment)?
    {
        return Err(differs("--assignment"));
    }
    let publisher = Publisher::prepare(&args.hand_back, &args.out, &assignment)?;
    publisher.hand_back.check_class(&results.submissions)?;
    publisher.finish(results, &assignment)
}
