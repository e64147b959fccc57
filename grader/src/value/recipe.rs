//! How a generator draws a value. The comments here become the help of the JSON Schema.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::data::Value;
use super::types::{Collection, Type};
use crate::support::units::Span;

/// How to draw one value.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    /// For an int, a float or a number: its value, such as `-5..5`.
    pub range: Option<Span>,
    /// Items of a collection, characters of a string, digits or bits of a number.
    pub length: Option<Span>,
    /// For a number: its length in limbs of the student's language.
    pub limbs: Option<Span>,
    /// For a number: the pattern of its limbs.
    pub pattern: Option<Digits>,
    /// For a number written as text: zeros to put in front.
    pub leading_zeros: Option<Span>,
    /// For a string or a char: the characters to draw from.
    pub alphabet: Option<String>,
    /// For a collection or an option: the recipe of what it holds.
    pub of: Option<Box<Recipe>>,
    /// For a tuple or a record: the recipes of its parts. For a map: those of a key and a value.
    pub parts: Option<Vec<Recipe>>,
    /// For a list: whether it is in rising order.
    pub sorted: Option<bool>,
    /// For a list: whether its items all differ.
    pub unique: Option<bool>,
    /// The values to choose among.
    #[serde(rename = "one_of")]
    #[schemars(with = "Option<Vec<serde_json::Value>>")]
    _one_of: Option<IgnoredAny>,
    /// Those values, once they have been read by their type.
    #[serde(skip)]
    pub choices: Vec<Value>,
    /// For a variant or a record: how deep its constructors may nest.
    pub depth: Option<usize>,
    /// For a variant or a record: a recipe for each type within it, such as `{int: {range: 0..9}}`.
    #[serde(default)]
    pub inside: BTreeMap<String, Recipe>,
}

static NO_RECIPE: Recipe = Recipe {
    range: None,
    length: None,
    limbs: None,
    pattern: None,
    leading_zeros: None,
    alphabet: None,
    of: None,
    parts: None,
    sorted: None,
    unique: None,
    _one_of: None,
    choices: Vec::new(),
    depth: None,
    inside: BTreeMap::new(),
};

/// A recipe, with the `inside` of the nearest datatype around it.
#[derive(Clone, Copy)]
pub struct Scoped<'a> {
    pub own: &'a Recipe,
    inside: &'a BTreeMap<String, Recipe>,
}

impl<'a> Scoped<'a> {
    pub fn new(own: &'a Recipe) -> Self {
        Self { own, inside: &own.inside }
    }

    /// The recipe of the part number `at` of a value of the type `whole`. The part's type is `of`.
    pub fn part(self, whole: &Type, at: usize, of: &Type) -> Self {
        let written = match whole {
            // A map's recipe is that of its entries too, and a union's is that of each alternative.
            Type::Collection(Collection::Map, _) => return self,
            _ if whole.kind() == "union" => return self,
            Type::Tuple(_) | Type::Data(_) => {
                self.own.parts.as_ref().and_then(|parts| parts.get(at))
            }
            _ => self.own.of.as_deref(),
        };
        let by_type =
            || (!self.inside.is_empty()).then(|| self.inside.get(&of.to_string())).flatten();
        let own = written.or_else(by_type).unwrap_or(&NO_RECIPE);
        Self { own, inside: if own.inside.is_empty() { self.inside } else { &own.inside } }
    }

    pub fn allows(self, of: &Type, value: &Value) -> bool {
        let recipe = self.own;
        if !recipe.choices.is_empty() {
            return recipe.choices.contains(value);
        }
        let within = |span: Option<Span>, size: i64| {
            span.is_none_or(|span| (span.low..=span.high).contains(&size))
        };
        let fits = match (of, value) {
            (_, Value::Int(number)) => within(recipe.range, *number),
            (_, Value::Float(number)) => recipe
                .range
                .is_none_or(|span| (span.low as f64..=span.high as f64).contains(&number.0)),
            (Type::Number(_), Value::Text(digits)) => {
                let radix = if of.kind() == "bits" { 2 } else { 10 };
                let number = i64::from_str_radix(digits, radix).unwrap_or(i64::MAX);
                // A big number's length sets how much work a call is, and is no condition on it.
                within(recipe.range, number)
            }
            (_, Value::Text(text)) => {
                within(recipe.length, text.chars().count() as i64)
                    && recipe
                        .alphabet
                        .as_ref()
                        .is_none_or(|known| text.chars().all(|c| known.contains(c)))
            }
            (_, Value::List(items)) => {
                within(recipe.length, items.len() as i64)
                    && (recipe.sorted != Some(true) || items.is_sorted())
                    && (recipe.unique != Some(true)
                        || BTreeSet::from_iter(items).len() == items.len())
            }
            _ => true,
        };
        let mut parts = of.typed_parts(value).enumerate();
        fits && parts.all(|(at, (inner, part))| self.part(of, at, inner).allows(inner, part))
    }
}

impl Scoped<'_> {
    fn with_free_ints(self, of: &Type, value: &Value, change: &dyn Fn(i64) -> i64) -> Value {
        let parts = of.typed_parts(value).enumerate();
        let parts = Vec::from_iter(parts.map(|(at, (inner, part))| {
            self.part(of, at, inner).with_free_ints(inner, part, change)
        }));
        match value {
            _ if !self.own.choices.is_empty() || self.own.range.is_some() => value.clone(),
            Value::Int(number) => Value::Int(change(*number)),
            _ if parts.is_empty() => value.clone(),
            _ => of.make(value.tag(), parts),
        }
    }
}

impl Recipe {
    /// The value with every int changed for which the recipe gives no range and no choices.
    pub fn with_free_ints(&self, of: &Type, value: &Value, change: &dyn Fn(i64) -> i64) -> Value {
        Scoped::new(self).with_free_ints(of, value, change)
    }

    /// Whether the value keeps to the ranges, lengths, alphabets and choices that it states.
    pub fn allows(&self, of: &Type, value: &Value) -> bool {
        Scoped::new(self).allows(of, value)
    }

    /// Whether it states a size anywhere, so that its author has chosen how much work a call is.
    pub fn states_size(&self) -> bool {
        let mut inner = self
            .of
            .as_deref()
            .into_iter()
            .chain(self.parts.iter().flatten())
            .chain(self.inside.values());
        self.range.or(self.length).or(self.limbs).is_some() || inner.any(Self::states_size)
    }
}

/// The pattern of a generated number's limbs, digits or bits. The first is never zero.
#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Digits {
    /// Any limbs.
    #[default]
    Random,
    /// Every limb is the largest: the longest carry chain.
    Nines,
    /// A power of the base: the longest borrow chain.
    Power,
    /// A power of the base, plus one.
    PowerPlusOne,
    /// Half of the limbs are zero.
    Sparse,
    /// Limbs from 0, 1, half the base and the largest.
    Extremes,
    /// Limbs that are powers of ten, or just below one: they need padding.
    Short,
    /// The low half repeats the high half, so their difference is zero.
    EqualHalves,
    /// Matching limbs of the two halves add up to the base exactly.
    HalvesSumToBase,
}
