//! Mutants: copies of a correct sample with one small change. A mutant that keeps full marks
//! either computes the same function, or has a fault that no case catches.
//!
//! Changes are made to tokens, so they work in any language. A mutant that does not compile is
//! not counted.

use std::collections::BTreeMap;

use super::Check;
use crate::intake::{Content, Submission};
use crate::language::{Language, alternatives};
use crate::pipeline::Screening;
use crate::support::text::{abbreviate, counted};

pub struct Mutant {
    /// `LINE:COLUMN FROM to TO`, as an outcome's `equivalent` lists it.
    pub name: String,
    /// The sample's line that is changed, to show in a message.
    source_line: String,
    pub submission: Submission,
}

/// Every mutant of the sample's main file.
pub fn generate(sample: &Submission, language: &Language) -> Vec<Mutant> {
    let Content::Code { files, .. } = &sample.content else { return Vec::new() };
    let source = &files.main().text;
    let mut mutants = Vec::new();
    for token in language.tokens(source) {
        let line_start = source[..token.offset].rfind('\n').map_or(0, |newline| newline + 1);
        let column = source[line_start..token.offset].chars().count() + 1;
        for replacement in alternatives(language, &token) {
            let mut text = source.clone();
            text.replace_range(token.bytes(), &replacement);
            let files = files.with_main_text(text);
            mutants.push(Mutant {
                name: format!("{}:{column} {} to {replacement}", token.line, token.text),
                source_line: abbreviate(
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

/// Lists the mutants that survive, which means that they keep full marks. Each fails the check
/// unless `equivalent` says why it computes the same function.
pub fn check_survivors(
    sample: &str,
    screenings: &[(&Mutant, Screening)],
    equivalent: &BTreeMap<String, String>,
) -> Check {
    let with = |wanted: Screening| {
        screenings
            .iter()
            .filter(move |(_, screening)| *screening == wanted)
            .map(|(mutant, _)| mutant)
    };
    let (caught, survivors) = (with(Screening::Caught).count(), with(Screening::Survives).count());
    let mut check = Check::new(format!(
        "{sample}: {} compile, {caught} are caught, {survivors} survive",
        counted(caught + survivors, "mutant")
    ));
    for Mutant { name, source_line, .. } in with(Screening::Survives) {
        match equivalent.get(name) {
            Some(why) => check.notes.push(format!("{name} is equivalent: {why}")),
            None => check.differences.push(format!("{name} survives, in: {source_line}")),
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
