//! The part of a `language.yaml` that says how source text is read. docs/languages.md explains it.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;

use crate::support::pattern::Pattern;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Syntax {
    #[serde(default)]
    pub line_comments: Vec<String>,
    #[serde(default)]
    pub block_comments: Vec<(String, String)>,
    #[serde(default)]
    pub nested_comments: bool,
    /// Operators that begin as a comment does.
    #[serde(default)]
    pub not_comments: Vec<String>,
    /// Whether a name is the same in capitals.
    #[serde(default)]
    pub ignores_case: bool,
    /// Stands between a package and a name that is the same without it.
    pub package_mark: Option<String>,
    /// Whether a string inside a comment can hide the comment's end.
    #[serde(default)]
    pub strings_in_comments: bool,
    pub string: Anchored,
    pub number: Anchored,
    pub word: Anchored,
    pub operator: Anchored,
    pub keywords: Vec<String>,
    /// Names that a program has without importing anything.
    #[serde(default)]
    pub built_in: Vec<String>,
    /// Words after which a name is the student's own module or class.
    #[serde(default)]
    pub declares_module: Vec<String>,
    /// Words after which a name is the student's own value, function or exception.
    #[serde(default)]
    pub declares_value: Vec<String>,
    /// Words that start a type's declaration.
    #[serde(default)]
    pub declares_type: Vec<String>,
    #[serde(default)]
    pub imports: Vec<String>,
    #[serde(default)]
    pub raises: Vec<String>,
    #[serde(default)]
    pub handles: Vec<String>,
    /// What marks out a function's body. Without it, no definitions are found.
    pub bodies: Option<Bodies>,
    /// Words after which a name may call itself, where the bodies are `declarations`.
    #[serde(default)]
    pub declares_recursive: Vec<String>,
}

impl Syntax {
    /// The one spelling for all ways to write a name.
    pub fn plain<'a>(&self, name: &'a str) -> Cow<'a, str> {
        let unqualified = self.package_mark.as_deref().and_then(|mark| name.rsplit_once(mark));
        let name = unqualified.map_or(name, |(_, name)| name);
        if self.ignores_case { name.to_ascii_lowercase().into() } else { name.into() }
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Bodies {
    Braces,
    Indented,
    /// The rules under `declarations`.
    Declarations,
}

/// A pattern that matches only at the start of a text.
#[derive(Debug)]
pub struct Anchored(pub Pattern);

impl std::str::FromStr for Anchored {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        format!("^(?:{text})").parse().map(Self)
    }
}

crate::support::units::written_as_scalar!(Anchored);

/// How to split a file into members, whose bodies can then be replaced one by one.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Members {
    pub by: Division,
    /// A body that compiles anywhere, and fails when it is run. It may hold the function's `{name}`.
    pub stub: String,
    /// What stands in place of a statement that is removed.
    #[serde(default)]
    pub empty: String,
    /// Whether a driver would get a library's function by a name that the file does not define.
    #[serde(default)]
    pub library_in_scope: bool,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Division {
    Braces,
    Indentation,
    /// Lines at the margin that start with the same name belong together.
    Equations,
}

/// How to split a file into declarations, which can then be removed one by one.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Declarations {
    /// Words that always start a declaration.
    #[serde(default)]
    pub starts: Vec<String>,
    /// Words that start one where an expression has just ended.
    #[serde(default)]
    pub starts_after_value: Vec<String>,
    /// Keywords that can end an expression.
    #[serde(default)]
    pub ends_value: Vec<String>,
    /// Tokens that carry a definition on, however they are indented.
    #[serde(default)]
    pub continues: Vec<String>,
    /// Keywords that can start an expression.
    #[serde(default)]
    pub starts_value: Vec<String>,
    #[serde(default)]
    pub terminator: String,
    /// Stands between two expressions, and so swallows a definition that follows it.
    pub sequence: Option<String>,
    /// Whether a definition is a list, as in `(defun name …)`.
    #[serde(default)]
    pub parenthesised: bool,
    /// There, the first words of lists that hold declarations.
    #[serde(default)]
    pub wrappers: Vec<String>,
    /// Given where indentation, not a keyword, divides declarations.
    pub layout: Option<Layout>,
    /// Starts a line that is meant for the toplevel, and that the compiler would refuse.
    pub directive: Option<String>,
    /// The names of directives, where the same token also calls a method.
    #[serde(default)]
    pub directives: Vec<String>,
    /// Words that define a function or a value.
    pub defines: Vec<String>,
    /// Words that may stand between one of those and the name.
    #[serde(default)]
    pub modifiers: Vec<String>,
    /// Words that make the names after them infix.
    #[serde(default)]
    pub infixes: Vec<String>,
    /// Joins definitions that refer to each other.
    #[serde(default)]
    pub joins: String,
    /// Ends a definition nested in an expression, where no bracket does.
    pub ends_nested: Option<String>,
    /// Each opening token's block.
    pub blocks: BTreeMap<String, Block>,
    pub placeholders: Option<Placeholders>,
    /// Gives `{value}` the further name `{name}`. It is for a language whose driver takes whatever
    /// a name means at the end of the file.
    pub alias: Option<String>,
}

/// Declarations that hide `{name}`, and that no code can use in its place.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placeholders {
    pub value: String,
    pub module: Option<String>,
}

impl Declarations {
    pub fn closes_block(&self, token: &str) -> bool {
        self.blocks.values().any(|block| block.close == token)
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    /// Words that carry a declaration on even at the margin, as operators and closing brackets do.
    #[serde(default)]
    pub continues: Vec<String>,
    /// The beginning of a token that belongs to the declaration after it.
    pub attribute: Option<String>,
    /// Words that name the file's module or, with `=`, an indented one.
    #[serde(default)]
    pub modules: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Block {
    pub close: String,
    /// Whether it holds declarations, not an expression.
    #[serde(default)]
    pub declarations: bool,
    pub divider: Option<String>,
    /// For a signature: the keyword by which it lists a value.
    pub specifies: Option<String>,
}
