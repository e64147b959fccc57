//! Helpers that know nothing of grading: text, YAML, spreadsheets, units, files and digests.

pub mod digest;
pub mod error;
pub mod files;
pub mod folder;
pub mod install;
pub mod lossless;
pub mod parallel;
pub mod pattern;
#[cfg(test)]
pub mod properties;
pub mod random;
pub mod sheet;
pub mod shell;
pub mod spool;
pub mod text;
pub mod units;
pub mod user_cache;
pub mod yaml;
