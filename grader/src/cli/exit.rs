//! The exit codes, which all subcommands share.

use crate::results::{Graded, Status};
use crate::support::error::{Error, Responsible};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// `check` lost marks, or `verify` found a difference.
    Differs = 1,
    BadInput = 2,
    /// The machine or the grader failed.
    Fault = 3,
}

impl Exit {
    pub fn of(graded: &Graded) -> Self {
        match graded.status {
            Status::InternalError => Self::Fault,
            _ if graded.is_perfect() => Self::Done,
            _ => Self::Differs,
        }
    }

    pub fn of_error(error: &Error) -> Self {
        match error.responsible() {
            Responsible::User => Self::BadInput,
            Responsible::Machine => Self::Fault,
        }
    }
}
