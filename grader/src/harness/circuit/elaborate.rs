//! Builds a circuit once for each set of parameters, so that a width that does not build costs only
//! its own cases.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::builder::{BuildError, CircuitBuilder, Reused, with_parameters};
use crate::harness::executor::Built;
use crate::results::{Finding, SourceFile, Verdict};
use crate::support::error::{Error, Result};
use crate::value::Setup;

/// Further compile errors are not reported.
const MAX_ERRORS: usize = 3;
/// The time limits of a build are divided by this while builds keep hanging.
const TIME_DIVISOR: u32 = 10;

/// How a circuit's builds went. It is kept in the cache, so a regrade need not build again.
#[derive(Default, Serialize, Deserialize)]
pub struct BuildRecord {
    /// Why no set of parameters can be simulated, as a sentence.
    pub unavailable: Option<String>,
    pub findings: Vec<Finding>,
    elaborations: Vec<(Setup, Elaboration)>,
}

/// How the build with one set of parameters went.
#[derive(Serialize, Deserialize)]
pub enum Elaboration {
    /// The dialect in which it builds.
    Builds(String),
    /// The verdict for its cases, and a phrase such as "does not compile with N = 5".
    Fails(Verdict, String),
}

/// A circuit's builds, none of them running.
#[derive(Default)]
pub struct Builds {
    pub by_setup: BTreeMap<Setup, Built>,
    pub reused: Reused,
}

impl BuildRecord {
    pub fn elaboration(&self, setup: Setup) -> Option<&Elaboration> {
        self.elaborations.iter().find(|(known, _)| *known == setup).map(|(_, how)| how)
    }

    /// The dialect in which the circuit builds with these parameters.
    pub fn dialect(&self, setup: Setup) -> Option<&str> {
        match self.elaboration(setup)? {
            Elaboration::Builds(dialect) => Some(dialect),
            Elaboration::Fails(..) => None,
        }
    }

    /// The dialect of the first build that worked.
    pub fn first_dialect(&self) -> Option<&str> {
        self.elaborations.iter().find_map(|(setup, _)| self.dialect(*setup))
    }
}

/// Builds the circuit for every set of parameters that the cases use.
pub fn elaborate(
    builder: &CircuitBuilder<'_>,
    main: &SourceFile,
    builds: &mut Builds,
) -> Result<BuildRecord> {
    let CircuitBuilder { executor, bench, design } = builder;
    let mut record = BuildRecord { findings: design.findings(bench, main), ..Default::default() };
    if design.top.is_none() {
        record.unavailable = record.findings.first().map(|finding| finding.message.clone());
        return Ok(record);
    }
    let mut dialects: Vec<&str> = executor.language.dialects().collect();
    let mut errors: Vec<(BuildError, Vec<Setup>)> = Vec::new();
    let mut hangs = 0;
    for &setup in &bench.setups {
        let divisor = if hangs >= executor.limits.patience.max(1) { TIME_DIVISOR } else { 1 };
        let error = match build_in_any_dialect(builder, setup, &mut dialects, divisor, builds)? {
            Ok(dialect) => {
                record.elaborations.push((setup, Elaboration::Builds(dialect.into())));
                hangs = 0;
                continue;
            }
            Err(error) => error,
        };
        if error.line.is_none() && errors.is_empty() && builds.by_setup.is_empty() {
            builder.check_toolchain(setup, &mut builds.reused)?;
        }
        let has_hung = !matches!(error.verdict, Verdict::Unavailable | Verdict::Crashed);
        hangs = if has_hung { hangs + 1 } else { 0 };
        let reason = format!("{}{}", error.reason, with_parameters(bench, &[setup]));
        record.elaborations.push((setup, Elaboration::Fails(error.verdict, reason)));
        let is_syntax = error.is_syntax;
        let same = |known: &BuildError| (known.line, &known.reason) == (error.line, &error.reason);
        match errors.iter_mut().find(|(known, _)| same(known)) {
            Some((_, setups)) => setups.push(setup),
            None => errors.push((error, vec![setup])),
        }
        // Other parameters cannot mend a syntax error.
        if is_syntax && builds.by_setup.is_empty() {
            break;
        }
    }
    if let (true, [(only, setups)]) = (builds.by_setup.is_empty(), &mut errors[..]) {
        record.unavailable = Some(format!("{} {}", bench.module, only.reason));
        setups.clear();
    }
    let reported = errors.iter().take(MAX_ERRORS);
    record.findings.extend(reported.map(|(error, setups)| builder.finding(error, setups, main)));
    Ok(record)
}

/// Tries each dialect, and moves the one that works to the front for the next time.
fn build_in_any_dialect<'d>(
    builder: &CircuitBuilder<'_>,
    setup: Setup,
    dialects: &mut [&'d str],
    time_divisor: u32,
    builds: &mut Builds,
) -> Result<std::result::Result<&'d str, BuildError>> {
    let mut errors = Vec::new();
    for at in 0..dialects.len() {
        match builder.build(&builder.spec(setup, dialects[at]), time_divisor, &mut builds.reused)? {
            Ok(built) => {
                builds.by_setup.insert(setup, built);
                dialects[..=at].rotate_right(1);
                return Ok(Ok(dialects[0]));
            }
            Err(error) if error.verdict != Verdict::Unavailable => return Ok(Err(error)),
            Err(error) => errors.push(error),
        }
    }
    // The student probably wrote in the dialect in which the compiler gets furthest.
    let progress = |error: &BuildError| if error.is_syntax { error.line } else { Some(usize::MAX) };
    let likeliest = errors.into_iter().rev().max_by_key(progress);
    likeliest.map(Err).ok_or_else(|| Error::invalid("the language's `bench` has no dialect"))
}
