//! `grader verify`: the cases against the reference, and the samples against their outcomes.

use std::fmt::Write;
use std::path::PathBuf;

use super::exit::Exit;
use super::output::{self, Format};
use super::shared::Shared;
use crate::assignment::{Assignment, Compile};
use crate::intake::Submission;
use crate::pipeline::Grader;
use crate::publish::junit;
use crate::publish::terminal::{BAD, GOOD, NOTE};
use crate::results::Status;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, printable_line};
use crate::verify::{Check, Samples, mutants};

const NO_SAMPLES: &str =
    "no samples were found to show that the cases catch faults; name their folder with --samples";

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
    /// Make small changes to a correct sample, and list those that no case catches
    #[arg(long)]
    mutants: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let mut setting = shared.setting(&[])?;
    shared.warn_without_sandbox(&setting);
    let folder = args.samples.clone().or_else(|| Samples::locate(&setting.assignment));
    setting.private.extend(folder.iter().filter_map(|folder| folder.canonicalize().ok()));
    let samples = folder
        .map(|folder| choose(args, Samples::load(&folder, &setting.wanted())?))
        .transpose()?;
    if args.mutants {
        // A mutant that does not compile is not counted, so no part of it is worth saving.
        setting.assignment.compile = Compile::AllOrNothing;
    }
    let grader =
        Grader::new(&setting, samples.as_ref().map_or(&[], |samples| &samples.submissions))?;
    let mut checks =
        vec![Check::new(format!("the answers of {}", counted(grader.check_cases()?, "case")))];
    match &samples {
        Some(samples) => {
            checks.extend(grade_samples(&grader, samples, shared)?);
            // The mutants of a sample that already fails would all seem caught.
            if args.mutants && checks.iter().all(|check| check.differences.is_empty()) {
                checks.extend(grade_mutants(&grader, &setting.assignment, samples, shared)?);
            }
        }
        None if args.mutants => return Err(Error::invalid(NO_SAMPLES)),
        None => checks[0].warnings.push(NO_SAMPLES.into()),
    }
    report(args.format, &setting.assignment.name, &checks)
}

fn choose(args: &Args, mut samples: Samples) -> Result<Samples> {
    let named = |id: &str| args.only.is_empty() || args.only.iter().any(|part| id.contains(part));
    samples.submissions.retain(|sample| named(&sample.id));
    if args.mutants {
        samples.keep_mutation_subjects();
    }
    if samples.submissions.is_empty() {
        let kind = if args.mutants { "correct sample" } else { "sample" };
        return Err(Error::usage(
            format!("no {kind} is left to grade"),
            "check --samples and --only",
        ));
    }
    Ok(samples)
}

fn grade_samples(grader: &Grader<'_>, samples: &Samples, shared: &Shared) -> Result<Vec<Check>> {
    let check = |sample: &Submission| {
        let (graded, close_calls) = grader.grade_with_close_calls(sample);
        if graded.status == Status::InternalError {
            return Err(Error::cannot(
                format!("grade {}", graded.id),
                graded.message.unwrap_or_default(),
            ));
        }
        Ok(samples.compare(&graded, &close_calls))
    };
    shared.in_parallel(&samples.submissions, check)?.into_iter().collect()
}

fn grade_mutants(
    grader: &Grader<'_>,
    assignment: &Assignment,
    samples: &Samples,
    shared: &Shared,
) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for sample in &samples.submissions {
        let Some(language) =
            assignment.languages.iter().find(|language| sample.is_in(&language.name))
        else {
            continue;
        };
        let mutants = mutants::of(sample, language);
        let fates = shared.in_parallel(&mutants, |mutant| grader.screen(&mutant.submission))?;
        let fates: Vec<_> =
            mutants.iter().zip(fates.into_iter().collect::<Result<Vec<_>>>()?).collect();
        checks.push(mutants::conclude(
            &sample.id,
            &fates,
            &samples.equivalent(&sample.id).cloned().unwrap_or_default(),
        ));
    }
    Ok(checks)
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
    for line in check
        .differences
        .iter()
        .chain(&check.notes)
        .map(|line| printable_line(line))
        .chain(warnings)
    {
        // Writing to a String cannot fail.
        let _ = writeln!(text, "           {line}");
    }
    text
}
