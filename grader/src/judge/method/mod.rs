//! Checks of how an answer is computed. docs/method.md explains each.

mod growth;
mod structure;
mod uses;

pub use growth::{check as growth, first_way_of_counting};
pub use structure::check as structure;
pub use uses::check as uses;
