//! What is wrong with the way a submission raises its exception.

use crate::harness::{Outcome, Program, Trial};
use crate::results::{Finding, FindingCode};
use crate::source::Outline;
use crate::value::{Exception, Expected};

/// The right name was raised or declared, but it is not the exception that the assignment asks for.
pub fn shape(
    exceptions: &[Exception],
    program: &dyn Program,
    outline: &Outline<'_>,
    trials: &[&Trial],
) -> Option<Finding> {
    let raised = trials.iter().find_map(|trial| match &trial.answer.outcome {
        Outcome::Raised { name, as_declared: false, .. } if trial.passed() => Some(name),
        _ => None,
    });
    let raised = exceptions.iter().find(|exception| Some(&exception.name) == raised);
    let is_misdeclared = |exception: &&Exception| {
        program.lacks_exception(&exception.name) && declaration(outline, &exception.name).is_some()
    };
    let exception = raised.or_else(|| exceptions.iter().find(is_misdeclared))?;
    let name = &exception.name;
    let payload = if exception.carries_text { "a string" } else { "nothing" };
    let finding = Finding::new(
        FindingCode::ExceptionShape,
        format!("{name} must be declared once, at the top level, carrying {payload}"),
    );
    Some(match declaration(outline, name) {
        Some(line) => finding.at(line, outline.line(line)),
        None => finding,
    })
}

/// The last line that declares the name as an exception or a class.
fn declaration(outline: &Outline<'_>, name: &str) -> Option<usize> {
    let syntax = outline.syntax;
    let declared = outline.tokens.windows(2).rfind(|pair| {
        pair[1].text == name
            && (pair[0].is_any(&syntax.declares_value) || pair[0].is_any(&syntax.declares_module))
    });
    declared.map(|pair| pair[1].line)
}

/// Whether a call passed by raising only because its function raises whatever it is given.
pub fn raises_on_everything(trial: &Trial, trials: &[&Trial]) -> bool {
    let Expected::Raises(due) = &trial.expected else { return false };
    let is_valid = |other: &&&Trial| {
        other.request.target == trial.request.target && other.expected.value().is_some()
    };
    let mut valid = trials.iter().filter(is_valid).peekable();
    trial.passed()
        && valid.peek().is_some()
        && valid.all(
            |other| matches!(&other.answer.outcome, Outcome::Raised { name, .. } if name == due),
        )
}
