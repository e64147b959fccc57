//! What a driver's templates are told about the types of its functions.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::profile::Notation;
use crate::value::{Constructor, Signature, Type};

/// The types that some functions reach.
pub struct TemplateTypes<'a> {
    notation: &'a Notation,
    /// As the student's code sees them, each once. A datatype's number is its place here.
    all: Vec<Type>,
}

impl<'a> TemplateTypes<'a> {
    pub fn new<'s>(
        notation: &'a Notation,
        signatures: impl Iterator<Item = &'s Signature>,
    ) -> Self {
        let mut all = Vec::new();
        for of in signatures.flat_map(Signature::types).map(Type::encoded) {
            for inner in of.reachable() {
                if !all.contains(inner) {
                    all.push(inner.clone());
                }
            }
        }
        // Datatypes come first, so that their numbers have no gaps.
        all.sort_by_key(|of| !matches!(of, Type::Data(_)));
        Self { notation, all }
    }

    pub fn kinds(&self) -> BTreeSet<&'static str> {
        self.all.iter().map(Type::kind).collect()
    }

    /// How many parts the tuples have, and how many arguments the functions take.
    pub fn sizes(&self) -> Json {
        let sizes = |kind: &str, besides: usize| {
            BTreeSet::from_iter(
                self.all.iter().filter(|of| of.kind() == kind).map(|of| of.parts().len() - besides),
            )
        };
        json!({"tuple": sizes("tuple", 0), "function": sizes("function", 1)})
    }

    pub fn datatypes(&self) -> Vec<Json> {
        let constructor = |Constructor { name, parts, fields }: &Constructor| json!({"name": name, "fields": fields, "parts": Vec::from_iter(parts.iter().map(|of| self.describe(of)))});
        let datatype = |of: &Type| {
            let Type::Data(datatype) = of else { return None };
            let constructors = Vec::from_iter(datatype.constructors().iter().map(constructor));
            Some(
                json!({"number": self.number(of), "name": datatype.name, "kind": of.kind(), "constructors": constructors}),
            )
        };
        self.all.iter().filter_map(datatype).collect()
    }

    /// The names of the abstract types.
    pub fn abstracts(&self) -> Vec<String> {
        self.all.iter().filter(|of| matches!(of, Type::Abstract(_))).map(Type::to_string).collect()
    }

    pub fn number(&self, of: &Type) -> usize {
        self.all.iter().position(|known| known == of).unwrap_or_default()
    }

    pub fn describe(&self, of: &Type) -> Json {
        let is_data = matches!(of, Type::Data(_));
        json!({
            "kind": of.kind(),
            "shape": self.shape(of),
            "name": self.notation.type_name(of),
            "is_watched": of.reachable().len() > 1 && !of.has_function() && of.first_abstract().is_none(),
            "number": is_data.then(|| self.number(of)),
            "parts": Vec::from_iter(of.parts().into_iter().filter(|_| !is_data).map(|part| self.describe(part))),
        })
    }

    /// The type's kinds, each before its parts.
    fn shape(&self, of: &Type) -> String {
        let (kind, parts) = (of.kind(), of.parts());
        let head = match kind {
            "variant" | "record" | "union" => return format!("data:{}", self.number(of)),
            "abstract" => format!("abstract:{of}"),
            "tuple" | "function" => format!("{kind}:{}", parts.len()),
            _ => kind.into(),
        };
        parts.into_iter().fold(head, |shape, part| format!("{shape} {}", self.shape(part)))
    }
}
