//! JUnit XML, for CI systems.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::results::{Graded, Status, Verdict};
use crate::support::error::{Error, Result};

/// A suite for each group, and one more for whatever else cost marks.
pub fn submission(graded: &Graded) -> Result<String> {
    let mut report = Report::new(graded.id.as_str());
    for group in &graded.groups {
        let mut suite = TestSuite::new(group.name.as_str());
        for case in &group.cases {
            let verdict = case.verdict.to_string();
            let message = case.message.as_deref().unwrap_or(&verdict);
            let status = match case.verdict {
                Verdict::Passed => TestCaseStatus::success(),
                _ => failure(NonSuccessKind::Failure, &verdict, message),
            };
            suite.add_test_case(test_case(&group.name, &case.name, status));
        }
        report.add_test_suite(suite);
    }
    let mut suite = TestSuite::new("submission");
    if graded.status != Status::Graded {
        let kind = if graded.status == Status::InternalError {
            NonSuccessKind::Error
        } else {
            NonSuccessKind::Failure
        };
        let status = failure(
            kind,
            &graded.status.to_string(),
            graded.message.as_deref().unwrap_or_default(),
        );
        suite.add_test_case(test_case("submission", "status", status));
    }
    for finding in graded.findings.iter().filter(|finding| finding.deduction > 0.0) {
        let status = failure(NonSuccessKind::Failure, &finding.code, &finding.message);
        suite.add_test_case(test_case("submission", &finding.code, status));
    }
    report.add_test_suites(Some(suite).filter(|suite| !suite.test_cases.is_empty()));
    render(&report)
}

/// One suite of named checks, each with the faults that it found, unless it was skipped.
pub fn checks<'a>(
    name: &str,
    checks: impl Iterator<Item = (&'a str, Option<&'a [String]>)>,
) -> Result<String> {
    let mut suite = TestSuite::new(name);
    suite.add_test_cases(checks.map(|(check, faults)| {
        let status = match faults {
            None => TestCaseStatus::skipped(),
            Some([]) => TestCaseStatus::success(),
            Some(faults) => failure(NonSuccessKind::Failure, "difference", &faults.join("; ")),
        };
        test_case(name, check, status)
    }));
    render(Report::new(name).add_test_suite(suite))
}

fn failure(kind: NonSuccessKind, label: &str, message: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_type(label).set_message(message);
    status
}

fn test_case(class: &str, name: &str, status: TestCaseStatus) -> TestCase {
    let mut case = TestCase::new(name, status);
    case.set_classname(class);
    case
}

fn render(report: &Report) -> Result<String> {
    report.to_string().map_err(|cause| Error::cannot("write JUnit", cause))
}
