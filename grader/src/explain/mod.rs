//! Explains failures: a smallest input, and its likely cause. The judge cannot import this, so
//! nothing here can change a mark.

mod exceptions;
mod failures;
mod hinter;
mod shrink;

pub use exceptions::{ExceptionHints, OverflowHints};
pub use failures::Explainer;
pub use hinter::Hinter;
