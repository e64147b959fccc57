//! The names and shapes in which a submission has its functions, where they are not the assignment's.

use std::collections::BTreeSet;

use super::builder::Builder;
use super::record::BuildRecord;
use crate::assignment::Functions;
use crate::language::Language;
use crate::results::{Finding, FindingCode};
use crate::source::definitions;

/// The functions under the language's names. If other shapes are taken, one that the source does not
/// define gets the source's spelling of it, such as `topK` for `top_k`.
pub fn as_defined(asked: &Functions, language: &Language, source: &str) -> Functions {
    let mut own = asked.in_language(&language.name);
    if !asked.takes_other_shapes || language.profile.syntax.ignores_case {
        return own;
    }
    let outline = language.outline(source);
    let declared =
        outline.declarations.iter().flat_map(|declaration| declaration.names.iter().copied());
    let members = language.profile.members.iter().flat_map(|rules| outline.statements(rules.by));
    let functions =
        definitions(&outline).into_iter().filter(|one| !one.is_local).map(|one| one.name);
    let defined =
        BTreeSet::from_iter(declared.chain(functions).chain(members.filter_map(|one| one.name)));
    let taken = Vec::from_iter(own.names_to_define().map(String::from));
    let plain = |name: &str| name.replace('_', "").to_lowercase();
    for signature in own.list.iter_mut().map(|function| &mut function.signature) {
        let name = signature.name.clone();
        // Where a driver finds functions in classes, it takes a capital at the start as it stands.
        let is_same = |own: &&str| {
            **own == name
                || language.profile.members.is_some()
                    && own.get(1..) == name.get(1..)
                    && plain(own) == plain(&name)
        };
        let is_like = |own: &&&str| {
            plain(own) == plain(&name)
                && own.is_ascii()
                && !taken.iter().any(|other| other == **own)
        };
        if let Some(spelt) = defined.iter().find(is_like).filter(|_| !defined.iter().any(is_same)) {
            signature.name = spelt.to_string();
        }
    }
    own
}

/// A finding for each function that is graded in a shape which the assignment does not ask for.
pub fn wrong_shapes(
    asked: &Functions,
    builder: &Builder<'_>,
    record: &BuildRecord,
    source: &str,
) -> Vec<Finding> {
    let language = builder.executor.language;
    let asked = asked.in_language(&language.name);
    let mut findings = Vec::new();
    for (asked, own) in asked.list.iter().zip(&builder.functions.list) {
        let (due, name) = (&asked.signature, &own.signature.name);
        let is_reshaped = record.fallbacks.reshaped.contains(name) && !asked.tupled;
        let message = match (is_reshaped, due.args.len()) {
            _ if record.unavailable.contains_key(name) => continue,
            (true, 1) => {
                format!("{name} takes its arguments one by one, but should take one tuple")
            }
            (true, _) => format!("{name} takes a tuple, but should take its arguments one by one"),
            _ if *name != due.name => format!("{name} should be called {}", due.name),
            _ => continue,
        };
        let finding =
            Finding::new(FindingCode::WrongShape, format!("{message}; it was graded as it is"));
        findings.push(language.outline(source).at_definition(name, finding));
    }
    findings
}
