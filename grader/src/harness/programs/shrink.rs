//! Smaller inputs to try in place of one that fails: fewer lines, fewer tokens, smaller numbers.

use std::ops::Range;

use crate::value::Run;

/// The cuts of one kind that are tried in one text.
const MAX_CUTS: usize = 14;
/// Only this many lines lose tokens, and only this many numbers are made smaller.
const MAX_PLACES: usize = 8;

type Edit = Vec<(Range<usize>, String)>;

/// The run with a smaller stdin. The assignment's `requires` decides which of them are valid.
pub fn smaller_runs(run: Run) -> impl Iterator<Item = Run> {
    edits(&run.stdin).into_iter().map(move |edit| {
        let mut stdin = run.stdin.to_string();
        edit.into_iter().rev().for_each(|(bytes, text)| stdin.replace_range(bytes, &text));
        Run { stdin: stdin.into(), ..run.clone() }
    })
}

fn edits(text: &str) -> Vec<Edit> {
    let span = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        start..start + part.len()
    };
    let lines: Vec<Range<usize>> = text.split_inclusive('\n').map(span).collect();
    let tokens_in = |bytes: Range<usize>| text[bytes].split_ascii_whitespace().map(span);
    let numbers = tokens_in(0..text.len()).take(MAX_PLACES);
    let numbers: Vec<(Range<usize>, i64)> =
        numbers.filter_map(|bytes| Some((bytes.clone(), text[bytes].parse().ok()?))).collect();

    // Each list is a run of lines, or of one line's tokens with the spacing before them.
    let mut lists = vec![lines.clone()];
    for line in lines.iter().take(MAX_PLACES) {
        let tokens: Vec<Range<usize>> = tokens_in(line.clone()).collect();
        lists.extend((tokens.len() > 1).then_some(tokens));
    }
    let cut = |items: &[Range<usize>], gone: Range<usize>| match items.get(gone.end) {
        Some(next) => items[gone.start].start..next.start,
        None => {
            items[..gone.start].last().map_or(items[0].start, |last| last.end)
                ..items[gone.end - 1].end
        }
    };
    let (mut counted, mut plain) = (Vec::new(), Vec::new());
    for items in &lists {
        // Many formats give the number of items first, and that must fall with them.
        let count = numbers.iter().rev().find_map(|(bytes, number)| {
            let after = &items[items.partition_point(|item| item.start < bytes.end)..];
            (*number > 0 && usize::try_from(*number) == Ok(after.len())).then_some((bytes, after))
        });
        if let Some((bytes, after)) = count {
            let head = items.len() - after.len();
            counted.extend(runs(after.len()).map(|gone| {
                let left = (after.len() - gone.len()).to_string();
                let gone = cut(items, head + gone.start..head + gone.end);
                vec![(bytes.clone(), left), (gone, String::new())]
            }));
        } else if counted.is_empty() {
            plain.extend(runs(items.len()).map(|gone| vec![(cut(items, gone), String::new())]));
        }
    }
    let nearer = numbers.iter().flat_map(|(bytes, number)| {
        let steps = [0, 1, number / 2].into_iter();
        let steps = steps.filter(|step| step.unsigned_abs() < number.unsigned_abs());
        steps.map(|step| vec![(bytes.clone(), step.to_string())])
    });
    counted.into_iter().chain(plain).chain(nearer).collect()
}

/// Runs to leave out of so many items: all of them, then halves, quarters and so on.
fn runs(count: usize) -> impl Iterator<Item = Range<usize>> {
    let lengths =
        std::iter::successors(Some(count), |&length| (length > 1).then(|| length.div_ceil(2)));
    let runs = lengths.filter(|&length| length > 0).flat_map(move |length| {
        (0..count).step_by(length).map(move |start| start..count.min(start + length))
    });
    runs.take(MAX_CUTS)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn smaller(stdin: &str) -> Vec<String> {
        let run = Run { stdin: stdin.into(), ..Run::default() };
        smaller_runs(run).map(|run| run.stdin.to_string()).collect()
    }

    #[test]
    fn a_leading_count_falls_with_its_items() {
        for (stdin, wanted) in [
            ("3\n7 8 9\n", "2\n7 8\n"),
            ("3 7 8 9", "1 9"),
            ("2\na b\nc d\n", "1\nc d\n"),
            ("a\nb\nc\n", "a\nc\n"),
            ("40 x\n", "20 x\n"),
        ] {
            assert!(smaller(stdin).iter().any(|found| found == wanted), "{:?}", smaller(stdin));
        }
    }

    proptest! {
        #![proptest_config(crate::support::properties::config())]

        #[test]
        fn fuzz_no_input_grows(stdin in "[-0-3é \n]{0,14}") {
            for other in smaller(&stdin) {
                prop_assert!(other.len() <= stdin.len() && other != stdin, "{other:?}");
            }
        }
    }
}
