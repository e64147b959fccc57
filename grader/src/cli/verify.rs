//! `grader verify`: the cases against the reference, and the samples against their outcomes.

use std::fmt::Write;
use std::path::{Path, PathBuf};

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
use crate::support::text::printable_line;
use crate::verify::{Check, Samples, cases, mutants};

const NO_SAMPLES: &str =
    "no samples were found to show that the cases catch faults; name their folder with --samples";

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader verify --assignment week2\n  grader verify --only lopsided --format junit\n  grader verify --only lost-carry --write-edited shown"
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
    /// Write the samples that have `from` into this new folder, and grade nothing
    #[arg(long, value_name = "DIR", conflicts_with_all = ["mutants", "format"])]
    write_edited: Option<PathBuf>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let shared = &shared.or_assignment_here();
    let mut setting = shared.setting(&[])?;
    let folder = args.samples.clone().or_else(|| Samples::locate(&setting.assignment));
    setting.private.extend(folder.iter().filter_map(|folder| folder.canonicalize().ok()));
    let samples = folder
        .map(|folder| choose(args, Samples::load(&folder, &setting.wanted())?))
        .transpose()?;
    if let Some(out) = &args.write_edited {
        return write_edited(samples.as_ref(), out);
    }
    shared.warn_without_sandbox(&setting);
    if args.mutants {
        // A mutant that does not compile is not counted, so no part of it is worth saving.
        setting.assignment.compile = Compile::AllOrNothing;
    }
    let grader =
        Grader::new(&setting, samples.as_ref().map_or(&[], |samples| &samples.submissions))?;
    grader.check_cases()?;
    let graded = samples.as_ref().map(|samples| grade_samples(&grader, samples, shared));
    let graded = graded.transpose()?.unwrap_or_default();
    let mut checks =
        cases::check(&setting.assignment, grader.oracle(), &grader.suites()?[0], &graded)?;
    checks.extend(graded);
    match &samples {
        Some(samples) => {
            // The mutants of a sample that already fails would all seem caught.
            if args.mutants && checks.iter().all(|check| check.differences.is_empty()) {
                checks.extend(grade_mutants(&grader, &setting.assignment, samples, shared)?);
            }
        }
        None if args.mutants => return Err(Error::invalid(NO_SAMPLES)),
        None => checks[0].warnings.push(NO_SAMPLES.into()),
    }
    report(args.format, &setting.assignment, &checks)
}

fn choose(args: &Args, mut samples: Samples) -> Result<Samples> {
    let named = |id: &str| args.only.is_empty() || args.only.iter().any(|part| id.contains(part));
    samples.submissions.retain(|sample| named(&sample.id));
    if args.mutants {
        samples.keep_those_to_mutate();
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

fn write_edited(samples: Option<&Samples>, out: &Path) -> Result<Exit> {
    if out.exists() && !out.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Error::bad_path(
            out,
            "is in the way",
            "give --write-edited a new or empty folder",
        ));
    }
    let paths = samples.map(|samples| samples.write_edited(out)).transpose()?.unwrap_or_default();
    if paths.is_empty() {
        return Err(Error::usage(
            "no sample with `from` is there to write",
            "check --samples and --only",
        ));
    }
    let lines = paths.iter().map(|path| printable_line(&path.to_string_lossy()) + "\n");
    output::print(lines.collect::<String>())?;
    Ok(Exit::Done)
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
        Ok(samples.compare(graded, &close_calls))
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
        let mutants = mutants::generate(sample, language);
        let screenings =
            shared.in_parallel(&mutants, |mutant| grader.screen(&mutant.submission))?;
        let screenings: Vec<_> =
            mutants.iter().zip(screenings.into_iter().collect::<Result<Vec<_>>>()?).collect();
        checks.push(mutants::check_survivors(
            &sample.id,
            &screenings,
            &samples.equivalent(&sample.id).cloned().unwrap_or_default(),
        ));
    }
    Ok(checks)
}

fn report(format: Format, assignment: &Assignment, checks: &[Check]) -> Result<Exit> {
    let failed = checks.iter().filter(|check| !check.differences.is_empty()).count();
    let skipped = checks.iter().filter(|check| check.skipped).count();
    let (name, file) = (&assignment.name, assignment.origin.documents[0].file());
    match format {
        Format::Text => {
            let heading = printable_line(&format!("Verifying {name}, from {file}"));
            let lines: String = checks.iter().map(describe).collect();
            let passed = checks.len() - failed - skipped;
            let rest = if skipped > 0 { format!(", {skipped} not checked") } else { String::new() };
            output::print(format!(
                "{heading}\n\n{lines}\n{passed} passed, {failed} failed{rest}\n"
            ))?;
        }
        Format::Json => output::json(
            &serde_json::json!({"format": 1, "assignment": name, "file": file, "checks": checks}),
        )?,
        Format::Junit => {
            let named = checks.iter().map(|check| {
                (check.name.as_str(), (!check.skipped).then_some(check.differences.as_slice()))
            });
            output::print(junit::checks(name, named)?)?;
        }
    }
    Ok(if failed == 0 { Exit::Done } else { Exit::Differs })
}

fn describe(check: &Check) -> String {
    let (style, word) = match check.differences[..] {
        [] if check.skipped => (NOTE, "skipped"),
        [] => (GOOD, "ok"),
        _ => (BAD, "DIFFERS"),
    };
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
