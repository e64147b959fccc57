//! Files of each stored format, as the first release wrote them. Every later release must open
//! them, so nothing in `tests/formats/1` is ever edited.
//!
//! | in `tests/formats/1` | holds |
//! |---|---|
//! | `week/` and the files beside it | an assignment, with its results, shard and marks |
//! | `generators/`, `vectors/` | assignments, and the values that were drawn for them |
//! | `profiles/` | the release's languages, and a small program in each |
//! | `samples/` | `results.json` for each built-in assignment's samples; `samples.rs` checks them |

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use karatsuba_grader::results::Results;
use serde_json::Value;

use crate::support::{TestDir, group, lost, repository};

pub fn stored_path(name: &str) -> PathBuf {
    repository().join("grader/tests/formats/1").join(name)
}

/// A folder with a copy of what a stored folder holds.
fn stored(folder: &str) -> TestDir {
    let dir = TestDir::new();
    let paths = [stored_path(folder).join("."), dir.path("")];
    assert!(Command::new("cp").arg("-R").args(paths).status().unwrap().success());
    dir
}

/// The fields that stand anywhere in `value`, without the places in lists: `groups.cases.name`.
pub fn field_names(value: &Value) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    let mut open = vec![(String::new(), value)];
    while let Some((name, value)) = open.pop() {
        match value {
            Value::Array(items) => open.extend(items.iter().map(|item| (name.clone(), item))),
            Value::Object(fields) => {
                open.extend(fields.iter().map(|(key, field)| (join(&name, key), field)))
            }
            _ => {}
        }
        names.insert(name);
    }
    names
}

fn join(outer: &str, key: &str) -> String {
    if outer.is_empty() { key.into() } else { format!("{outer}.{key}") }
}

/// Each field in which `new` differs from `old`, and how. `new` may have more fields, but not one
/// of the `known` [`field_names`]: the release left that one out on purpose.
pub fn differences(old: &Value, new: &Value, known: &BTreeSet<String>) -> Vec<(String, String)> {
    let mut found = Vec::new();
    let mut open = vec![(String::new(), String::new(), Some(old), Some(new))];
    while let Some((field, name, old, new)) = open.pop() {
        match (old, new) {
            _ if old == new => {}
            (None, _) if !known.contains(&name) => {}
            (Some(Value::Object(old)), Some(Value::Object(new))) => {
                for key in old.keys().chain(new.keys()).collect::<BTreeSet<_>>() {
                    open.push((join(&field, key), join(&name, key), old.get(key), new.get(key)));
                }
            }
            (Some(Value::Array(old)), Some(Value::Array(new))) if old.len() == new.len() => {
                for (at, (old, new)) in old.iter().zip(new).enumerate() {
                    open.push((format!("{field}[{at}]"), name.clone(), Some(old), Some(new)));
                }
            }
            (Some(Value::Array(old)), Some(Value::Array(new))) => {
                found.push((field, format!("had {} items, and has {}", old.len(), new.len())))
            }
            _ => {
                let [old, new] =
                    [old, new].map(|side| side.map_or("absent".into(), Value::to_string));
                found.push((field, format!("was {old}, and is {new}")));
            }
        }
    }
    found.sort();
    found
}

#[test]
fn results_open_whole() {
    let text = fs::read_to_string(stored_path("results.json")).unwrap();
    let results: Results = serde_json::from_str(&text).unwrap();
    let (old, new) = (serde_json::from_str(&text).unwrap(), serde_json::to_value(results).unwrap());
    assert_eq!(differences(&old, &new, &BTreeSet::new()), []);
}

#[test]
fn an_assignment_with_its_own_language_outcomes_and_marks_grades_as_it_did() {
    let dir = stored(".");
    dir.run(&["verify", "-a", "week"]).exits(0);
    dir.run(&["grade", "week/samples", "-a", "week", "--marks", "marks.csv"]).exits(0);
    assert_eq!(dir.read("marked/grades.csv"), dir.read("grades.csv"));
}

#[test]
fn a_shard_merges_as_it_did() {
    let dir = stored(".");
    dir.run(&["merge", "shard-1-of-1.json", "--marks", "marks.csv"]).exits(0);
    assert_eq!(dir.read("marked/grades.csv"), dir.read("grades.csv"));
}

/// A student's pack has each generated case written out, so it shows what was drawn.
#[test]
fn generators_draw_the_values_that_they_drew() {
    let dir = stored("generators");
    dir.run(&["export", "student", "-a", ".", "--public-seed", "7", "--out", "pack"]).exits(0);
    // They are compared as text, because a YAML parser would round the long numbers.
    let [old, new] = ["drawn.yaml", "pack/assignment.yaml"].map(|file| dir.read(file));
    let [old, new] = [&old, &new].map(|text| text.split_once("\ngroups:\n").unwrap().1);
    for (old, new) in old.lines().zip(new.lines()) {
        assert_eq!(new, old);
    }
    assert_eq!(new.lines().count(), old.lines().count());
}

#[test]
fn a_circuit_gets_the_vectors_that_it_got() {
    let dir = stored("vectors");
    dir.write("log", "");
    fs::set_permissions(dir.path("log"), PermissionsExt::from_mode(0o666)).unwrap();
    let design = dir.read("logger.v").replace("LOG_PATH", dir.path("log").to_str().unwrap());
    dir.write("logger.v", design);
    dir.run(&["check", "logger.v", "-a", ".", "--sandbox", "none"]).exits(0);
    // Each line starts with its case's parameters. The cases may run in any order.
    let by_case = |file: &str| {
        let mut lines: Vec<String> = dir.read(file).lines().map(String::from).collect();
        lines.sort_by_key(|line| line.split(' ').take(2).collect::<Vec<_>>().join(" "));
        lines
    };
    assert_eq!(by_case("log"), by_case("drawn.txt"));
}

/// Grades a program under the release's profile of `language`, as an assignment's own language.
fn old_profile_grades(language: &str, assignment: &str, program: &str, flags: &[&str]) {
    let dir = stored("profiles");
    // Under another name, today's built-in profile cannot be taken for it.
    let own = format!("old-{language}");
    let languages = dir.path("languages");
    fs::rename(languages.join(language), languages.join(&own)).unwrap();
    dir.write(assignment, dir.read(assignment).replace("LANGUAGE", &own));
    let graded = dir.check(&format!("programs/{program}"), &[&["-a", assignment], flags].concat());
    assert_eq!(graded["language"], own);
    assert_eq!(lost(&graded), ["wrong"], "{graded:#}");
    assert_eq!(group(&graded, "wrong")["cases"][0]["verdict"], "wrong_answer", "{graded:#}");
}

#[test]
fn the_old_profiles_of_ocaml_and_sml_grade() {
    old_profile_grades("ocaml", "functions.yaml", "total.ml", &[]);
    old_profile_grades("sml", "functions.yaml", "total.sml", &[]);
    old_profile_grades("sml", "functions.yaml", "total.sml", &["--toolchain", "polyml"]);
}

#[test]
fn the_old_profiles_of_python_javascript_and_acl2_grade() {
    old_profile_grades("python", "functions.yaml", "total.py", &[]);
    old_profile_grades("javascript", "functions.yaml", "total.mjs", &[]);
    old_profile_grades("acl2", "functions.yaml", "total.lisp", &[]);
}

#[test]
fn the_old_profiles_of_cpp_java_and_csharp_grade() {
    old_profile_grades("cpp", "functions.yaml", "total.cpp", &[]);
    old_profile_grades("java", "functions.yaml", "total.java", &[]);
    old_profile_grades("csharp", "functions.yaml", "total.cs", &[]);
}

#[test]
fn the_old_profile_of_fsharp_grades() {
    old_profile_grades("fsharp", "functions.yaml", "total.fsx", &["--toolchain", "fable"]);
}

#[test]
fn the_old_profile_of_verilog_grades() {
    old_profile_grades("verilog", "circuit.yaml", "times.v", &[]);
}
