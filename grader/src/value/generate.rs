//! Draws a value of a type from its recipe, as format 1 does: every choice is as likely as any
//! other. Marks depend on the order of the draws, so it is fixed.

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
            Type::Tuple(types) => {
                let recipes =
                    recipe.parts.iter().flatten().cloned().chain(std::iter::repeat(inner));
                let parts =
                    types.iter().zip(recipes).map(|(of, recipe)| self.value(&recipe, of, random));
                Value::Tuple(parts.collect::<Result<_, _>>()?)
            }
            // `can_draw` keeps the other types away.
            _ => super::functions::simplest(of),
        };
        self.count(value.as_text().map_or(0, str::len))?;
        Ok(value)
    }

    /// Whether the first release had this type and this recipe, and so has fixed how they draw.
    pub fn can_draw(recipe: &Recipe, of: &Type) -> bool {
        let inner = recipe.of.as_deref().into_iter().chain(recipe.parts.iter().flatten());
        let unstated = Recipe::default();
        let mut parts = of.parts().into_iter().zip(inner.chain(std::iter::repeat(&unstated)));
        matches!(
            of.kind(),
            "int"
                | "bool"
                | "string"
                | "list"
                | "option"
                | "pair"
                | "limbs"
                | "decimal"
                | "bits"
                | "natural"
        ) && recipe.choices.is_empty()
            && recipe.unique.is_none()
            && parts.all(|(of, recipe)| Self::can_draw(recipe, of))
    }

    /// Adds one value, with this many characters of text, to the total.
    pub(super) fn count(&mut self, characters: usize) -> Result<(), TooLarge> {
        self.size += 16 + characters;
        if self.size > MAX_SIZE { Err(TooLarge) } else { Ok(()) }
    }

    /// The total so far, to [return to](Self::forget_since) if the next values are not kept.
    pub fn total(&self) -> usize {
        self.size
    }

    pub fn forget_since(&mut self, total: usize) {
        self.size = total;
    }

    pub(super) fn number(&self, recipe: &Recipe, form: Form, random: &mut Random) -> String {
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
