//! Renders a language's templates: the driver's files, its commands, and a failure's replay.

use std::collections::{BTreeMap, BTreeSet};

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Language, ToolchainProfile};
use crate::results::{Failure, Replay};
use crate::source::{Definition, definitions, rewrite};
use crate::support::error::{Error, Result};
use crate::support::shell;
use crate::value::{Exception, Signature, Type};

/// A driver puts this and a name in a comment on the line that binds the name.
pub const BINDING_MARK: &str = "grader:bind";

/// Toplevels print an answer of this many characters whole.
const SHORT_ANSWER: usize = 36;

/// A driver is told of at most this many definitions of one name, the likeliest first.
const MAX_PLACES: usize = 8;

/// What a driver is generated from.
pub struct DriverSpec<'a> {
    pub source: &'a str,
    /// The functions to bind, each with the number that requests use for it.
    pub functions: Vec<(usize, &'a Signature)>,
    pub exceptions: Vec<&'a Exception>,
    /// The name of the way in which multiplications are counted.
    pub counting: Option<&'a str>,
    pub fallbacks: Fallbacks,
}

/// What a driver does differently because an earlier build of the same source failed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fallbacks {
    /// How often each function's binding has been rejected.
    pub attempts: BTreeMap<String, usize>,
    /// The functions that take their two arguments as a pair. On the wire the two are alike.
    pub tupled: BTreeSet<String>,
    pub definitions_only: bool,
}

/// The files and commands that build a submission and start it.
pub struct Driver {
    /// Names and contents.
    pub files: Vec<(String, String)>,
    pub build: Vec<Vec<String>>,
    pub run: Vec<String>,
}

impl Language {
    pub fn driver(&self, toolchain: &ToolchainProfile, spec: &DriverSpec<'_>) -> Result<Driver> {
        let source = rewrite(&self.profile.syntax, &self.profile.rewrites, spec.source);
        let outline = self.outline(&source);
        let definitions = definitions(&outline);
        let as_bound = |&(index, signature): &(usize, &Signature)| {
            let tupled =
                signature.tupled().filter(|_| spec.fallbacks.tupled.contains(&signature.name));
            (index, tupled.unwrap_or_else(|| signature.clone()))
        };
        let bound: Vec<(usize, Signature)> = spec.functions.iter().map(as_bound).collect();
        let functions = bound.iter().map(|(index, signature)| {
            let mut function = self.describe_function(signature, &definitions);
            function["index"] = json!(index);
            function["module"] = json!(outline.module_of(&signature.name));
            function["mark"] = json!(format!("{BINDING_MARK} {}", signature.name));
            function["attempt"] = json!(spec.fallbacks.attempts.get(&signature.name).unwrap_or(&0));
            function
        });
        let exceptions = spec.exceptions.iter().map(|Exception { name, carries_text }| {
            json!({
                "name": name,
                "module": outline.module_of(name),
                "carries_text": carries_text,
                "mark": format!("{BINDING_MARK} {name}"),
            })
        });
        let types = bound.iter().flat_map(|(_, signature)| signature.types());
        let kinds: BTreeSet<&str> = types.flat_map(|of| kinds(&of.encoded())).collect();
        let context = json!({
            "source": source,
            "kinds": kinds,
            "words": self.words(spec.source),
            "header": outline.modules.header,
            "functions": functions.collect::<Vec<_>>(),
            "exceptions": exceptions.collect::<Vec<_>>(),
            "counting": spec.counting,
            "definitions_only": spec.fallbacks.definitions_only,
        });
        self.render_driver(toolchain, &source, &context)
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

    /// `args` are the failing call's literals; a chain of functions has none.
    pub fn replay(
        &self,
        toolchain: &ToolchainProfile,
        file: &str,
        source: &str,
        failure: &Failure,
        signature: &Signature,
        args: &[String],
    ) -> Result<Replay> {
        let outline = self.outline(source);
        let (definitions, modules) = (definitions(&outline), &outline.modules);
        let context = json!({
            "file": shell::file(file),
            "words": self.words(source),
            "header": modules.header,
            "modules": modules.paths().collect::<Vec<_>>(),
            "call": failure.call,
            "long": failure.got_literal.len() > SHORT_ANSWER,
            "function": self.describe_function(signature, &definitions),
            "args": args,
        });
        Renderer::new(self, &context)?.replay(toolchain)
    }

    fn describe_function(
        &self,
        signature: &Signature,
        found: &[Definition<'_>],
    ) -> serde_json::Value {
        let name = &signature.name;
        let (initial, rest) = name.split_at(1);
        let spellings = [name.clone(), initial.to_uppercase() + rest];
        let is_named =
            |found: &&Definition<'_>| spellings.iter().any(|spelling| spelling == found.name);
        let mut places: Vec<_> =
            found.iter().filter(is_named).filter(|found| !found.is_local).collect();
        places.sort_by_key(|found| {
            (found.parameters != signature.args.len(), found.name != name, found.scopes.len())
        });
        places.truncate(MAX_PLACES);
        json!({
            "name": name,
            "spellings": spellings,
            "args": signature.args.iter().map(|of| self.describe(&of.encoded())).collect::<Vec<_>>(),
            "returns": self.describe(&signature.returns.encoded()),
            "signature": self.profile.notation.signature(signature),
            "places": places,
            "place": places.first().map_or(json!({"name": name, "scopes": [], "modifiers": []}), |place| json!(place)),
        })
    }

    fn describe(&self, of: &Type) -> serde_json::Value {
        json!({
            "kind": of.kind(),
            "shape": kinds(of).join(" "),
            "name": self.profile.notation.type_name(of),
            "parts": of.parts().into_iter().map(|part| self.describe(part)).collect::<Vec<_>>(),
        })
    }
}

/// The type's kinds, each before its parts.
fn kinds(of: &Type) -> Vec<&'static str> {
    std::iter::once(of.kind()).chain(of.parts().into_iter().flat_map(kinds)).collect()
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
        environment.add_filter("shell", shell::quoted);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        Ok(Self { language: &language.name, environment, context: Serde(context).into() })
    }

    pub fn render(&self, name: &str, template: &str) -> Result<String> {
        self.environment.render_named_str(name, template, self.context.clone()).map_err(|cause| {
            Error::invalid(format!(
                "a template of the language `{}` is faulty: {cause}",
                self.language
            ))
        })
    }

    pub fn replay(&self, toolchain: &ToolchainProfile) -> Result<Replay> {
        Ok(Replay {
            command: self.render("replay", &toolchain.replay.command)?,
            input: self.render("replay", &toolchain.replay.input)?,
        })
    }

    /// A word that renders as nothing is left out.
    pub fn command(&self, words: &[String]) -> Result<Vec<String>> {
        let words = words.iter().map(|word| self.render("a command", word));
        words.filter(|word| !word.as_ref().is_ok_and(String::is_empty)).collect()
    }
}
