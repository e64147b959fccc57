//! The operations of the reference library that can give a function's answers.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::value::{Form, Signature, Type};

const BITS: Type = Type::Number(Form::Bits);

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
                let halves = returns.kind() == "pair" && returns.parts().into_iter().all(number);
                operand(x) && operand(y) && halves
            }
            (Self::Sum | Self::Difference | Self::Product | Self::Shift, [x, y]) => {
                operand(x) && operand(y) && number(returns)
            }
            _ => false,
        }
    }
}
