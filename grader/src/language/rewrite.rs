//! Rewrites a source, so that it builds or counts its work. Lines stay where they are.

use std::collections::HashSet;

use super::{Counting, Kind, Language, Token, probes};

/// The source made to count in this way, unless it has nothing that this way counts.
pub fn instrument(language: &Language, way: &Counting, source: &str) -> Option<String> {
    let source = rewrite(language, Some(way), source);
    match &way.probes {
        Some(probes) => probes::plant(language, probes, &source),
        None => Some(source),
    }
}

/// Makes the changes of a way of counting, or else those that the language makes to every source.
pub fn rewrite(language: &Language, way: Option<&Counting>, source: &str) -> String {
    let rewrites = way.map_or(&language.profile.rewrites, |way| &way.rewrites);
    let mut tokens = language.tokens(source);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut types: HashSet<&str> =
        way.iter().flat_map(|way| &way.types).map(String::as_str).collect();
    for (at, token) in tokens.iter().enumerate() {
        if token.is_any(&language.profile.syntax.declares_type) {
            let head = tokens[at + 1..].iter().take_while(|token| token.text != "=").take(16);
            types.extend(head.last().map(|name| name.text));
        }
    }
    // In a type, the last thing before an operator, brackets aside, is a type's name or variable.
    let follows_type = |before: &[Token<'_>]| {
        let last = before.iter().rfind(|token| token.text != ")");
        last.is_some_and(|last| {
            last.kind == Kind::Word && (types.contains(last.text) || last.text.starts_with('\''))
        })
    };
    let bases = way.map(|_| powers_of_ten(&tokens)).unwrap_or_default();
    let is_shift = |at: usize| {
        let mut operands = tokens[..at].last().into_iter().chain(tokens.get(at + 1));
        tokens[at].kind == Kind::Operator && operands.any(|one| bases.contains(one.text))
    };
    let mut rewritten = String::new();
    let (mut at, mut copied) = (0, 0);
    while at < tokens.len() {
        let ahead = &tokens[at..];
        let rewrite = rewrites.iter().find(|rewrite| {
            let wanted = &rewrite.tokens;
            !wanted.is_empty() && ahead.iter().take(wanted.len()).map(|token| token.text).eq(wanted)
        });
        match rewrite.filter(|_| !follows_type(&tokens[..at]) && !is_shift(at)) {
            Some(rewrite) => {
                rewritten += &source[copied..ahead[0].offset];
                rewritten += &rewrite.into;
                at += rewrite.tokens.len();
                copied = tokens[at - 1].bytes().end;
                rewritten.extend(source[ahead[0].offset..copied].matches('\n'));
            }
            None => at += 1,
        }
    }
    rewritten + &source[copied..]
}

/// The numerals 10, 100 and so on, and the names that are set to one.
fn powers_of_ten<'a>(tokens: &[Token<'a>]) -> HashSet<&'a str> {
    let mut found = HashSet::new();
    for (at, token) in tokens.iter().enumerate() {
        let zeros = token.text.trim_end_matches(".0").strip_prefix("10");
        if zeros.is_some_and(|zeros| zeros.bytes().all(|digit| digit == b'0')) {
            found.insert(token.text);
            let is_whole = tokens.get(at + 1).is_none_or(|next| next.kind != Kind::Operator);
            if let [.., name, sign] = &tokens[..at]
                && (name.kind, sign.text, is_whole) == (Kind::Word, "=", true)
            {
                found.insert(name.text);
            }
        }
    }
    found
}
