//! Types and values, with their generators and shrinkers.

mod data;
mod generate;
mod input;
mod numeral;
mod recipe;
mod representation;
mod shrink;
mod stimulus;
mod types;

pub use data::{Expected, Value};
pub use generate::{Drawer, TooLarge, is_less};
pub use input::Input;
pub use numeral::{canonical, is_numeral, magnitude};
pub use recipe::{Digits, Recipe};
pub use representation::Representation;
pub use shrink::smaller_arguments;
pub use stimulus::{Setup, Stimulus, Vector};
pub use types::{Exception, Form, Signature, Type};
