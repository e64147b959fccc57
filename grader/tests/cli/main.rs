//! Drives the real binary with the real toolchains, one file a feature.

mod check;
mod containment;
mod lms;
mod marks;
mod support;
