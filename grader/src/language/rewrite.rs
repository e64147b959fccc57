//! Rewrites a source so that it counts its multiplications. Lines stay where they are.

use std::collections::HashSet;

use super::{Counting, Kind, Language, Token};

pub fn instrument(language: &Language, way: &Counting, source: &str) -> String {
    let mut tokens = language.tokens(source);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut types: HashSet<&str> = way.types.iter().map(String::as_str).collect();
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
    let mut rewritten = String::new();
    let (mut at, mut copied) = (0, 0);
    while at < tokens.len() {
        let ahead = &tokens[at..];
        let rewrite = way.rewrites.iter().find(|rewrite| {
            let wanted = &rewrite.tokens;
            !wanted.is_empty() && ahead.iter().take(wanted.len()).map(|token| token.text).eq(wanted)
        });
        match rewrite.filter(|_| !follows_type(&tokens[..at])) {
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
