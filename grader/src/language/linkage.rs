//! All that decides which of a submission's files are used.

use std::sync::Arc;

use super::profile::Profile;
use crate::results::SourceFile;
use crate::source::Linker;

/// One language's rules, with an assignment's functions and files in that language.
#[derive(Clone, Debug)]
pub struct Linkage {
    pub profile: Arc<Profile>,
    pub functions: Vec<String>,
    pub starter: Vec<SourceFile>,
    pub provided: Vec<SourceFile>,
}

impl Linkage {
    /// `None` if the language does not say how its files use each other.
    pub fn linker(&self) -> Option<Linker<'_>> {
        let Self { profile, functions, starter, provided } = self;
        Some(Linker {
            syntax: &profile.syntax,
            declarations: profile.declarations.as_ref(),
            linking: profile.linking.as_ref()?,
            source: &profile.source,
            functions,
            starter,
            provided,
        })
    }
}
