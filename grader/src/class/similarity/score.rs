//! How alike two submissions are, and why.

use super::fingerprint::{self, Fingerprint, symbols_covered};
use super::index::Index;
use super::traces::{Trace, TraceKind, Traces};

/// Shorter code counts as this long, so that what a small task forces on everyone cannot rank high.
const MIN_SYMBOLS: f64 = 150.0;
/// The same for the characters of strings and constants, and of comments.
const MIN_LITERALS: f64 = 30.0;
const MIN_COMMENTS: f64 = 80.0;
/// The most that each kind of trace gives alone.
const OF_LITERALS: f64 = 0.85;
const OF_COMMENTS: f64 = 0.6;
const OF_WRONG_ANSWER: f64 = 0.15;
const MAX_REASONS: usize = 3;

/// What is compared of one submission.
pub struct Features {
    /// Ordered by hash.
    pub fingerprints: Vec<Fingerprint>,
    pub traces: Traces,
    /// The hash of its tokens as they are spelt, unless they are very few or the starter's.
    pub text: Option<u64>,
}

impl Features {
    pub fn hashes(&self) -> impl Iterator<Item = u64> {
        self.fingerprints
            .iter()
            .map(|one| one.hash)
            .chain(self.traces.keys().copied())
            .chain(self.text)
    }
}

pub struct Comparison<'a> {
    pub sides: [&'a Features; 2],
    pub index: &'a Index,
}

impl Comparison<'_> {
    pub fn matches(&self) -> Vec<[Fingerprint; 2]> {
        fingerprint::shared(&self.sides[0].fingerprints, &self.sides[1].fingerprints).collect()
    }

    /// On each side, the symbols that match and all that count, each fingerprint with its `weight`.
    fn overlap(&self, weight: impl Fn(&Fingerprint) -> f64) -> [(f64, f64); 2] {
        let matches = self.matches();
        [0, 1].map(|side| {
            let matched = symbols_covered(matches.iter().map(|both| &both[side]), &weight);
            (matched, symbols_covered(self.sides[side].fingerprints.iter(), &weight))
        })
    }

    pub fn shares(&self) -> [f64; 2] {
        self.overlap(|_| 1.0).map(|(matched, all)| {
            if self.is_verbatim() { 1.0 } else { rounded(matched / all.max(1.0)) }
        })
    }

    fn is_verbatim(&self) -> bool {
        self.sides[0].text.is_some() && self.sides[0].text == self.sides[1].text
    }

    fn shared_traces(&self) -> impl Iterator<Item = (u64, &Trace)> {
        let own = self.sides[0].traces.iter().map(|(hash, trace)| (*hash, trace));
        own.filter(|(hash, _)| self.sides[1].traces.contains_key(hash))
    }

    /// The share is that of the smaller side, so padding a copy does not hide it.
    fn of_traces(&self, kind: TraceKind, least: f64) -> f64 {
        let weight = |(hash, trace): (u64, &Trace)| match kind {
            _ if trace.kind != kind => 0.0,
            TraceKind::Literal => trace.weight as f64,
            _ => trace.weight as f64 * self.index.rarity(hash).powi(2),
        };
        let [one, other] = self.sides.map(|side| {
            side.traces.iter().map(|(hash, trace)| weight((*hash, trace))).sum::<f64>()
        });
        self.shared_traces().map(weight).sum::<f64>() / one.min(other).max(least)
    }

    /// From 0 to 1. A task may dictate its strings, but then independent work differs in its details.
    fn agreement_on_details(&self) -> f64 {
        let is_detail = |trace: &&Trace| trace.kind == TraceKind::Detail;
        let [one, other] = self.sides.map(|side| side.traces.values().filter(is_detail).count());
        let shared = self.shared_traces().map(|(_, trace)| trace).filter(is_detail).count();
        ((shared + 1) as f64 / (one.min(other) + 1) as f64).sqrt()
    }

    /// From 0 to 1. Each kind of evidence takes its share of the doubt that the others leave.
    pub fn score(&self) -> f64 {
        let [one, other] = self
            .overlap(|one| self.index.rarity(one.hash))
            .map(|(matched, all)| matched / all.max(MIN_SYMBOLS));
        let evidence = [
            f64::from(self.is_verbatim()),
            one.max(other),
            OF_LITERALS
                * self.of_traces(TraceKind::Literal, MIN_LITERALS)
                * self.agreement_on_details(),
            OF_COMMENTS * self.of_traces(TraceKind::Comment, MIN_COMMENTS),
            OF_WRONG_ANSWER * self.of_traces(TraceKind::WrongAnswer, 1.0),
        ];
        rounded(1.0 - evidence.iter().map(|one| 1.0 - one).product::<f64>())
    }

    /// Phrases, with the rarest traces.
    pub fn reasons(&self) -> Vec<String> {
        let held =
            |hash: u64| format!("{} of {} have it", self.index.holders(hash), self.index.size);
        let [one, other] = self.shares();
        let code = match self.sides[0].text.filter(|_| self.is_verbatim()) {
            Some(text) => Some(format!("the same code, name for name ({})", held(text))),
            None => (one > 0.0).then(|| {
                format!(
                    "{:.0}% of one's code has the same form in the other",
                    100.0 * one.max(other)
                )
            }),
        };
        let mut traces = Vec::from_iter(self.shared_traces());
        traces.retain(|(_, trace)| trace.kind != TraceKind::Detail);
        traces.sort_by_key(|(hash, trace)| {
            (self.index.holders(*hash), usize::MAX - trace.weight, &trace.shown)
        });
        traces.dedup_by_key(|(_, trace)| trace.shown.clone());
        code.into_iter()
            .chain(
                traces
                    .iter()
                    .take(MAX_REASONS)
                    .map(|(hash, trace)| format!("{} ({})", trace.shown, held(*hash))),
            )
            .collect()
    }
}

fn rounded(share: f64) -> f64 {
    (share * 1000.0).round() / 1000.0
}
