//! Renders the commands with which a language builds and runs a whole program.

use std::collections::BTreeSet;

use serde_json::json;

use super::program_profile::{ProgramProfile, ProgramReplay};
use super::templates::{FLAGS, Renderer};
use super::units::Units;
use super::{Driver, Language, ToolchainProfile};
use crate::source::{Files, definitions};
use crate::support::error::{Error, Result};
use crate::support::shell;

impl Language {
    pub fn check_runs_programs(&self) -> std::result::Result<(), String> {
        match self.profile.toolchains.iter().any(|toolchain| toolchain.program.is_some()) {
            true => Ok(()),
            false => {
                Err(format!("{} runs no whole programs; use another language", self.profile.title))
            }
        }
    }

    /// Whether the commands for whole programs, or else those for a driver, have a place for flags.
    pub fn takes_flags(&self, for_programs: bool) -> bool {
        self.profile.toolchains.iter().any(|toolchain| {
            let (build, run) = match toolchain.program.as_ref().filter(|_| for_programs) {
                Some(program) => (&program.build, &program.run),
                None => (&toolchain.build, &toolchain.run),
            };
            build.iter().flatten().chain(run).any(|word| word == FLAGS)
        })
    }

    /// The toolchain's way with whole programs.
    pub fn program_profile<'t>(
        &self,
        toolchain: &'t ToolchainProfile,
    ) -> Result<&'t ProgramProfile> {
        toolchain.program.as_ref().ok_or_else(|| {
            let able = self.profile.toolchains.iter().filter(|other| other.program.is_some());
            let able: Vec<&str> = able.map(|other| other.name.as_str()).collect();
            Error::cannot(
                format!("run a whole {} program with {}", self.profile.title, toolchain.name),
                format!("install and use {}", able.join(" or ")),
            )
        })
    }

    /// The files and commands of a whole program.
    pub fn program(&self, toolchain: &ToolchainProfile, files: &Files) -> Result<Driver> {
        let profile = self.program_profile(toolchain)?;
        let units = Units::new(self, files.layout(), &files.main().text);
        let mut context = self.program_context(files, &units.source);
        units.describe(&mut context);
        let renderer = Renderer::new(self, &context)?;
        let others = files.others().iter().map(|file| (file.name.clone(), file.text.clone()));
        let mut written: Vec<(String, String)> = others.chain(units.files()).collect();
        written.push((self.profile.source.clone(), units.source.clone()));
        for (file, template) in &profile.files {
            written.push((file.clone(), renderer.render(template, &self.texts[template])?));
        }
        let build = profile.build.iter().map(|step| renderer.command(step));
        let (build, run) = (build.collect::<Result<_>>()?, renderer.command(&profile.run)?);
        Ok(Driver { files: written, build, run, common: None })
    }

    /// The shell commands with which a student builds the program, if it needs that, and runs it.
    pub fn replay_program(
        &self,
        toolchain: &ToolchainProfile,
        files: &Files,
    ) -> Result<(Option<String>, String)> {
        let ProgramReplay { build, run } = &self.program_profile(toolchain)?.replay;
        let renderer = Renderer::new(self, &self.program_context(files, &files.main().text))?;
        let build = build.as_ref().map(|build| renderer.render("replay", build));
        Ok((build.transpose()?, renderer.render("replay", run)?))
    }

    fn program_context(&self, files: &Files, source: &str) -> serde_json::Value {
        let outline = self.outline(source);
        let definitions = definitions(&outline);
        let is_unused = |main: &usize| {
            let mut declarations = outline.declarations.iter().enumerate();
            declarations.all(|(at, other)| at == *main || !other.needs.contains(main))
        };
        let words = files.all().iter().flat_map(|file| self.words(&file.text));
        json!({
            "file": shell::file(&files.main().name),
            "others": Vec::from_iter(files.others().iter().map(|file| &file.name)),
            "source": source,
            "code": self.without_comments(source),
            "words": words.collect::<BTreeSet<_>>(),
            "main": definitions.iter().find(|found| found.name == "main" && !found.is_local),
            "main_is_unused": outline.definition("main").as_ref().is_some_and(is_unused),
        })
    }
}
