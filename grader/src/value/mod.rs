//! Types and values, with their generators and shrinkers.

mod comparison;
mod data;
mod difference;
mod edges;
mod expression;
mod expression_parser;
mod functions;
mod generate;
mod input;
mod numeral;
mod recipe;
mod representation;
mod run;
mod shrink;
mod steps;
mod stimulus;
mod types;
mod written_type;

pub use comparison::{Comparison, Mismatch, Unit, lines};
pub use data::{Expected, Expression, Float, Operator, Slice, Value};
pub use difference::difference;
pub use edges::{Edges, IntBounds, SMALL_INT};
pub use expression::{Parameter, operand_type, parameters};
pub use expression_parser::parse_function;
pub use generate::{Drawer, is_less};
pub use input::Input;
pub use numeral::{canonical, is_numeral, magnitude};
pub use recipe::{Digits, Recipe};
pub use representation::Representation;
pub use run::{Draw, Output, Run};
pub use shrink::smaller_arguments;
pub use steps::{Step, shorter_sequences};
pub use stimulus::{Setup, Stimulus, Vector};
pub use types::{Collection, Constructor, Datatype, Exception, Form, Layout, Signature, Type};
pub use written_type::WrittenType;
