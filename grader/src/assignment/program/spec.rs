//! The `program` of an assignment file.

use std::path::Path;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::Result;
use crate::support::folder::Folder;
use crate::support::yaml::{Node, Place};
use crate::value::{Comparison, Output, Unit};

/// A whole program under test, and how its output is judged.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ProgramEntry {
    /// `lines`, which is the default, `exact`, `tokens`, or a tolerance such as `{within: 1e-6}`.
    #[serde(rename = "compare")]
    #[schemars(with = "Option<serde_json::Value>")]
    _compare: Option<IgnoredAny>,
    /// Whether capital and small letters are alike.
    #[serde(default)]
    ignore_case: bool,
    /// Whether any exit status will do.
    #[serde(default)]
    ignore_exit: bool,
    /// A program beside this file that judges stdout. It exits with 42 to accept, or 43 to refuse.
    check: Option<String>,
    /// A program beside this file that reads an input, and exits with 0 or 42 if it is valid.
    requires: Option<String>,
}

pub struct ProgramSpec {
    pub comparison: Comparison,
    pub check: Option<Tool>,
    pub requires: Option<Tool>,
    /// Those that the cases name.
    pub generators: Vec<Arc<Tool>>,
    pub place: Place,
    /// Whether a solution supplies what a case leaves open.
    pub(super) has_reference: bool,
    /// Where the assignment's own languages are.
    pub(super) folders: Vec<Folder>,
}

/// A program of the instructor's that makes or judges cases.
pub struct Tool {
    pub language: Language,
    pub file: SourceFile,
    /// Where its source was read from.
    pub path: String,
    pub place: Place,
}

impl ProgramSpec {
    /// The name of the only target.
    pub const NAME: &str = "program";

    /// `folder` holds the file that has the entry.
    pub(in crate::assignment) fn read(
        entry: &ProgramEntry,
        place: Place,
        folder: &Folder,
        folders: &[Folder],
        has_reference: bool,
    ) -> Result<Self> {
        let tool = |key: &str, name: &Option<String>| {
            name.as_ref().map(|name| Tool::read(name, place.key(key), folder, folders)).transpose()
        };
        Ok(Self {
            comparison: Comparison {
                unit: unit(&place.key("compare"))?,
                ignores_case: entry.ignore_case,
                ignores_exit: entry.ignore_exit,
            },
            check: tool("check", &entry.check)?,
            requires: tool("requires", &entry.requires)?,
            generators: Vec::new(),
            place,
            has_reference,
            folders: folders.to_vec(),
        })
    }

    pub fn tools(&self) -> impl Iterator<Item = &Tool> {
        self.check.iter().chain(&self.requires).chain(self.generators.iter().map(|tool| &**tool))
    }

    /// The part of a right output that is compared. A checker judges stdout in its own way.
    pub fn compared<'a>(&self, expected: Output<'a>) -> Output<'a> {
        Output { stdout: expected.stdout.filter(|_| self.check.is_none()), ..expected }
    }
}

impl Tool {
    pub(super) fn read(
        name: &str,
        place: Place,
        folder: &Folder,
        folders: &[Folder],
    ) -> Result<Self> {
        let text = folder.read(name).map_err(|cause| place.error(cause))?;
        let path = folder.origin(name);
        let name = Path::new(name).file_name().unwrap_or_default().to_string_lossy().into_owned();
        let language = Language::of_file(&name, folders)?
            .ok_or_else(|| place.error(format!("no language has the extension of `{name}`")))?;
        language.check_runs_programs().map_err(|cause| place.error(cause))?;
        Ok(Self { language, file: SourceFile { name, text }, path, place })
    }
}

fn unit(place: &Place) -> Result<Unit> {
    let unit = match place.node() {
        None => Some(Unit::default()),
        Some(Node::Scalar(word)) => match word.as_str() {
            "exact" => Some(Unit::Exact),
            "lines" => Some(Unit::Lines),
            "tokens" => Some(Unit::Tokens),
            _ => None,
        },
        Some(Node::Map(entries)) => match &entries[..] {
            [(key, Node::Scalar(number))] if key == "within" => {
                number.parse().ok().filter(|limit| (0.0..1e9).contains(limit)).map(Unit::Within)
            }
            _ => None,
        },
        Some(_) => None,
    };
    unit.ok_or_else(|| place.error("write exact, lines, tokens, or a tolerance: {within: 1e-6}"))
}
