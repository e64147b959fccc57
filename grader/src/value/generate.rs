//! Draws a value of a type from its recipe. Marks depend on the order of the draws, so it is fixed.

use std::fmt;

use super::{Form, Recipe, Representation, Type, Value, magnitude};
use crate::support::random::Random;
use crate::support::units::Span;

/// Digits and characters in all generated values together; a list's item counts as 16.
const MAX_SIZE: usize = 50_000_000;

const DEFAULT_LENGTH: Span = Span { low: 0, high: 8 };
const DEFAULT_RANGE: Span = Span { low: -100, high: 100 };
const DEFAULT_ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// Draws an assignment's values, and limits their total size.
pub struct Drawer<'a> {
    representation: &'a dyn Representation,
    size: usize,
}

/// The values that were drawn would take too much memory.
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the generated values pass {MAX_SIZE} characters in all; make them smaller")
    }
}

impl<'a> Drawer<'a> {
    pub fn new(representation: &'a dyn Representation) -> Self {
        Self { representation, size: 0 }
    }

    pub fn value(
        &mut self,
        recipe: &Recipe,
        of: &Type,
        random: &mut Random,
    ) -> Result<Value, TooLarge> {
        let inner = recipe.of.as_deref().cloned().unwrap_or_default();
        let value = match of {
            Type::Int => Value::Int(random.within(recipe.range.unwrap_or(DEFAULT_RANGE))),
            Type::Bool => Value::Bool(random.pick(&[false, true])),
            Type::String => {
                let alphabet: Vec<char> =
                    recipe.alphabet.as_deref().unwrap_or(DEFAULT_ALPHABET).chars().collect();
                let length = random.within(recipe.length.unwrap_or(DEFAULT_LENGTH));
                Value::Text((0..length).map(|_| random.pick(&alphabet)).collect())
            }
            Type::Number(form) => Value::Text(self.number(recipe, *form, random)),
            Type::List(of) => {
                let length = random.within(recipe.length.unwrap_or(DEFAULT_LENGTH));
                let items = (0..length).map(|_| self.value(&inner, of, random));
                let mut items: Vec<Value> = items.collect::<Result<_, _>>()?;
                if recipe.sorted == Some(true) {
                    items.sort_by(|a, b| is_less(of, b, a).cmp(&is_less(of, a, b)));
                }
                Value::List(items)
            }
            Type::Option(_) if random.between(0, 4) == 0 => Value::Option(None),
            Type::Option(of) => Value::option(Some(self.value(&inner, of, random)?)),
            Type::Pair(first, second) => {
                let parts = recipe.parts.as_deref().cloned().unwrap_or_default();
                let first = self.value(&parts[0], first, random)?;
                Value::pair(first, self.value(&parts[1], second, random)?)
            }
        };
        self.size += 16 + value.as_text().map_or(0, str::len);
        if self.size > MAX_SIZE { Err(TooLarge) } else { Ok(value) }
    }

    fn number(&self, recipe: &Recipe, form: Form, random: &mut Random) -> String {
        let digits = match recipe.range.map(|range| random.within(range)) {
            Some(number) if form == Form::Bits => format!("{number:b}"),
            Some(number) => number.to_string(),
            None => self.representation.draw(form, recipe, random),
        };
        let zeros = recipe.leading_zeros.map_or(0, |zeros| random.within(zeros));
        "0".repeat(zeros as usize) + &digits
    }
}

/// Compares big numbers by their value, and anything else in its natural order.
pub fn is_less(of: &Type, first: &Value, second: &Value) -> bool {
    match (of, first, second) {
        (Type::Number(_), Value::Text(x), Value::Text(y)) => magnitude(x) < magnitude(y),
        _ => first < second,
    }
}
