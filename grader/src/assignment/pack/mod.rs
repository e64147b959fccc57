//! Copies an assignment, with everything that it refers to, into a self-contained set of files.
//!
//! A shard holds such a pack so that `merge` needs nothing else, and every export is built on one.

mod builder;
mod files;
pub mod program;
pub mod yaml_text;

pub use builder::{PackBuilder, digest, digest_without_groups, whole};
pub use files::Pack;
