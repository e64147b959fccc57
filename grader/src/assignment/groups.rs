//! Checks the `groups` of an assignment file, and gives their entries types.

use std::time::Duration;

use super::case::{Case, Growth, Task};
use super::circuit::Bench;
use super::file::{CaseEntry, GroupEntry, GrowthCheck};
use super::interface::{Function, Functions, Interface};
use super::scheme::{Entry, Group, Inputs};
use super::values::{self, Role};
use super::{functions, generate};
use crate::support::error::Result;
use crate::support::yaml::Place;
use crate::value::{Expected, Input, Type};

const MAX_GROWTH_SIZE: usize = 1 << 16;

pub struct GroupReader<'a> {
    pub interface: &'a Interface,
    /// The time limit of a case that has none of its own or from its group.
    pub time: Duration,
}

impl GroupReader<'_> {
    pub fn group(&self, group: &GroupEntry, place: &Place) -> Result<Group> {
        if let Some(name) = &group.function {
            self.target(name, &place.key("function"))?;
        }
        let cases = place.key("cases");
        let entries = group.cases.iter().enumerate();
        let entries = entries.map(|(at, entry)| self.entry(group, entry, cases.index(at)));
        let entries: Vec<Entry> = entries.collect::<Result<_>>()?;
        if entries.iter().all(|entry| entry.case.weight == 0.0) {
            return Err(place.error("the group needs a case with a weight above zero"));
        }
        Ok(Group {
            name: group.name.clone(),
            points: crate::results::round(group.points.0),
            place: place.clone(),
            entries,
        })
    }

    fn target(&self, name: &str, place: &Place) -> Result<usize> {
        functions::find(self.interface.names().into_iter(), name, place)
    }

    fn entry(&self, group: &GroupEntry, entry: &CaseEntry, place: Place) -> Result<Entry> {
        let only = match self.interface {
            Interface::Circuit(bench) => Some(&bench.module),
            Interface::Functions(_) => None,
        };
        let name = entry.function.as_ref().or(group.function.as_ref()).or(only);
        let name = name.ok_or_else(|| place.error("name a `function` here or in the group"))?;
        let target = self.target(name, &place.key("function"))?;
        let (task, inputs) = match self.interface {
            Interface::Circuit(bench) => circuit_task(bench, entry, &place)?,
            Interface::Functions(functions) => {
                self.function_task(entry, functions, &functions.list[target], &place)?
            }
        };
        let hidden = entry.hidden.unwrap_or(group.hidden);
        // The name of a hidden case could give its input away.
        let kind =
            if hidden { "hidden".into() } else { entry.name.as_ref().unwrap_or(name).clone() };
        let case = Case {
            name: kind.clone(),
            kind,
            target,
            weight: entry.weight.map_or(1.0, |weight| weight.0),
            hidden,
            time: entry.time.or(group.time).map_or(self.time, |time| time.0),
            place,
            task,
        };
        Ok(Entry { case, inputs })
    }

    fn function_task(
        &self,
        entry: &CaseEntry,
        all: &Functions,
        function: &Function,
        place: &Place,
    ) -> Result<(Task, Inputs)> {
        if entry.vectors.is_some() || entry.cross_products.is_some() {
            return Err(place.error("`vectors` and `cross_products` test a circuit; add a `bench`"));
        }
        let signature = &function.signature;
        let expect = place.key("expect");
        let expected = match (expect.node(), &entry.raises) {
            (None, None) => None,
            (Some(_), None) if entry.args.is_some() => {
                Some(Expected::Returns(values::read(&signature.returns, &expect, Role::Answer)?))
            }
            (None, Some(name)) if entry.args.is_some() || entry.generate.is_some() => {
                functions::check_exception(name, &all.exceptions, &place.key("raises"))?;
                Some(Expected::Raises(name.clone()))
            }
            _ => {
                return Err(
                    place.error("give `expect` or `raises`, not both, and only beside `args`")
                );
            }
        };
        match (&entry.args, &entry.generate, &entry.growth, &entry.uses) {
            (Some(_), None, None, None) => {
                let input = Input::Arguments(values::arguments(signature, &place.key("args"))?);
                Ok((Task::Ask { input, expected }, Inputs::Written))
            }
            (None, Some(generator), None, None) => {
                generate::check(generator, signature, &place.key("generate"))?;
                let inputs = Inputs::Generated(generator.clone(), signature.args.clone());
                Ok((undrawn(expected), inputs))
            }
            (None, None, Some(check), None) => {
                Ok((Task::Growth(growth(check, function, &place.key("growth"))?), Inputs::Written))
            }
            (None, None, None, Some(used)) => {
                Ok((Task::Uses(self.target(used, &place.key("uses"))?), Inputs::Written))
            }
            _ => {
                Err(place
                    .error("a case needs exactly one of `args`, `generate`, `growth` and `uses`"))
            }
        }
    }
}

/// The task of an entry whose inputs are drawn later.
fn undrawn(expected: Option<Expected>) -> Task {
    Task::Ask { input: Input::Arguments(Vec::new()), expected }
}

fn circuit_task(bench: &Bench, entry: &CaseEntry, place: &Place) -> Result<(Task, Inputs)> {
    let for_functions = ["args", "expect", "raises", "generate", "growth", "uses"];
    let is_alone = for_functions.iter().all(|key| place.key(key).node().is_none());
    match (&entry.vectors, &entry.cross_products, is_alone) {
        (Some(vectors), None, true) => {
            let setups = vectors.setups(bench, &place.key("vectors"))?;
            Ok((undrawn(None), Inputs::Vectors(vectors.clone(), setups)))
        }
        (None, Some(check), true) => {
            let structure = check.resolve(bench, &place.key("cross_products"))?;
            Ok((Task::Structure(structure), Inputs::Written))
        }
        _ => {
            Err(place
                .error("a circuit's case has `vectors` or `cross_products`, and no other test"))
        }
    }
}

fn growth(check: &GrowthCheck, function: &Function, place: &Place) -> Result<Growth> {
    let (sizes, pass, fail) = (check.sizes.clone(), check.pass.0, check.fail.0);
    let in_range = sizes.iter().all(|size| (1..=MAX_GROWTH_SIZE).contains(size));
    if sizes.len() < 3 || !in_range || sizes.windows(2).any(|pair| pair[1] != 2 * pair[0]) {
        let cure =
            format!("give at least three sizes up to {MAX_GROWTH_SIZE}, each twice the last");
        return Err(place.key("sizes").error(cure));
    }
    if pass >= fail {
        return Err(place.error("`pass` must be below `fail`"));
    }
    let form = |of: &Type| if let Type::Number(form) = of { Some(*form) } else { None };
    match function.signature.args.iter().map(form).collect() {
        Some(operands) if function.chain.is_none() => Ok(Growth { operands, sizes, pass, fail }),
        _ => {
            Err(place
                .error("growth is measured on a student's function whose arguments are numbers"))
        }
    }
}
