//! Shows where two long values differ, in a few short lines.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

/// Characters on each side of a difference.
const CONTEXT: usize = 20;
const MAX_CHANGED: usize = 24;
const DEADLINE: Duration = Duration::from_millis(200);

/// The first place where two texts differ.
pub struct Excerpt {
    /// Counted from 1.
    pub position: usize,
    pub expected: String,
    pub got: String,
    /// Carets that go under either text.
    pub marks: String,
    /// Whether they differ after this place too.
    pub more: bool,
}

pub fn first_difference(expected: &str, got: &str) -> Option<Excerpt> {
    let (expected, got): (Vec<char>, Vec<char>) =
        (expected.chars().collect(), got.chars().collect());
    let start = expected.iter().zip(&got).take_while(|(wanted, given)| wanted == given).count();
    let deadline = Some(Instant::now() + DEADLINE);
    let operations = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &expected[start..],
        &got[start..],
        deadline,
    );
    // Digits agree by chance all the time, so only a long equal run ends a difference.
    let first_equal_run = operations.iter().position(|operation| {
        operation.tag() == DiffTag::Equal && operation.old_range().len() >= CONTEXT
    });
    let changes = &operations[..first_equal_run.unwrap_or(operations.len())];
    let last = changes.iter().rfind(|operation| operation.tag() != DiffTag::Equal)?;
    let width = last.old_range().end.max(last.new_range().end);
    let from = start.saturating_sub(CONTEXT);
    let window = |text: &[char]| {
        let to = text.len().min(start + width.min(MAX_CHANGED) + CONTEXT);
        let dots = |cut: bool| if cut { "…" } else { "" };
        format!(
            "{}{}{}",
            dots(from > 0),
            text[from..to].iter().collect::<String>(),
            dots(to < text.len())
        )
    };
    Some(Excerpt {
        position: start + 1,
        expected: window(&expected),
        got: window(&got),
        marks: " ".repeat(start - from + usize::from(from > 0))
            + &"^".repeat(width.min(MAX_CHANGED)),
        more: width > MAX_CHANGED
            || operations[changes.len()..]
                .iter()
                .any(|operation| operation.tag() != DiffTag::Equal),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_wrong_digit_in_five_thousand_is_pointed_at() {
        let expected: String =
            (0..5000u32).map(|at| char::from(b'0' + (at * at / 7 % 9) as u8)).collect();
        let got = format!("{}9{}", &expected[..3000], &expected[3001..]);
        let excerpt = super::first_difference(&expected, &got).unwrap();
        assert_eq!((excerpt.position, excerpt.more), (3001, false));
        assert_eq!(excerpt.got.chars().nth(excerpt.marks.find('^').unwrap()), Some('9'));
        assert!(excerpt.expected.chars().count() < 70);
    }
}
