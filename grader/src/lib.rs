//! An autograder.

mod error;
pub mod results;
mod text;
