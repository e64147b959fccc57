//! Whole C programs on stdin and stdout: the grader beside check50, on the same cases.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use karatsuba_bench::{Result, print_table, ratio, time};
use tempfile::TempDir;

use crate::timing::{command, cpu_of_children};

const FLAGS: [&str; 5] = ["-Wall", "-Wextra", "-Werror", "-ansi", "-pedantic"];
/// Names a folder to measure in place of the built-in exercise. It has a folder for each exercise,
/// and that has the programs as `*.c`, and `tests/NAME.in` with `tests/NAME.out`.
const OWN_EXERCISES: &str = "EXERCISES";
const LARGEST: &str = "#include <stdio.h>
int main(void) {
  int x, best = START;
  while (scanf(\"%d\", &x) == 1) if (x > best) best = x;
  printf(\"%d\\n\", best);
  return 0;
}
";

/// Seconds on the clock and of CPU time, and the programs that passed every case.
#[derive(Default)]
struct Total {
    wall: f64,
    cpu: f64,
    passed: usize,
}

impl Total {
    fn add(&mut self, program: &Path, args: &[&str], folder: &Path) -> Result<()> {
        let (start, cpu) = (Instant::now(), cpu_of_children()?);
        let output = command(program, args, folder).output()?;
        self.wall += start.elapsed().as_secs_f64();
        self.cpu += cpu_of_children()? - cpu;
        self.passed += usize::from(output.status.success());
        Ok(())
    }

    fn row(&self, name: &str) -> Vec<String> {
        vec![name.into(), self.passed.to_string(), time(self.wall), time(self.cpu)]
    }
}

/// Each tool is started once for each program, in turn, so that they share any disturbance.
pub fn against_check50(grader: &Path, check50: &Path) -> Result<()> {
    let built_in = TempDir::new()?;
    write_exercise(&built_in.path().join("largest"))?;
    let exercises = std::env::var_os(OWN_EXERCISES).map_or(built_in.path().into(), Into::into);
    let (mut ours, mut theirs, mut count) = (Total::default(), Total::default(), 0);
    for exercise in entries(&std::path::absolute::<PathBuf>(exercises)?, None)? {
        let desk = TempDir::new()?;
        let submission = desk.path().join("submission");
        fs::create_dir(&submission)?;
        prepare(desk.path(), &exercise.join("tests"))?;
        for program in entries(&exercise, Some("c"))? {
            fs::copy(program, submission.join("program.c"))?;
            ours.add(grader, &["check", "program.c", "-a", "../task.yaml"], &submission)?;
            theirs.add(check50, &["--dev", "../checks", "-o", "ansi"], &submission)?;
            count += 1;
        }
    }
    let speed = [ratio(theirs.wall / ours.wall), ratio(theirs.cpu / ours.cpu)];
    let speed = [&["speed against check50".into(), String::new()], &speed[..]].concat();
    print_table(
        &format!("{count} C programs"),
        &["tool", "full marks", "time", "CPU time"],
        &[ours.row("`grader check`"), theirs.row("check50"), speed],
    );
    Ok(())
}

/// Twenty programs for the largest of some numbers. Half are wrong when all are negative.
fn write_exercise(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder.join("tests"))?;
    for (name, input, output) in
        [("a", "1 2 3", 3), ("b", "9 4 1", 9), ("c", "2 7 7", 7), ("d", "-4 -2 -9", -2)]
    {
        fs::write(folder.join(format!("tests/{name}.in")), input)?;
        fs::write(folder.join(format!("tests/{name}.out")), format!("{output}\n"))?;
    }
    for at in 0..20 {
        let start = if at % 2 == 0 { -100 - at } else { 0 };
        fs::write(folder.join(format!("{at}.c")), LARGEST.replace("START", &start.to_string()))?;
    }
    Ok(())
}

/// Writes the same cases for both tools.
fn prepare(desk: &Path, tests: &Path) -> Result<()> {
    let mut checks = format!(
        "import check50\n\n@check50.check()\ndef builds():\n    \"\"\"builds\"\"\"\n    \
         check50.run('gcc {} program.c -lm -o program').exit(0, timeout=60)\n",
        FLAGS.join(" ")
    );
    fs::create_dir(desk.join("checks"))?;
    for (at, input) in entries(tests, Some("in"))?.iter().enumerate() {
        fs::copy(input, desk.join(format!("checks/{at}.in")))?;
        fs::copy(input.with_extension("out"), desk.join(format!("checks/{at}.out")))?;
        writeln!(
            checks,
            "\n@check50.check(builds)\ndef case_{at}():\n    \"\"\"case {at}\"\"\"\n    \
             check50.include('{at}.in', '{at}.out')\n    \
             if check50.run('./program < {at}.in').stdout(timeout=1) != open('{at}.out').read():\n        \
             raise check50.Failure('the output differs')"
        )?;
    }
    fs::write(desk.join("checks/__init__.py"), checks)?;
    fs::write(desk.join("checks/.cs50.yml"), "check50: true\n")?;
    let assignment = format!(
        "format: 2\nlanguages: [c]\nflags: {{c: {FLAGS:?}}}\nlimits: {{time: 1s}}\n\
         program: {{compare: exact}}\ngroups: [{{name: all, points: 1, cases: [{{files: checks}}]}}]\n"
    );
    Ok(fs::write(desk.join("task.yaml"), assignment)?)
}

/// What is in the folder and has this extension, in order.
fn entries(folder: &Path, extension: Option<&str>) -> Result<Vec<PathBuf>> {
    let paths = folder.read_dir()?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = paths.collect::<Result<_>>()?;
    paths.retain(|path| path.extension().and_then(|found| found.to_str()) == extension);
    paths.sort();
    Ok(paths)
}
