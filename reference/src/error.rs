//! The one error of this crate.

use std::fmt;

/// Why an argument was refused. Positions count from 0.
///
/// ```
/// use karatsuba_reference::{Invalid_Input, from_string};
///
/// let error = from_string("12x4").unwrap_err();
/// assert_eq!(error, Invalid_Input::NotADigit { character: 'x', position: 2 });
/// assert_eq!(error.to_string(), "'x' at position 2 (counting from 0) is not a digit 0-9");
/// ```
#[allow(non_camel_case_types, reason = "the assignment fixes this name")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid_Input {
    /// The text has no characters.
    Empty,
    /// Decimal text holds something other than the ASCII digits.
    NotADigit {
        /// The first offending character.
        character: char,
        /// How many characters stand before it.
        position: usize,
    },
    /// A bit string holds something other than `0` and `1`.
    NotABit {
        /// The first offending character.
        character: char,
        /// How many characters stand before it.
        position: usize,
    },
    /// The argument of a factorial or a shift is past its limit.
    TooLarge {
        /// The largest argument that is accepted.
        limit: u32,
    },
    /// A list of decimal digits holds a value above 9.
    DigitOutOfRange {
        /// The first offending value.
        digit: u8,
        /// Its index in the list.
        position: usize,
    },
    /// A subtraction would go below zero.
    NegativeDifference,
    /// A list ends in 0, so it is not a Back-Nat.
    EndsInZero,
}

impl fmt::Display for Invalid_Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = |position| format!("at position {position} (counting from 0)");
        match self {
            Self::Empty => write!(f, "the text is empty; a number needs at least one digit"),
            Self::NotADigit { character, position } => {
                write!(f, "{character:?} {} is not a digit 0-9", at(position))
            }
            Self::NotABit { character, position } => {
                write!(f, "{character:?} {} is not 0 or 1", at(position))
            }
            Self::TooLarge { limit } => write!(f, "the argument is above the limit of {limit}"),
            Self::DigitOutOfRange { digit, position } => {
                write!(f, "{digit} {} is not a digit 0-9", at(position))
            }
            Self::NegativeDifference => {
                write!(f, "cannot subtract a larger number from a smaller one")
            }
            Self::EndsInZero => write!(f, "a Back-Nat cannot end in 0; zero is the empty list"),
        }
    }
}

impl std::error::Error for Invalid_Input {}
