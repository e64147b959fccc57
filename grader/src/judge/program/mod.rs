//! Judges whole programs: compares their output, and runs the instructor's tools.

mod inputs;
mod output;
mod tool;

pub use inputs::ProgramInputs;
pub use output::OutputChecker;
pub use tool::BuiltTool;
