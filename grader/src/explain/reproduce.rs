//! Makes sure that an example fails in a new process too, and finds the earlier calls that it needs.

use crate::harness::{Request, Trial};
use crate::judge::{Tester, try_request};
use crate::support::error::Result;

/// How many new processes the search for fewer earlier calls may start.
const BUDGET: usize = 24;
/// The same when each try may cost a whole time limit.
const HANGING_BUDGET: usize = 2;

/// A trial that fails in a new process, once that has been given the `earlier` requests.
pub struct Example {
    pub earlier: Vec<Request>,
    pub trial: Trial,
}

/// `smallest` was shrunk from `case`, which is one of the visible `trials`. If the failure cannot
/// be brought back at all, the example is `smallest` as it was seen.
pub fn reproduce(
    tester: &mut Tester<'_>,
    trials: &[&Trial],
    case: &Trial,
    smallest: Trial,
) -> Result<Example> {
    // To see a hang again costs its whole time, so one that had a new process is proof enough.
    let hung_alone = |trial: &&Trial| {
        trial.request.target == case.request.target
            && trial.hung()
            && trial.answer.earlier.is_empty()
    };
    if smallest.answer.earlier.is_empty() || (smallest.hung() && trials.iter().any(hung_alone)) {
        return Ok(Example { earlier: Vec::new(), trial: smallest });
    }
    let shrunk = Some(&smallest).filter(|smallest| smallest.request.input != case.request.input);
    for trial in shrunk.into_iter().chain([case]) {
        if let Some(example) = fails_after(tester, &[], trial)? {
            return Ok(example);
        }
    }
    let mut others = trials.to_vec();
    let number = |trial: &Trial| trial.answer.earlier.end;
    others.retain(|other| !other.answer.ends_process() && number(other) != number(case));
    others.sort_by_key(|other| number(other));
    others.dedup_by_key(|other| number(other));
    // The state may have come from a call that is not a case, and then any other may do as well.
    let before = others.iter().filter(|other| case.answer.earlier.contains(&number(other)));
    let requests = |trial: &&Trial| trial.request.clone();
    for earlier in [Vec::from_iter(before.map(requests)), others.iter().map(requests).collect()] {
        if let Some(example) = fails_after(tester, &earlier, case)? {
            let example = with_fewer_calls(tester, example)?;
            let shrunk = shrunk.map(|shrunk| fails_after(tester, &example.earlier, shrunk));
            return Ok(shrunk.transpose()?.flatten().unwrap_or(example));
        }
    }
    Ok(Example { earlier: Vec::new(), trial: smallest })
}

/// Leaves out runs of the earlier calls, the longest runs first, as long as the trial still fails.
fn with_fewer_calls(tester: &mut Tester<'_>, mut best: Example) -> Result<Example> {
    let mut budget = if best.trial.hung() { HANGING_BUDGET } else { BUDGET };
    // The first try keeps only the last call, which is usually enough.
    let (mut length, mut at) = (best.earlier.len().saturating_sub(1), 0);
    while budget > 0 && length > 0 && best.earlier.len() > 1 {
        let rest = best.earlier.iter().take(at).chain(best.earlier.iter().skip(at + length));
        let rest: Vec<Request> = rest.cloned().collect();
        budget -= 1;
        match fails_after(tester, &rest, &best.trial)? {
            Some(example) => best = example,
            None => at += length,
        }
        if at >= best.earlier.len() || length >= best.earlier.len() {
            (length, at) =
                (if length == 1 { 0 } else { length.min(best.earlier.len()).div_ceil(2) }, 0);
        }
    }
    Ok(best)
}

/// Repeats a trial in a new process. `None` if it passes there.
fn fails_after(
    tester: &mut Tester<'_>,
    earlier: &[Request],
    Trial { request, expected, .. }: &Trial,
) -> Result<Option<Example>> {
    let program = &mut *tester.program;
    if let Some(process) = program.process() {
        process.start_over();
    }
    earlier.iter().try_for_each(|request| program.ask(request).map(drop))?;
    let trial = try_request(&*tester.checkers[request.target], program, request.clone(), expected)?;
    Ok((!trial.passed()).then(|| Example { earlier: earlier.into(), trial }))
}
