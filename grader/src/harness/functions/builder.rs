//! One attempt to build a submission with its driver, and what stopped it.

use std::time::Duration;

use regex::Regex;
use sandbox::Ending;

use crate::assignment::Functions;
use crate::harness::endings;
use crate::harness::executor::{Built, Executor, Failed, Times};
use crate::language::{BINDING_MARK, Driver, DriverSpec, Fallbacks};
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::text::abbreviate;

const MAX_MESSAGE: usize = 1_200;
/// A tenth of the slowest compiler's speed.
const BYTES_COMPILED_A_SECOND: u64 = 10_000;

/// Compiles a student's file with a driver that calls the assignment's functions.
#[derive(Clone)]
pub struct Builder<'a> {
    pub executor: Executor<'a>,
    pub functions: &'a Functions,
}

/// Why a build failed.
#[derive(Debug)]
pub enum Problem {
    /// A compile error in the student's file.
    Source { line: usize, message: String },
    /// The file compiles, but the driver cannot use these names.
    Bindings(Vec<Rejection>),
    /// It failed with no line to blame. `reason` is a phrase such as "ended the program".
    NoLine { reason: String, output: String },
}

/// A name that the driver could not bind.
#[derive(Debug)]
pub struct Rejection {
    pub name: String,
    pub is_defined: bool,
    pub actual_type: Option<String>,
}

impl Builder<'_> {
    /// A driver that binds every function and exception whose name `is_bound`.
    pub fn spec<'s>(
        &'s self,
        source: &'s str,
        is_bound: impl Fn(&str) -> bool,
        fallbacks: &Fallbacks,
    ) -> DriverSpec<'s> {
        let functions = self.functions.to_define().map(|(at, function)| (at, &function.signature));
        let exceptions = self.functions.exceptions.iter();
        DriverSpec {
            source,
            functions: functions.filter(|(_, signature)| is_bound(&signature.name)).collect(),
            exceptions: exceptions.filter(|exception| is_bound(&exception.name)).collect(),
            counting: None,
            fallbacks: fallbacks.clone(),
        }
    }

    /// `others` are the submission's files beside the main one.
    pub fn build(
        &self,
        spec: &DriverSpec<'_>,
        others: &[SourceFile],
    ) -> Result<std::result::Result<Built, Problem>> {
        let Executor { language, toolchain, limits, .. } = &self.executor;
        let driver = language.driver(&toolchain.profile, spec)?;
        let mut times = Times { build: limits.build_time, load: self.executor.load_time() };
        if toolchain.profile.build_loads {
            let bytes: usize = driver.files.iter().map(|(_, text)| text.len()).sum();
            let compiling = Duration::from_secs(bytes as u64 / BYTES_COMPILED_A_SECOND);
            times.build = times.build.min(times.load + compiling);
        }
        let others = others.iter().map(|file| (file.name.as_str(), file.text.as_bytes()));
        let built = self.executor.build(&driver, &others.collect::<Vec<_>>(), times)?;
        Ok(built.map_err(|failed| self.problem(&driver, failed)))
    }

    /// What stops the source from building and loading when the driver binds nothing.
    pub fn problem_alone(&self, source: &str, others: &[SourceFile]) -> Result<Option<Problem>> {
        Ok(self.build(&self.spec(source, |_| false, &Fallbacks::default()), others)?.err())
    }

    /// Before a student is blamed for a failure, an empty file must build.
    pub fn check_toolchain(&self) -> Result<()> {
        let detail = match self.problem_alone("", &[])? {
            None => return Ok(()),
            Some(Problem::NoLine { reason, output }) => format!("it {reason}: {output}"),
            Some(other) => format!("{other:?}"),
        };
        let toolchain = &self.executor.toolchain.profile.name;
        Err(Error::cannot(
            format!("build even an empty file with {toolchain} (try `grader doctor`)"),
            detail,
        ))
    }

    fn problem(&self, driver: &Driver, Failed { ending, time, output, .. }: Failed) -> Problem {
        let mut rejections: Vec<Rejection> = Vec::new();
        for error in self.executor.toolchain.profile.error.captures_iter(&output) {
            let part = |name: &str| error.name(name).map_or("", |part| part.as_str());
            let (file, line) =
                (part("file").trim_start_matches("./"), part("line").parse().unwrap_or(1));
            if file == self.executor.language.profile.source {
                let message = abbreviate(part("message").trim_end(), MAX_MESSAGE);
                return Problem::Source { line, message };
            }
            if let Some(name) = bound_at(driver, file, line)
                && rejections.iter().all(|known| known.name != name)
            {
                rejections.push(self.rejection(name, part("message"), &output));
            }
        }
        if !rejections.is_empty() {
            return Problem::Bindings(rejections);
        }
        let reason = match ending {
            Ending::Exited(0) => "ended the program".into(),
            Ending::Exited(_) => "failed".into(),
            _ => endings::explain(&ending, time, &self.executor.limits).1,
        };
        Problem::NoLine { reason, output: abbreviate(output.trim(), MAX_MESSAGE) }
    }

    fn rejection(&self, name: &str, message: &str, output: &str) -> Rejection {
        let profile = &self.executor.toolchain.profile;
        let pattern =
            profile.type_of.as_ref().map(|pattern| pattern.replace("{name}", &regex::escape(name)));
        let actual_type = pattern.and_then(|pattern| {
            let pattern = Regex::new(&pattern).ok()?;
            let found =
                pattern.captures(message).or_else(|| pattern.captures_iter(output).last())?;
            Some(abbreviate(
                &found.get(1)?.as_str().split_whitespace().collect::<Vec<_>>().join(" "),
                200,
            ))
        });
        let is_defined = !profile.unbound.as_ref().is_some_and(|unbound| unbound.is_match(message));
        Rejection { name: name.into(), is_defined, actual_type }
    }
}

/// The name that the driver binds on this line. A line directive that names the file restarts
/// the count, so the search goes by the mark's own line.
fn bound_at<'a>(driver: &'a Driver, file: &str, line: usize) -> Option<&'a str> {
    let directive = format!(" 1 \"{file}\"\n");
    let text = driver.files.iter().find_map(|(name, text)| match text.rsplit_once(&directive) {
        _ if name == file => Some(text.as_str()),
        found => found.map(|(_, after)| after),
    })?;
    let (_, marked) = text.lines().nth(line.checked_sub(1)?)?.split_once(BINDING_MARK)?;
    marked.split_whitespace().next()
}
