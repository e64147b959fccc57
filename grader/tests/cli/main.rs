//! Drives the real binary with the real toolchains, one file a feature.

mod architecture;
mod assignments;
mod bitstring;
mod check;
mod containment;
mod export;
mod formats;
mod grade;
mod languages;
mod lms;
mod marks;
mod messy_sources;
mod method;
mod own_assignment;
mod reference;
mod report;
mod samples;
mod services;
mod shards;
mod shell;
mod support;
mod variants;
mod verify;
mod verilog;
