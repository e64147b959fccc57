//! Languages, which are data: a folder with a profile and driver templates.

mod alternatives;
mod answers;
mod bench;
mod filters;
mod installed;
mod lambda;
mod linkage;
mod load;
mod notation;
mod packages;
mod profile;
mod program;
mod program_profile;
mod replay;
mod steps;
mod template_types;
mod templates;
#[cfg(test)]
mod tests;
mod toolchain;
mod units;

pub use alternatives::alternatives;
pub use bench::{BenchSpec, DesignFiles};
pub use linkage::Linkage;
pub use load::{FILE, Language};
pub use profile::{StarterProfile, ToolchainProfile};
pub use replay::{AsBuilt, WrittenCall};
pub use templates::{BINDING_MARK, Driver, DriverSpec, Fallbacks, TYPES_MARK};
pub use toolchain::Toolchain;
