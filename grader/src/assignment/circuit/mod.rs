//! The keys of an assignment that describe a circuit: its bench, its vectors and its structure.

mod bench;
mod structure;
mod vectors;

pub use bench::{Bench, BenchEntry};
pub use structure::{Structure, StructureCheck};
pub use vectors::Vectors;
