//! What an assignment accepts, and what a student handed in.

use std::collections::{BTreeMap, BTreeSet};

use crate::language::Linkage;
use crate::results::{Finding, Origin};
use crate::source::{Files, Linker};
use crate::support::pattern::WholePattern;

/// What the assignment accepts.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// Each language's name and its extensions, in lower case and without the dot.
    pub languages: Vec<(String, Vec<String>)>,
    /// Names that the main file should mention.
    pub functions: Vec<String>,
    /// The stem that the handout asks for: an entry number.
    pub file_name: Option<WholePattern>,
    /// How each language's files use each other.
    pub linkages: BTreeMap<String, Linkage>,
    /// The languages whose submission is all its files, not one chosen file.
    pub many_files: Vec<String>,
    /// The ids in Canvas's gradebook, if one is given.
    pub canvas_users: BTreeSet<String>,
}

/// One student's work, ready to grade.
#[derive(Clone, Debug)]
pub struct Submission {
    /// The file's stem, the folder's name, or the learning platform's own id.
    pub id: String,
    /// The student's name, where the download gives one.
    pub name: Option<String>,
    /// The entry number, where a file or folder is named for one.
    pub entry_number: Option<String>,
    /// The learning platform whose download it came in.
    pub origin: Option<Origin>,
    /// What there is to grade.
    pub content: Content,
    /// What was noticed while reading it.
    pub findings: Vec<Finding>,
}

/// What there is to grade.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Source code.
    Code { language: String, files: Files },
    /// Why the student's files hold nothing to grade.
    Nothing(String),
    /// Why the machine could not read them.
    Unreadable(String),
}

impl Submission {
    /// Whether it holds code in this language.
    pub fn is_in(&self, wanted: &str) -> bool {
        matches!(&self.content, Content::Code { language, .. } if language == wanted)
    }
}

impl Wanted {
    /// The first accepted language that has this extension, in any letter case.
    pub(super) fn language_of(&self, extension: &str) -> Option<&str> {
        self.languages
            .iter()
            .find(|(_, known)| known.iter().any(|known| known.eq_ignore_ascii_case(extension)))
            .map(|(language, _)| language.as_str())
    }

    pub(super) fn linker(&self, language: &str) -> Option<Linker<'_>> {
        self.linkages.get(language)?.linker()
    }

    /// Whether `stem` is a name that the handout asks for.
    pub(super) fn asks_for(&self, stem: &str) -> bool {
        self.file_name.as_ref().is_some_and(|pattern| pattern.matches(stem))
    }

    /// The entry number in a name such as `2019MCS0001 (1)` or `a1_2019MCS0001`.
    pub(super) fn entry_number_in<'a>(&self, stem: &'a str) -> Option<&'a str> {
        let words = stem.split(|character: char| !character.is_alphanumeric());
        std::iter::once(stem).chain(words).find(|word| !word.is_empty() && self.asks_for(word))
    }
}
