//! Finds a language's toolchain on this machine.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use wait_timeout::ChildExt;

use super::answers::{self, Answers};
use super::templates::FLAGS;
use super::{Language, ToolchainProfile};
use crate::support::error::{Error, Result};
use crate::value::Value;

const ANSWER_WITHIN: Duration = Duration::from_secs(60);
/// An int travels to a driver in this many bits, however wide the language's own is.
const WIRE_BITS: u32 = 64;
const SYSTEM_PATH: &str = "/usr/local/bin:/usr/bin:/bin";

#[derive(Clone, Debug)]
pub struct Toolchain {
    pub profile: ToolchainProfile,
    pub version: String,
    pub(super) programs: BTreeMap<String, PathBuf>,
    /// A digest of what is installed, made when it is first needed.
    pub(super) installed: OnceLock<Result<String>>,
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

    /// The first of the values' ints that the installed toolchain cannot hold, as a complaint.
    /// The toolchain is asked only about an int that is too wide for the language's narrowest one.
    pub fn find_too_wide<'v, P>(
        &self,
        chosen: &[String],
        values: impl IntoIterator<Item = (P, &'v Value)>,
    ) -> Result<Option<(P, String)>> {
        let mut doubtful =
            values.into_iter().filter(|(_, value)| self.too_wide(value).is_some()).peekable();
        let (mut bits, mut title) =
            (self.profile.int_bits.unwrap_or(WIRE_BITS), self.profile.title.clone());
        let can_ask = self.toolchain_choices(chosen).iter().any(|one| one.int_bits.is_some());
        if can_ask && doubtful.peek().is_some() {
            let toolchain = self.toolchain(chosen)?;
            let name = &toolchain.profile.name;
            let asked = toolchain.int_bits();
            bits =
                asked.map_err(|cause| Error::cannot(format!("ask {name}"), cause))?.unwrap_or(bits);
            title = format!("{title}, which has {bits} bits under this {name}");
        }
        Ok(doubtful.find_map(|(place, value)| {
            let wide = wider_than(bits, value)?;
            Some((place, format!("{wide} does not fit an int in {title}; use smaller values")))
        }))
    }
}

/// An int in the value that needs more than this many bits.
pub(super) fn wider_than(bits: u32, value: &Value) -> Option<i64> {
    let spare = WIRE_BITS - bits.clamp(1, WIRE_BITS);
    match value {
        Value::Int(number) => (number << spare >> spare != *number).then_some(*number),
        _ => value.parts().into_iter().find_map(|part| wider_than(bits, part)),
    }
}

impl Toolchain {
    /// One that was found is remembered, as a shim such as pyenv's takes long to answer.
    pub fn find(profile: &ToolchainProfile) -> std::result::Result<Self, String> {
        type Slot = Arc<Mutex<Option<Toolchain>>>;
        static FOUND: Mutex<BTreeMap<String, Slot>> = Mutex::new(BTreeMap::new());
        let slot = Arc::clone(
            FOUND
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(format!("{profile:?}"))
                .or_default(),
        );
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let found = slot.take().map_or_else(|| Self::look_for(profile), Ok)?;
        Ok(slot.insert(found).clone())
    }

    fn look_for(profile: &ToolchainProfile) -> std::result::Result<Self, String> {
        let mut toolchain = Self {
            profile: profile.clone(),
            version: String::new(),
            programs: BTreeMap::new(),
            installed: OnceLock::new(),
        };
        for name in &profile.programs {
            let found =
                crate::support::install::own_program(name).or_else(|| which::which(name).ok());
            let found = found.ok_or_else(|| format!("`{name}` is not on the PATH"))?;
            toolchain.programs.insert(name.clone(), found);
        }
        let Answers { located, version, refused } =
            answers::remembered(profile, &toolchain.programs, || toolchain.ask())?;
        toolchain.programs.extend(located.map(|real| (profile.programs[0].clone(), real)));
        toolchain.build_steps().for_each(|step| step.retain(|word| !refused.contains(word)));
        Ok(Self { version, ..toolchain })
    }

    fn ask(&self) -> std::result::Result<Answers, String> {
        let ToolchainProfile { locate, version, optional_flags, programs, .. } = &self.profile;
        let located = locate.as_ref().map(|command| self.first_line(command)).transpose()?;
        let located = located.map(PathBuf::from);
        let mut real = self.clone();
        real.programs.extend(located.clone().map(|path| (programs[0].clone(), path)));
        let with = |flags: &[String]| real.first_line(&[version, flags].concat());
        if let Ok(version) = with(optional_flags) {
            return Ok(Answers { located, version, refused: Vec::new() });
        }
        let mut refused = optional_flags.clone();
        refused.retain(|flag| with(std::slice::from_ref(flag)).is_err());
        Ok(Answers { located, version: with(&[])?, refused })
    }

    /// The width of `int` in this installation, if the profile has a way to ask for it.
    pub fn int_bits(&self) -> std::result::Result<Option<u32>, String> {
        let Some(command) = &self.profile.int_bits else { return Ok(None) };
        let line = self.first_line(command)?;
        match line.parse::<u32>() {
            Ok(bits) => Ok(Some(bits.min(WIRE_BITS))),
            Err(_) => Err(format!("`{}` prints `{line}`, and not a width", command.join(" "))),
        }
    }

    /// The same toolchain with its sanitizer turned on, if it has one.
    pub fn with_sanitizer(&self) -> Option<Self> {
        let (mut toolchain, sanitizer) = (self.clone(), &self.profile.crash.sanitizer);
        for step in toolchain.build_steps() {
            if let Some(at) = step.iter().position(|word| word == FLAGS) {
                step.splice(at + 1..at + 1, sanitizer.iter().cloned());
            }
        }
        (!sanitizer.is_empty()).then_some(toolchain)
    }

    fn build_steps(&mut self) -> impl Iterator<Item = &mut Vec<String>> {
        let ToolchainProfile { build, program, .. } = &mut self.profile;
        build.iter_mut().chain(program.iter_mut().flat_map(|one| &mut one.build))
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
        Ok(self.lines(command)?.into_iter().next().unwrap_or_default())
    }

    /// The lines that the command prints, trimmed and without the empty ones.
    pub(super) fn lines(&self, command: &[String]) -> std::result::Result<Vec<String>, String> {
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
        let mut lines = printed.lines().map(str::trim).filter(|line| !line.is_empty());
        match status.success() {
            true => Ok(lines.map(String::from).collect()),
            false => Err(failed(&lines.next().unwrap_or_default())),
        }
    }
}

/// A tool such as `sh` that a profile runs without listing it.
fn system_program(name: &str) -> Option<PathBuf> {
    which::which_in(name, Some(SYSTEM_PATH), "/").ok().filter(|_| !name.contains('/'))
}
