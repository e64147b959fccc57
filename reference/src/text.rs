//! Decimal text to limbs and back, for a base that is a power of ten.

use crate::Invalid_Input;
use crate::natural::Natural;

/// Accepts one or more ASCII digits.
pub(crate) fn check(text: &str) -> Result<(), Invalid_Input> {
    match text.chars().enumerate().find(|(_, character)| !character.is_ascii_digit()) {
        Some((position, character)) => Err(Invalid_Input::NotADigit { character, position }),
        None if text.is_empty() => Err(Invalid_Input::Empty),
        None => Ok(()),
    }
}

pub(crate) fn parse<const BASE: u32>(text: &str) -> Result<Natural<BASE>, Invalid_Input> {
    check(text)?;
    let limb = |digits: &[u8]| digits.iter().fold(0, |n, digit| n * 10 + u32::from(digit - b'0'));
    Ok(Natural::new(text.as_bytes().rchunks(BASE.ilog10() as usize).map(limb).collect()))
}

pub(crate) fn print<const BASE: u32>(number: &Natural<BASE>) -> String {
    let width = BASE.ilog10() as usize;
    let mut limbs = number.limbs().iter().rev();
    let mut text = limbs.next().unwrap_or(&0).to_string();
    text.extend(limbs.map(|limb| format!("{limb:0width$}")));
    text
}
