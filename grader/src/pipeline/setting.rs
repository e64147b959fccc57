//! What a run has in common, whoever is graded.

use std::path::PathBuf;
use std::sync::Arc;

use sandbox::Sandbox;

use crate::assignment::Assignment;
use crate::harness::{CommonParts, Executor};
use crate::intake::Wanted;
use crate::language::Language;
use crate::support::error::Result;

pub struct Setting {
    pub assignment: Assignment,
    pub sandbox: Sandbox,
    /// Paths that student code must not read.
    pub private: Vec<PathBuf>,
    /// Where answers are kept between runs.
    pub cache: Option<PathBuf>,
    common_parts: CommonParts,
}

impl Setting {
    pub fn new(assignment: Assignment, sandbox: Sandbox, private: Vec<PathBuf>) -> Self {
        Self { assignment, sandbox, private, cache: None, common_parts: CommonParts::default() }
    }

    /// What to look for among a student's files.
    pub fn wanted(&self) -> Wanted {
        let assignment = &self.assignment;
        let languages = assignment.languages.iter();
        Wanted {
            languages: languages
                .clone()
                .map(|language| (language.name.clone(), language.extensions().cloned().collect()))
                .collect(),
            functions: assignment
                .interface
                .names_to_define()
                .into_iter()
                .map(String::from)
                .collect(),
            file_name: assignment.rules.file_name.clone(),
            linkages: languages
                .clone()
                .map(|language| (language.name.clone(), assignment.linkage(language)))
                .collect(),
            many_files: languages
                .filter(|language| language.profile.many_files)
                .map(|language| language.name.clone())
                .collect(),
            ..Wanted::default()
        }
    }

    /// Fails if the language's toolchain is missing.
    pub(super) fn executor<'a>(&'a self, language: &'a Language) -> Result<Executor<'a>> {
        Ok(Executor {
            language,
            toolchain: Arc::new(language.toolchain(&self.assignment.toolchains)?),
            sandbox: &self.sandbox,
            limits: self.assignment.limits,
            private: &self.private,
            cache: self.cache.as_deref(),
            common_parts: &self.common_parts,
        })
    }
}
