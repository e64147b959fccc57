//! The tokens that a slip could have put in place of another.

use std::collections::BTreeSet;

use super::Language;
use crate::source::{Kind, Token};

/// A token is replaced by each of the others in its row.
const ALTERNATIVES: &[&[&str]] = &[
    &["+", "-", "*"],
    &["*", "/"],
    &["*", "div"],
    &["/", "mod", "%"],
    &["//", "%"],
    &["div", "mod"],
    &["<", "<=", ">", ">="],
    &["=", "<>"],
    &["==", "!="],
    &["===", "!=="],
    &["<<", ">>"],
    &["&", "|", "^"],
    &["&&", "||"],
    &["andalso", "orelse"],
    &["and", "or"],
    &["true", "false"],
    &["True", "False"],
    &["min", "max"],
];

pub fn alternatives(language: &Language, token: &Token<'_>) -> BTreeSet<String> {
    let neighbours =
        |number: u64| [number.checked_add(1), number.checked_sub(1)].into_iter().flatten();
    match token.kind {
        Kind::Number => {
            let number = token.text.replace('_', "").parse().ok();
            number.into_iter().flat_map(neighbours).map(|number| number.to_string()).collect()
        }
        // A single quoted digit is a constant too: the bound of a check, or the answer for zero.
        Kind::Text => match token.text.trim_matches(['#', '"', '\'']).as_bytes() {
            &[digit @ b'0'..=b'9'] => [digit - 1, digit + 1]
                .map(|other| token.text.replace(char::from(digit), &char::from(other).to_string()))
                .into(),
            _ => BTreeSet::new(),
        },
        Kind::Comment | Kind::Unclosed => BTreeSet::new(),
        _ => {
            let alternatives =
                ALTERNATIVES.iter().filter(|row| row.contains(&token.text)).copied().flatten();
            let is_word =
                |text: &str| matches!(language.tokens(text)[..], [Token { kind: Kind::Word, .. }]);
            // An operator must not become a plain name, as `div` is in most languages.
            let is_same_kind = |other: &&&str| {
                **other != token.text && is_word(other) == (token.kind == Kind::Word)
            };
            alternatives.filter(is_same_kind).map(|&other| other.into()).collect()
        }
    }
}
