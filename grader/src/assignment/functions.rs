//! Checks the `functions` of an assignment file and gives them their types.

use super::checkers::{self, Predicates};
use super::datatypes::Datatypes;
use super::file::FunctionEntry;
use super::interface::{Chain, Compare, Function};
use super::names::{check_exception, check_name, find};
use crate::support::error::Result;
use crate::support::yaml::{Node, Place};
use crate::value::{Exception, Signature, Type};

/// An entry with its name and place.
pub type Written<'a> = (&'a str, &'a FunctionEntry, Place);

/// The students' functions, and the solution's own that `check` and `requires` name.
/// `module` holds those that name no other. With `has_steps`, the last is the target of sequences.
pub fn read(
    written: &[Written<'_>],
    module: Option<(&String, Place)>,
    has_steps: bool,
    types: &mut Datatypes,
    exceptions: &[Exception],
) -> Result<(Vec<Function>, Predicates)> {
    let mut signatures: Vec<Signature> = Vec::new();
    for one @ (_, entry, place) in written {
        let mut signature = signature(one, types)?;
        let module = entry.module.as_ref().map(|own| (own, place.key("module"))).or(module.clone());
        if let Some((module, place)) = module.filter(|(module, _)| !module.is_empty()) {
            module.split('.').try_for_each(|part| check_name(part, &place))?;
            signature.module = Some(module.clone());
        }
        let makes = |one: &Signature| {
            one.args.iter().all(|of| of.first_abstract().is_none())
                && one.returns == signature.returns
        };
        signature.is_constructor = matches!(signature.returns, Type::Abstract(_))
            && makes(&signature)
            && !signatures.iter().any(makes);
        if signature.has_abstract()
            && (entry.check.is_some() || entry.requires.is_some() || entry.calls.is_some())
        {
            return Err(place.error("an abstract value stays in the student's process, so this function takes no `check`, `requires` or `calls`"));
        }
        signatures.push(signature);
    }
    let mut predicates = Predicates::after(signatures.len() + usize::from(has_steps));
    let function = |((_, entry, place), signature): (&Written<'_>, &Signature)| {
        if entry.builtin.is_some_and(|builtin| !builtin.fits(signature)) {
            let cure = "this built-in does not fit the function's types; see `grader schema`";
            return Err(place.key("builtin").error(cure));
        }
        if entry.tupled && signature.tupled().is_none() {
            return Err(place
                .key("tupled")
                .error("`tupled` needs a function of two arguments or more"));
        }
        if let Some(raises) = &entry.raises {
            check_exception(raises, exceptions, &place.key("raises"))?;
        }
        let chain = entry.calls.map(|_| {
            chain(written, &signatures, &signature.args, &signature.returns, &place.key("calls"))
        });
        let requires = entry
            .requires
            .as_ref()
            .map(|name| predicates.add(name, signature.args.clone(), place.key("requires")));
        Ok(Function {
            builtin: entry.builtin,
            raises: entry.raises.clone(),
            chain: chain.transpose()?,
            shrink: entry.shrink.unwrap_or(true),
            tupled: entry.tupled,
            requires: requires.transpose()?,
            compare: checkers::compare(entry, signature, place, &mut predicates)?,
            ..Function::plain(signature.clone())
        })
    };
    let mut list: Vec<Function> =
        written.iter().zip(&signatures).map(function).collect::<Result<_>>()?;
    if has_steps {
        let subject = signatures.iter().flat_map(Signature::types).find_map(Type::first_abstract);
        let name = subject.map_or("the module".into(), |of| format!("the {of}"));
        list.push(Function {
            compare: Compare::Steps,
            ..Function::plain(Signature::new(&name, Vec::new(), Type::Unit))
        });
    }
    Ok((list, predicates))
}

fn signature((name, entry, place): &Written<'_>, types: &mut Datatypes) -> Result<Signature> {
    check_name(name, place)?;
    if !entry.labels.is_empty() && entry.labels.len() != entry.args.len() {
        return Err(place
            .key("labels")
            .error("give a label for each argument, with \"\" for one that has none"));
    }
    entry
        .labels
        .iter()
        .filter(|label| !label.is_empty())
        .try_for_each(|label| check_name(label, &place.key("labels")))?;
    let args = entry.args.iter().enumerate();
    let args = args
        .map(|(at, of)| types.resolve(of, &place.key("args").index(at)))
        .collect::<Result<_>>()?;
    let returns = types.resolve(&entry.returns, &place.key("returns"))?;
    if returns.has_function() {
        let cure =
            "two functions cannot be compared; add the returned function's arguments to `args`";
        return Err(place.key("returns").error(cure));
    }
    Ok(Signature { labels: entry.labels.clone(), ..Signature::new(name, args, returns) })
}

fn chain(
    written: &[Written<'_>],
    signatures: &[Signature],
    args: &[Type],
    wanted: &Type,
    place: &Place,
) -> Result<Chain> {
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
            let called = &signatures[index];
            if written[index].1.calls.is_some() || called.args.len() != items.len() - 1 {
                let count = called.args.len();
                return Err(place.error(format!(
                    "`{name}` must be a student's function, given {count} arguments"
                )));
            }
            let given = called.args.iter().enumerate();
            let given =
                given.map(|(at, of)| chain(written, signatures, args, of, &place.index(at + 1)));
            (Chain::Call(index, given.collect::<Result<_>>()?), &called.returns)
        }
        _ => return Err(malformed()),
    };
    if gives != wanted {
        return Err(place.error(format!("this gives `{gives}` where `{wanted}` is needed")));
    }
    Ok(link)
}
