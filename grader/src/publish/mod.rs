//! Everything that leaves the grader: text, JUnit, CSV, HTML, uploads and exports.

pub mod csv;
mod diff;
mod earlier;
pub mod export;
pub mod finalize;
pub mod html;
pub mod junit;
mod lms;
pub mod output_folder;
pub mod services;
pub mod table;
pub mod terminal;
