//! Checks the `types` of an assignment file, and gives a written type its meaning.

use std::sync::{Arc, OnceLock};

use super::names::check_name;
use crate::support::error::Result;
use crate::support::text::counted;
use crate::support::yaml::{Node, Place};
use crate::value::{Collection, Constructor, Datatype, Layout, Type, WrittenType};

/// A type that applies itself to ever larger arguments would have no end of instances.
const MAX_INSTANCES: usize = 100;
const MAX_NESTING: usize = 40;

const CONTAINERS: [&str; 6] = ["list", "option", "array", "tuple", "set", "map"];

/// An entry of `types`.
struct Definition {
    name: String,
    parameters: Vec<String>,
    place: Place,
}

/// The types that an assignment names.
#[derive(Default)]
pub struct Datatypes {
    definitions: Vec<Definition>,
    /// Each datatype with its arguments filled in, made once.
    instances: Vec<Arc<Datatype>>,
    nesting: usize,
}

/// The types that a definition's parameters stand for.
type Arguments<'a> = &'a [(&'a str, Type)];

impl Datatypes {
    /// `written` has each entry's key and place.
    pub fn read<'a>(written: impl Iterator<Item = (&'a str, Place)>) -> Result<Self> {
        let mut all = Self::default();
        for (key, place) in written {
            let definition = Definition::read(key, place)?;
            let name = &definition.name;
            let built_in = Type::SIMPLE.iter().map(|(name, _)| *name).chain(CONTAINERS);
            let earlier = all.definitions.iter().map(|known| known.name.as_str());
            if built_in.chain(earlier).any(|known| known == name) {
                return Err(definition
                    .place
                    .error(format!("`{name}` is already a type; rename this one")));
            }
            all.definitions.push(definition);
        }
        // A type that no function uses is checked too.
        for at in 0..all.definitions.len() {
            let Definition { name, parameters, place } = &all.definitions[at];
            let args = vec![WrittenType::Named("int".into(), Vec::new()); parameters.len()];
            all.resolve(&WrittenType::Named(name.clone(), args), &place.clone())?;
        }
        Ok(all)
    }

    pub fn resolve(&mut self, written: &WrittenType, place: &Place) -> Result<Type> {
        let resolved = self.within(written, &[], place)?;
        for of in resolved.reachable() {
            if let Some(problem) = problem_with(of) {
                let own = self
                    .definitions
                    .iter()
                    .find(|one| matches!(of, Type::Data(data) if data.name == one.name));
                return Err(own.map_or(place, |own| &own.place).error(problem));
            }
        }
        Ok(resolved)
    }

    fn within(
        &mut self,
        written: &WrittenType,
        given: Arguments<'_>,
        place: &Place,
    ) -> Result<Type> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING || self.instances.len() > MAX_INSTANCES {
            return Err(place.error(
                "this type never ends; only `variants` and `fields` may hold their own type, and with the same arguments",
            ));
        }
        let mut all = |parts: &[WrittenType]| -> Result<Vec<Type>> {
            parts.iter().map(|part| self.within(part, given, place)).collect()
        };
        let resolved = match written {
            WrittenType::Tuple(parts) => Type::Tuple(all(parts)?),
            WrittenType::Function(args, result) => {
                Type::Function(all(args)?, Box::new(self.within(result, given, place)?))
            }
            WrittenType::Union(parts) => union(all(parts)?),
            WrittenType::Named(name, args) => {
                let args = all(args)?;
                let parameter =
                    given.iter().find(|(own, _)| *own == unquoted(name) && args.is_empty());
                match parameter {
                    Some((_, of)) => of.clone(),
                    None => self.named(name, args, place)?,
                }
            }
        };
        self.nesting -= 1;
        Ok(resolved)
    }

    fn named(&mut self, name: &str, mut args: Vec<Type>, place: &Place) -> Result<Type> {
        let own = self.definitions.iter().find(|definition| definition.name == name);
        let simple = Type::SIMPLE.into_iter().find(|(known, _)| *known == name);
        let wanted = match own {
            Some(own) => own.parameters.len(),
            None if simple.is_some() => 0,
            None if CONTAINERS.contains(&name) => 1 + usize::from(name == "map"),
            None => return Err(place.error(self.unknown(name))),
        };
        if args.len() != wanted {
            let example = WrittenType::Named(name.into(), vec![Type::Int.written(); wanted]);
            return Err(place
                .error(format!("`{name}` takes {}, as in `{example}`", counted(wanted, "type"))));
        }
        if let Some(Definition { parameters, place, .. }) = own {
            return self.instance(name, &parameters.clone(), args, &place.clone());
        }
        if let Some((_, simple)) = simple {
            return Ok(simple);
        }
        let item = Box::new(if name == "map" { Type::Tuple(args) } else { args.remove(0) });
        Ok(match name {
            "list" => Type::List(item),
            "option" => Type::Option(item),
            "array" => Type::Collection(Collection::Array, item),
            "tuple" => Type::Collection(Collection::Immutable, item),
            "set" => Type::Collection(Collection::Set, item),
            _ => Type::Collection(Collection::Map, item),
        })
    }

    fn unknown(&self, name: &str) -> String {
        if name.starts_with('\'') {
            return format!(
                "`{name}` is not a parameter here; write the type to test with, such as `int`"
            );
        }
        let own = self.definitions.iter().map(|definition| definition.name.as_str());
        let names =
            Vec::from_iter(Type::SIMPLE.iter().map(|(name, _)| *name).chain(own)).join(", ");
        format!(
            "`{name}` is not a type; use {names}, `T list`, `T option`, `T array`, `T set`, \
             `(K, V) map`, `T * U` or `T -> U`, or define it under `types`"
        )
    }

    /// `place` is that of the definition.
    fn instance(
        &mut self,
        name: &str,
        parameters: &[String],
        args: Vec<Type>,
        place: &Place,
    ) -> Result<Type> {
        if let Some(known) = self.instances.iter().find(|one| one.name == name && one.args == args)
        {
            return Ok(Type::Data(Arc::clone(known)));
        }
        let given = Vec::from_iter(parameters.iter().map(String::as_str).zip(args.iter().cloned()));
        let (variants, fields) = (place.key("variants"), place.key("fields"));
        let layout = match (place.node(), variants.node(), fields.node()) {
            (Some(Node::Scalar(word)), ..) if word == "abstract" => {
                return Ok(Type::Abstract(name.into()));
            }
            (Some(Node::Scalar(_)), ..) => return self.at(place, &given),
            (_, Some(Node::Map(listed)), None) if !listed.is_empty() => Layout::Variant,
            (_, None, Some(Node::Map(listed))) if !listed.is_empty() => Layout::Record,
            _ => {
                return Err(place.error(
                    "write a type as `{variants: {Leaf: [], Node: [int]}}`, as `{fields: {x: int}}`, as `abstract`, or as another type",
                ));
            }
        };
        let made =
            Arc::new(Datatype { name: name.into(), args, layout, constructors: OnceLock::new() });
        self.instances.push(Arc::clone(&made));
        let constructors = match layout {
            Layout::Record => vec![self.constructor(name, &fields, &given)?],
            _ => {
                let each = keys(&variants).into_iter();
                each.map(|name| self.constructor(name, &variants.key(name), &given))
                    .collect::<Result<_>>()?
            }
        };
        made.constructors.get_or_init(|| constructors);
        Ok(Type::Data(made))
    }

    /// Its parts are a list of types, one type, nothing, or named fields.
    fn constructor(
        &mut self,
        name: &str,
        place: &Place,
        given: Arguments<'_>,
    ) -> Result<Constructor> {
        check_word(name, place)?;
        let fields = keys(place);
        fields.iter().try_for_each(|field| check_word(field, &place.key(field)))?;
        let places = match place.node() {
            Some(Node::List(parts)) => (0..parts.len()).map(|at| place.index(at)).collect(),
            Some(Node::Scalar(_)) => vec![place.clone()],
            _ => Vec::from_iter(fields.iter().map(|field| place.key(field))),
        };
        let parts = places.iter().map(|place| self.at(place, given)).collect::<Result<_>>()?;
        Ok(Constructor {
            name: name.into(),
            parts,
            fields: fields.into_iter().map(String::from).collect(),
        })
    }

    /// The type that is written at this place.
    fn at(&mut self, place: &Place, given: Arguments<'_>) -> Result<Type> {
        let Some(Node::Scalar(text)) = place.node() else {
            return Err(place.error("write a type here, such as `int list`"));
        };
        self.within(&text.parse().map_err(|cause| place.error(cause))?, given, place)
    }
}

impl Definition {
    /// The parameters stand before the name, as in `a tree`, or under `parameters`.
    fn read(key: &str, place: Place) -> Result<Self> {
        let malformed = || {
            place.error(format!("`{key}` is not a type's name; write it like `tree` or `a tree`"))
        };
        let Ok(WrittenType::Named(name, before)) = key.parse() else { return Err(malformed()) };
        check_word(&name, &place)?;
        let mut parameters = Vec::from_iter(before.iter().map(WrittenType::to_string));
        for key in keys(&place) {
            match (key, place.key(key).node()) {
                ("variants" | "fields", _) => {}
                ("parameters", Some(Node::List(listed))) if parameters.is_empty() => {
                    let text = |one: &Node| {
                        if let Node::Scalar(text) = one { text.clone() } else { String::new() }
                    };
                    parameters.extend(listed.iter().map(text));
                }
                _ => {
                    let cure =
                        "a type has `variants` or `fields`, and may have a list of `parameters`";
                    return Err(place.key(key).error(format!("`{key}` is out of place; {cure}")));
                }
            }
        }
        let parameters = Vec::from_iter(parameters.iter().map(|one| unquoted(one).to_string()));
        parameters.iter().try_for_each(|one| check_word(one, &place))?;
        Ok(Self { name, parameters, place })
    }
}

fn unquoted(parameter: &str) -> &str {
    parameter.trim_start_matches('\'')
}

fn keys(place: &Place) -> Vec<&str> {
    match place.node() {
        Some(Node::Map(entries)) => entries.iter().map(|(key, _)| key.as_str()).collect(),
        _ => Vec::new(),
    }
}

/// No language that has datatypes allows a hyphen in their names.
fn check_word(name: &str, place: &Place) -> Result<()> {
    if name.contains('-') {
        return Err(place.error(format!("`{name}` is not a name here; use `_` in place of `-`")));
    }
    check_name(name, place)
}

/// Each alternative is named by the last word of its type.
fn union(args: Vec<Type>) -> Type {
    let alternative = |of: &Type| {
        let name =
            if let WrittenType::Named(name, _) = of.written() { name } else { of.kind().into() };
        Constructor { name, parts: vec![of.clone()], fields: Vec::new() }
    };
    let constructors = Vec::from_iter(args.iter().map(alternative)).into();
    Type::Data(Arc::new(Datatype {
        name: String::new(),
        args,
        layout: Layout::Union,
        constructors,
    }))
}

/// Why no driver could carry this type, whatever the types inside it are.
fn problem_with(of: &Type) -> Option<String> {
    fn is_key(of: &Type) -> bool {
        matches!(of, Type::Int | Type::Bool | Type::String | Type::Char)
            || matches!(of, Type::Tuple(parts) if parts.iter().all(is_key))
    }
    let inside = || of.reachable().into_iter().skip(1);
    let cure = match of {
        Type::Option(item) if matches!(**item, Type::Option(_) | Type::Unit) => {
            "is not a type here, because `null` could mean two of its values; use a variant"
        }
        Type::Collection(Collection::Set | Collection::Map, _) if !is_key(of.parts()[0]) => {
            "needs keys that are ints, bools, strings, chars or tuples of those; use a list"
        }
        Type::Data(_) | Type::Function(..)
            if inside().any(|part| matches!(part, Type::Function(..))) =>
        {
            "holds a function; a function can only be an argument, or a part of a tuple or a list that is"
        }
        Type::Data(_) | Type::Function(..) | Type::Collection(Collection::Map, _)
            if inside().any(|part| matches!(part, Type::Number(_))) =>
        {
            "holds a big number; use `int` or `string` there"
        }
        Type::Data(_) if of.least_depth().is_none() => {
            "has no finite value; give it a constructor that does not hold the type itself"
        }
        Type::Data(union) if union.layout == Layout::Union => {
            let names = Vec::from_iter(union.constructors().iter().map(|one| &one.name));
            (1..names.len()).find(|&at| names[..at].contains(&names[at]))?;
            "has two alternatives of one kind, which a value could not tell apart; use a variant"
        }
        _ => return None,
    };
    Some(format!("`{of}` {cure}"))
}
