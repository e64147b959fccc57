//! Languages, which are data: a folder with a profile and driver templates.

mod bench;
mod load;
mod notation;
mod profile;
mod templates;
#[cfg(test)]
mod tests;
mod toolchain;

pub use bench::{BenchSpec, DesignFiles};
pub use load::{FILE, Language};
pub use profile::ToolchainProfile;
pub use templates::{BINDING_MARK, Driver, DriverSpec, Fallbacks};
pub use toolchain::Toolchain;
