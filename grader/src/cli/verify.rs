//! `grader verify`: the cases against the reference, and the samples against their outcomes.

use std::fmt::Write;
use std::path::PathBuf;

use super::output::{self, Format};
use super::{Exit, Shared};
use crate::error::{Error, Result};
use crate::judge::Judge;
use crate::report::junit;
use crate::report::terminal::{BAD, GOOD, NOTE};
use crate::results::Status;
use crate::text::{counted, printable_line};
use crate::verify::{Check, Samples};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader verify --assignment week2\n  grader verify --only lopsided --format junit"
)]
pub struct Args {
    /// The samples' folder; their outcomes stand beside it in DIR.yaml
    /// [default: `samples` beside the assignment, or submissions/NAME]
    #[arg(long, value_name = "DIR")]
    samples: Option<PathBuf>,
    /// Only the samples whose name contains this; may be repeated
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let mut setting = shared.setting(&[])?;
    shared.warn_without_sandbox(&setting);
    let folder = args.samples.clone().or_else(|| Samples::locate(&setting.assignment));
    setting.private.extend(folder.iter().filter_map(|folder| folder.canonicalize().ok()));
    let mut samples = folder.map(|folder| Samples::load(&folder, &setting.wanted())).transpose()?;
    if let Some(samples) = samples.as_mut().filter(|_| !args.only.is_empty()) {
        samples.submissions.retain(|sample| args.only.iter().any(|part| sample.id.contains(part)));
        if samples.submissions.is_empty() {
            return Err(Error::Input(format!(
                "no sample's name contains {}",
                args.only.join(" or ")
            )));
        }
    }
    let submissions = samples.as_ref().map_or(&[][..], |samples| &samples.submissions);
    let judge = Judge::new(&setting, submissions)?;
    let name = format!("the answers of {}", counted(judge.check_cases()?, "case"));
    let mut checks = vec![Check { name, differences: Vec::new(), warnings: Vec::new() }];
    let Some(samples) = &samples else {
        checks[0].warnings.push(
            "no samples were found, so nothing shows that the cases catch faults; see --samples"
                .into(),
        );
        return report(args.format, &setting.assignment.name, &checks);
    };
    for (graded, close_calls) in
        shared.in_parallel(submissions, |sample| judge.grade_closely(sample))?
    {
        if graded.status == Status::InternalError {
            return Err(Error::cannot(
                format!("grade {}", graded.id),
                graded.message.unwrap_or_default(),
            ));
        }
        checks.push(samples.compare(&graded, &close_calls));
    }
    report(args.format, &setting.assignment.name, &checks)
}

fn report(format: Format, assignment: &str, checks: &[Check]) -> Result<Exit> {
    let failed = checks.iter().filter(|check| !check.differences.is_empty()).count();
    match format {
        Format::Text => {
            let summary = format!("\n{} passed, {failed} failed\n", checks.len() - failed);
            output::print(checks.iter().map(describe).collect::<String>() + &summary)?;
        }
        Format::Json => output::json(
            &serde_json::json!({"format": 1, "assignment": assignment, "checks": checks}),
        )?,
        Format::Junit => {
            let named =
                checks.iter().map(|check| (check.name.as_str(), check.differences.as_slice()));
            output::print(junit::checks(assignment, named)?)?;
        }
    }
    Ok(if failed == 0 { Exit::Done } else { Exit::Differs })
}

fn describe(check: &Check) -> String {
    let (style, word) = if check.differences.is_empty() { (GOOD, "ok") } else { (BAD, "DIFFERS") };
    let mut text = format!("{style}{word:7}{style:#}  {}\n", printable_line(&check.name));
    let warnings = check
        .warnings
        .iter()
        .map(|warning| format!("{NOTE}warning{NOTE:#}: {}", printable_line(warning)));
    for line in
        check.differences.iter().map(|difference| printable_line(difference)).chain(warnings)
    {
        // Writing to a String cannot fail.
        let _ = writeln!(text, "           {line}");
    }
    text
}
