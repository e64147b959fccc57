//! How a submission is built and asked. Each kind of assignment has a [`Harness`] in a folder of
//! its own; the other files here are what they share.

mod answer;
mod attempt;
mod cache;
mod circuit;
mod common;
mod crash;
mod endings;
mod executor;
mod functions;
mod history;
mod kinds;
mod listing;
mod program;
mod programs;
mod session;
mod wire;

pub use answer::{Answer, CrossProducts, Outcome, Request, Trial};
pub use cache::remember;
pub use common::CommonParts;
pub use executor::Executor;
pub use kinds::{for_assignment, for_interface};
pub use listing::listing;
pub use program::{Program, Reply, StandIn, Variants};
