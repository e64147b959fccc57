//! Writes the steps of a sequence as lines that a student can paste.

use super::Language;
use super::profile::Notation;
use crate::source::{Definition, Outline};
use crate::value::{Signature, Type, Value};

impl Language {
    /// The function's name, after that of its module where the language needs it.
    pub fn path(&self, Signature { name, module, .. }: &Signature) -> String {
        let module = module.as_ref().filter(|_| self.profile.declarations.is_some());
        module.map_or(name.clone(), |module| format!("{module}.{name}"))
    }

    /// A call as the student's own code has it: of a function, a method or a class.
    pub fn step(
        &self,
        signature: &Signature,
        args: &[String],
        outline: &Outline<'_>,
        found: &[Definition<'_>],
    ) -> String {
        let notation = &self.profile.notation;
        let Some(new) = notation.literals.get("new") else {
            return notation.call(&self.path(signature), args);
        };
        let is_it =
            |one: &&Definition<'_>| !one.is_local && one.name.eq_ignore_ascii_case(&signature.name);
        let place = found.iter().filter(is_it).min_by_key(|one| one.scopes.len());
        let passed = signature.args.iter().filter(|of| !notation.drops_unit || **of != Type::Unit);
        let receiver = passed.into_iter().position(|of| matches!(of, Type::Abstract(_)));
        let Some(place) = place else {
            let declared = outline
                .tokens
                .windows(2)
                .filter(|pair| pair[0].is_any(&outline.syntax.declares_module));
            let classes = Vec::from_iter(declared.map(|pair| pair[1].text));
            let wanted = signature.returns.to_string().replace('_', "").to_lowercase();
            let exact = classes.iter().find(|class| class.to_lowercase() == wanted);
            let class = exact
                .or(classes.iter().find(|class| class.to_lowercase().ends_with(&wanted)))
                .or(classes.last());
            return match class.filter(|_| signature.is_constructor) {
                Some(class) => new.around(&[("{name}", class)], args),
                None => notation.call(&signature.name, args),
            };
        };
        let is_static = place
            .modifiers
            .iter()
            .any(|word| ["static", "staticmethod", "classmethod"].contains(word));
        let (mut args, scopes) = (
            args.to_vec(),
            Vec::from_iter(place.scopes.iter().map(|scope| &*scope.name)).join("."),
        );
        let owner = match receiver {
            _ if scopes.is_empty() => return notation.call(place.name, &args),
            _ if is_static => scopes,
            Some(at) => args.remove(at),
            None => new.around(&[("{name}", &scopes)], &[]),
        };
        notation.call(&format!("{owner}.{}", place.name), &args)
    }
}

impl Notation {
    /// The statement that names the first abstract value in the `result` of a `call`.
    pub fn binding(&self, of: &Type, result: &Value, variable: usize, call: &str) -> String {
        let Some(form) = self.literals.get("binding") else { return call.into() };
        let name = Value::variable(variable);
        let (name, value) = match self.literals.contains_key("tuple_pattern") {
            true => (self.pattern(of, result, &mut Some(name)), call.into()),
            false => (name, self.taken_out(of, result, call.into())),
        };
        form.around(&[("{name}", &name)], &[value])
    }

    fn pattern(&self, of: &Type, value: &Value, name: &mut Option<String>) -> String {
        let pattern = match value {
            Value::Held(_) => name.take(),
            _ if name.is_none() || value.held().is_empty() => None,
            _ => self.made(
                of,
                value.tag(),
                &Vec::from_iter(
                    of.typed_parts(value).map(|(of, part)| self.pattern(of, part, name)),
                ),
            ),
        };
        pattern.unwrap_or("_".into())
    }

    fn taken_out(&self, of: &Type, value: &Value, whole: String) -> String {
        let holder =
            of.typed_parts(value).enumerate().find(|(_, (_, part))| !part.held().is_empty());
        let Some((at, (inner, part))) = holder else { return whole };
        let form = match of {
            Type::Option(_) => self.literals.get("content"),
            _ => self
                .literals
                .get(&format!("part_{at}_of_{}", value.parts().len()))
                .or(self.literals.get("part")),
        };
        let text = form
            .map_or(whole.clone(), |form| form.around(&[("{index}", &at.to_string())], &[whole]));
        self.taken_out(inner, part, text)
    }
}
