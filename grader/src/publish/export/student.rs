//! The assignment as students may have it: no hidden case, no solution, not the instructor's seed.

use std::collections::BTreeSet;

use super::Pack;
use super::carry::Draft;
use super::yaml_text::{self, Entries, list, scalar, set};
use crate::assignment::{Assignment, Case, Group, Task};
use crate::judge::Judge;
use crate::results::{FINDING_CODES, round};
use crate::support::error::{Error, Result};
use crate::support::yaml::Node;
use crate::value::{Expected, Value};

/// `judge` holds `assignment`, whose seed must already be the public one.
pub fn pack(assignment: &Assignment, judge: &Judge<'_>) -> Result<Pack> {
    let sizes = assignment.languages.iter().map(|one| assignment.convention(&one.name).digits);
    let suites = BTreeSet::from_iter(sizes).into_iter().map(|digits| judge.cases(digits));
    let suites: Vec<&[Vec<Case>]> = suites.collect::<Result<_>>()?;
    let mut groups = Vec::new();
    for (at, group) in assignment.groups.iter().enumerate().filter(|(_, one)| !is_hidden(one)) {
        let drawn: Vec<&[Case]> = suites.iter().map(|suite| suite[at].as_slice()).collect();
        groups.push(visible_group(assignment, group, &drawn));
    }
    if groups.is_empty() {
        let name = &assignment.name;
        let problem =
            format!("every case of {name} is hidden, so students would have nothing to run");
        return Err(Error::usage(problem, "add a visible one"));
    }
    let mut draft = Draft::frame(assignment)?;
    drop_hidden_deductions(assignment, &mut draft);
    let toolchains = assignment.languages.iter().flat_map(|one| &one.profile.toolchains);
    let for_students = |name: &&String| toolchains.clone().any(|known| known.name == **name);
    draft.set("toolchains", list(assignment.toolchains.iter().filter(for_students)));
    draft.set("seed", scalar(assignment.seed));
    let caveat = caveat(assignment);
    if let Some(caveat) = &caveat {
        let own = assignment.notice.as_deref().unwrap_or_default().trim();
        draft.set("notice", scalar(format!("{own} {caveat}").trim()));
    }
    draft.set("groups", Node::List(groups));
    let readme = format!(
        "This is the practice pack of the assignment {}. To check your work:\n\n    \
         grader check YOUR_FILE --assignment THIS_FOLDER\n\n{}\n",
        assignment.name,
        caveat.as_deref().unwrap_or("Generated cases are drawn anew for marking.")
    );
    draft.others.add("README.txt", readme);
    let mut starter = assignment.starter.clone();
    // Naming the solution as starter code keeps it out of similarity; it does not publish it.
    starter.retain(|file| assignment.solution.iter().all(|own| own.file.text != file.text));
    draft.finish(&starter)
}

/// How the pack's marks differ from the real ones, if cases were left out.
pub fn caveat(assignment: &Assignment) -> Option<String> {
    assignment.groups.iter().flat_map(Group::entries).find(|case| case.hidden)?;
    let mut caveat = "Marking also runs hidden cases, so your mark may differ.".to_string();
    let hidden = assignment.groups.iter().filter(|group| is_hidden(group));
    let points = round(hidden.map(|group| group.points).sum());
    if points > 0.0 {
        let total = assignment.max_score();
        caveat += &format!(" {points} of the {total} points are in groups that are not run here.");
    }
    Some(caveat)
}

fn is_hidden(group: &Group) -> bool {
    group.entries().all(|case| case.hidden)
}

/// `drawn` has the group's cases for each size of limb.
fn visible_group(assignment: &Assignment, group: &Group, drawn: &[&[Case]]) -> Node {
    let visible = || group.entries().filter(|case| !case.hidden);
    // Examples of no weight beside hidden cases must now carry the group's points.
    let weightless = visible().all(|case| case.weight == 0.0);
    let mut cases = Vec::new();
    for entry in visible() {
        let dropped: &[&str] = if weightless { &["hidden", "weight"] } else { &["hidden"] };
        let written = yaml_text::entries(&entry.place, dropped);
        let needs_solution = assignment.solution.is_some()
            && assignment.functions[entry.function].builtin.is_none()
            && matches!(entry.task, Task::Call { .. });
        match needs_solution {
            true => cases.extend(bake(entry, written, weightless, drawn)),
            false => cases.push(Node::Map(written)),
        }
    }
    let mut written = yaml_text::entries(&group.place, &["hidden"]);
    set(&mut written, "cases", Node::List(cases));
    Node::Map(written)
}

/// The entry's calls, each written out with the solution's answer.
fn bake(entry: &Case, mut written: Entries, weightless: bool, drawn: &[&[Case]]) -> Vec<Node> {
    let mut draws: Vec<Vec<(&Vec<Value>, &Expected)>> = Vec::new();
    for cases in drawn {
        let own = cases.iter().filter(|case| case.place.is(&entry.place));
        let calls = own.filter_map(|case| match &case.task {
            Task::Call { args, expected } => Some((args, expected.as_ref()?)),
            _ => None,
        });
        draws.push(calls.collect());
    }
    // A recipe in limbs draws other numbers in each base. All are kept, and share the weight.
    draws.dedup();
    if draws.len() > 1 && !weightless {
        set(&mut written, "weight", scalar(entry.weight / draws.len() as f64));
    }
    written.retain(|(key, _)| !["generate", "args", "expect", "raises"].contains(&key.as_str()));
    let case = |(args, expected): (&Vec<Value>, &Expected)| {
        let mut case = written.clone();
        set(&mut case, "args", node(&Value::List(args.clone())));
        match expected {
            Expected::Returns(value) => set(&mut case, "expect", node(value)),
            Expected::Raises(name) => set(&mut case, "raises", scalar(name)),
        }
        Node::Map(case)
    };
    draws.into_iter().flatten().map(case).collect()
}

fn node(value: &Value) -> Node {
    match value {
        Value::Int(_) | Value::Bool(_) | Value::Text(_) => scalar(value),
        Value::List(_) | Value::Pair(..) => {
            Node::List(value.parts().into_iter().map(node).collect())
        }
        // No type is an option of an option, so `null` has one meaning.
        Value::Option(content) => content.as_deref().map_or(Node::Null(String::new()), node),
    }
}

/// A deduction for a hidden `uses` check would name it, and would no longer load.
fn drop_hidden_deductions(assignment: &Assignment, draft: &mut Draft) {
    let visible = assignment.groups.iter().flat_map(Group::entries).filter(|case| !case.hidden);
    let checked: Vec<String> =
        visible.filter_map(|case| case.uses_code(&assignment.functions)).collect();
    for entry in draft.chain.iter_mut().flatten().filter(|(key, _)| key == "deductions") {
        if let Node::Map(deductions) = &mut entry.1 {
            deductions.retain(|(code, _)| {
                FINDING_CODES.contains(&code.as_str()) || checked.contains(code)
            });
        }
    }
}
