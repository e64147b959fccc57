//! Renders a language's templates: the driver's files, its commands, and a failure's replay.

use std::collections::{BTreeMap, BTreeSet};

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::profile::CommonProfile;
use super::template_types::TemplateTypes;
use super::units::Units;
use super::{Language, ToolchainProfile, filters};
use crate::results::Replay;
use crate::source::{Definition, Layout, definitions};
use crate::support::error::{Error, Result};
use crate::support::shell;
use crate::value::{Exception, Signature, Type};

/// A driver puts this and a name in a comment on the line that binds the name.
pub const BINDING_MARK: &str = "grader:bind";

/// This follows the name on a line that uses the constructors of a function's datatypes.
pub const TYPES_MARK: &str = "in_its_types";

/// This word of a command stands for the assignment's flags, however many they are.
pub(super) const FLAGS: &str = "$flags";

/// A driver is told of at most this many definitions of one name, the likeliest first.
const MAX_PLACES: usize = 8;

/// A common part serves tuples and passed functions with this many parts, or more if need be.
const MIN_PARTS: usize = 8;

/// What a driver is generated from.
#[derive(Clone)]
pub struct DriverSpec<'a> {
    pub source: &'a str,
    /// Where the submission's files stand in `source`.
    pub layout: &'a Layout,
    /// The functions to bind, each with the number that requests use for it.
    pub functions: Vec<(usize, &'a Signature)>,
    pub exceptions: Vec<&'a Exception>,
    /// The name of the way in which multiplications are counted.
    pub counting: Option<&'a str>,
    pub fallbacks: Fallbacks,
    /// Whether it is for the toolchain's interpreter.
    pub interpreted: bool,
    /// Whether it can be told to load another source.
    pub reloads: bool,
}

/// What a driver does differently because an earlier build of the same source failed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fallbacks {
    /// How often each function's binding has been rejected.
    pub attempts: BTreeMap<String, usize>,
    /// The functions that take a tuple in place of their arguments, or the reverse. On the wire the
    /// two are alike.
    pub reshaped: BTreeSet<String>,
    pub definitions_only: bool,
}

/// The files and commands that build a submission and start it.
#[derive(Default)]
pub struct Driver {
    /// Names and contents.
    pub files: Vec<(String, String)>,
    pub build: Vec<Vec<String>>,
    pub run: Vec<String>,
    /// Present if it needs the toolchain's common part: the `max_parts` of that.
    pub common: Option<usize>,
}

impl Language {
    pub fn driver(&self, toolchain: &ToolchainProfile, spec: &DriverSpec<'_>) -> Result<Driver> {
        let units = Units::new(self, spec.layout, spec.source);
        let context = self.driver_context(spec, &units);
        let mut driver = self.render_driver(toolchain, &units.source, &context)?;
        driver.files.extend(units.files());
        let types = spec.functions.iter().flat_map(|(_, signature)| signature.types());
        let parts = types.flat_map(Type::reachable).filter(|of| !matches!(of, Type::Data(_)));
        // A function that is bound in another shape takes a tuple of its arguments.
        let args = spec.functions.iter().map(|(_, signature)| signature.args.len());
        let max_parts = parts.map(|of| of.parts().len()).chain(args).fold(MIN_PARTS, usize::max);
        driver.common = toolchain.common.as_ref().map(|_| max_parts);
        if let Some(run) = toolchain
            .interpreter
            .as_ref()
            .and_then(|one| one.run.as_ref())
            .filter(|_| spec.interpreted)
        {
            (driver.build, driver.run) = (Vec::new(), Renderer::new(self, &context)?.command(run)?);
        }
        Ok(driver)
    }

    /// The files and the commands that make a toolchain's common part.
    pub fn common_part(&self, common: &CommonProfile, max_parts: usize) -> Result<Driver> {
        let renderer = Renderer::new(self, &json!({"max_parts": max_parts}))?;
        let file = |(file, template): (&String, &String)| {
            Ok((file.clone(), renderer.render(template, &self.texts[template])?))
        };
        let files = common.files.iter().map(file).collect::<Result<_>>()?;
        Ok(Driver { files, build: common.build.clone(), ..Driver::default() })
    }

    /// The text that makes a running driver load the source, from the `reload` template.
    pub fn reload(&self, template: &str, spec: &DriverSpec<'_>) -> Result<String> {
        let context = self.driver_context(spec, &Units::new(self, spec.layout, spec.source));
        Renderer::new(self, &context)?.render(template, &self.texts[template])
    }

    fn driver_context(&self, spec: &DriverSpec<'_>, units: &Units<'_>) -> serde_json::Value {
        let outline = self.outline(spec.source);
        let definitions = definitions(&outline);
        let header = match units.source == spec.source {
            true => outline.modules.header,
            false => self.outline(&units.source).modules.header,
        };
        let as_bound = |&(index, signature): &(usize, &Signature)| {
            let reshaped =
                signature.reshaped().filter(|_| spec.fallbacks.reshaped.contains(&signature.name));
            (index, reshaped.unwrap_or_else(|| signature.clone()))
        };
        let bound: Vec<(usize, Signature)> = spec.functions.iter().map(as_bound).collect();
        let types = TemplateTypes::new(
            &self.profile.notation,
            bound.iter().map(|(_, signature)| signature),
        );
        let functions = bound.iter().map(|(index, signature)| {
            let mut function = self.describe_function(signature, &types, &definitions);
            function["types_mark"] =
                json!(format!("{BINDING_MARK} {} {TYPES_MARK}", signature.name));
            function["index"] = json!(index);
            units.locate(&signature.name, &mut function);
            function["mark"] = json!(format!("{BINDING_MARK} {}", signature.name));
            function["attempt"] = json!(spec.fallbacks.attempts.get(&signature.name).unwrap_or(&0));
            function
        });
        let exceptions = spec.exceptions.iter().map(|Exception { name, carries_text }| {
            let mut exception = json!({
                "name": name,
                "carries_text": carries_text,
                "mark": format!("{BINDING_MARK} {name}"),
            });
            units.locate(name, &mut exception);
            exception
        });
        let mut context = json!({
            "source": units.source,
            "kinds": types.kinds(),
            "sizes": types.sizes(),
            "datatypes": types.datatypes(),
            "abstracts": types.abstracts(),
            "words": self.words(&units.whole()),
            "header": header,
            "functions": functions.collect::<Vec<_>>(),
            "exceptions": exceptions.collect::<Vec<_>>(),
            "counting": spec.counting,
            "interpreted": spec.interpreted,
            "reloads": spec.reloads,
            "definitions_only": spec.fallbacks.definitions_only,
        });
        units.describe(&mut context);
        context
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
        let steps = toolchain.with_flags.iter().filter(|_| !self.flags.is_empty());
        let build = steps.chain(&toolchain.build).map(|step| renderer.command(step));
        let build = build.collect::<Result<_>>()?;
        Ok(Driver { files, build, run: renderer.command(&toolchain.run)?, common: None })
    }

    /// A declaration, on one line, of a function that asks the grader for its answers. `exceptions`
    /// are those that it can name, each with its number.
    pub fn stand_in(
        &self,
        index: usize,
        signature: &Signature,
        exceptions: &[(usize, &Exception)],
    ) -> Result<Option<String>> {
        let is_plain = !signature.args.is_empty()
            && !signature.has_abstract()
            && !signature.args.iter().any(Type::has_function);
        let Some(template) = self.profile.stand_in.as_ref().filter(|_| is_plain) else {
            return Ok(None);
        };
        let types = TemplateTypes::new(&self.profile.notation, [signature].into_iter());
        let mut function = self.describe_function(signature, &types, &[]);
        function["index"] = json!(index);
        let exception = |(number, one): &(usize, &Exception)| json!({"number": number, "name": one.name, "carries_text": one.carries_text});
        let exceptions = Vec::from_iter(exceptions.iter().map(exception));
        let context =
            json!({"function": function, "datatypes": types.datatypes(), "exceptions": exceptions});
        Ok(Some(
            Renderer::new(self, &context)?
                .render(template, &self.texts[template])?
                .replace('\n', " "),
        ))
    }

    pub(super) fn describe_function(
        &self,
        signature: &Signature,
        types: &TemplateTypes<'_>,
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
            "inside": signature.module,
            "labels": signature.labels,
            "is_constructor": signature.is_constructor,
            "args": signature.args.iter().map(|of| types.describe(&of.encoded())).collect::<Vec<_>>(),
            "returns": types.describe(&signature.returns.encoded()),
            "datatypes": Vec::from_iter(signature.datatypes().into_iter().map(|of| types.number(of))),
            "signature": self.profile.notation.signature(signature),
            "places": places,
            "place": places.first().map_or(json!({"name": name, "scopes": [], "modifiers": []}), |place| json!(place)),
        })
    }
}

pub(super) struct Renderer<'a> {
    language: &'a str,
    flags: &'a [String],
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
        let imported =
            language.texts.iter().filter(|(name, _)| language.profile.imports.contains(name));
        let imported =
            BTreeMap::from_iter(imported.map(|(name, text)| (name.clone(), text.clone())));
        environment.set_loader(move |name| Ok(imported.get(name).cloned()));
        environment.add_filter("shell", shell::quoted);
        environment.add_filter("word", shell::word);
        environment.add_filter("captures", filters::captures);
        environment.add_filter("blank", filters::blank);
        environment.add_global("flags", language.flags.clone());
        environment.add_global("libraries", language.libraries.clone());
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        let (flags, context) = (&language.flags[..], Serde(context).into());
        Ok(Self { language: &language.name, flags, environment, context })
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
        let words = words.iter().flat_map(|word| match word == FLAGS {
            true => self.flags.iter().cloned().map(Ok).collect(),
            false => vec![self.render("a command", word)],
        });
        words.filter(|word| !word.as_ref().is_ok_and(String::is_empty)).collect()
    }
}
