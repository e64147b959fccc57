//! `grader grade`: a class, into a folder of marks and feedback.

use std::path::PathBuf;

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use super::summary;
use crate::assignment;
use crate::class::shard::{Inputs, Shard, Share};
use crate::intake;
use crate::pipeline::Grader;
use crate::publish::finalize::FinalizeArgs;
use crate::publish::output_folder::OutputFolder;
use crate::results::Graded;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::spool::Spool;
use crate::support::text;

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
    /// A file of code that students were given, as `starter` in the assignment; may be repeated
    #[arg(long, value_name = "FILE")]
    starter: Vec<String>,
    /// Do not search for the line at fault in each failing function
    #[arg(long)]
    no_locate: bool,
    /// Grade only the Kth of N shares of the class, for `grader merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Share>,
    #[command(flatten)]
    finalize: FinalizeArgs,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    if let Some(sheet) = args.paths.iter().find(|path| {
        path.extension()
            .is_some_and(|kind| ["csv", "xlsx", "ods"].iter().any(|sheet| kind == *sheet))
            && path.is_file()
    }) {
        return Err(Error::bad_path(sheet, "is no submission", "put --worksheet before it"));
    }
    let mut own: Vec<PathBuf> = args.finalize.inputs().collect();
    let mut setting = shared.setting(&[&args.paths[..], &own].concat())?;
    for file in &args.starter {
        let here = Folder::Disk(PathBuf::new());
        let starter = assignment::read_starter(&here, file, &setting.assignment.languages)?;
        setting.assignment.starter.push(starter);
        own.push(file.into());
    }
    let folder = OutputFolder::prepare(&args.finalize, &args.out, &setting.assignment)?;
    if shared.lacks_sandbox(&setting) {
        return Err(Error::NoSandbox);
    }
    own.push(args.out.clone());
    let wanted =
        intake::Wanted { canvas_users: folder.finalizer.canvas_users(), ..setting.wanted() };
    let mut submissions = intake::class(&args.paths, &wanted, &own)?;
    folder.finalizer.check_class(&submissions)?;
    setting.private.push(folder.create(args.fresh, args.shard)?);
    setting.cache = Some(folder.cache());

    let mut shard = None;
    if let Some(share) = args.shard {
        shard = Some((share, Inputs::of(&setting.assignment, &submissions)?));
        submissions = share.take(submissions).collect();
    }
    let grader = Grader::new(&setting, &submissions)?;
    // Each start of a sandbox copies this process, so results wait on disk while grading goes on.
    let spool = Spool::in_folder(&folder.cache())?;
    let spooled = shared.in_parallel(&submissions, |one| spool.add(&grader.grade(one)))?;
    let spooled = spooled.into_iter().collect::<Result<Vec<_>>>()?;
    let read_back = || spooled.iter().map(|one| spool.get(one)).collect::<Result<Vec<Graded>>>();
    let graded = read_back()?;
    let searched = Vec::from_iter(
        (0..graded.len()).filter(|&at| !args.no_locate && grader.can_locate(&graded[at])),
    );
    let with_lines = |mut graded: Vec<Graded>| -> Result<Vec<Graded>> {
        let classmates = grader.classmates(if searched.is_empty() { &[] } else { &graded })?;
        let locate = |&at: &usize| grader.locate(&submissions[at], &graded[at], &classmates);
        let found = shared.in_parallel(&searched, locate)?;
        drop(classmates);
        searched.iter().zip(found).for_each(|(&at, findings)| graded[at].findings.extend(findings));
        Ok(graded)
    };
    let Some((share, inputs)) = shard else {
        // The marks are written first, so that the search for the lines at fault never delays them.
        let exit = summary::publish(&folder, grader.results(graded), &setting.assignment)?;
        if !searched.is_empty() {
            let who = text::counted(searched.len(), "submission");
            output::tell(format_args!(
                "Looking for the lines at fault in {who}; --no-locate skips this"
            ));
            folder.write(
                &mut grader.results(with_lines(read_back()?)?),
                &setting.assignment,
                drop,
            )?;
        }
        return grader.finish().map(|()| exit);
    };
    let results = grader.results(with_lines(graded)?);
    grader.finish()?;
    let shard = Shard::write(share, inputs, results, &args.out)?;
    output::tell(text::printable_line(&format!(
        "Graded {} into {shard}. Give all shards, and any flags for final marks, to `grader merge`",
        text::counted(shard.results().submissions.len(), "submission")
    )));
    Ok(summary::warn_of_blanks(shard.results()))
}
