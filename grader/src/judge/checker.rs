//! The seam that says whether an answer is right for an input.

use crate::assignment::Compare;
use crate::support::error::Result;
use crate::value::{Input, Value, canonical, is_numeral};

pub trait Checker {
    /// Both values are as a case writes them. An error is the checker's own failure: the
    /// submission then gets no mark, rather than a pass or a zero.
    fn accepts(&self, input: &Input, expected: &Value, got: &Value) -> Result<bool>;
}

pub fn checker(compare: Compare) -> Box<dyn Checker> {
    match compare {
        Compare::Equal => Box::new(Equal),
        Compare::Bits => Box::new(EqualBits),
    }
}

struct Equal;

impl Checker for Equal {
    fn accepts(&self, _input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        Ok(got == expected)
    }
}

/// Compares lists of bit strings. Leading zeros do not matter, and any `x` or `z` is wrong.
struct EqualBits;

impl Checker for EqualBits {
    fn accepts(&self, _input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        let (expected, got) = (expected.parts(), got.parts());
        let is_right = |(expected, got): (&&Value, &&Value)| {
            got.as_text().filter(|bits| is_numeral(bits, 2)).map(canonical) == expected.as_text()
        };
        Ok(expected.len() == got.len() && expected.iter().zip(&got).all(is_right))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_are_equal_apart_from_leading_zeros() {
        let list =
            |items: &[&str]| Value::List(items.iter().map(|&x| Value::Text(x.into())).collect());
        let accepts = |got: &[&str]| {
            EqualBits
                .accepts(&Input::Arguments(Vec::new()), &list(&["0", "10"]), &list(got))
                .unwrap()
        };
        assert!(accepts(&["0000", "0010"]));
        for wrong in [&["", "10"][..], &["0", "x10"], &["0", "11"], &["0"], &["0", "10", "0"]] {
            assert!(!accepts(wrong), "{wrong:?}");
        }
    }
}
