//! Grades submissions from start to end. It joins the other parts, and is the only place that names
//! which harness, references and hints are in use.

mod candidate;
mod draft;
mod grader;
mod locate;
mod oracle;
mod screen;
mod setting;
mod steps;
pub mod strengthen;
mod time_limits;

pub use draft::draft;
pub use grader::Grader;
pub use screen::Screening;
pub use setting::Setting;
