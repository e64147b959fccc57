//! An assignment: YAML turned into typed functions, groups and cases.

mod builtin;
mod case;
mod circuit;
mod file;
mod functions;
mod generate;
mod groups;
mod interface;
mod layers;
mod load;
mod model;
pub mod pack;
mod scheme;
mod starter;
mod values;

pub use builtin::Builtin;
pub use case::{Case, Growth, Task};
pub use circuit::{Bench, Structure};
pub use file::{AssignmentFile, Compile, Limbs, MAX_LIMB_DIGITS, Order};
pub use interface::{Chain, Compare, Function, Functions, Interface};
pub use load::{DEFAULT_SEED, load};
pub use model::{Assignment, Limits, Rules};
pub use scheme::{Group, Scheme};
pub use starter::read as read_starter;
