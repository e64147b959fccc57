//! The `program` and the `crash` of a toolchain, as a `language.yaml` writes them.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::support::pattern::Pattern;
use crate::support::units::Seconds;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramProfile {
    /// Files to write beside the student's, each from a template.
    #[serde(default)]
    pub files: BTreeMap<String, String>,
    #[serde(default)]
    pub build: Vec<Vec<String>>,
    /// A case's arguments are added to it.
    pub run: Vec<String>,
    /// Added to every time limit, because each case starts the runtime anew.
    pub start_time: Option<Seconds>,
    /// Whether compile errors show only when it runs, so that the build ends with a trial run.
    #[serde(default)]
    pub compiles_as_it_runs: bool,
    /// In place of the toolchain's `error`.
    pub error: Option<Pattern>,
    /// The least program that builds, to tell a broken toolchain from a student's mistake.
    #[serde(default)]
    pub least: String,
    pub replay: ProgramReplay,
}

/// The commands that a student would type.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramReplay {
    pub build: Option<String>,
    pub run: String,
}

/// How to read what a program prints on stderr as it dies. Each pattern has one group that matches.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CrashProfile {
    /// Finds the error that ended it.
    pub error: Option<Pattern>,
    /// Finds the line of the student's file at which it did.
    pub line: Option<Pattern>,
    /// Flags for a second build, which is run after a signal to find the error and the line.
    #[serde(default)]
    pub sanitizer: Vec<String>,
    /// Matches a number that comes from memory which was never set.
    pub unset: Option<Pattern>,
}

impl CrashProfile {
    pub fn error_in<'t>(&self, stderr: &'t str) -> Option<&'t str> {
        first_group(self.error.as_ref()?, stderr).map(str::trim)
    }

    pub fn line_in(&self, stderr: &str) -> Option<usize> {
        first_group(self.line.as_ref()?, stderr)?.parse().ok()
    }
}

fn first_group<'t>(pattern: &Pattern, text: &'t str) -> Option<&'t str> {
    Some(pattern.captures(text)?.iter().skip(1).flatten().next()?.as_str())
}
