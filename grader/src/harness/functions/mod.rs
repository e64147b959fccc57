//! The harness for functions: a generated driver loads the student's file and calls them.

mod builder;
mod describe;
mod program;
mod record;
mod recovery;

pub use program::FunctionHarness;
