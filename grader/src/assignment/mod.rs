//! An assignment: YAML turned into typed functions, groups and cases.

mod file;
mod functions;
mod generate;
mod groups;
mod load;
pub mod pack;
mod starter;
#[cfg(test)]
mod tests;
mod values;

use std::collections::BTreeMap;
use std::time::Duration;

pub use file::{AssignmentFile, Compile, GrowthCheck};
pub use load::{DEFAULT_SEED, load};
pub use starter::read as read_starter;

use crate::bignum::{Builtin, Convention, MAX_LIMB_DIGITS, Order};
use crate::hardware::{Bench, StructureCheck};
use crate::language::Language;
use crate::results::{Finding, SourceFile};
use crate::support::error::Result;
use crate::support::folder::Folder;
use crate::support::units::{Bytes, Deduction, WholePattern};
use crate::support::yaml::Place;
use crate::value::{Exception, Expected, Signature, Value};

pub struct Assignment {
    pub name: String,
    /// The folders of its file and of those that it extends, its own first.
    pub folders: Vec<Folder>,
    /// The root of each of those files.
    pub documents: Vec<Place>,
    pub languages: Vec<Language>,
    pub toolchains: Vec<String>,
    pub solution: Option<Solution>,
    /// Code that students are given.
    pub starter: Vec<SourceFile>,
    pub seed: u64,
    pub compile: Compile,
    pub limbs: file::Limbs,
    pub exceptions: Vec<Exception>,
    pub functions: Vec<Function>,
    /// Present when the one function is a circuit.
    pub bench: Option<Bench>,
    pub limits: Limits,
    pub forbidden: BTreeMap<String, Vec<String>>,
    pub file_name: Option<WholePattern>,
    pub comments: bool,
    pub notice: Option<String>,
    pub deductions: BTreeMap<String, Deduction>,
    pub groups: Vec<Group>,
}

/// The instructor's own solution, which gives the answers.
pub struct Solution {
    pub language: Language,
    pub file: SourceFile,
    pub place: Place,
}

pub struct Function {
    pub signature: Signature,
    pub builtin: Option<Builtin>,
    pub raises: Option<String>,
    /// Present when the grader chains the student's functions, and students do not define it.
    pub chain: Option<Chain>,
    pub shrink: bool,
    /// Whether its two arguments may be taken as a pair.
    pub tupled: bool,
}

pub enum Chain {
    Argument(usize),
    /// An index into the assignment's functions, and its arguments.
    Call(usize, Vec<Chain>),
}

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

pub struct Group {
    pub name: String,
    pub points: f64,
    pub place: Place,
    entries: Vec<groups::Entry>,
}

#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// The name of the entry that made it.
    pub kind: String,
    /// An index into the assignment's functions.
    pub function: usize,
    pub weight: f64,
    pub hidden: bool,
    pub time: Duration,
    pub place: Place,
    pub task: Task,
}

#[derive(Clone)]
pub enum Task {
    Call { args: Vec<Value>, expected: Option<Expected> },
    Growth(GrowthCheck),
    Uses(usize),
    Structure(StructureCheck),
}

impl Assignment {
    pub fn max_score(&self) -> f64 {
        crate::results::round(self.groups.iter().map(|group| group.points).sum())
    }

    /// The functions that students define.
    pub fn signatures(&self) -> impl Iterator<Item = &Signature> {
        let own = self.functions.iter().filter(|function| function.chain.is_none());
        own.map(|function| &function.signature)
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

    /// The layout of limbs that the assignment asks for in a language.
    pub fn convention(&self, language: &str) -> Convention {
        let digits = &self.limbs.digits;
        Convention {
            digits: *digits.get(language).or(digits.get("default")).unwrap_or(&MAX_LIMB_DIGITS),
            order: self.limbs.order.unwrap_or(Order::MostFirst),
            empty_zero: self.limbs.strict,
            strict: self.limbs.strict,
        }
    }

    /// Each group's cases. Names and their number are the same for every size of limb.
    pub fn cases(&self, limb_digits: usize) -> Result<Vec<Vec<Case>>> {
        let mut budget = generate::Budget::default();
        self.groups
            .iter()
            .map(|group| groups::cases(self, group, limb_digits, &mut budget))
            .collect()
    }
}

impl Case {
    /// The code of the finding that a `uses` check makes, if this is one.
    pub fn uses_code(&self, functions: &[Function]) -> Option<String> {
        let Task::Uses(used) = self.task else { return None };
        let name = |function: usize| &functions[function].signature.name;
        Some(Finding::uses_code(name(self.function), name(used)))
    }
}

impl Function {
    /// The indices of the student's functions that a call runs; `own` is this one's.
    pub fn steps(&self, own: usize) -> Vec<usize> {
        fn collect(chain: &Chain, found: &mut Vec<usize>) {
            if let Chain::Call(function, args) = chain {
                args.iter().for_each(|arg| collect(arg, found));
                found.push(*function);
            }
        }
        let mut found = Vec::new();
        match &self.chain {
            Some(chain) => collect(chain, &mut found),
            None => found.push(own),
        }
        found
    }
}
