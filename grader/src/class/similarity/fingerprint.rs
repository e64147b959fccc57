//! Winnowed fingerprints of source code (Schleimer, Wilkerson and Aiken, 2003).
//!
//! Every run of `RUN` symbols is hashed, and the least hash of every `WINDOW` neighbours is kept.
//! So two files that share `RUN + WINDOW - 1` symbols in a row share a fingerprint.

use std::collections::{BTreeSet, HashMap};

use crate::language::Language;
use crate::results::{Lines, SourceFile};
use crate::source::{Kind, Role};

pub const RUN: usize = 12;
const WINDOW: usize = 4;
/// Formatters add and remove these.
const OPTIONAL: &str = "(){};";

#[derive(Clone, Copy, Debug)]
pub struct Print {
    pub hash: u64,
    /// How many symbols come before the run in its file.
    pub position: u32,
    pub lines: Lines,
}

/// What is left of a token once its spelling is gone.
struct Symbol {
    code: u64,
    /// For a name, how many symbols back it last stood; otherwise 0. Renaming keeps this.
    back: usize,
    line: u32,
}

/// A submission's fingerprints, ordered by hash, each with the first place where it stands.
pub fn of_files(language: &Language, files: &[SourceFile]) -> Vec<Print> {
    let mut prints = Vec::new();
    for (file, source) in (0..).zip(files) {
        for runs in all_runs(language, &source.text, file) {
            let windows = runs.windows(WINDOW.min(runs.len()));
            prints.extend(windows.filter_map(|window| window.iter().min_by_key(|run| run.hash)));
        }
    }
    prints.sort_by_key(|print: &Print| print.hash);
    prints.dedup_by_key(|print| print.hash);
    prints.shrink_to_fit();
    prints
}

/// How many symbols lie in at least one of these runs.
pub fn extent<'a>(prints: impl Iterator<Item = &'a Print>) -> usize {
    let mut starts: Vec<u64> =
        prints.map(|print| u64::from(print.lines.file) << 32 | u64::from(print.position)).collect();
    starts.sort_unstable();
    starts.push(u64::MAX);
    starts.windows(2).map(|pair| (pair[1] - pair[0]).min(RUN as u64) as usize).sum()
}

/// The hash of every run, whether or not winnowing would keep it.
pub fn all_hashes(language: &Language, source: &str) -> impl Iterator<Item = u64> {
    all_runs(language, source, 0).into_iter().flatten().map(|run| run.hash)
}

/// The runs of each stretch that has any.
fn all_runs(language: &Language, source: &str, file: u32) -> Vec<Vec<Print>> {
    let mut start = 0;
    let runs = |stretch: Vec<Symbol>| {
        let print = |(run, position): (&[Symbol], u32)| {
            let lines = Lines { file, first: run[0].line, last: run[RUN - 1].line };
            Print { hash: hash(run), position, lines }
        };
        let positions = start..;
        start += stretch.len() as u32;
        stretch.windows(RUN).zip(positions).map(print).collect()
    };
    let long = stretches(language, source).into_iter().filter(|stretch| stretch.len() >= RUN);
    long.map(runs).collect()
}

/// The symbols, cut around each function, so that no run depends on the order of functions.
fn stretches(language: &Language, source: &str) -> Vec<Vec<Symbol>> {
    let outline = language.outline(source);
    let functions = outline.declarations.iter().filter(|found| found.role == Role::Function);
    let cuts: BTreeSet<usize> =
        functions.flat_map(|function| [function.tokens.start, function.tokens.end]).collect();
    let (mut stretches, mut stretch) = (Vec::new(), Vec::new());
    let mut last_seen = HashMap::new();
    for (at, token) in outline.tokens.iter().enumerate() {
        if cuts.contains(&at) {
            stretches.push(std::mem::take(&mut stretch));
            last_seen.clear();
        }
        let here = stretch.len();
        let mut push = |text: &str, back| {
            let code = text.bytes().fold(0, |code, byte| mix(code, byte.into()));
            stretch.push(Symbol { code, back, line: token.line as u32 });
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
    stretches.push(stretch);
    stretches
}

fn hash(run: &[Symbol]) -> u64 {
    run.iter().enumerate().fold(0, |hash, (at, symbol)| {
        let back = if symbol.back <= at { symbol.back } else { 0 };
        mix(hash, symbol.code ^ back as u64)
    })
}

/// The same on every machine and in every release of Rust, which the standard hasher is not.
fn mix(hash: u64, value: u64) -> u64 {
    let mixed = (hash ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}
