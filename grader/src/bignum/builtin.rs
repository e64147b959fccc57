//! The answers that the reference library gives, for assignments that name no solution file.

use karatsuba_reference::{self as reference, Invalid_Input, bits, digits};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{canonical, magnitude};
use crate::value::{Form, Signature, Type, Value};

/// The longest shift that a case may ask for.
const MAX_SHIFT: usize = 1_000_000;

/// An operation on natural numbers. Each number may have any form but `bits`, unless it says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Builtin {
    /// The same number, in the result's form.
    Convert,
    /// x + y.
    Sum,
    /// x − y, for x ≥ y.
    Difference,
    /// x · y. The operands may be `bits`, and then the result too.
    Product,
    /// x · 10^n.
    Shift,
    /// The pair of all but the last n digits of x, and the last n.
    Split,
    /// n!.
    Factorial,
}

/// Why there is no value.
#[derive(Debug)]
pub enum Refusal {
    /// An argument is not a number, so the function must raise its exception.
    NotANumber,
    /// Nothing is asked of a student for these arguments.
    Undefined(String),
}

impl From<Invalid_Input> for Refusal {
    fn from(invalid: Invalid_Input) -> Self {
        match invalid {
            Invalid_Input::TooLarge { .. } => Self::Undefined(invalid.to_string()),
            _ => Self::NotANumber,
        }
    }
}

const BITS: Type = Type::Number(Form::Bits);

impl Builtin {
    /// Whether a function of this type can be this operation.
    pub fn fits(self, signature: &Signature) -> bool {
        let number = |of: &Type| matches!(of, Type::Number(_)) && *of != BITS;
        let operand = |of: &Type| number(of) || *of == Type::Int;
        let returns = &signature.returns;
        match (self, signature.args.as_slice()) {
            (Self::Product, [x, y]) if *x == BITS && *y == BITS => {
                matches!(returns, Type::Number(_))
            }
            (Self::Convert | Self::Factorial, [x]) => operand(x) && number(returns),
            (Self::Split, [x, y]) => {
                let halves =
                    matches!(returns, Type::Pair(high, low) if number(high) && number(low));
                operand(x) && operand(y) && halves
            }
            (Self::Sum | Self::Difference | Self::Product | Self::Shift, [x, y]) => {
                operand(x) && operand(y) && number(returns)
            }
            _ => false,
        }
    }

    /// The answer for a function that [`fits`](Self::fits).
    pub fn apply(self, signature: &Signature, args: &[Value]) -> Result<Value, Refusal> {
        if args.iter().any(|arg| matches!(arg, Value::Int(..0))) {
            return Err(Refusal::Undefined("an argument is negative".into()));
        }
        let operand = |index: usize| args.get(index).map_or("0".into(), Value::to_string);
        let (x, y) = (operand(0), operand(1));
        if signature.args.first() == Some(&BITS) {
            let product = bits::multiply(&x, &y)?;
            let wanted = if signature.returns == BITS { product } else { bits::value(&product)? };
            return Ok(Value::Text(wanted));
        }
        reference::from_string(&x)?;
        reference::from_string(&y)?;
        let x = canonical(&x);
        let count = || y.parse().ok().filter(|&count: &usize| count <= MAX_SHIFT);
        let answer = match self {
            Self::Convert => Some(x.into()),
            Self::Factorial => Some(reference::factorial(x)?),
            Self::Sum => sum(x, &y),
            Self::Difference => difference(x, &y),
            Self::Product => product(x, &y),
            Self::Shift => count().and_then(|count| shift(x, count)),
            Self::Split => {
                let count = count().filter(|&count| count <= x.len());
                let count =
                    count.ok_or(Refusal::Undefined("the number has too few digits".into()))?;
                let (high, low) = digits::split_tail(&digit_list(x), count)?;
                return Ok(Value::pair(Value::Text(numeral(&high)), Value::Text(numeral(&low))));
            }
        };
        answer.map(Value::Text).ok_or(Refusal::Undefined("the second argument is too large".into()))
    }
}

fn digit_list(numeral: &str) -> Vec<u8> {
    numeral.bytes().map(|digit| digit.wrapping_sub(b'0')).collect()
}

fn numeral(list: &[u8]) -> String {
    canonical(&list.iter().map(|&digit| char::from(b'0' + digit)).collect::<String>()).into()
}

pub(super) fn sum(x: &str, y: &str) -> Option<String> {
    digits::add(&digit_list(x), &digit_list(y)).ok().map(|total| numeral(&total))
}

/// Absent when `y` is the larger.
pub(super) fn difference(x: &str, y: &str) -> Option<String> {
    if magnitude(x) < magnitude(y) {
        return None;
    }
    digits::subtract(&digit_list(x), &digit_list(y)).ok().map(|rest| numeral(&rest))
}

pub(super) fn product(x: &str, y: &str) -> Option<String> {
    let (x, y) = (reference::from_string(x).ok()?, reference::from_string(y).ok()?);
    Some(reference::to_string(&reference::karatsuba(&x, &y)))
}

pub(super) fn shift(x: &str, zeros: usize) -> Option<String> {
    digits::left_shift(&digit_list(x), zeros).ok().map(|shifted| numeral(&shifted))
}
