//! Small changes to a correct sample. A change that keeps full marks either computes the same
//! function, or shows a fault that no case catches.
//!
//! Changes are made to tokens, so they serve any language; those that do not compile are not
//! counted.

use std::collections::{BTreeMap, BTreeSet};

use super::Check;
use crate::intake::{Content, Submission};
use crate::language::Language;
use crate::pipeline::Screening;
use crate::source::{Kind, Token};
use crate::support::text::{abbreviate, counted};

/// Each token becomes every other one of its family that the language has.
const FAMILIES: &[&[&str]] = &[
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

pub struct Mutant {
    /// `LINE:COLUMN FROM to TO`, as an outcome's `equivalent` lists it.
    pub name: String,
    line: String,
    pub submission: Submission,
}

pub fn of(sample: &Submission, language: &Language) -> Vec<Mutant> {
    let Content::Code { files, .. } = &sample.content else { return Vec::new() };
    let source = &files.main().text;
    let mut mutants = Vec::new();
    for token in language.tokens(source) {
        let line_start = source[..token.offset].rfind('\n').map_or(0, |newline| newline + 1);
        let column = source[line_start..token.offset].chars().count() + 1;
        for replacement in replacements(language, &token) {
            let mut text = source.clone();
            text.replace_range(token.bytes(), &replacement);
            let files = files.with_main_text(text);
            mutants.push(Mutant {
                name: format!("{}:{column} {} to {replacement}", token.line, token.text),
                line: abbreviate(
                    source[line_start..].lines().next().unwrap_or_default().trim(),
                    100,
                ),
                submission: Submission {
                    content: Content::Code { language: language.name.clone(), files },
                    ..sample.clone()
                },
            });
        }
    }
    mutants
}

fn replacements(language: &Language, token: &Token<'_>) -> BTreeSet<String> {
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
            let family =
                FAMILIES.iter().filter(|family| family.contains(&token.text)).copied().flatten();
            let is_word =
                |text: &str| matches!(language.tokens(text)[..], [Token { kind: Kind::Word, .. }]);
            // Where `div` is no keyword it would be just an unknown name.
            let fits = |other: &&&str| {
                **other != token.text && is_word(other) == (token.kind == Kind::Word)
            };
            family.filter(fits).map(|&other| other.into()).collect()
        }
    }
}

/// `equivalent` has the survivors that are known to compute the same function, each with why.
pub fn conclude(
    sample: &str,
    fates: &[(&Mutant, Screening)],
    equivalent: &BTreeMap<String, String>,
) -> Check {
    let with = |wanted: Screening| {
        fates.iter().filter(move |(_, fate)| *fate == wanted).map(|(mutant, _)| mutant)
    };
    let (caught, survivors) = (with(Screening::Caught).count(), with(Screening::Survives).count());
    let mut check = Check::new(format!(
        "{sample}: {} compile, {caught} are caught, {survivors} survive",
        counted(caught + survivors, "mutant")
    ));
    for Mutant { name, line, .. } in with(Screening::Survives) {
        match equivalent.get(name) {
            Some(why) => check.notes.push(format!("{name} is equivalent: {why}")),
            None => check.differences.push(format!("{name} survives, in: {line}")),
        }
    }
    let stale = equivalent
        .keys()
        .filter(|name| with(Screening::Survives).all(|mutant| mutant.name != **name));
    check
        .differences
        .extend(stale.map(|name| format!("{name} is listed as equivalent, but does not survive")));
    if caught + survivors == 0 {
        check.differences.push("no change to it compiles, so nothing was shown".into());
    }
    check
}
