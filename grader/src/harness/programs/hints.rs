//! Recognises an output that is right apart from its spacing, its letter case or a prompt.

use crate::results::{Hint, HintCode};
use crate::support::lossless::quoted;
use crate::value::{Comparison, Unit};

/// What a prompt ends with.
const PROMPT_ENDS: [char; 4] = [':', '?', '>', '='];

/// For two texts that differ under this comparison.
pub fn hint(comparison: &Comparison, expected: &str, got: &str) -> Option<Hint> {
    let agrees_as = |unit, ignores_case| {
        let ignores_case = ignores_case || comparison.ignores_case;
        Comparison { unit, ignores_case, ..*comparison }.agrees(expected, got)
    };
    let is_solid = |character: &char| !character.is_whitespace();
    // Digits that run together are another number, and not a matter of spacing.
    let numbers = |text| str::split(text, |c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty());
    let same_but_spacing = expected.chars().filter(is_solid).eq(got.chars().filter(is_solid))
        && numbers(expected).eq(numbers(got));
    let (code, message) = if got.trim().is_empty() && !expected.trim().is_empty() {
        return None;
    } else if expected.strip_suffix('\n') == Some(got) {
        (HintCode::Spacing, "only the line end after the last line is missing".into())
    } else if same_but_spacing || agrees_as(Unit::Tokens, false) {
        (HintCode::Spacing, "only the spacing or the line breaks differ".into())
    } else if agrees_as(comparison.unit, true) {
        (HintCode::LetterCase, "only the letter case differs".into())
    } else if agrees_as(Unit::Tokens, true) {
        (HintCode::LetterCase, "only the letter case and the spacing differ".into())
    } else if let Some(extra) = added_words(expected, got) {
        let extra = quoted(&extra, 40);
        (HintCode::Prompt, format!("only a prompt or a label differs: do not print {extra}"))
    } else {
        let lacking = added_words(got, expected).filter(|words| words.ends_with(PROMPT_ENDS))?;
        let lacking = quoted(&lacking, 40);
        (HintCode::Prompt, format!("only a prompt or a label differs: print {lacking} too"))
    };
    Some(Hint::new(code, message))
}

/// If `long` is `short` with phrases added before its tokens, the first of those phrases.
fn added_words(short: &str, long: &str) -> Option<String> {
    // From the end, since a prompt such as "Enter 3 numbers:" may hold the answer by chance.
    let mut wanted = short.split_ascii_whitespace().rev().peekable();
    let mut phrases: Vec<Vec<&str>> = vec![Vec::new()];
    for token in long.split_ascii_whitespace().rev() {
        let rest = wanted.peek().and_then(|due| token.strip_suffix(due));
        match rest.filter(|rest| rest.is_empty() || rest.ends_with(PROMPT_ENDS)) {
            Some(rest) => {
                wanted.next();
                phrases.push(Vec::from_iter((!rest.is_empty()).then_some(rest)));
            }
            None => phrases.last_mut()?.push(token),
        }
    }
    let is_prompt = |phrase: &Vec<&str>| {
        let is_worded = phrase.iter().any(|token| token.contains(char::is_alphabetic));
        phrase.is_empty() || phrase[0].ends_with(PROMPT_ENDS) || (is_worded && phrase.len() > 1)
    };
    let fits = wanted.next().is_none() && phrases[0].is_empty() && phrases.iter().all(is_prompt);
    let first = phrases.iter().rfind(|phrase| !phrase.is_empty()).filter(|_| fits)?;
    Some(Vec::from_iter(first.iter().rev().copied()).join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_is_given_only_when_nothing_else_differs() {
        let exact = Comparison { unit: Unit::Exact, ..Comparison::default() };
        for (expected, got, words) in [
            ("3\n", "3", "line end"),
            ("1 2\n", "1\n2\n", "spacing"),
            ("min: 1\n", "min:1\n", "spacing"),
            ("yes\n", "YES\n", "only the letter case differs"),
            ("yes\n", "Yes", "case and the spacing"),
            ("3\n", "Enter 3 numbers:3\n", "do not print \"Enter 3 numbers:\""),
            ("1\n2\n", "Give me two numbers\n1\n2\n", "do not print \"Give me two numbers\""),
            ("Name? Hello\n", "Hello\n", "print \"Name?\" too"),
            ("1 2\n", "12\n", ""),
            ("3\n", "Enter: 13\n", ""),
            ("3\n", "1 2 3\n", ""),
            ("yes\n", "no\nyes\n", ""),
            ("3\n", "3 is not the largest: 4\n", ""),
            ("3\n", "", ""),
        ] {
            let found = hint(&exact, expected, got).map(|hint| hint.message).unwrap_or_default();
            assert!(
                found.contains(words) && found.is_empty() == words.is_empty(),
                "{got}: {found}"
            );
        }
    }
}
