//! The students' copy of an assignment, without hidden cases, the solution or the instructor's
//! seed.

use std::path::Path;
use std::sync::Arc;

use super::folder;
use crate::assignment::pack::yaml_text::{self, Entries, list, scalar, set};
use crate::assignment::pack::{Pack, PackBuilder, program};
use crate::assignment::{Assignment, Case, Compare, Group, Task, written_steps, written_value};
use crate::pipeline::Grader;
use crate::results::{FindingCode, round};
use crate::support::error::{Error, Result};
use crate::support::yaml::Node;
use crate::value::{Expected, Input, Value};

/// Writes the students' copy into the folder `out`. `grader` must be for `assignment`, whose seed
/// must already be the public one.
pub fn write(assignment: &Assignment, grader: &Grader<'_>, out: &Path) -> Result<()> {
    folder::write(&pack(assignment, grader)?, "student", out)
}

fn pack(assignment: &Assignment, grader: &Grader<'_>) -> Result<Pack> {
    let suites = grader.suites()?;
    let mut builder = PackBuilder::without_groups(assignment)?;
    let mut groups = Vec::new();
    for (at, group) in
        assignment.scheme.groups.iter().enumerate().filter(|(_, one)| !is_hidden(assignment, one))
    {
        let generated: Vec<&[Arc<Case>]> =
            suites.iter().map(|suite| suite[at].as_slice()).collect();
        let written = builder.group(group);
        groups.push(visible_group(assignment, group, written, &generated, &mut builder.others));
    }
    if groups.is_empty() {
        let name = &assignment.name;
        let problem = format!(
            "every case of {name} is hidden or needs the solution's `check`, so students would have nothing to run"
        );
        return Err(Error::usage(problem, "add a visible one"));
    }
    drop_hidden_deductions(assignment, &mut builder);
    drop_predicates(&mut builder);
    let toolchains = assignment.languages.iter().flat_map(|one| &one.profile.toolchains);
    let for_students = |name: &&String| toolchains.clone().any(|known| known.name == **name);
    builder.set("toolchains", list(assignment.toolchains.iter().filter(for_students)));
    builder.set("seed", scalar(assignment.scheme.seed));
    let caveat = caveat(assignment);
    if let Some(caveat) = &caveat {
        let own = assignment.scheme.notice.as_deref().unwrap_or_default().trim();
        builder.set("notice", scalar(format!("{own} {caveat}").trim()));
    }
    builder.set("groups", Node::List(groups));
    let readme = format!(
        "This is the practice pack of the assignment {}. To check your work:\n\n    \
         grader check YOUR_FILE --assignment THIS_FOLDER\n\n{}\n",
        assignment.name,
        caveat.as_deref().unwrap_or("Generated cases are drawn anew for marking.")
    );
    builder.others.add("README.txt", readme);
    let mut starter = assignment.starter.clone();
    // An instructor may list the solution as starter code so that similarity ignores it. It must
    // still stay secret.
    starter.retain(|file| assignment.solution.iter().all(|own| own.file.text != file.text));
    builder.finish(&starter)
}

/// How the pack's marks differ from the real ones, if cases were left out.
pub fn caveat(assignment: &Assignment) -> Option<String> {
    assignment.scheme.entries().find(|case| is_left_out(assignment, case))?;
    let mut caveat = "Marking also runs hidden cases, so your mark may differ.".to_string();
    let hidden = assignment.scheme.groups.iter().filter(|group| is_hidden(assignment, group));
    let points = round(hidden.map(|group| group.points).sum());
    if points > 0.0 {
        let total = assignment.max_score();
        caveat += &format!(" {points} of the {total} points are in groups that are not run here.");
    }
    Some(caveat)
}

/// An answer that the solution's `check` judges cannot be judged without the solution.
fn is_left_out(assignment: &Assignment, case: &Case) -> bool {
    case.hidden || matches!(assignment.interface.compare(case.target), Compare::Approved(_))
}

fn is_hidden(assignment: &Assignment, group: &Group) -> bool {
    group.entries().all(|case| is_left_out(assignment, case))
}

/// The `written` group without its hidden cases. `generated` holds its cases for each size of limb.
fn visible_group(
    assignment: &Assignment,
    group: &Group,
    mut written: Entries,
    generated: &[&[Arc<Case>]],
    pack: &mut Pack,
) -> Node {
    let visible = || group.entries().filter(|case| !is_left_out(assignment, case));
    // If only the hidden cases had weight, the visible ones must now earn the group's points.
    let weightless = visible().all(|case| case.weight == 0.0);
    let mut cases = Vec::new();
    for entry in visible() {
        let dropped: &[&str] = if weightless { &["hidden", "weight"] } else { &["hidden"] };
        let written = yaml_text::entries(&entry.place, dropped);
        if assignment.interface.program().is_some() {
            let own = generated[0].iter().filter(|case| case.place.is(&entry.place));
            cases.extend(program::with_answers(written, &Vec::from_iter(own), pack));
            continue;
        }
        let needs_solution = assignment.solution.is_some()
            && assignment.interface.functions()[entry.target].builtin.is_none()
            && matches!(entry.task, Task::Ask { .. });
        match needs_solution {
            true => cases.extend(write_out_calls(entry, written, weightless, generated)),
            false => cases.push(Node::Map(written)),
        }
    }
    yaml_text::remove(&mut written, "hidden");
    set(&mut written, "cases", Node::List(cases));
    Node::Map(written)
}

/// Writes out each call of the entry with its answer, because students do not get the solution.
fn write_out_calls(
    entry: &Case,
    mut written: Entries,
    weightless: bool,
    generated: &[&[Arc<Case>]],
) -> Vec<Node> {
    let mut calls_by_base: Vec<Vec<(&Input, &Expected)>> = Vec::new();
    for cases in generated {
        let own = cases.iter().filter(|case| case.place.is(&entry.place));
        let calls = own.filter_map(|case| match &case.task {
            Task::Ask { input, expected } => Some((input, expected.as_ref()?)),
            _ => None,
        });
        calls_by_base.push(calls.collect());
    }
    // A generator of limbs gives different numbers in each base. All are kept, and they share the
    // weight.
    calls_by_base.dedup();
    if calls_by_base.len() > 1 && !weightless {
        set(&mut written, "weight", scalar(entry.weight / calls_by_base.len() as f64));
    }
    written.retain(|(key, _)| {
        !["generate", "steps", "args", "expect", "raises"].contains(&key.as_str())
    });
    let case = |(input, expected): (&Input, &Expected)| {
        let mut case = written.clone();
        if let Input::Steps(steps) = input {
            set(&mut case, "steps", written_steps(steps, expected));
            return Node::Map(case);
        }
        set(&mut case, "args", written_value(&Value::List(input.arguments().to_vec())));
        match expected {
            Expected::Returns(value) => set(&mut case, "expect", written_value(value)),
            Expected::Raises(name) => set(&mut case, "raises", scalar(name)),
        }
        Node::Map(case)
    };
    calls_by_base.into_iter().flatten().map(case).collect()
}

/// `check` and `requires` name functions of the solution, which students do not get.
fn drop_predicates(builder: &mut PackBuilder) {
    for (key, functions) in builder.chain.iter_mut().flatten() {
        let (Node::Map(functions), "functions") = (functions, key.as_str()) else { continue };
        for (_, function) in functions {
            if let Node::Map(keys) = function {
                keys.retain(|(key, _)| key != "check" && key != "requires");
            }
        }
    }
}

/// A deduction for a hidden `uses` check would name it, and would no longer load.
fn drop_hidden_deductions(assignment: &Assignment, builder: &mut PackBuilder) {
    let visible = assignment.scheme.entries().filter(|case| !case.hidden);
    let checked: Vec<String> =
        visible.filter_map(|case| case.uses_code(&assignment.interface)).collect();
    for entry in builder.chain.iter_mut().flatten().filter(|(key, _)| key == "deductions") {
        if let Node::Map(deductions) = &mut entry.1 {
            deductions.retain(|(code, _)| {
                FindingCode::DEDUCTIBLE.iter().any(|known| known.as_str() == code)
                    || checked.contains(code)
            });
        }
    }
}
