//! From verdicts and findings to marks.

use std::collections::{BTreeMap, BTreeSet};

use crate::results::{Graded, round};
use crate::support::units::Deduction;

/// A group's marks, from each case's weight and the share of it that was earned. The share `for_all`
/// of the points goes by the case that earned the least.
pub fn group(points: f64, for_all: f64, cases: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (mut total, mut lost, mut least) = (0.0, 0.0, 1.0f64);
    for (weight, earned) in cases.filter(|(weight, _)| *weight > 0.0) {
        total += weight;
        lost += weight * (1.0 - earned);
        least = least.min(earned);
    }
    if lost == 0.0 {
        return points;
    }
    let marks = points * (1.0 - for_all) * (total - lost) / total + points * for_all * least;
    // Rounding must not hide a failed case.
    round(marks.min(points - 0.01).max(0.0))
}

/// Fills in the totals. A finding costs its deduction once, however often it is made.
pub fn total(graded: &mut Graded, deductions: &BTreeMap<String, Deduction>) {
    let earned = round(graded.groups.iter().map(|group| group.score).sum());
    let mut left = earned;
    let mut charged = BTreeSet::new();
    for finding in &mut graded.findings {
        let listed = deductions.get(&finding.code).filter(|_| charged.insert(finding.code.clone()));
        // A broken rule comes with its own cost.
        let cost = listed.map_or(finding.deduction, |deduction| deduction.of(graded.max_score));
        finding.deduction = round(cost.min(left));
        left = round(left - finding.deduction);
    }
    graded.score_before_deductions = Some(earned);
    graded.score = Some(left);
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_failure_among_many_still_shows() {
        let cases = (0..10_000).map(|at| (1.0, f64::from(at > 0)));
        assert_eq!(super::group(10.0, 0.0, cases), 9.99);
    }
}
