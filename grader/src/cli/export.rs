//! `grader export`: the assignment, packed for students, a grading service or a cluster.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::Parser;
use sandbox::Choice;

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::pipeline::{Grader, Setting};
use crate::publish::export::{Binary, services, slurm, student};
use crate::publish::finalize::{FinalizeArgs, Finalizer};
use crate::publish::services::DEFAULT_PROBLEM;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, printable};
use crate::{assignment, intake};

/// Tasks in an array, unless the class is smaller.
const DEFAULT_SHARDS: usize = 8;

#[derive(clap::Subcommand)]
#[command(
    after_help = "Examples:\n  grader export student --assignment week2 --out week2-practice\n  grader export gradescope --assignment week2 --binary dist/grader\n  grader export slurm class.zip --shards 16 -- --worksheet grades.csv"
)]
pub enum Args {
    /// A folder to check work with, without hidden cases, your solution or your seed
    Student {
        /// The folder to write
        #[arg(long, short, value_name = "DIR", default_value = "student")]
        out: PathBuf,
        /// The seed that students get in place of yours
        #[arg(long, value_name = "N", default_value_t = 0)]
        public_seed: u64,
    },
    /// A zip to upload as Gradescope's autograder
    Gradescope {
        /// The zip to write
        #[arg(long, short, value_name = "FILE", default_value = "autograder.zip")]
        out: PathBuf,
        #[command(flatten)]
        binary: BinaryArg,
    },
    /// Autolab's autograde-Makefile and autograde.tar
    Autolab {
        /// The folder to write them into
        #[arg(long, short, value_name = "DIR", default_value = "autolab")]
        out: PathBuf,
        /// The problem that gets the mark, exactly as Autolab names it
        #[arg(long, value_name = "NAME", default_value = DEFAULT_PROBLEM)]
        problem: String,
        #[command(flatten)]
        binary: BinaryArg,
    },
    /// A Slurm array job that grades a class, and the merge that follows it
    Slurm(SlurmArgs),
}

#[derive(clap::Args)]
pub struct BinaryArg {
    /// The grader to carry, built for Linux [default: this one]
    #[arg(long, value_name = "PATH")]
    binary: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct SlurmArgs {
    /// The class, as for `grade`
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder for the jobs, their logs and their shards; every node must see it
    #[arg(long, short, value_name = "DIR", default_value = "slurm")]
    out: PathBuf,
    /// The folder that the merge writes into
    #[arg(long, value_name = "DIR", default_value = "marked")]
    marked: PathBuf,
    /// Tasks in the array; --jobs gives each one's cores [default: 8, of one core]
    #[arg(long, value_name = "N")]
    shards: Option<NonZero<usize>>,
    #[command(flatten)]
    binary: BinaryArg,
    /// The flags of `merge` for final marks and uploads
    #[arg(last = true, value_name = "FLAG")]
    merge_flags: Vec<String>,
}

#[derive(Parser)]
#[command(no_binary_name = true, name = "grader export slurm PATH --")]
struct MergeFlags {
    #[command(flatten)]
    finalize: FinalizeArgs,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let mut setting = shared.setting(&[])?;
    let sandbox = shared.sandbox.name();
    let message = match args {
        Args::Student { out, public_seed } => for_students(&mut setting, *public_seed, out)?,
        Args::Gradescope { out, binary } => {
            let grader = for_service(&setting, binary, shared)?;
            services::gradescope(&setting.assignment, &grader, sandbox, out)?;
            let (out, points) = (out.display(), setting.assignment.max_score());
            format!("Upload {out} as the autograder, and give it {points} points")
        }
        Args::Autolab { out, problem, binary } => {
            let grader = for_service(&setting, binary, shared)?;
            services::autolab(&setting.assignment, &grader, sandbox, problem, out)?;
            let (out, points) = (out.display(), setting.assignment.max_score());
            format!(
                "Upload the two files in {out}, and add the problem `{problem}` of {points} points"
            )
        }
        Args::Slurm(args) => for_cluster(&setting, args, shared, sandbox)?,
    };
    output::tell(printable(&message));
    Ok(Exit::Done)
}

fn for_students(setting: &mut Setting, public_seed: u64, out: &Path) -> Result<String> {
    let secret = std::mem::replace(&mut setting.assignment.scheme.seed, public_seed);
    if secret == public_seed {
        return Err(Error::usage(
            format!("students would get your own seed, {secret}"),
            "change `seed`, or give another --public-seed",
        ));
    }
    let grader = Grader::new(setting, &[])?;
    grader.check_cases()?;
    student::write(&setting.assignment, &grader, out)?;
    if secret == assignment::DEFAULT_SEED {
        output::warn(
            "you mark with the default seed, which anyone can guess; set a `seed` of your own",
        );
    }
    let caveat = student::caveat(&setting.assignment);
    let caveat = caveat.map(|caveat| format!("\nThey are told: {caveat}")).unwrap_or_default();
    Ok(format!("Give students the folder {}{caveat}", out.display()))
}

/// Checks the cases against the reference now, since the service would hide the error from the
/// instructor. Returns the grader to bundle.
fn for_service(setting: &Setting, binary: &BinaryArg, shared: &Shared) -> Result<Binary> {
    let grader = Binary::read(binary.binary.as_deref())?;
    Grader::new(setting, &[])?.check_cases()?;
    grader.warnings().into_iter().for_each(output::warn);
    if shared.sandbox == Choice::None {
        output::warn("with `--sandbox none`, students' code can read the cases and forge its mark");
    }
    Ok(grader)
}

/// Checks every input now, since a job may wait for hours before it could fail on one.
fn for_cluster(
    setting: &Setting,
    args: &SlurmArgs,
    shared: &Shared,
    sandbox: &str,
) -> Result<String> {
    let assignment = &setting.assignment;
    let flags = MergeFlags::try_parse_from(&args.merge_flags).unwrap_or_else(|usage| usage.exit());
    let finalizer = Finalizer::prepare(
        &flags.finalize,
        &args.marked,
        &assignment.name,
        assignment.max_score(),
    )?;
    for folder in [&args.out, &args.marked] {
        let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let holds =
            |class: &&PathBuf| real(folder).zip(real(class)).is_some_and(|(a, b)| a.starts_with(b));
        if let Some(class) = args.paths.iter().find(holds) {
            let problem = format!("would be taken for a submission in {}", class.display());
            return Err(Error::bad_path(
                folder,
                problem,
                "put --out and --marked outside the class",
            ));
        }
    }
    let own: Vec<PathBuf> = flags.finalize.inputs().collect();
    let class = intake::class(&args.paths, &setting.wanted(), &own)?;
    finalizer.check_class(&class)?;
    Grader::new(setting, &[])?.check_cases()?;
    let shards = args.shards.map_or(DEFAULT_SHARDS, NonZero::get).min(class.len());
    let plan = slurm::Plan {
        class: &args.paths,
        marked: &args.marked,
        shards,
        cores: shared.jobs.map_or(1, NonZero::get),
        sandbox,
        merge_flags: &args.merge_flags,
    };
    slurm::write(assignment, &Binary::read(args.binary.binary.as_deref())?, &plan, &args.out)?;
    Ok(format!(
        "Run {} to grade {} in {}",
        args.out.join("submit.sh").display(),
        counted(class.len(), "submission"),
        counted(shards, "task")
    ))
}
