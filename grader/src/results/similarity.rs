//! Pairs of submissions that share code. They are evidence for a person, and change no mark.

use serde::{Deserialize, Serialize};

/// Two submissions, and the code that they have in common.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SimilarPair {
    /// Their ids.
    pub ids: [String; 2],
    /// From 0 to 1: how much speaks for a copy.
    pub score: f64,
    /// For each, from 0 to 1, how much of its own code is in the other.
    pub shares: [f64; 2],
    /// The longest matching passages, each with its place in both.
    pub passages: Vec<[Lines; 2]>,
    /// Why it is listed, as phrases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<String>,
}

/// A run of lines in a submission.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lines {
    /// An index into its `sources`.
    pub file: u32,
    /// The first line, counted from 1.
    pub first: u32,
    /// The last line.
    pub last: u32,
}
