//! The hints about big numbers, as [`Hinter`]s.

use super::conventions::Conventions;
use super::hints::{WrongAnswer, diagnose, diagnose_lengths};
use crate::explain::Hinter;
use crate::harness::Trial;
use crate::results::{Hint, HintCode};
use crate::value::{Type, Value};

/// Finds the cause in one wrong number, or in functions that disagree about their limbs.
pub struct NumberHints<'a>(pub &'a Conventions<'a>);

impl Hinter for NumberHints<'_> {
    fn hint(&self, failure: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let target = failure.request.target;
        let (function, expected) = (self.0.functions.get(target)?, failure.expected.value()?);
        // Zero is the same in every layout.
        let is_zero = expected.as_text() == Some("0");
        mixed_layouts(self.0, &function.steps(target)).filter(|_| !is_zero).or_else(|| {
            diagnose(&WrongAnswer {
                signature: &function.signature,
                operation: function.builtin,
                convention: self.0.convention(target),
                args: failure.request.input.arguments(),
                expected,
                got: failure.answer.returned()?,
            })
        })
    }
}

/// A chain of functions is sure to fail when two of its `steps` lay limbs out differently.
fn mixed_layouts(conventions: &Conventions<'_>, steps: &[usize]) -> Option<Hint> {
    let signature = |step: usize| &conventions.functions[step].signature;
    let has_limbs = |&step: &usize| signature(step).types().any(Type::has_limbs);
    let steps: Vec<usize> = steps.iter().copied().filter(has_limbs).collect();
    steps.windows(2).find_map(|pair| {
        let (one, other) = (conventions.convention(pair[0]), conventions.convention(pair[1]));
        let both = format!("{} and {}", signature(pair[0]).name, signature(pair[1]).name);
        if one.digits != other.digits {
            Some(Hint::new(HintCode::MixedBases, format!("{both} work in different bases")))
        } else {
            let message = format!("{both} keep limbs in opposite orders");
            (one.order != other.order).then(|| Hint::new(HintCode::ReversedOrder, message))
        }
    })
}

/// Finds a function that fails only for some lengths of its operands.
pub struct LengthHints<'a>(pub &'a Conventions<'a>);

impl Hinter for LengthHints<'_> {
    fn hint(&self, failure: &Trial, trials: &[&Trial]) -> Option<Hint> {
        let target = failure.request.target;
        // The example of a chain may show the fault of another step, which the lengths do not explain.
        let function =
            self.0.functions.get(target).filter(|function| {
                function.chain.is_none() && failure.expected.value().is_some()
            })?;
        let outcomes: Vec<(&[Value], bool)> =
            trials.iter().map(|trial| (trial.request.input.arguments(), trial.passed())).collect();
        diagnose_lengths(&function.signature, self.0.convention(target), &outcomes)
    }
}
