//! Data goes to stdout and everything else to stderr. A closed pipe is not an error.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use serde::Serialize;

use crate::publish::terminal::NOTE;
use crate::support::error::{Error, Result};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Junit,
}

pub fn print(data: impl Display) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(data.to_string().as_bytes()).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::cannot("write the output", cause))
        }
        _ => Ok(()),
    }
}

pub fn json(data: &impl Serialize) -> Result<()> {
    print(
        serde_json::to_string_pretty(data).map_err(|cause| Error::cannot("write JSON", cause))?
            + "\n",
    )
}

pub fn tell(message: impl Display) {
    // If stderr is closed, there is nowhere to report that.
    let _ = writeln!(anstream::stderr(), "{message}");
}

pub fn warn(warning: impl Display) {
    tell(format_args!(
        "{NOTE}warning{NOTE:#}: {}",
        crate::support::text::printable(&warning.to_string())
    ));
}
