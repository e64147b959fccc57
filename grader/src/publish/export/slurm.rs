//! A Slurm array job with a task for each shard, and the merge that waits for it.

use std::path::{Path, PathBuf};

use super::binary::Binary;
use super::folder;
use super::script::{fill, words};
use crate::assignment::{Assignment, pack};
use crate::support::error::{Error, Result};
use crate::support::{files, shell};

/// Memory for the grader itself, beside each program's.
const OWN_MEGABYTES: u64 = 512;

/// The run that the jobs make. Paths are as the user typed them, from the current folder.
pub struct Plan<'a> {
    pub class: &'a [PathBuf],
    pub marked: &'a Path,
    pub shards: usize,
    pub cores: usize,
    pub sandbox: &'a str,
    /// The flags for final marks and uploads.
    pub merge_flags: &'a [String],
}

/// Writes the jobs into the folder `out`, with copies of the grader and the assignment, so that
/// an edit or an upgrade while tasks wait in the queue changes nothing.
pub fn write(assignment: &Assignment, grader: &Binary, plan: &Plan<'_>, out: &Path) -> Result<()> {
    let here = std::env::current_dir().map_err(|cause| Error::cannot("find this folder", cause))?;
    let class: Vec<&str> = plan.class.iter().map(|path| text(path)).collect::<Result<_>>()?;
    let values = [
        ("HERE", shell::word(text(&here)?)),
        ("JOB", shell::word(text(&here.join(out))?)),
        ("CLASS", words(class)),
        ("MARKED", shell::word(text(plan.marked)?)),
        ("SHARDS", plan.shards.to_string()),
        ("CORES", plan.cores.to_string()),
        ("MEMORY", (assignment.limits.memory.0.div_ceil(1 << 20) + OWN_MEGABYTES).to_string()),
        ("SANDBOX", shell::word(plan.sandbox)),
        ("FLAGS", words(plan.merge_flags)),
    ];
    let mut pack = pack::whole(assignment)?.inside("assignment");
    pack.add("submit.sh", fill(include_str!("scripts/submit.sh"), &values));
    pack.add("grade.sbatch", fill(include_str!("scripts/grade.sbatch"), &values));
    pack.add("merge.sbatch", fill(include_str!("scripts/merge.sbatch"), &values));
    folder::write(&pack, "slurm", out)?;
    files::write_program(&out.join("grader"), &grader.bytes)
}

fn text(path: &Path) -> Result<&str> {
    path.to_str()
        .ok_or_else(|| Error::bad_path(path, "is not UTF-8, so no script can name it", "rename it"))
}
