//! Fills the grade and feedback cells of a roster, and lists whoever is left without a mark.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

use super::columns::Role;
use super::matching::Matches;
use super::roster::Roster;
use crate::results::{Graded, Results, Status, round};
use crate::support::sheet::{Sheet, text_cell};

/// Starts the grader's paragraph in a comment. A later run replaces only that paragraph.
const COMMENT_PREFIX: &str = "Autograder:";

/// A student whose mark is not in the upload, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotUploaded {
    pub id: String,
    pub name: String,
    pub reason: &'static str,
}

/// A roster with the marks written in.
#[derive(Debug)]
pub struct Filled {
    pub sheet: Sheet,
    /// How many rows got a mark.
    pub marked: usize,
    pub not_uploaded: Vec<NotUploaded>,
}

/// The mark as a share of full marks, or why there is none to give out yet.
pub fn final_share(graded: &Graded) -> Result<f64, &'static str> {
    let score = graded.score.ok_or("the grader failed on the submission")?;
    if graded.marking.as_ref().is_some_and(|marking| marking.incomplete) {
        return Err("rubric points are missing from the marks file");
    }
    Ok(if graded.max_score > 0.0 { (score / graded.max_score).clamp(0.0, 1.0) } else { 0.0 })
}

/// Writes each final mark into its row. Every other row stays as it was.
pub fn fill(roster: &Roster, matches: &Matches, results: &Results) -> Filled {
    let mut filled = Filled { sheet: roster.sheet.clone(), marked: 0, not_uploaded: Vec::new() };
    for (at, student) in roster.students.iter().enumerate() {
        let graded = matches.of(at).map(|found| &results.submissions[found]);
        let outcome = match (student.locked, graded) {
            (Some(reason), _) => Err(reason),
            (None, Some(graded)) => final_share(graded).map(|share| (graded, share)),
            _ if matches.candidates[at].len() > 1 => Err("several submissions fit the row"),
            _ => Err(matches.doubts.get(&at).copied().unwrap_or(if student.handed_in {
                "handed in, but not in the download"
            } else {
                "listed, but no submission was found"
            })),
        };
        match outcome {
            Ok((graded, share)) => {
                let cells = &mut filled.sheet.rows[student.row].cells;
                cells[roster.grade] = grade(share, student.maximum, roster.decimal_comma);
                if let Some(feedback) = roster.layout.get(Role::Feedback) {
                    cells[feedback] = comment(&cells[feedback], graded);
                }
                filled.marked += 1;
            }
            Err(reason) => {
                let (id, name) = (student.id.clone(), student.name.clone());
                filled.not_uploaded.push(NotUploaded { id, name, reason });
            }
        }
    }
    let placed: BTreeSet<usize> = matches.candidates.iter().flatten().copied().collect();
    for (_, graded) in results.submissions.iter().enumerate().filter(|(at, _)| !placed.contains(at))
    {
        let (id, name) = (graded.id.clone(), graded.name.clone().unwrap_or_default());
        filled.not_uploaded.push(NotUploaded { id, name, reason: "submitted, but has no row" });
    }
    filled
}

/// The scaled grade, to two decimals, and never above the maximum: Moodle would skip it.
fn grade(share: f64, maximum: f64, decimal_comma: bool) -> String {
    let rounded = round(share * maximum);
    let text = if rounded > maximum { maximum.to_string() } else { format!("{rounded:.2}") };
    if decimal_comma { text.replace('.', ",") } else { text }
}

/// The existing comment, with this run's summary in place of an earlier run's.
fn comment(existing: &str, graded: &Graded) -> String {
    static EARLIER: LazyLock<Regex> = LazyLock::new(|| {
        // A worksheet that is downloaded again has no tags, and three spaces for each `</p>`.
        let as_written = format!("<p[^>]*>{COMMENT_PREFIX}.*?</p>");
        let as_downloaded = format!("{COMMENT_PREFIX} [0-9.]+ of [0-9].*?(?: {{3}}|$)");
        Regex::new(&format!("(?s){as_written}|{as_downloaded}")).expect("a valid pattern")
    });
    let score = graded.score.unwrap_or_default();
    let mut lines = vec![format!("{COMMENT_PREFIX} {score} of {}", graded.max_score)];
    lines.extend(graded.message.clone().filter(|_| graded.status != Status::Graded));
    for group in &graded.groups {
        lines.push(format!("{}: {} of {}", group.name, group.score, group.max_score));
    }
    for finding in &graded.findings {
        if finding.deduction > 0.0 {
            lines.push(format!("{} (\u{2212}{})", finding.message, finding.deduction));
        } else if finding.is_from_marker() {
            lines.push(finding.message.clone());
        }
    }
    let existing = EARLIER.replace_all(existing, "");
    // With single spaces inside it, the end of the summary can be found again.
    let summary = html(&lines.join("\n")).split_whitespace().collect::<Vec<_>>().join(" ");
    let comment = format!("{}<p>{summary}</p>", existing.trim());
    // Moodle's reader takes a backslash before a quote for an escape.
    text_cell(&comment.replace('\\', "&#92;"))
}

fn html(text: &str) -> String {
    let escapes = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\n', "<br>")];
    escapes.iter().fold(crate::support::text::printable(text), |text, (plain, code)| {
        text.replace(*plain, code)
    })
}
