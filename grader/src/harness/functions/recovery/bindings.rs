//! Which names the driver binds, and in which way.

use std::collections::{BTreeMap, BTreeSet};

use crate::assignment::Functions;
use crate::harness::functions::builder::Rejection;
use crate::language::{Fallbacks, Language};
use crate::source::Removals;
use crate::value::{Signature, Type};

pub struct Bindings<'a> {
    pub language: &'a Language,
    pub functions: &'a Functions,
    pub fallbacks: Fallbacks,
    /// The names that cannot be bound in any way.
    pub rejected: Vec<Rejection>,
    /// The names that were bound only while something stood in for a lost definition.
    pub users: BTreeSet<String>,
    /// The first rejection of each function that has another way left to try.
    first_rejections: BTreeMap<String, Rejection>,
}

impl<'a> Bindings<'a> {
    pub fn new(language: &'a Language, functions: &'a Functions) -> Self {
        let (fallbacks, rejected, users, first_rejections) = Default::default();
        Self { language, functions, fallbacks, rejected, users, first_rejections }
    }

    /// Moves on to the function's next way of binding, if it has one. A student may choose the type
    /// of a `natural`, a set or a map, and may be allowed to take the arguments in another shape.
    pub fn reject(&mut self, rejection: Rejection) {
        let mut functions = self.functions.list.iter().filter(|_| rejection.is_defined);
        let Some(function) = functions.find(|function| function.signature.name == rejection.name)
        else {
            return self.rejected.push(rejection);
        };
        let mut reached = function.signature.types().flat_map(Type::reachable);
        let has_choice = reached.any(|of| matches!(of.kind(), "natural" | "set" | "map"));
        let is_curried = self.language.profile.notation.is_curried();
        let may_reshape = function.tupled
            || self.functions.takes_other_shapes
                && is_curried
                && function.signature.reshaped().is_some();
        let name = rejection.name.clone();
        let attempt = self.fallbacks.attempts.entry(name.clone()).or_default();
        // The first message is kept, because later ones describe a type that was only a guess.
        let first = self.first_rejections.remove(&name).unwrap_or(rejection);
        if has_choice && *attempt + 1 < self.language.profile.natural_bindings {
            *attempt += 1;
        } else if may_reshape && self.fallbacks.reshaped.insert(name.clone()) {
            *attempt = 0;
        } else {
            return self.rejected.push(first);
        }
        self.first_rejections.insert(name, first);
    }

    /// Gives up a name that stands for a lost definition, as `distance` may in `let distance = abs`.
    pub fn reject_as_user(&mut self, rejection: Rejection) {
        self.users.insert(rejection.name.clone());
        self.rejected.push(rejection);
    }

    /// Makes the driver skip top-level code. Says whether it can, and did not do so already.
    pub fn load_definitions_only(&mut self) -> bool {
        self.language.profile.loads_definitions_only
            && !std::mem::replace(&mut self.fallbacks.definitions_only, true)
    }

    /// The names that the driver must not bind in `source`, which is what the `removals` leave:
    /// those that were rejected, and the functions for which it has no definition of its own. An
    /// exception may be the library's.
    pub fn unbound(&self, removals: &Removals<'_>, source: &str) -> BTreeSet<String> {
        let outline = &removals.outline;
        let words = self.language.words(source).into_iter();
        let words: BTreeSet<_> = words.map(|word| outline.syntax.plain(word)).collect();
        let is_absent = |Signature { name, module, .. }: &&Signature| {
            let is_lost = module
                .as_ref()
                .map_or_else(|| removals.lacks(name), |module| removals.lacks_member(module, name));
            !words.contains(&outline.syntax.plain(name)) || is_lost
        };
        let signatures = self.functions.to_define().map(|(_, function)| &function.signature);
        let absent = signatures
            .filter(|_| outline.rules.is_some())
            .filter(is_absent)
            .map(|one| one.name.as_str());
        let rejected = self.rejected.iter().map(|rejection| rejection.name.as_str());
        absent.chain(rejected).map(String::from).collect()
    }
}
