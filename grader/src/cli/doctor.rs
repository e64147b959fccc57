//! `grader doctor`: what this machine has, and how to get the rest.

use std::collections::BTreeSet;

use sandbox::{Choice, Sandbox};

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::assignment::Assignment;
use crate::language::{Language, Toolchain, ToolchainProfile};
use crate::publish::terminal::{BAD, FAINT, GOOD};
use crate::support::error::{Error, Result};
use crate::support::install::{self, Packages};
use crate::support::text::printable_line;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader doctor\n  grader doctor --install --assignment verilog"
)]
pub struct Args {
    /// Install what the assignment lacks, with the system's package manager
    #[arg(long)]
    install: bool,
    /// Cover every built-in assignment, and the alternative toolchains too
    #[arg(long)]
    all: bool,
}

/// One line of the output: a toolchain or a sandbox.
struct Item {
    name: String,
    /// The version, or why it is missing.
    state: std::result::Result<String, String>,
    needed: bool,
    packages: Packages,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let assignment = shared.assignment()?;
    let mut others = Vec::new();
    for name in Language::names(&[]).iter().filter(|_| args.all) {
        others.extend(Language::load(name, &[])?);
    }
    let lacking = |items: &[Item]| -> Vec<Packages> {
        items
            .iter()
            .filter(|item| item.needed && item.state.is_err())
            .map(|item| item.packages.clone())
            .collect()
    };
    let mut items = examine(&assignment, &others, args.all);
    let mut wanted = lacking(&items);
    // Landlock may be enough to grade with, but namespaces are stronger.
    if cfg!(target_os = "linux") && which::which("bwrap").is_err() {
        wanted.push(install::everywhere("bubblewrap"));
    }
    if args.install && !wanted.is_empty() {
        install::install(&wanted, output::tell)?;
        items = examine(&assignment, &others, args.all);
    }
    let width = items.iter().map(|item| item.name.chars().count()).max().unwrap_or(0);
    for item in &items {
        let (style, word, detail) = match &item.state {
            Ok(version) => (GOOD, "ok", version),
            Err(cause) if item.needed => (BAD, "missing", cause),
            Err(cause) => (FAINT, "absent", cause),
        };
        let (name, detail) = (printable_line(&item.name), printable_line(detail));
        output::print(format_args!("{style}{word:7}{style:#}  {name:width$}  {detail}\n"))?;
    }
    let lacking = lacking(&items);
    if lacking.is_empty() {
        return Ok(Exit::Done);
    }
    output::print(format_args!("\n{}\n", install::advice(&lacking)))?;
    Ok(Exit::Fault)
}

/// `others` are languages to look for beside the assignment's.
fn examine(assignment: &Assignment, others: &[Language], all: bool) -> Vec<Item> {
    let mut seen = BTreeSet::new();
    let mut items = Vec::new();
    for language in assignment.all_languages().chain(others).filter(|one| seen.insert(&one.name)) {
        items.extend(toolchains(language, &assignment.toolchains, all));
    }
    let sandboxes = [("namespaces", Choice::Namespaces), ("landlock", Choice::Landlock)];
    let sandboxes = sandboxes.map(|(name, choice)| {
        let opened = Sandbox::open(choice).map_err(|cause| Error::from(cause).to_string());
        (name, opened.map(|_| "works".into()))
    });
    let none_works = cfg!(target_os = "linux") && sandboxes.iter().all(|(_, state)| state.is_err());
    items.extend(sandboxes.into_iter().enumerate().map(|(at, (name, state))| Item {
        name: format!("sandbox ({name})"),
        state,
        needed: none_works && at == 0,
        packages: install::everywhere("bubblewrap"),
    }));
    items
}

fn toolchains(language: &Language, chosen: &[String], all: bool) -> Vec<Item> {
    let choices = language.toolchain_choices(chosen);
    let found: Vec<_> = language
        .profile
        .toolchains
        .iter()
        .map(|profile| (profile, Toolchain::find(profile)))
        .collect();
    let is_choice = |name: &str| choices.iter().any(|choice| choice.name == name);
    let has_one = found.iter().any(|(profile, state)| state.is_ok() && is_choice(&profile.name));
    // One of the default and its fallbacks is enough: the first that can be installed here.
    let target =
        choices.iter().find(|choice| install::is_possible(&choice.packages)).or(choices.first());
    let item =
        |(profile, state): (&ToolchainProfile, std::result::Result<Toolchain, String>)| Item {
            name: format!("{} ({})", language.name, profile.name),
            state: state.and_then(describe),
            needed: match is_choice(&profile.name) {
                true => !has_one && target.is_some_and(|target| target.name == profile.name),
                false => all,
            },
            packages: profile.packages.clone(),
        };
    found.into_iter().map(item).collect()
}

/// The version, and the width of `int` where that depends on the installation.
fn describe(toolchain: Toolchain) -> std::result::Result<String, String> {
    Ok(match toolchain.int_bits()? {
        Some(bits) => format!("{}; an int has {bits} bits", toolchain.version),
        None => toolchain.version,
    })
}
