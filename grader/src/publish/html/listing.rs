//! Source files as numbered, highlighted lines.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::language::Language;
use crate::results::Graded;
use crate::source::Kind;
use crate::support::text::counted;

/// A file is shown up to here, so that one generated file cannot slow the whole report.
const MAX_BYTES: usize = 200_000;
const MAX_LINES: usize = 5_000;

#[derive(Serialize)]
pub struct Listing<'a> {
    name: &'a str,
    /// An `<li>` a line, with the source escaped.
    markup: String,
    /// How much is left out.
    rest: Option<String>,
}

/// Without a `language`, the lines are plain.
pub fn files<'a>(graded: &'a Graded, language: Option<&Language>) -> Vec<Listing<'a>> {
    let mut listings = Vec::new();
    for file in &graded.sources {
        let (shown, rest) = file.text.split_at(cut(&file.text));
        // A finding that names no file points into the main one, which comes first.
        let name = (!listings.is_empty()).then_some(&file.name);
        let here = graded.findings.iter().filter(|finding| finding.file.as_ref() == name);
        let markup = lines(shown, language, &here.filter_map(|finding| finding.line).collect());
        let rest = (!rest.is_empty()).then(|| counted(rest.lines().count(), "more line"));
        listings.push(Listing { name: &file.name, markup, rest });
    }
    listings
}

fn cut(text: &str) -> usize {
    let by_lines: usize = text.split_inclusive('\n').take(MAX_LINES).map(str::len).sum();
    (0..=by_lines.min(MAX_BYTES)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

fn lines(source: &str, language: Option<&Language>, flagged: &BTreeSet<usize>) -> String {
    let source = source.strip_suffix('\n').unwrap_or(source);
    let mut pieces = Vec::new();
    let mut done = 0;
    for token in language.map(|language| language.tokens(source)).unwrap_or_default() {
        if let Some(tag) = tag(token.kind) {
            pieces.extend([(None, &source[done..token.offset]), (Some(tag), token.text)]);
            done = token.bytes().end;
        }
    }
    pieces.push((None, &source[done..]));

    let start = |line| if flagged.contains(&line) { "<li class=flagged>" } else { "<li>" };
    let (mut markup, mut line) = (String::from(start(1)), 1);
    for (tag, piece) in pieces {
        for (at, part) in piece.split('\n').enumerate() {
            if at > 0 {
                line += 1;
                markup.push_str(start(line));
            }
            let text = part.replace('&', "&amp;").replace('<', "&lt;");
            match tag {
                Some(tag) => markup.extend(["<", tag, ">", &text, "</", tag, ">"]),
                None => markup.push_str(&text),
            }
        }
    }
    markup
}

/// One-letter elements, which the style sheet colours, keep a large class's report small.
fn tag(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Keyword => Some("b"),
        Kind::Comment | Kind::Unclosed => Some("i"),
        Kind::Text | Kind::UnclosedText => Some("q"),
        Kind::Number => Some("u"),
        Kind::Word | Kind::Operator | Kind::Mark => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_over_several_lines_is_closed_on_each_and_stays_text() {
        let ocaml = Language::load("ocaml", &[]).unwrap();
        assert_eq!(
            lines("(* <a\nb *) let s = \"&\" ^ 1\n", ocaml.as_ref(), &[2].into()),
            "<li><i>(* &lt;a</i><li class=flagged><i>b *)</i> <b>let</b> s = <q>\"&amp;\"</q> ^ <u>1</u>"
        );
    }

    #[test]
    fn a_long_file_is_cut_between_characters() {
        assert_eq!(cut(&"x\n".repeat(MAX_LINES + 1)), 2 * MAX_LINES);
        assert_eq!(cut(&format!("x{}", "é".repeat(MAX_BYTES))), MAX_BYTES - 1);
    }
}
