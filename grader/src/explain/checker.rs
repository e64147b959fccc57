//! Passes on what the instructor's checker says about an answer that it refuses.

use super::hinter::Hinter;
use crate::harness::Trial;
use crate::judge::Checker;
use crate::results::{Hint, HintCode};

/// The checkers are by target.
pub struct CheckerHints<'a>(pub &'a [Box<dyn Checker + 'a>]);

impl Hinter for CheckerHints<'_> {
    fn hint(&self, failure: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let Trial { request, expected, answer, .. } = failure;
        let got = answer.returned().filter(|_| answer.uncaught.is_none())?;
        let words = self.0[request.target].objection(&request.input, expected.value()?, got)?;
        Some(Hint::new(HintCode::RefusedByChecker, words))
    }
}
