//! Renders the templates of a language of circuits: the test bench, the synthesis and a replay.

use serde::Serialize;
use serde_json::json;

use super::profile::BenchProfile;
use super::templates::Renderer;
use super::{Driver, Language, ToolchainProfile};
use crate::results::Replay;
use crate::support::error::{Error, Result};
use crate::support::shell;

/// What a test bench is generated from. Templates see these fields.
#[derive(Serialize)]
pub struct BenchSpec<'a> {
    #[serde(skip)]
    pub source: &'a str,
    pub dialect: &'a str,
    /// Absent for an empty bench, which tests the toolchain.
    pub module: Option<&'a str>,
    pub inputs: &'a [String; 2],
    pub output: &'a str,
    pub width: u32,
    pub parameters: Vec<(&'a str, u32)>,
    pub clock: serde_json::Value,
}

/// How a compiler finds a design among the student's own files.
pub struct DesignFiles<'a> {
    pub files: &'a [&'a str],
    pub folders: Vec<&'a str>,
    /// Includes as they are written, each with the file that is meant.
    pub shims: Vec<(&'a str, &'a str)>,
}

impl Language {
    pub fn dialects(&self) -> impl Iterator<Item = &str> {
        self.profile.bench.iter().flat_map(|bench| &bench.dialects).map(String::as_str)
    }

    pub fn bench(&self, toolchain: &ToolchainProfile, spec: &BenchSpec<'_>) -> Result<Driver> {
        self.render_driver(toolchain, spec.source, spec)
    }

    /// The files and the command that make a netlist, and the name of the netlist's file.
    pub fn synthesis(&self, spec: &BenchSpec<'_>) -> Result<(Driver, &str)> {
        let synthesis = &self.bench_profile()?.synthesis;
        let renderer = Renderer::new(self, spec)?;
        let mut files = vec![(self.profile.source.clone(), spec.source.to_string())];
        for (name, template) in &synthesis.files {
            files.push((name.clone(), renderer.render(name, template)?));
        }
        let run = renderer.command(&synthesis.run)?;
        Ok((Driver { files, run, ..Driver::default() }, &synthesis.netlist))
    }

    /// A shell command that simulates the student's own files on `vectors`, which are decimal.
    pub fn replay_circuit(
        &self,
        toolchain: &ToolchainProfile,
        spec: &BenchSpec<'_>,
        layout: &DesignFiles<'_>,
        vectors: &[[String; 2]],
    ) -> Result<Replay> {
        let mut context = json!(spec);
        context["vectors"] = json!(vectors);
        let bench =
            Renderer::new(self, &context)?.render("replay", &self.bench_profile()?.replay)?;
        let words = |names: &[&str]| names.iter().map(|name| shell::file(name)).collect::<Vec<_>>();
        // A path that leaves the temporary folder cannot be given a stand-in there.
        let shims =
            layout.shims.iter().filter(|(path, _)| !path.starts_with('/') && !path.contains(".."));
        let shims = shims.map(|(path, file)| {
            let folder = path.rsplit_once('/').map(|(folder, _)| shell::file(folder));
            json!({"path": shell::file(path), "folder": folder, "file": shell::file(file)})
        });
        let context = json!({
            "dialect": spec.dialect,
            "bench": shell::file(&bench.split_whitespace().collect::<Vec<_>>().join(" ")),
            "files": words(layout.files),
            "folders": words(&layout.folders),
            "shims": shims.collect::<Vec<_>>(),
        });
        Renderer::new(self, &context)?.replay(toolchain)
    }

    fn bench_profile(&self) -> Result<&BenchProfile> {
        let lacking = || Error::invalid(format!("the language `{}` has no `bench`", self.name));
        self.profile.bench.as_ref().ok_or_else(lacking)
    }
}
