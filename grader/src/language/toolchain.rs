//! Finds a language's toolchain on this machine.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use super::{Language, ToolchainProfile};
use crate::support::error::{Error, Result};

const ANSWER_WITHIN: Duration = Duration::from_secs(60);
const SYSTEM_PATH: &str = "/usr/local/bin:/usr/bin:/bin";

#[derive(Clone, Debug)]
pub struct Toolchain {
    pub profile: ToolchainProfile,
    pub version: String,
    programs: BTreeMap<String, PathBuf>,
}

impl Language {
    /// The toolchains to try in turn: the one that `chosen` names, or the default and its stand-ins.
    pub fn toolchain_choices(&self, chosen: &[String]) -> Vec<&ToolchainProfile> {
        let all = &self.profile.toolchains;
        match chosen.iter().find_map(|name| all.iter().find(|profile| profile.name == *name)) {
            Some(named) => vec![named],
            None => all
                .iter()
                .take(1)
                .chain(all.iter().skip(1).filter(|profile| profile.stands_in))
                .collect(),
        }
    }

    pub fn toolchain(&self, chosen: &[String]) -> Result<Toolchain> {
        let mut causes = Vec::new();
        for profile in self.toolchain_choices(chosen) {
            match Toolchain::find(profile) {
                Ok(toolchain) => return Ok(toolchain),
                Err(cause) => causes.push(cause),
            }
        }
        Err(Error::cannot(
            format!("run {}", self.profile.title),
            format!(
                "{}. Run `grader doctor --install`, or `grader doctor` to see the packages",
                causes.join(", and ")
            ),
        ))
    }
}

impl Toolchain {
    pub fn find(profile: &ToolchainProfile) -> std::result::Result<Self, String> {
        let mut toolchain =
            Self { profile: profile.clone(), version: String::new(), programs: BTreeMap::new() };
        for name in &profile.programs {
            let found =
                crate::support::install::own_program(name).or_else(|| which::which(name).ok());
            let found = found.ok_or_else(|| format!("`{name}` is not on the PATH"))?;
            toolchain.programs.insert(name.clone(), found);
        }
        if let Some(locate) = &profile.locate {
            let real = toolchain.first_line(locate)?;
            toolchain.programs.insert(profile.programs[0].clone(), real.into());
        }
        toolchain.version = toolchain.first_line(&profile.version)?;
        Ok(toolchain)
    }

    /// The command, with its program's full path.
    pub fn resolve(&self, command: &[String]) -> Vec<String> {
        let mut command = command.to_vec();
        if let Some(first) = command.first_mut()
            && let Some(path) = self.programs.get(first).cloned().or_else(|| system_program(first))
        {
            *first = path.display().to_string();
        }
        command
    }

    pub fn environment(&self) -> Vec<(String, String)> {
        let folders = self.programs.values().filter_map(|program| program.parent());
        let path: String = folders.map(|folder| format!("{}:", folder.display())).collect();
        let own = self.profile.env.clone().into_iter();
        own.chain([("PATH".into(), path + SYSTEM_PATH)]).collect()
    }

    /// The folders that the programs are installed in, both as linked and as they really lie.
    pub fn roots(&self) -> Vec<PathBuf> {
        let home = std::env::home_dir().unwrap_or_default();
        let personal = |folder: &Path| home.starts_with(folder) || folder == home.join(".local");
        let places = self
            .programs
            .values()
            .flat_map(|program| [Some(program.clone()), program.canonicalize().ok()]);
        let root = |program: PathBuf| {
            let prefix =
                program.parent().filter(|folder| folder.ends_with("bin")).and_then(Path::parent);
            // An npm package needs the packages beside it.
            let packages = program.ancestors().filter(|folder| folder.ends_with("node_modules"));
            let folder = packages
                .last()
                .or(prefix)
                .or(program.parent())
                .filter(|folder| !personal(folder))
                .map(Path::to_path_buf);
            folder.unwrap_or(program)
        };
        let mut roots: Vec<PathBuf> = places.flatten().map(root).collect();
        roots.sort();
        roots.dedup();
        roots
    }

    fn first_line(&self, command: &[String]) -> std::result::Result<String, String> {
        let failed =
            |cause: &dyn std::fmt::Display| format!("`{}` fails ({cause})", command.join(" "));
        let words = self.resolve(command);
        let mut child = Command::new(&words[0])
            .args(&words[1..])
            .envs(&self.profile.env)
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|cause| failed(&cause))?;
        let Some(status) = child.wait_timeout(ANSWER_WITHIN).map_err(|cause| failed(&cause))?
        else {
            child.kill().and_then(|()| child.wait()).map_err(|cause| failed(&cause))?;
            return Err(failed(&"it does not end"));
        };
        let mut printed = Vec::new();
        if let (Some(stdout), Some(stderr)) = (child.stdout.take(), child.stderr.take()) {
            stdout.chain(stderr).read_to_end(&mut printed).map_err(|cause| failed(&cause))?;
        }
        let printed = crate::support::text::printable_bytes(&printed);
        let line = printed.lines().map(str::trim).find(|line| !line.is_empty()).unwrap_or_default();
        if status.success() { Ok(line.into()) } else { Err(failed(&line)) }
    }
}

/// A tool such as `sh` that a profile runs without listing it.
fn system_program(name: &str) -> Option<PathBuf> {
    which::which_in(name, Some(SYSTEM_PATH), "/").ok().filter(|_| !name.contains('/'))
}
