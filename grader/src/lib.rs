//! An autograder that runs submissions in a sandbox, compares them with a reference on YAML
//! cases, and explains each failure.
//!
//! The product is the `grader` command. As a library it offers [`main`], and the types of
//! `results.json` in [`results`].

#![forbid(unsafe_code)]

mod assignment;
mod bignum;
mod class;
mod cli;
mod explain;
mod harness;
mod intake;
mod judge;
mod language;
mod pipeline;
mod publish;
pub mod results;
mod source;
mod support;
mod value;
mod verify;

pub use cli::main;
