//! The random numbers behind generated cases. The sequence must never change, because marks depend
//! on it.

use sha2::{Digest, Sha256};

use crate::support::units::Span;

/// SplitMix64, started from a hash, so that one case's values tell nothing about another's.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64, label: &str) -> Self {
        let digest = Sha256::digest(format!("{seed}/{label}"));
        Self(digest.iter().take(8).fold(0, |state, &byte| state << 8 | u64::from(byte)))
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn within(&mut self, span: Span) -> i64 {
        let count = u128::from(span.high.abs_diff(span.low)) + 1;
        span.low.wrapping_add(((u128::from(self.next()) * count) >> 64) as i64)
    }

    /// A number from `low` up to, but not including, `end`.
    pub fn between(&mut self, low: u32, end: u32) -> u32 {
        self.within(Span { low: low.into(), high: i64::from(end) - 1 }) as u32
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.between(0, items.len() as u32) as usize]
    }
}
