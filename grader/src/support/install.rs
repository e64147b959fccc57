//! Installs packages with the system's package manager and with npm, or says how to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::support::error::{Error, Result};

/// Package names by package manager.
pub type Packages = BTreeMap<String, Vec<String>>;

struct Manager {
    /// Its key in a language's profile.
    key: &'static str,
    refresh: Option<&'static str>,
    install: &'static str,
    needs_root: bool,
}

const MANAGERS: [Manager; 4] = [
    Manager {
        key: "apt",
        refresh: Some("apt-get update -qq"),
        install: "apt-get install -y --no-install-recommends",
        needs_root: true,
    },
    Manager { key: "dnf", refresh: None, install: "dnf install -y", needs_root: true },
    Manager {
        key: "pacman",
        refresh: None,
        install: "pacman -S --needed --noconfirm",
        needs_root: true,
    },
    Manager { key: "brew", refresh: None, install: "brew install", needs_root: false },
];

/// The key of packages that go into the user's own data folder, and so need no root.
const NPM: &str = "npm";
/// Node.js and npm, by package manager.
const NODE: [(&str, &[&str]); 4] = [
    ("apt", &["nodejs", "npm"]),
    ("dnf", &["nodejs", "npm"]),
    ("pacman", &["nodejs", "npm"]),
    ("brew", &["node"]),
];

impl Manager {
    fn detect() -> Option<&'static Self> {
        MANAGERS.iter().find(|manager| {
            manager.install.split(' ').next().is_some_and(|program| which::which(program).is_ok())
        })
    }

    fn names<'a>(&self, wanted: &'a [Packages]) -> Vec<&'a str> {
        let mut own = names(self.key, wanted);
        if !names(NPM, wanted).is_empty() && !has_npm() {
            let node = NODE.iter().filter(|(key, _)| *key == self.key);
            own.extend(node.flat_map(|(_, names)| *names));
        }
        Vec::from_iter(own)
    }

    fn command<'a>(&self, words: &'a str, names: &[&'a str]) -> Vec<&'a str> {
        let sudo = (self.needs_root && !rustix::process::geteuid().is_root()).then_some("sudo");
        sudo.into_iter().chain(words.split(' ')).chain(names.iter().copied()).collect()
    }
}

/// A Linux package that has one name in every distribution.
pub fn everywhere(name: &str) -> Packages {
    let linux = MANAGERS.iter().filter(|manager| manager.needs_root);
    linux.map(|manager| (manager.key.into(), vec![name.into()])).collect()
}

fn names<'a>(key: &str, wanted: &'a [Packages]) -> BTreeSet<&'a str> {
    let names = wanted.iter().filter_map(|packages| packages.get(key)).flatten();
    // A name that starts with a dash would be read as an option.
    names.map(String::as_str).filter(|name| !name.starts_with('-')).collect()
}

fn has_npm() -> bool {
    ["node", NPM].iter().all(|program| which::which(program).is_ok())
}

fn npm_folder() -> Option<PathBuf> {
    let chosen =
        std::env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|data| data.is_absolute());
    let data = chosen.or_else(|| Some(std::env::home_dir()?.join(".local/share")))?;
    Some(data.join(env!("CARGO_PKG_NAME")).join(NPM))
}

/// A program that [`install`] has put into the user's data folder.
pub fn own_program(name: &str) -> Option<PathBuf> {
    Some(npm_folder()?.join("node_modules/.bin").join(name)).filter(|program| program.is_file())
}

/// The command that installs the npm packages among `wanted`, if there are any.
fn npm_command(wanted: &[Packages]) -> Option<Vec<String>> {
    let names = Some(names(NPM, wanted)).filter(|names| !names.is_empty())?;
    let folder = npm_folder()?.display().to_string();
    let words =
        "npm install --ignore-scripts --save-exact --no-audit --no-fund --prefix".split(' ');
    Some(words.chain([folder.as_str()]).chain(names).map(String::from).collect())
}

pub fn is_possible(packages: &Packages) -> bool {
    let here = Manager::detect();
    here.is_some_and(|manager| packages.contains_key(manager.key))
        || (packages.contains_key(NPM) && (here.is_some() || has_npm()))
}

/// Installs what this machine's package managers have of `wanted`, announcing each command.
pub fn install(wanted: &[Packages], announce: impl Fn(String)) -> Result<()> {
    let run = |words: Vec<&str>| {
        announce(format!("$ {}", crate::support::text::printable_line(&words.join(" "))));
        let mut command = Command::new(words[0]);
        command
            .args(&words[1..])
            .env("DEBIAN_FRONTEND", "noninteractive")
            .stdout(Stdio::from(std::io::stderr()));
        let failed = |cause: String| Error::cannot(format!("run `{}`", words.join(" ")), cause);
        let status = command.status().map_err(|cause| failed(cause.to_string()))?;
        if status.success() { Ok(()) } else { Err(failed(status.to_string())) }
    };
    let system = match Manager::detect().map(|manager| (manager, manager.names(wanted))) {
        Some((manager, names)) if !names.is_empty() => {
            // One unreachable source fails the refresh, though the packages may come from another.
            if let Some(Err(cause)) =
                manager.refresh.map(|refresh| run(manager.command(refresh, &[])))
            {
                announce(cause.to_string());
            }
            run(manager.command(manager.install, &names))
        }
        _ => Ok(()),
    };
    // A user who may not install the system's packages still gets these.
    let npm = npm_command(wanted).filter(|_| has_npm());
    system.and(npm.map_or(Ok(()), |words| run(words.iter().map(String::as_str).collect())))
}

/// The commands to type: for this machine's package manager if it has all the packages, or else for
/// each known manager.
pub fn advice(wanted: &[Packages]) -> String {
    let indented =
        |command: String| format!("\n  {}", crate::support::text::printable_line(&command));
    let line = |manager: &Manager| {
        let names = manager.names(wanted);
        (!names.is_empty()).then(|| indented(manager.command(manager.install, &names).join(" ")))
    };
    let npm = npm_command(wanted).map(|words| indented(words.join(" "))).unwrap_or_default();
    if wanted.iter().all(is_possible) {
        let system = Manager::detect().and_then(line).unwrap_or_default();
        return format!("Run `grader doctor --install`, or:{system}{npm}");
    }
    let known: String = MANAGERS.iter().filter_map(line).collect();
    format!(
        "Install the missing programs and put them on the PATH. Package managers know them as:{known}{npm}"
    )
}
