//! The harness for circuits: a generated test bench drives the student's module.
//!
//! A request names the parameters to build the circuit with and a list of operand pairs. Its
//! answer is the list of outputs. Each request is a new simulation, so no latch carries over.

mod builder;
mod describe;
mod elaborate;
mod fault;
mod link;
mod needs;
mod netlist;
mod paths;
mod ports;
mod program;
mod units;

pub use program::CircuitHarness;
