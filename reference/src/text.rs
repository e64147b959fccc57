//! Decimal text to limbs and back, in base 10^9 or 10^4.

use crate::Invalid_Input;
use crate::natural::Natural;

/// The text of 0 to 9999, padded to four digits.
static QUADS: [[u8; 4]; 10_000] = {
    let mut quads = [[0; 4]; 10_000];
    let mut n = 0;
    while n < quads.len() {
        const fn digit(n: usize) -> u8 {
            b'0' + (n % 10) as u8
        }
        quads[n] = [digit(n / 1000), digit(n / 100), digit(n / 10), digit(n)];
        n += 1;
    }
    quads
};

/// Accepts one or more ASCII digits.
pub(crate) fn check(text: &str) -> Result<(), Invalid_Input> {
    // With no early exit, the compiler checks a vector of bytes at a time.
    let highest = text.bytes().fold(0, |highest, byte| byte.wrapping_sub(b'0').max(highest));
    if highest <= 9 && !text.is_empty() {
        return Ok(());
    }
    match text.chars().enumerate().find(|(_, character)| !character.is_ascii_digit()) {
        Some((position, character)) => Err(Invalid_Input::NotADigit { character, position }),
        None => Err(Invalid_Input::Empty),
    }
}

pub(crate) fn parse<const BASE: u32>(text: &str) -> Result<Natural<BASE>, Invalid_Input> {
    check(text)?;
    Ok(from_digits(text.as_bytes()))
}

/// Packs digits, most significant first, given either as ASCII or as the values 0 to 9.
pub(crate) fn from_digits<const BASE: u32>(digits: &[u8]) -> Natural<BASE> {
    let width = const { BASE.ilog10() as usize };
    let whole = digits.rchunks_exact(width);
    let top = whole.remainder();
    let mut limbs = Vec::with_capacity(whole.len() + 1);
    limbs.extend(whole.map(limb));
    limbs.push(limb(top));
    Natural::new(limbs)
}

#[inline]
fn limb(digits: &[u8]) -> u32 {
    let one_by_one = |digits: &[u8]| digits.iter().fold(0, |n, d| n * 10 + u32::from(d & 0xF));
    let Some((head, eight)) = digits.split_last_chunk() else { return one_by_one(digits) };
    // Each multiplication joins all neighbours in the word: digits to pairs, to fours, to eight.
    let ones = u64::from_le_bytes(*eight) & 0x0F0F_0F0F_0F0F_0F0F;
    let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    one_by_one(head) * 100_000_000 + (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

pub(crate) fn print<const BASE: u32>(number: &Natural<BASE>) -> String {
    print_shifted(number, 0)
}

/// The text of `number`, with `zeros` more zeros at its end.
pub(crate) fn print_shifted<const BASE: u32>(number: &Natural<BASE>, zeros: usize) -> String {
    let width = const { BASE.ilog10() as usize };
    let Some((&top, rest)) = number.limbs().split_last() else { return "0".to_owned() };
    let top_width = top.ilog10() as usize + 1;
    let mut text = vec![b'0'; top_width + rest.len() * width + zeros];
    let (head, tail) = text.split_at_mut(top_width);
    head.copy_from_slice(&nine_digits(top)[9 - top_width..]);
    for (place, &limb) in tail.chunks_exact_mut(width).zip(rest.iter().rev()) {
        place.copy_from_slice(&nine_digits(limb)[9 - width..]);
    }
    String::from_utf8(text).expect("digits are ASCII")
}

#[inline]
fn nine_digits(limb: u32) -> [u8; 9] {
    let (first, upper) = (limb / 100_000_000, limb / 10_000);
    let mut digits = [b'0' + first as u8; 9];
    digits[1..5].copy_from_slice(&QUADS[(upper - first * 10_000) as usize]);
    digits[5..].copy_from_slice(&QUADS[(limb - upper * 10_000) as usize]);
    digits
}
