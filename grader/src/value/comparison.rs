//! The ways to compare a program's output with the right one.

use std::sync::LazyLock;

use regex::Regex;

use super::run::Output;

static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"[-+]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
        .expect("the pattern is valid")
});

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unit {
    /// Every byte counts.
    Exact,
    /// Line ends, spaces at the end of a line, and blank lines at the end do not count.
    #[default]
    Lines,
    /// Spacing only divides the text.
    Tokens,
    /// As `Tokens`, and numbers may differ by this much, absolute or relative.
    Within(f64),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    pub unit: Unit,
    pub ignores_case: bool,
    pub ignores_exit: bool,
}

/// The first part of an output that is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// The number of a text: 0 for stdout, and then each file.
    Text(usize),
    Exit,
}

impl Comparison {
    pub fn mismatch(&self, expected: &Output<'_>, got: &Output<'_>) -> Option<Mismatch> {
        let differs = |(due, given): (Option<&str>, Option<&str>)| {
            due.is_some_and(|due| !self.agrees(due, given.unwrap_or_default()))
        };
        let exit = (expected.exit != got.exit && !self.ignores_exit).then_some(Mismatch::Exit);
        expected.texts().zip(got.texts()).position(differs).map(Mismatch::Text).or(exit)
    }

    pub fn agrees(&self, expected: &str, got: &str) -> bool {
        expected == got || self.first_difference(expected, got).is_none()
    }

    /// The first line or token that differs in each text. It is `None` in one that has ended.
    pub fn first_difference<'t>(
        &self,
        expected: &'t str,
        got: &'t str,
    ) -> Option<[Option<&'t str>; 2]> {
        let (mut expected, mut got) = (self.pieces(expected), self.pieces(got));
        loop {
            match [expected.next(), got.next()] {
                [None, None] => return None,
                [Some(due), Some(given)] if self.is_same(due, given) => {}
                difference => return Some(difference),
            }
        }
    }

    /// The lines or the tokens that are compared.
    pub fn pieces<'t>(&self, text: &'t str) -> Box<dyn Iterator<Item = &'t str> + 't> {
        match self.unit {
            Unit::Exact => Box::new(text.split_inclusive('\n')),
            Unit::Lines => Box::new(lines(text.trim_ascii_end()).map(str::trim_ascii_end)),
            Unit::Tokens | Unit::Within(_) => Box::new(text.split_ascii_whitespace()),
        }
    }

    fn is_same(&self, due: &str, given: &str) -> bool {
        let is_equal = |due: &str, given: &str| {
            due == given || (self.ignores_case && due.to_lowercase() == given.to_lowercase())
        };
        let Unit::Within(tolerance) = self.unit else { return is_equal(due, given) };
        // A number may stand inside a token, as in `x=1.5,`.
        is_equal(due, given)
            || NUMBER.split(due).count() == NUMBER.split(given).count()
                && NUMBER.split(due).zip(NUMBER.split(given)).all(|(a, b)| is_equal(a, b))
                && (NUMBER.find_iter(due).zip(NUMBER.find_iter(given)))
                    .all(|(a, b)| is_close(a.as_str(), b.as_str(), tolerance))
    }
}

/// The lines of a text, without their ends, which may be `\n`, `\r\n` or `\r`.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

/// Two whole numbers must be equal: a relative tolerance would let a large count be off by one.
fn is_close(due: &str, given: &str, tolerance: f64) -> bool {
    let is_whole = |number: &str| !number.contains(['.', 'e', 'E']);
    if is_whole(due) && is_whole(given) {
        let parts = |number: &str| {
            let digits = number.trim_start_matches(['-', '+', '0']);
            (number.starts_with('-') && !digits.is_empty(), digits.to_string())
        };
        return parts(due) == parts(given);
    }
    match (due.parse::<f64>(), given.parse::<f64>()) {
        (Ok(a), Ok(b)) if a.is_finite() && b.is_finite() => {
            // Reading the numerals rounds them, which must not fail a difference right at the limit.
            (a - b).abs() <= (tolerance + 4.0 * f64::EPSILON) * a.abs().max(1.0)
        }
        _ => due == given,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_unit_forgives_what_it_says_and_no_more() {
        let units = [Unit::Exact, Unit::Lines, Unit::Tokens, Unit::Within(0.01)];
        // The last column counts the units, from the loosest, that accept the pair.
        for (expected, got, accepting) in [
            ("a b\n", "a b\n", 4),
            ("a b\n", "a b", 3),
            ("a\nb\n", "a \r\nb\t\r\n\r\n", 3),
            ("a\nb\n", "a\rb\r", 3),
            ("", "\n", 3),
            ("a b\n", " a b\n", 2),
            ("a\nb\n", "a\n\nb\n", 2),
            ("a b\n", "a\nb\n", 2),
            ("0.50", "0.51", 1),
            ("x=1000.0,", "x=1.009e3,", 1),
            ("0.0 3", "-0.000 3.001", 1),
            ("0.50", "0.52", 0),
            ("1000", "1001", 0),
            ("x=1.0", "y=1.0", 0),
            ("1.0", "nan", 0),
            ("1.0", "1e999", 0),
            ("1 2", "1 2 3", 0),
            ("1 2", "12", 0),
            ("a b", "a\u{a0}b", 0),
            ("yes", "Yes", 0),
            ("0", "", 0),
        ] {
            let verdicts = units
                .map(|unit| Comparison { unit, ..Comparison::default() }.agrees(expected, got));
            assert_eq!(verdicts, [4, 3, 2, 1].map(|at| accepting >= at), "{expected:?} {got:?}");
        }
        assert!(Comparison { ignores_case: true, ..Comparison::default() }.agrees("É\n", "é"));
    }
}
