//! Lists of decimal digits, most significant first: 5678 is `[5, 6, 7, 8]`.
//!
//! Arguments may have leading zeros, and `[]` is zero. Results have no leading zeros and zero is
//! `[0]`, except from [`split_tail`], which only cuts the list.
//!
//! Every function refuses an element above 9 with [`Invalid_Input::DigitOutOfRange`].
//!
//! ```
//! use karatsuba_reference::digits;
//!
//! assert_eq!(digits::karatsuba(&[1, 2], &[3, 4])?, [4, 0, 8]);
//! assert_eq!(digits::subtract(&[1, 0, 0], &[9, 9])?, [1]);
//! assert_eq!(digits::split_tail(&[5, 6, 0, 8], 2)?, (vec![5, 6], vec![0, 8]));
//! # Ok::<(), karatsuba_reference::Invalid_Input>(())
//! ```

use crate::natural::Decimal;
use crate::{Invalid_Input, SHIFT_LIMIT, text};

/// `x + y`.
pub fn add(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    Ok(unpack(&pack(x)?.plus(&pack(y)?)))
}

/// `x − y`, or [`Invalid_Input::NegativeDifference`] when `y` is the larger.
pub fn subtract(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    let difference = pack(x)?.minus(&pack(y)?).ok_or(Invalid_Input::NegativeDifference)?;
    Ok(unpack(&difference))
}

/// `x · 10^places`, or [`Invalid_Input::TooLarge`] past [`SHIFT_LIMIT`] places.
pub fn left_shift(x: &[u8], places: usize) -> Result<Vec<u8>, Invalid_Input> {
    let mut digits = unpack(&pack(x)?);
    if places > SHIFT_LIMIT as usize {
        return Err(Invalid_Input::TooLarge { limit: SHIFT_LIMIT });
    }
    if digits != [0] {
        digits.resize(digits.len() + places, 0);
    }
    Ok(digits)
}

/// `x · digit`.
pub fn mult_by_one_digit(x: &[u8], digit: u8) -> Result<Vec<u8>, Invalid_Input> {
    karatsuba(x, &[digit])
}

/// All but the last `n` digits, and the last `n`, as they stand. When `x` has no more than `n`
/// digits, the first list is empty.
pub fn split_tail(x: &[u8], n: usize) -> Result<(Vec<u8>, Vec<u8>), Invalid_Input> {
    check(x)?;
    let (head, tail) = x.split_at(x.len().saturating_sub(n));
    Ok((head.to_vec(), tail.to_vec()))
}

/// `x · y`.
pub fn karatsuba(x: &[u8], y: &[u8]) -> Result<Vec<u8>, Invalid_Input> {
    Ok(unpack(&pack(x)?.times(&pack(y)?)))
}

pub(crate) fn check(digits: &[u8]) -> Result<(), Invalid_Input> {
    match digits.iter().position(|&digit| digit > 9) {
        Some(position) => Err(Invalid_Input::DigitOutOfRange { digit: digits[position], position }),
        None => Ok(()),
    }
}

fn pack(digits: &[u8]) -> Result<Decimal, Invalid_Input> {
    check(digits)?;
    Ok(text::from_digits(digits))
}

fn unpack(number: &Decimal) -> Vec<u8> {
    text::print(number).bytes().map(|digit| digit - b'0').collect()
}
