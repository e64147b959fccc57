//! An assignment once it has been loaded. Each step of the pipeline is given only its own part.

use std::collections::BTreeSet;
use std::time::Duration;

use super::file::{Compile, Limbs};
use super::interface::Interface;
use super::rules::Rules;
use super::scheme::Scheme;
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::folder::Folder;
use crate::support::units::Bytes;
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
    /// Code that is built before the student's, and replaces their copy of it.
    pub provided: Vec<SourceFile>,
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
    /// What it defines, if that is more than students do: their functions, and then those that
    /// `check` and `requires` name.
    pub interface: Option<Interface>,
    /// Where each of the further functions is named.
    pub predicates: Vec<Place>,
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

impl Limits {
    pub const USUAL: Self = Self {
        build_time: Duration::from_secs(30),
        load_time: Duration::from_secs(2),
        memory: Bytes(512 << 20),
        output: Bytes(16 << 20),
        file_size: Bytes(64 << 20),
        scratch: Bytes(256 << 20),
        processes: 128,
        patience: 3,
    };
}

impl Solution {
    /// The name of one of the functions that only it defines, and the place that names it.
    pub fn predicate(&self, number: usize) -> (&str, &Place) {
        let functions = self.interface.as_ref().map_or(&[][..], Interface::functions);
        let graded = functions.len() - self.predicates.len();
        (&functions[number].signature.name, &self.predicates[number - graded])
    }
}

impl Assignment {
    pub fn max_score(&self) -> f64 {
        crate::results::round(self.scheme.groups.iter().map(|group| group.points).sum())
    }

    /// The languages of students, of the solution and of the instructor's other programs.
    pub fn all_languages(&self) -> impl Iterator<Item = &Language> {
        let solution = self.solution.iter().map(|solution| &solution.language);
        let tools = self.interface.program().into_iter().flat_map(|spec| spec.tools());
        let all = self.languages.iter().chain(solution).chain(tools.map(|tool| &tool.language));
        let mut seen = BTreeSet::new();
        all.filter(move |language| seen.insert(&language.name))
    }

    /// A message, if none of its languages has a toolchain of this name.
    pub fn unknown_toolchain(&self, name: &str) -> Option<String> {
        let toolchains = self.all_languages().flat_map(|language| &language.profile.toolchains);
        let known: Vec<&str> = toolchains.map(|toolchain| toolchain.name.as_str()).collect();
        (!known.contains(&name))
            .then(|| format!("there is no toolchain `{name}`; use one of {}", known.join(", ")))
    }
}
