//! Drafts an assignment from the types that a compiler finds in a solution.

mod declarations;
mod plan;
mod starter;
mod text;

pub use plan::Draft;
