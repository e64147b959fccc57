//! The bodies of functions that are passed as arguments: their parameters, their types, and how an
//! assignment file writes them.

use super::data::{Expression, Lambda, Operator, Slice, Value};
use super::types::{Layout, Type};

pub struct Parameter<'a> {
    pub name: String,
    pub of: &'a Type,
    pub slice: Slice,
}

/// A parameter for each argument. A tuple has one for each part, if a driver can tell where each
/// begins: all but the last must be one word long.
pub fn parameters(args: &[Type]) -> Vec<Parameter<'_>> {
    let is_one_word =
        |of: &Type| matches!(of, Type::Int | Type::Bool | Type::String | Type::Float | Type::Char);
    let mut found = Vec::new();
    for (argument, whole) in args.iter().enumerate() {
        let parts = match whole {
            Type::Tuple(parts) if parts.iter().rev().skip(1).all(is_one_word) => parts,
            _ => std::slice::from_ref(whole),
        };
        for (start, of) in parts.iter().enumerate() {
            let count = found.len();
            let name = ["x", "y", "z"].get(count).map_or(format!("x{count}"), |&name| name.into());
            found.push(Parameter {
                name,
                of,
                slice: Slice { argument, start, is_one_word: is_one_word(of) },
            });
        }
    }
    found
}

/// The type of the operand number `at`, in an operation whose result has the type `result`.
pub fn operand_type(
    operator: Operator,
    operands: &[Expression],
    at: usize,
    result: &Type,
    parameters: &[Parameter<'_>],
) -> Type {
    use Operator::*;

    match operator {
        If if at == 0 => Type::Bool,
        Prepend if at == 0 => result.item().unwrap_or(result).clone(),
        If | Prepend => result.clone(),
        Equal | ListLength => {
            operands.iter().find_map(|one| own_type(one, parameters)).unwrap_or(Type::Int)
        }
        Less | Add | Subtract | Multiply | IsMultiple => Type::Int,
        FloatLess | FloatAdd | FloatSubtract | FloatMultiply => Type::Float,
        Concatenate | StringLength => Type::String,
    }
}

/// The type that an expression has wherever it stands, if it has one.
fn own_type(expression: &Expression, parameters: &[Parameter<'_>]) -> Option<Type> {
    use Operator::*;

    Some(match expression {
        Expression::Parameter(at) => parameters[*at].of.clone(),
        Expression::Constant(_) | Expression::Make { .. } => return None,
        Expression::Apply(operator, operands) => match operator {
            If | Prepend => {
                return operands[1..].iter().rev().find_map(|one| own_type(one, parameters));
            }
            Equal | Less | IsMultiple | FloatLess => Type::Bool,
            Add | Subtract | Multiply | StringLength | ListLength => Type::Int,
            FloatAdd | FloatSubtract | FloatMultiply => Type::Float,
            Concatenate => Type::String,
        },
    })
}

impl Operator {
    /// Its key in the `operations` of a language profile.
    pub fn name(self) -> &'static str {
        match self {
            Self::If => "if",
            Self::Equal => "equal",
            Self::Less | Self::FloatLess => "less",
            Self::Add | Self::FloatAdd => "add",
            Self::Subtract | Self::FloatSubtract => "subtract",
            Self::Multiply | Self::FloatMultiply => "multiply",
            Self::IsMultiple => "is_multiple",
            Self::Concatenate => "concatenate",
            Self::StringLength | Self::ListLength => "length",
            Self::Prepend => "prepend",
        }
    }

    /// How an assignment file writes it. `{0}` is the first operand.
    pub fn form(self) -> &'static str {
        match self {
            Self::If => "if {0} then {1} else {2}",
            Self::Equal => "{0} = {1}",
            Self::Less | Self::FloatLess => "{0} < {1}",
            Self::Add | Self::FloatAdd => "{0} + {1}",
            Self::Subtract | Self::FloatSubtract => "{0} - {1}",
            Self::Multiply | Self::FloatMultiply => "{0} * {1}",
            Self::IsMultiple => "{0} % {1} = 0",
            Self::Concatenate => "{0} ^ {1}",
            Self::StringLength | Self::ListLength => "length {0}",
            Self::Prepend => "{0} :: {1}",
        }
    }

    /// The form with its operands filled in. They are never searched for placeholders.
    pub fn fill(form: &str, operands: &[String]) -> String {
        let (mut filled, mut rest) = (String::new(), form);
        while let Some(character) = rest.chars().next() {
            let at = (0..operands.len()).find(|at| rest.starts_with(&format!("{{{at}}}")));
            filled += at.map_or(&rest[..character.len_utf8()], |at| &operands[at]);
            rest = &rest[at.map_or(character.len_utf8(), |_| 3)..];
        }
        filled
    }
}

impl Expression {
    /// The expression that always gives this value.
    pub fn of(value: &Value) -> Self {
        let parts = value.parts().into_iter().map(Self::of).collect();
        match value {
            Value::List(_) | Value::Option(_) | Value::Variant(_) => {
                Self::Make { tag: Some(value.tag()), parts }
            }
            Value::Tuple(_) | Value::Record(_) if !parts.is_empty() => {
                Self::Make { tag: None, parts }
            }
            _ => Self::Constant(value.clone()),
        }
    }

    fn text(&self, of: &Type, parameters: &[Parameter<'_>]) -> String {
        match self {
            Self::Constant(value) => format!("{value:#}"),
            Self::Parameter(at) => parameters[*at].name.clone(),
            Self::Make { tag, parts } => {
                let typed = of.part_types(tag.unwrap_or(0)).zip(parts);
                let parts =
                    Vec::from_iter(typed.map(|(of, part)| part.text(of, parameters))).join(", ");
                match of {
                    Type::Tuple(_) => format!("({parts})"),
                    Type::Option(_) if parts.is_empty() => "None".into(),
                    Type::Option(_) => format!("Some({parts})"),
                    Type::Data(datatype) => {
                        let name = &datatype.constructors()[tag.unwrap_or(0)].name;
                        match parts.is_empty() && datatype.layout == Layout::Variant {
                            true => name.clone(),
                            false => format!("{name}({parts})"),
                        }
                    }
                    _ => format!("[{parts}]"),
                }
            }
            Self::Apply(operator, operands) => {
                let operand = |(at, one): (usize, &Self)| {
                    let text = one
                        .text(&operand_type(*operator, operands, at, of, parameters), parameters);
                    let is_loose = matches!(one, Self::Apply(..)) && *operator != Operator::If;
                    if is_loose { format!("({text})") } else { text }
                };
                Operator::fill(
                    operator.form(),
                    &Vec::from_iter(operands.iter().enumerate().map(operand)),
                )
            }
        }
    }

    /// The function of these arguments that has this body.
    pub fn function(self, args: &[Type], result: &Type) -> Value {
        let parameters = parameters(args);
        let names: Vec<&str> = parameters.iter().map(|one| one.name.as_str()).collect();
        let text = format!("{} -> {}", names.join(" "), self.text(result, &parameters));
        let slices = parameters.iter().map(|one| one.slice).collect();
        Value::Function(Box::new(Lambda { body: self, slices, text }))
    }
}
