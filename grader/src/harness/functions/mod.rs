//! The harness for functions: a generated driver loads the student's file and calls them.

mod builder;
mod describe;
mod naming;
mod program;
mod record;
mod recovery;
mod sequence;
mod stand_ins;
mod variants;

pub use program::FunctionHarness;
