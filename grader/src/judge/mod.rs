//! Decides marks: checks answers, the method and the rules, and scores. It works through the
//! [`Program`](crate::harness::Program) and [`Representation`](crate::value::Representation) traits,
//! so it treats every kind of submission alike.

mod approved;
mod calls;
mod carry;
mod checker;
mod demands;
mod exceptions;
mod marking;
mod method;
mod oracle;
mod outcome;
mod program;
mod rules;
mod score;
mod sequence;
mod solution;
mod starter;
mod tester;
mod timing;

pub use approved::Approved;
pub use calls::GroupRun;
pub use checker::{Checker, Equal, EqualBits};
pub use marking::{CloseCall, Marks, mark};
pub use method::first_way_of_counting;
pub use oracle::{Oracle, Reference, ReferenceAnswer, Representations, Suite};
pub use program::{BuiltTool, OutputChecker, ProgramInputs};
pub use rules::check as check_rules;
pub use score::total;
pub use sequence::EachStep;
pub use solution::Solution;
pub use starter::untouched;
pub use tester::{Tester, try_request};
