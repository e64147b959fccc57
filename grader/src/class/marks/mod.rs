//! From the automatic mark to the final one: the marker's points, then lateness, then overrides.

mod file;
mod form;
mod late;
#[cfg(test)]
mod tests;

pub use file::{Entry, MarksFile, RubricItem};
pub use form::Form;
pub use late::{Extension, Lateness, Penalty, Policy};

use crate::results::{Finding, FindingCode, Graded, Marking, RubricMark, Status, round};

/// Makes `graded` final. It starts from the automatic mark, so doing it twice changes nothing.
pub fn apply(graded: &mut Graded, rubric: &[RubricItem], entry: &Entry, late: Option<Lateness>) {
    undo(graded);
    if rubric.is_empty() && !entry.changes_result() && late.is_none() {
        return;
    }
    let points = |(at, item): (usize, &RubricItem)| RubricMark {
        name: item.name.clone(),
        score: entry.points.get(at).copied().flatten(),
        max_score: item.points,
    };
    let mut marking = Marking {
        automatic_status: graded.status,
        automatic_score: graded.score,
        automatic_max_score: graded.max_score,
        rubric: rubric.iter().enumerate().map(points).collect(),
        adjustment: entry.adjustment,
        minutes_late: late.map(|late| late.minutes),
        override_score: entry.override_score,
        remark: entry.remark.clone(),
        ..Marking::default()
    };
    graded.max_score = round(graded.max_score + rubric.iter().map(|item| item.points).sum::<f64>());
    if let Some(score) = entry.override_score {
        graded.score = Some(score);
        graded.status = Status::Graded;
    } else if let Some(automatic) = graded.score {
        let given: f64 = marking.rubric.iter().filter_map(|mark| mark.score).sum();
        let earned =
            (automatic + given + entry.adjustment.unwrap_or(0.0)).clamp(0.0, graded.max_score);
        marking.late_penalty = round(earned * late.map_or(0.0, |late| late.share));
        marking.incomplete = graded.status == Status::Graded
            && marking.rubric.iter().any(|mark| mark.score.is_none());
        graded.score = Some(round(earned - marking.late_penalty));
        if earned > 0.0 {
            graded.status = Status::Graded;
        }
    }
    graded.findings.extend(findings(&marking, graded.max_score, late));
    graded.marking = Some(marking);
}

/// Takes `graded` back to its automatic mark.
pub fn undo(graded: &mut Graded) {
    if let Some(marking) = graded.marking.take() {
        graded.status = marking.automatic_status;
        graded.score = marking.automatic_score;
        graded.max_score = marking.automatic_max_score;
        let is_added = |finding: &Finding| {
            finding.is_from_marker()
                || finding.is(FindingCode::Late)
                || finding.is(FindingCode::Unmarked)
        };
        graded.findings.retain(|finding| !is_added(finding));
    }
}

/// Each change to the mark as a finding, so that every report shows it.
fn findings(marking: &Marking, max_score: f64, late: Option<Lateness>) -> Vec<Finding> {
    let mut findings = Vec::new();
    if let Some(score) = marking.override_score {
        findings.push(Finding::new(
            FindingCode::MarkerOverride,
            format!("the marker set the mark to {score}"),
        ));
    } else {
        for RubricMark { name, score, max_score } in &marking.rubric {
            if let Some(score) = score {
                let message = format!("{name}: the marker gave {score} of {max_score}");
                findings.push(Finding::new(FindingCode::MarkerPoints, message));
            } else if marking.incomplete {
                let message = format!("{name}: the marker has yet to give up to {max_score}");
                findings.push(Finding::new(FindingCode::Unmarked, message));
            }
        }
        if let Some(change) = marking.adjustment.filter(|&change| change != 0.0) {
            let given: f64 = marking.rubric.iter().filter_map(|mark| mark.score).sum();
            let sum = round(marking.automatic_score.unwrap_or_default() + given + change);
            let bound = match (0.0..=max_score).contains(&sum) {
                true => String::new(),
                false => format!(", but a mark stays between 0 and {max_score}"),
            };
            let message = format!("the marker changed the mark by {change:+}{bound}");
            findings.push(Finding::new(FindingCode::MarkerAdjustment, message));
        }
        if let Some(late) = late {
            let finding = Finding::new(FindingCode::Late, late.to_string());
            findings.push(Finding { deduction: marking.late_penalty, ..finding });
        }
    }
    let remark =
        |remark| Finding::new(FindingCode::MarkerRemark, format!("the marker writes: {remark}"));
    findings.extend(marking.remark.as_ref().map(remark));
    findings
}
