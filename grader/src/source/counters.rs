//! Inserts counters in a source's recursive functions and loops. Lines stay where they are.
//!
//! A product of two bits may be written `*`, `&` or `if`, so products cannot be counted there.
//! The recursion that leads to them can.

use std::collections::BTreeMap;

use super::counting::Probes;
use super::definitions::{Definition, closers, definitions};
use super::{Outline, Token};

/// The source with its counters, unless it has no place for one.
pub fn insert(outline: &Outline<'_>, probes: &Probes) -> Option<String> {
    let Outline { tokens, source, .. } = outline;
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    // What to write in place of each token.
    let mut edits: BTreeMap<usize, String> = BTreeMap::new();
    for definition in definitions(outline) {
        let calls = self_calls(&definition, tokens, probes);
        let in_a_row = |pair: &[usize]| {
            tokens[pair[0]..pair[1]].iter().all(|token| !token.is_any(&probes.branches))
        };
        if calls.is_empty() || (!probes.branches.is_empty() && !calls.windows(2).any(in_a_row)) {
            continue;
        }
        if let Some(entry) = &probes.entry {
            edits.insert(definition.body.start, format!("{{ {entry} "));
        }
        for at in calls {
            if let Some(form) = &probes.call {
                edits.insert(at, form.replace("{}", text(at)));
            }
            if let Some(argument) = &probes.argument {
                edits.insert(at + 1, format!("({argument}, "));
            }
        }
    }
    if let Some(turn) = &probes.turn {
        let closers = closers(tokens);
        for at in (0..tokens.len()).filter(|&at| tokens[at].is_any(&probes.loops)) {
            let head = closers.get(&(at + 1)).filter(|_| probes.entry.is_some());
            let last = head.copied().unwrap_or(at);
            // A semicolon follows the condition of `do … while`.
            if text(last + 1) != ";" {
                edits.insert(last, format!("{} {turn} ", text(last)));
            }
        }
    }
    let (mut with_counters, mut copied) = (String::new(), 0);
    for (&at, replacement) in &edits {
        with_counters += &source[copied..tokens[at].offset];
        with_counters += replacement;
        copied = tokens[at].bytes().end;
    }
    (!edits.is_empty()).then(|| with_counters + &source[copied..])
}

fn self_calls(definition: &Definition<'_>, tokens: &[Token<'_>], probes: &Probes) -> Vec<usize> {
    let is_call = |at: usize| match probes.call {
        // After a bar the name starts another clause, and after a dot it is another module's.
        Some(_) => !matches!(tokens[at - 1].text, "|" | "."),
        None => tokens.get(at + 1).is_some_and(|next| next.text == "("),
    };
    definition
        .body
        .clone()
        .filter(|&at| tokens[at].text == definition.name && is_call(at))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Language;

    /// The source as the language's way of counting recursive calls leaves it.
    fn with_counters(language: &str, source: &str) -> Option<String> {
        let language = Language::load(language, &[]).unwrap().unwrap();
        let way = language.profile.counting.iter().find(|way| way.name == "recursion").unwrap();
        insert(&language.outline(source), way.probes.as_ref().unwrap())
    }

    #[test]
    fn a_recursion_that_forks_is_counted() {
        for (language, source, counters) in [
            ("java", "class A { int f(int n) throws E { return f(n - 1) + f(n - 2); } }", 1),
            ("javascript", "const f = (n) => { const a = f(n - 1)\n return a }\nf(1); f(2)", 0),
            ("javascript", "const f = (n) => { return f(n - 1) + f(n - 2) }", 1),
            ("cpp", "int A::f(int n) const\n{ return f(n - 1) + f(n - 2); }", 1),
            ("python", "def f(n):\n  return [\nf(n - 1),\nf(n - 2)]\nf(3)\n", 2),
            ("ocaml", "let g n = let rec f n = let a = f 1 in a + f 2 in f n", 2),
            ("sml", "fun g n = let fun f 0 = 0 | f n = f 1 + f 2 in f n end", 2),
        ] {
            let counted = with_counters(language, source).unwrap_or_default().to_lowercase();
            assert_eq!(counted.matches("tick").count(), counters, "{counted}");
        }
    }

    #[test]
    fn one_call_in_each_branch_is_no_fork() {
        for (language, source) in [
            ("csharp", "class A { int F(int n) { if (n > 9) return F(n - 2); return F(n - 1); } }"),
            ("javascript", "function f(n) { return n > 9 ? f(n - 2) : f(n - 1); }"),
            ("python", "def f(n):\n  return f(n - 2) if n > 9 else f(n - 1)\n"),
            ("ocaml", "let rec f = function [] -> f [1] | _ :: rest -> f rest"),
            ("sml", "fun f [] = f [1] | f (_ :: rest) = f rest\nval a = f [] + f []"),
        ] {
            assert_eq!(with_counters(language, source), None);
        }
    }
}
