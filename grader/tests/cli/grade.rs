//! `grader grade`: a class, its files, and the answers kept for a regrade.

use std::fs;

use serde_json::Value;

use crate::support::{TestDir, each, sample_text};

#[test]
fn any_number_of_jobs_gives_the_same_marks_and_feedback() {
    let dir = TestDir::new();
    let names = [
        "ml-correct-handout.ml",
        "ml-empty.ml",
        "ml-lost-carry.ml",
        "sml-lopsided.sml",
        "sml-school.sml",
    ];
    for name in names {
        dir.write(&format!("the clàss/{name}"), sample_text(name));
    }
    dir.run(&["grade", "the clàss", "--jobs", "1", "--out", "one"]).exits(0).says("5 submissions");
    dir.run(&["grade", "the clàss", "--jobs", "8", "--out", "eight"]).exits(0);
    for file in ["grades.csv", "results.json", "feedback/ml-lost-carry.txt"] {
        assert_eq!(dir.read(&format!("one/{file}")), dir.read(&format!("eight/{file}")));
    }
    let results: Value = serde_json::from_str(&dir.read("one/results.json")).unwrap();
    assert_eq!((&results["format"], &results["seed"]), (&1.into(), &1.into()));
    assert_eq!(
        each(&results["submissions"], "status"),
        ["graded", "no_submission", "graded", "graded", "graded"]
    );
    assert!(results["toolchains"]["sml"].as_str().unwrap().starts_with("smlnj"));
    assert!(
        dir.read("one/grades.csv")
            .contains("\nsml-school,,,sml,graded,69.5,100,15,35,10,15,10,4.5,")
    );
}

#[test]
fn a_missing_toolchain_is_exit_3_with_the_cure_and_no_marks() {
    let dir = TestDir::new();
    dir.write("class/a.sml", sample_text("sml-correct-handout.sml"));
    for command in [&["grade", "class"][..], &["check", "class/a.sml"], &["doctor"]] {
        let output =
            dir.command(command).args(["--sandbox", "none"]).env("PATH", dir.path("")).output();
        crate::support::Run::from(output.unwrap()).exits(3).says("`sml` is not on the PATH");
    }
    assert!(!dir.path("marked/grades.csv").exists());
}

/// A class whose programs note each call that they really answer in a file of the test's.
struct Logged(TestDir);

impl Logged {
    fn new() -> Self {
        let class = Self(TestDir::new());
        class.hand_in("a").hand_in("b").cases("{args: [1], expect: 2}, {args: [2], expect: 5}");
        class
    }

    fn hand_in(&self, id: &str) -> &Self {
        let log = self.0.path("log");
        let source = format!(
            "let note x = let log = open_out_gen [Open_append] 0 {log:?} in Printf.fprintf log \"{id}%d\\n\" x; close_out log
             let () = note 0
             let double x = note x; 2 * x"
        );
        self.0.write(&format!("class/{id}.ml"), source);
        self
    }

    fn cases(&self, cases: &str) -> &Self {
        let head =
            "format: 1\nlanguages: [ocaml]\nfunctions: {double: {args: [int], returns: int}}";
        self.0.write(
            "a.yaml",
            format!(
                "{head}\ngroups: [{{name: all, points: 4, function: double, cases: [{cases}]}}]"
            ),
        );
        self
    }

    /// Who ran with which argument; 0 stands for loading.
    fn grade(&self, flags: &[&str]) -> String {
        self.0.write("log", "");
        fs::set_permissions(
            self.0.path("log"),
            std::os::unix::fs::PermissionsExt::from_mode(0o666),
        )
        .unwrap();
        self.0
            .run(
                &[&["grade", "class", "-a", "a.yaml", "-j", "1", "--sandbox", "none"], flags]
                    .concat(),
            )
            .exits(0);
        self.0.read("log").lines().collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn a_regrade_runs_only_what_is_new() {
    let class = Logged::new();
    // The failing call is made again in a new process, to see that it fails alone.
    assert_eq!(class.grade(&[]), "a0 a1 a2 a0 a2 b0 b1 b2 b0 b2");
    let first = class.0.read("marked/results.json");
    assert_eq!(class.grade(&[]), "");
    assert_eq!(class.0.read("marked/results.json"), first);

    assert_eq!(
        class.cases("{args: [1], expect: 2, weight: 3}, {args: [2], expect: 5}").grade(&[]),
        ""
    );
    assert!(class.0.read("marked/grades.csv").contains("graded,3,4,3"));
    assert_eq!(
        class.cases("{args: [1], expect: 2}, {args: [3], expect: 6}").grade(&[]),
        "a0 a1 a3 b0 b1 b3"
    );
    assert_eq!(class.hand_in("c").grade(&[]), "c0 c1 c3");
    assert_eq!(class.cases("{args: [1], expect: 2, time: 3s}").grade(&[]), "a0 a1 b0 b1 c0 c1");
    assert_eq!(class.grade(&["--fresh"]), "a0 a1 b0 b1 c0 c1");
}

#[test]
fn a_damaged_cache_is_rebuilt() {
    let class = Logged::new();
    let ran = class.grade(&[]);
    let marks = class.0.read("marked/grades.csv");
    for entry in fs::read_dir(class.0.path("marked/.cache")).unwrap() {
        let path = entry.unwrap().path();
        let kept = fs::read_to_string(&path).unwrap();
        assert!(kept.contains("{\"Int\":4}"));
        fs::write(path, kept.replace("{\"Int\":4}", "{\"Int\":5}")).unwrap();
    }
    assert_eq!(class.grade(&[]), ran);
    assert_eq!(class.0.read("marked/grades.csv"), marks);
}

/// Two students with nothing to run, so that only the handling of the folder is tested.
fn empty_handed() -> TestDir {
    let dir = TestDir::new();
    dir.write("class/a.ml", "").write("class/b.ml", "");
    dir.write("week2.yaml", "format: 1\nextends: karatsuba");
    dir
}

#[test]
fn last_weeks_own_marks_are_never_applied_to_this_week() {
    let dir = empty_handed();
    dir.write("marked/marks.csv", "id,override\na,9\n").run(&["grade", "class"]).exits(0);
    dir.run(&["grade", "class", "-a", "week2.yaml"])
        .exits(2)
        .says("your own marks for `karatsuba`");
    dir.run(&["grade", "class", "--marks", "typo.csv"])
        .exits(0)
        .says("this one applies none; check --marks");
}

#[test]
fn another_assignments_results_are_kept_and_stale_feedback_goes() {
    let dir = empty_handed();
    dir.run(&["grade", "class"]).exits(0).says("every mark is 0; check --assignment");
    let before = dir.read("marked/results.json");
    dir.run(&["grade", "class/a.ml", "-a", "week2.yaml"])
        .exits(0)
        .says("replaced the results for `karatsuba`");
    assert_eq!(dir.read("marked/earlier/results.json"), before);
    assert!(
        dir.path("marked/feedback/a.html").exists() && !dir.path("marked/feedback/b.html").exists()
    );
}

#[test]
fn slips_in_spreadsheets_are_pointed_out() {
    let dir = TestDir::new();
    dir.write("class/Ann_7_assignsubmission_file_a.ml", "")
        .write("marked/marks.csv", "id,name,override\n7,Bea,9\n");
    dir.run(&["grade", "class"]).exits(0).says("the row of 7 names Bea, but was applied to Ann");
    dir.run(&["grade", "class", "marked/marks.csv"]).exits(2).says("put --worksheet before it");
}
