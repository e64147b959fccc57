//! Chooses the harness that an assignment needs.

use super::circuit::CircuitHarness;
use super::executor::Executor;
use super::functions::FunctionHarness;
use super::program::Harness;
use super::programs::ProgramHarness;
use crate::assignment::{Assignment, Interface};

pub fn for_assignment<'a>(
    assignment: &'a Assignment,
    executor: Executor<'a>,
) -> Box<dyn Harness<'a> + 'a> {
    for_interface(assignment, &assignment.interface, executor)
}

/// For code that defines more than students do.
pub fn for_interface<'a>(
    assignment: &'a Assignment,
    interface: &'a Interface,
    executor: Executor<'a>,
) -> Box<dyn Harness<'a> + 'a> {
    match interface {
        Interface::Functions(functions) => {
            Box::new(FunctionHarness::new(executor, functions, assignment.compile))
        }
        Interface::Program(spec) => Box::new(ProgramHarness { executor, spec }),
        Interface::Circuit(bench) => Box::new(CircuitHarness { executor, bench }),
    }
}
