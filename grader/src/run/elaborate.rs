//! Builds a circuit inside its test bench, once for each set of parameters, so that a width
//! that does not elaborate costs only its own cases.

use std::collections::BTreeMap;

use sandbox::Ending;
use serde::{Deserialize, Serialize};

use super::build::{Built, Failed, Times};
use super::salvage::Report;
use super::{Workshop, endings};
use crate::hardware::{Bench, Design, Setup};
use crate::language::Rig;
use crate::results::{Finding, SourceFile, Verdict};
use crate::support::error::{Error, Result};
use crate::support::text::abbreviate;

pub const MAX_BYTES_READ: u64 = 64 << 20;
const MAX_ERRORS_TOLD: usize = 3;
const MAX_LINES_TOLD: usize = 4;
/// The limits of a build are divided by this while builds keep hanging.
const HURRY: u32 = 10;

/// What became of one set of parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Elaboration {
    /// The dialect in which it builds.
    Builds(String),
    Fails(Verdict, String),
}

/// A circuit's builds, none of them running.
#[derive(Default)]
pub struct Rack {
    pub builds: BTreeMap<Setup, Built>,
    /// The files that one build hands on to the next.
    kept: Vec<(String, Vec<u8>)>,
    /// The parameters of the call in hand.
    pub current: Option<Setup>,
}

/// Why a build failed, in the student's own names.
pub struct Refusal {
    verdict: Verdict,
    /// Can follow "it".
    what: String,
    /// The line of the joined design that the compiler blames.
    line: Option<usize>,
    is_syntax: bool,
    output: String,
}

/// One design, and what it takes to build it.
pub struct Fitter<'a> {
    pub workshop: &'a Workshop<'a>,
    bench: &'a Bench,
    pub design: Design<'a>,
}

impl Workshop<'_> {
    /// Builds the circuit for every set of parameters that the cases use.
    pub(super) fn elaborate(
        &self,
        bench: &Bench,
        files: &[SourceFile],
        rack: &mut Rack,
    ) -> Result<Report> {
        let fitter = Fitter::new(self, bench, files);
        let findings = fitter.design.findings(bench, &files[0]);
        let mut report = Report { findings, ..Report::default() };
        if fitter.design.top.is_none() {
            let reason = report.findings.first().map(|finding| finding.message.clone());
            report.unavailable.insert(bench.module.clone(), reason.unwrap_or_default());
            return Ok(report);
        }
        let mut dialects: Vec<&str> = self.language.dialects().collect();
        let mut refusals: Vec<(Refusal, Vec<Setup>)> = Vec::new();
        let mut hangs = 0;
        for &setup in &bench.setups {
            let haste = if hangs >= self.assignment.limits.patience.max(1) { HURRY } else { 1 };
            let refusal = match fitter.build_somehow(setup, &mut dialects, haste, rack)? {
                Ok(dialect) => {
                    report.elaborations.push((setup, Elaboration::Builds(dialect.into())));
                    hangs = 0;
                    continue;
                }
                Err(refusal) => refusal,
            };
            if refusal.line.is_none() && refusals.is_empty() && rack.builds.is_empty() {
                fitter.check_toolchain(setup, rack)?;
            }
            hangs = if matches!(refusal.verdict, Verdict::Unavailable | Verdict::Crashed) {
                0
            } else {
                hangs + 1
            };
            let reason = format!("{} {}{}", bench.module, refusal.what, with(bench, &[setup]));
            report.elaborations.push((setup, Elaboration::Fails(refusal.verdict, reason)));
            let is_final = refusal.is_syntax;
            let same = |known: &Refusal| (known.line, &known.what) == (refusal.line, &refusal.what);
            match refusals.iter_mut().find(|(known, _)| same(known)) {
                Some((_, setups)) => setups.push(setup),
                None => refusals.push((refusal, vec![setup])),
            }
            if is_final && rack.builds.is_empty() {
                break;
            }
        }
        if let (true, [(only, setups)]) = (rack.builds.is_empty(), &mut refusals[..]) {
            report
                .unavailable
                .insert(bench.module.clone(), format!("{} {}", bench.module, only.what));
            setups.clear();
        }
        let told = refusals.iter().take(MAX_ERRORS_TOLD);
        report.findings.extend(told.map(|(refusal, at)| fitter.finding(refusal, at, &files[0])));
        Ok(report)
    }
}

/// ` with N = 5`, and how many more there are.
fn with(bench: &Bench, setups: &[Setup]) -> String {
    match setups.first().map(|&first| bench.spell(first)).filter(|first| !first.is_empty()) {
        None => String::new(),
        Some(first) if setups.len() == 1 => format!(" with {first}"),
        Some(first) => format!(" with {first}, and with {} more settings", setups.len() - 1),
    }
}

impl<'a> Fitter<'a> {
    pub fn new(workshop: &'a Workshop<'a>, bench: &'a Bench, files: &'a [SourceFile]) -> Self {
        Self { workshop, bench, design: Design::link(workshop.language, files, &bench.module) }
    }

    pub fn rig<'r>(&'r self, setup: Setup, dialect: &'r str) -> Rig<'r> {
        self.design.rig(self.bench, setup, dialect)
    }

    /// Tries each dialect, and puts the one that works first for the next time.
    fn build_somehow<'d>(
        &self,
        setup: Setup,
        dialects: &mut [&'d str],
        haste: u32,
        rack: &mut Rack,
    ) -> Result<std::result::Result<&'d str, Refusal>> {
        let mut refusals = Vec::new();
        for at in 0..dialects.len() {
            match self.build(&self.rig(setup, dialects[at]), haste, rack)? {
                Ok(built) => {
                    rack.builds.insert(setup, built);
                    dialects[..=at].rotate_right(1);
                    return Ok(Ok(dialects[0]));
                }
                Err(refusal) if refusal.verdict != Verdict::Unavailable => return Ok(Err(refusal)),
                Err(refusal) => refusals.push(refusal),
            }
        }
        // The dialect that was meant is the one in which the compiler gets furthest.
        let reach =
            |refusal: &Refusal| if refusal.is_syntax { refusal.line } else { Some(usize::MAX) };
        let meant = refusals.into_iter().rev().max_by_key(reach);
        meant.map(Err).ok_or_else(|| Error::invalid("the language's `bench` has no dialect"))
    }

    pub fn build(
        &self,
        rig: &Rig<'_>,
        haste: u32,
        rack: &mut Rack,
    ) -> Result<std::result::Result<Built, Refusal>> {
        let workshop = self.workshop;
        let profile = &workshop.toolchain.profile;
        let driver = workshop.language.bench(profile, rig)?;
        let build = workshop.assignment.limits.build_time * profile.build_time_factor.unwrap_or(1);
        let times = Times { build: build / haste, load: workshop.load_time() / haste };
        let kept = rack.kept.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
        let mut built = match workshop.assemble(&driver, &kept.collect::<Vec<_>>(), times)? {
            Ok(built) => built,
            Err(failed) => return Ok(Err(self.refusal(failed))),
        };
        built.stop();
        for name in profile.keep.iter().skip(rack.kept.len()) {
            let bytes = built.scratch.read(name, MAX_BYTES_READ)?;
            rack.kept.extend(bytes.map(|bytes| (name.clone(), bytes)));
        }
        Ok(Ok(built))
    }

    fn refusal(&self, (ending, time, output): Failed) -> Refusal {
        let (profile, source) =
            (&self.workshop.toolchain.profile, &self.workshop.language.profile.source);
        let errors: Vec<_> = profile.error.captures_iter(&output).collect();
        let blamed = errors.iter().find(|error| {
            error.name("file").is_some_and(|file| file.as_str().trim_start_matches("./") == source)
        });
        let (verdict, what) = match ending {
            Ending::Exited(0) => (Verdict::Crashed, "ends the simulation before any input".into()),
            Ending::Exited(_) if blamed.is_none() && !errors.is_empty() => {
                (Verdict::Unavailable, "does not fit the bench".into())
            }
            Ending::Exited(_) | Ending::Signalled(_) => {
                (Verdict::Unavailable, "does not compile".into())
            }
            _ => endings::explain(&ending, time, &self.workshop.assignment.limits),
        };
        // Warnings come first and bury the cause, so where errors can be told apart they alone are kept.
        let mut lines: Vec<&str> =
            errors.iter().filter_map(|error| error.get(0)).map(|all| all.as_str()).collect();
        if lines.is_empty() && matches!(ending, Ending::Exited(_)) {
            lines.extend(output.lines());
        }
        lines.dedup();
        lines.truncate(MAX_LINES_TOLD);
        let is_syntax = profile.is_syntax_error(&output);
        Refusal {
            verdict,
            what,
            line: blamed.and_then(|error| error.name("line")?.as_str().parse().ok()),
            is_syntax: is_syntax && verdict == Verdict::Unavailable,
            output: self.design.restore(source, &lines.join("\n")),
        }
    }

    fn finding(&self, refusal: &Refusal, setups: &[Setup], main: &SourceFile) -> Finding {
        let (with, what) = (with(self.bench, setups), &refusal.what);
        if let Some((file, line)) = refusal.line.and_then(|line| self.design.origin(line)) {
            let finding =
                Finding::new("compile_error", format!("{}, line {line}, {what}{with}", file.name));
            let shown = file.text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
            let finding = finding.at(line, &format!("{shown}\n{}", refusal.output));
            return Finding { line: finding.line.filter(|_| file.name == main.name), ..finding };
        }
        let lines: Vec<String> = refusal.output.lines().map(|line| abbreviate(line, 200)).collect();
        let finding = Finding::new("compile_error", format!("{} {what}{with}", self.bench.module));
        Finding { evidence: (!lines.is_empty()).then(|| lines.join("\n")), ..finding }
    }

    /// Before a student is blamed for a failure, a bench with nothing in it must build.
    fn check_toolchain(&self, setup: Setup, rack: &mut Rack) -> Result<()> {
        let dialect = self.workshop.language.dialects().next().unwrap_or_default();
        let empty = Rig { source: "", module: None, ..self.rig(setup, dialect) };
        let Err(refusal) = self.build(&empty, 1, rack)? else { return Ok(()) };
        let toolchain = &self.workshop.toolchain.profile.name;
        Err(Error::cannot(
            format!("build even an empty bench with {toolchain} (try `grader doctor`)"),
            format!("it {}: {}", refusal.what, refusal.output),
        ))
    }
}
