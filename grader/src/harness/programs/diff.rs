//! A few lines that show where a program's output leaves the right one.

use similar::{Algorithm, DiffTag};

use crate::support::lossless::visible;
use crate::value::{Comparison, Unit, lines};

/// The rows of each side that are shown for one change, and the rows shown in all.
const MAX_CHANGED: usize = 3;
const MAX_ROWS: usize = 8;
/// Only so many lines from the first difference on are aligned.
const WINDOW: usize = 100;
/// Characters of a line that are shown, and how many of them come before its first difference.
const WIDTH: usize = 70;
const LEAD: usize = 24;

/// Each row is `-` for expected, `+` for given or a space, then the line's number and its text.
pub fn diff(comparison: &Comparison, expected: &str, got: &str) -> Vec<String> {
    let Some([due, given]) = comparison.first_difference(expected, got) else { return Vec::new() };
    let (due, given) = (Side::new(comparison, expected, due), Side::new(comparison, got, given));
    let mut rows = Vec::new();
    if let Some(before) = given.before {
        rows.push(row(' ', given.first - 1, &shown(before, 0, false)));
    }
    if matches!(comparison.unit, Unit::Tokens | Unit::Within(_)) {
        // Lines need not match here, so only the two that hold the difference are shown.
        rows.push(due.row('-', 0, due.column, false));
        rows.push(given.row('+', 0, given.column, false));
        return rows;
    }
    let keys = |side: &Side<'_>| -> Vec<String> {
        let key = |line: &&str| match comparison.ignores_case {
            true => line.to_lowercase(),
            false => line.to_string(),
        };
        side.lines.iter().map(key).collect()
    };
    for change in similar::capture_diff_slices(Algorithm::Myers, &keys(&due), &keys(&given)) {
        let (tag, old, new) = change.as_tag_tuple();
        if tag == DiffTag::Equal {
            rows.push(row(' ', given.first + new.start, &shown(given.lines[new.start], 0, false)));
            if new.len() > 1 {
                break;
            }
            continue;
        }
        let (column, spaces) = match tag {
            DiffTag::Replace => contrast(due.lines[old.start], given.lines[new.start]),
            _ => (0, false),
        };
        for (sign, side, changed) in [('-', &due, old), ('+', &given, new)] {
            let listed = changed.clone().take(MAX_CHANGED);
            rows.extend(listed.map(|at| side.row(sign, at, column, spaces)));
            if changed.len() > MAX_CHANGED {
                rows.push(format!("{sign}    …"));
            }
        }
        if rows.len() >= MAX_ROWS {
            break;
        }
    }
    if given.lines.is_empty() {
        rows.push(given.row('+', 0, 0, false));
    }
    rows
}

/// One text, from the line of its first difference on.
struct Side<'t> {
    /// The number of that line, counted from 1.
    first: usize,
    /// The characters before the difference on that line.
    column: usize,
    before: Option<&'t str>,
    lines: Vec<&'t str>,
    is_exact: bool,
}

impl<'t> Side<'t> {
    fn new(comparison: &Comparison, text: &'t str, piece: Option<&'t str>) -> Self {
        let is_exact = comparison.unit == Unit::Exact;
        let all: Box<dyn Iterator<Item = &'t str>> = match comparison.unit {
            Unit::Exact | Unit::Lines => comparison.pieces(text),
            Unit::Tokens | Unit::Within(_) => Box::new(lines(text.trim_ascii_end())),
        };
        let start = piece.map_or(usize::MAX, |piece| piece.as_ptr().addr());
        let mut side = Self { first: 1, column: 0, before: None, lines: Vec::new(), is_exact };
        for line in all {
            let (from, end) = (line.as_ptr().addr(), line.as_ptr().addr() + line.len());
            if from < start && end <= start {
                (side.first, side.before) = (side.first + 1, Some(line));
            } else if side.lines.len() == WINDOW {
                break;
            } else {
                if from < start {
                    side.column = line[..start - from].chars().count();
                }
                side.lines.push(line);
            }
        }
        side
    }

    fn row(&self, sign: char, at: usize, column: usize, spaces: bool) -> String {
        let text = match self.lines.get(at) {
            None if self.first == 1 => "(nothing)".into(),
            None => "(nothing more)".into(),
            Some(&("" | "\n")) => "(an empty line)".into(),
            Some(line) if self.is_exact && !line.ends_with('\n') => {
                shown(line, column, spaces) + "  (no line end)"
            }
            Some(line) => shown(line, column, spaces),
        };
        row(sign, self.first + at, &text)
    }
}

fn row(sign: char, line: usize, text: &str) -> String {
    format!("{sign} {line:<2} {text}")
}

/// How many characters two lines start alike with, and whether a space is where they part.
fn contrast(due: &str, given: &str) -> (usize, bool) {
    let column = due.chars().zip(given.chars()).take_while(|(a, b)| a == b).count();
    (column, [due, given].iter().any(|line| line.chars().nth(column) == Some(' ')))
}

/// The part of a line around `column`. Spaces at its end become dots, and with `spaces` all do.
fn shown(line: &str, column: usize, spaces: bool) -> String {
    let line = line.strip_suffix('\n').unwrap_or(line);
    let (length, solid) = (line.chars().count(), line.trim_end().chars().count());
    let from = if column + LEAD > WIDTH && length > WIDTH { column - LEAD } else { 0 };
    let characters = line.chars().enumerate().skip(from).take(WIDTH);
    let text = characters.map(|(at, character)| match character {
        ' ' if spaces || at >= solid => "·".into(),
        _ => visible(character),
    });
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(from > 0), text.collect::<String>(), dots(length > from + WIDTH))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn rows(unit: Unit, expected: &str, got: &str) -> Vec<String> {
        diff(&Comparison { unit, ..Comparison::default() }, expected, got)
    }

    #[test]
    fn what_cannot_be_seen_is_spelt_out() {
        assert_eq!(rows(Unit::Exact, "a b\n", "a b \n"), ["- 1  a·b", "+ 1  a·b·"]);
        assert_eq!(rows(Unit::Exact, "a\n", "a"), ["- 1  a", "+ 1  a  (no line end)"]);
        assert_eq!(rows(Unit::Exact, "a\n", "a\r\n"), ["- 1  a", "+ 1  a\\r"]);
        assert_eq!(rows(Unit::Lines, "a b", "a\tb"), ["- 1  a·b", "+ 1  a\\tb"]);
        assert_eq!(rows(Unit::Lines, "ab", "a\u{200b}b\0"), ["- 1  ab", "+ 1  a\\u{200b}b\\0"]);
        assert_eq!(
            rows(Unit::Lines, "a\nb", "a\n\nb"),
            ["  1  a", "+ 2  (an empty line)", "  3  b"]
        );
        assert_eq!(rows(Unit::Lines, "a", ""), ["- 1  a", "+ 1  (nothing)"]);
    }

    #[test]
    fn only_a_difference_that_counts_is_shown() {
        let found = rows(Unit::Within(0.1), "1.0 2.0\n3.0\n", "1.01\n2.01\n4.0\n");
        assert_eq!(found, ["  2  2.01", "- 2  3.0", "+ 3  4.0"]);
        let long = |middle: &str| format!("{0}{middle} {0}", "7 ".repeat(500));
        let found = rows(Unit::Tokens, &long("8"), &long("9"));
        assert!(found[0].contains('8') && found[1].contains('9') && found[1].len() < 100);
    }

    proptest! {
        #![proptest_config(crate::support::properties::config())]

        #[test]
        fn fuzz_a_diff_is_short_and_shows_a_change_just_when_there_is_one(
            expected in "[aé1 \t\r\n]{0,30}", got in "[aé1 \t\r\n]{0,30}"
        ) {
            for unit in [Unit::Exact, Unit::Lines, Unit::Tokens] {
                let found = rows(unit, &expected, &got);
                let agrees = Comparison { unit, ..Comparison::default() }.agrees(&expected, &got);
                prop_assert_eq!(found.iter().any(|row| !row.starts_with(' ')), !agrees);
                prop_assert!(found.len() <= 2 * MAX_ROWS && !found.concat().contains(char::is_control));
            }
        }
    }
}
