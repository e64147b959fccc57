//! `grader grade`: a class, into a folder of marks and feedback.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Exit, Shared, output};
use crate::assignment::{self, Assignment};
use crate::error::{Error, Result};
use crate::folder::Folder;
use crate::handback::{HandBack, HandBackArgs};
use crate::judge::Judge;
use crate::report::table::Table;
use crate::report::terminal::Feedback;
use crate::report::{csv, html};
use crate::results::{Graded, Results, Status};
use crate::shard::{Inputs, Shard, Share};
use crate::{files, intake, similarity, text};

const RESULTS: &str = "results.json";
const REPORT: &str = "report.html";
const GRADES: &str = "grades.csv";

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader grade class --out marked\n  grader grade class.zip --worksheet grades.csv --out marked\n  grader grade class.zip --assignment week2 --seed 4711"
)]
pub struct Args {
    /// Class folders, a learning platform's download, or single source files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder to write into
    #[arg(long, short, value_name = "DIR", default_value = "marked")]
    out: PathBuf,
    /// Run everything again, without the answers kept from earlier runs
    #[arg(long)]
    fresh: bool,
    /// A file of code that students were given, for similarity to leave out; may be repeated
    #[arg(long, value_name = "FILE")]
    starter: Vec<String>,
    /// Grade only the Kth of N shares of the class, for `grader merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Share>,
    #[command(flatten)]
    hand_back: HandBackArgs,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let mut own: Vec<PathBuf> = args.hand_back.inputs().collect();
    let mut setting = shared.setting(&[&args.paths[..], &own].concat())?;
    for file in &args.starter {
        let here = Folder::Disk(PathBuf::new());
        let starter = assignment::read_starter(&here, file, &setting.assignment.languages)?;
        setting.assignment.starter.push(starter);
        own.push(file.into());
    }
    let (name, max_score) = (&setting.assignment.name, setting.assignment.max_score());
    let hand_back = HandBack::prepare(&args.hand_back, &args.out, name, max_score)?;
    if shared.lacks_sandbox(&setting) {
        return Err(Error::Machine(
            "this machine has no sandbox, so students' code could read and change your files. \
             Run `grader doctor`, or pass `--sandbox none` to take the risk"
                .into(),
        ));
    }
    own.push(args.out.clone());
    let mut submissions = intake::class(&args.paths, &setting.wanted(), &own)?;
    hand_back.check_class(&submissions)?;
    let cache = args.out.join(".cache");
    let prepare = || {
        if args.fresh && cache.exists() {
            fs::remove_dir_all(&cache)?;
        }
        // If this run is killed, an older shard must not pass for its work.
        if let Some(older) =
            args.shard.map(|share| share.path(&args.out)).filter(|path| path.exists())
        {
            fs::remove_file(older)?;
        }
        fs::create_dir_all(&cache)?;
        args.out.canonicalize()
    };
    let unusable = |cause| {
        Error::Input(format!(
            "cannot use {} for the output: {cause}; give another --out",
            args.out.display()
        ))
    };
    setting.private.push(prepare().map_err(unusable)?);
    setting.cache = Some(cache);

    let mut shard = None;
    if let Some(share) = args.shard {
        shard = Some((share, Inputs::of(&setting.assignment, &submissions)?));
        submissions = share.take(submissions).collect();
    }
    let judge = Judge::new(&setting, &submissions)?;
    let graded = shared.in_parallel(&submissions, |submission| judge.grade(submission))?;
    drop(submissions);
    let results = judge.conclude(graded)?;
    let Some((share, inputs)) = shard else {
        return finish(results, &setting.assignment, &hand_back, &args.out);
    };
    let shard = Shard::write(share, inputs, results, &args.out)?;
    output::tell(text::printable_line(&format!(
        "Graded {} into {shard}. Give all shards, and any flags for final marks, to `grader merge`",
        text::counted(shard.results().submissions.len(), "submission")
    )));
    Ok(warn_of_blanks(shard.results()))
}

/// Makes the marks final, and writes every output.
pub fn finish(
    mut results: Results,
    assignment: &Assignment,
    hand_back: &HandBack,
    out: &Path,
) -> Result<Exit> {
    results.similarity = similarity::pairs(&results, assignment);
    let notes =
        hand_back.finish(&mut results, |graded| html::feedback_page(&assignment.name, graded))?;
    let exit = publish(&results, assignment, out)?;
    notes.news.iter().map(|line| text::printable_line(line)).for_each(output::tell);
    notes.warnings.iter().for_each(output::warn);
    Ok(exit)
}

/// Writes the results and all that is made from them, and shows the table.
fn publish(results: &Results, assignment: &Assignment, out: &Path) -> Result<Exit> {
    if blanks(results).next().is_some() {
        keep_earlier(out)?;
    }
    for graded in &results.submissions {
        let path = out.join("feedback").join(format!("{}.txt", intake::file_stem(&graded.id)));
        files::write(&path, Feedback(graded).plain().as_bytes())?;
        let page = html::feedback_page(&results.assignment, graded);
        files::write(&path.with_extension("html"), page.as_bytes())?;
    }
    files::write_with(&out.join(RESULTS), |file| Ok(serde_json::to_writer(file, results)?))?;
    files::write_with(&out.join(GRADES), |file| csv::write(results, file))?;
    let report = out.join(REPORT);
    files::write_with(&report, |file| html::write_report(results, &assignment.languages, file))?;
    output::print(Table(results))?;
    output::tell(format_args!(
        "Marks and feedback are in {}; open {}",
        out.display(),
        report.display()
    ));
    Ok(warn_of_blanks(results))
}

fn blanks(results: &Results) -> impl Iterator<Item = &Graded> {
    results.submissions.iter().filter(|graded| graded.status == Status::InternalError)
}

fn warn_of_blanks(results: &Results) -> Exit {
    for graded in blanks(results) {
        output::warn(format_args!(
            "{} has no mark: {}",
            graded.id,
            graded.message.as_deref().unwrap_or_default()
        ));
    }
    blanks(results).next().map_or(Exit::Done, |_| Exit::Fault)
}

/// A run with blank marks must not wipe out the last run that had none.
fn keep_earlier(out: &Path) -> Result<()> {
    let read = |name: &str| fs::read(out.join(name)).ok();
    let (Some(results), Some(grades)) = (read(RESULTS), read(GRADES)) else { return Ok(()) };
    let whole = |earlier: Results| blanks(&earlier).next().is_none();
    if serde_json::from_slice(&results).is_ok_and(whole) {
        let earlier = out.join("earlier");
        files::write(&earlier.join(RESULTS), &results)?;
        files::write(&earlier.join(GRADES), &grades)?;
        output::tell(format_args!("The marks of the run before are kept in {}", earlier.display()));
    }
    Ok(())
}
