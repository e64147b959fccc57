//! Which of a submission's files are used, in which order, and how they become one program.
//!
//! `reading` says what one file defines and asks for, and `graph` finds the files that answer.
//! `join` then puts the used files into one text, so that recovery, counting and the rules see the
//! whole submission. The `Layout` splits that text again for a build, and places its lines.

mod graph;
mod held;
mod join;
mod layout;
mod linker;
mod paths;
mod reading;
mod rules;

pub use graph::Graph;
pub use layout::{Layout, Unit};
pub use linker::Linker;
pub use paths::{base_name, is_draft};
pub use rules::Linking;
