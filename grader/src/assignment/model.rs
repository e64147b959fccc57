//! An assignment once it has been loaded. Each step of the pipeline is given only its own part.

use std::collections::BTreeMap;
use std::time::Duration;

use super::file::{Compile, Limbs};
use super::interface::Interface;
use super::scheme::Scheme;
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::folder::Folder;
use crate::support::units::{Bytes, WholePattern};
use crate::support::yaml::Place;

pub struct Assignment {
    pub name: String,
    pub origin: Origin,
    pub languages: Vec<Language>,
    /// The toolchains that were chosen over their languages' defaults.
    pub toolchains: Vec<String>,
    pub solution: Option<Solution>,
    /// Code that students are given.
    pub starter: Vec<SourceFile>,
    pub interface: Interface,
    pub compile: Compile,
    pub limbs: Limbs,
    pub limits: Limits,
    pub rules: Rules,
    pub scheme: Scheme,
}

/// Where an assignment's file is, and the files that it extends. Its own comes first.
pub struct Origin {
    pub folders: Vec<Folder>,
    /// The root of each file.
    pub documents: Vec<Place>,
}

/// The instructor's own solution, which gives the answers.
pub struct Solution {
    pub language: Language,
    pub file: SourceFile,
    pub place: Place,
}

/// What a submission may use up. The file's keys of the same names explain each.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub build_time: Duration,
    pub load_time: Duration,
    pub memory: Bytes,
    pub output: Bytes,
    pub file_size: Bytes,
    pub scratch: Bytes,
    pub processes: u32,
    pub patience: u32,
}

/// What is asked of the source text itself.
pub struct Rules {
    /// Names that may not be used, by language.
    pub forbidden: BTreeMap<String, Vec<String>>,
    pub file_name: Option<WholePattern>,
    /// Whether a submission must have a comment.
    pub comments: bool,
}

impl Assignment {
    pub fn max_score(&self) -> f64 {
        crate::results::round(self.scheme.groups.iter().map(|group| group.points).sum())
    }

    /// The languages of students and of the solution.
    pub fn all_languages(&self) -> impl Iterator<Item = &Language> {
        let solution = self.solution.iter().map(|solution| &solution.language);
        self.languages
            .iter()
            .chain(solution.filter(|own| self.languages.iter().all(|known| known.name != own.name)))
    }

    /// A message, if none of its languages has a toolchain of this name.
    pub fn unknown_toolchain(&self, name: &str) -> Option<String> {
        let toolchains = self.all_languages().flat_map(|language| &language.profile.toolchains);
        let known: Vec<&str> = toolchains.map(|toolchain| toolchain.name.as_str()).collect();
        (!known.contains(&name))
            .then(|| format!("there is no toolchain `{name}`; use one of {}", known.join(", ")))
    }
}
