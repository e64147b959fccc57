//! Checks the names that an assignment gives to its functions, types and exceptions.

use crate::support::error::Result;
use crate::support::yaml::Place;
use crate::value::Exception;

/// Names are pasted into drivers, so they must not be able to hold code.
pub fn check_name(name: &str, place: &Place) -> Result<()> {
    let allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(allowed) {
        return Ok(());
    }
    Err(place
        .error(format!("`{name}` is not a name; use a letter, then letters, digits, `_` or `-`")))
}

pub fn check_exception(name: &str, exceptions: &[Exception], place: &Place) -> Result<()> {
    if exceptions.iter().any(|exception| exception.name == name) {
        return Ok(());
    }
    Err(place.error(format!(
        "`{name}` is not declared; add `exceptions: {{{name}: nothing}}` or `string`"
    )))
}

/// The index of the function called `name`.
pub fn find<'a>(names: impl Iterator<Item = &'a str>, name: &str, place: &Place) -> Result<usize> {
    let names: Vec<&str> = names.collect();
    names.iter().position(|known| *known == name).ok_or_else(|| {
        place.error(format!("there is no function `{name}`; `functions` has {}", names.join(", ")))
    })
}
