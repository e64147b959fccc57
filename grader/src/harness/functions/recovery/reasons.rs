//! Says why each function that could not be bound is unavailable.

use std::collections::BTreeMap;

use super::bindings::Bindings;
use crate::harness::executor::Built;
use crate::results::{Finding, FindingCode};
use crate::source::{Outline, Removals};
use crate::value::Signature;

/// Each name that the driver does not bind, with the reason. It adds to the `findings` too.
pub fn unavailable(
    bindings: &Bindings<'_>,
    removals: &Removals<'_>,
    built: Option<&Built>,
    findings: &mut Vec<Finding>,
) -> BTreeMap<String, String> {
    let unbound = bindings.unbound(removals, &removals.text()).into_iter();
    let mut reasons: BTreeMap<_, _> = unbound.map(|name| (name, String::new())).collect();
    let remaining = removals.remaining();
    for (number, function) in bindings.functions.to_define() {
        let name = &function.signature.name;
        let at_load = built.and_then(|built| built.unbound.iter().find(|(at, _)| *at == number));
        let is_lost = removals.definition(name).is_some_and(|at| !remaining.contains(&at));
        let reason = match at_load {
            Some((_, reason)) if !is_lost => {
                let code = match reason.starts_with("must ") {
                    true => FindingCode::WrongType,
                    false => FindingCode::MissingFunction,
                };
                let message = format!("{name} {reason}");
                findings.push(Finding::new(code, &message));
                message
            }
            None if built.is_none() => "the file does not compile".into(),
            None if !reasons.contains_key(name) => continue,
            _ => explain_unbound(&function.signature, bindings, removals, findings),
        };
        reasons.insert(name.clone(), reason);
    }
    reasons
}

fn explain_unbound(
    signature: &Signature,
    bindings: &Bindings<'_>,
    removals: &Removals<'_>,
    findings: &mut Vec<Finding>,
) -> String {
    let (name, outline) = (&signature.name, &removals.outline);
    if bindings.users.contains(name) {
        return format!("{name} needs code that does not compile");
    }
    let definition = removals.definition(name);
    if let Some(lost) = definition.filter(|definition| !removals.remaining().contains(definition)) {
        let cause =
            if removals.needs_faulty(lost) { "needs code that does not" } else { "does not" };
        return format!("{name} {cause} compile");
    }
    if definition.is_some_and(|definition| removals.has_lost(definition, name)) {
        return format!("{name}, or code that it needs, does not compile");
    }
    let wanted = bindings.language.profile.notation.signature(signature);
    let rejection =
        bindings.rejected.iter().find(|rejection| rejection.name == *name && rejection.is_defined);
    let finding = match rejection.map(|rejection| &rejection.actual_type) {
        Some(Some(actual)) if *actual == wanted => Finding::new(
            FindingCode::WrongType,
            format!("{name}, or a type in it, is hidden by a later definition or `open`"),
        ),
        Some(Some(actual)) => {
            let first_argument = actual.split("->").next().unwrap_or_default();
            let tupled = signature.args.len() > 1 && first_argument.contains(" * ");
            let cure = if tupled { ": take the arguments one by one, not as a tuple" } else { "" };
            Finding::new(
                FindingCode::WrongType,
                format!("{name} has the type {actual}, but must have {wanted}{cure}"),
            )
        }
        Some(None) => Finding::new(
            FindingCode::WrongType,
            format!("{name} must have the type {wanted}{}", signature.where_clause()),
        ),
        None => Finding::new(
            FindingCode::MissingFunction,
            match &signature.module {
                Some(module) if outline.rules.is_some() => {
                    format!("{name} is not defined in the module {module}, or is hidden there")
                }
                _ => describe_missing(outline, name),
            },
        ),
    };
    let message = finding.message.clone();
    findings.push(outline.at_definition(name, finding));
    message
}

fn describe_missing(outline: &Outline<'_>, name: &str) -> String {
    let own = outline.declarations.iter().flat_map(|declaration| &declaration.names);
    let distance =
        |own: &str| strsim::damerau_levenshtein(&own.to_lowercase(), &name.to_lowercase());
    match own.filter(|own| distance(own) <= (name.len() / 3).min(2)).min_by_key(|own| distance(own))
    {
        Some(own) if *own == name => {
            format!(
                "{name} is not visible at the top level of the file: move it there, or open its module"
            )
        }
        Some(own) => {
            format!("{name} is not defined; the file has {own}, but the name must match exactly")
        }
        None => format!("{name} is not defined"),
    }
}
