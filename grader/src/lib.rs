//! An autograder.

mod error;
mod intake;
pub mod results;
mod sandbox;
mod text;
