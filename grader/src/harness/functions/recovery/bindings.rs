//! Which names the driver binds, and in which way.

use std::collections::{BTreeMap, BTreeSet};

use crate::assignment::Functions;
use crate::harness::functions::builder::Rejection;
use crate::language::{Fallbacks, Language};
use crate::source::{Removals, Role};
use crate::value::{Form, Type};

pub struct Bindings<'a> {
    pub language: &'a Language,
    pub functions: &'a Functions,
    pub fallbacks: Fallbacks,
    /// The names that cannot be bound in any way.
    pub rejected: Vec<Rejection>,
    /// The first rejection of each function that has another way left to try.
    first_rejections: BTreeMap<String, Rejection>,
}

impl<'a> Bindings<'a> {
    pub fn new(language: &'a Language, functions: &'a Functions) -> Self {
        let (fallbacks, rejected, first_rejections) = Default::default();
        Self { language, functions, fallbacks, rejected, first_rejections }
    }

    /// Moves on to the function's next way of binding, if it has one. A student may choose the type
    /// of a `natural`, and may be allowed to take two arguments as a pair.
    pub fn reject(&mut self, rejection: Rejection) {
        let mut functions = self.functions.list.iter().filter(|_| rejection.is_defined);
        let Some(function) = functions.find(|function| function.signature.name == rejection.name)
        else {
            return self.rejected.push(rejection);
        };
        let has_natural = function.signature.types().any(|of| of.has(&Type::Number(Form::Natural)));
        let name = rejection.name.clone();
        let attempt = self.fallbacks.attempts.entry(name.clone()).or_default();
        // The first message is kept, because later ones describe a type that was only a guess.
        let first = self.first_rejections.remove(&name).unwrap_or(rejection);
        if has_natural && *attempt + 1 < self.language.profile.natural_bindings {
            *attempt += 1;
        } else if function.tupled && self.fallbacks.tupled.insert(name.clone()) {
            *attempt = 0;
        } else {
            return self.rejected.push(first);
        }
        self.first_rejections.insert(name, first);
    }

    /// Makes the driver skip top-level code. Says whether it can, and did not do so already.
    pub fn load_definitions_only(&mut self) -> bool {
        self.language.profile.loads_definitions_only
            && !std::mem::replace(&mut self.fallbacks.definitions_only, true)
    }

    /// The names that the driver must not bind in `source`, which is what the `removals` leave:
    /// those that were rejected, those that it never mentions, and those whose last definition was
    /// removed, since an earlier draft must not be graded in its place.
    pub fn unbound(&self, removals: &Removals<'_>, source: &str) -> BTreeSet<String> {
        let outline = &removals.outline;
        let words = self.language.words(source);
        let mentions = |name: &str| {
            words.contains(name)
                || (outline.syntax.ignores_case
                    && words.iter().any(|word| word.eq_ignore_ascii_case(name)))
        };
        let is_lost = |name: &str| {
            outline.definition(name).is_some_and(|last| {
                removals.has_lost(last, name)
                    && outline.declarations[last].role == Role::Function
                    && !outline.is_nested(last)
            })
        };
        let exceptions = self.functions.exceptions.iter().map(|exception| exception.name.as_str());
        let wanted = self.functions.names_to_define().chain(exceptions);
        let absent = wanted
            .filter(|name| !outline.declarations.is_empty() && (!mentions(name) || is_lost(name)));
        let rejected = self.rejected.iter().map(|rejection| rejection.name.as_str());
        absent.chain(rejected).map(String::from).collect()
    }
}
