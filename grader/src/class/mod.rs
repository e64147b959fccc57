//! The steps that need the whole class: similarity, final marks, and the joining of shards.

pub mod marks;
pub mod shard;
pub mod similarity;
