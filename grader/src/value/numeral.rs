//! Natural numbers of any size, written as digits.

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
