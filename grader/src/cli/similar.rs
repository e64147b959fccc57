//! `grader similar`: similarity alone, with no assignment or compiler.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::exit::Exit;
use super::output;
use crate::assignment;
use crate::class::similarity::{self, Class};
use crate::intake::{self, Content, Wanted};
use crate::language::Language;
use crate::results::{Graded, SimilarPair};
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::text::{counted, printable_line};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader similar class.zip\n  grader similar class --against last-year --starter skeleton.py"
)]
pub struct Args {
    /// Class folders, a learning platform's download, or single source files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Work of an earlier year, which is compared only with this year's; may be repeated
    #[arg(long, value_name = "OLD")]
    against: Vec<PathBuf>,
    /// A file of code that students were given; may be repeated
    #[arg(long, value_name = "FILE")]
    starter: Vec<String>,
    /// The least score to list, from 0 to 1
    #[arg(long, value_name = "SCORE", default_value_t = similarity::MIN_SCORE)]
    min_score: f64,
    /// How to print the pairs
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(serde::Serialize)]
struct Listed<'a> {
    pairs: &'a [SimilarPair],
}

/// The submissions that have code, each with all its files in one language.
fn read(paths: &[PathBuf], languages: &[Language], skip: &[PathBuf]) -> Result<Vec<Graded>> {
    let wanted = Wanted {
        languages: languages
            .iter()
            .map(|one| (one.name.clone(), one.extensions().cloned().collect()))
            .collect(),
        many_files: languages.iter().map(|one| one.name.clone()).collect(),
        ..Wanted::default()
    };
    let mut class = Vec::new();
    for submission in intake::class(paths, &wanted, skip)? {
        match submission.content {
            Content::Code { language, files } => class.push(Graded {
                id: submission.id,
                name: submission.name,
                language: Some(language),
                sources: files.all().to_vec(),
                ..Graded::default()
            }),
            Content::Nothing(why) | Content::Unreadable(why) => output::warn(format_args!(
                "{} is not compared: {}",
                submission.id,
                why.split("; the assignment").next().unwrap_or(&why)
            )),
        }
    }
    Ok(class)
}

pub fn run(args: &Args) -> Result<Exit> {
    if !(0.0..=1.0).contains(&args.min_score) {
        return Err(Error::usage("--min-score is out of range", "give a number from 0 to 1"));
    }
    let languages =
        Language::names(&[]).into_iter().filter_map(|name| Language::load(&name, &[]).transpose());
    let languages = languages.collect::<Result<Vec<_>>>()?;
    let starter = args
        .starter
        .iter()
        .map(|file| assignment::read_starter(&Folder::Disk(PathBuf::new()), file, &languages));
    let starter = starter.collect::<Result<Vec<_>>>()?;
    let skip =
        Vec::from_iter(args.starter.iter().map(PathBuf::from).chain(args.against.iter().cloned()));
    let (submissions, mut past) = (read(&args.paths, &languages, &skip)?, Vec::new());
    let mut ids = BTreeSet::from_iter(submissions.iter().map(|one| one.id.clone()));
    for path in &args.against {
        for mut graded in read(std::slice::from_ref(path), &languages, &[])? {
            if !ids.insert(graded.id.clone()) {
                graded.id = path.join(&graded.id).display().to_string();
            }
            past.push(graded);
        }
    }
    let class = Class {
        submissions: &submissions,
        past: &past,
        starter: &starter,
        solution: None,
        min_score: args.min_score,
    };
    let pairs = similarity::pairs(&languages, &class);
    if let Format::Json = args.format {
        return output::json(&Listed { pairs: &pairs }).map(|()| Exit::Done);
    }
    for SimilarPair { ids: [one, other], score, reasons, .. } in &pairs {
        let when = if past.iter().any(|old| old.id == *other) { " (earlier)" } else { "" };
        let [one, other] = [one, other].map(|id| {
            let name = submissions
                .iter()
                .chain(&past)
                .find(|graded| graded.id == *id)
                .and_then(|graded| graded.name.as_ref());
            name.map_or(id.clone(), |name| format!("{id} {name}"))
        });
        let reasons = String::from_iter(reasons.iter().map(|reason| format!("        {reason}\n")));
        output::print(format_args!(
            "{}\n{reasons}",
            printable_line(&format!("{:>4.0}%  {one}  {other}{when}", 100.0 * score))
        ))?;
    }
    let (pairs, all) = (counted(pairs.len(), "pair"), counted(submissions.len(), "submission"));
    output::tell(format_args!(
        "{pairs} among {all}. A pair is a reason to read both files, and proves nothing"
    ));
    Ok(Exit::Done)
}
