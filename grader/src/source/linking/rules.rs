//! The part of a `language.yaml` that says how files use each other. docs/languages.md explains it.

use serde::Deserialize;

use crate::support::pattern::Pattern;

/// Each pattern gives a path or a name in its first group.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Linking {
    /// Find a file whose text stands in the place of the match.
    pub includes: Vec<Pattern>,
    /// Find a file that is built apart.
    pub imports: Vec<Pattern>,
    /// Find a dotted `path`, and the `members` that are taken from it.
    pub dotted_imports: Vec<Pattern>,
    /// The stem of the file that stands for its folder.
    pub index: Option<String>,
    /// Find the names that a file defines for others.
    pub offers: Vec<Pattern>,
    /// The same, for names to which several files may add.
    pub shares: Vec<Pattern>,
    /// Find the names that a file has without any other.
    pub binds: Vec<Pattern>,
    /// Find the names that a file needs. With none, it needs every word that it does not bind.
    pub wants: Vec<Pattern>,
    /// Finds the package that a file says it is in.
    pub package: Option<Pattern>,
    /// Finds a package that is imported whole.
    pub opens: Option<Pattern>,
    /// Goes before a helper that names no package. It may hold the entry's `{package}`, and the
    /// helper's `{module}`.
    pub header: Option<String>,
    /// A replacement in a provided file, which makes its names visible without an import.
    pub opens_provided: Option<(Pattern, String)>,
    /// Whether a file is a module that is named after it.
    pub file_modules: bool,
    /// Whether the student's files share one scope, and so are built as one text.
    pub one_scope: bool,
    /// Whether a name that is private to two files clashes, and must be renamed in one.
    pub renames: bool,
    /// Whether a definition that was pasted from a provided file clashes, and must be removed.
    pub removes_copies: bool,
    /// Whether a helper that is named after its class is spared the language's `rewrites`.
    pub keeps_public: bool,
    /// The extensions of files that declare what a file of the same stem defines.
    pub headers: Vec<String>,
    /// The extension under which a helper is built, if not that of `source`.
    pub extension: Option<String>,
}
