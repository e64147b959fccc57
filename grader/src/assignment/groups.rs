//! Checks the `groups` of an assignment file, and gives their entries types.

use std::time::Duration;

use super::case::{Case, Growth, Task};
use super::circuit::Bench;
use super::file::{CaseEntry, Generator, GroupEntry, GrowthCheck};
use super::interface::{Function, Functions, Interface};
use super::pack::yaml_text;
use super::program::{self, ProgramSpec};
use super::sampler::Generated;
use super::scheme::{Entry, Group, Inputs};
use super::steps::{self, Sequences};
use super::values::{self, Role};
use super::{names, recipes};
use crate::support::error::Result;
use crate::support::folder::Folder;
use crate::support::units::Time;
use crate::support::yaml::Place;
use crate::value::{Drawer, Expected, Input, Type};

/// The limit of format 1, and of `auto` where no solution can be timed.
pub const USUAL_TIME: Duration = Duration::from_secs(2);
const MAX_GROWTH_SIZE: usize = 1 << 16;

pub struct GroupReader<'a> {
    pub interface: &'a Interface,
    /// The time limit of a case that has none of its own or from its group.
    pub time: Time,
}

impl GroupReader<'_> {
    /// `folder` and `format` are those of the group's file.
    pub fn group(
        &self,
        group: &GroupEntry,
        place: &Place,
        folder: &Folder,
        format: u32,
    ) -> Result<Group> {
        let format = group.format.unwrap_or(format);
        if !(1..=2).contains(&format) {
            return Err(place.key("format").error("a group's `format` is 1 or 2"));
        }
        if let Some(name) = &group.function {
            self.target(name, &place.key("function"))?;
        }
        let cases = place.key("cases");
        let entries = group.cases.iter().enumerate();
        let entries =
            entries.map(|(at, entry)| self.entry(group, entry, cases.index(at), folder, format));
        let entries: Vec<Entry> = entries.collect::<Result<_>>()?;
        if entries.iter().all(|entry| entry.case.weight == 0.0) {
            return Err(place.error("the group needs a case with a weight above zero"));
        }
        Ok(Group {
            name: group.name.clone(),
            points: group.points.0,
            is_reweighed: false,
            for_all: group.for_all.map_or(0.0, |share| share.0),
            place: place.clone(),
            format,
            entries,
        })
    }

    fn target(&self, name: &str, place: &Place) -> Result<usize> {
        names::find(self.interface.names().into_iter(), name, place)
    }

    fn entry(
        &self,
        group: &GroupEntry,
        entry: &CaseEntry,
        place: Place,
        folder: &Folder,
        format: u32,
    ) -> Result<Entry> {
        let only = match self.interface {
            Interface::Circuit(bench) => Some(bench.module.as_str()),
            Interface::Program(_) => Some(ProgramSpec::NAME),
            Interface::Functions(_) => None,
        };
        let sequences = match self.interface {
            Interface::Functions(functions) if entry.has_steps() => {
                functions.sequences().map(|at| self.interface.name(at))
            }
            _ if entry.has_steps() => {
                return Err(place.error("`steps` call functions; this assignment has none"));
            }
            _ => None,
        };
        let name = sequences.or(entry.function.as_deref()).or(group.function.as_deref()).or(only);
        let name = name.ok_or_else(|| place.error("name a `function` here or in the group"))?;
        let target = self.target(name, &place.key("function"))?;
        if self.interface.program().is_none() {
            program::refuse_keys(&place)?;
        }
        let (task, inputs) = match self.interface {
            Interface::Program(spec) => {
                let (task, runs) = program::read_case(spec, &place, folder)?;
                (task, runs.map_or(Inputs::Written, Inputs::Runs))
            }
            Interface::Circuit(bench) => circuit_task(bench, entry, &place)?,
            Interface::Functions(functions) if entry.has_steps() => {
                sequence_task(entry, functions, &place)?
            }
            Interface::Functions(functions) => {
                self.function_task(entry, functions, &functions.list[target], &place, format)?
            }
        };
        let hidden = entry.hidden.unwrap_or(group.hidden);
        // The name of a hidden case could give its input away.
        let kind = if hidden {
            "hidden".into()
        } else {
            entry.name.as_deref().unwrap_or(name).to_string()
        };
        let label = match format {
            1 => kind.clone(),
            _ => {
                let unused = ["weight", "time", "hint", "hidden"];
                format!(
                    "{name}/{hidden}/{}",
                    yaml_text::document(&yaml_text::entries(&place, &unused))
                )
            }
        };
        let Time(time) = entry.time.or(group.time).unwrap_or(self.time);
        let case = Case {
            hint: entry
                .hint
                .as_deref()
                .map(str::trim)
                .filter(|hint| !hint.is_empty())
                .map(String::from),
            is_named: entry.name.is_some(),
            name: kind.clone(),
            kind,
            target,
            weight: entry.weight.map_or(1.0, |weight| weight.0),
            hidden,
            time: time.unwrap_or(USUAL_TIME),
            is_timed_by_reference: time.is_none(),
            place,
            task,
        };
        Ok(Entry { case, inputs, label })
    }

    fn function_task(
        &self,
        entry: &CaseEntry,
        all: &Functions,
        function: &Function,
        place: &Place,
        format: u32,
    ) -> Result<(Task, Inputs)> {
        if entry.vectors.is_some() || entry.cross_products.is_some() {
            return Err(place.error("`vectors` and `cross_products` test a circuit; add a `bench`"));
        }
        let signature = &function.signature;
        if signature.has_abstract() {
            return Err(place.error(format!(
                "`{}` takes or makes an abstract value; test it with `steps`",
                signature.name
            )));
        }
        if entry.generate.as_ref().is_some_and(|generator| !generator.functions.is_empty()) {
            return Err(place
                .key("generate")
                .error("`functions` is for a generator of `steps`; remove it"));
        }
        let expect = place.key("expect");
        let expected = match (expect.node(), &entry.raises) {
            (None, None) => None,
            (Some(_), None) if entry.args.is_some() => {
                Some(Expected::Returns(values::read(&signature.returns, &expect, Role::Answer)?))
            }
            (None, Some(name)) if entry.args.is_some() || entry.generate.is_some() => {
                names::check_exception(name, &all.exceptions, &place.key("raises"))?;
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
                let input = Input::Arguments(values::arguments(
                    signature,
                    &place.key("args"),
                    Role::Argument,
                )?);
                Ok((Task::Ask { input, expected }, Inputs::Written))
            }
            (None, Some(generator), None, None) => {
                let generator = recipes::read(generator, signature, &place.key("generate"))?;
                let types = signature.args.clone();
                let was_released = generator
                    .args
                    .iter()
                    .zip(&types)
                    .all(|(recipe, of)| Drawer::can_draw(recipe, of));
                // Big numbers have patterns of their own for the edges.
                let has_numbers =
                    types.iter().flat_map(Type::reachable).any(|of| matches!(of, Type::Number(_)));
                let is_plain =
                    was_released && function.requires.is_none() && (format == 1 || has_numbers);
                let inputs = Inputs::Generated(Generated {
                    generator,
                    types,
                    sampled: (!is_plain).then_some(function.ints),
                });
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

fn sequence_task(entry: &CaseEntry, all: &Functions, place: &Place) -> Result<(Task, Inputs)> {
    let others =
        ["function", "args", "expect", "raises", "growth", "uses", "vectors", "cross_products"];
    let is_alone = others.iter().all(|key| place.key(key).node().is_none());
    match (&entry.steps, &entry.generate, is_alone) {
        (Some(written), None, true) => Ok((steps::read(written, all, &place.key("steps"))?, Inputs::Written)),
        (None, Some(generator @ Generator { steps: Some(length), .. }), true) => {
            Ok((undrawn(None), Inputs::Sequences(Sequences::read(generator, *length, all, &place.key("generate"))?)))
        }
        _ => Err(place.error("a sequence has `steps` or a generator of them, and no other test; each step names its own function")),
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
