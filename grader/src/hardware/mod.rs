//! All that is particular to circuits: the bench that drives one, its vectors, the joining of a
//! design's files, the count of cross products, and diagnoses.
//!
//! To the pipeline a circuit is one function. A call names the parameters to build it with and
//! a list of operand pairs, and returns the list of outputs. Each call is a fresh simulation.

mod bench;
mod diagnose;
mod interface;
mod link;
mod needs;
mod netlist;
mod paths;
mod source;
mod stimulus;
mod vectors;

pub use bench::{Bench, BenchEntry, Setup};
pub use diagnose::Fault;
pub use link::Design;
pub use netlist::{CrossProducts, StructureCheck};
pub use stimulus::Stimulus;
pub use vectors::Vectors;
