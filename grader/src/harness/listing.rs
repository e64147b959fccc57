//! Asks a compiler what a file declares.

use sandbox::{Ending, Scratch, TimeLimit};

use super::Executor;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::text::printable_bytes;

/// The file's declarations with their types, in the notation of OCaml or SML.
pub fn listing(executor: &Executor<'_>, file: &SourceFile) -> Result<String> {
    let (language, toolchain) = (executor.language, &executor.toolchain.profile);
    let Some(listing) = &toolchain.listing else {
        let problem =
            format!("the types of {} cannot be read from {}", language.profile.title, file.name);
        return Err(Error::usage(
            problem,
            "give a solution in OCaml, SML or Python, or leave out --from and edit the files",
        ));
    };
    let scratch = Scratch::new()?;
    scratch.write(&language.profile.source, file.text.as_bytes())?;
    if let Some(script) = &listing.script {
        scratch.write(script, language.texts[script].as_bytes())?;
    }
    let time = executor.limits.build_time;
    let ran = executor.sandbox.run(
        &scratch,
        &executor.compiler_job(&listing.run),
        TimeLimit::of(time),
    )?;
    let output = printable_bytes(&ran.output);
    let error = toolchain.error.find(&output).map(|error| error.as_str());
    if ran.ending == Ending::Exited(0) && error.is_none() {
        return Ok(output);
    }
    let lines = Vec::from_iter(error.unwrap_or(&output).lines());
    let last = lines[lines.len().saturating_sub(8)..]
        .join("\n")
        .replace(&language.profile.source, &file.name);
    Err(Error::in_file(&file.name, None, format!("it does not load; correct it first\n{last}")))
}
