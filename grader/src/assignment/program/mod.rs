//! Assignments for whole programs: how their output is judged, and their cases.

mod cases;
mod folder;
mod spec;

pub(super) use cases::{Runs, read_case, refuse_keys};
pub(super) use spec::ProgramEntry;
pub use spec::{ProgramSpec, Tool};
