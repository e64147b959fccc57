//! The arithmetic that a function does, itself or through its helpers, as its tokens show it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::definitions::definitions;
use super::outline::Outline;

const SUMS: &[&str] = &["+", "-", "+=", "-=", "++", "--", "~", "sum", "succ", "pred"];
const PRODUCTS: &[&str] = &["*", "**", "*=", "**=", "<<", "lsl", "pow", "prod", "mul", "expt"];
const QUOTIENTS: &[&str] = &[
    "/", "//", "%", "/=", "//=", "%=", ">>", "div", "mod", "divmod", "quot", "rem", "floor", "asr",
    "lsr",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arithmetic {
    pub adds: bool,
    pub multiplies: bool,
    pub divides: bool,
}

impl Arithmetic {
    /// What must be assumed of a function that cannot be read.
    pub const ANY: Self = Self { adds: true, multiplies: true, divides: true };

    /// `is_type` tells the names of types, since a `*` beside one is no product.
    pub fn of(outline: &Outline<'_>, function: &str, is_type: &dyn Fn(&str) -> bool) -> Self {
        let declared = outline.declarations.iter();
        let declared =
            declared.flat_map(|one| one.names.iter().map(|&name| (name, one.tokens.clone())));
        let defined = definitions(outline).into_iter().map(|one| (one.name, one.body));
        let bodies: Vec<(&str, Range<usize>)> = declared.chain(defined).collect();
        if bodies.iter().all(|(name, _)| *name != function) {
            return Self::ANY;
        }
        let text = |at: usize| outline.tokens.get(at).map_or("", |token| token.text);
        let (mut seen, mut waiting) = (BTreeSet::from([function]), vec![function]);
        while let Some(next) = waiting.pop() {
            for at in
                bodies.iter().filter(|(name, _)| *name == next).flat_map(|(_, body)| body.clone())
            {
                let in_type = text(at) == "*"
                    && [at.wrapping_sub(1), at + 1].map(text).into_iter().any(is_type);
                if !in_type && seen.insert(text(at)) {
                    waiting.push(text(at));
                }
            }
        }
        let has = |signs: &[&str]| signs.iter().any(|sign| seen.contains(sign));
        Self { adds: has(SUMS), multiplies: has(PRODUCTS), divides: has(QUOTIENTS) }
    }
}
