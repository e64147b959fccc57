//! `grader new`: a working assignment to start from.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use sandbox::Sandbox;

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::assignment::AssignmentFile;
use crate::language::Language;
use crate::pipeline;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::text::printable_line;
use crate::support::{files, shell, text};

static STARTER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/starter");

/// The starter's first line names this file.
const SCHEMA: &str = "assignment.schema.json";

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader new week2 --from solution.ml\n  grader new week2 --from solution.py --functions search,insert\n  grader new week2"
)]
pub struct Args {
    /// The folder to write; its name becomes the assignment's
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Your solution, in OCaml, SML or Python with type annotations
    #[arg(long, value_name = "SOLUTION")]
    from: Option<PathBuf>,
    /// The functions to grade [default: all at the top level]
    #[arg(long, value_name = "A,B", value_delimiter = ',', requires = "from")]
    functions: Vec<String>,
}

/// Each file's name and text.
type Files = Vec<(String, String)>;

fn example() -> Files {
    let files = STARTER.files().chain(STARTER.dirs().flat_map(Dir::files));
    files.map(|file| (file.path().display().to_string(), text::decode(file.contents()))).collect()
}

fn from_solution(path: &Path, functions: &[String], shared: &Shared) -> Result<Files> {
    let name = path.to_string_lossy().into_owned();
    let solution = SourceFile { text: Folder::Disk(PathBuf::new()).read(&name)?, name };
    let language = Language::of_file(&solution.name, &[])?;
    let language = language.ok_or_else(|| {
        Error::bad_path(path, "is in no known language", "give a .ml, .sml or .py file")
    })?;
    let draft = pipeline::draft(
        (&language, &solution),
        functions,
        &Sandbox::open(shared.sandbox)?,
        &shared.toolchain,
    )?;
    for (name, why) in &draft.left_out {
        output::warn(format_args!("left out {name}, as {why}"));
    }
    Ok(draft.files())
}

pub fn run(Args { folder, from, functions }: &Args, shared: &Shared) -> Result<Exit> {
    let schema = serde_json::to_string_pretty(&schemars::schema_for!(AssignmentFile));
    let schema = schema.map_err(|cause| Error::cannot("write the schema", cause))? + "\n";
    let made = from
        .as_ref()
        .map_or_else(|| Ok(example()), |path| from_solution(path, functions, shared))?;
    let mut written = Vec::from_iter(
        made.into_iter()
            .chain([(SCHEMA.into(), schema)])
            .map(|(name, text)| (folder.join(name), text)),
    );
    // The solution may already stand where it belongs.
    let given = from.as_ref().and_then(|path| path.canonicalize().ok());
    written.retain(|(path, _)| given.is_none() || path.canonicalize().ok() != given);
    let is_taken = |path: &Path| path.symlink_metadata().is_ok();
    let obstacle = written.iter().find_map(|(path, _)| {
        let mut above = path.ancestors().skip(1);
        is_taken(path).then_some(&**path).or(above.find(|up| is_taken(up) && !up.is_dir()))
    });
    if let Some(path) = obstacle {
        return Err(Error::bad_path(
            path,
            "already exists, so nothing was written",
            "name a new or an empty folder",
        ));
    }
    for (path, contents) in &written {
        files::write(path, contents.as_bytes())?;
        output::print(format_args!("wrote {}\n", printable_line(&path.to_string_lossy())))?;
    }
    // It is shown as a path, because a bare name could mean a built-in assignment.
    let path = Path::new(".").join(folder);
    let path = printable_line(&shell::file(&path.to_string_lossy()));
    output::print(format_args!("\nEdit them, then run: grader verify --assignment {path}\n"))?;
    Ok(Exit::Done)
}
