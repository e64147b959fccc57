//! One attempt to build a submission with its driver, and what stopped it.

use std::sync::Arc;
use std::time::Duration;

use regex::Regex;
use sandbox::Ending;

use crate::assignment::Functions;
use crate::harness::attempt::Attempt;
use crate::harness::endings;
use crate::harness::executor::{Built, Executor, Failed, Times};
use crate::language::{BINDING_MARK, Driver, DriverSpec, Fallbacks, TYPES_MARK};
use crate::results::SourceFile;
use crate::source::Layout;
use crate::support::error::{Error, Result};
use crate::support::text::abbreviate;
use crate::value::Type;

const MAX_MESSAGE: usize = 1_200;
/// A longer source seldom has only quick calls.
const MAX_INTERPRETED: usize = 10_000;
/// With the interpreter's own start. Slower top-level code is left to the usual build.
const INTERPRETER_LOAD_TIME: Duration = Duration::from_millis(500);
/// A tenth of the slowest compiler's speed.
const BYTES_COMPILED_A_SECOND: u64 = 10_000;

/// Compiles a student's file with a driver that calls the assignment's functions.
#[derive(Clone)]
pub struct Builder<'a> {
    pub executor: Executor<'a>,
    /// They have the names under which this submission defines them.
    pub functions: Arc<Functions>,
    /// Where the submission's files stand in each source that it is given.
    pub layout: Arc<Layout>,
}

/// Why a build failed.
#[derive(Debug)]
pub enum Problem {
    /// A compile error in the student's file.
    Source { line: usize, message: String },
    /// The file compiles, but the driver cannot use these names.
    Bindings(Vec<Rejection>),
    /// It failed with no line to blame. `reason` is a phrase such as "ended the program".
    /// `loading` is the line of the statement that was being run, if the driver says.
    NoLine { reason: String, output: String, loading: Option<usize> },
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
            layout: &self.layout,
            functions: functions.filter(|(_, signature)| is_bound(&signature.name)).collect(),
            exceptions: exceptions.filter(|exception| is_bound(&exception.name)).collect(),
            counting: None,
            fallbacks: fallbacks.clone(),
            interpreted: false,
            reloads: false,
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
        Ok(built.map_err(|failed| self.problem(spec, &driver, failed)))
    }

    /// The driver in the toolchain's interpreter, if that suits the source and loads it at once.
    pub fn interpret(&self, spec: DriverSpec<'_>, others: &[SourceFile]) -> Result<Option<Built>> {
        let Executor { language, toolchain, .. } = &self.executor;
        let Some(interpreter) = toolchain.profile.interpreter.as_ref() else { return Ok(None) };
        let has_numbers = spec
            .functions
            .iter()
            .flat_map(|(_, one)| one.types())
            .flat_map(Type::reachable)
            .any(|of| matches!(of, Type::Number(_)));
        let suits = interpreter.run.is_some()
            && (interpreter.is_native || spec.source.len() <= MAX_INTERPRETED && !has_numbers)
            && self.layout.units.iter().all(|unit| unit.provided.is_none())
            && !interpreter
                .unless
                .as_ref()
                .is_some_and(|pattern| pattern.is_match(&language.without_comments(spec.source)));
        if !(suits || spec.reloads) || !language.flags.is_empty() || !language.libraries.is_empty()
        {
            return Ok(None);
        }
        let driver =
            language.driver(&toolchain.profile, &DriverSpec { interpreted: true, ..spec })?;
        let others =
            Vec::from_iter(others.iter().map(|file| (file.name.as_str(), file.text.as_bytes())));
        let time = self.executor.limits.load_time.min(INTERPRETER_LOAD_TIME);
        let built = self.executor.try_build(
            &driver,
            &others,
            Times { build: time, load: time },
            Attempt::ONLY,
        )?;
        Ok(built.ok().map(Built::interpreted))
    }

    /// What stops the source from building and loading when the driver binds nothing.
    pub fn problem_alone(&self, source: &str, others: &[SourceFile]) -> Result<Option<Problem>> {
        Ok(self.build(&self.spec(source, |_| false, &Fallbacks::default()), others)?.err())
    }

    /// Before a student is blamed for a failure, an empty file must build.
    pub fn check_toolchain(&self) -> Result<()> {
        let provided = Self { layout: Arc::new(self.layout.without_own_files()), ..self.clone() };
        let detail = match provided.problem_alone("", &[])? {
            None => return Ok(()),
            Some(Problem::NoLine { reason, output, .. }) => format!("it {reason}: {output}"),
            Some(other) => format!("{other:?}"),
        };
        let toolchain = &self.executor.toolchain.profile.name;
        let action = match provided.layout.units.len() {
            0 | 1 => format!("build even an empty file with {toolchain} (try `grader doctor`)"),
            _ => format!("build the provided files with {toolchain}"),
        };
        Err(Error::cannot(action, detail))
    }

    fn problem(&self, spec: &DriverSpec<'_>, driver: &Driver, failed: Failed) -> Problem {
        let Failed { ending, time, output, loading, .. } = failed;
        let joined_line = |file: &str, line: usize| {
            let is_entry = file == self.executor.language.profile.source;
            self.layout.joined_line(spec.source, file, line).or(is_entry.then_some(line))
        };
        let mut rejections: Vec<Rejection> = Vec::new();
        for error in self.executor.toolchain.profile.error.captures_iter(&output) {
            let part = |name: &str| error.name(name).map_or("", |part| part.as_str());
            let (file, line) =
                (part("file").trim_start_matches("./"), part("line").parse().unwrap_or(1));
            if let Some(line) = joined_line(file, line) {
                let message = self.layout.with_own_names(part("message").trim_end());
                let message = abbreviate(&message, MAX_MESSAGE);
                return Problem::Source { line, message };
            }
            if let Some((name, is_in_types)) = bound_at(driver, file, line)
                && rejections.iter().all(|known| known.name != name)
            {
                // What the compiler says of a constructor is not about the function's own type.
                rejections.push(match is_in_types {
                    true => Rejection { name: name.into(), is_defined: true, actual_type: None },
                    false => self.rejection(name, part("message"), &output),
                });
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
        let output = self.layout.with_own_names(&output);
        let loading = loading
            .trim()
            .rsplit_once(':')
            .and_then(|(file, line)| joined_line(file, line.parse().ok()?));
        Problem::NoLine { reason, output: abbreviate(output.trim(), MAX_MESSAGE), loading }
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

/// The name that the driver binds on this line, and whether the line is for its datatypes.
/// A line directive that names the file restarts the count, so the search goes by the mark's own line.
fn bound_at<'a>(driver: &'a Driver, file: &str, line: usize) -> Option<(&'a str, bool)> {
    let directive = format!(" 1 \"{file}\"\n");
    let text = driver.files.iter().find_map(|(name, text)| match text.rsplit_once(&directive) {
        _ if name == file => Some(text.as_str()),
        found => found.map(|(_, after)| after),
    })?;
    let (_, marked) = text.lines().nth(line.checked_sub(1)?)?.split_once(BINDING_MARK)?;
    let mut words = marked.split_whitespace();
    Some((words.next()?, words.next() == Some(TYPES_MARK)))
}
