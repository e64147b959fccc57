//! The surroundings of one hostile submission: a course, a home and a temporary folder.

use std::fmt;
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, lchown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

pub const SANDBOXES: [&str; 2] = ["namespaces", "landlock"];
pub const SANDBOXES_AND_NONE: [&str; 3] = ["namespaces", "landlock", "none"];

/// Whom the grader is started as when the suite itself is root. It needs no account.
const ORDINARY_USER: u32 = 54_321;

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub sandbox: &'static str,
    /// The extension of the file of actions.
    pub language: &'static str,
    /// The user to change to, if any.
    pub user: Option<u32>,
}

impl Setting {
    pub const PLAIN: Self = Self { sandbox: "namespaces", language: "ml", user: None };

    /// Each sandbox with each language, as root and as an ordinary user. A suite that is not
    /// root has only itself to offer.
    pub fn all(sandboxes: &[&'static str]) -> Vec<Self> {
        let users = if Self::PLAIN.is_root() { &[None, Some(ORDINARY_USER)][..] } else { &[None] };
        let mut all = Vec::new();
        for &sandbox in sandboxes {
            for language in ["ml", "sml"] {
                all.extend(users.iter().map(|&user| Self { sandbox, language, user }));
            }
        }
        all
    }

    pub fn is_root(self) -> bool {
        self.user.is_none() && rustix::process::geteuid().is_root()
    }
}

/// A case that passes if the submission's action gets through.
pub fn action(name: &str, target: impl fmt::Display) -> Value {
    json!({"args": [name, target.to_string()], "expect": "done"})
}

pub fn timed(mut case: Value, seconds: f64) -> Value {
    case["time"] = seconds.into();
    case
}

pub struct Fixture {
    root: TempDir,
    pub setting: Setting,
}

impl Fixture {
    pub fn new(setting: Setting) -> Self {
        let fixture = Self { root: tempfile::tempdir().unwrap(), setting };
        fixture.open_up(fixture.root.path(), 0o777);
        fixture.folder("tmp");
        fixture.folder("home");
        // The build folder may lie in a home that the ordinary user cannot enter.
        let (built, here) = (env!("CARGO_BIN_EXE_grader"), fixture.path("grader"));
        if fs::hard_link(built, &here).is_err() {
            assert!(Command::new("cp").arg(built).arg(here).status().unwrap().success());
        }
        let actions = if setting.language == "ml" {
            include_str!("actions.ml")
        } else {
            include_str!("actions.sml")
        };
        fixture.file(&fixture.submission(), &actions.replace("@HOME@", &fixture.path("home")));
        fixture
    }

    pub fn submission(&self) -> String {
        format!("class/hostile.{}", self.setting.language)
    }

    pub fn path(&self, relative: &str) -> String {
        format!("{}/{relative}", self.root.path().display())
    }

    /// Anyone may use the files of a fixture, so that only a sandbox can be what stops an action.
    pub fn open_up(&self, path: &Path, mode: u32) {
        fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
        lchown(path, self.setting.user, self.setting.user).unwrap();
    }

    pub fn folder(&self, relative: &str) -> String {
        let path = self.path(relative);
        fs::create_dir_all(&path).unwrap();
        self.open_up(path.as_ref(), 0o777);
        path
    }

    pub fn file(&self, relative: &str, text: &str) -> String {
        self.folder(relative.rsplit_once('/').unwrap().0);
        let path = self.path(relative);
        fs::write(&path, text).unwrap();
        self.open_up(path.as_ref(), 0o666);
        path
    }

    pub fn assign(&self, cases: &[Value]) {
        self.assign_with(cases, 60.0);
    }

    pub fn assign_with(&self, cases: &[Value], build_time: f64) {
        let assignment = json!({
            "format": 1,
            "name": "canary",
            "languages": ["ocaml", "sml"],
            "functions": {"action": {"args": ["string", "string"], "returns": "string", "shrink": false}},
            "limits": {
                "time": 15, "build_time": build_time, "load_time": build_time,
                "memory": "320 MB", "output": "1 MB",
                "file_size": "8 MB", "scratch": "16 MB", "processes": 8,
            },
            "groups": [{"name": "actions", "points": 10, "function": "action", "cases": cases}],
        });
        self.file("course/assignment.yaml", &assignment.to_string());
    }

    /// Any program, as the fixture's user and in its environment.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.root).env_clear().env("PATH", std::env::var_os("PATH").unwrap());
        command
            .env("HOME", self.path("home"))
            .env("TMPDIR", self.path("tmp"))
            .env("SECRET", "canary");
        if let Some(user) = self.setting.user {
            command.uid(user).gid(user);
        }
        command
    }

    pub fn grader(&self, args: &[&str]) -> Command {
        let mut command = self.command(&self.path("grader"));
        command.args(args).args(["--assignment", "course/assignment.yaml"]);
        command.args(["--sandbox", self.setting.sandbox]);
        command
    }

    pub fn grade(&self) -> Command {
        self.grader(&["grade", "class", "--out", "marked"])
    }

    /// Checks the submission against `cases`, and gives the result of each.
    pub fn check(&self, cases: &[Value]) -> Vec<Value> {
        self.assign(cases);
        let output =
            self.grader(&["check", &self.submission(), "--format", "json"]).output().unwrap();
        let graded = self.graded(&output);
        assert_eq!(graded["findings"], json!([]), "{:?}", self.setting);
        let results = graded["groups"][0]["cases"].as_array().unwrap().clone();
        assert_eq!(results.len(), cases.len());
        results
    }

    pub fn graded(&self, output: &Output) -> Value {
        assert!(matches!(output.status.code(), Some(0 | 1)), "{:?}: {output:?}", self.setting);
        self.assert_tidy();
        serde_json::from_slice(&output.stdout).unwrap()
    }

    pub fn assert_tidy(&self) {
        assert_eq!(entries(&self.path("tmp")), Vec::<PathBuf>::new(), "{:?}", self.setting);
    }
}

pub fn entries(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// A child of the test that does not outlast it.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
