//! The harness for whole programs: each case is one run, with stdin, arguments and files.

mod builder;
mod describe;
mod diff;
mod hints;
mod program;
mod runner;
mod shrink;

pub use program::ProgramHarness;
