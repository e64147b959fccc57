//! Builds a whole program, and says why if it does not compile.

use sandbox::{Ending, Finished, Scratch};

use crate::harness::attempt::Attempt;
use crate::harness::endings;
use crate::harness::executor::Executor;
use crate::results::{Finding, FindingCode, SourceFile};
use crate::source::Files;
use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Run;

const MAX_MESSAGE: usize = 1_200;

/// All that a build left in its folder. Each run gets a copy, so that none can affect another.
pub struct Executable {
    pub files: Vec<(String, Vec<u8>)>,
    pub command: Vec<String>,
}

/// The program, or the finding that it does not compile.
pub fn build(
    executor: &Executor<'_>,
    files: &Files,
) -> Result<std::result::Result<Executable, Finding>> {
    let mut built = try_build(executor, files, Attempt::FIRST)?;
    if let Some(second) =
        built.as_ref().err().and_then(|step| Attempt::after(&step.ending, step.usage))
    {
        built = try_build(executor, files, second)?;
    }
    let failed = match built {
        Ok(executable) => return try_out(executor, files, executable),
        Err(failed) => failed,
    };
    let output = printable_bytes(&failed.output);
    if let Some(finding) = located_error(executor, files, &output)? {
        return Ok(Err(finding));
    }
    check_toolchain(executor)?;
    let reason = match failed.ending {
        Ending::Exited(_) => String::new(),
        ending => {
            let (_, phrase) =
                endings::explain(&ending, executor.limits.build_time, &executor.limits);
            format!(": the compiler {phrase}")
        }
    };
    let message = format!("{} does not compile{reason}", files.main().name);
    let evidence = Some(abbreviate(&with_own_name(executor, files, output.trim()), MAX_MESSAGE));
    Ok(Err(Finding { evidence, ..Finding::new(FindingCode::CompileError, message) }))
}

/// The program, or the step that failed.
fn try_build(
    executor: &Executor<'_>,
    files: &Files,
    attempt: Attempt,
) -> Result<std::result::Result<Executable, Finished>> {
    let driver = executor.language.program(&executor.toolchain.profile, files)?;
    let scratch = Scratch::new()?;
    for (name, text) in &driver.files {
        scratch.write(name, text.as_bytes())?;
    }
    let time = attempt.limit(executor.limits.build_time);
    for step in &driver.build {
        let step = executor.sandbox.run(&scratch, &executor.compiler_job(step), time)?;
        if step.ending != Ending::Exited(0) {
            return Ok(Err(step));
        }
    }
    Ok(Ok(Executable { files: scratch.files()?, command: driver.run }))
}

/// Where compile errors show only in a run, this makes one, and ignores all else that it does.
fn try_out(
    executor: &Executor<'_>,
    files: &Files,
    executable: Executable,
) -> Result<std::result::Result<Executable, Finding>> {
    if executor.language.program_profile(&executor.toolchain.profile)?.compiles_as_it_runs {
        let time = Attempt::ONLY.limit(executor.load_time());
        let (trial, _) = executable.run(executor, &Run::default(), time)?;
        if trial.ending != Ending::Exited(0)
            && let Some(finding) = located_error(executor, files, &printable_bytes(&trial.output))?
        {
            return Ok(Err(finding));
        }
    }
    Ok(Ok(executable))
}

/// The first error that the compiler places in one of the student's files.
fn located_error(executor: &Executor<'_>, files: &Files, output: &str) -> Result<Option<Finding>> {
    let Executor { language, toolchain, .. } = executor;
    let own = &language.program_profile(&toolchain.profile)?.error;
    let located = |error: regex::Captures<'_>| {
        let part = |name: &str| error.name(name).map_or("", |part| part.as_str());
        let name = part("file").trim_start_matches("./");
        let (file, line) = (files.main(), part("line").parse().unwrap_or(1));
        let line = files
            .layout()
            .joined_line(&file.text, name, line)
            .or((name == language.profile.source).then_some(line))?;
        let line = line.clamp(1, file.text.lines().count().max(1));
        let words = abbreviate(part("message").trim_end(), MAX_MESSAGE);
        let source_line = file.text.lines().nth(line - 1).unwrap_or_default();
        let evidence = format!("{source_line}\n{}", with_own_name(executor, files, &words));
        let message = format!("{}, line {line}, does not compile", file.name);
        Some(Finding::new(FindingCode::CompileError, message).at(line, &evidence))
    };
    Ok(own.as_ref().unwrap_or(&toolchain.profile.error).captures_iter(output).find_map(located))
}

/// Before a student is blamed for a failure with no place, the least program must build.
fn check_toolchain(executor: &Executor<'_>) -> Result<()> {
    let Executor { language, toolchain, .. } = executor;
    let text = language.program_profile(&toolchain.profile)?.least.clone();
    let least = SourceFile { name: language.profile.source.clone(), text };
    let Err(failed) = try_build(executor, &Files::new(least, []), Attempt::ONLY)? else {
        return Ok(());
    };
    let advice = if language.flags.is_empty() { "try `grader doctor`" } else { "check `flags`" };
    Err(Error::cannot(
        format!("build even an empty program with {} ({advice})", toolchain.profile.name),
        abbreviate(printable_bytes(&failed.output).trim(), MAX_MESSAGE),
    ))
}

/// The compiler's or the runtime's words, with the file called as the student calls it.
pub fn with_own_name(executor: &Executor<'_>, files: &Files, output: &str) -> String {
    output.replace(&executor.language.profile.source, &files.main().name)
}
