//! The seam that says whether an answer is right for an input.

use crate::support::error::Result;
use crate::value::{Float, Input, Value, canonical, is_numeral};

pub trait Checker: Send + Sync {
    /// Both values are as a case writes them. An error is the checker's own failure: the
    /// submission then gets no mark, rather than a pass or a zero.
    fn accepts(&self, input: &Input, expected: &Value, got: &Value) -> Result<bool>;

    /// Why it refuses an answer, if it has words for the student.
    fn objection(&self, _input: &Input, _expected: &Value, _got: &Value) -> Option<String> {
        None
    }

    /// What is due when the reference has `given` an answer, and the case may have `written` one.
    fn settle(
        &self,
        input: &Input,
        written: Option<&Value>,
        given: &Value,
    ) -> Result<std::result::Result<Value, Conflict>> {
        Conflict::unless_accepted(self, input, written, given)
    }

    /// Saves its answers for the next run.
    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

/// What a case has under `key`, and what the reference gives in its place.
pub struct Conflict {
    pub key: &'static str,
    pub written: String,
    pub given: String,
}

impl Conflict {
    /// The `given` answer, if the checker accepts the `written` one in its place.
    pub fn unless_accepted(
        checker: &(impl Checker + ?Sized),
        input: &Input,
        written: Option<&Value>,
        given: &Value,
    ) -> Result<std::result::Result<Value, Self>> {
        Ok(match written {
            Some(written) if !checker.accepts(input, given, written)? => {
                Err(Self { key: "expect", written: written.to_string(), given: given.to_string() })
            }
            _ => Ok(given.clone()),
        })
    }
}

/// Floats may differ by `within`. With `any_order`, the outermost list may be in any order.
pub struct Equal {
    pub any_order: bool,
    pub within: f64,
}

impl Checker for Equal {
    fn accepts(&self, _input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        Ok(got == expected || self.is_close(expected, got, self.any_order))
    }
}

impl Equal {
    fn is_close(&self, expected: &Value, got: &Value, any_order: bool) -> bool {
        let (mut due, mut given) = (expected.parts(), got.parts());
        match (expected, got) {
            (&Value::Float(Float(due)), &Value::Float(Float(given))) => {
                let is_near = (due - given).abs() <= self.within * due.abs().max(1.0);
                due == given || due.is_nan() && given.is_nan() || due.is_finite() && is_near
            }
            _ if due.is_empty() || expected.tag() != got.tag() => expected == got,
            (Value::List(_), _) if any_order => {
                // Sorting puts each item's match at the end, unless rounding has reordered floats.
                due.sort();
                given.sort();
                due.into_iter().rev().all(|due| {
                    let found = given.iter().rposition(|given| self.is_close(due, given, false));
                    found.map(|at| given.remove(at)).is_some()
                })
            }
            _ => {
                due.into_iter().zip(given).all(|(due, given)| self.is_close(due, given, any_order))
            }
        }
    }
}

/// Compares lists of bit strings. Leading zeros do not matter, and any `x` or `z` is wrong.
pub struct EqualBits;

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
    fn floats_are_close_wherever_they_stand_and_only_the_outermost_list_is_unordered() {
        let floats =
            |items: &[f64]| Value::List(items.iter().map(|&x| Value::Float(Float(x))).collect());
        let nested =
            |lists: &[&[f64]]| Value::List(lists.iter().map(|items| floats(items)).collect());
        let due = nested(&[&[0.0, 1e12], &[f64::INFINITY], &[f64::INFINITY], &[f64::NAN]]);
        let equal = Equal { any_order: true, within: 1e-9 };
        let accepts = |got: &[&[f64]]| equal.is_close(&due, &nested(got), true);
        let (infinite, nan) = (&[f64::INFINITY][..], &[-f64::NAN][..]);
        assert!(accepts(&[infinite, nan, &[-1e-10, 1e12 + 1.0], infinite]));
        assert!(!accepts(&[infinite, nan, &[1e-8, 1e12], infinite]));
        assert!(!accepts(&[infinite, nan, &[1e12, 0.0], infinite]));
        assert!(!accepts(&[infinite, nan, &[0.0, 1e12], nan]));
        assert!(!accepts(&[infinite, nan, &[0.0, 1e12], &[f64::MAX]]));
    }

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
