//! Says why each function that could not be bound is unavailable.

use super::{Report, Salvage};
use crate::results::Finding;
use crate::run::build::Built;
use crate::value::Signature;

impl Salvage<'_> {
    pub(super) fn report(mut self, built: Option<&Built>) -> Report {
        let assignment = self.workshop.assignment;
        let mut unavailable = self.left_out(&self.source(&self.dropped));
        for (index, function) in
            assignment.functions.iter().enumerate().filter(|(_, f)| f.chain.is_none())
        {
            let name = &function.signature.name;
            let at_load =
                built.and_then(|built| built.unbound.iter().find(|(unbound, _)| *unbound == index));
            let is_lost =
                self.outline.definition(name).is_some_and(|at| !self.live().contains(&at));
            let reason = if at_load.is_some() && is_lost {
                self.explain_unbound(&function.signature)
            } else if let Some((_, reason)) = at_load {
                let message = format!("{name} {reason}");
                let code =
                    if reason.starts_with("must ") { "wrong_type" } else { "missing_function" };
                self.findings.push(Finding::new(code, &message));
                message
            } else if built.is_none() {
                "the file does not compile".into()
            } else if unavailable.contains_key(name) {
                self.explain_unbound(&function.signature)
            } else {
                continue;
            };
            unavailable.insert(name.clone(), reason);
        }
        let dropped = self.ranges(&self.dropped);
        Report {
            dropped,
            unavailable,
            findings: self.findings,
            fallbacks: self.fallbacks,
            ..Report::default()
        }
    }

    fn explain_unbound(&mut self, signature: &Signature) -> String {
        let name = &signature.name;
        let definition = self.outline.definition(name);
        if let Some(lost) = definition.filter(|definition| !self.live().contains(definition)) {
            let cause =
                if self.needs_faulty(lost) { "needs code that does not" } else { "does not" };
            return format!("{name} {cause} compile");
        }
        if definition.is_some_and(|definition| self.has_lost(definition, name)) {
            return format!("{name}, or code that it needs, does not compile");
        }
        let wanted = self.workshop.language.profile.notation.signature(signature);
        let rejection =
            self.rejected.iter().find(|rejection| rejection.name == *name && rejection.is_defined);
        let finding = match rejection.map(|rejection| &rejection.actual_type) {
            Some(Some(actual)) if *actual == wanted => Finding::new(
                "wrong_type",
                format!("{name}, or a type in it, is hidden by a later definition or `open`"),
            ),
            Some(Some(actual)) => {
                let first_argument = actual.split("->").next().unwrap_or_default();
                let tupled = signature.args.len() > 1 && first_argument.contains(" * ");
                let cure =
                    if tupled { ": take the arguments one by one, not as a tuple" } else { "" };
                Finding::new(
                    "wrong_type",
                    format!("{name} has the type {actual}, but must have {wanted}{cure}"),
                )
            }
            Some(None) => Finding::new("wrong_type", format!("{name} must have the type {wanted}")),
            None => Finding::new("missing_function", self.describe_missing(name)),
        };
        let message = finding.message.clone();
        self.findings.push(self.outline.at_definition(name, finding));
        message
    }

    fn describe_missing(&self, name: &str) -> String {
        let own = self.outline.declarations.iter().flat_map(|declaration| &declaration.names);
        let distance =
            |own: &str| strsim::damerau_levenshtein(&own.to_lowercase(), &name.to_lowercase());
        match own.filter(|own| distance(own) <= 2).min_by_key(|own| distance(own)) {
            Some(own) if *own == name => {
                format!(
                    "{name} is not visible at the top level of the file: move it there, or open its module"
                )
            }
            Some(own) => format!(
                "{name} is not defined; the file has {own}, but the name must match exactly"
            ),
            None => format!("{name} is not defined"),
        }
    }
}
