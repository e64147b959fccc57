//! The answers that the reference library gives, for assignments that name no solution file.

use std::time::Duration;

use karatsuba_reference::{self as reference, Invalid_Input, bits, digits};

use crate::assignment::{Builtin, Function};
use crate::judge::{Reference, ReferenceAnswer};
use crate::support::error;
use crate::value::{Expected, Form, Input, Signature, Type, Value, Vector, canonical, magnitude};

/// The longest shift that a case may ask for.
const MAX_SHIFT: usize = 1_000_000;

/// Why there is no value.
#[derive(Debug)]
pub(super) enum NoValue {
    /// An argument is not a number, so the function must raise its exception.
    NotANumber,
    /// Nothing is asked of a student for these arguments.
    Undefined(String),
}

impl From<Invalid_Input> for NoValue {
    fn from(invalid: Invalid_Input) -> Self {
        match invalid {
            Invalid_Input::TooLarge { .. } => Self::Undefined(invalid.to_string()),
            _ => Self::NotANumber,
        }
    }
}

const BITS: Type = Type::Number(Form::Bits);

/// Answers for the functions that name a `builtin`, and gives the products that a circuit owes.
pub struct Library<'a>(pub &'a [Function]);

impl Reference for Library<'_> {
    fn answer(
        &self,
        target: usize,
        input: &Input,
        _: Duration,
    ) -> error::Result<Option<ReferenceAnswer>> {
        use ReferenceAnswer::{Due, Undefined};

        let args = match input {
            Input::Arguments(args) => args,
            Input::Steps(_) | Input::Run(_) | Input::Draw(_) => return Ok(None),
            Input::Stimulus(stimulus) => {
                let product =
                    |[a, b]: &Vector| Value::Text(bits::multiply(a, b).unwrap_or_default());
                let products = Value::List(stimulus.vectors.iter().map(product).collect());
                return Ok(Some(Due(Expected::Returns(products))));
            }
        };
        let Some(Function { builtin, signature, raises, .. }) = self.0.get(target) else {
            return Ok(None);
        };
        Ok(builtin.map(|operation| match (apply(operation, signature, args), raises) {
            (Ok(value), _) => Due(Expected::Returns(value)),
            (Err(NoValue::NotANumber), Some(name)) => Due(Expected::Raises(name.clone())),
            (Err(NoValue::NotANumber), None) => Undefined("an argument is not a number".into()),
            (Err(NoValue::Undefined(why)), _) => Undefined(why),
        }))
    }
}

/// The answer for a function that [`fits`](Builtin::fits) the operation.
pub(super) fn apply(
    operation: Builtin,
    signature: &Signature,
    args: &[Value],
) -> Result<Value, NoValue> {
    if args.iter().any(|arg| matches!(arg, Value::Int(..0))) {
        return Err(NoValue::Undefined("an argument is negative".into()));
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
    let answer = match operation {
        Builtin::Convert => Some(x.into()),
        Builtin::Factorial => Some(reference::factorial(x)?),
        Builtin::Sum => sum(x, &y),
        Builtin::Difference => difference(x, &y),
        Builtin::Product => product(x, &y),
        Builtin::Shift => count().and_then(|count| shift(x, count)),
        Builtin::Split => {
            let count = count().filter(|&count| count <= x.len());
            let count = count.ok_or(NoValue::Undefined("the number has too few digits".into()))?;
            let (high, low) = digits::split_tail(&digit_list(x), count)?;
            return Ok(Value::pair(Value::Text(numeral(&high)), Value::Text(numeral(&low))));
        }
    };
    answer.map(Value::Text).ok_or(NoValue::Undefined("the second argument is too large".into()))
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
