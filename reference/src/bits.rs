//! Strings of `0` and `1`, most significant bit first. Leading zeros are valid input.
//!
//! ```
//! use karatsuba_reference::bits;
//!
//! let product = bits::multiply("1100", "01010")?;
//! assert_eq!(product, "1111000");
//! assert_eq!(bits::value(&product)?, "120");
//! # Ok::<(), karatsuba_reference::Invalid_Input>(())
//! ```

use crate::natural::{Decimal, Natural};
use crate::{Invalid_Input, text};

/// The most bits that stay below 10^9, so that a binary limb is a decimal limb too.
const WIDTH: usize = 29;
const BASE: u32 = 1 << WIDTH;

/// Multiplies two bit strings. The product has no leading zeros, and zero is `"0"`.
///
/// # Errors
/// [`Invalid_Input::Empty`] or [`Invalid_Input::NotABit`], for `x` before `y`.
pub fn multiply(x: &str, y: &str) -> Result<String, Invalid_Input> {
    let product = parse(x)?.times(&parse(y)?);
    let mut limbs = product.limbs().iter().rev();
    let mut bits = format!("{:b}", limbs.next().unwrap_or(&0));
    for limb in limbs {
        bits.extend((0..WIDTH).rev().map(|bit| if limb >> bit & 1 == 1 { '1' } else { '0' }));
    }
    Ok(bits)
}

/// The value of a bit string, as decimal text.
///
/// # Errors
/// [`Invalid_Input::Empty`] or [`Invalid_Input::NotABit`].
pub fn value(bits: &str) -> Result<String, Invalid_Input> {
    // Each round joins neighbours as high·radix + low, and squares the radix.
    let mut parts: Vec<_> =
        parse(bits)?.limbs().iter().map(|&limb| Decimal::new(vec![limb])).collect();
    let mut radix = Decimal::new(vec![BASE]);
    while parts.len() > 1 {
        let join = |pair: &[Decimal]| match pair {
            [low, high] => high.times(&radix).plus(low),
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() > 1 {
            radix = radix.times(&radix);
        }
    }
    Ok(text::print(&parts.pop().unwrap_or_default()))
}

fn parse(bits: &str) -> Result<Natural<BASE>, Invalid_Input> {
    match bits.chars().enumerate().find(|(_, character)| !matches!(character, '0' | '1')) {
        Some((position, character)) => Err(Invalid_Input::NotABit { character, position }),
        None if bits.is_empty() => Err(Invalid_Input::Empty),
        None => {
            let limb = |bits: &[u8]| bits.iter().fold(0, |n, bit| n << 1 | u32::from(bit & 1));
            Ok(Natural::new(bits.as_bytes().rchunks(WIDTH).map(limb).collect()))
        }
    }
}
