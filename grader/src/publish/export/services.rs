//! Bundles that Gradescope and Autolab run: the grader, the whole assignment and entry scripts.

use std::fs::File;
use std::path::Path;

use super::binary::Binary;
use super::script::fill;
use super::{archive, folder};
use crate::assignment::Assignment;
use crate::assignment::pack::{Pack, PackBuilder, yaml_text};
use crate::support::error::{Error, Result};
use crate::support::{files, shell};

const SETUP: &str = include_str!("scripts/setup.sh");
const GRADESCOPE_ENTRY: &str = "run_autograder";

/// Writes the zip `out`. `sandbox` is the value of `--sandbox` on the service.
pub fn gradescope(
    assignment: &Assignment,
    grader: &Binary,
    sandbox: &str,
    out: &Path,
) -> Result<()> {
    let is_bundle = |file| {
        zip::ZipArchive::new(file).is_ok_and(|zip| zip.index_for_name(GRADESCOPE_ENTRY).is_some())
    };
    if out.exists() && !File::open(out).is_ok_and(is_bundle) {
        return Err(Error::bad_path(
            out,
            "exists, and is no Gradescope bundle",
            "give another --out, such as autograder.zip",
        ));
    }
    let mut pack =
        PackBuilder::whole(assignment)?.finish(&assignment.starter)?.inside("assignment");
    pack.add("setup.sh", SETUP);
    let entry = fill(include_str!("scripts/gradescope.sh"), &[("SANDBOX", shell::word(sandbox))]);
    pack.add(GRADESCOPE_ENTRY, entry);
    files::write_with(out, |file| file.write_all(&archive::zip(&pack, grader)?))
}

/// Writes Autolab's two files into the folder `out`.
pub fn autolab(
    assignment: &Assignment,
    grader: &Binary,
    sandbox: &str,
    problem: &str,
    out: &Path,
) -> Result<()> {
    let mut builder = PackBuilder::whole(assignment)?;
    // Autolab renames what is handed in, so no student could follow a rule on its name.
    builder.chain.iter_mut().for_each(|file| yaml_text::remove(file, "file_name"));
    let mut pack = builder.finish(&assignment.starter)?.inside("assignment");
    pack.add("setup.sh", SETUP);
    let values = [("SANDBOX", shell::word(sandbox)), ("PROBLEM", shell::word(problem))];
    pack.add("run.sh", fill(include_str!("scripts/autolab.sh"), &values));
    let mut outer = Pack::default();
    outer.add("autograde-Makefile", include_str!("scripts/autolab.mk"));
    folder::write(&outer, "autolab", out)?;
    files::write_with(&out.join("autograde.tar"), |file| {
        file.write_all(&archive::tar(&pack, "autograde", grader)?)
    })
}
