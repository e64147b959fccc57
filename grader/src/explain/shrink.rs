//! Looks for a smaller input that fails in the same way.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::time::Duration;

use crate::harness::Trial;
use crate::judge::{Oracle, Tester};
use crate::support::error::Result;
use crate::value::Input;

/// Each step towards a smaller hang costs a whole time limit, so that time has a budget too.
const MAX_HANGING: Duration = Duration::from_millis(400);

/// The `hidden` inputs are never tried.
pub fn shrink(
    tester: &mut Tester<'_>,
    oracle: &Oracle<'_>,
    hidden: &BTreeSet<&Input>,
    mut best: Trial,
) -> Result<Trial> {
    let (target, time) = (best.request.target, best.request.time);
    let budget = tester.program.shrinking_budget(&best);
    let mut tried = BTreeSet::from([best.request.input.clone()]);
    let mut hanging = Duration::ZERO;
    'smaller: loop {
        for input in tester.program.smaller(&best) {
            if tried.len() > budget || hanging >= MAX_HANGING {
                break;
            }
            if hidden.contains(&input) || !tried.insert(input.clone()) {
                continue;
            }
            let Some(expected) = oracle.expected_if_allowed(target, &input)? else { continue };
            let too_wide = expected.value().and_then(|value| tester.language.too_wide(value));
            if too_wide.is_some() || discriminant(&expected) != discriminant(&best.expected) {
                continue;
            }
            let trial = tester.attempt(target, &input, &expected, time)?;
            // A pass counts too when the limit is long: it may have used most of it.
            if trial.hung() || best.hung() && time >= MAX_HANGING {
                hanging += time;
            }
            if trial.verdict == best.verdict || (trial.hung() && best.hung()) {
                best = trial;
                continue 'smaller;
            }
        }
        return Ok(best);
    }
}
