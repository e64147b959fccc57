//! A `language.yaml` as it is written. docs/languages.md explains each key.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::bench::BenchProfile;
use crate::support::units::{Pattern, Seconds};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    #[serde(rename = "format")]
    _format: u32,
    pub title: String,
    pub extensions: Vec<String>,
    /// Whether a submission is all of its files, not one chosen file.
    #[serde(default)]
    pub many_files: bool,
    /// The name that the compiler knows the student's file by.
    pub source: String,
    /// The first is the default.
    pub toolchains: Vec<ToolchainProfile>,
    /// Makes it a language of circuits, which a test bench drives.
    pub bench: Option<BenchProfile>,
    pub syntax: Syntax,
    /// Without it, a compile error costs the whole file.
    pub declarations: Option<Declarations>,
    pub notation: Notation,
    /// Changes made to every source before it is built.
    #[serde(default)]
    pub rewrites: Vec<Rewrite>,
    /// How many ways the templates know to bind a function that takes or returns a `natural`.
    #[serde(default)]
    pub natural_bindings: usize,
    /// Whether the templates can load a file's definitions without its other top-level code.
    #[serde(default)]
    pub loads_definitions_only: bool,
    /// Ways to count a function's work, tried in order.
    #[serde(default)]
    pub counting: Vec<Counting>,
    /// Exceptions that mean the stack or the heap is full.
    #[serde(default)]
    pub stack_overflow: Vec<String>,
    #[serde(default)]
    pub out_of_memory: Vec<String>,
    /// Exceptions that mean an int has overflowed.
    #[serde(default)]
    pub overflow: Vec<String>,
    /// Added to every time limit, for a runtime that warms up.
    pub extra_time: Option<Seconds>,
    /// The width of `int`, if below 64 bits.
    pub int_bits: Option<u32>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToolchainProfile {
    pub name: String,
    /// Whether it is used, unasked, when those before it are not installed.
    #[serde(default)]
    pub stands_in: bool,
    /// Programs that must be on the PATH.
    pub programs: Vec<String>,
    /// A command whose first line of output is the version.
    pub version: Vec<String>,
    /// A command that prints the real path of the first program, to see through a shim.
    pub locate: Option<Vec<String>>,
    /// Packages by package manager.
    #[serde(default)]
    pub packages: BTreeMap<String, Vec<String>>,
    /// Files to write into the scratch folder, each from a template.
    pub files: BTreeMap<String, String>,
    #[serde(default)]
    pub build: Vec<Vec<String>>,
    pub run: Vec<String>,
    #[serde(default)]
    pub env: BTreeMap<String, String>,
    /// Whether the build runs the file's top-level code, and so has `load_time` for it.
    #[serde(default)]
    pub build_loads: bool,
    /// For circuits: files that one build of a submission hands on to the next.
    #[serde(default)]
    pub keep: Vec<String>,
    /// For circuits: multiplies `build_time`, for a slow compiler.
    pub build_time_factor: Option<u32>,
    /// Added to `load_time` in place of one second, for a toolchain that compiles as it starts.
    pub start_time: Option<Seconds>,
    /// Finds each compile error, with the groups `file`, `line` and `message`.
    pub error: Pattern,
    /// Matches a message that may point just past the declaration at fault.
    pub syntax_error: Option<Pattern>,
    /// Matches a message that says a name is not defined.
    pub unbound: Option<Pattern>,
    /// Finds, in its first group, the type of the function `{name}` in the build's output.
    pub type_of: Option<String>,
    pub replay: ReplayProfile,
}

impl ToolchainProfile {
    pub fn is_syntax_error(&self, message: &str) -> bool {
        self.syntax_error.as_ref().is_some_and(|pattern| pattern.is_match(message))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReplayProfile {
    pub command: String,
    pub input: String,
}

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
    /// Whether a string inside a comment can hide the comment's end.
    #[serde(default)]
    pub strings_in_comments: bool,
    pub string: Anchored,
    pub number: Anchored,
    pub word: Anchored,
    pub operator: Anchored,
    pub keywords: Vec<String>,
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

/// How a file falls into declarations that can be left out one by one.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Declarations {
    /// Words that always start one.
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
    /// Given where indentation, not a keyword, divides declarations.
    pub layout: Option<Layout>,
    /// Starts a line that is meant for the toplevel, and that the compiler would refuse.
    pub directive: Option<String>,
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

/// How types, values and calls are written. In each form, `{}` stands for the contents.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Notation {
    /// By kind. A kind that is absent cannot be carried.
    pub types: BTreeMap<String, Joined>,
    /// Also has `{name}` and `{returns}`.
    pub signature: Joined,
    /// Also has `{name}`.
    pub call: Joined,
    pub list: Option<Joined>,
    pub empty_list: Option<String>,
    pub pair: Option<Joined>,
    pub some: Option<Joined>,
    pub none: Option<String>,
    pub booleans: Option<(String, String)>,
    pub negative: Option<Joined>,
    /// A `natural` as an argument.
    pub natural: Option<Joined>,
    /// How a string writes a control character.
    #[serde(default)]
    pub escapes: Escapes,
}

/// A form, or a form and the separator of its contents.
#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "a form such as \"[{}]\", or a list of a form and a separator")]
pub enum Joined {
    Plain(String),
    Separated(String, String),
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Escapes {
    /// `\027`, for each byte.
    Decimal,
    /// `\033`, for each byte.
    Octal,
    /// `\u001b`, for each UTF-16 unit.
    #[default]
    Unicode,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Counting {
    /// Templates see this as `counting`.
    pub name: String,
    /// The plural noun that messages use. The default is "multiplications".
    pub counts: Option<String>,
    /// The only kind of operands that it suits.
    pub operands: Option<Operands>,
    /// If the source has no place for them, this way is passed over.
    pub probes: Option<Probes>,
    /// Changes to the student's tokens; the first that fits applies.
    #[serde(default)]
    pub rewrites: Vec<Rewrite>,
    /// Built-in type names. An operator that follows a type is left alone.
    #[serde(default)]
    pub types: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operands {
    Bits,
    Digits,
}

/// Counters to plant in functions that call themselves, and in loops.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Probes {
    /// If given, a function needs two calls to itself with none of these tokens between them.
    pub branches: Vec<String>,
    /// A statement for the start of its body.
    pub entry: Option<String>,
    /// A form to put around its name in each of those calls.
    pub call: Option<String>,
    /// An argument to put first in each of those calls.
    pub argument: Option<String>,
    /// Words that start a loop.
    pub loops: Vec<String>,
    /// What follows a loop's word or, with `entry`, its bracketed head.
    pub turn: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rewrite {
    pub tokens: Vec<String>,
    pub into: String,
}
