//! Exports an assignment for students, a grading service or a cluster.

mod archive;
mod binary;
mod folder;
mod script;
pub mod services;
pub mod slurm;
pub mod student;

pub use binary::Binary;
