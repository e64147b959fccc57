//! Files of five lines, against their compilers and interpreters alone.

use std::fs;
use std::path::Path;

use karatsuba_bench::{Result, print_table, ratio, time};
use tempfile::TempDir;

use crate::timing::{medians, run};

const ROUNDS: usize = 5;
const CLASS: usize = 100;

pub struct Exercise {
    pub title: &'static str,
    pub extension: &'static str,
    pub right: &'static str,
    /// It hangs on every call.
    pub hanging: &'static str,
    /// Defines a name, so that no two files are alike.
    defines: &'static str,
    /// A shell command that builds and runs the file `$file`.
    bare: &'static str,
}

pub const EXERCISES: [Exercise; 3] = [
    Exercise {
        title: "OCaml",
        extension: "ml",
        right: "let rec largest (items : int list) : int =\n  match items with\n  | [] -> 0\n  \
                | [only] -> only\n  | first :: rest -> max first (largest rest)\n",
        hanging: "let rec largest (items : int list) : int =\n  largest items\n",
        defines: "let ",
        bare: "cp $file bare.ml && ocamlopt bare.ml -o bare && ./bare",
    },
    Exercise {
        title: "SML",
        extension: "sml",
        right: "fun largest (items : int list) : int =\n  case items of\n    [] => 0\n  \
                | [only] => only\n  | first :: rest => Int.max (first, largest rest)\n",
        hanging: "fun largest (items : int list) : int =\n  largest items\n",
        defines: "val ",
        bare: "sml $file",
    },
    Exercise {
        title: "Python",
        extension: "py",
        right: "def largest(items: list[int]) -> int:\n    best = items[0] if items else 0\n    \
                for item in items:\n        best = max(best, item)\n    return best\n",
        hanging: "def largest(items):\n    while True:\n        pass\n",
        defines: "",
        bare: "$python $file",
    },
];

impl Exercise {
    /// A folder with the assignment that `grader new` writes, as `task`.
    pub fn desk(&self, grader: &Path) -> Result<TempDir> {
        let (desk, solution) = (TempDir::new()?, format!("solution.{}", self.extension));
        fs::write(desk.path().join(&solution), self.right)?;
        run(grader, &["new", "task", "--from", &solution], desk.path())?;
        Ok(desk)
    }

    fn write_class(&self, folder: &Path) -> Result<()> {
        fs::create_dir(folder)?;
        for student in 0..CLASS {
            let text = format!("{}{}own = {student}\n", self.right, self.defines);
            fs::write(folder.join(format!("{student}.{}", self.extension)), text)?;
        }
        Ok(())
    }
}

pub fn classes(grader: &Path) -> Result<()> {
    let mut rows = Vec::new();
    for exercise in &EXERCISES {
        let desk = exercise.desk(grader)?;
        exercise.write_class(&desk.path().join("class"))?;
        let on_one_core =
            |words: &[&str]| run("taskset", &[&["-c", "0"], words].concat(), desk.path()).map(drop);
        // A shim such as pyenv's would be counted against the interpreter.
        let script = format!(
            "set -e; python=$(python3 -c 'import sys; print(sys.executable)'); \
             for file in class/*; do {}; done",
            exercise.bare
        );
        let grade = [&*grader.to_string_lossy(), "grade", "class", "-a", "task", "--fresh"];
        let [bare, ours] =
            medians(ROUNDS, [&|| on_one_core(&["sh", "-c", &script]), &|| on_one_core(&grade)])?;
        let results = fs::read_to_string(desk.path().join("marked/results.json"))?;
        if results.matches("\"verdict\"").count() != results.matches("\"passed\"").count() {
            return Err(format!("a right {} file fails a case", exercise.title).into());
        }
        let each = |seconds: f64| time(seconds / CLASS as f64);
        rows.push(vec![exercise.title.into(), each(ours), each(bare), ratio(ours / bare)]);
    }
    let header = ["language", "`grader grade`", "bare", "against bare"];
    print_table("Five-line files on one core, for each file", &header, &rows);
    Ok(())
}
