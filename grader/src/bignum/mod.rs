//! All that is particular to big numbers. A *limb* is one item of the list in which a student's
//! code holds a number: a run of its digits.
//!
//! The pipeline reaches this through four traits: `Representation` for limbs and their generators,
//! `Representations` for what each function was found to use, `Reference` for the answers of the
//! reference library, and `Hinter`.

mod conventions;
mod discover;
mod generate;
mod hinters;
mod hints;
mod library;
mod limbs;
mod representation;
mod shrink;
#[cfg(test)]
mod tests;

pub use discover::discover;
pub use hinters::{LengthHints, NumberHints};
pub use library::Library;
pub use limbs::Convention;
