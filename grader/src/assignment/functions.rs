//! Checks the `functions` of an assignment file and gives them their types.

use super::file::FunctionEntry;
use super::interface::{Chain, Function};
use crate::support::error::Result;
use crate::support::yaml::{Node, Place};
use crate::value::{Exception, Signature, Type};

/// An entry with its name and place.
pub type Written<'a> = (&'a str, &'a FunctionEntry, Place);

pub fn read(written: &[Written<'_>], exceptions: &[Exception]) -> Result<Vec<Function>> {
    let function = |(name, entry, place): &Written<'_>| {
        check_name(name, place)?;
        if entry.args.is_empty() {
            return Err(place.key("args").error("a function needs at least one argument"));
        }
        let signature = Signature {
            name: (*name).into(),
            args: entry.args.clone(),
            returns: entry.returns.clone(),
        };
        if entry.builtin.is_some_and(|builtin| !builtin.fits(&signature)) {
            let cure = "this built-in does not fit the function's types; see `grader schema`";
            return Err(place.key("builtin").error(cure));
        }
        if entry.tupled && signature.tupled().is_none() {
            return Err(place.key("tupled").error("`tupled` needs a function of two arguments"));
        }
        if let Some(raises) = &entry.raises {
            check_exception(raises, exceptions, &place.key("raises"))?;
        }
        let chain =
            entry.calls.map(|_| chain(written, &entry.args, &entry.returns, &place.key("calls")));
        Ok(Function {
            signature,
            builtin: entry.builtin,
            raises: entry.raises.clone(),
            chain: chain.transpose()?,
            shrink: entry.shrink.unwrap_or(true),
            tupled: entry.tupled,
        })
    };
    written.iter().map(function).collect()
}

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

fn chain(written: &[Written<'_>], args: &[Type], wanted: &Type, place: &Place) -> Result<Chain> {
    let malformed =
        || place.error("write a call as [function, argument, …], and an argument as its number");
    let (link, gives) = match place.node() {
        Some(Node::Scalar(position)) => {
            let index = position.parse::<usize>().ok().and_then(|position| position.checked_sub(1));
            let index = index.filter(|&index| index < args.len()).ok_or_else(malformed)?;
            (Chain::Argument(index), &args[index])
        }
        Some(Node::List(items)) => {
            let Some(Node::Scalar(name)) = items.first() else { return Err(malformed()) };
            let index = find(written.iter().map(|(name, ..)| *name), name, place)?;
            let called = written[index].1;
            if called.calls.is_some() || called.args.len() != items.len() - 1 {
                let count = called.args.len();
                return Err(place.error(format!(
                    "`{name}` must be a student's function, given {count} arguments"
                )));
            }
            let given = called.args.iter().enumerate();
            let given = given.map(|(at, of)| chain(written, args, of, &place.index(at + 1)));
            (Chain::Call(index, given.collect::<Result<_>>()?), &called.returns)
        }
        _ => return Err(malformed()),
    };
    if gives != wanted {
        return Err(place.error(format!("this gives `{gives}` where `{wanted}` is needed")));
    }
    Ok(link)
}
