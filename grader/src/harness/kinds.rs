//! Chooses the harness that an assignment needs.

use super::circuit::CircuitHarness;
use super::executor::Executor;
use super::functions::FunctionHarness;
use super::program::Harness;
use crate::assignment::{Assignment, Interface};

pub fn for_assignment<'a>(
    assignment: &'a Assignment,
    executor: Executor<'a>,
) -> Box<dyn Harness<'a> + 'a> {
    match &assignment.interface {
        Interface::Functions(functions) => {
            Box::new(FunctionHarness::new(executor, functions, assignment.compile))
        }
        Interface::Circuit(bench) => Box::new(CircuitHarness { executor, bench }),
    }
}
