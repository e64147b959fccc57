//! An assignment file as it is written. The comments here become its JSON Schema's help.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::builtin::Builtin;
use super::circuit::{BenchEntry, StructureCheck, Vectors};
use super::program::ProgramEntry;
use crate::support::pattern::WholePattern;
use crate::support::units::{Bytes, Deduction, Points, Seconds, Share, Span, Time};
use crate::value::{Recipe, WrittenType};

pub const MAX_LIMB_DIGITS: usize = 9;

/// An assignment: its functions, cases, marks and limits.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct AssignmentFile {
    /// The version of this format: 1 or 2. They have the same keys, and differ in their defaults.
    pub format: u32,
    /// The assignment's name. It defaults to the file's or its folder's.
    pub name: Option<String>,
    /// An assignment to build on: a built-in name, or a path from this file's folder.
    pub extends: Option<String>,
    /// The languages that students may use.
    pub languages: Option<Vec<String>>,
    /// Toolchains to use in place of their languages' defaults, such as `polyml`.
    pub toolchains: Option<Vec<String>>,
    /// A solution in any supported language, beside this file. It gives the answers.
    pub reference: Option<String>,
    /// Files of code that students are given, beside this file. Left unchanged, they earn nothing,
    /// and similarity leaves them out.
    pub starter: Option<Vec<String>>,
    /// Files of code that are built before the student's, and replace the student's copies. Each
    /// is for the language of its extension.
    pub provided: Option<Vec<String>>,
    /// The seed of the generated cases.
    pub seed: Option<u64>,
    /// What a compile error costs.
    pub compile: Option<Compile>,
    /// How numbers of the type `limbs` are laid out.
    pub limbs: Option<Limbs>,
    /// The exceptions that students declare, with what each carries.
    #[serde(default)]
    pub exceptions: BTreeMap<String, Payload>,
    /// Named types: `{variants: {Leaf: [], Node: [tree, int]}}`, `{fields: {x: int}}`, or an alias.
    #[serde(default)]
    #[schemars(with = "BTreeMap<String, serde_json::Value>")]
    pub types: BTreeMap<String, IgnoredAny>,
    /// The functions under test.
    #[serde(default)]
    pub functions: BTreeMap<String, FunctionEntry>,
    /// The module that must hold every function, in OCaml, SML and F#.
    pub module: Option<String>,
    /// By language: the names that functions and exceptions have there, where they differ.
    #[serde(default)]
    pub names: BTreeMap<String, BTreeMap<String, String>>,
    /// Libraries to build with, by language, such as `{ocaml: [base]}`.
    #[serde(default)]
    pub libraries: BTreeMap<String, Vec<String>>,
    /// Whether a function in another letter case, or tupled for curried, is graded with the finding
    /// `wrong_shape`. The default is true in format 2.
    pub other_shapes: Option<bool>,
    /// The share of the marks that a function gets back when it fails only through another graded
    /// function: such as `50%`, or `false`. The default is `100%` in format 2.
    pub carry_forward: Option<Share>,
    /// What the code of a function must do, or must not.
    #[serde(default)]
    pub rules: Vec<RuleEntry>,
    /// Who sees the edit that makes a failing function pass. The default is `line` in format 2.
    pub locate_faults: Option<Locate>,
    /// The circuit under test, in place of `functions`.
    pub bench: Option<BenchEntry>,
    /// The whole program under test, in place of `functions`.
    pub program: Option<ProgramEntry>,
    /// Flags for the compiler, by language, such as `{c: [-Wall, -Werror]}`.
    #[serde(default)]
    pub flags: BTreeMap<String, Vec<String>>,
    /// What a submission may use up.
    #[serde(default)]
    pub limits: LimitsEntry,
    /// Names that a submission may not use, by language.
    #[serde(default)]
    pub forbidden: BTreeMap<String, Vec<String>>,
    /// A regular expression that the file's name, without its extension, should match.
    pub file_name: Option<WholePattern>,
    /// Whether a file without comments is noted.
    pub comments: Option<bool>,
    /// Words for every student's feedback, such as what the marks do not cover.
    pub notice: Option<String>,
    /// Marks taken off for a finding: points, or a share of the total such as `10%`.
    #[serde(default)]
    pub deductions: BTreeMap<String, Deduction>,
    /// The groups of cases. They replace those of the assignment that this one extends.
    pub groups: Option<Vec<GroupEntry>>,
    /// New `points` or `for_all` for groups of the assignment that this one extends, by name.
    #[serde(default)]
    pub reweigh: BTreeMap<String, Reweigh>,
    /// Groups to add to those of the assignment that this one extends.
    #[serde(default)]
    pub more_groups: Vec<GroupEntry>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Compile {
    /// Only the declarations that depend on the error are lost.
    #[default]
    Partial,
    /// The whole file must compile.
    AllOrNothing,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Limbs {
    /// Decimal digits in a limb, 1 to 9, by language or for `default`.
    #[serde(default)]
    pub digits: BTreeMap<String, usize>,
    /// The order of the limbs. Left out, either is accepted, and a wrong base is recognised.
    pub order: Option<Order>,
    /// Whether zero is the empty list and a result may have no leading zero limb.
    #[serde(default)]
    pub strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    MostFirst,
    LeastFirst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Payload {
    String,
    Nothing,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FunctionEntry {
    /// The arguments' types.
    pub args: Vec<WrittenType>,
    /// The label of each argument in OCaml, with `""` for one that has none.
    #[serde(default)]
    pub labels: Vec<String>,
    /// The module that must hold it, in OCaml, SML and F#, if not the assignment's.
    pub module: Option<String>,
    /// The result's type.
    pub returns: WrittenType,
    /// How answers are compared: `any_order`, `{within: 1e-6}` for floats, or both in one map.
    #[serde(rename = "compare")]
    #[schemars(with = "Option<serde_json::Value>")]
    _compare: Option<IgnoredAny>,
    /// A function of the reference that takes the arguments and an answer, and says if it is right.
    pub check: Option<String>,
    /// A function of the reference that takes the arguments, and says if they may be given.
    pub requires: Option<String>,
    /// The operation of the reference library that gives the answers.
    pub builtin: Option<Builtin>,
    /// The exception that is due when `builtin` is given text that is not a number.
    pub raises: Option<String>,
    /// Makes it a chain of the student's functions: `[f, [g, 1], 2]` is f(g(first), second).
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    pub calls: Option<IgnoredAny>,
    /// Whether to look for smaller failing inputs. They keep to the recipes and `requires`.
    pub shrink: Option<bool>,
    /// Whether a language of curried functions may also take the arguments as one tuple.
    #[serde(default)]
    pub tupled: bool,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LimitsEntry {
    /// CPU time for a call, unless its group or case says otherwise. `auto`, the default of format 2,
    /// takes it from what the reference needs.
    pub time: Option<Time>,
    /// CPU time for each step of the build.
    pub build_time: Option<Seconds>,
    /// CPU time for the file's top-level code.
    pub load_time: Option<Seconds>,
    /// Memory in use.
    pub memory: Option<Bytes>,
    /// What one call may print.
    pub output: Option<Bytes>,
    /// The size of one file.
    pub file_size: Option<Bytes>,
    /// The size of all files in the scratch folder.
    pub scratch: Option<Bytes>,
    /// Processes at one time. Threads do not count.
    pub processes: Option<u32>,
    /// After this many hangs in a row, a function gets a tenth of the time until it answers.
    pub patience: Option<u32>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GroupEntry {
    pub name: String,
    /// Shared among the cases by their weights.
    pub points: Points,
    /// The function that its cases test, unless they name another.
    pub function: Option<String>,
    /// CPU time for each call, or `auto`.
    pub time: Option<Time>,
    /// Whether students may not see its cases.
    #[serde(default)]
    pub hidden: bool,
    /// The share of its points, such as `30%`, that it keeps for passing every case.
    pub for_all: Option<Share>,
    /// The format whose defaults its generators have, if not the file's.
    pub format: Option<u32>,
    pub cases: Vec<CaseEntry>,
}

/// One of `args`, `generate`, `growth` and `uses`; for a circuit, `vectors` or `cross_products`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CaseEntry {
    pub name: Option<String>,
    pub function: Option<String>,
    /// The arguments. Numbers are decimal; a tuple is a list; an empty option is `null`.
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    pub args: Option<IgnoredAny>,
    /// The answer. If there is a reference, it must agree.
    #[serde(rename = "expect")]
    #[schemars(with = "Option<serde_json::Value>")]
    _expect: Option<IgnoredAny>,
    /// The exception that is due.
    pub raises: Option<String>,
    /// Calls that are made in turn: each has `call` and `args`, and may have `as`, `expect` or `raises`.
    pub steps: Option<Vec<StepEntry>>,
    /// Makes cases from the seed.
    pub generate: Option<Generator>,
    /// Checks that the function's multiplications grow as Karatsuba's do.
    pub growth: Option<GrowthCheck>,
    /// Checks that the function multiplies with this one.
    pub uses: Option<String>,
    /// Makes cases for a circuit.
    pub vectors: Option<Vectors>,
    /// Checks that a circuit has Karatsuba's structure.
    pub cross_products: Option<StructureCheck>,
    /// Your own words for a student who fails it.
    pub hint: Option<String>,
    /// What a program reads. With `args`, it is all that a program's case needs.
    #[serde(rename = "stdin")]
    _stdin: Option<String>,
    /// What a program must print. If there is a reference, it must agree.
    #[serde(rename = "stdout")]
    _stdout: Option<String>,
    /// The status with which a program must end.
    #[serde(rename = "exit")]
    #[schemars(with = "Option<u8>")]
    _exit: Option<IgnoredAny>,
    /// Files in a program's folder: each name with its text.
    #[serde(rename = "reads")]
    #[schemars(with = "Option<BTreeMap<String, String>>")]
    _reads: Option<IgnoredAny>,
    /// Files that a program must leave: each name with its text, or a list of names.
    #[serde(rename = "writes")]
    #[schemars(with = "Option<serde_json::Value>")]
    _writes: Option<IgnoredAny>,
    /// A folder of a program's cases: each `NAME.in`, with `NAME.ans` or `NAME.out`.
    #[serde(rename = "files")]
    #[schemars(with = "Option<String>")]
    _files: Option<IgnoredAny>,
    /// Its share of the group's points, for each case made. The default is 1.
    pub weight: Option<Points>,
    /// CPU time for each call, or `auto`.
    pub time: Option<Time>,
    /// Whether students may not see it.
    pub hidden: Option<bool>,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Generator {
    /// How many to draw; with `every`, for each combination. The default is 1.
    pub count: Option<usize>,
    /// A recipe for each argument. Left out, the defaults apply.
    #[serde(default)]
    pub args: Vec<Recipe>,
    /// Whether to go through every combination of the arguments' lengths or ranges.
    #[serde(default)]
    pub every: bool,
    /// Makes sequences of this many calls, such as `1..12`.
    pub steps: Option<Span>,
    /// The functions that those may call. The default is all that take or make an abstract value.
    #[serde(default)]
    pub functions: Vec<String>,
    /// For a whole program: a program beside this file that prints one input. Its arguments are a
    /// seed and the case's number.
    #[serde(rename = "program")]
    _program: Option<String>,
    /// More arguments for that program.
    #[serde(rename = "with")]
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    _with: Option<IgnoredAny>,
    /// What to do with two arguments of one type.
    pub order: Option<ArgumentOrder>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ArgumentOrder {
    /// Each draw is also made a case with the two swapped.
    Both,
    /// The larger comes first.
    Descending,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GrowthCheck {
    /// At least three operand lengths, each twice the last.
    pub sizes: Vec<usize>,
    /// An exponent up to this passes.
    pub pass: Points,
    /// An exponent from this up fails. Between the two, a person decides.
    pub fail: Points,
}

/// One call of a sequence.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct StepEntry {
    /// The function.
    pub call: String,
    /// Its arguments. `$a` is the abstract value that an earlier step named `a`.
    #[serde(rename = "args")]
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    _args: Option<IgnoredAny>,
    /// A name for the abstract value that it gives.
    #[serde(rename = "as")]
    pub name: Option<String>,
    /// The answer, with `_` for an abstract value in it.
    #[serde(rename = "expect")]
    #[schemars(with = "Option<serde_json::Value>")]
    _expect: Option<IgnoredAny>,
    /// The exception that is due.
    pub raises: Option<String>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RuleEntry {
    /// `loops`, `mutation`, `recursion`, `changing_arguments`, or names such as `List.rev`.
    #[serde(default)]
    pub forbid: Vec<String>,
    /// `recursion`, `tail_recursion`, or the names of functions that must be used.
    #[serde(default)]
    pub require: Vec<String>,
    /// The functions that it holds for, with their helpers. The default is all.
    pub functions: Option<Vec<String>>,
    /// For each function that breaks it: points, or a share of what that function earned. The
    /// default is `100%`.
    pub costs: Option<Deduction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Locate {
    /// No edit is searched for.
    Off,
    /// Students see its line, and the marker sees the edit.
    Line,
    /// Students see the edit too.
    Edit,
}

impl CaseEntry {
    pub fn has_steps(&self) -> bool {
        self.steps.is_some()
            || self.generate.as_ref().is_some_and(|generator| generator.steps.is_some())
    }
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reweigh {
    pub points: Option<Points>,
    /// The share of the points that the group keeps for passing every case.
    pub for_all: Option<Share>,
}
