//! An autograder that runs submissions in a sandbox, compares them with a reference on YAML
//! cases, and explains each failure.
//!
//! The product is the `grader` command. As a library it offers [`main`], and the types of
//! `results.json` in [`results`].

mod assignment;
mod cli;
mod digest;
mod error;
mod export;
mod files;
mod folder;
mod handback;
mod hardware;
mod install;
mod intake;
mod judge;
mod language;
mod lms;
mod marks;
mod numbers;
mod parallel;
#[cfg(test)]
mod properties;
mod random;
mod report;
pub mod results;
mod run;
mod sandbox;
mod shard;
mod sheet;
mod shell;
mod similarity;
mod text;
mod units;
mod value;
mod verify;
mod yaml;

pub use cli::main;
