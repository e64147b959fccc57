//! Arguments and exit codes. Each subcommand has a file of its own.

mod check;
mod doctor;
mod exit;
mod export;
mod grade;
mod manual;
mod merge;
mod new;
mod output;
mod reference;
mod service;
mod shared;
mod similar;
mod strengthen;
mod summary;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::exit::Exit;
use self::shared::Shared;
use crate::publish::terminal::BAD;
use crate::support::error::Result;
use crate::support::text;

/// Grades programming assignments in a sandbox, and explains each failure.
#[derive(Parser)]
#[command(name = "grader", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    shared: Shared,
}

const EXAMPLES: &str = "\
Examples:
  grader check 2019MCS0001.sml        what is wrong with my file, and why?
  grader grade class --out marked     marks and feedback for a whole class
  grader verify                       are the cases right, and do they catch the known faults?

Exit codes: 0 done; 1 check lost marks, or verify found a difference; 2 bad usage or input;
3 a fault of the machine or the grader.";

#[derive(Subcommand)]
enum Command {
    /// Grade one submission and explain what is wrong
    Check(check::Args),
    /// Grade a class into a folder of marks and feedback
    Grade(grade::Args),
    /// Hold the cases against the reference, and the samples against their expected outcomes
    Verify(verify::Args),
    /// Start an assignment of your own, from your solution or from a small one that works
    New(new::Args),
    /// Add the cases that catch submissions which have full marks and are wrong
    Strengthen(strengthen::Args),
    /// List the pairs of submissions that share code
    Similar(similar::Args),
    /// Print the reference's answer
    #[command(name = "ref")]
    Reference(reference::Args),
    /// Show the toolchains and the sandbox, or install what is missing
    Doctor(doctor::Args),
    /// Pack the assignment for students, Gradescope, Autolab or Slurm
    #[command(subcommand)]
    Export(export::Args),
    /// Join the shards of `grade --shard` into marks and feedback
    Merge(merge::Args),
    /// Print the JSON Schema of assignment files, for an editor's completion
    Schema,
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

/// Runs the `grader` command on this process's arguments.
pub fn main() -> ExitCode {
    let exit = run(Cli::parse()).unwrap_or_else(|error| {
        output::tell(format_args!("{BAD}error{BAD:#}: {}", text::printable(&error.to_string())));
        Exit::of_error(&error)
    });
    ExitCode::from(exit as u8)
}

fn run(Cli { command, shared }: Cli) -> Result<Exit> {
    sandbox::stop_on_interrupt()?;
    match command {
        Command::Check(args) => check::run(&args, &shared),
        Command::Grade(args) => grade::run(&args, &shared),
        Command::Verify(args) => verify::run(&args, &shared),
        Command::New(args) => new::run(&args, &shared),
        Command::Reference(args) => reference::run(&args, &shared),
        Command::Strengthen(args) => strengthen::run(&args, &shared),
        Command::Similar(args) => similar::run(&args),
        Command::Doctor(args) => doctor::run(&args, &shared),
        Command::Export(args) => export::run(&args, &shared),
        Command::Merge(args) => merge::run(&args, &shared),
        Command::Schema => manual::schema(),
        Command::Completions { shell } => manual::completions(shell, Cli::command()),
        Command::Man => manual::man(Cli::command()),
    }
}
