//! A submission's files as they are built, and what templates are told of them.

use serde_json::{Value, json};

use super::Language;
use crate::source::{Layout, Unit, rewrite};
use crate::support::shell;

pub struct Units<'a> {
    language: &'a Language,
    /// Every file but the entry, in the order of building, with its text.
    helpers: Vec<(&'a Unit, String)>,
    entry: Option<&'a Unit>,
    /// The entry's text.
    pub source: String,
}

impl<'a> Units<'a> {
    pub fn new(language: &'a Language, layout: &'a Layout, joined: &'a str) -> Self {
        let (profile, parts) = (&language.profile, layout.parts(joined));
        let rewritten = |text: &str| rewrite(&profile.syntax, &profile.rewrites, text);
        let mut helpers = Vec::new();
        for (part, linking) in
            parts.iter().filter_map(|part| Some((part, profile.linking.as_ref()?)))
        {
            let text = part.linked(&profile.syntax, linking);
            helpers.push((part.unit, if part.unit.keeps_public { text } else { rewritten(&text) }));
        }
        let (entry, source) = helpers.pop().unzip();
        Self { language, helpers, entry, source: source.unwrap_or_else(|| rewritten(joined)) }
    }

    /// The names and contents of all but the entry.
    pub fn files(&self) -> impl Iterator<Item = (String, String)> {
        self.helpers.iter().map(|(unit, text)| (unit.file.clone(), text.clone()))
    }

    /// All the text that is built.
    pub fn whole(&self) -> String {
        let helpers = self.helpers.iter().map(|(_, text)| text);
        helpers.chain([&self.source]).flat_map(|text| [text, "\n"]).collect()
    }

    /// Adds `helpers` and `entry` to a template's context.
    pub fn describe(&self, context: &mut Value) {
        let helpers = self.helpers.iter().map(|(unit, text)| {
            let mut helper = describe(unit);
            helper["text"] = json!(text);
            helper
        });
        context["helpers"] = helpers.collect();
        context["entry"] = self.entry.map_or(Value::Null, describe);
    }

    /// Adds where a function, an exception or a constructor is defined: in which `helper`, if any,
    /// and in which `module` there. `rivals` are the names that the other files define.
    pub fn locate(&self, name: &str, item: &mut Value) {
        let holds = |unit: &Unit| unit.holds.iter().any(|held| held == name);
        let is_graded = self.entry.is_some_and(holds);
        let declares = |text: &str| self.language.outline(text).declares(name);
        let holder = self.helpers.iter().rfind(|(unit, _)| holds(unit)).or_else(|| {
            let mut others = self.helpers.iter().filter(|_| !is_graded);
            others.rfind(|(_, text)| declares(text)).filter(|_| !declares(&self.source))
        });
        let text = holder.map_or(&self.source, |(_, text)| text);
        item["module"] = json!(self.language.outline(text).module_of(name));
        item["helper"] = holder.map_or(Value::Null, |(unit, _)| describe(unit));
        let own = holder.map(|(unit, _)| *unit).or(self.entry);
        let all = self.helpers.iter().map(|(unit, _)| *unit).chain(self.entry);
        let rivals = all.flat_map(|unit| &unit.offers);
        item["rivals"] = json!(Vec::from_iter(
            rivals.filter(|name| own.is_some_and(|own| !own.offers.contains(name)))
        ));
    }
}

fn describe(unit: &Unit) -> Value {
    json!({
        "name": shell::file(&unit.name),
        "file": unit.file,
        "path": unit.path,
        "module": unit.module,
        "is_provided": unit.provided.is_some(),
        "is_header": unit.is_header,
        "is_named_in_path": unit.is_named_in_path,
        "loaded_first": Vec::from_iter(unit.loaded_first.iter().map(|name| shell::file(name))),
    })
}
