//! The steps of grading one submission, in their order.

use crate::assignment::Assignment;
use crate::bignum::{self, LengthHints, NumberHints};
use crate::explain::{
    AnswerHints, CheckerHints, EffectHints, ExceptionHints, Explainer, Hinter, InputHints,
    LastHints, OverflowHints,
};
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
    let (handed_in, files) = (files, &assignment.joined(language, files));
    let outline = language.outline(&files.main().text);
    let counting = judge::first_way_of_counting(&assignment.scheme, language);
    let harness = harness::for_assignment(assignment, executor.clone());
    let mut program = harness.build(files, counting.filter(|_| has_spare_core))?;
    let conventions = bignum::discover(assignment, language, oracle, &mut *program)?;
    let mut findings = [program.findings(), &conventions.findings(&outline)].concat();
    let (representations, checkers) = (&conventions, oracle.checkers());
    let mut tester = Tester { assignment, language, program, representations, checkers };

    let mut runs = Vec::from_iter(oracle.suite_for(&conventions)?.into_iter().map(GroupRun::new));
    runs.iter_mut().try_for_each(|run| run.run(&mut tester, false))?;

    let hinters: [&dyn Hinter; 9] = [
        &CheckerHints(checkers),
        &ExceptionHints { interface: &assignment.interface, outline: &outline },
        &NumberHints(&conventions),
        &OverflowHints(language),
        &LengthHints(&conventions),
        &EffectHints,
        &AnswerHints,
        &InputHints(&assignment.interface),
        &LastHints(language),
    ];
    let failures = Explainer::new(oracle, &hinters, &runs).failures(&mut tester)?;

    // Hidden cases come last, or a program could remember one and show it in a visible answer.
    runs.iter_mut().try_for_each(|run| run.run(&mut tester, true))?;

    let untouched = judge::untouched(assignment, language, files, &runs);
    let mut marks = judge::mark(&mut tester, oracle, &outline, &runs, untouched)?;
    for (group, failures) in marks.groups.iter_mut().zip(failures) {
        let mut failures = failures.into_iter();
        group.smallest_failing = failures.next();
        group.also_failing = failures.collect();
    }
    findings.append(&mut marks.findings);
    findings.extend(judge::check_rules(&assignment.rules, language, files));
    findings.iter_mut().for_each(|finding| files.layout().place(finding, &handed_in.main().name));
    let failures = marks
        .groups
        .iter_mut()
        .flat_map(|group| group.smallest_failing.iter_mut().chain(&mut group.also_failing));
    for hint in failures.filter_map(|failure| failure.hint.as_mut()) {
        hint.message = files.layout().place_lines(&hint.message, &handed_in.main().name);
    }
    tester.program.finish()?;
    Ok(Marks { findings, ..marks })
}
