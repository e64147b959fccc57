//! An assignment file as it is written. The comments here become its JSON Schema's help.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::builtin::Builtin;
use super::circuit::{BenchEntry, StructureCheck, Vectors};
use crate::support::units::{Bytes, Deduction, Points, Seconds, WholePattern};
use crate::value::{Recipe, Type};

pub const MAX_LIMB_DIGITS: usize = 9;

/// An assignment: its functions, cases, marks and limits.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct AssignmentFile {
    /// The version of this format: 1 or 2. They have the same keys, and differ in their defaults.
    #[serde(rename = "format")]
    _format: u32,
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
    /// Files of code that students are given, beside this file. Similarity leaves them out.
    pub starter: Option<Vec<String>>,
    /// The seed of the generated cases.
    pub seed: Option<u64>,
    /// What a compile error costs.
    pub compile: Option<Compile>,
    /// How numbers of the type `limbs` are laid out.
    pub limbs: Option<Limbs>,
    /// The exceptions that students declare, with what each carries.
    #[serde(default)]
    pub exceptions: BTreeMap<String, Payload>,
    /// The functions under test.
    #[serde(default)]
    pub functions: BTreeMap<String, FunctionEntry>,
    /// The circuit under test, in place of `functions`.
    pub bench: Option<BenchEntry>,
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
    pub args: Vec<Type>,
    /// The result's type.
    pub returns: Type,
    /// The operation of the reference library that gives the answers.
    pub builtin: Option<Builtin>,
    /// The exception that is due when `builtin` is given text that is not a number.
    pub raises: Option<String>,
    /// Makes it a chain of the student's functions: `[f, [g, 1], 2]` is f(g(first), second).
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    pub calls: Option<IgnoredAny>,
    /// Whether to look for smaller failing inputs. Turn it off if inputs have a precondition.
    pub shrink: Option<bool>,
    /// Whether a language of curried functions may also take the two arguments as one pair.
    #[serde(default)]
    pub tupled: bool,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LimitsEntry {
    /// CPU time for a call, unless its group or case says otherwise.
    pub time: Option<Seconds>,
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
    /// CPU time for each call.
    pub time: Option<Seconds>,
    /// Whether students may not see its cases.
    #[serde(default)]
    pub hidden: bool,
    pub cases: Vec<CaseEntry>,
}

/// One of `args`, `generate`, `growth` and `uses`; for a circuit, `vectors` or `cross_products`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CaseEntry {
    pub name: Option<String>,
    pub function: Option<String>,
    /// The arguments. Numbers are decimal; a pair is a list of two; an empty option is `null`.
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    pub args: Option<IgnoredAny>,
    /// The answer. If there is a reference, it must agree.
    #[serde(rename = "expect")]
    #[schemars(with = "Option<serde_json::Value>")]
    _expect: Option<IgnoredAny>,
    /// The exception that is due.
    pub raises: Option<String>,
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
    /// Its share of the group's points, for each case made. The default is 1.
    pub weight: Option<Points>,
    /// CPU time for each call.
    pub time: Option<Seconds>,
    /// Whether students may not see it.
    pub hidden: Option<bool>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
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
