//! What can be said of the cases alone: who checked their answers, and how easily they are guessed.

use std::collections::BTreeMap;

use super::Check;
use crate::assignment::{Assignment, Task};
use crate::judge::{Oracle, Suite};
use crate::results::{Graded, round};
use crate::support::error::Result;
use crate::support::text::{abbreviate, counted};
use crate::value::{Expected, Input, Value};

const KEEPS_STATE: &str =
    "the reference keeps state between calls, so its answers depend on the order of the cases";

/// One check for the answers that could be checked, and one for the others. `samples` are the
/// checks of the samples: one that passes every case has given the same answers.
pub fn check(
    assignment: &Assignment,
    oracle: &Oracle<'_>,
    suite: &Suite,
    samples: &[Check],
) -> Result<Vec<Check>> {
    let mut has_reference = BTreeMap::new();
    let mut unchecked = 0;
    for case in suite.iter().flatten() {
        let Task::Ask { input, .. } = &case.task else { continue };
        if !has_reference.get(&case.target).is_some_and(|&known: &bool| known) {
            has_reference.insert(case.target, oracle.has_answer(case.target, input, case.time)?);
        }
        unchecked += usize::from(!has_reference[&case.target]);
    }
    let answers = |count: usize| format!("the answers of {}", counted(count, "case"));
    let mut checks = Vec::new();
    if has_reference.is_empty() || has_reference.values().any(|&known| known) {
        checks.push(Check::new(answers(suite.iter().map(Vec::len).sum::<usize>() - unchecked)));
    }
    if unchecked > 0 {
        let passes_all = |graded: &&Graded| {
            !graded.groups.is_empty()
                && graded.groups.iter().all(|one| one.failed_cases().count() == 0)
        };
        checks.push(match samples.iter().filter_map(|one| one.graded.as_ref()).find(passes_all) {
            Some(Graded { id, .. }) => Check {
                notes: vec![format!(
                    "no reference checks them, but the sample `{id}` gives them too"
                )],
                ..Check::new(answers(unchecked))
            },
            None => Check {
                skipped: true,
                warnings: vec![
                    "add a `reference` solution, or a correct sample, to check them".into(),
                ],
                ..Check::new(format!("{} were not checked", answers(unchecked)))
            },
        });
    }
    for reference in oracle.references() {
        checks[0].warnings.extend(reference.keeps_state()?.then(|| KEEPS_STATE.into()));
    }
    checks[0].warnings.extend(constant_answers(assignment, suite));
    Ok(checks)
}

/// A warning for each target that earns over half its marks by always giving one answer.
fn constant_answers(assignment: &Assignment, suite: &Suite) -> Vec<String> {
    let mut marks: BTreeMap<usize, (f64, BTreeMap<&Value, f64>)> = BTreeMap::new();
    for (group, cases) in assignment.scheme.groups.iter().zip(suite) {
        let weight: f64 = cases.iter().map(|case| case.weight).sum();
        for case in cases {
            let share = group.points * case.weight / weight;
            let (total, by_answer) = marks.entry(case.target).or_default();
            *total += share;
            // One simulation holds many answers, and no circuit can give that list as a constant.
            if let Task::Ask { input, expected: Some(Expected::Returns(answer)) } = &case.task
                && !matches!(input, Input::Stimulus(_))
            {
                *by_answer.entry(answer).or_default() += share;
            }
        }
    }
    let warning = |(target, (total, by_answer)): (usize, (f64, BTreeMap<&Value, f64>))| {
        let (answer, earned) =
            by_answer.into_iter().find(|(_, earned)| *earned > total / 2.0 + 1e-9)?;
        Some(format!(
            "always answering {} earns {} of the {} marks of {}; add or weigh cases with other answers",
            abbreviate(&format!("{answer:#}"), 40),
            round(earned),
            round(total),
            assignment.interface.name(target),
        ))
    };
    marks.into_iter().filter_map(warning).collect()
}
