//! Ways to show results. Each reads only the results.

pub mod csv;
mod diff;
pub mod html;
pub mod junit;
pub mod services;
pub mod table;
pub mod terminal;
