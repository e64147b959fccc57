//! Finds the submissions most likely to resemble a given one, without comparing every pair.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::fingerprint::Fingerprint;

/// Only this many holders of a fingerprint are visited, which keeps the work linear.
const MAX_HOLDERS_VISITED: usize = 24;
/// In a small class, a few who copy from each other must not count as "most of the class".
const MIN_COMMON: usize = 5;

/// Who holds each fingerprint, in the order of the class.
pub struct Index(HashMap<u64, Vec<u32>>);

impl Index {
    pub fn new(class: &[Vec<Fingerprint>]) -> Self {
        let mut holders: HashMap<u64, Vec<u32>> = HashMap::new();
        for (student, fingerprints) in (0..).zip(class) {
            fingerprints.iter().for_each(|one| holders.entry(one.hash).or_default().push(student));
        }
        Self(holders)
    }

    /// Whether most of a class of this size holds the fingerprint.
    pub fn is_common(&self, fingerprint: &Fingerprint, class_size: usize) -> bool {
        self.0[&fingerprint.hash].len() > MIN_COMMON.max(class_size / 2)
    }

    /// Up to `count` other students who have these fingerprints. A rare fingerprint weighs more.
    pub fn candidates(
        &self,
        student: usize,
        fingerprints: &[Fingerprint],
        count: usize,
    ) -> Vec<usize> {
        let mut votes: HashMap<usize, usize> = HashMap::new();
        for holders in fingerprints.iter().map(|one| &self.0[&one.hash]) {
            // Each student starts with the holders after itself, so that every member of a large
            // group of copies gets paired.
            let own = holders.partition_point(|&holder| (holder as usize) < student);
            for &other in holders[own + 1..].iter().chain(&holders[..own]).take(MAX_HOLDERS_VISITED)
            {
                *votes.entry(other as usize).or_default() += (1 << 20) / holders.len();
            }
        }
        let mut others: Vec<(usize, usize)> = votes.into_iter().collect();
        others.sort_unstable_by_key(|&(other, votes)| (Reverse(votes), other));
        others.into_iter().take(count).map(|(other, _)| other).collect()
    }
}
