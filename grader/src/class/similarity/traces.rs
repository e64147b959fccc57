//! What a disguise leaves as it was, and independent work seldom shares: strings, odd constants,
//! comments and wrong answers.

use std::collections::BTreeMap;

use super::fingerprint::hash_text;
use crate::language::Language;
use crate::results::{GroupResult, SourceFile};
use crate::source::Kind;
use crate::support::text::{abbreviate, printable_line};

/// One trace counts for at most this many characters, and this many times.
const MAX_WEIGHT: usize = 40;
const MAX_REPEATS: usize = 4;
const MIN_STRING: usize = 4;
const MIN_COMMENT: usize = 12;
/// A constant is odd from this many digits other than zero.
const MIN_DIGITS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceKind {
    Literal,
    Comment,
    WrongAnswer,
    /// A small number, a short string or a member's name. It is no evidence alone, but a disguise
    /// cannot change it.
    Detail,
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub kind: TraceKind,
    pub weight: usize,
    /// How a reason names it.
    pub shown: String,
}

/// By hash. Each repeat of a trace has a hash of its own.
pub type Traces = BTreeMap<u64, Trace>;

pub fn of(language: &Language, files: &[SourceFile], groups: &[GroupResult]) -> Traces {
    let mut traces = Traces::new();
    let mut add = |kind: TraceKind, noun: &str, text: &str, weight: usize| {
        let hashes = (0..MAX_REPEATS).map(|repeat| hash_text(&format!("{noun} {repeat} {text}")));
        let free = hashes
            .take(if kind == TraceKind::Literal { MAX_REPEATS } else { 1 })
            .find(|hash| !traces.contains_key(hash));
        let trace = || Trace {
            kind,
            weight: weight.min(MAX_WEIGHT),
            shown: format!("the {noun} {}", printable_line(&abbreviate(text, 60))),
        };
        traces.extend(free.map(|hash| (hash, trace())));
    };
    let mut before = "";
    for token in files.iter().flat_map(|file| language.tokens(&file.text)) {
        let follows_dot = std::mem::replace(&mut before, token.text) == ".";
        let digits = token.text.matches(|c: char| ('1'..='9').contains(&c)).count();
        match token.kind {
            Kind::Text if token.text.len() >= MIN_STRING + 2 => {
                add(TraceKind::Literal, "string", token.text, token.text.len() - 2)
            }
            Kind::Number if digits >= MIN_DIGITS => {
                add(TraceKind::Literal, "constant", token.text, 2 * digits)
            }
            Kind::Text | Kind::Number => add(TraceKind::Detail, "detail", token.text, 1),
            Kind::Word if follows_dot => add(TraceKind::Detail, "detail", token.text, 1),
            Kind::Comment => {
                let words = token
                    .text
                    .split(|c: char| !c.is_alphanumeric())
                    .filter(|word| !word.is_empty());
                let text = Vec::from_iter(words).join(" ").to_lowercase();
                if text.len() >= MIN_COMMENT {
                    add(TraceKind::Comment, "comment", &format!("\"{text}\""), text.len());
                }
            }
            _ => {}
        }
    }
    for failure in groups.iter().flat_map(GroupResult::failures) {
        add(
            TraceKind::WrongAnswer,
            "wrong answer",
            &format!("{} to {}", failure.got, failure.call),
            1,
        );
    }
    traces
}
