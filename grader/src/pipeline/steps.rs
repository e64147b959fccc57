//! The steps of grading one submission, in their order.

use crate::assignment::Assignment;
use crate::bignum::{self, LengthHints, NumberHints};
use crate::explain::{ExceptionHints, Explainer, Hinter, OverflowHints};
use crate::harness::{self, Executor};
use crate::judge::{self, GroupRun, Marks, Oracle, Tester};
use crate::source::Files;
use crate::support::error::Result;

/// With `has_spare_core`, the build for counting is made beside the usual one.
pub fn grade(
    assignment: &Assignment,
    executor: &Executor<'_>,
    oracle: &Oracle<'_>,
    files: &Files,
    has_spare_core: bool,
) -> Result<Marks> {
    let language = executor.language;
    let outline = language.outline(&files.main().text);
    let counting = judge::first_way_of_counting(&assignment.scheme, language);
    let harness = harness::for_assignment(assignment, executor.clone());
    let mut program = harness.build(files, counting.filter(|_| has_spare_core))?;
    let conventions = bignum::discover(assignment, language, oracle, &mut *program)?;
    let mut findings = [program.findings(), &conventions.findings(&outline)].concat();
    let mut tester = Tester { assignment, language, program, representations: &conventions };

    let mut runs = Vec::from_iter(oracle.suite_for(&conventions)?.into_iter().map(GroupRun::new));
    runs.iter_mut().try_for_each(|run| run.run(&mut tester, false))?;

    let hinters: [&dyn Hinter; 4] = [
        &ExceptionHints { interface: &assignment.interface, outline: &outline },
        &NumberHints(&conventions),
        &OverflowHints(language),
        &LengthHints(&conventions),
    ];
    let explainer = Explainer::new(oracle, &hinters, &runs);
    let failures = runs.iter().map(|run| explainer.failures(&mut tester, run));
    let failures = failures.collect::<Result<Vec<_>>>()?;

    // Hidden cases come last, or a program could remember one and show it in a visible answer.
    runs.iter_mut().try_for_each(|run| run.run(&mut tester, true))?;

    let mut marks = judge::mark(&mut tester, oracle, &outline, &runs)?;
    for (group, failures) in marks.groups.iter_mut().zip(failures) {
        let mut failures = failures.into_iter();
        group.smallest_failing = failures.next();
        group.also_failing = failures.collect();
    }
    findings.append(&mut marks.findings);
    findings.extend(judge::check_rules(&assignment.rules, language, files));
    tester.program.finish()?;
    Ok(Marks { findings, ..marks })
}
