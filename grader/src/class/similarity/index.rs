//! Knows how many submissions have each feature, and finds those most likely to resemble a given
//! one without comparing every pair.

use std::cmp::Reverse;
use std::collections::HashMap;

/// Only this many holders of a feature are visited for each candidate wanted, which keeps the work linear.
const VISITS: usize = 3;
/// In a small class, a few who copy from each other must not count as "most of the class".
const MIN_COMMON: usize = 5;
/// What this many hold has its full weight.
const RARE: f64 = 3.0;

pub struct Index {
    /// By hash, in the order of the class.
    holders: HashMap<u64, Vec<u32>>,
    pub size: usize,
}

impl Index {
    pub fn new(class: impl ExactSizeIterator<Item = impl Iterator<Item = u64>>) -> Self {
        let mut index = Self { holders: HashMap::new(), size: class.len() };
        for (student, hashes) in (0..).zip(class) {
            hashes.for_each(|hash| index.holders.entry(hash).or_default().push(student));
        }
        index
    }

    pub fn holders(&self, hash: u64) -> usize {
        self.holders.get(&hash).map_or(0, Vec::len)
    }

    /// Whether more than this share of the class has the feature.
    pub fn is_common(&self, hash: u64, share: f64) -> bool {
        self.holders(hash) > MIN_COMMON.max((self.size as f64 * share) as usize)
    }

    /// From 0 to 1.
    pub fn rarity(&self, hash: u64) -> f64 {
        (RARE / self.holders(hash) as f64).min(1.0)
    }

    /// Up to `count` other students who have these features. A rare one weighs more.
    pub fn candidates(
        &self,
        student: usize,
        hashes: impl Iterator<Item = u64>,
        count: usize,
    ) -> Vec<usize> {
        let mut votes: HashMap<usize, usize> = HashMap::new();
        for holders in hashes.map(|hash| &self.holders[&hash]) {
            // Each student starts with the holders after itself, so that every member of a large
            // group of copies gets paired.
            let own = holders.partition_point(|&holder| (holder as usize) < student);
            for &other in holders[own + 1..].iter().chain(&holders[..own]).take(VISITS * count) {
                *votes.entry(other as usize).or_default() += (1 << 20) / holders.len();
            }
        }
        let mut others: Vec<(usize, usize)> =
            votes.into_iter().filter(|(other, _)| *other != student).collect();
        others.sort_unstable_by_key(|&(other, votes)| (Reverse(votes), other));
        others.into_iter().take(count).map(|(other, _)| other).collect()
    }
}
