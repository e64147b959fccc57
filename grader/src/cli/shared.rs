//! The flags that every subcommand takes, and what they set up.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use sandbox::{Choice, Kind, Sandbox};

use super::output;
use crate::assignment::{self, Assignment};
use crate::pipeline::Setting;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::parallel;

pub const DEFAULT_ASSIGNMENT: &str = "karatsuba";

/// The values of `--sandbox`, each with its line of help.
const SANDBOXES: [(Choice, &str); 5] = [
    (Choice::Auto, "The strongest that works on this machine"),
    (Choice::Namespaces, "Linux namespaces, through bubblewrap"),
    (Choice::Landlock, "Landlock and seccomp, for where user namespaces are denied"),
    (
        Choice::User,
        "For root, where neither works: a user of its own, so only file modes keep the code out",
    ),
    (Choice::None, "Limits only: the code can do whatever you can"),
];

fn sandbox_parser() -> impl TypedValueParser<Value = Choice> {
    let values = SANDBOXES.map(|(choice, help)| PossibleValue::new(choice.name()).help(help));
    PossibleValuesParser::new(values).try_map(|name| {
        let mut choices = SANDBOXES.into_iter().map(|(choice, _)| choice);
        choices.find(|choice| choice.name() == name).ok_or("there is no such sandbox")
    })
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Shared options")]
pub struct Shared {
    /// A built-in assignment's name, or the path of an assignment's file or folder
    /// [default: karatsuba; for `verify`, the current folder's if it has one]
    #[arg(long, short, global = true, value_name = "NAME|PATH")]
    pub assignment: Option<String>,
    /// Submissions to grade at once [default: one for each core]
    #[arg(long, short, global = true, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    /// The seed of the generated cases [default: the assignment's]
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// How to contain student code
    #[arg(long, global = true, value_parser = sandbox_parser(), default_value = "auto")]
    pub sandbox: Choice,
    /// A toolchain to use in place of its language's default, such as polyml; may be repeated
    #[arg(long, global = true, value_name = "NAME")]
    pub toolchain: Vec<String>,
}

impl Shared {
    pub fn assignment(&self) -> Result<Assignment> {
        if self.assignment.is_none() && Path::new(assignment::FILE).is_file() {
            output::warn(format_args!(
                "the assignment is `{DEFAULT_ASSIGNMENT}`; for this folder's, add `--assignment .`"
            ));
        }
        self.assignment_named(self.assignment.as_deref().unwrap_or(DEFAULT_ASSIGNMENT))
    }

    /// The same flags, naming the current folder's assignment if they name no other.
    pub fn or_assignment_here(&self) -> Self {
        let here = Path::new(assignment::FILE).is_file().then(|| assignment::FILE.into());
        Self { assignment: self.assignment.clone().or(here), ..self.clone() }
    }

    pub fn assignment_named(&self, name: &str) -> Result<Assignment> {
        let mut assignment = assignment::load(name)?;
        assignment.scheme.seed = self.seed.unwrap_or(assignment.scheme.seed);
        if let Some(cause) =
            self.toolchain.iter().find_map(|name| assignment.unknown_toolchain(name))
        {
            return Err(Error::invalid(cause));
        }
        assignment.toolchains.splice(..0, self.toolchain.iter().cloned());
        Ok(assignment)
    }

    /// Loads the assignment and opens the sandbox. Student code will not be able to read the
    /// `private` paths or the assignment's own folders.
    pub fn setting(&self, private: &[PathBuf]) -> Result<Setting> {
        let (assignment, sandbox) =
            parallel::both(|| self.assignment(), || Sandbox::open(self.sandbox));
        let assignment = assignment?;
        let own = assignment
            .origin
            .folders
            .iter()
            .filter_map(Folder::on_disk)
            .map(|folder| folder.join("."));
        let private = own
            .chain(private.iter().cloned())
            .filter_map(|path| path.canonicalize().ok())
            .collect();
        Ok(Setting::new(assignment, sandbox?, private))
    }

    /// Whether student code would run unconfined though the user did not ask for that.
    pub fn lacks_sandbox(&self, setting: &Setting) -> bool {
        setting.sandbox.kind() == Kind::None && self.sandbox != Choice::None
    }

    pub fn warn_without_sandbox(&self, setting: &Setting) {
        if self.lacks_sandbox(setting) {
            output::warn(
                "this machine has no sandbox, so the code runs with your rights, under limits alone",
            );
        }
    }

    /// Works through the items on all cores, with a progress bar on a terminal.
    pub fn in_parallel<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> R + Sync,
    ) -> Result<Vec<R>> {
        let workers = self.jobs.map_or(sandbox::cores(), NonZero::get).min(items.len()).max(1);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(workers)
            .start_handler(move |worker| parallel::pin_to_core(worker, workers))
            .build();
        let pool = pool.map_err(|cause| Error::cannot("start threads", cause))?;
        let style = ProgressStyle::with_template("{bar:40} {pos}/{len}  {elapsed}");
        let bar = ProgressBar::new(items.len() as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.tick();
        // `par_bridge` hands out one item at a time, so a slow one delays no others.
        let numbered = items.iter().enumerate().par_bridge().map(|(at, item)| (at, work(item)));
        let mut done: Vec<(usize, R)> = pool.install(|| numbered.inspect(|_| bar.inc(1)).collect());
        bar.finish_and_clear();
        done.sort_by_key(|&(at, _)| at);
        Ok(done.into_iter().map(|(_, result)| result).collect())
    }
}
