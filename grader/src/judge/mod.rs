//! Decides marks: checks answers, the method and the rules, and scores. It works through the
//! [`Program`](crate::harness::Program) and [`Representation`](crate::value::Representation) traits,
//! so it treats every kind of submission alike.

mod calls;
mod checker;
mod exceptions;
mod marking;
mod method;
mod oracle;
mod outcome;
mod rules;
mod score;
mod solution;
mod tester;

pub use calls::GroupRun;
pub use marking::{CloseCall, Marks, mark};
pub use method::first_way_of_counting;
pub use oracle::{Oracle, Reference, ReferenceAnswer, Suite};
pub use rules::check as check_rules;
pub use score::total;
pub use solution::Solution;
pub use tester::{Representations, Tester, try_request};
