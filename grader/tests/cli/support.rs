//! What the tests share: the binary, the samples, and ways to read results.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().into()
}

/// The folder of a built-in assignment's samples.
pub fn samples(assignment: &str) -> PathBuf {
    repository().join("submissions").join(assignment)
}

/// The text of a sample, by its path below `submissions`.
pub fn submission(path: &str) -> String {
    fs::read_to_string(repository().join("submissions").join(path)).unwrap()
}

/// The text of one of the `karatsuba` assignment's edited samples, such as `ml-lost-carry.ml`.
pub fn sample_text(name: &str) -> String {
    static EDITED: LazyLock<BTreeMap<PathBuf, Vec<u8>>> = LazyLock::new(|| {
        let (dir, samples) = (TestDir::new(), samples("karatsuba"));
        dir.run(&["verify", "--samples", samples.to_str().unwrap(), "--write-edited", "edited"])
            .exits(0);
        dir.tree("edited")
    });
    String::from_utf8(EDITED[Path::new(name)].clone()).unwrap()
}

/// Every file below a folder, by its path there, apart from the cache.
pub fn files_below(root: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut files, mut open) = (BTreeMap::new(), vec![root.to_path_buf()]);
    while let Some(path) = open.pop() {
        if path.is_file() {
            files.insert(path.strip_prefix(root).unwrap().into(), fs::read(&path).unwrap());
        } else if !path.ends_with(".cache") {
            open.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        }
    }
    files
}

/// An empty folder in which a user runs the grader.
pub struct TestDir(TempDir);

impl TestDir {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn tree(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        files_below(&self.path(folder))
    }

    /// Another program, to run in one of its folders.
    pub fn tool(&self, folder: &str, words: &[&str]) -> Command {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).current_dir(self.path(folder));
        // Under `make test`, another make would take itself for a nested one and say so.
        command.env_remove("MAKELEVEL").env_remove("MAKEFLAGS");
        command
    }

    pub fn run_tool(&self, folder: &str, words: &[&str]) -> Run {
        self.tool(folder, words).output().unwrap().into()
    }

    /// Pastes a failure's "try it" lines into a shell.
    pub fn replay(&self, replay: &Value) -> Run {
        self.write("typed", format!("{}\n", replay["input"].as_str().unwrap()));
        let pasted = format!("( {} ) < typed", replay["command"].as_str().unwrap());
        self.run_tool(".", &["bash", "-c", &pasted])
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_grader"));
        command.args(args).current_dir(self.0.path());
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.command(args).output().unwrap().into()
    }

    /// Runs with a cap of 1 GB on its address space, in case a guard against huge input fails.
    pub fn run_within_memory(&self, args: &[&str]) -> Run {
        let mut shell = Command::new("sh");
        shell.args(["-c", "ulimit -v 1048576 && exec \"$@\"", "sh"]);
        shell.arg(self.command(&[]).get_program()).args(args).current_dir(self.0.path());
        shell.output().unwrap().into()
    }

    /// The JSON of `check FILE`, with any further flags.
    pub fn check(&self, file: &str, flags: &[&str]) -> Value {
        self.run(&[&["check", file, "--format", "json"], flags].concat()).json()
    }
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    /// Either stream contains the text.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let said = format!("{}{}", self.stdout, self.stderr);
        assert!(said.contains(text), "no `{text}` in:\n{said}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }
}

/// One string field of each item of a JSON list.
pub fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}

/// The names of a submission's groups that lost marks.
pub fn lost(graded: &Value) -> Vec<&str> {
    let groups = graded["groups"].as_array().unwrap().iter();
    groups
        .filter(|group| group["score"] != group["max_score"])
        .map(|group| group["name"].as_str().unwrap())
        .collect()
}

/// The group of this name in a submission's result.
pub fn group<'a>(graded: &'a Value, name: &str) -> &'a Value {
    graded["groups"].as_array().unwrap().iter().find(|group| group["name"] == name).unwrap()
}

/// The examples of all groups of a submission's result.
pub fn failures(graded: &Value) -> Vec<&Value> {
    let groups = graded["groups"].as_array().unwrap().iter();
    let all = groups.flat_map(|group| {
        [&group["smallest_failing"]]
            .into_iter()
            .chain(group["also_failing"].as_array().into_iter().flatten())
    });
    all.filter(|failure| !failure.is_null()).collect()
}

/// A folder in which `week` is the assignment that `new --from` makes of this solution.
pub fn drafted(file: &str, solution: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write(file, solution).run(&["new", "week", "--from", file]).exits(0);
    dir
}

impl TestDir {
    /// Changes the one place in `week/assignment.yaml` that has this text.
    #[track_caller]
    pub fn edit_week(&self, old: &str, new: &str) -> &Self {
        let text = self.read("week/assignment.yaml");
        assert_eq!(text.matches(old).count(), 1, "{text}");
        self.write("week/assignment.yaml", text.replace(old, new))
    }

    /// The result of a submission to `week`.
    pub fn hand_in(&self, file: &str, source: &str) -> Value {
        self.write(file, source).check(file, &["-a", "week", "--no-locate"])
    }
}
