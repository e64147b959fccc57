//! The part of a `language.yaml` that says how to change a source so that it counts its own work.

use serde::Deserialize;

/// One way of counting a function's work.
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

/// Counters to insert in functions that call themselves, and in loops.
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

/// Replaces a run of tokens by a text.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rewrite {
    pub tokens: Vec<String>,
    pub into: String,
}
