//! How a generator draws a value. The comments here become the help of the JSON Schema.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::support::units::Span;

/// How to draw one value.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    /// For an int or a number: its value, such as `-5..5`.
    pub range: Option<Span>,
    /// Items of a list, characters of a string, digits or bits of a number.
    pub length: Option<Span>,
    /// For a number: its length in limbs of the student's language.
    pub limbs: Option<Span>,
    /// For a number: the pattern of its limbs.
    pub pattern: Option<Digits>,
    /// For a number written as text: zeros to put in front.
    pub leading_zeros: Option<Span>,
    /// For a string: the characters to draw from.
    pub alphabet: Option<String>,
    /// For a list or an option: the recipe of what it holds.
    pub of: Option<Box<Recipe>>,
    /// For a pair: the recipes of its two parts.
    pub parts: Option<Box<[Recipe; 2]>>,
    /// For a list: whether it is in rising order.
    pub sorted: Option<bool>,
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
