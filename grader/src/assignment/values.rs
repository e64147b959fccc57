//! Reads a written value by its declared type, so that no number loses a digit, and writes one.

use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, counted};
use crate::support::yaml::{self, Node, Place};
use crate::value::{
    Collection, Constructor, Datatype, Float, Form, Layout, Signature, Type, Value, canonical,
    is_numeral, parse_function,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Role<'a> {
    Argument,
    /// An argument of a step. Each earlier step has the name that it gives, and the type that it makes.
    Step(&'a [(Option<&'a str>, Option<&'a Type>)]),
    Answer,
}

pub fn arguments(signature: &Signature, place: &Place, role: Role<'_>) -> Result<Vec<Value>> {
    let types = &signature.args;
    if place.node().is_none() && types.iter().all(|of| *of == Type::Unit) {
        return Ok(vec![Value::UNIT; types.len()]);
    }
    if !matches!(place.node(), Some(Node::List(items)) if items.len() == types.len()) {
        let names: Vec<String> = types.iter().map(Type::to_string).collect();
        return Err(place.error(format!(
            "`{}` takes {}; write `args` as a list in brackets, with values of these types: {}",
            signature.name,
            counted(types.len(), "argument"),
            names.join(", ")
        )));
    }
    types.iter().enumerate().map(|(at, of)| read(of, &place.index(at), role)).collect()
}

pub fn read(of: &Type, place: &Place, role: Role<'_>) -> Result<Value> {
    typed(of, place, role).map_err(|(place, problem)| place.error(problem))
}

/// The line of a fault is looked up only once it is reported, because that parses the file again.
type Read<T> = std::result::Result<T, (Place, String)>;

fn typed(of: &Type, place: &Place, role: Role<'_>) -> Read<Value> {
    let value = match (of, place.node()) {
        (Type::Option(_), Some(Node::Null(text))) if text != "Null" || !has_constant(of, text) => {
            Some(Value::Option(None))
        }
        (Type::Option(of), _) => Some(Value::option(Some(typed(of, place, role)?))),
        (Type::Abstract(_), Some(Node::Scalar(text))) => match role {
            Role::Step(names) => {
                let is_it = |(name, made): &(Option<&str>, Option<&Type>)| {
                    *name == text.strip_prefix('$') && name.is_some() && *made == Some(of)
                };
                names.iter().rposition(is_it).map(Value::Held)
            }
            _ => (text == "_").then_some(Value::Held(0)),
        },
        (Type::Unit, Some(Node::Null(_))) => Some(Value::UNIT),
        (Type::Unit, Some(Node::List(items))) if items.is_empty() => Some(Value::UNIT),
        (Type::List(_) | Type::Collection(..), Some(Node::List(items))) => {
            Some(collection(of, in_order(of.part_types(0).take(items.len()), place, role)?, place)?)
        }
        (Type::Collection(Collection::Map, _), Some(Node::Map(entries))) => {
            let entry = |(key, _): &(String, Node)| {
                let (types, place) = (of.parts(), place.key(key));
                let misfit = || {
                    (
                        place.clone(),
                        format!(
                            "`{key}` is not a key of the type `{}`; write the map as a list of pairs",
                            types[0]
                        ),
                    )
                };
                Ok(Value::pair(
                    scalar(types[0], key, role).ok_or_else(misfit)?,
                    typed(types[1], &place, role)?,
                ))
            };
            Some(collection(of, entries.iter().map(entry).collect::<Read<_>>()?, place)?)
        }
        (Type::Tuple(parts), Some(Node::List(items))) if items.len() == parts.len() => {
            Some(Value::Tuple(in_order(parts.iter(), place, role)?))
        }
        (Type::Data(datatype), _) => data(of, datatype, place, role)?,
        (Type::Function(args, result), Some(Node::Scalar(text))) => {
            let misfit = |cause| {
                (
                    place.clone(),
                    format!(
                        "`{}` is not a function of the type `{of}`: {cause}; write {}",
                        abbreviate(text, 40),
                        spelling(of)
                    ),
                )
            };
            Some(parse_function(text, args, result).map_err(misfit)?)
        }
        (_, Some(Node::Null(text))) if text.is_empty() => None,
        (_, Some(Node::Scalar(text) | Node::Null(text))) => scalar(of, text, role),
        _ => None,
    };
    value.ok_or_else(|| {
        let found = match place.node() {
            Some(Node::Scalar(text)) => format!("`{}`", abbreviate(text, 40)),
            Some(Node::List(_)) => "this list".into(),
            _ => "this".into(),
        };
        (place.clone(), format!("{found} is not of the type `{of}`; write {}", spelling(of)))
    })
}

/// Whether the option holds a variant with a constructor of this name.
fn has_constant(option: &Type, name: &str) -> bool {
    matches!(option.parts()[..], [Type::Data(datatype)] if datatype.constructors().iter().any(|one| one.name == name))
}

fn in_order<'a>(
    types: impl Iterator<Item = &'a Type>,
    place: &Place,
    role: Role<'_>,
) -> Read<Vec<Value>> {
    types.enumerate().map(|(at, of)| typed(of, &place.index(at), role)).collect()
}

fn collection(of: &Type, items: Vec<Value>, place: &Place) -> Read<Value> {
    let made = of.make(items.len(), items);
    let keys = Vec::from_iter(made.parts().into_iter().filter_map(|item| of.key_of(item)));
    match keys.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err((
            place.clone(),
            format!("`{}` stands twice in this {}; keep one", pair[0], of.kind()),
        )),
        None => Ok(made),
    }
}

fn data(of: &Type, datatype: &Datatype, place: &Place, role: Role<'_>) -> Read<Option<Value>> {
    let all = datatype.constructors();
    let tag_of = |name: &String| all.iter().position(|one| one.name == *name);
    let (tag, inner) = match (datatype.layout, place.node()) {
        (Layout::Record, _) => (Some(0), place.clone()),
        (_, Some(Node::Map(entries))) if entries.len() == 1 && tag_of(&entries[0].0).is_some() => {
            (tag_of(&entries[0].0), place.key(&entries[0].0))
        }
        (Layout::Union, _) => {
            let mut each = datatype.args.iter().enumerate();
            return Ok(
                each.find_map(|(tag, one)| Some(of.make(tag, vec![typed(one, place, role).ok()?])))
            );
        }
        (_, Some(Node::Scalar(name) | Node::Null(name))) => {
            return Ok(tag_of(name)
                .filter(|&tag| all[tag].parts.is_empty())
                .map(|tag| of.make(tag, Vec::new())));
        }
        _ => (None, place.clone()),
    };
    let Some(tag) = tag else { return Ok(None) };
    let Constructor { parts, fields, .. } = &all[tag];
    let read = match (inner.node(), &parts[..]) {
        (_, [only]) if datatype.layout == Layout::Union => vec![typed(only, &inner, role)?],
        (Some(Node::Map(entries)), _) if !fields.is_empty() => {
            if entries.len() != fields.len() || entries.iter().any(|(key, _)| !fields.contains(key))
            {
                return Err((inner, format!("give exactly these fields: {}", fields.join(", "))));
            }
            fields
                .iter()
                .zip(parts)
                .map(|(field, of)| typed(of, &inner.key(field), role))
                .collect::<Read<_>>()?
        }
        // One part may go without its brackets, so `[x]` may also be that part itself.
        (Some(Node::List(items)), [only]) if items.len() == 1 && only.item().is_some() => {
            in_order(parts.iter(), &inner, role)
                .or_else(|fault| typed(only, &inner, role).map(|part| vec![part]).or(Err(fault)))?
        }
        (Some(Node::List(items)), _) if items.len() == parts.len() => {
            in_order(parts.iter(), &inner, role)?
        }
        (Some(Node::Null(_)), []) => Vec::new(),
        (_, [only]) if datatype.layout == Layout::Variant => vec![typed(only, &inner, role)?],
        _ => return Ok(None),
    };
    Ok(Some(of.make(tag, read)))
}

fn scalar(of: &Type, text: &str, role: Role<'_>) -> Option<Value> {
    let numeral = |radix: u32| {
        let digits = if role == Role::Answer { canonical(text) } else { text };
        is_numeral(text, radix).then(|| Value::Text(digits.into()))
    };
    match of {
        Type::Int => text.parse().ok().map(Value::Int),
        Type::Float => {
            let plain = text.to_lowercase().replace(".inf", "inf").replace(".nan", "nan");
            plain.parse().ok().map(|number| Value::Float(Float(number)))
        }
        Type::Bool => text.to_lowercase().parse().ok().map(Value::Bool),
        Type::Char => (text.len() == 1).then(|| Value::Text(text.into())),
        Type::Unit => (text == "()").then_some(Value::UNIT),
        Type::String | Type::Number(Form::Decimal) => Some(Value::Text(text.into())),
        Type::Number(Form::Bits) => numeral(2),
        Type::Number(_) => numeral(10),
        _ => None,
    }
}

fn spelling(of: &Type) -> String {
    let example = |one: &Constructor| match Vec::from_iter(one.parts.iter().map(Type::to_string)) {
        parts if parts.is_empty() => one.name.clone(),
        parts => format!("{{{}: [{}]}}", one.name, parts.join(", ")),
    };
    match of {
        Type::Int => "a whole number of at most 64 bits".into(),
        Type::Float => "a number, such as 2.5".into(),
        Type::Bool => "true or false".into(),
        Type::Char => "one ASCII character".into(),
        Type::Unit => "null".into(),
        Type::Abstract(_) => {
            "`$` and the name that an earlier step gave it with `as`, or `_` in an answer".into()
        }
        Type::String | Type::Number(Form::Decimal) => "text, in quotes if it is empty".into(),
        Type::Number(Form::Bits) => "only 0 and 1".into(),
        Type::Number(_) => "the number in decimal digits".into(),
        Type::Tuple(parts) if parts.len() == 2 => "a list of two, such as [1, 2]".into(),
        Type::Tuple(parts) => format!("a list of {}", parts.len()),
        Type::Collection(Collection::Map, _) => "{key: value}, or a list of pairs".into(),
        Type::List(_) | Type::Option(_) | Type::Collection(..) => "a list in brackets".into(),
        Type::Function(..) => "it in quotes, like \"x -> 2 * x + 1\"".into(),
        Type::Data(record) if record.layout == Layout::Record => {
            let fields =
                record.constructors().iter().flat_map(|one| one.fields.iter().zip(&one.parts));
            format!(
                "{{{}}}",
                Vec::from_iter(fields.map(|(field, of)| format!("{field}: {of}"))).join(", ")
            )
        }
        Type::Data(datatype) => {
            Vec::from_iter(datatype.constructors().iter().map(example)).join(" or ")
        }
    }
}

/// The value as a file writes it, so that [`read`] gives it back.
pub fn written(value: &Value) -> Node {
    let parts = || Vec::from_iter(value.parts().into_iter().map(written));
    match value {
        Value::Int(_) | Value::Float(_) | Value::Bool(_) | Value::Text(_) | Value::Function(_) => {
            Node::Scalar(value.to_string())
        }
        Value::Held(Value::UNNAMED) => Node::Scalar("_".into()),
        Value::Held(_) => Node::Scalar(value.to_string()),
        // No option holds another, or a unit, so `null` has one meaning.
        Value::Option(_) => parts().pop().unwrap_or(Node::Null(String::new())),
        Value::Tuple(parts) if parts.is_empty() => Node::Null(String::new()),
        Value::List(_) | Value::Tuple(_) => Node::List(parts()),
        Value::Record(fields) => {
            Node::Map(fields.iter().map(|(name, _)| name.clone()).zip(parts()).collect())
        }
        Value::Variant(one) => match parts() {
            parts if parts.is_empty() => Node::Scalar(one.name().into()),
            mut parts if one.is_union() => Node::Map(vec![(one.name().into(), parts.remove(0))]),
            parts => Node::Map(vec![(one.name().into(), Node::List(parts))]),
        },
    }
}

/// The arguments of a call, each typed as a file would write it.
pub fn typed_arguments(signature: &Signature, typed: &[String]) -> Result<Vec<Value>> {
    let is_omitted = typed.is_empty() && signature.args.iter().all(|of| *of == Type::Unit);
    if typed.len() != signature.args.len() && !is_omitted {
        let types = Vec::from_iter(signature.args.iter().map(Type::to_string)).join(", ");
        return Err(Error::usage(
            format!("`{}` takes {}", signature.name, counted(signature.args.len(), "argument")),
            format!("give values of these types: {types}"),
        ));
    }
    let argument = |(at, of): (usize, &Type)| {
        let text = typed.get(at).map_or("null", String::as_str);
        // Text needs no second pair of quotes.
        scalar(of, text, Role::Argument).map_or_else(
            || read(of, &yaml::read(&format!("argument {}", at + 1), text)?, Role::Argument),
            Ok,
        )
    };
    signature.args.iter().enumerate().map(argument).collect()
}
