//! The samples of the built-in assignments. Each is graded once, here, and must have both its
//! expected outcome and the result that the first release gave it.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::read_to_string;

use flate2::read::GzDecoder;
use karatsuba_grader::results::Results;
use serde_json::Value;

use crate::formats::{differences, field_names, stored_path};
use crate::support::{Run, TestDir, each, repository, samples};

/// The release's results that were wrong and have been corrected, as (sample, field, reason).
/// A sample is `ASSIGNMENT/ID`. A field, such as `groups[1]`, covers all that is inside it.
const CORRECTED: &[(&str, &str, &str)] = &[
    (
        "bitstring-value/py-half-sums-in-decimal",
        "findings",
        "it lost the marks for its method, which was undecided, and no marker was asked",
    ),
    ("karatsuba/ml-correct-noisy", "findings[0].line", GUESSED),
    ("karatsuba/ml-correct-noisy", "findings[0].message", GUESSED),
    ("karatsuba/sml-correct-noisy", "findings[0].line", GUESSED),
    ("karatsuba/sml-correct-noisy", "findings[0].message", GUESSED),
];
const GUESSED: &str = "it blamed the test calls, though the file did not load without them either";

/// Advice is free to improve. The outcomes list the hints, and other tests paste the lines.
const ADVICE: [&str; 3] = ["replay", "hint", "evidence"];
/// What a new marking of the same cases may change. It leaves their names and verdicts.
const MARKING: [&str; 8] = [
    "score",
    "max_score",
    "score_before_deductions",
    "findings",
    "smallest_failing",
    "also_failing",
    "message",
    "growth",
];
/// The new marking grades these samples' functions, which have another shape than the one asked for.
const OTHER_SHAPES: [&str; 3] =
    ["ml-tupled-karatsuba", "sml-tupled-karatsuba", "fs-type-error-and-tuple"];

/// These allocate without end, so the machine's speed decides whether time or memory runs out.
const ENDLESS_ALLOCATORS: [&str; 2] = ["ml-loops-when-shorter", "sml-loops-when-shorter"];

fn release_results(assignment: &str) -> Value {
    let file = File::open(stored_path(&format!("samples/{assignment}.json.gz"))).unwrap();
    serde_json::from_str(&read_to_string(GzDecoder::new(file)).unwrap()).unwrap()
}

/// Makes a case that ran out of memory look like one that ran out of time.
fn ignore_which_limit(graded: &mut Value) {
    let groups = graded["groups"].as_array_mut().unwrap();
    for case in groups.iter_mut().flat_map(|group| group["cases"].as_array_mut().unwrap()) {
        if case["verdict"] == "timeout" || case["verdict"] == "memory_limit" {
            case["verdict"] = "timeout or memory_limit".into();
            case["message"] = case["message"].as_str().unwrap().split(", but ").next().into();
        }
    }
}

fn is_inside(field: &str, outer: &str) -> bool {
    field.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// A line for each field of a sample that differs from the release's, and for each entry of
/// `corrected` that is not needed.
fn changes(
    assignment: &str,
    release: &Value,
    checks: &Value,
    corrected: &[(&str, &str, &str)],
    free: &[&str],
) -> Vec<String> {
    let mut changes = Vec::new();
    let known = field_names(&release["submissions"]);
    for old in release["submissions"].as_array().unwrap() {
        let id = old["id"].as_str().unwrap();
        let sample = format!("{assignment}/{id}");
        let Some(check) = checks.as_array().unwrap().iter().find(|check| check["name"] == id)
        else {
            changes.push(format!("{sample} is no longer a sample"));
            continue;
        };
        let mut both = [old.clone(), check["graded"].clone()];
        if ENDLESS_ALLOCATORS.contains(&id) {
            both.iter_mut().for_each(ignore_which_limit);
        }
        let mut found = differences(&both[0], &both[1], &known);
        for (_, outer, _) in corrected.iter().filter(|(name, ..)| *name == sample) {
            let before = found.len();
            found.retain(|(field, _)| !is_inside(field, outer));
            if found.len() == before {
                changes.push(format!("{sample}: {outer} is listed as corrected, but is the same"));
            }
        }
        found.retain(|(field, _)| !field.split(['.', '[']).any(|part| free.contains(&part)));
        changes.extend(found.iter().map(|(field, how)| format!("{sample}: {field} {how}")));
    }
    changes
}

fn run_verify(assignment: &str, flags: &[&str]) -> Run {
    let args = [&["verify", "--format", "json", "-a", assignment], flags].concat();
    Run::from(TestDir::new().command(&args).current_dir(repository()).output().unwrap())
}

/// Under its earlier marking, each sample whose name holds one of the texts has the release's result.
fn earlier_marking(assignment: &str, only: &[&str]) {
    let folder = format!("submissions/{assignment}");
    let flags = Vec::from_iter(
        ["--samples", &folder].into_iter().chain(only.iter().flat_map(|text| ["--only", text])),
    );
    let checks = run_verify(&format!("{assignment}-1"), &flags).json()["checks"].take();
    let mut release = release_results(assignment);
    let chosen = release["submissions"].as_array_mut().unwrap();
    chosen.retain(|one| only.iter().any(|text| one["id"].as_str().unwrap().contains(text)));
    assert!(chosen.len() >= only.len());
    let problems = changes(assignment, &release, &checks, CORRECTED, &ADVICE);
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn the_earlier_marking_gives_the_releases_results() {
    earlier_marking(
        "karatsuba",
        &["ml-lost-carry", "ml-tupled-karatsuba", "ml-type-error-in-helper"],
    );
}

#[test]
#[ignore = "it grades every sample a second time"]
fn the_earlier_marking_gives_the_releases_results_on_every_sample() {
    for assignment in
        ["karatsuba", "bitstring", "bitstring-value", "digit-list", "back-nat", "verilog"]
    {
        earlier_marking(assignment, &[""]);
    }
}

fn verify(assignment: &str, flags: &[&str]) {
    let run = run_verify(assignment, flags);
    let checks = run.json()["checks"].take();
    let all = checks.as_array().unwrap();
    let mut problems: Vec<String> = all
        .iter()
        .filter(|check| check["differences"] != Value::Array(Vec::new()))
        .map(|check| format!("{}: {}", check["name"], check["differences"]))
        .collect();
    let mut release = release_results(assignment);
    release["submissions"]
        .as_array_mut()
        .unwrap()
        .retain(|one| !OTHER_SHAPES.contains(&one["id"].as_str().unwrap()));
    problems.extend(changes(assignment, &release, &checks, &[], &MARKING));
    assert!(problems.is_empty(), "{}", problems.join("\n"));
    run.exits(0);

    let graded: BTreeSet<&str> = each(&checks, "name").into_iter().collect();
    for entry in samples(assignment).read_dir().unwrap() {
        let path = entry.unwrap().path();
        assert!(graded.contains(path.file_stem().unwrap().to_str().unwrap()), "{path:?}");
    }
}

#[test]
fn karatsuba() {
    verify("karatsuba", &[]);
}

#[test]
fn bitstring() {
    verify("bitstring", &[]);
}

#[test]
fn bitstring_value() {
    verify("bitstring-value", &["--sandbox", "landlock"]);
}

#[test]
fn digit_list() {
    verify("digit-list", &["--toolchain", "fable", "--sandbox", "namespaces"]);
}

#[test]
fn back_nat() {
    verify("back-nat", &["--sandbox", "namespaces"]);
}

#[test]
fn verilog() {
    verify("verilog", &[]);
}

#[test]
fn the_releases_results_open_whole() {
    for entry in stored_path("samples").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let stored = release_results(name.strip_suffix(".json.gz").unwrap());
        let results: Results = serde_json::from_value(stored.clone()).unwrap();
        let written = serde_json::to_value(results).unwrap();
        assert_eq!(differences(&stored, &written, &BTreeSet::new()), [], "{name}");
    }
}

#[test]
fn a_changed_result_is_named_unless_it_is_new_or_listed_as_corrected() {
    let release = serde_json::json!({"submissions": [
        {"id": "a", "groups": [{"score": 1}, {"score": 2}], "findings": []},
        {"id": "b", "message": "empty"},
    ]});
    let checks = serde_json::json!([{"name": "a", "graded": {
        "id": "a", "groups": [{"score": 1, "new": 0}, {"score": 3}], "findings": [7], "message": "",
    }}]);
    assert_eq!(
        changes("week", &release, &checks, &[], &[]),
        [
            "week/a: findings had 0 items, and has 1",
            "week/a: groups[1].score was 2, and is 3",
            "week/a: message was absent, and is \"\"",
            "week/b is no longer a sample",
        ]
    );
    let corrected = ["findings", "groups[1]", "message", "id"].map(|field| ("week/a", field, ""));
    assert_eq!(
        changes("week", &release, &checks, &corrected, &[]),
        ["week/a: id is listed as corrected, but is the same", "week/b is no longer a sample"]
    );
}
