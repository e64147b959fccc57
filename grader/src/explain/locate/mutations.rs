//! Edits that undo the usual slips. They need no right solution to go by.

use std::collections::BTreeSet;

use super::edits::{Code, Edit};
use crate::language::{Language, alternatives};
use crate::source::{Kind, Token, closers};

/// The likeliest first.
pub fn mutations(code: &Code<'_>, language: &Language) -> Vec<Edit> {
    let replace = |at: usize, new: &str| vec![(code.tokens[at].bytes(), new.to_string())];
    let all = || 0..code.tokens.len();
    let mut edits = Vec::new();
    for at in all().filter(|&at| !is_in_head(code, at)) {
        edits.extend(alternatives(language, &code.tokens[at]).iter().map(|new| replace(at, new)));
    }
    if code.is_indented {
        edits.extend(of_lines(code));
    }
    for at in all() {
        // `n + 1` becomes `n`, and `not x` becomes `x`.
        let length = usize::from(code.text_at(at) == "not")
            + 2 * usize::from(matches!(code.text_at(at), "+" | "-") && code.text_at(at + 1) == "1");
        edits.extend((length > 0).then(|| vec![(code.bytes(at..at + length), String::new())]));
    }
    let is_variable = |at: &usize| code.own.contains(code.text_at(*at)) && !is_in_head(code, *at);
    for at in all().filter(is_variable) {
        if let Some(other) = [at + 1, at + 2].into_iter().find(|other| {
            is_variable(other)
                && matches!(code.text_at(other - 1), "," | "-" | "<" | ">" | "@" | "::")
                || *other == at + 1 && is_variable(other)
        }) {
            edits.push(
                [replace(at, code.text_at(other)), replace(other, code.text_at(at))].concat(),
            );
        }
    }
    let constructors = BTreeSet::from_iter(
        all().filter(|&at| is_constructor(code, at)).map(|at| code.text_at(at)),
    );
    for at in all().filter(|&at| !is_in_head(code, at)) {
        let near = code.tokens[at.saturating_sub(40)..at]
            .iter()
            .map(|token| token.text)
            .filter(|name| code.own.contains(name));
        let others = match () {
            _ if is_variable(&at) => near.collect(),
            _ if is_constructor(code, at) && constructors.len() <= 8 => constructors.clone(),
            _ => continue,
        };
        edits.extend(
            others
                .into_iter()
                .filter(|other| *other != code.text_at(at))
                .map(|other| replace(at, other)),
        );
    }
    let closers = closers(&code.tokens);
    for at in all().filter(|&at| is_variable(&at) || code.text_at(at) == "len") {
        let end =
            closers.get(&(at + 1)).filter(|_| code.is_indented).map_or(at, |close| *close) + 1;
        let own = &code.text[code.bytes(at..end)];
        edits.extend(
            ["+", "-"].map(|sign| vec![(code.bytes(at..end), format!("({own} {sign} 1)"))]),
        );
    }
    edits
}

fn is_constructor(code: &Code<'_>, at: usize) -> bool {
    !code.is_indented
        && code.tokens[at].kind == Kind::Word
        && code.text_at(at).starts_with(char::is_uppercase)
        && code.text_at(at + 1) != "."
}

/// Whether the token is among those that a definition or a pattern starts with, up to its sign.
fn is_in_head(code: &Code<'_>, at: usize) -> bool {
    let ends = |token: &&Token<'_>| {
        matches!(token.text, "=" | "->" | "=>" | "when" | "in")
            || code.is_indented && token.text == ":"
    };
    let mut before = code.tokens[..at].iter().rev().take_while(|token| !ends(token));
    before.any(|token| {
        matches!(
            token.text,
            "let" | "fun" | "def" | "fn" | "val" | "|" | "with" | "function" | "for"
        )
    })
}

/// Where indentation marks out blocks: a line is deleted, moved in or out, or made to return.
fn of_lines(code: &Code<'_>) -> Vec<Edit> {
    let (lines, mut edits) = (code.lines(), Vec::new());
    let step =
        lines.get(1).map_or(4, |second| second[0].column.saturating_sub(lines[0][0].column).max(1));
    for (at, line) in lines.iter().enumerate().skip(1) {
        let (first, end) = (&line[0], line[line.len() - 1].bytes().end);
        let margin = first.offset - first.column;
        match first.text {
            "print" => edits.push(vec![(first.bytes(), "return ".into())]),
            "return" | "def" | "for" | "while" | "else" | "elif" | "if" => {}
            _ => edits.push(vec![(first.offset..first.offset, "return ".into())]),
        }
        edits.extend(
            ["if", "elif", "while"]
                .into_iter()
                .filter(|word| matches!(first.text, "if" | "elif" | "while") && *word != first.text)
                .map(|word| vec![(first.bytes(), word.into())]),
        );
        let block =
            1 + lines[at + 1..].iter().take_while(|later| later[0].column > first.column).count();
        let moved = |by: isize| {
            let shift = |line: &&[Token<'_>]| {
                let start = line[0].offset - line[0].column;
                (
                    start..line[0].offset,
                    code.text[margin..first.offset]
                        .get(..1)
                        .unwrap_or(" ")
                        .repeat(line[0].column.saturating_add_signed(by)),
                )
            };
            Vec::from_iter(lines[at..at + block].iter().map(shift))
        };
        edits.extend([-1, -2, 1].map(|steps| moved(steps * step as isize)));
        let last = lines[at + block - 1];
        edits.push(vec![(margin..last[last.len() - 1].bytes().end, String::new())]);
        edits.push(vec![(first.offset..end, "pass".into())]);
        // `else: return x` inside a loop often belongs after the loop.
        if let Some(next) = lines.get(at + 1).filter(|_| first.text == "else" && block == 2) {
            edits.extend(
                [step, 2 * step].map(|column| vec![(margin..next[0].offset, " ".repeat(column))]),
            );
        }
    }
    edits
}
