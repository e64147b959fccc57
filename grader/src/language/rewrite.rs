//! Rewrites a source, so that it builds or counts its work. Lines stay where they are.

use std::collections::HashSet;

use super::profile::Rewrite;
use super::{Counting, Kind, Language, Token, probes};

/// The source made to count in this way, unless it has nothing that this way counts.
pub fn instrument(language: &Language, way: &Counting, source: &str) -> Option<String> {
    let source = rewrite(language, &way.rewrites, &way.types, source);
    match &way.probes {
        Some(probes) => probes::plant(language, probes, &source),
        None => Some(source),
    }
}

pub fn rewrite(
    language: &Language,
    rewrites: &[Rewrite],
    types: &[String],
    source: &str,
) -> String {
    let mut tokens = language.tokens(source);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut types: HashSet<&str> = types.iter().map(String::as_str).collect();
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
        let rewrite = rewrites.iter().find(|rewrite| {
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
