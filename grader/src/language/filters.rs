//! The filters with which a template reads and edits source text.

use minijinja::{Error, ErrorKind};
use regex::{Captures, Regex};

/// The first group of each match.
pub fn captures(text: &str, pattern: &str) -> Result<Vec<String>, Error> {
    let pattern = compile(pattern)?;
    let groups = pattern.captures_iter(text).filter_map(|found| found.get(1));
    Ok(groups.map(|group| group.as_str().into()).collect())
}

/// The text with each match turned into spaces, so that lines and columns hold.
pub fn blank(text: &str, pattern: &str) -> Result<String, Error> {
    let spaces = |found: &Captures<'_>| found[0].replace(|c: char| !c.is_whitespace(), " ");
    Ok(compile(pattern)?.replace_all(text, spaces).into())
}

fn compile(pattern: &str) -> Result<Regex, Error> {
    Regex::new(pattern).map_err(|cause| Error::new(ErrorKind::InvalidOperation, cause.to_string()))
}
