//! `grader new`: a small working assignment to start from.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::exit::Exit;
use super::output;
use crate::assignment::AssignmentFile;
use crate::support::error::{Error, Result};
use crate::support::text::printable_line;
use crate::support::{files, shell};

static STARTER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/starter");

/// The starter's first line names this file.
const SCHEMA: &str = "assignment.schema.json";

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  grader new week2\n  grader verify --assignment week2")]
pub struct Args {
    /// The folder to write; its name becomes the assignment's
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Args { folder }: &Args) -> Result<Exit> {
    let schema = serde_json::to_string_pretty(&schemars::schema_for!(AssignmentFile));
    let schema = schema.map_err(|cause| Error::cannot("write the schema", cause))? + "\n";
    let starter = STARTER.files().chain(STARTER.dirs().flat_map(Dir::files));
    let written: Vec<(PathBuf, &[u8])> = starter
        .map(|file| (folder.join(file.path()), file.contents()))
        .chain([(folder.join(SCHEMA), schema.as_bytes())])
        .collect();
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
        files::write(path, contents)?;
        output::print(format_args!("wrote {}\n", printable_line(&path.to_string_lossy())))?;
    }
    // It is shown as a path, because a bare name could mean a built-in assignment.
    let path = Path::new(".").join(folder);
    let path = printable_line(&shell::file(&path.to_string_lossy()));
    output::print(format_args!("\nEdit them, then run: grader verify --assignment {path}\n"))?;
    Ok(Exit::Done)
}
