//! The checker that asks a function of the instructor's solution.

use super::checker::{Checker, Conflict};
use super::oracle::{EXTRA_TIME, Reference, ReferenceAnswer};
use super::solution::Solution;
use crate::support::error::{Error, Result};
use crate::support::text::abbreviate;
use crate::value::{Expected, Input, Value};

pub struct Approved<'a> {
    pub solution: Solution<'a>,
    /// The number of the solution's function that `check` names.
    pub predicate: usize,
}

impl Approved<'_> {
    fn approves(&self, input: &Input, answer: &Value) -> Result<bool> {
        use ReferenceAnswer::{Due, Overflowed, Stopped, Undefined};

        let args = Input::Arguments(input.arguments().iter().chain([answer]).cloned().collect());
        let why = match self.solution.answer(self.predicate, &args, EXTRA_TIME)? {
            Some(Due(Expected::Returns(Value::Bool(truth)))) => return Ok(truth),
            Some(Due(raised)) => format!("it {raised}"),
            Some(Stopped(why)) => format!("it {why}"),
            Some(Undefined(why) | Overflowed(why)) => why,
            None => "it gives no answer".into(),
        };
        // The input is left out, because a student may read this and the case may be hidden.
        let (name, place) = self.solution.written.predicate(self.predicate);
        Err(Error::cannot(
            format!("judge an answer with `{name}` ({place})"),
            format!("{why}; it must return a bool for any answer"),
        ))
    }
}

impl Checker for Approved<'_> {
    /// The reference's own answer was approved when the case was made.
    fn accepts(&self, input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        Ok(got == expected || self.approves(input, got)?)
    }

    fn settle(
        &self,
        input: &Input,
        written: Option<&Value>,
        given: &Value,
    ) -> Result<std::result::Result<Value, Conflict>> {
        if !self.approves(input, given)? {
            let (name, place) = self.solution.written.predicate(self.predicate);
            let (input, given) =
                (abbreviate(&input.to_string(), 80), abbreviate(&given.to_string(), 80));
            return Err(place.error(format!(
                "`{name}` rejects the reference's own answer for {input}, which is `{given}`; correct one of them"
            )));
        }
        Conflict::unless_accepted(self, input, written, given)
    }
}
