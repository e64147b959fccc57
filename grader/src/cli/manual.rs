//! The commands that describe the grader itself: completions, the man page and the JSON Schema.

use clap::Command;
use clap_complete::Shell;

use super::exit::Exit;
use super::output;
use crate::assignment::AssignmentFile;
use crate::support::error::{Error, Result};

pub fn completions(shell: Shell, mut command: Command) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "grader", &mut script);
    output::print(String::from_utf8_lossy(&script)).map(|()| Exit::Done)
}

/// One page, with a section for each subcommand's options.
pub fn man(command: Command) -> Result<Exit> {
    let render = || -> std::io::Result<String> {
        let mut page = Vec::new();
        clap_mangen::Man::new(command.clone()).render(&mut page)?;
        let mut page = String::from_utf8_lossy(&page).into_owned();
        for subcommand in command.get_subcommands().filter(|it| it.get_arguments().next().is_some())
        {
            let mut options = Vec::new();
            clap_mangen::Man::new(subcommand.clone()).render_options_section(&mut options)?;
            let heading = format!(".SH \"GRADER {}\"", subcommand.get_name().to_uppercase());
            page += &String::from_utf8_lossy(&options).replace(".SH OPTIONS", &heading);
        }
        Ok(page)
    };
    output::print(render().map_err(|cause| Error::cannot("write the man page", cause))?)
        .map(|()| Exit::Done)
}

pub fn schema() -> Result<Exit> {
    output::json(&schemars::schema_for!(AssignmentFile)).map(|()| Exit::Done)
}
