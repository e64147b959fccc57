//! The flags that turn automatic marks into final ones and send them back to a platform.

use std::path::{Path, PathBuf};

use jiff::SignedDuration;

use crate::class::marks::{Penalty, RubricItem};
use crate::publish::lms::Mapping;
use crate::support::sheet::dates::{self, DateOrder};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Final marks and uploads")]
pub struct FinalizeArgs {
    /// Moodle's grading worksheet or Canvas's gradebook, to be filled in for upload
    #[arg(long, visible_alias = "gradebook", value_name = "FILE")]
    pub worksheet: Option<PathBuf>,

    /// Name a column of that file, as in grade=Note; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", requires = "worksheet")]
    pub column: Vec<Mapping>,

    /// Give 0 to listed students who handed in nothing, instead of leaving their grade alone
    #[arg(long, requires = "worksheet")]
    pub zero_missing: bool,

    /// Remove the students in the output folder whom this run does not grade, instead of keeping them
    #[arg(long)]
    pub drop_others: bool,

    /// The marker's own marks; created if absent, never overwritten [default: OUT/marks.csv]
    #[arg(long, value_name = "FILE")]
    pub marks: Option<PathBuf>,

    /// Points that a person gives on top, as in comments=5; may be repeated
    #[arg(long, value_name = "NAME=POINTS")]
    pub rubric: Vec<RubricItem>,

    /// When work was due, as in "2025-12-02 23:59", on the worksheet's clock
    #[arg(long, value_name = "TIME", requires = "worksheet")]
    pub deadline: Option<String>,

    /// Lateness that is forgiven, as in 15m
    #[arg(long, value_name = "DURATION", requires = "deadline", value_parser = duration)]
    pub grace: Option<SignedDuration>,

    /// What lateness costs of the earned mark: 10%/day, 2%/hour or 25%/once
    #[arg(long, value_name = "RATE", requires = "deadline")]
    pub late_penalty: Option<Penalty>,

    /// Which comes first in dates such as 02/12/2025
    #[arg(long, value_name = "ORDER")]
    pub date_order: Option<DateOrder>,
}

impl FinalizeArgs {
    /// The instructor's own files, which must not be graded even if they are in the class folder.
    pub fn inputs(&self) -> impl Iterator<Item = PathBuf> {
        self.worksheet.iter().chain(&self.marks).cloned()
    }

    pub(super) fn marks_path(&self, out: &Path) -> PathBuf {
        self.marks.clone().unwrap_or_else(|| out.join("marks.csv"))
    }
}

fn duration(text: &str) -> Result<SignedDuration, &'static str> {
    dates::parse_duration(text).ok_or("write a number and a unit, as in 15m, 2h or 1d")
}
