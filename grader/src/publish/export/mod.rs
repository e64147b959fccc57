//! Packs an assignment for somewhere else: students, a grading service, or a cluster.

mod binary;
mod carry;
mod pack;
mod script;
pub mod services;
pub mod slurm;
pub mod student;
mod yaml_text;

pub use binary::Binary;
pub use carry::{digest, whole};
pub use pack::Pack;
