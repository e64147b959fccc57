//! The checker of a sequence of steps.

use super::checker::{Checker, Conflict};
use crate::support::error::Result;
use crate::value::{Expected, Input, Value};

/// It has the checker of each function.
pub struct EachStep<'a>(pub Vec<Box<dyn Checker + 'a>>);

impl EachStep<'_> {
    /// The first step that did not give what is due.
    fn first_wrong(&self, input: &Input, expected: &Value, got: &Value) -> Result<Option<usize>> {
        for (at, (step, (due, gave))) in
            input.steps().iter().zip(expected.parts().into_iter().zip(got.parts())).enumerate()
        {
            let is_right = match (Expected::from_observed(due), Expected::from_observed(gave)) {
                (None, gave) => !matches!(gave, Some(Expected::Raises(_))),
                (Some(Expected::Returns(due)), Some(Expected::Returns(gave))) => self.0
                    [step.function]
                    .accepts(&Input::Arguments(step.args.clone()), &due, &gave)?,
                (due, gave) => due == gave,
            };
            if !is_right {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }
}

impl Checker for EachStep<'_> {
    fn accepts(&self, input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        Ok(self.first_wrong(input, expected, got)?.is_none())
    }

    /// The reference answers each step that the case leaves open.
    fn settle(
        &self,
        input: &Input,
        written: Option<&Value>,
        given: &Value,
    ) -> Result<std::result::Result<Value, Conflict>> {
        let both = written.unwrap_or(given).parts().into_iter().zip(given.parts());
        let written = Value::List(
            both.map(|(said, gave)| if *said == Expected::UNCHECKED { gave } else { said }.clone())
                .collect(),
        );
        let Some(at) = self.first_wrong(input, &written, given)? else {
            return Ok(Ok(given.clone()));
        };
        let text = |list: &Value| {
            Expected::from_observed(list.parts()[at]).map(|one| one.to_string()).unwrap_or_default()
        };
        Ok(Err(Conflict {
            key: "steps",
            written: format!("{} at step {}", text(&written), at + 1),
            given: text(given),
        }))
    }
}
