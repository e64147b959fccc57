//! Ranks the pairs of submissions that share code, from finished results. It changes no mark.
//!
//! Within each language, it takes fingerprints, and drops those of the starter code and those that
//! most of the class has. An index proposes a few candidates for each submission, and only those
//! pairs are scored.

mod fingerprint;
mod index;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

use self::fingerprint::{Fingerprint, GRAM, symbols_covered};
use self::index::Index;
use crate::assignment::Assignment;
use crate::language::Language;
use crate::results::{Graded, Lines, Results, SimilarPair, SourceFile};

/// How many candidates are scored for each submission, and how many of the best are kept.
const CANDIDATES: usize = 8;
const KEPT: usize = 3;
const MIN_SCORE: f64 = 0.5;
/// A submission counts as having at least this many symbols, so a tiny one cannot rank high.
const MIN_SYMBOLS: usize = 100;
/// A passage goes on if its next match starts within this many symbols of its last.
const MAX_GAP: u32 = 2 * GRAM as u32;
const MAX_PASSAGES: usize = 24;

/// The pairs, the most alike first.
pub fn pairs(results: &Results, assignment: &Assignment) -> Vec<SimilarPair> {
    let mut pairs = Vec::new();
    for language in &assignment.languages {
        let uses_it = |graded: &&Graded| graded.language.as_ref() == Some(&language.name);
        let class: Vec<&Graded> = results.submissions.iter().filter(uses_it).collect();
        pairs.extend(compare(language, &class, &assignment.starter));
    }
    pairs.sort_by(|a, b| b.score.total_cmp(&a.score).then_with(|| a.ids.cmp(&b.ids)));
    pairs
}

fn compare(language: &Language, class: &[&Graded], starter: &[SourceFile]) -> Vec<SimilarPair> {
    let given: HashSet<u64> =
        starter.iter().flat_map(|file| fingerprint::all_hashes(language, &file.text)).collect();
    let mut fingerprints: Vec<Vec<Fingerprint>> =
        class.iter().map(|graded| fingerprint::of_files(language, &graded.sources)).collect();
    let index = Index::new(&fingerprints);
    for own in &mut fingerprints {
        own.retain(|fingerprint| {
            !given.contains(&fingerprint.hash) && !index.is_common(fingerprint, class.len())
        });
    }

    let mut chosen = BTreeSet::new();
    for (student, own) in fingerprints.iter().enumerate() {
        let measure = |other: usize| (score(own, &fingerprints[other]), other);
        let mut partners: Vec<(f64, usize)> =
            index.candidates(student, own, CANDIDATES).into_iter().map(measure).collect();
        partners.sort_by(|a, b| b.0.total_cmp(&a.0));
        let kept = partners.into_iter().take(KEPT).filter(|&(score, _)| score >= MIN_SCORE);
        chosen.extend(kept.map(|(_, other)| [student.min(other), student.max(other)]));
    }
    let describe = |pair: [usize; 2]| {
        let [a, b] = pair.map(|student| &fingerprints[student][..]);
        SimilarPair {
            ids: pair.map(|student| class[student].id.clone()),
            score: score(a, b),
            shares: overlap(a, b).map(|(matched, all)| share(matched, all)),
            passages: passages(shared(a, b).collect()),
        }
    };
    chosen.into_iter().map(describe).collect()
}

fn shared<'a>(
    a: &'a [Fingerprint],
    b: &'a [Fingerprint],
) -> impl Iterator<Item = [Fingerprint; 2]> + 'a {
    a.iter().filter_map(|fingerprint| {
        let at = b.binary_search_by_key(&fingerprint.hash, |other| other.hash).ok()?;
        Some([*fingerprint, b[at]])
    })
}

/// On each side, the symbols that match and all the symbols that count.
fn overlap(a: &[Fingerprint], b: &[Fingerprint]) -> [(usize, usize); 2] {
    let matches: Vec<[Fingerprint; 2]> = shared(a, b).collect();
    [0, 1].map(|side| {
        (
            symbols_covered(matches.iter().map(|both| &both[side])),
            symbols_covered([a, b][side].iter()),
        )
    })
}

/// The greater of the two shares, so padding a copy does not hide it.
fn score(a: &[Fingerprint], b: &[Fingerprint]) -> f64 {
    let [one, other] = overlap(a, b).map(|(matched, all)| share(matched, all.max(MIN_SYMBOLS)));
    one.max(other)
}

fn share(part: usize, whole: usize) -> f64 {
    (part as f64 / whole as f64 * 1000.0).round() / 1000.0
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
