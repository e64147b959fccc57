//! Installs packages with the system's package manager, or says how to.

use std::collections::{BTreeMap, BTreeSet};
use std::process::{Command, Stdio};

use crate::error::{Error, Result};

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

impl Manager {
    fn here() -> Option<&'static Self> {
        MANAGERS.iter().find(|manager| {
            manager.install.split(' ').next().is_some_and(|program| which::which(program).is_ok())
        })
    }

    fn names<'a>(&self, wanted: &'a [Packages]) -> Vec<&'a str> {
        let names = wanted.iter().filter_map(|packages| packages.get(self.key)).flatten();
        // A name that starts with a dash would be read as an option.
        Vec::from_iter(
            names
                .map(String::as_str)
                .filter(|name| !name.starts_with('-'))
                .collect::<BTreeSet<_>>(),
        )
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

pub fn is_possible(packages: &Packages) -> bool {
    Manager::here().is_some_and(|manager| packages.contains_key(manager.key))
}

/// Installs what this machine's package manager has of `wanted`, announcing each command.
pub fn install(wanted: &[Packages], announce: impl Fn(String)) -> Result<()> {
    let Some(manager) = Manager::here() else { return Ok(()) };
    let names = manager.names(wanted);
    if names.is_empty() {
        return Ok(());
    }
    let run = |words: Vec<&str>| {
        announce(format!("$ {}", crate::text::printable_line(&words.join(" "))));
        let mut command = Command::new(words[0]);
        command
            .args(&words[1..])
            .env("DEBIAN_FRONTEND", "noninteractive")
            .stdout(Stdio::from(std::io::stderr()));
        let failed = |cause: String| Error::cannot(format!("run `{}`", words.join(" ")), cause);
        let status = command.status().map_err(|cause| failed(cause.to_string()))?;
        if status.success() { Ok(()) } else { Err(failed(status.to_string())) }
    };
    // One dead source fails the refresh, though the packages may come from another.
    if let Some(Err(cause)) = manager.refresh.map(|refresh| run(manager.command(refresh, &[]))) {
        announce(cause.to_string());
    }
    run(manager.command(manager.install, &names))
}

/// What to type: for this machine's package manager if it has them all, or else for each.
pub fn advice(wanted: &[Packages]) -> String {
    let line = |manager: &Manager| {
        let names = manager.names(wanted);
        (!names.is_empty()).then(|| {
            format!(
                "\n  {}",
                crate::text::printable_line(&manager.command(manager.install, &names).join(" "))
            )
        })
    };
    match Manager::here().filter(|_| wanted.iter().all(is_possible)).and_then(line) {
        Some(line) => format!("Run `grader doctor --install`, or:{line}"),
        None => {
            let known: String = MANAGERS.iter().filter_map(line).collect();
            format!(
                "Install the missing programs and put them on the PATH. Package managers know them as:{known}"
            )
        }
    }
}
