//! Compiles a design with its test bench, and synthesises it to count its cross products.

use std::time::Duration;

use sandbox::{Ending, Scratch, TimeLimit};

use super::link::Design;
use super::netlist::count_cross_products;
use crate::assignment::Bench;
use crate::harness::answer::CrossProducts;
use crate::harness::endings;
use crate::harness::executor::{Built, Executor, Failed, Times};
use crate::language::BenchSpec;
use crate::results::{Finding, FindingCode, SourceFile, Verdict};
use crate::source::Files;
use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Setup;

pub const MAX_BYTES_READ: u64 = 64 << 20;
const MAX_LINES_SHOWN: usize = 4;

/// Files that one build of a submission leaves for the next, with their names.
pub type Reused = Vec<(String, Vec<u8>)>;

/// Why a build failed, in the student's own file names and lines.
pub struct BuildError {
    pub verdict: Verdict,
    /// A phrase such as "does not compile".
    pub reason: String,
    /// The line of the joined design that the compiler blames.
    pub line: Option<usize>,
    pub is_syntax: bool,
    output: String,
}

pub struct CircuitBuilder<'a> {
    pub executor: &'a Executor<'a>,
    pub bench: &'a Bench,
    pub design: Design<'a>,
}

/// ` with N = 5`, and how many more sets of parameters there are.
pub fn with_parameters(bench: &Bench, setups: &[Setup]) -> String {
    match setups.first().map(|&first| bench.describe(first)).filter(|first| !first.is_empty()) {
        None => String::new(),
        Some(first) if setups.len() == 1 => format!(" with {first}"),
        Some(first) => format!(" with {first}, and with {} more settings", setups.len() - 1),
    }
}

impl<'a> CircuitBuilder<'a> {
    pub fn new(executor: &'a Executor<'a>, bench: &'a Bench, files: &'a Files) -> Self {
        Self {
            executor,
            bench,
            design: Design::link(executor.language, files.all(), &bench.module),
        }
    }

    pub fn spec<'s>(&'s self, setup: Setup, dialect: &'s str) -> BenchSpec<'s> {
        self.design.spec(self.bench, setup, dialect)
    }

    /// The time limits are divided by `time_divisor`. The result is built, but not running.
    pub fn build(
        &self,
        spec: &BenchSpec<'_>,
        time_divisor: u32,
        reused: &mut Reused,
    ) -> Result<std::result::Result<Built, BuildError>> {
        let Executor { language, toolchain, limits, .. } = self.executor;
        let driver = language.bench(&toolchain.profile, spec)?;
        let build = limits.build_time * toolchain.profile.build_time_factor.unwrap_or(1);
        let times =
            Times { build: build / time_divisor, load: self.executor.load_time() / time_divisor };
        let others = reused.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
        let mut built = match self.executor.build(&driver, &others.collect::<Vec<_>>(), times)? {
            Ok(built) => built,
            Err(failed) => return Ok(Err(self.error(failed))),
        };
        built.close();
        for name in toolchain.profile.keep.iter().skip(reused.len()) {
            let bytes = built.scratch.read(name, MAX_BYTES_READ)?;
            reused.extend(bytes.map(|bytes| (name.clone(), bytes)));
        }
        Ok(Ok(built))
    }

    fn error(&self, Failed { ending, time, output, .. }: Failed) -> BuildError {
        let (profile, source) =
            (&self.executor.toolchain.profile, &self.executor.language.profile.source);
        let errors: Vec<_> = profile.error.captures_iter(&output).collect();
        let blamed = errors.iter().find(|error| {
            error.name("file").is_some_and(|file| file.as_str().trim_start_matches("./") == source)
        });
        let (verdict, reason) = match ending {
            Ending::Exited(0) => (Verdict::Crashed, "ends the simulation before any input".into()),
            Ending::Exited(_) if blamed.is_none() && !errors.is_empty() => {
                (Verdict::Unavailable, "does not fit the bench".into())
            }
            Ending::Exited(_) | Ending::Signalled(_) => {
                (Verdict::Unavailable, "does not compile".into())
            }
            _ => endings::explain(&ending, time, &self.executor.limits),
        };
        // Warnings would hide the cause, so only errors are kept where they can be recognised.
        let mut lines: Vec<&str> =
            errors.iter().filter_map(|error| error.get(0)).map(|all| all.as_str()).collect();
        if lines.is_empty() && matches!(ending, Ending::Exited(_)) {
            lines.extend(output.lines());
        }
        lines.dedup();
        lines.truncate(MAX_LINES_SHOWN);
        let is_syntax = profile.is_syntax_error(&output);
        BuildError {
            verdict,
            reason,
            line: blamed.and_then(|error| error.name("line")?.as_str().parse().ok()),
            is_syntax: is_syntax && verdict == Verdict::Unavailable,
            output: self.design.with_own_lines(source, &lines.join("\n")),
        }
    }

    /// `setups` are the sets of parameters with which the error arose.
    pub fn finding(&self, error: &BuildError, setups: &[Setup], main: &SourceFile) -> Finding {
        let (with, reason) = (with_parameters(self.bench, setups), &error.reason);
        if let Some((file, line)) = error.line.and_then(|line| self.design.origin(line)) {
            let finding = Finding::new(
                FindingCode::CompileError,
                format!("{}, line {line}, {reason}{with}", file.name),
            );
            let shown = file.text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
            let finding = finding.at(line, &format!("{shown}\n{}", error.output));
            return Finding { line: finding.line.filter(|_| file.name == main.name), ..finding };
        }
        let lines: Vec<String> = error.output.lines().map(|line| abbreviate(line, 200)).collect();
        let finding = Finding::new(
            FindingCode::CompileError,
            format!("{} {reason}{with}", self.bench.module),
        );
        Finding { evidence: (!lines.is_empty()).then(|| lines.join("\n")), ..finding }
    }

    /// Before a student is blamed for a failure, a bench with nothing in it must build.
    pub fn check_toolchain(&self, setup: Setup, reused: &mut Reused) -> Result<()> {
        let dialect = self.executor.language.dialects().next().unwrap_or_default();
        let empty = BenchSpec { source: "", module: None, ..self.spec(setup, dialect) };
        let Err(error) = self.build(&empty, 1, reused)? else { return Ok(()) };
        let toolchain = &self.executor.toolchain.profile.name;
        Err(Error::cannot(
            format!("build even an empty bench with {toolchain} (try `grader doctor`)"),
            format!("it {}: {}", error.reason, error.output),
        ))
    }

    /// The count, or why there is none.
    pub fn cross_products(
        &self,
        spec: &BenchSpec<'_>,
        time: Duration,
    ) -> Result<std::result::Result<CrossProducts, String>> {
        let Executor { language, sandbox, limits, .. } = self.executor;
        let (driver, netlist) = language.synthesis(spec)?;
        let scratch = Scratch::new()?;
        driver.files.iter().try_for_each(|(name, text)| scratch.write(name, text.as_bytes()))?;
        let job = self.executor.compiler_job(&driver.run);
        let finished =
            sandbox.run(&scratch, &job, TimeLimit { idle: time * 2, ..TimeLimit::of(time) })?;
        Ok(match finished.ending {
            Ending::Exited(0) => {
                let json = scratch.read(netlist, MAX_BYTES_READ)?.unwrap_or_default();
                count_cross_products(&json).ok_or_else(|| "its netlist cannot be read".into())
            }
            Ending::Exited(_) => {
                let output = printable_bytes(&finished.output);
                let last = output.trim().lines().last().unwrap_or_default();
                Err(abbreviate(&self.design.with_own_lines(&language.profile.source, last), 200))
            }
            ending => Err(format!("synthesis {}", endings::explain(&ending, time, limits).1)),
        })
    }
}
