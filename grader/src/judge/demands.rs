//! Checks the assignment's `rules` for each function.

use super::tester::Tester;
use crate::assignment::{Demand, Rule};
use crate::harness::Trial;
use crate::results::{Finding, FindingCode};
use crate::source::{Found, Outline, Reach};

/// A finding for each rule that a function breaks or may break. `earned` has each target's marks.
pub fn check(
    tester: &Tester<'_>,
    outline: &Outline<'_>,
    trials: &[&Trial],
    earned: &[f64],
) -> Vec<Finding> {
    let rules = &tester.assignment.rules.for_functions;
    if rules.is_empty() {
        return Vec::new();
    }
    let uses = tester.language.uses(outline);
    let (mut findings, mut left) = (Vec::new(), earned.to_vec());
    for Rule { demands, targets, costs } in rules {
        for &target in
            targets.iter().filter(|&&target| tester.program.unavailable(target).is_none())
        {
            let name = tester.own_name(target);
            let Some(reach) = uses.of_function(name) else {
                let message = format!(
                    "the definition of {name} could not be found, so a marker should check its rules"
                );
                findings.push(Finding::new(FindingCode::RuleUndecided, message).for_review());
                continue;
            };
            let faults =
                demands.iter().filter_map(|demand| fault(tester, target, demand, &reach, trials));
            let Some((Found { line, is_certain }, what)) =
                faults.min_by_key(|(found, _)| !found.is_certain)
            else {
                continue;
            };
            let finding = match is_certain {
                true => {
                    let deduction = costs.of(earned[target]).min(left[target]);
                    left[target] -= deduction;
                    Finding {
                        deduction,
                        ..Finding::new(FindingCode::RuleBroken, format!("{name} {what}"))
                    }
                }
                false => {
                    let message = format!("it seems that {name} {what}; a marker should check");
                    Finding::new(FindingCode::RuleUndecided, message).for_review()
                }
            };
            findings.push(finding.at(line, outline.line(line)));
        }
    }
    findings
}

/// Where the function fails the demand, with a phrase that says how.
fn fault(
    tester: &Tester<'_>,
    target: usize,
    demand: &Demand,
    reach: &Reach<'_, '_, '_>,
    trials: &[&Trial],
) -> Option<(Found, String)> {
    let at_start = |is_certain: bool| Found { line: reach.line(), is_certain };
    let not_allowed = |found: Option<Found>, what: &str| {
        Some((found?, format!("{what}, which is not allowed here")))
    };
    let calls = || reach.recursive_calls();
    let first_call = || {
        calls()
            .into_iter()
            .map(|call| Found { line: call.line, is_certain: call.is_certain })
            .min_by_key(|found| !found.is_certain)
    };
    match demand {
        Demand::NoLoops => not_allowed(reach.first_loop(), "uses a loop"),
        Demand::NoMutation => not_allowed(reach.first_mutation(), "uses mutation"),
        Demand::Without(name) => not_allowed(reach.find(name), &format!("uses {name}")),
        Demand::NoRecursion => not_allowed(
            first_call().or(reach.may_hide_recursion().then(|| at_start(false))),
            "uses recursion",
        ),
        Demand::UnchangedArguments => {
            let changes = trials
                .iter()
                .any(|trial| trial.request.target == target && trial.answer.changed_arguments);
            let line = reach.first_mutation().map_or(reach.line(), |found| found.line);
            not_allowed(changes.then_some(Found { line, is_certain: true }), "changes its argument")
        }
        Demand::Recursion | Demand::TailRecursion
            if !first_call().is_some_and(|call| call.is_certain) =>
        {
            // A library's fold is tail recursive too, and only a person can say whether that will do.
            let is_plain = *demand == Demand::Recursion || reach.first_loop().is_some();
            let is_certain = is_plain && first_call().is_none() && !reach.may_hide_recursion();
            Some((at_start(is_certain), "uses no recursion, though it must".into()))
        }
        Demand::Recursion => None,
        Demand::TailRecursion => {
            let others = calls().into_iter().filter(|call| call.is_tail != Some(true));
            let found = others.map(|call| Found {
                line: call.line,
                is_certain: call.is_certain && call.is_tail.is_some(),
            });
            Some((
                found.min_by_key(|found| !found.is_certain)?,
                "has work left after a recursive call, though it must be tail recursive".into(),
            ))
        }
        Demand::Uses(name) => {
            let graded = tester.assignment.interface.names().iter().position(|known| known == name);
            let name = graded.map_or(name.as_str(), |used| tester.own_name(used));
            let in_library = reach.find(name).filter(|_| graded.is_none());
            let is_used = reach.calls(name) || in_library.is_some_and(|found| found.is_certain);
            (!is_used).then(|| {
                (at_start(in_library.is_none()), format!("does not use {name}, though it must"))
            })
        }
    }
}
