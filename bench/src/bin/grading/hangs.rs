//! A file that hangs on every call, against a right one.

use std::fs;
use std::path::Path;

use karatsuba_bench::{Result, print_table, ratio, time};
use tempfile::TempDir;

use crate::bare::{OCAML, SML};
use crate::small::EXERCISES;
use crate::timing::{command, medians, run};

const ROUNDS: usize = 3;

pub fn against_right_files(grader: &Path) -> Result<()> {
    let mut rows = Vec::new();
    for exercise in &EXERCISES {
        let (desk, texts) = (exercise.desk(grader)?, [exercise.right, exercise.hanging]);
        let title = format!("five lines of {}", exercise.title);
        rows.push(row(grader, title, desk.path(), "task", exercise.extension, texts)?);
    }
    for language in [OCAML, SML] {
        let (desk, right, hanging) = (TempDir::new()?, language.sample()?, language.hanging()?);
        let title = format!("`karatsuba` in {}", language.title);
        let texts = [right.as_str(), &hanging];
        rows.push(row(grader, title, desk.path(), "karatsuba", language.extension, texts)?);
    }
    let header = ["file", "right", "hanging", "against right", "with the search for the line"];
    print_table("Hangs", &header, &rows);
    Ok(())
}

fn row(
    grader: &Path,
    title: String,
    desk: &Path,
    assignment: &str,
    extension: &str,
    [right, hanging]: [&str; 2],
) -> Result<Vec<String>> {
    let (right_file, hanging_file) = (format!("right.{extension}"), format!("hanging.{extension}"));
    fs::write(desk.join(&right_file), right)?;
    fs::write(desk.join(&hanging_file), hanging)?;
    let check_hanging = |flags: &[&str]| {
        let args =
            [&["check", &hanging_file, "-a", assignment, "--format", "json"], flags].concat();
        let output = command(grader, &args, desk).output()?;
        match String::from_utf8_lossy(&output.stdout).contains("\"timeout\"") {
            true => Ok(()),
            false => Err(format!("{title} does not hang").into()),
        }
    };
    let check_right = || run(grader, &["check", &right_file, "-a", assignment], desk).map(drop);
    let [right, marks, all] = medians(
        ROUNDS,
        [&check_right, &|| check_hanging(&["--no-locate"]), &|| check_hanging(&[])],
    )?;
    Ok(vec![title, time(right), time(marks), ratio(marks / right), ratio(all / right)])
}
