//! A `language.yaml` as it is written. docs/languages.md explains each key.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;

use super::program_profile::{CrashProfile, ProgramProfile};
use crate::source::{Counting, Declarations, Linking, Members, Rewrite, Syntax, Usage};
use crate::support::pattern::Pattern;
use crate::support::units::Seconds;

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
    /// Without it or `members`, a compile error costs the whole file.
    pub declarations: Option<Declarations>,
    pub members: Option<Members>,
    /// Without it, a submission is one chosen file.
    pub linking: Option<Linking>,
    /// Without it, the language has no types, and so runs only whole programs.
    #[serde(default)]
    pub notation: Notation,
    /// The template of a declaration that stands in for a function, and asks the grader for answers.
    pub stand_in: Option<String>,
    pub starter: Option<StarterProfile>,
    /// Templates that others may import or include.
    #[serde(default)]
    pub imports: Vec<String>,
    /// Whether its commands build with the assignment's `libraries`.
    #[serde(default)]
    pub takes_libraries: bool,
    /// What the assignment's `rules` need to know.
    #[serde(default)]
    pub usage: Usage,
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
    /// Patterns for what an exception says, each with its cause in plain words.
    #[serde(default)]
    pub causes: Vec<(Pattern, String)>,
    /// Added to every time limit, for a runtime that warms up.
    pub extra_time: Option<Seconds>,
    /// The width of `int` under the narrowest toolchain, if below 64 bits.
    pub int_bits: Option<u32>,
    /// Whether a negative quotient of ints is rounded down, and not towards zero.
    #[serde(default)]
    pub rounds_down: bool,
}

impl Profile {
    /// A time limit, with the language's `extra_time` added.
    pub fn time_limit(&self, time: Duration) -> Duration {
        time + self.extra_time.map_or(Duration::ZERO, |extra| extra.0)
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToolchainProfile {
    pub name: String,
    /// Whether it is used by default when those before it are not installed.
    #[serde(default)]
    pub stands_in: bool,
    /// Programs that must be on the PATH.
    pub programs: Vec<String>,
    /// A command whose first line of output is the version.
    pub version: Vec<String>,
    /// A command that prints the real path of the first program, to see through a shim.
    pub locate: Option<Vec<String>>,
    /// A command that prints the folders in which libraries are looked for, one a line.
    pub libraries: Option<Vec<String>>,
    /// A command that prints the width of `int`, where that depends on the installation.
    pub int_bits: Option<Vec<String>>,
    /// Packages by package manager.
    #[serde(default)]
    pub packages: BTreeMap<String, Vec<String>>,
    /// Files to write into the scratch folder, each from a template.
    #[serde(default)]
    pub files: BTreeMap<String, String>,
    /// The part of the driver that is the same for every submission.
    pub common: Option<CommonProfile>,
    #[serde(default)]
    pub build: Vec<Vec<String>>,
    /// A step before `build`, if the assignment sets flags. It lets them judge the student's file
    /// alone, so that a warning about the driver is no error.
    pub with_flags: Option<Vec<String>>,
    /// Starts the driver. It is empty if the toolchain runs only whole programs.
    #[serde(default)]
    pub run: Vec<String>,
    /// How to build and run a whole program.
    pub program: Option<ProgramProfile>,
    #[serde(default)]
    pub crash: CrashProfile,
    /// Words of a build that are left out if the `version` command fails with them.
    #[serde(default)]
    pub optional_flags: Vec<String>,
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
    pub interpreter: Option<InterpreterProfile>,
    pub listing: Option<ListingProfile>,
    /// Finds each compile error, with the groups `file`, `line` and `message`.
    pub error: Pattern,
    /// Matches a message that may point just past the declaration at fault.
    pub syntax_error: Option<Pattern>,
    /// Matches a message that says a name is not defined.
    pub unbound: Option<Pattern>,
    /// Finds, in its first group, the type of the function `{name}` in the build's output.
    pub type_of: Option<String>,
    #[serde(default)]
    pub replay: ReplayProfile,
}

/// Prints a file's declarations with their types, in the notation of OCaml or SML.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ListingProfile {
    /// A file of the language's folder that `run` needs.
    pub script: Option<String>,
    pub run: Vec<String>,
}

/// What `grader new --from` needs beside a listing. The forms have `{name}`, and `{}` for the contents.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StarterProfile {
    /// Declarations of the library's datatypes.
    pub known_types: String,
    /// The assignment's names for the library's other types.
    pub same_as: BTreeMap<String, String>,
    /// It and `value` also have `{returns}`.
    pub function: String,
    pub value: String,
    pub parameter: String,
    pub labelled: String,
    pub abstract_type: String,
    pub module: String,
}

/// It is built once, in a folder of its own. A driver can read that folder as `.common`.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CommonProfile {
    /// Each from a template, which sees only `max_parts`.
    pub files: BTreeMap<String, String>,
    pub build: Vec<Vec<String>>,
}

/// A way to run a driver with no build.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InterpreterProfile {
    /// If given, it answers a small file's calls until one is slow or hits a limit. The usual build
    /// then takes over, so every verdict about a limit comes from that.
    pub run: Option<Vec<String>>,
    /// Matches a source that the two might run differently.
    pub unless: Option<Pattern>,
    /// Whether its code is as fast as the usual build's, and so suits a file of any size.
    #[serde(default)]
    pub is_native: bool,
    /// The template of the text that a running driver loads in place of the student's file.
    pub reload: String,
}

impl ToolchainProfile {
    pub fn is_syntax_error(&self, message: &str) -> bool {
        self.syntax_error.as_ref().is_some_and(|pattern| pattern.is_match(message))
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReplayProfile {
    pub command: String,
    pub input: String,
    /// A statement that makes a call before the failing one. The other two see all as `earlier`.
    pub earlier: Option<String>,
}

/// How types, values and calls are written. In each form, `{}` stands for the contents.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Notation {
    /// By kind. The language does not support a kind that is absent.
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
    /// The forms of all other values, by kind.
    #[serde(default)]
    pub literals: BTreeMap<String, Joined>,
    /// The forms of the operations in a passed function, where they differ from an assignment's.
    #[serde(default)]
    pub operations: BTreeMap<String, String>,
    /// Whether a function of `unit` is called with no argument.
    #[serde(default)]
    pub drops_unit: bool,
    /// Whether a collection may hold no other.
    #[serde(default)]
    pub holds_only_simple_types: bool,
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

impl Default for Joined {
    fn default() -> Self {
        Self::Plain("{}".into())
    }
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

/// The `bench` of a `language.yaml`, which makes it a language of circuits.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BenchProfile {
    /// Tried in order until one builds. Templates see the current one as `dialect`.
    pub dialects: Vec<String>,
    /// A small bench that prints the outputs for `vectors`. A replay's command sees it as `bench`.
    pub replay: String,
    pub synthesis: Synthesis,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Synthesis {
    /// Files to write beside the design, each with the text of its template.
    pub files: BTreeMap<String, String>,
    pub run: Vec<String>,
    /// The file that this leaves: Yosys's JSON of one flat module with the inputs `a` and `b`.
    pub netlist: String,
}
