//! Renders a language's templates: the driver's files, its commands, and a failure's replay.

use std::collections::BTreeSet;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::Serialize;
use serde_json::json;

use super::{Kind, Language, ToolchainProfile};
use crate::error::{Error, Result};
use crate::results::{Failure, Replay};
use crate::value::{Exception, Signature, Type};

/// A driver puts this and a name in a comment on the line that binds the name.
pub const BINDING_MARK: &str = "grader:bind";

/// Toplevels print an answer of this many characters whole.
const SHORT_ANSWER: usize = 36;

/// What a driver is made for.
pub struct Program<'a> {
    pub source: &'a str,
    /// Each with the number that calls use for it.
    pub functions: Vec<(usize, &'a Signature)>,
    pub exceptions: Vec<&'a Exception>,
    /// The name of the way in which multiplications are counted.
    pub counting: Option<&'a str>,
}

pub struct Driver {
    /// Names and contents.
    pub files: Vec<(String, String)>,
    pub build: Vec<Vec<String>>,
    pub run: Vec<String>,
}

impl Language {
    pub fn driver(&self, toolchain: &ToolchainProfile, program: &Program<'_>) -> Result<Driver> {
        let outline = self.outline(program.source);
        let functions = program.functions.iter().map(|(index, signature)| {
            json!({
                "index": index,
                "name": signature.name,
                "module": outline.module_of(&signature.name),
                "args": signature.args.iter().map(|of| self.describe(&of.carried())).collect::<Vec<_>>(),
                "returns": self.describe(&signature.returns.carried()),
                "signature": self.profile.notation.signature(signature),
                "mark": format!("{BINDING_MARK} {}", signature.name),
            })
        });
        let exceptions = program.exceptions.iter().map(|Exception { name, carries_text }| {
            json!({
                "name": name,
                "module": outline.module_of(name),
                "carries_text": carries_text,
                "mark": format!("{BINDING_MARK} {name}"),
            })
        });
        let context = json!({
            "source": program.source,
            "words": self.words(program.source),
            "header": outline.modules.header,
            "functions": functions.collect::<Vec<_>>(),
            "exceptions": exceptions.collect::<Vec<_>>(),
            "counting": program.counting,
        });
        self.render_driver(toolchain, program.source, &context)
    }

    pub(super) fn render_driver(
        &self,
        toolchain: &ToolchainProfile,
        source: &str,
        context: &impl Serialize,
    ) -> Result<Driver> {
        let renderer = Renderer::new(self, context)?;
        let mut files = vec![(self.profile.source.clone(), source.to_string())];
        for (file, template) in &toolchain.files {
            files.push((file.clone(), renderer.render(template, &self.texts[template])?));
        }
        let build =
            toolchain.build.iter().map(|step| renderer.command(step)).collect::<Result<_>>()?;
        Ok(Driver { files, build, run: renderer.command(&toolchain.run)? })
    }

    pub fn replay(
        &self,
        toolchain: &ToolchainProfile,
        file: &str,
        source: &str,
        failure: &Failure,
    ) -> Result<Replay> {
        let modules = self.outline(source).modules;
        let context = json!({
            "file": shell_word(file),
            "words": self.words(source),
            "header": modules.header,
            "modules": modules.paths().collect::<Vec<_>>(),
            "call": failure.call,
            "long": failure.got_literal.len() > SHORT_ANSWER,
        });
        let renderer = Renderer::new(self, &context)?;
        Ok(Replay {
            command: renderer.render("replay", &toolchain.replay.command)?,
            input: renderer.render("replay", &toolchain.replay.input)?,
        })
    }

    /// The names in a source, outside comments and strings.
    pub fn words<'a>(&self, source: &'a str) -> BTreeSet<&'a str> {
        let tokens = self.tokens(source).into_iter();
        tokens.filter(|token| token.kind == Kind::Word).map(|token| token.text).collect()
    }

    fn describe(&self, of: &Type) -> serde_json::Value {
        json!({
            "kind": of.kind(),
            "name": self.profile.notation.type_name(of),
            "parts": of.parts().into_iter().map(|part| self.describe(part)).collect::<Vec<_>>(),
        })
    }
}

pub(super) struct Renderer<'a> {
    language: &'a str,
    environment: Environment<'static>,
    context: minijinja::Value,
}

impl<'a> Renderer<'a> {
    pub fn new(language: &'a Language, context: &impl Serialize) -> Result<Self> {
        let syntax = SyntaxConfig::builder()
            .trim_blocks(true)
            .lstrip_blocks(true)
            .keep_trailing_newline(true)
            .build();
        let mut environment = Environment::new();
        environment.set_syntax(syntax.map_err(|cause| Error::cannot("set up templates", cause))?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        Ok(Self { language: &language.name, environment, context: Serde(context).into() })
    }

    pub fn render(&self, name: &str, template: &str) -> Result<String> {
        self.environment.render_named_str(name, template, self.context.clone()).map_err(|cause| {
            Error::Input(format!(
                "a template of the language `{}` is faulty: {cause}",
                self.language
            ))
        })
    }

    /// A word that renders as nothing is left out.
    pub fn command(&self, words: &[String]) -> Result<Vec<String>> {
        let words = words.iter().map(|word| self.render("a command", word));
        words.filter(|word| !word.as_ref().is_ok_and(String::is_empty)).collect()
    }
}

/// A file's name as one harmless word of a shell command.
pub(super) fn shell_word(file: &str) -> String {
    let file = if file.starts_with('-') { format!("./{file}") } else { file.into() };
    let plain = file.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c));
    if plain { file } else { format!("'{}'", file.replace('\'', "'\\''")) }
}
