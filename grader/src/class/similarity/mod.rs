//! Ranks the pairs of submissions that share code. It changes no mark.
//!
//! Within each language, it takes fingerprints and traces, and drops those of the starter code and
//! those that most of the class has. An index proposes candidates for each submission, and only
//! those pairs are scored.

mod fingerprint;
mod index;
mod score;
#[cfg(test)]
mod tests;
mod traces;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};
use std::slice;

use self::fingerprint::{Fingerprint, GRAM};
use self::index::Index;
use self::score::{Comparison, Features};
use crate::language::Language;
use crate::results::{Graded, Lines, SimilarPair, SourceFile};
use crate::source::Kind;

pub const MIN_SCORE: f64 = 0.5;
/// Each submission's best partners are listed: at least this many, and more in a small class.
const KEPT: usize = 3;
const KEPT_IN_ALL: usize = 5_000;
/// How many more than that are scored.
const SPARE_CANDIDATES: usize = 5;
/// Code that over half the class has is the task's. A string is, if nearly all have it.
const COMMON_CODE: f64 = 0.5;
const COMMON_TRACE: f64 = 0.9;
/// Fewer tokens than this can be the same by chance.
const MIN_VERBATIM: usize = 20;
/// A passage goes on if its next match starts within this many symbols of its last.
const MAX_GAP: u32 = 2 * GRAM as u32;
const MAX_PASSAGES: usize = 24;

/// What to compare.
#[derive(Default)]
pub struct Class<'a> {
    pub submissions: &'a [Graded],
    /// Work of earlier years. It is compared only with the `submissions`.
    pub past: &'a [Graded],
    pub starter: &'a [SourceFile],
    /// The task dictates its strings and constants.
    pub solution: Option<(&'a Language, &'a SourceFile)>,
    pub min_score: f64,
}

/// The pairs, the most alike first.
pub fn pairs(languages: &[Language], class: &Class<'_>) -> Vec<SimilarPair> {
    let mut pairs = Vec::from_iter(languages.iter().flat_map(|language| compare(language, class)));
    pairs.sort_by(|a, b| b.score.total_cmp(&a.score).then_with(|| a.ids.cmp(&b.ids)));
    pairs
}

fn features(language: &Language, files: &[SourceFile], graded: &Graded) -> Features {
    let tokens = files.iter().flat_map(|file| language.tokens(&file.text));
    let tokens =
        Vec::from_iter(tokens.filter(|token| token.kind != Kind::Comment).map(|token| token.text));
    Features {
        fingerprints: fingerprint::of_files(language, files),
        traces: traces::of(language, files, &graded.groups),
        text: (tokens.len() >= MIN_VERBATIM).then(|| fingerprint::hash_text(&tokens.join(" "))),
    }
}

/// The hashes of all that students were given or told to write.
fn given(language: &Language, class: &Class<'_>) -> HashSet<u64> {
    let mut given = HashSet::new();
    for file in class.starter {
        given.extend(fingerprint::all_hashes(language, &file.text));
        given.extend(features(language, slice::from_ref(file), &Graded::default()).hashes());
    }
    given.extend(
        class.solution.iter().flat_map(|(language, file)| {
            traces::of(language, slice::from_ref(file), &[]).into_keys()
        }),
    );
    given
}

fn compare(language: &Language, class: &Class<'_>) -> Vec<SimilarPair> {
    let uses_it = |graded: &&Graded| graded.language.as_ref() == Some(&language.name);
    let present = class.submissions.iter().filter(uses_it).count();
    let students = Vec::from_iter(class.submissions.iter().chain(class.past).filter(uses_it));
    let mut all =
        Vec::from_iter(students.iter().map(|graded| features(language, &graded.sources, graded)));
    let (index, given) = (Index::new(all.iter().map(Features::hashes)), given(language, class));
    for own in &mut all {
        own.fingerprints
            .retain(|one| !given.contains(&one.hash) && !index.is_common(one.hash, COMMON_CODE));
        own.traces.retain(|hash, _| !given.contains(hash) && !index.is_common(*hash, COMMON_TRACE));
        own.text = own.text.filter(|hash| !given.contains(hash));
    }
    let comparison =
        |pair: [usize; 2]| Comparison { sides: pair.map(|student| &all[student]), index: &index };
    let (kept, mut chosen) = (KEPT.max(KEPT_IN_ALL / students.len().max(1)), BTreeSet::new());
    for (student, own) in all.iter().enumerate().take(present) {
        let pairs = index.candidates(student, own.hashes(), kept + SPARE_CANDIDATES).into_iter();
        let pairs = pairs.map(|other| [student.min(other), student.max(other)]);
        let mut scored = Vec::from_iter(pairs.map(|pair| (comparison(pair).score(), pair)));
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        chosen.extend(
            scored
                .into_iter()
                .take(kept)
                .filter(|&(score, _)| score >= class.min_score)
                .map(|(_, pair)| pair),
        );
    }
    let describe = |pair: [usize; 2]| {
        let both = comparison(pair);
        SimilarPair {
            ids: pair.map(|student| students[student].id.clone()),
            score: both.score(),
            shares: both.shares(),
            passages: passages(both.matches()),
            reasons: both.reasons(),
        }
    };
    chosen.into_iter().map(describe).collect()
}

/// Joins matches that follow each other closely in both submissions.
fn passages(mut matches: Vec<[Fingerprint; 2]>) -> Vec<[Lines; 2]> {
    let follows = |last: &Fingerprint, next: &Fingerprint| {
        last.lines.file == next.lines.file
            && (last.position..=last.position + MAX_GAP).contains(&next.position)
    };
    matches.sort_by_key(|[a, _]| (a.lines.file, a.position));
    let mut chains: Vec<Vec<[Fingerprint; 2]>> = Vec::new();
    for next in matches {
        // Code that a file repeats matches elsewhere, and must not break the chain around it.
        let open = chains.iter_mut().rev().take(GRAM).find(|chain| {
            chain.last().is_some_and(|[a, b]| follows(a, &next[0]) && follows(b, &next[1]))
        });
        match open {
            Some(chain) => chain.push(next),
            None => chains.push(vec![next]),
        }
    }
    chains.sort_by_key(|chain| Reverse(chain.len()));
    chains.truncate(MAX_PASSAGES);
    let span = |chain: &Vec<[Fingerprint; 2]>| {
        let (start, end) = (chain[0], chain[chain.len() - 1]);
        [0, 1].map(|side| Lines { last: end[side].lines.last, ..start[side].lines })
    };
    let mut passages: Vec<[Lines; 2]> = Vec::new();
    let holds = |outer: &Lines, inner: &Lines| {
        outer.file == inner.file && outer.first <= inner.first && inner.last <= outer.last
    };
    for passage in chains.iter().map(span) {
        let is_shown = |side: usize| passages.iter().any(|long| holds(&long[side], &passage[side]));
        if !(is_shown(0) && is_shown(1)) {
            passages.push(passage);
        }
    }
    passages.sort_by_key(|[a, _]| (a.file, a.first));
    passages
}
