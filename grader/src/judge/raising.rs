//! What is wrong with the way a submission raises its exception, or fails to.

use super::subject::{Subject, Trial};
use crate::bignum::is_numeral;
use crate::language::{Outline, Token};
use crate::results::{Finding, Hint};
use crate::run::Outcome;
use crate::value::Expected;

/// The right name was raised, but it is not the exception that the assignment asks for.
pub fn shape(subject: &Subject<'_>, outline: &Outline<'_>, trials: &[&Trial]) -> Option<Finding> {
    let name = trials.iter().find_map(|trial| match &trial.answer.outcome {
        Outcome::Raised { name, as_declared: false, .. } if trial.passed() => Some(name),
        _ => None,
    })?;
    let exception =
        subject.assignment.exceptions.iter().find(|exception| exception.name == *name)?;
    let payload = if exception.carries_text { "a string" } else { "nothing" };
    let finding = Finding::new(
        "exception_shape",
        format!("{name} must be declared once, at the top level, carrying {payload}"),
    );
    let syntax = &subject.runner.workshop.language.profile.syntax;
    let declared = outline.tokens.windows(2).rfind(|pair| {
        pair[1].text == name
            && (pair[0].is_any(&syntax.declares_value) || pair[0].is_any(&syntax.declares_module))
    });
    Some(match declared {
        Some(pair) => finding.at(pair[1].line, outline.line(pair[1].line)),
        None => finding,
    })
}

/// Whether a call passed by raising only because its function raises whatever it is given.
pub fn is_indiscriminate(trial: &Trial, trials: &[&Trial]) -> bool {
    let Expected::Raises(due) = &trial.expected else { return false };
    let is_valid =
        |other: &&&Trial| other.function == trial.function && other.expected.value().is_some();
    let mut valid = trials.iter().filter(is_valid).peekable();
    trial.passed()
        && valid.peek().is_some()
        && valid.all(
            |other| matches!(&other.answer.outcome, Outcome::Raised { name, .. } if name == due),
        )
}

/// Tells apart raising another exception, swallowing the right one, and not checking.
pub fn hint(
    subject: &Subject<'_>,
    outline: &Outline<'_>,
    trial: &Trial,
    due: &str,
) -> Option<Hint> {
    let got = match &trial.answer.outcome {
        Outcome::Raised { name, .. } => {
            return Some(Hint::new(
                "wrong_exception",
                format!("it raises {name}, but this input calls for {due}"),
            ));
        }
        Outcome::Returned(got) => got,
        Outcome::Stopped { .. } => return None,
    };
    let syntax = &subject.runner.workshop.language.profile.syntax;
    let reached = outline.reach(outline.definition(&subject.signature(trial.function).name));
    let mut tokens: Vec<&Token<'_>> =
        reached.into_iter().flat_map(|declaration| outline.tokens_of(declaration)).collect();
    if outline.declarations.is_empty() {
        tokens.extend(&outline.tokens);
    }
    tokens.retain(|token| token.text != "(");
    let (mut raised, mut caught_at) = (false, None);
    for pair in tokens.windows(2).filter(|pair| pair[1].text == due) {
        if pair[0].is_any(&syntax.raises) {
            raised = true;
        } else if pair[0].is_any(&syntax.handles) || matches!(pair[0].text, "with" | "|") {
            caught_at = caught_at.or(Some(pair[1].line));
        }
    }
    // A catch-all is to blame only when the result is plainly no answer.
    let is_excuse = got.as_text().is_some_and(|text| !is_numeral(text, 10));
    let catch_all = tokens.iter().rfind(|token| is_excuse && token.is_any(&syntax.handles));
    Some(match caught_at.or(catch_all.map(|token| token.line)).filter(|_| raised) {
        Some(line) => Hint::new(
            "exception_swallowed",
            format!("line {line} catches {due}; let it reach the caller"),
        ),
        None => Hint::new(
            "input_not_checked",
            format!("this input is not refused; check it, and raise {due}"),
        ),
    })
}
