//! Remembers what a toolchain says about itself, for as long as that cannot change.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{ToolchainProfile, packages};
use crate::support::digest::digest;
use crate::support::user_cache;

const FILE: &str = "answers-2.json";

type Programs = BTreeMap<String, PathBuf>;

#[derive(Serialize, Deserialize)]
pub struct Answers {
    /// Where the first program really is, if the profile has a way to ask.
    pub located: Option<PathBuf>,
    pub version: String,
    /// The optional flags that it does not know.
    pub refused: Vec<String>,
}

/// The answers of an earlier run if they still hold, or else what `ask` gives.
pub fn remembered(
    profile: &ToolchainProfile,
    programs: &Programs,
    ask: impl FnOnce() -> Result<Answers, String>,
) -> Result<Answers, String> {
    let Some(key) = key(profile, programs) else { return ask() };
    let kept = user_cache::find(&key).and_then(|folder| fs::read(folder.join(FILE)).ok());
    if let Some(answers) = kept.and_then(|json| serde_json::from_slice(&json).ok()) {
        return Ok(answers);
    }
    let answers = ask()?;
    // Another program may be a shim, such as pyenv's, whose target changes with no trace. A flag
    // may have been refused only because the command failed to start.
    if answers.refused.is_empty()
        && programs.values().chain(&answers.located).all(|program| packages::hold(program))
        && let Ok(json) = serde_json::to_vec(&answers)
    {
        user_cache::add(&key, &[(FILE.into(), json)]);
    }
    Ok(answers)
}

/// `None` if the answers come from a program that the profile does not list.
fn key(profile: &ToolchainProfile, programs: &Programs) -> Option<String> {
    let ToolchainProfile { locate, version, optional_flags, env, .. } = profile;
    let is_listed = |words: &Vec<String>| words.first().is_some_and(|x| programs.contains_key(x));
    let can_keep = locate.iter().chain([version]).all(is_listed);
    let real = Vec::from_iter(programs.values().map(|program| program.canonicalize().ok()));
    let asked = format!("{locate:?} {version:?} {optional_flags:?} {env:?}");
    let found = format!("{programs:?} {real:?} {:?}", packages::stamps(programs.values()));
    can_keep.then(|| digest([FILE, &asked, &found]))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::path::Path;

    use super::*;

    fn is_asked_again(
        program: &Path,
        command: &str,
        located: Option<&Path>,
        refused: &[String],
    ) -> bool {
        let unique = tempfile::tempdir().unwrap();
        let version = format!("[{command}, {}]", unique.path().display());
        let profile = format!("{{name: x, programs: [], version: {version}, run: [], error: x}}");
        let profile = serde_yaml::from_str(&profile).unwrap();
        let programs = [("env".into(), program.into())].into();
        let [_, second] = ["first", "second"].map(|version| {
            let located = located.map(PathBuf::from);
            let ask = || Ok(Answers { located, version: version.into(), refused: refused.into() });
            remembered(&profile, &programs, ask).unwrap().version
        });
        if let Some(kept) = key(&profile, &programs).and_then(|key| user_cache::find(&key)) {
            fs::remove_dir_all(kept).unwrap();
        }
        second == "second"
    }

    #[test]
    fn only_a_packaged_programs_own_answers_are_remembered() {
        let (packaged, elsewhere) = (Path::new("/usr/bin/env"), tempfile::tempdir().unwrap());
        assert!(!is_asked_again(packaged, "env", None, &[]));
        assert!(is_asked_again(packaged, "sh", None, &[]));

        let link = elsewhere.path().join("env");
        std::os::unix::fs::symlink(packaged, &link).unwrap();
        assert!(is_asked_again(&link, "env", None, &[]));
        assert!(is_asked_again(packaged, "env", Some(&link), &[]));
        assert!(is_asked_again(packaged, "env", None, &["-flag".into()]));
    }
}
