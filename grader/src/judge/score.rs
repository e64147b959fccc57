//! From verdicts and findings to marks.

use std::collections::{BTreeMap, BTreeSet};

use crate::results::{Graded, round};
use crate::support::units::Deduction;

/// A group's marks, from each case's weight and whether it passed.
pub fn group(points: f64, cases: impl Iterator<Item = (f64, bool)>) -> f64 {
    let (mut total, mut lost) = (0.0, 0.0);
    for (weight, passed) in cases {
        total += weight;
        lost += if passed { 0.0 } else { weight };
    }
    if lost == 0.0 {
        return points;
    }
    // Rounding must not hide a failed case.
    round((points * (total - lost) / total).min(points - 0.01).max(0.0))
}

/// Fills in the totals. A finding costs its deduction once, however often it is made.
pub fn total(graded: &mut Graded, deductions: &BTreeMap<String, Deduction>) {
    let earned = round(graded.groups.iter().map(|group| group.score).sum());
    let mut left = earned;
    let mut charged = BTreeSet::new();
    for finding in &mut graded.findings {
        if let Some(deduction) =
            deductions.get(&finding.code).filter(|_| charged.insert(finding.code.clone()))
        {
            finding.deduction = round(deduction.of(graded.max_score).min(left));
            left = round(left - finding.deduction);
        }
    }
    graded.score_before_deductions = Some(earned);
    graded.score = Some(left);
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_failure_among_many_still_shows() {
        let cases = (0..10_000).map(|at| (1.0, at > 0));
        assert_eq!(super::group(10.0, cases), 9.99);
    }
}
