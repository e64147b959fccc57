//! Failures of the machine. What the program itself does is an [`Ending`], never an error.

use std::io;
use std::path::PathBuf;

use crate::job::{Ending, Kind};

/// A failure to set up, start or watch a job.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The isolation that was asked for does not work on this machine.
    #[error("cannot start the {kind} sandbox: {cause}")]
    Unavailable {
        /// The isolation that was tried.
        kind: Kind,
        /// Why its trial run failed.
        cause: Box<Error>,
    },
    /// The small program that tests an isolation started, but did not do its work.
    #[error("a trial run ended with {ending:?}: {}", escaped(.output))]
    TrialFailed {
        /// How it ended.
        ending: Ending,
        /// What it printed.
        output: Vec<u8>,
    },
    /// No scratch folder could be made.
    #[error(
        "cannot make a scratch folder in {parent}: {cause}; set TMPDIR to a folder that you can write, and that is not full"
    )]
    ScratchFolder {
        /// The system's temporary folder.
        parent: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// A file in a scratch folder could not be read, written or made.
    #[error("cannot {verb} {name} in {folder}: {cause}")]
    ScratchFile {
        /// `read`, `write` or `make`.
        verb: &'static str,
        /// The file's path inside the folder.
        name: String,
        /// The scratch folder.
        folder: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// The program could not be started.
    #[error("cannot start {program}: {cause}")]
    Start {
        /// The first word of the job's command.
        program: String,
        /// The system's error.
        cause: io::Error,
    },
    /// The job has no trustworthy ending: bubblewrap failed, say, or the disk is full.
    #[error("cannot run {program}: {cause}")]
    Run {
        /// The first word of the job's command.
        program: String,
        /// What went wrong.
        cause: io::Error,
    },
    /// A thread, such as the one that checks the limits between requests, could not be started.
    #[error("cannot start a thread: {0}")]
    MonitorThread(io::Error),
    /// The signal handlers could not be installed.
    #[error("cannot watch for Ctrl-C: {0}")]
    SignalHandlers(io::Error),
}

/// The result of an operation of this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// A program's output as part of a message. Invalid bytes are escaped, and so is any character
/// that could control a terminal or reverse the direction of its text.
pub(crate) fn escaped(output: &[u8]) -> String {
    let mut text = String::new();
    for chunk in output.trim_ascii().utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\n' | '\t' => text.push(character),
                '\0'..='\x1f'
                | '\x7f'..='\u{9f}'
                | '\u{202a}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' => text.extend(character.escape_default()),
                _ => text.push(character),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn output_in_a_message_cannot_control_the_terminal() {
        let output = ["é\x1b[2J\n\u{202e}".as_bytes(), b"\xff\n"].concat();
        assert_eq!(
            Error::TrialFailed { ending: Ending::Exited(1), output }.to_string(),
            "a trial run ended with Exited(1): é\\u{1b}[2J\n\\u{202e}\\xff"
        );
    }
}
