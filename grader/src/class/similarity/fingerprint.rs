//! Winnowed fingerprints of source code (Schleimer, Wilkerson and Aiken, 2003).
//!
//! A gram is `GRAM` symbols in a row. Every gram is hashed, and the least hash of every `WINDOW`
//! neighbours is kept. So two files that share `GRAM + WINDOW - 1` symbols in a row share a
//! fingerprint.

use std::collections::{BTreeSet, HashMap};

use crate::language::Language;
use crate::results::{Lines, SourceFile};
use crate::source::{Kind, Role};

pub const GRAM: usize = 12;
const WINDOW: usize = 4;
/// Punctuation that is ignored, because formatters add and remove it.
const OPTIONAL: &str = "(){};";

#[derive(Clone, Copy, Debug)]
pub struct Fingerprint {
    pub hash: u64,
    /// How many symbols come before the gram in its file.
    pub position: u32,
    pub lines: Lines,
}

/// A token without its spelling: all names are alike, and so are all numbers and all strings.
struct Symbol {
    code: u64,
    /// For a name, the distance back to its previous use; otherwise 0. Renaming does not change it.
    back: usize,
    line: u32,
}

/// A submission's fingerprints, ordered by hash, each with the first place where it stands.
pub fn of_files(language: &Language, files: &[SourceFile]) -> Vec<Fingerprint> {
    let mut fingerprints = Vec::new();
    for (file, source) in (0..).zip(files) {
        for grams in all_grams(language, &source.text, file) {
            let windows = grams.windows(WINDOW.min(grams.len()));
            fingerprints
                .extend(windows.filter_map(|window| window.iter().min_by_key(|gram| gram.hash)));
        }
    }
    fingerprints.sort_by_key(|one: &Fingerprint| one.hash);
    fingerprints.dedup_by_key(|one| one.hash);
    fingerprints.shrink_to_fit();
    fingerprints
}

/// How many symbols lie in at least one of these grams. Each counts with its gram's `weight`.
pub fn symbols_covered<'a>(
    fingerprints: impl Iterator<Item = &'a Fingerprint>,
    weight: impl Fn(&Fingerprint) -> f64,
) -> f64 {
    let mut starts = Vec::from_iter(
        fingerprints
            .map(|one| (u64::from(one.lines.file) << 32 | u64::from(one.position), weight(one))),
    );
    starts.sort_unstable_by_key(|(start, _)| *start);
    starts.push((u64::MAX, 0.0));
    starts.windows(2).map(|pair| (pair[1].0 - pair[0].0).min(GRAM as u64) as f64 * pair[0].1).sum()
}

/// The fingerprints that both have. Each list is ordered by hash.
pub fn shared<'a>(
    a: &'a [Fingerprint],
    b: &'a [Fingerprint],
) -> impl Iterator<Item = [Fingerprint; 2]> + 'a {
    a.iter().filter_map(|fingerprint| {
        let at = b.binary_search_by_key(&fingerprint.hash, |other| other.hash).ok()?;
        Some([*fingerprint, b[at]])
    })
}

pub fn hash_text(text: &str) -> u64 {
    text.bytes().fold(0, |hash, byte| mix(hash, byte.into()))
}

/// The hash of every gram, whether or not winnowing would keep it.
pub fn all_hashes(language: &Language, source: &str) -> impl Iterator<Item = u64> {
    all_grams(language, source, 0).into_iter().flatten().map(|gram| gram.hash)
}

/// The grams of each segment that is long enough to have any.
fn all_grams(language: &Language, source: &str, file: u32) -> Vec<Vec<Fingerprint>> {
    let mut start = 0;
    let grams = |segment: Vec<Symbol>| {
        let fingerprint = |(gram, position): (&[Symbol], u32)| {
            let lines = Lines { file, first: gram[0].line, last: gram[GRAM - 1].line };
            Fingerprint { hash: hash(gram), position, lines }
        };
        let positions = start..;
        start += segment.len() as u32;
        segment.windows(GRAM).zip(positions).map(fingerprint).collect()
    };
    let long = segments(language, source).into_iter().filter(|segment| segment.len() >= GRAM);
    long.map(grams).collect()
}

/// The symbols, split at the start and end of each function, so that no gram depends on the order
/// of functions.
fn segments(language: &Language, source: &str) -> Vec<Vec<Symbol>> {
    let outline = language.outline(source);
    let functions = outline.declarations.iter().filter(|found| found.role == Role::Function);
    let cuts: BTreeSet<usize> =
        functions.flat_map(|function| [function.tokens.start, function.tokens.end]).collect();
    let (mut segments, mut segment) = (Vec::new(), Vec::new());
    let mut last_seen = HashMap::new();
    for (at, token) in outline.tokens.iter().enumerate() {
        if cuts.contains(&at) {
            segments.push(std::mem::take(&mut segment));
            last_seen.clear();
        }
        let here = segment.len();
        let mut push = |text: &str, back| {
            segment.push(Symbol { code: hash_text(text), back, line: token.line as u32 });
        };
        match token.kind {
            Kind::Comment | Kind::Unclosed => {}
            Kind::Word => {
                push("a name", last_seen.insert(token.text, here).map_or(0, |last| here - last));
            }
            Kind::Number => push("a number", 0),
            Kind::Text | Kind::UnclosedText => push("a string", 0),
            Kind::Keyword => push(token.text, 0),
            // Spacing decides where one operator ends, so each character counts alone.
            Kind::Operator | Kind::Mark => {
                let signs = token.text.matches(|sign| !OPTIONAL.contains(sign));
                signs.for_each(|sign| push(sign, 0));
            }
        }
    }
    segments.push(segment);
    segments
}

fn hash(gram: &[Symbol]) -> u64 {
    gram.iter().enumerate().fold(0, |hash, (at, symbol)| {
        let back = if symbol.back <= at { symbol.back } else { 0 };
        mix(hash, symbol.code ^ back as u64)
    })
}

/// A hash step that is the same on every machine and in every release of Rust, unlike the standard
/// hasher.
fn mix(hash: u64, value: u64) -> u64 {
    let mixed = (hash ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}
