//! Packs what the cases of a whole program refer to: folders of tests, and the instructor's tools.

use std::sync::Arc;

use super::files::Pack;
use super::yaml_text::{self, Entries, list, scalar, set};
use crate::assignment::program::Runs;
use crate::assignment::{Case, Group, ProgramSpec, Task, Tool};
use crate::support::yaml::Node;
use crate::value::{Output, Run};

/// The `program` entry, with the paths that its tools have in the pack. Students need the checker,
/// but without a reference they have no use for `requires`.
pub(super) fn entry(spec: &ProgramSpec, for_students: bool, pack: &mut Pack) -> Node {
    let mut entries = yaml_text::entries(&spec.place, &["check", "requires"]);
    let requires = spec.requires.as_ref().filter(|_| !for_students);
    for (key, tool) in [("check", spec.check.as_ref()), ("requires", requires)] {
        entries.extend(tool.map(|tool| (key.into(), add_tool(key, tool, pack))));
    }
    Node::Map(entries)
}

/// The group as it is written, with the paths that its folders and generators have in the pack.
pub(super) fn group(group: &Group, written: Entries, pack: &mut Pack) -> Node {
    let case = |(case, runs): (&Case, Option<&Runs>)| {
        let mut written = yaml_text::entries(&case.place, &[]);
        match runs {
            Some(Runs::Folder(tests)) => {
                let tests =
                    tests.iter().filter_map(|(name, task)| Some((name.clone(), asked(task)?)));
                set(&mut written, "files", add_tests(tests, pack));
            }
            Some(Runs::Generated { generator, .. }) => {
                let mut generate = yaml_text::entries(&case.place.key("generate"), &[]);
                let folder = format!("generators/{}", pack.files().count());
                set(&mut generate, "program", add_tool(&folder, generator, pack));
                set(&mut written, "generate", Node::Map(generate));
            }
            None => {}
        }
        Node::Map(written)
    };
    let cases = Node::List(group.runs().map(case).collect());
    let with_cases = |(key, node): (String, Node)| match key.as_str() {
        "cases" => (key, cases.clone()),
        _ => (key, node),
    };
    Node::Map(written.into_iter().map(with_cases).collect())
}

/// Entries that need no reference and no generator, for the `cases` that one `written` entry made.
pub fn with_answers(mut written: Entries, cases: &[&Arc<Case>], pack: &mut Pack) -> Vec<Node> {
    let is_many = written.iter().any(|(key, _)| key == "files" || key == "generate");
    let is_named = written.iter().any(|(key, _)| key == "files");
    written.retain(|(key, _)| !["files", "generate", "stdout", "writes"].contains(&key.as_str()));
    let runs = cases.iter().filter_map(|case| Some((case.name.clone(), asked(&case.task)?)));
    let mut entries = Vec::new();
    for (at, (name, (run, output))) in runs.enumerate() {
        let mut entry = written.clone();
        let Some(output) = output else { continue };
        if output.exit != 0 {
            set(&mut entry, "exit", scalar(output.exit));
        }
        let files = run.writes.iter().zip(&output.files);
        let files: Entries =
            files.filter_map(|(name, text)| Some((name.clone(), scalar((*text)?)))).collect();
        entry.extend((!files.is_empty()).then(|| ("writes".into(), Node::Map(files))));
        // Long texts would not fit an assignment's file, so they go into a folder.
        if is_many || output.stdout.is_some_and(|stdout| stdout.len() > 1_000) {
            yaml_text::remove(&mut entry, "stdin");
            let name = if is_named { name } else { (at + 1).to_string() };
            set(&mut entry, "files", add_tests([(name, (run, Some(output)))].into_iter(), pack));
        } else {
            set(&mut entry, "args", list(&run.args));
            entry.extend(output.stdout.map(|stdout| ("stdout".into(), scalar(stdout))));
        }
        entries.push(Node::Map(entry));
    }
    entries
}

type Asked<'a> = (&'a Run, Option<Output<'a>>);

fn asked(task: &Task) -> Option<Asked<'_>> {
    let Task::Ask { input, expected } = task else { return None };
    Some((input.run()?, expected.as_ref().and_then(|due| due.value()).map(Output::of)))
}

/// Adds a new folder of tests, and gives its path.
fn add_tests<'a>(tests: impl Iterator<Item = (String, Asked<'a>)>, pack: &mut Pack) -> Node {
    let folder = format!("tests/{}", pack.files().count());
    for (name, (run, output)) in tests {
        pack.add(format!("{folder}/{name}.in"), &*run.stdin);
        if let Some(stdout) = output.and_then(|output| output.stdout) {
            pack.add(format!("{folder}/{name}.ans"), stdout);
        }
    }
    scalar(folder)
}

fn add_tool(folder: &str, tool: &Tool, pack: &mut Pack) -> Node {
    let path = format!("{folder}/{}", tool.file.name);
    pack.add(&path, &tool.file.text);
    scalar(path)
}
