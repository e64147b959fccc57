//! Between a case's numbers and the lists and strings that a student's code handles.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{canonical, is_numeral};
use crate::value::{Form, Type, Value};

pub const MAX_LIMB_DIGITS: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    MostFirst,
    LeastFirst,
}

/// How one function lays a number out as a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convention {
    /// The base is ten to this power.
    pub digits: usize,
    pub order: Order,
    /// Zero is passed as `[]`, not `[0]`.
    pub empty_zero: bool,
    /// A result may not have leading zero limbs.
    pub strict: bool,
}

impl Order {
    pub fn describe(self) -> &'static str {
        match self {
            Self::MostFirst => "the most significant limb first",
            Self::LeastFirst => "the least significant limb first",
        }
    }
}

/// The limbs of a numeral as text, most significant first; only the first may be short.
pub(super) fn chunks(numeral: &str, digits: usize) -> Vec<&str> {
    let limbs = numeral.as_bytes().rchunks(digits).rev();
    limbs.map(|limb| std::str::from_utf8(limb).unwrap_or_default()).collect()
}

impl Convention {
    pub fn base(self) -> i64 {
        10i64.pow(self.digits as u32)
    }

    /// What a student calls an item of the list.
    pub(super) fn unit(self) -> &'static str {
        if self.digits == 1 { "digit" } else { "limb" }
    }

    /// A case's value as the student's code receives it.
    pub fn carry(self, of: &Type, value: &Value) -> Value {
        let carried = map_numbers(of, value, &|form, number| match (form, number) {
            (Form::Limbs, Value::Text(numeral)) => Some(self.list(numeral)),
            _ => Some(number.clone()),
        });
        carried.unwrap_or_else(|| value.clone())
    }

    /// A returned value as a case writes it, unless some number in it is malformed.
    pub fn read(self, of: &Type, value: &Value) -> Option<Value> {
        map_numbers(of, value, &|form, number| {
            let numeral = |radix: u32| number.as_text().filter(|text| is_numeral(text, radix));
            match form {
                Form::Decimal => Some(number.clone()),
                Form::Limbs => self.numeral(number).map(Value::Text),
                Form::Bits => numeral(2).map(|bits| Value::Text(canonical(bits).into())),
                Form::Natural => numeral(10).map(|digits| Value::Text(canonical(digits).into())),
            }
        })
    }

    /// The limbs of a numeral, most significant first.
    pub(super) fn split(self, numeral: &str) -> Vec<i64> {
        let limbs = chunks(canonical(numeral), self.digits);
        limbs.iter().map(|limb| limb.parse().unwrap_or_default()).collect()
    }

    /// The ints of a student's list, most significant first.
    pub(super) fn limbs(self, list: &Value) -> Vec<i64> {
        let int = |item: &Value| if let Value::Int(limb) = item { Some(*limb) } else { None };
        self.arranged(list.parts().into_iter().filter_map(int).collect())
    }

    pub(super) fn join(self, limbs: &[i64]) -> String {
        let padded: String = limbs.iter().map(|limb| format!("{limb:00$}", self.digits)).collect();
        canonical(&padded).into()
    }

    pub(super) fn holds(self, limb: i64) -> bool {
        (0..self.base()).contains(&limb)
    }

    fn arranged(self, mut limbs: Vec<i64>) -> Vec<i64> {
        if self.order == Order::LeastFirst {
            limbs.reverse();
        }
        limbs
    }

    fn list(self, numeral: &str) -> Value {
        let mut limbs = self.arranged(self.split(numeral));
        if self.empty_zero && limbs == [0] {
            limbs.clear();
        }
        Value::List(limbs.into_iter().map(Value::Int).collect())
    }

    fn numeral(self, list: &Value) -> Option<String> {
        let limbs = self.limbs(list);
        let padded = self.strict && limbs.first() == Some(&0);
        (!padded && limbs.iter().all(|&limb| self.holds(limb))).then(|| self.join(&limbs))
    }
}

fn map_numbers(
    of: &Type,
    value: &Value,
    convert: &dyn Fn(Form, &Value) -> Option<Value>,
) -> Option<Value> {
    Some(match (of, value) {
        (Type::Number(form), _) => convert(*form, value)?,
        (Type::List(of), Value::List(items)) => Value::List(
            items.iter().map(|item| map_numbers(of, item, convert)).collect::<Option<_>>()?,
        ),
        (Type::Pair(left, right), Value::Pair(first, second)) => {
            Value::pair(map_numbers(left, first, convert)?, map_numbers(right, second, convert)?)
        }
        (Type::Option(of), Value::Option(Some(content))) => {
            Value::option(Some(map_numbers(of, content, convert)?))
        }
        _ => value.clone(),
    })
}
