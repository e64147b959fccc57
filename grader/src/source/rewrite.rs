//! Rewrites a source, so that it builds or counts its work. Lines stay where they are.

use std::collections::HashSet;

use super::{Counting, Declarations, Kind, Outline, Rewrite, Syntax, Token, counters, tokenize};

/// The source changed to count its work in this way, or `None` if it has nothing to count.
pub fn instrument(
    syntax: &Syntax,
    rules: Option<&Declarations>,
    way: &Counting,
    source: &str,
) -> Option<String> {
    let source = apply(syntax, &way.rewrites, Some(way), source);
    match &way.probes {
        Some(probes) => counters::insert(&Outline::new(syntax, rules, &source), probes),
        None => Some(source),
    }
}

/// The source with each run of tokens that a rewrite names replaced.
pub fn rewrite(syntax: &Syntax, rewrites: &[Rewrite], source: &str) -> String {
    apply(syntax, rewrites, None, source)
}

/// With a `way` of counting, products of types and shifts by a power of ten are left alone.
fn apply(syntax: &Syntax, rewrites: &[Rewrite], way: Option<&Counting>, source: &str) -> String {
    let mut tokens = tokenize(syntax, source);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut types: HashSet<&str> =
        way.iter().flat_map(|way| &way.types).map(String::as_str).collect();
    for (at, token) in tokens.iter().enumerate() {
        if token.is_any(&syntax.declares_type) {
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
