//! Back-Nats: lists of decimal digits, least significant first, that do not end in 0.
//!
//! Zero is `[]` and 1234 is `[4, 3, 2, 1]`. Every result is a Back-Nat, and an argument that is
//! not one is refused with [`Invalid_Input::DigitOutOfRange`] or [`Invalid_Input::EndsInZero`].
//!
//! ```
//! use karatsuba_reference::{Invalid_Input, back_nat};
//!
//! let x = back_nat::from_decimal("120")?;
//! assert_eq!(x, [0, 2, 1]);
//! assert_eq!(back_nat::to_decimal(&back_nat::karatsuba(&x, &x)?)?, "14400");
//! assert_eq!(back_nat::add(&x, &[0]), Err(Invalid_Input::EndsInZero));
//! # Ok::<(), Invalid_Input>(())
//! ```

use crate::{Invalid_Input, digits, text};

/// The Back-Nat for decimal text, which is checked as by [`from_string`](crate::from_string).
pub fn from_decimal(text: &str) -> Result<Vec<u8>, Invalid_Input> {
    text::check(text)?;
    Ok(from_digits(text.bytes().map(|digit| digit - b'0').collect()))
}

/// The decimal text of a Back-Nat.
pub fn to_decimal(x: &[u8]) -> Result<String, Invalid_Input> {
    let text: String = to_digits(x)?.iter().map(|digit| char::from(b'0' + digit)).collect();
    Ok(if text.is_empty() { "0".to_owned() } else { text })
}

/// `x + y`.
pub fn add(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    digits::add(&to_digits(x)?, &to_digits(y)?).map(from_digits)
}

/// `x − y`, or [`Invalid_Input::NegativeDifference`] when `y` is the larger.
pub fn subtract(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    digits::subtract(&to_digits(x)?, &to_digits(y)?).map(from_digits)
}

/// `x · 10^places`, or [`Invalid_Input::TooLarge`] past [`SHIFT_LIMIT`](crate::SHIFT_LIMIT) places.
pub fn shift(x: &[u8], places: usize) -> Result<Vec<u8>, Invalid_Input> {
    digits::left_shift(&to_digits(x)?, places).map(from_digits)
}

/// `x · y`.
pub fn karatsuba(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    digits::karatsuba(&to_digits(x)?, &to_digits(y)?).map(from_digits)
}

fn to_digits(back_nat: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    digits::check(back_nat)?;
    if back_nat.last() == Some(&0) {
        return Err(Invalid_Input::EndsInZero);
    }
    Ok(back_nat.iter().rev().copied().collect())
}

fn from_digits(mut digits: Vec<u8>) -> Vec<u8> {
    digits.reverse();
    while digits.pop_if(|digit| *digit == 0).is_some() {}
    digits
}
