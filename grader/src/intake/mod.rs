//! From files, folders and a learning platform's download to submissions.
//!
//! `class` decides whose each entry is, `gather` reads one student's entries under limits, and
//! `choose` picks what to grade. No file is unpacked under its own name, and a student who handed in
//! anything at all comes out as a submission.

mod choose;
mod class;
mod gather;
mod names;
mod platform;
mod repack;
mod submission;
#[cfg(test)]
mod tests;
mod used;

use std::path::Path;

pub use class::class;
pub use names::file_stem;
pub use submission::{Content, Submission, Wanted};

use crate::support::error::{Error, Result};
use gather::Gathered;

/// Reads the one submission that `path` holds: a source file, a folder or an archive.
pub fn one(path: &Path, wanted: &Wanted) -> Result<Submission> {
    let (id, gathered) = gather_one(path, wanted)?;
    if gathered.sources.is_empty() {
        let cause = gathered.fault.clone().unwrap_or_else(|| choose::why_nothing(&gathered));
        return Err(Error::rejected(format!("grade {}", path.display()), cause));
    }
    Ok(choose::submission(&id, gathered))
}

/// Like [`one`], but work without source code is a submission too, as it is in a class.
pub fn handed_in(path: &Path, wanted: &Wanted) -> Result<Submission> {
    gather_one(path, wanted).map(|(id, gathered)| choose::submission(&id, gathered))
}

fn gather_one<'a>(path: &Path, wanted: &'a Wanted) -> Result<(String, Gathered<'a>)> {
    // A link that the user names is their own choice; those below it are not followed.
    let real = path.canonicalize().map_err(|cause| {
        Error::unreadable(path, format!("{cause}; name a source file, a folder or an archive"))
    })?;
    let name = path.file_name().or(real.file_name()).unwrap_or_default().to_string_lossy();
    let mut gathered = Gathered::new(wanted, &[]);
    let id = if real.is_dir() {
        gathered.add_path(&real, "");
        name.as_ref()
    } else {
        gathered.add_path(&real, &name);
        names::stem(&name, wanted)
    };
    Ok((id.into(), gathered))
}
