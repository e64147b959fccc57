//! All that is particular to big numbers: limb lists, the built-in answers, generators,
//! shrinking and diagnoses. In a case, such a number is its digits as text.

mod builtin;
mod diagnose;
mod generate;
mod limbs;
mod shrink;

pub use builtin::{Builtin, Refusal};
pub use diagnose::{Sight, diagnose, diagnose_lengths};
pub use generate::{Digits, generate, probe};
pub use limbs::{Convention, MAX_LIMB_DIGITS, Order};
pub use shrink::{smaller, smaller_together};

/// The digits without leading zeros; zero is `0`.
pub fn canonical(digits: &str) -> &str {
    match digits.trim_start_matches('0') {
        "" => "0",
        significant => significant,
    }
}

pub fn is_numeral(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|digit| digit.is_digit(radix))
}

/// A key that orders numerals by their value.
pub fn magnitude(digits: &str) -> (usize, &str) {
    let digits = canonical(digits);
    (digits.len(), digits)
}
