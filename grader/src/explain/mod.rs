//! Explains failures: a smallest input, and its likely cause. The judge cannot import this, so
//! nothing here can change a mark.

mod answers;
mod checker;
mod exceptions;
mod failures;
mod hinter;
mod inputs;
mod locate;
mod reproduce;
mod shrink;

pub use answers::{AnswerHints, EffectHints, LastHints};
pub use checker::CheckerHints;
pub use exceptions::{ExceptionHints, OverflowHints};
pub use failures::Explainer;
pub use hinter::Hinter;
pub use inputs::InputHints;
pub use locate::{Confirmation, Donor, Located, Search};
pub use shrink::shrink;
