//! The form in which numbers travel inside the crate, and the linear operations on it.

use std::cmp::Ordering;

use crate::tuning;

/// The base of the public limbs.
pub(crate) const BILLION: u32 = 1_000_000_000;

/// A natural number in base 10^9.
pub(crate) type Decimal = Natural<BILLION>;

/// Limbs below `BASE`, least significant first, the last not zero. Zero has no limbs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Natural<const BASE: u32>(Vec<u32>);

impl<const BASE: u32> Natural<BASE> {
    /// Takes limbs below `BASE`, least significant first.
    pub fn new(mut limbs: Vec<u32>) -> Self {
        limbs.truncate(significant(&limbs).len());
        Self(limbs)
    }

    /// Takes a caller's limbs, most significant first. One out of range carries into the next.
    pub fn from_big_endian(limbs: &[u32]) -> Self {
        let mut number = Self::new(limbs.iter().rev().copied().collect());
        if limbs.iter().fold(false, |found, &limb| found | (limb >= BASE)) {
            number.multiply_small(1);
        }
        number
    }

    /// The limbs as callers see them: most significant first, and zero as `[0]`.
    pub fn into_big_endian(mut self) -> Vec<u32> {
        if self.0.is_empty() {
            self.0.push(0);
        }
        self.0.reverse();
        self.0
    }

    pub fn limbs(&self) -> &[u32] {
        &self.0
    }

    /// Multiplies in place by a `factor` that is not zero.
    pub fn multiply_small(&mut self, factor: u32) {
        let base = u64::from(BASE);
        let mut carry = 0;
        for limb in &mut self.0 {
            let sum = u64::from(*limb) * u64::from(factor) + carry;
            (*limb, carry) = ((sum % base) as u32, sum / base);
        }
        while carry > 0 {
            self.0.push((carry % base) as u32);
            carry /= base;
        }
    }

    pub fn plus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()) + 1, 0);
        tuning::kernel().add::<BASE>(&mut self.0, &other.0);
        Self::new(self.0)
    }

    /// The difference, unless it would be negative.
    pub fn minus(&self, other: &Self) -> Option<Self> {
        compare(&self.0, &other.0).is_ge().then(|| {
            let mut difference = vec![0; self.0.len()];
            tuning::kernel().subtract::<BASE>(&mut difference, &self.0, &other.0);
            Self::new(difference)
        })
    }
}

/// Drops the zero limbs at the most significant end.
pub(crate) fn significant(limbs: &[u32]) -> &[u32] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Orders two numbers, which may have leading zero limbs.
pub(crate) fn compare(x: &[u32], y: &[u32]) -> Ordering {
    let (x, y) = (significant(x), significant(y));
    x.len().cmp(&y.len()).then_with(|| x.iter().rev().cmp(y.iter().rev()))
}
