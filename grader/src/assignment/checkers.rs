//! Checks a function's `compare`, `check` and `requires`.

use super::file::FunctionEntry;
use super::interface::{Compare, Function, Interface};
use super::model::Solution;
use super::names::check_name;
use crate::support::error::Result;
use crate::support::yaml::{Node, Place};
use crate::value::{Signature, Type};

/// The functions that only the solution defines. They are numbered after the students' functions.
pub struct Predicates {
    first_number: usize,
    /// Each with the place that first names it.
    list: Vec<(Function, Place)>,
}

impl Predicates {
    pub fn after(targets: usize) -> Self {
        Self { first_number: targets, list: Vec::new() }
    }

    /// The number of the function of this name, from these arguments to a bool.
    pub fn add(&mut self, name: &str, args: Vec<Type>, place: Place) -> Result<usize> {
        check_name(name, &place)?;
        let is_same = |(known, _): &(Function, Place)| {
            known.signature.name == name && known.signature.args == args
        };
        let at = self.list.iter().position(is_same).unwrap_or_else(|| {
            let signature = Signature::new(name, args, Type::Bool);
            self.list.push((Function { tupled: true, ..Function::plain(signature) }, place));
            self.list.len() - 1
        });
        Ok(self.first_number + at)
    }

    /// Adds them to what the solution must define. `graded` is what students define.
    pub fn give_to(self, solution: Option<&mut Solution>, graded: &Interface) -> Result<()> {
        let (Some((_, place)), Interface::Functions(graded)) = (self.list.first(), graded) else {
            return Ok(());
        };
        let solution = solution
            .ok_or_else(|| place.error("this names a function of the `reference`; add one"))?;
        let mut functions = graded.clone();
        for (function, place) in self.list {
            functions.list.push(function);
            solution.predicates.push(place);
        }
        solution.interface = Some(Interface::Functions(functions));
        Ok(())
    }
}

/// `place` is that of the function.
pub fn compare(
    entry: &FunctionEntry,
    signature: &Signature,
    place: &Place,
    predicates: &mut Predicates,
) -> Result<Compare> {
    let (written, returns) = (place.key("compare"), &signature.returns);
    if let Some(name) = &entry.check {
        if written.node().is_some() {
            return Err(written.error("`check` alone decides what is right; remove `compare`"));
        }
        let args = signature.types().cloned().collect();
        return predicates.add(name, args, place.key("check")).map(Compare::Approved);
    }
    let malformed = || {
        written.error("write `compare` as `any_order`, as `{within: 1e-6}`, or as `{within: 1e-6, any_order: true}`")
    };
    let (mut any_order, mut within) = (false, None);
    match written.node() {
        None => {}
        Some(Node::Scalar(word)) if word == "equal" => {}
        Some(Node::Scalar(word)) if word == "any_order" => any_order = true,
        Some(Node::Map(entries)) => {
            for (key, value) in entries {
                let Node::Scalar(text) = value else { return Err(malformed()) };
                match key.as_str() {
                    "any_order" => {
                        any_order = text.to_lowercase().parse().map_err(|_| malformed())?
                    }
                    "within" => {
                        let number = text
                            .parse()
                            .ok()
                            .filter(|number: &f64| number.is_finite() && *number >= 0.0);
                        within = Some(number.ok_or_else(malformed)?);
                    }
                    _ => return Err(malformed()),
                }
            }
        }
        Some(_) => return Err(malformed()),
    }
    let listed = if let Type::Option(content) = returns { content } else { returns };
    if any_order && listed.item().is_none() {
        return Err(written.error(format!(
            "`any_order` is for a list, but the result is `{returns}`; use `check`"
        )));
    }
    if within.is_some() && !returns.has(&Type::Float) {
        return Err(written
            .error(format!("`within` is for floats, but the result is `{returns}`; remove it")));
    }
    Ok(Compare::Equal { any_order, within: within.unwrap_or(Compare::DEFAULT_WITHIN) })
}
