#![doc = include_str!("../README.md")]

pub mod back_nat;
pub mod base_10k;
pub mod bits;
mod cores;
pub mod digits;
mod error;
mod factorial;
mod kernel;
mod multiply;
mod natural;
#[cfg(test)]
mod testing;
mod text;
pub mod tuning;

pub use error::Invalid_Input;
use natural::Decimal;

/// The largest argument of [`factorial()`]. Its factorial has 5,565,709 digits.
pub const FACTORIAL_LIMIT: u32 = 1_000_000;

/// The most places that [`digits::left_shift`] and [`back_nat::shift`] move a number, so that a
/// mistyped argument cannot exhaust memory.
pub const SHIFT_LIMIT: u32 = 100_000_000;

/// Reads decimal text as limbs in base 10^9, most significant first. Leading zeros are valid.
///
/// ```
/// use karatsuba_reference::from_string;
///
/// assert_eq!(from_string("001000000005"), Ok(vec![1, 5]));
/// assert_eq!(from_string("0"), Ok(vec![0]));
/// assert!(from_string("+5").is_err());
/// ```
///
/// # Errors
/// [`Invalid_Input::Empty`], or [`Invalid_Input::NotADigit`] for anything but ASCII digits: signs,
/// spaces and the digits of other scripts too.
pub fn from_string(text: &str) -> Result<Vec<u32>, Invalid_Input> {
    text::parse(text).map(Decimal::into_big_endian)
}

/// Writes limbs in base 10^9 as decimal text without leading zeros.
///
/// ```
/// use karatsuba_reference::to_string;
///
/// assert_eq!(to_string(&[0, 1, 5]), "1000000005");
/// assert_eq!(to_string(&[]), "0");
/// // A limb out of range counts at its value: 1·10^9 + 4·10^9.
/// assert_eq!(to_string(&[1, 4_000_000_000]), "5000000000");
/// ```
#[must_use]
pub fn to_string(limbs: &[u32]) -> String {
    text::print(&Decimal::from_big_endian(limbs))
}

/// Multiplies two numbers in base 10^9 by Karatsuba's method.
///
/// ```
/// use karatsuba_reference::karatsuba;
///
/// assert_eq!(karatsuba(&[999_999_999], &[999_999_999]), [999_999_998, 1]);
/// assert_eq!(karatsuba(&[1, 5], &[0]), [0]);
/// ```
#[must_use]
pub fn karatsuba(x: &[u32], y: &[u32]) -> Vec<u32> {
    Decimal::from_big_endian(x).times(&Decimal::from_big_endian(y)).into_big_endian()
}

/// The factorial of a number, from decimal text to decimal text.
///
/// ```
/// use karatsuba_reference::{FACTORIAL_LIMIT, Invalid_Input, factorial};
///
/// assert_eq!(factorial("25")?, "15511210043330985984000000");
/// assert_eq!(factorial("1000001"), Err(Invalid_Input::TooLarge { limit: FACTORIAL_LIMIT }));
/// # Ok::<(), Invalid_Input>(())
/// ```
///
/// # Errors
/// As [`from_string`], and [`Invalid_Input::TooLarge`] past [`FACTORIAL_LIMIT`], before any
/// arithmetic is done.
pub fn factorial(text: &str) -> Result<String, Invalid_Input> {
    text::check(text)?;
    match text.parse() {
        Ok(n) if n <= FACTORIAL_LIMIT => Ok(factorial::decimal(n)),
        _ => Err(Invalid_Input::TooLarge { limit: FACTORIAL_LIMIT }),
    }
}
