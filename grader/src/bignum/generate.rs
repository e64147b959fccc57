//! Numbers with a chosen pattern of limbs.

use crate::support::random::Random;
use crate::value::{Digits, canonical};

/// A numeral of `length` limbs, each of `width` digits in `radix`.
pub fn generate(
    pattern: Digits,
    length: usize,
    radix: u32,
    width: usize,
    random: &mut Random,
) -> String {
    let base = radix.pow(width as u32);
    let low_half = length.div_ceil(2);
    let mut limbs: Vec<u32> = Vec::with_capacity(length);
    for index in 0..length {
        let twin = index.checked_sub(low_half).map(|twin| limbs[twin]);
        let limb = match pattern {
            Digits::Random => random.between(u32::from(index == 0), base),
            Digits::Nines => base - 1,
            Digits::Power => 0,
            Digits::PowerPlusOne => u32::from(index + 1 == length),
            Digits::Sparse => random.between(0, 2) * random.between(1, base),
            Digits::Extremes => random.pick(&[0, 1, base / 2, base - 1]),
            Digits::Short => radix.pow(random.between(0, width as u32)) - random.between(0, 2),
            Digits::EqualHalves => twin.unwrap_or_else(|| random.between(1, base)),
            Digits::HalvesSumToBase => {
                twin.map_or_else(|| random.between(1, base), |twin| base - twin)
            }
        };
        limbs.push(limb.max(u32::from(index == 0)));
    }
    let padded: String = limbs.iter().map(|limb| format!("{limb:0width$}")).collect();
    canonical(&padded).into()
}

/// A fixed number of `length` limbs that tells one base and order from another. With `full`, no
/// limb needs padding.
pub fn probe(length: usize, width: usize, full: bool, label: &str) -> String {
    let mut random = Random::new(0, label);
    let mut digit = |index: usize| match full || index / width != 1 || index % width == width - 1 {
        true => char::from(b'0' + random.between(3, 10) as u8),
        false => '0',
    };
    (0..length * width).map(&mut digit).collect()
}
