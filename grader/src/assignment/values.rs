//! Reads a written value by its declared type, so that no number loses a digit.

use crate::support::error::Result;
use crate::support::text::{abbreviate, counted};
use crate::support::yaml::{Node, Place};
use crate::value::{Form, Signature, Type, Value, canonical, is_numeral};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Argument,
    Answer,
}

pub fn arguments(signature: &Signature, place: &Place) -> Result<Vec<Value>> {
    let types = &signature.args;
    if !matches!(place.node(), Some(Node::List(items)) if items.len() == types.len()) {
        let names: Vec<String> = types.iter().map(Type::to_string).collect();
        return Err(place.error(format!(
            "`{}` takes {}; write `args` as a list in brackets, with values of these types: {}",
            signature.name,
            counted(types.len(), "argument"),
            names.join(", ")
        )));
    }
    types.iter().enumerate().map(|(at, of)| read(of, &place.index(at), Role::Argument)).collect()
}

pub fn read(of: &Type, place: &Place, role: Role) -> Result<Value> {
    let part = |of: &Type, at: usize| read(of, &place.index(at), role);
    let value = match (of, place.node()) {
        (Type::Option(_), Some(Node::Null(_))) => Some(Value::Option(None)),
        (Type::Option(of), _) => Some(Value::option(Some(read(of, place, role)?))),
        (Type::List(of), Some(Node::List(items))) => {
            Some(Value::List((0..items.len()).map(|at| part(of, at)).collect::<Result<_>>()?))
        }
        (Type::Pair(first, second), Some(Node::List(items))) if items.len() == 2 => {
            Some(Value::pair(part(first, 0)?, part(second, 1)?))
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
        place.error(format!("{found} is not of the type `{of}`; write {}", spelling(of)))
    })
}

fn scalar(of: &Type, text: &str, role: Role) -> Option<Value> {
    let numeral = |radix: u32| {
        let digits = if role == Role::Answer { canonical(text) } else { text };
        is_numeral(text, radix).then(|| Value::Text(digits.into()))
    };
    match of {
        Type::Int => text.parse().ok().map(Value::Int),
        Type::Bool => text.to_lowercase().parse().ok().map(Value::Bool),
        Type::String | Type::Number(Form::Decimal) => Some(Value::Text(text.into())),
        Type::Number(Form::Bits) => numeral(2),
        Type::Number(_) => numeral(10),
        _ => None,
    }
}

fn spelling(of: &Type) -> &'static str {
    match of {
        Type::Int => "a whole number of at most 64 bits",
        Type::Bool => "true or false",
        Type::String | Type::Number(Form::Decimal) => "text, in quotes if it is empty",
        Type::Number(Form::Bits) => "only 0 and 1",
        Type::Number(_) => "the number in decimal digits",
        Type::Pair(..) => "a list of two, such as [1, 2]",
        Type::List(_) | Type::Option(_) => "a list in brackets",
    }
}
