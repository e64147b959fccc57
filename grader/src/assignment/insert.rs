//! Adds cases to an assignment's file, and leaves every other byte of it as it is.

use super::case::Task;
use super::interface::Compare;
use super::model::Assignment;
use super::pack::yaml_text::{Entries, flow, scalar};
use super::scheme::Group;
use super::{steps, values};
use crate::support::error::{Error, Result};
use crate::support::yaml::{Node, Place};
use crate::value::{Expected, Input, Value};

const NAME: &str = "found by strengthen";

/// The case as a file writes it, with the group that it belongs in.
pub fn written_case<'a>(
    assignment: &'a Assignment,
    target: usize,
    input: &Input,
    due: &Expected,
) -> Option<(&'a Group, Node)> {
    let weight = |group: &&Group| {
        group
            .entries()
            .filter(|case| case.target == target && matches!(case.task, Task::Ask { .. }))
            .count()
    };
    // A group that students can see tells them what they got wrong.
    let is_open = |group: &&Group| group.entries().any(|case| !case.hidden);
    let group = assignment
        .scheme
        .groups
        .iter()
        .rev()
        .filter(|group| weight(group) > 0)
        .max_by_key(|group| (is_open(group), weight(group)))?;
    let mut entries: Entries = vec![("name".into(), scalar(NAME))];
    if let Input::Steps(all) = input {
        entries.push(("steps".into(), steps::written(all, due)));
        return Some((group, Node::Map(entries)));
    }
    let function = scalar(assignment.interface.name(target));
    entries.extend(
        (group.place.key("function").node() != Some(&function))
            .then(|| ("function".into(), function)),
    );
    entries.push(("args".into(), values::written(&Value::List(input.arguments().to_vec()))));
    match (due, assignment.interface.compare(target)) {
        (Expected::Raises(name), _) => entries.push(("raises".into(), scalar(name))),
        (_, Compare::Approved(_)) => {}
        (Expected::Returns(value), _) => entries.push(("expect".into(), values::written(value))),
    }
    Some((group, Node::Map(entries)))
}

/// The text of the assignment's own file, with each case added to its group.
pub fn add_cases(assignment: &Assignment, cases: &[(&Group, Node)]) -> Result<String> {
    let own = &assignment.origin.documents[0];
    cases.iter().try_fold(own.text().to_string(), |text, (group, case)| {
        let added = (group.place.file() == own.file()).then(|| add(&group.place.key("cases").in_text(&text).ok()?, &flow(case)));
        added.flatten().ok_or_else(|| {
            let problem = format!("the list of cases of the group `{}` is not written out in this file; add the cases above yourself", group.name);
            Error::in_file(own.file(), None, problem)
        })
    })
}

/// `None` unless the new text has the same list with that one item more.
fn add(list: &Place, item: &str) -> Option<String> {
    let Node::List(before) = list.node()? else { return None };
    let lines = Vec::from_iter(list.text().split_inclusive('\n'));
    let (line, column) = list.position();
    let (head, tail) =
        lines.get(line - 1)?.split_at(lines[line - 1].char_indices().nth(column - 1)?.0);
    let (text, at) = if let Some(tail) = tail.strip_prefix('[') {
        (
            format!(
                "{}{head}[{item}, {tail}{}",
                lines[..line - 1].concat(),
                lines[line..].concat()
            ),
            0,
        )
    } else {
        let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let is_code = |line: &str| !line.trim().is_empty() && !line.trim().starts_with('#');
        let first = (line - 1..lines.len()).find(|&at| lines[at].trim_start().starts_with('-'))?;
        let depth = indent(lines[first]);
        let is_inside = |&at: &usize| {
            !is_code(lines[at])
                || indent(lines[at]) > depth
                || lines[at].get(depth..).is_some_and(|rest| rest.starts_with('-'))
        };
        let last =
            (first..lines.len()).take_while(is_inside).filter(|&at| is_code(lines[at])).last()?;
        let end = if lines[0].ends_with("\r\n") { "\r\n" } else { "\n" };
        let gap = if lines[last].ends_with('\n') { "" } else { end };
        (
            format!(
                "{}{gap}{:depth$}- {item}{end}{}",
                lines[..=last].concat(),
                "",
                lines[last + 1..].concat()
            ),
            before.len(),
        )
    };
    let Node::List(mut after) = list.in_text(&text).ok()?.node()?.clone() else { return None };
    (at < after.len()).then(|| after.remove(at))?;
    (after == *before).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::yaml;

    #[test]
    fn an_item_joins_a_list_of_any_style_and_comments_stay() {
        for (before, after) in [
            (
                "l:\n  - a # one\n  - b:\n      c\n\n# next\nm: 1\n",
                "l:\n  - a # one\n  - b:\n      c\n  - X\n\n# next\nm: 1\n",
            ),
            ("l:\r\n- a", "l:\r\n- a\r\n- X\r\n"),
            ("{é: 1, l: [a, # one\n  b]}", "{é: 1, l: [X, a, # one\n  b]}"),
        ] {
            assert_eq!(
                add(&yaml::read("a.yaml", before).unwrap().key("l"), "X").as_deref(),
                Some(after)
            );
        }
    }
}
