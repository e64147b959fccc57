//! Writes the commands with which a student sees a failing call again.

use std::fmt::Write;

use serde_json::json;

use super::template_types::TemplateTypes;
use super::templates::Renderer;
use super::{Language, ToolchainProfile};
use crate::results::{Failure, Replay};
use crate::source::{Definition, Files, Outline, Token, definitions};
use crate::support::error::Result;
use crate::support::shell;
use crate::value::{Signature, Value};

/// Toplevels print an answer of this many characters whole.
const SHORT_ANSWER: usize = 36;

/// A call in the language's notation.
pub struct WrittenCall {
    pub text: String,
    pub signature: Signature,
    /// The arguments' literals. A chain of functions has none.
    pub args: Vec<String>,
    pub values: Vec<Value>,
    /// Whether it is a statement that names its result for later calls.
    pub binds: bool,
}

/// A submission, and the text of its main file as it was built.
#[derive(Clone, Copy)]
pub struct AsBuilt<'a> {
    pub files: &'a Files,
    pub text: &'a str,
}

impl Language {
    /// `None` if there are `earlier` calls, and the profile has no way to make them.
    pub fn replay(
        &self,
        toolchain: &ToolchainProfile,
        built: AsBuilt<'_>,
        failure: &Failure,
        earlier: &[WrittenCall],
        call: &WrittenCall,
    ) -> Result<Option<Replay>> {
        let (file, units) = (built.files.main(), &built.files.layout().units);
        let outline = self.outline(&file.text);
        let (definitions, modules) = (definitions(&outline), &outline.modules);
        let statements = Vec::from_iter(
            self.profile.members.iter().flat_map(|rules| outline.statements(rules.by)),
        );
        let runs = |at: &usize| {
            !statements[*at].is_function
                && outline.tokens[statements[*at].tokens.clone()]
                    .iter()
                    .any(|token| token.text == "(")
        };
        let first_run = (0..statements.len()).find(runs);
        let edits =
            if units.is_empty() { line_edits(&file.text, built.text) } else { String::new() };
        let helpers = units.iter().rev().skip(1).rev().filter(|unit| !unit.is_header);
        let helpers = helpers.map(|unit| json!({"file": shell::file(&unit.name), "module": unit.module, "is_provided": unit.provided.is_some()}));
        let helpers = Vec::from_iter(helpers);
        let renderer = |call: &WrittenCall, earlier: &str| {
            let types = TemplateTypes::new(&self.profile.notation, [&call.signature].into_iter());
            let declared = declared_types(&outline, &definitions, call);
            let typed = call.signature.args.iter().zip(&call.values).zip(&declared);
            let typed =
                typed.map(|((of, value), own)| self.profile.notation.as_declared(of, value, own));
            let context = json!({
                "file": shell::file(&file.name),
                "shown": printing(built.files, &edits),
                "is_altered": !edits.is_empty() || built.files.is_marked(),
                "helpers": helpers,
                "runs_code": first_run.is_some(),
                "runs_before_defining": first_run.is_some_and(|at| statements[at..].iter().any(|later| later.is_function)),
                "source": file.text,
                "words": self.words(&file.text),
                "header": modules.header,
                "modules": modules.paths().collect::<Vec<_>>(),
                "call": call.text,
                "long": failure.got_literal.len() > SHORT_ANSWER,
                "function": self.describe_function(&call.signature, &types, &definitions),
                "args": call.args,
                "declared_args": if declared.is_empty() { call.args.clone() } else { typed.collect() },
                "declared_types": if declared.is_empty() { vec![String::new(); call.args.len()] } else { declared.clone() },
                "earlier": earlier,
                "binds": call.binds,
            });
            Renderer::new(self, &context)
        };
        let mut statements = String::new();
        for call in earlier {
            let Some(template) = &toolchain.replay.earlier else { return Ok(None) };
            statements += &renderer(call, "")?.render("replay", template)?;
            statements.push(' ');
        }
        renderer(call, &statements)?.replay(toolchain).map(Some)
    }
}

/// A shell command that prints the main file without its byte-order mark, and with the `edits`.
fn printing(files: &Files, edits: &str) -> String {
    let file = shell::file(&files.main().name);
    match (files.is_marked(), edits) {
        (false, "") => format!("cat {file}"),
        (false, _) => format!("sed {} {file}", shell::quoted(edits)),
        (true, _) => {
            format!("LC_ALL=C sed {} {file}", shell::quoted(&format!("1s/^[^ -~]*//;{edits}")))
        }
    }
}

/// The script with which `sed` turns the `original` into the text that was `built`.
fn line_edits(original: &str, built: &str) -> String {
    if original.lines().count() != built.lines().count() {
        return String::new();
    }
    let lines = original.lines().zip(built.lines().map(str::trim_end)).enumerate();
    let changed = Vec::from_iter(
        lines.filter(|(_, (old, new))| old.trim_end() != *new).map(|(at, (_, new))| (at + 1, new)),
    );
    let mut script = String::new();
    for run in changed.chunk_by(|one, next| one.0 + 1 == next.0 && one.1 == next.1) {
        let (first, (last, text)) = (run[0].0, run[run.len() - 1]);
        let lines = if first == last { first.to_string() } else { format!("{first},{last}") };
        let text = text.replace('\\', "\\\\").replace('/', "\\/").replace('&', "\\&");
        // Writing to a String cannot fail.
        let _ = write!(script, "{lines}s/.*/{text}/;");
    }
    script
}

/// The type that the student wrote before each parameter's name, if they wrote one for each.
fn declared_types(
    outline: &Outline<'_>,
    found: &[Definition<'_>],
    call: &WrittenCall,
) -> Vec<String> {
    let of_head = |definition: &Definition<'_>| {
        let before = &outline.tokens[..definition.body.start];
        let name = before.iter().rposition(|token| token.text == definition.name)?;
        let head = before.get(name + 2..before.iter().rposition(|token| token.text == ")")?)?;
        let mut depth = 0;
        let parameters = head.split(|token| {
            depth += i32::from(matches!(token.text, "<" | "("))
                - i32::from(matches!(token.text, ">" | ")"));
            depth == 0 && token.text == ","
        });
        let type_of = |tokens: &[Token<'_>]| {
            let own = Vec::from_iter(
                tokens
                    .iter()
                    .take_while(|token| token.text != "=")
                    .filter(|token| !matches!(token.text, "const" | "final" | "&")),
            );
            let name = own
                .iter()
                .rposition(|token| !matches!(token.text, "[" | "]"))
                .filter(|&name| name > 0)?;
            let words = own[..name].iter().chain(&own[name + 1..]).map(|token| token.text);
            Some(words.fold(String::new(), |text, word| {
                let is_apart = text.ends_with(char::is_alphanumeric)
                    && word.starts_with(char::is_alphanumeric);
                text + if is_apart { " " } else { "" } + word
            }))
        };
        parameters
            .map(type_of)
            .collect::<Option<Vec<String>>>()
            .filter(|all| all.len() == call.args.len() && all.len() == call.values.len())
    };
    let named = found.iter().filter(|one| one.name.eq_ignore_ascii_case(&call.signature.name));
    named.filter_map(of_head).next().unwrap_or_default()
}
