//! Makes a working assignment from a solution: drafts one, and leaves out what cannot be tested.

use std::collections::BTreeSet;
use std::sync::Arc;

use sandbox::Sandbox;

use super::oracle::{oracle, representation};
use super::setting::Setting;
use crate::assignment::{self, Assignment, Draft, Limits, Task};
use crate::harness::{self, CommonParts, Executor};
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::files;
use crate::value::Expected;

/// `wanted` names the functions to take, or is empty for all.
pub fn draft<'a>(
    (language, solution): (&'a Language, &'a SourceFile),
    wanted: &[String],
    sandbox: &Sandbox,
    toolchains: &[String],
) -> Result<Draft<'a>> {
    let toolchain = Arc::new(language.toolchain(toolchains)?);
    let (limits, common_parts) = (Limits::USUAL, &CommonParts::default());
    let executor =
        Executor { language, toolchain, sandbox, limits, private: &[], cache: None, common_parts };
    let mut draft =
        Draft::new(language, solution, &harness::listing(&executor, solution)?, wanted)?;
    let tried = |draft: &Draft<'_>| {
        let assignment = Assignment { toolchains: toolchains.to_vec(), ..load(draft)? };
        raised_in_cases(&Setting::new(assignment, sandbox.clone(), Vec::new()))
    };
    let mut raised = tried(&draft);
    if raised.is_err() {
        // Functions of an abstract type can be tried only together.
        let whole = draft.clone();
        for function in &whole.functions {
            let mut alone = whole.clone();
            alone.functions.retain(|other| other.name == function.name);
            let outcome = if function.subject.is_some() {
                load_functions(&alone)
            } else {
                tried(&alone).map(drop)
            };
            if let Err(cause) = outcome {
                draft.leave_out(&function.name, reason(cause)?);
            }
        }
        raised = tried(&draft);
    }
    if draft.functions.is_empty() {
        let reasons = String::from_iter(
            draft.left_out.iter().map(|(name, why)| format!("\n  {name}: {why}")),
        );
        return Err(Error::in_file(
            &solution.name,
            None,
            format!("it has no function that can be graded{reasons}"),
        ));
    }
    let raised =
        raised.or_else(|cause| Err(Error::in_file(&solution.name, None, reason(cause)?)))?;
    draft.exceptions.retain(|name, _| wanted.is_empty() || raised.contains(name));
    Ok(draft)
}

/// What is wrong with a draft. Any other error stays one.
fn reason(cause: Error) -> Result<String> {
    match cause {
        Error::InFile { problem, .. } => Ok(problem.split("; ").next().unwrap_or_default().into()),
        other => Err(other),
    }
}

fn load(draft: &Draft<'_>) -> Result<Assignment> {
    let folder =
        tempfile::tempdir().map_err(|cause| Error::cannot("make a temporary folder", cause))?;
    for (name, text) in draft.files() {
        files::write(&folder.path().join(name), text.as_bytes())?;
    }
    assignment::load(&folder.path().to_string_lossy())
}

/// Checks the types alone, as one function of a module may have no way to make a first value.
fn load_functions(draft: &Draft<'_>) -> Result<()> {
    let is_about_steps = |cause: &Error| {
        cause.to_string().contains("abstract") || cause.to_string().contains("steps")
    };
    load(draft).map(drop).or_else(|cause| if is_about_steps(&cause) { Ok(()) } else { Err(cause) })
}

/// Makes the cases, and gives the exceptions that are due in them.
fn raised_in_cases(setting: &Setting) -> Result<BTreeSet<String>> {
    let oracle = oracle(setting)?;
    let mut raised = BTreeSet::new();
    for case in oracle.suite(&*representation(setting, &setting.assignment.languages[0]))?.concat()
    {
        let Task::Ask { input, expected: Some(expected) } = &case.task else { continue };
        let steps = expected
            .value()
            .filter(|_| !input.steps().is_empty())
            .into_iter()
            .flat_map(|all| all.parts());
        for due in steps.filter_map(Expected::from_observed).chain([expected.clone()]) {
            raised.extend(if let Expected::Raises(name) = due { Some(name) } else { None });
        }
    }
    Ok(raised)
}
