//! Hints about exceptions: one that was due and did not come, and one that means an overflow.

use super::hinter::Hinter;
use crate::assignment::Interface;
use crate::harness::{Outcome, Trial};
use crate::language::Language;
use crate::results::{Hint, HintCode};
use crate::source::{Outline, Token};
use crate::value::{Expected, is_numeral};

/// Tells apart raising another exception, catching the right one, and not checking the input.
pub struct ExceptionHints<'a> {
    pub interface: &'a Interface,
    pub outline: &'a Outline<'a>,
}

impl Hinter for ExceptionHints<'_> {
    fn hint(&self, failure: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let Self { interface, outline } = self;
        let Expected::Raises(due) = &failure.expected else { return None };
        let got = match &failure.answer.outcome {
            Outcome::Raised { name, .. } => {
                return Some(Hint::new(
                    HintCode::WrongException,
                    format!("it raises {name}, but this input calls for {due}"),
                ));
            }
            Outcome::Returned(got) => got,
            Outcome::Stopped { .. } => return None,
        };
        let syntax = outline.syntax;
        let reached =
            outline.with_dependencies(outline.definition(interface.name(failure.request.target)));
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
        // A catch-all is blamed only when the result is text such as "invalid", and not a number.
        let is_message = got.as_text().is_some_and(|text| !is_numeral(text, 10));
        let catch_all = tokens.iter().rfind(|token| is_message && token.is_any(&syntax.handles));
        Some(match caught_at.or(catch_all.map(|token| token.line)).filter(|_| raised) {
            Some(line) => Hint::new(
                HintCode::ExceptionSwallowed,
                format!("line {line} catches {due}; let it reach the caller"),
            ),
            None => Hint::new(
                HintCode::InputNotChecked,
                format!("this input is not refused; check it, and raise {due}"),
            ),
        })
    }
}

/// Recognises the language's exceptions for an int that has overflowed.
pub struct OverflowHints<'a>(pub &'a Language);

impl Hinter for OverflowHints<'_> {
    fn hint(&self, failure: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let Outcome::Raised { name, .. } = &failure.answer.outcome else { return None };
        let message = "a value on the way grew past what an int can hold";
        self.0.profile.overflow.contains(name).then(|| Hint::new(HintCode::Overflow, message))
    }
}
