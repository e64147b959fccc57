//! Drives the real binary with the real toolchains, one file a feature.

mod assignments;
mod check;
mod containment;
mod grade;
mod habits;
mod lms;
mod manners;
mod marks;
mod reference;
mod support;
mod verify;
