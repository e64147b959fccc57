//! How a submission is built and asked. Each kind of assignment has a [`Harness`] in a folder of
//! its own; the other files here are what they share.

mod answer;
mod cache;
mod circuit;
mod endings;
mod executor;
mod functions;
mod kinds;
mod program;
mod session;
mod wire;

pub use answer::{CrossProducts, Outcome, Request, Trial};
pub use executor::Executor;
pub use kinds::for_assignment;
pub use program::Program;
