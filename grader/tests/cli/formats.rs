//! Files of each stored format, as the first release wrote them. Every later release must open
//! them, so nothing in `tests/formats/1` is ever edited.

use std::process::Command;

use karatsuba_grader::results::Results;
use serde_json::Value;

use crate::support::{TestDir, repository};

fn stored() -> TestDir {
    let dir = TestDir::new();
    let folder = repository().join("grader/tests/formats/1/.");
    assert!(Command::new("cp").arg("-R").args([folder, dir.path("")]).status().unwrap().success());
    dir
}

/// Whether all that `old` holds is in `new`, which may have more fields.
fn is_within(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| is_within(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| is_within(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn results_open_whole() {
    let text = stored().read("results.json");
    let results: Results = serde_json::from_str(&text).unwrap();
    assert!(is_within(
        &serde_json::from_str(&text).unwrap(),
        &serde_json::to_value(results).unwrap()
    ));
}

#[test]
fn an_assignment_with_its_own_language_outcomes_and_marks_grades_as_it_did() {
    let dir = stored();
    dir.run(&["verify", "-a", "week"]).exits(0);
    dir.run(&["grade", "week/samples", "-a", "week", "--marks", "marks.csv"]).exits(0);
    assert_eq!(dir.read("marked/grades.csv"), dir.read("grades.csv"));
}

#[test]
fn a_shard_merges_as_it_did() {
    let dir = stored();
    dir.run(&["merge", "shard-1-of-1.json", "--marks", "marks.csv"]).exits(0);
    assert_eq!(dir.read("marked/grades.csv"), dir.read("grades.csv"));
}
