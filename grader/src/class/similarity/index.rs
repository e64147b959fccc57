//! Finds each submission's likeliest partners without comparing every pair.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::fingerprint::Print;

/// A fingerprint leads to this many of its holders at most, which keeps the work linear.
const FOLLOWED: usize = 24;
/// In a small class, a few who copy from each other must not count as "most of the class".
const FEW: usize = 5;

/// Who holds each fingerprint, in the order of the class.
pub struct Index(HashMap<u64, Vec<u32>>);

impl Index {
    pub fn new(class: &[Vec<Print>]) -> Self {
        let mut holders: HashMap<u64, Vec<u32>> = HashMap::new();
        for (student, prints) in (0..).zip(class) {
            prints.iter().for_each(|print| holders.entry(print.hash).or_default().push(student));
        }
        Self(holders)
    }

    /// Whether most of a class of this size holds the fingerprint.
    pub fn is_common(&self, print: &Print, class_size: usize) -> bool {
        self.0[&print.hash].len() > FEW.max(class_size / 2)
    }

    /// Up to `count` others who hold the student's `prints`. A rare print weighs more.
    pub fn likeliest(&self, student: usize, prints: &[Print], count: usize) -> Vec<usize> {
        let mut votes: HashMap<usize, usize> = HashMap::new();
        for holders in prints.iter().map(|print| &self.0[&print.hash]) {
            // Each follows the holders after itself, so even a crowd of copies all find partners.
            let own = holders.partition_point(|&holder| (holder as usize) < student);
            for &other in holders[own + 1..].iter().chain(&holders[..own]).take(FOLLOWED) {
                *votes.entry(other as usize).or_default() += (1 << 20) / holders.len();
            }
        }
        let mut others: Vec<(usize, usize)> = votes.into_iter().collect();
        others.sort_unstable_by_key(|&(other, votes)| (Reverse(votes), other));
        others.into_iter().take(count).map(|(other, _)| other).collect()
    }
}
