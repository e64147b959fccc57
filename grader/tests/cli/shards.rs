//! Beyond one machine: shards and their merge, Slurm's scripts, and runs that are cut short.

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use serde_json::Value;

use crate::lms::{self, ASSIGNMENT, HALF_RIGHT, RIGHT, WORKSHEET};
use crate::support::{Run, TestDir, sample_text};

#[track_caller]
fn assert_same_files(dir: &TestDir, one: &str, other: &str) {
    let (one, other) = (dir.tree(one), dir.tree(other));
    assert_eq!(Vec::from_iter(one.keys()), Vec::from_iter(other.keys()));
    for (name, bytes) in one {
        assert!(bytes == other[&name], "{} differs", name.display());
    }
}

#[test]
fn merged_shards_are_a_single_run_byte_for_byte() {
    let dir = lms::test_dir();
    dir.write("double/assignment.yaml", ASSIGNMENT.replace("[ocaml]", "[ocaml, sml]"));
    let long = sample_text("ml-correct-handout.ml");
    let given = sample_text("ml-correct-arrays.ml");
    let handed_in = [
        ("Student Ä_11_assignsubmission_file/a.ml", format!("{long}\n{RIGHT}")),
        ("Student B_12_assignsubmission_file/b.ml", format!("{long}\n{HALF_RIGHT}")),
        ("Student D_14_assignsubmission_file/d.sml", "fun double n = n + n".into()),
        ("Student E_15_assignsubmission_file/e.pdf", "%PDF".into()),
    ];
    dir.write("class.zip", lms::zip(&handed_in))
        .write("grades.csv", WORKSHEET)
        .write("given.ml", given);
    let grade = ["grade", "class.zip", "-a", "double", "--seed", "5", "--starter", "given.ml"];
    let finals = [
        "--worksheet",
        "grades.csv",
        "--zero-missing",
        "--deadline",
        "2025-12-03",
        "--late-penalty",
        "10%/day",
    ];
    let single = dir.run(&[&grade[..], &finals, &["--out", "single"]].concat()).exits(0);
    let results: Value = serde_json::from_str(&dir.read("single/results.json")).unwrap();
    assert_eq!(results["similarity"].as_array().unwrap().len(), 1);
    assert!(dir.path("single/moodle/feedback.zip").exists());

    // Five shards are more than there are submissions.
    for count in [3, 5] {
        for index in (1..=count).rev() {
            let (shard, out) = (format!("{index}/{count}"), format!("of-{count}/{index}"));
            dir.run(&[&grade[..], &["--shard", &shard, "--out", &out]].concat()).exits(0);
        }
        let (shards, out) = (format!("of-{count}"), format!("merged-{count}"));
        let merged = dir.run(&[&["merge", &shards, "--out", &out][..], &finals].concat()).exits(0);
        assert_eq!(merged.stdout, single.stdout);
        assert_same_files(&dir, "single", &out);
    }
}

#[test]
fn merge_names_each_shard_that_does_not_belong() {
    let dir = lms::test_dir();
    for id in ["a", "b", "c"] {
        dir.write(&format!("class/{id}.ml"), RIGHT).write(&format!("later/{id}.ml"), RIGHT);
    }
    let grade = |shard: &str, out: &str, inputs: &[&str]| {
        dir.run(&[&["grade", "--shard", shard, "--out", out], inputs].concat()).exits(0);
    };
    let usual = ["class", "-a", "double"];
    for (shard, out) in [("1/3", "one"), ("2/3", "two"), ("3/3", "three")] {
        grade(shard, out, &usual);
    }
    let refuses = |shards: &[&str]| dir.run(&[&["merge"], shards].concat()).exits(2);
    refuses(&["two"]).says("shard 1/3 is missing").says("shard 3/3 is missing");
    refuses(&["one", "two", "three", "two"]).says("shard 2/3 (two/shard-2-of-3.json) is repeated");
    refuses(&["one", "class"]).says("class holds no shard");
    refuses(&["one", "two", "three", "--seed", "9"]).says("another --seed");
    let is_odd = |fact: &str| {
        refuses(&["odd", "two", "three"])
            .says(&format!("shard 1/3 (odd/shard-1-of-3.json) differs in its {fact}"));
    };

    grade("1/3", "odd", &[&usual[..], &["--seed", "2"]].concat());
    is_odd("seed: 2");
    dir.write("later/c.ml", HALF_RIGHT);
    grade("1/3", "odd", &["later", "-a", "double"]);
    is_odd("class");
    dir.write("copy/assignment.yaml", ASSIGNMENT.replace("[9]", "[8]"))
        .write("copy/solution.ml", RIGHT);
    grade("1/3", "odd", &["class", "-a", "copy"]);
    is_odd("assignment");
    refuses(&["one", "two", "three", "-a", "copy"]).says("another --assignment");

    let whole = dir.read("one/shard-1-of-3.json");
    for (pointer, fact) in [
        ("/grader_version", "grader version"),
        ("/toolchains/ocaml", "ocaml toolchain"),
        ("/sandbox", "sandbox"),
    ] {
        let mut shard: Value = serde_json::from_str(&whole).unwrap();
        *shard["results"].pointer_mut(pointer).unwrap() = "other".into();
        dir.write("odd/shard-1-of-3.json", shard.to_string());
        is_odd(&format!("{fact}: other"));
    }
    dir.write("odd/shard-1-of-3.json", &whole[..whole.len() / 2]);
    refuses(&["odd", "two", "three"]).says("odd/shard-1-of-3.json: it is not a whole shard");
    grade("1/4", "fourth", &usual);
    refuses(&["fourth", "two", "three"])
        .says("shard 1/4 (fourth/shard-1-of-4.json) differs in its number");
    for shard in ["0/3", "4/3", "1/0", "2"] {
        dir.run(&["grade", "class", "--shard", shard]).exits(2).says("write K/N");
    }
    assert!(!dir.path("marked").exists());

    // Where the files lie, and what their comments say, is no difference.
    dir.write("copy/assignment.yaml", format!("# a copy\n{ASSIGNMENT}"));
    grade("1/3", "odd", &["class", "-a", "copy"]);
    dir.run(&["merge", "three", "odd", "two/shard-2-of-3.json", "-a", "double"]).exits(0);
}

#[test]
fn slurms_scripts_keep_odd_paths_whole() {
    let dir = lms::test_dir();
    let (class, job, sheet) = ("the \"clàss\" $HOME", "it's ‘a’ `job` @CLASS@", "a b;c\\.csv");
    dir.write(&format!("{class}/11.ml"), RIGHT).write(&format!("{class}/12.ml"), HALF_RIGHT);
    dir.write(sheet, WORKSHEET);
    let export =
        |flags: &[&str]| dir.run(&[&["export", "slurm", class, "-a", "double"], flags].concat());
    export(&["--", "--worksheet", "absent.csv"]).exits(2).says("absent.csv");
    export(&["--", "--fresh"]).exits(2).says("--fresh");
    export(&["--out", &format!("{class}/job")]).exits(2).says("outside the class");
    export(&["--out", job, "--marked", "~ *", "--", "--worksheet", sheet])
        .exits(0)
        .says("in 2 tasks");
    dir.run(&["grade", class, "-a", "double", "--worksheet", sheet, "--out", "single"]).exits(0);
    fs::remove_dir_all(dir.path("double")).unwrap();

    dir.run_tool(job, &["shellcheck", "submit.sh", "grade.sbatch", "merge.sbatch"]).exits(0);
    assert!(dir.read(&format!("{job}/grade.sbatch")).contains("\n#SBATCH --array=1-2\n"));
    let task = |index| {
        let mut task = dir.tool(job, &["sh", "grade.sbatch"]);
        Run::from(task.env("SLURM_ARRAY_TASK_ID", index).output().unwrap()).exits(0);
    };
    task("1");
    dir.run_tool(job, &["sh", "merge.sbatch"]).exits(2).says("shard 2/2 is missing");
    task("2");
    dir.run_tool(job, &["sh", "merge.sbatch"]).exits(0);
    assert_same_files(&dir, "single", "~ *");
}

/// Three programs that note in a log when they are called. `b` first runs the code `trouble`.
fn logged_class(trouble: impl Fn(&TestDir) -> String) -> TestDir {
    let dir = lms::test_dir();
    let assignment = ASSIGNMENT.replace("reference: solution.ml", "limits: {time: 60s}");
    dir.write(
        "double/assignment.yaml",
        assignment.replace("[2]", "[2], expect: 4").replace("[9]", "[9], expect: 18"),
    );
    let log = dir.write("log", "").path("log");
    for (id, first) in [("a", "()".into()), ("b", trouble(&dir)), ("c", "()".into())] {
        let source = format!(
            "let double n =
               let log = open_out_gen [Open_append] 0 {log:?} in
               output_string log \"{id}\"; close_out log;
               if n = 9 then ({first});
               n + n"
        );
        dir.write(&format!("class/{id}.ml"), source);
    }
    dir
}

const GRADE: [&str; 8] = ["grade", "class", "-a", "double", "-j", "1", "--sandbox", "none"];

#[test]
fn a_killed_run_resumes_with_the_same_marks() {
    let dir = logged_class(|dir| {
        format!("while Sys.file_exists {:?} do () done", dir.write("gate", "").path("gate"))
    });
    fs::create_dir(dir.path("tmp")).unwrap();
    let mut command = dir.command(&GRADE);
    let mut grader = command.env("TMPDIR", dir.path("tmp")).stdout(Stdio::null()).spawn().unwrap();
    while dir.read("log") != "aabb" {
        assert_eq!(grader.try_wait().unwrap(), None, "it ended before it could be killed");
        std::thread::sleep(Duration::from_millis(10));
    }
    grader.kill().unwrap();
    grader.wait().unwrap();
    assert!(!dir.path("marked/results.json").exists());

    fs::remove_file(dir.path("gate")).unwrap();
    dir.write("log", "").run(&GRADE).exits(0);
    assert_eq!(dir.read("log"), "bbcc");
    dir.run(&[&GRADE[..], &["--out", "unbroken"]].concat()).exits(0);
    assert_same_files(&dir, "unbroken", "marked");
}

#[test]
fn an_internal_error_is_never_kept() {
    // Through this script `b` kills the supervisor above it: a fault that is no verdict.
    let dir = logged_class(|dir| {
        format!(
            "if Sys.command \"sh {}\" = 9 then while true do () done",
            dir.path("fault").display()
        )
    });
    dir.write(
        "fault",
        "pid=$PPID
        for _ in 1 2 3; do
            [ \"$(cat /proc/$pid/comm)\" != sandbox-keeper ] || { kill -9 $pid; exit 9; }
            pid=$(cut -d' ' -f4 /proc/$pid/stat)
        done",
    );
    let shard = [&GRADE[..], &["--shard", "1/1", "--out", "shard"]].concat();
    dir.run(&shard).exits(3).says("b has no mark");
    dir.run(&["merge", "shard"]).exits(3).says("b has no mark");
    assert!(dir.read("marked/grades.csv").contains("internal_error"));

    dir.write("fault", "").write("log", "").run(&shard).exits(0);
    assert_eq!(dir.read("log"), "bb");
    dir.run(&["merge", "shard"]).exits(0);
    assert_eq!(dir.read("marked/grades.csv").matches(",graded,10,10,").count(), 3);
}
