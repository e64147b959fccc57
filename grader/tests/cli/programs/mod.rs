//! Whole programs, graded by their input and output.

mod cases;
mod languages;
mod tools;

use serde_json::Value;

use crate::support::TestDir;

const SUM: &str = "print(sum(map(int, input().split())))\n";

/// A folder with `task`: an assignment with these top-level lines, and one group of these cases.
fn task(head: &str, cases: &str) -> TestDir {
    let dir = TestDir::new();
    let groups = format!("groups: [{{name: all, points: 6, cases: [{cases}]}}]");
    dir.write("task/assignment.yaml", format!("format: 2\n{head}\n{groups}\n"));
    dir
}

/// The only group of the result for this source.
fn graded(dir: &TestDir, file: &str, source: &str) -> Value {
    let graded = dir.write(file, source).check(file, &["-a", "task"]);
    assert_eq!(graded["status"], "graded", "{graded:#}");
    graded["groups"][0].clone()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
