//! The typed, versioned record of a run. Reports read this and nothing else.
//!
//! Fields are only ever added, each with a default, so older files keep opening.

mod codes;
mod findings;
mod groups;
mod marking;
mod record;
mod similarity;
mod status;

pub(crate) use codes::{FindingCode, HintCode};
pub use findings::{Finding, Growth};
pub use groups::{CaseResult, Failure, GroupResult, Hint, Replay, Verdict};
pub use marking::{Marking, Origin, RubricMark};
pub(crate) use record::round;
pub use record::{FORMAT, Graded, Results, SourceFile};
pub use similarity::{Lines, SimilarPair};
pub use status::Status;
