//! `grader check` inside a grading service, where the mark counts and students read the output.

use std::path::Path;
use std::slice;

use sandbox::{Choice, Sandbox};

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::intake;
use crate::pipeline::Grader;
use crate::publish::services;
use crate::results::{Graded, Status};
use crate::support::error::{Error, Responsible, Result};

#[derive(Clone, Copy)]
pub enum Service<'a> {
    Gradescope,
    /// With the name of the problem that gets the mark.
    Autolab(&'a str),
}

/// Prints a result whatever happens, so that a fault is never left to look like a zero.
pub fn check(service: Service<'_>, path: &Path, shared: &Shared) -> Result<Exit> {
    let outcome = grade(path, shared);
    // Gradescope keeps stderr for the staff. Autolab shows it, and a message about the assignment
    // may quote a hidden case.
    let is_private = matches!(service, Service::Gradescope);
    let warn_staff = |cause: &str| {
        output::warn(if is_private { cause } else { "plain `grader check` shows the cause" });
    };
    match &outcome {
        Err(error) if error.responsible() == Responsible::Machine => output::warn(error),
        Err(error) => warn_staff(&error.to_string()),
        Ok(Graded { status: Status::InternalError, message: Some(cause), .. }) => warn_staff(cause),
        Ok(_) => {}
    }
    let graded = outcome.as_ref().ok();
    match service {
        Service::Gradescope => output::json(&services::gradescope(graded))?,
        Service::Autolab(problem) => output::print(services::autolab(graded, problem))?,
    }
    Ok(outcome.as_ref().map_or_else(Exit::of_error, Exit::of))
}

fn grade(path: &Path, shared: &Shared) -> Result<Graded> {
    let mut setting = shared.setting(&[path.into()])?;
    if shared.lacks_sandbox(&setting) {
        setting.sandbox = Sandbox::open(Choice::User).map_err(|_| Error::NoSandboxOnService)?;
    }
    let submission = intake::handed_in(path, &setting.wanted())?;
    Ok(Grader::new(&setting, slice::from_ref(&submission))?.grade(&submission))
}
