//! One submission's marks, failures and findings, as `marks.html` shows them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::plot::Plot;
use crate::publish::terminal::{earlier_calls, headline};
use crate::results::{
    CaseResult, Failure, Finding, FindingCode, Graded, GroupResult, Replay, Verdict,
};
use crate::support::text::{abbreviate, counted};

/// A value, or the differing part of one, is shortened to this many characters.
const SHORT: usize = 160;
/// Equal characters kept on each side of a difference.
const CONTEXT: usize = 60;
/// Even a value that is shown "whole" ends here.
const WHOLE: usize = 20_000;
const LISTED_CASES: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// Sees only how many hidden cases failed.
    Student,
    Marker,
}

#[derive(Serialize)]
pub struct Marks<'a> {
    for_marker: bool,
    status: String,
    message: Option<&'a str>,
    findings: Vec<&'a Finding>,
    /// The index of each source file, by its name.
    files: BTreeMap<&'a str, usize>,
    groups: Vec<Group<'a>>,
    plot: Option<Plot<'a>>,
}

#[derive(Serialize)]
struct Group<'a> {
    name: &'a str,
    score: String,
    max_score: String,
    size: String,
    /// One for each function that failed.
    faults: Vec<Fault<'a>>,
    failed: usize,
    listed: Vec<&'a CaseResult>,
}

#[derive(Serialize)]
struct Fault<'a> {
    headline: String,
    example: Option<Example<'a>>,
}

#[derive(Serialize)]
struct Example<'a> {
    call: String,
    case: Option<&'a str>,
    steps: &'a [String],
    difference: Option<&'a str>,
    raised_at: Option<(usize, &'a str)>,
    after: Option<String>,
    /// What comes before the difference, the difference, and what follows it.
    expected: [String; 3],
    got: [String; 3],
    /// The first differing character, and the lengths of the expected and the given value.
    differs: Option<[usize; 3]>,
    /// The call, the expected and the given value, if any is shortened above.
    whole: Option<[String; 3]>,
    /// For a whole program, it takes the place of the two values.
    diff: &'a [String],
    printed: &'a str,
    hint: Option<&'a str>,
    replay: Option<&'a Replay>,
}

impl<'a> Marks<'a> {
    pub fn new(graded: &'a Graded, reader: Reader) -> Self {
        // The finding `same_id` is about somebody else's submission.
        let is_shown =
            |finding: &&Finding| reader == Reader::Marker || !finding.is(FindingCode::SameId);
        Self {
            for_marker: reader == Reader::Marker,
            status: graded.status.to_string(),
            message: graded.message.as_deref(),
            findings: graded.findings.iter().filter(is_shown).collect(),
            files: graded.sources.iter().map(|file| file.name.as_str()).zip(0..).collect(),
            groups: graded.groups.iter().map(|group| Group::new(group, reader)).collect(),
            plot: graded.growth.as_ref().and_then(Plot::new),
        }
    }
}

impl<'a> Group<'a> {
    fn new(group: &'a GroupResult, reader: Reader) -> Self {
        let functions = group.failed_functions();
        let fault = |function: &str| {
            let cases: Vec<_> =
                group.cases.iter().filter(|case| case.function == function).collect();
            let failure = group.failures().find(|failure| failure.function == function);
            let headline = headline(function, &cases, failure.is_some());
            Fault { headline, example: failure.map(Example::new) }
        };
        // Cases of a function that could not be called all repeat the headline.
        let listed = group.failed_cases().filter(|case| {
            case.verdict != Verdict::Unavailable && (reader == Reader::Marker || !case.hidden)
        });
        Self {
            name: &group.name,
            score: group.score.to_string(),
            max_score: group.max_score.to_string(),
            size: counted(group.cases.len(), "case"),
            faults: functions.into_iter().map(fault).collect(),
            failed: group.failed_cases().count(),
            listed: listed.take(LISTED_CASES).collect(),
        }
    }
}

impl<'a> Example<'a> {
    fn new(failure: &'a Failure) -> Self {
        let values = [&failure.call, &failure.expected_literal, &failure.got_literal];
        let [_, due, given] = values.map(|value| value.chars().collect::<Vec<_>>());
        let is_cut =
            !failure.diff.is_empty() || values.iter().any(|value| value.chars().count() > SHORT);
        let same = failure.got_a_value().then(|| common_ends(&due, &given));
        let parts = |value: &[char]| {
            let (start, end) = same.unwrap_or((value.len(), 0));
            let (head, rest) = value.split_at(start);
            let (middle, tail) = rest.split_at(rest.len() - end);
            let context = if same.is_some() && is_cut { CONTEXT } else { SHORT };
            [(head, context), (middle, SHORT), (tail, context)]
                .map(|(part, limit)| abbreviate(&String::from_iter(part), limit))
        };
        Self {
            call: abbreviate(&failure.call, SHORT),
            case: failure.case.as_deref(),
            steps: &failure.steps,
            difference: failure.difference.as_deref(),
            raised_at: failure.line.map(|line| (line, failure.source_line.as_str())),
            after: earlier_calls(failure),
            expected: parts(&due),
            got: parts(&given),
            differs: same.filter(|_| is_cut).map(|(start, _)| [start + 1, due.len(), given.len()]),
            whole: is_cut.then(|| values.map(|value| abbreviate(value, WHOLE))),
            diff: &failure.diff,
            printed: &failure.printed,
            hint: failure.hint.as_ref().map(|hint| hint.message.as_str()),
            replay: failure.replay.as_ref(),
        }
    }
}

/// How many characters agree at the start, and how many of the others at the end.
fn common_ends(a: &[char], b: &[char]) -> (usize, usize) {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let backwards = a[start..].iter().rev().zip(b[start..].iter().rev());
    (start, backwards.take_while(|(a, b)| a == b).count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_wrong_digit_in_a_long_value_is_marked_and_the_whole_is_kept() {
        let failure = Failure {
            verdict: Verdict::WrongAnswer,
            expected_literal: "7".repeat(5000),
            got_literal: format!("{}9{}", "7".repeat(3000), "7".repeat(1999)),
            ..Failure::default()
        };
        let example = Example::new(&failure);
        assert_eq!((&*example.expected[1], &*example.got[1]), ("7", "9"));
        assert_eq!(example.differs, Some([3001, 5000, 5000]));
        assert!(example.got.concat().len() < SHORT);
        assert_eq!(example.whole.unwrap()[2], failure.got_literal);
    }
}
