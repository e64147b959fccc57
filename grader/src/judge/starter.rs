//! Finds what a student left as it was handed out. That is not their code, so it earns nothing.

use std::collections::BTreeMap;

use super::calls::GroupRun;
use crate::assignment::Assignment;
use crate::harness::Trial;
use crate::language::Language;
use crate::results::{Finding, FindingCode, SourceFile, Verdict};
use crate::source::{Code, Files};

#[derive(Default)]
pub struct Untouched {
    /// The targets that earn nothing, each with the reason.
    pub targets: BTreeMap<usize, String>,
    pub findings: Vec<Finding>,
}

/// In a file that the student did work on, a function that passes all its cases keeps its marks:
/// it was handed out finished, and without it nobody could have full marks.
pub fn untouched(
    assignment: &Assignment,
    language: &Language,
    files: &Files,
    runs: &[GroupRun],
) -> Untouched {
    let mut untouched = Untouched::default();
    if assignment.starter.is_empty() {
        return untouched;
    }
    let code = |file| code_of(language, file);
    // The solution may be listed as starter code, so that similarity leaves it out.
    let solution = assignment.solution.as_ref().map(|solution| code(&solution.file));
    let mut given: Vec<Code<'_>> = assignment.starter.iter().map(code).collect();
    given.retain(|starter| Some(starter) != solution.as_ref());
    let main = code(files.main());
    let others_are_given = files.others().iter().all(|file| given.contains(&code(file)));
    let trials = || runs.iter().flat_map(|run| run.trials.iter().flatten());
    let names = assignment
        .interface
        .names()
        .into_iter()
        .map(|name| assignment.interface.name_in(&language.name, name))
        .enumerate();
    let reason = |name: &str| format!("{name} is still the starter's code, so it earns nothing");

    if others_are_given && given.contains(&main) {
        untouched.targets = names.map(|(target, name)| (target, reason(name))).collect();
        let message = "this is the starter code, unchanged, so it earns nothing";
        let finding = Finding::new(FindingCode::UntouchedStarter, message);
        untouched.findings.push(Finding { needs_review: trials().all(Trial::passed), ..finding });
        return untouched;
    }
    let outline = language.outline(&files.main().text);
    for (target, name) in names {
        let own: Vec<&Trial> = trials().filter(|trial| trial.request.target == target).collect();
        let is_constant = own.windows(2).all(|two| two[0].answer.outcome == two[1].answer.outcome);
        // A change outside all definitions, as to a table, may be the student's work on it.
        let is_as_given = |starter: &Code<'_>| {
            main.has_same_definition(starter, name)
                && (is_constant || (others_are_given && main.has_same_rest(starter)))
        };
        let fails =
            |trial: &&Trial| !matches!(trial.verdict, Verdict::Passed | Verdict::Unavailable);
        if own.iter().any(fails) && given.iter().any(is_as_given) {
            let finding = Finding::new(FindingCode::UntouchedStarter, reason(name));
            untouched.findings.push(outline.at_definition(name, finding));
            untouched.targets.insert(target, reason(name));
        }
    }
    untouched
}

fn code_of<'a>(language: &'a Language, file: &'a SourceFile) -> Code<'a> {
    Code::new(&language.outline(&file.text))
}
