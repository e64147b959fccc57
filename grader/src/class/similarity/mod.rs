//! Ranks the pairs of submissions that share code, from finished results. It changes no mark.
//!
//! Within each language: take fingerprints, drop those of the starter code and those that most
//! of the class holds, let an index name a few partners for each submission, and measure those.

mod fingerprint;
mod index;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

use self::fingerprint::{Print, RUN, extent};
use self::index::Index;
use crate::assignment::Assignment;
use crate::language::Language;
use crate::results::{Graded, Lines, Results, SimilarPair, SourceFile};

/// Partners measured for each submission, and the best of them that are kept.
const MEASURED: usize = 8;
const KEPT: usize = 3;
const MIN_SCORE: f64 = 0.5;
/// A submission counts as having at least this many symbols, so a scrap cannot rank high.
const MIN_SYMBOLS: usize = 100;
/// A passage goes on if its next match starts within this many symbols of its last.
const GAP: u32 = 2 * RUN as u32;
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
    let mut prints: Vec<Vec<Print>> =
        class.iter().map(|graded| fingerprint::of_files(language, &graded.sources)).collect();
    let index = Index::new(&prints);
    for own in &mut prints {
        own.retain(|print| !given.contains(&print.hash) && !index.is_common(print, class.len()));
    }

    let mut chosen = BTreeSet::new();
    for (student, own) in prints.iter().enumerate() {
        let measure = |other: usize| (score(own, &prints[other]), other);
        let mut partners: Vec<(f64, usize)> =
            index.likeliest(student, own, MEASURED).into_iter().map(measure).collect();
        partners.sort_by(|a, b| b.0.total_cmp(&a.0));
        let kept = partners.into_iter().take(KEPT).filter(|&(score, _)| score >= MIN_SCORE);
        chosen.extend(kept.map(|(_, other)| [student.min(other), student.max(other)]));
    }
    let describe = |pair: [usize; 2]| {
        let [a, b] = pair.map(|student| &prints[student][..]);
        SimilarPair {
            ids: pair.map(|student| class[student].id.clone()),
            score: score(a, b),
            shares: overlap(a, b).map(|(matched, all)| share(matched, all)),
            passages: passages(shared(a, b).collect()),
        }
    };
    chosen.into_iter().map(describe).collect()
}

fn shared<'a>(a: &'a [Print], b: &'a [Print]) -> impl Iterator<Item = [Print; 2]> + 'a {
    a.iter().filter_map(|print| {
        let at = b.binary_search_by_key(&print.hash, |other| other.hash).ok()?;
        Some([*print, b[at]])
    })
}

/// On each side, the symbols that match and all the symbols that count.
fn overlap(a: &[Print], b: &[Print]) -> [(usize, usize); 2] {
    let matches: Vec<[Print; 2]> = shared(a, b).collect();
    [0, 1].map(|side| (extent(matches.iter().map(|both| &both[side])), extent([a, b][side].iter())))
}

/// The greater of the two shares, so padding a copy does not hide it.
fn score(a: &[Print], b: &[Print]) -> f64 {
    let [one, other] = overlap(a, b).map(|(matched, all)| share(matched, all.max(MIN_SYMBOLS)));
    one.max(other)
}

fn share(part: usize, whole: usize) -> f64 {
    (part as f64 / whole as f64 * 1000.0).round() / 1000.0
}

/// Joins matches that follow each other closely in both submissions.
fn passages(mut matches: Vec<[Print; 2]>) -> Vec<[Lines; 2]> {
    let follows = |last: &Print, next: &Print| {
        last.lines.file == next.lines.file
            && (last.position..=last.position + GAP).contains(&next.position)
    };
    matches.sort_by_key(|[a, _]| (a.lines.file, a.position));
    let mut chains: Vec<Vec<[Print; 2]>> = Vec::new();
    for next in matches {
        // Code that a file repeats matches elsewhere, and must not break the chain around it.
        let open = chains.iter_mut().rev().take(RUN).find(|chain| {
            chain.last().is_some_and(|[a, b]| follows(a, &next[0]) && follows(b, &next[1]))
        });
        match open {
            Some(chain) => chain.push(next),
            None => chains.push(vec![next]),
        }
    }
    chains.sort_by_key(|chain| Reverse(chain.len()));
    chains.truncate(MAX_PASSAGES);
    let span = |chain: &Vec<[Print; 2]>| {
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
