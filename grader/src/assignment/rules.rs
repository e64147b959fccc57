//! What an assignment asks of the source text itself.

use std::collections::BTreeMap;

use super::file::RuleEntry;
use super::interface::Interface;
use super::layers::Layers;
use super::names;
use crate::language::Language;
use crate::support::error::Result;
use crate::support::pattern::WholePattern;
use crate::support::units::Deduction;
use crate::support::yaml::Place;

pub struct Rules {
    /// Names that may not be used anywhere, by language.
    pub forbidden: BTreeMap<String, Vec<String>>,
    pub file_name: Option<WholePattern>,
    /// Whether a submission must have a comment.
    pub comments: bool,
    pub for_functions: Vec<Rule>,
}

/// A function breaks it if it fails any of the demands.
pub struct Rule {
    pub demands: Vec<Demand>,
    pub targets: Vec<usize>,
    /// A share is one of what the function earned.
    pub costs: Deduction,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Demand {
    NoLoops,
    NoMutation,
    NoRecursion,
    UnchangedArguments,
    /// A library's name, a keyword or an operator.
    Without(String),
    Recursion,
    TailRecursion,
    /// A graded function, a helper, or a library's name.
    Uses(String),
}

impl Layers {
    pub(super) fn rules(&self, interface: &Interface, languages: &[Language]) -> Result<Rules> {
        let mut forbidden = BTreeMap::new();
        for (language, names, place) in self.merged("forbidden", |file| &file.forbidden) {
            names
                .iter()
                .enumerate()
                .try_for_each(|(at, name)| check_can_match(name, &place.index(at)))?;
            forbidden.insert(language.into(), names.clone());
        }
        let mut for_functions = Vec::new();
        for layer in self.0.iter().rev() {
            for (at, entry) in layer.file.rules.iter().enumerate() {
                for_functions.push(rule(
                    entry,
                    interface,
                    languages,
                    &layer.place.key("rules").index(at),
                )?);
            }
        }
        Ok(Rules {
            forbidden,
            file_name: self.setting(|file| file.file_name.clone()),
            comments: self.setting(|file| file.comments).unwrap_or(false),
            for_functions,
        })
    }
}

fn rule(
    entry: &RuleEntry,
    interface: &Interface,
    languages: &[Language],
    place: &Place,
) -> Result<Rule> {
    if entry.forbid.is_empty() && entry.require.is_empty() {
        return Err(place.error("a rule needs something under `forbid` or `require`"));
    }
    let Interface::Functions(all) = interface else {
        return Err(place.error("`rules` are for functions; for a whole file, use `forbidden`"));
    };
    if let Some(language) = languages
        .iter()
        .find(|one| one.profile.declarations.is_none() && one.profile.members.is_none())
    {
        let title = &language.profile.title;
        return Err(place.error(format!(
            "the profile of {title} has no `declarations` or `members`, so no rule can be checked"
        )));
    }
    let mut demands = Vec::new();
    for (key, names) in [("forbid", &entry.forbid), ("require", &entry.require)] {
        for (at, name) in names.iter().enumerate() {
            let place = place.key(key).index(at);
            check_can_match(name, &place)?;
            demands.push(match (key, name.as_str()) {
                ("forbid", "loops") => Demand::NoLoops,
                ("forbid", "mutation") => Demand::NoMutation,
                ("forbid", "recursion") => Demand::NoRecursion,
                ("forbid", "changing_arguments") => Demand::UnchangedArguments,
                ("require", "recursion") => Demand::Recursion,
                ("require", "tail_recursion") => Demand::TailRecursion,
                (_, "loops" | "loop" | "mutation" | "changing_arguments" | "tail_recursion" | "tail-recursion") => {
                    return Err(place.error(
                        "`forbid` takes loops, mutation, recursion, changing_arguments and names; `require` takes recursion, tail_recursion and names",
                    ));
                }
                ("forbid", _) => Demand::Without(name.clone()),
                _ => Demand::Uses(name.clone()),
            });
        }
    }
    let defined = Vec::from_iter(all.to_define().map(|(target, _)| target));
    let target = |name: &String| {
        Ok(defined[names::find(all.names_to_define(), name, &place.key("functions"))?])
    };
    let targets = match &entry.functions {
        Some(names) if names.is_empty() => {
            return Err(place
                .key("functions")
                .error("name a function, or leave `functions` out for all"));
        }
        Some(names) => names.iter().map(target).collect::<Result<_>>()?,
        None => defined.clone(),
    };
    Ok(Rule { demands, targets, costs: entry.costs.unwrap_or(Deduction::Percent(100.0)) })
}

/// No token holds a space, a bracket or a quotation mark, and none stands for many.
fn check_can_match(name: &str, place: &Place) -> Result<()> {
    let is_pattern = name.contains(char::is_alphabetic) && name.contains(['*', '<'])
        || name.ends_with('.') && name.len() > 2;
    if name.is_empty()
        || is_pattern
        || name.contains(|c: char| c.is_whitespace() || "()[]{},;\"".contains(c))
    {
        return Err(place.error(format!(
            "`{name}` can match nothing; write one name, such as `List.rev`, `math` or `while`"
        )));
    }
    Ok(())
}
