//! Searches for a small edit after which a failing function passes.
//!
//! `mutations` and `donors` propose edits, and `search` tries them. An edit that mends only some
//! cases is kept, and the search goes on from there.

mod donors;
mod edits;
mod mutations;
mod search;

pub use donors::Donor;
pub use search::{Confirmation, Located, Search};
