//! Checks the `groups` of an assignment file, and expands their entries into cases.

use std::collections::HashMap;
use std::time::Duration;

use super::file::{CaseEntry, Generator, GroupEntry, GrowthCheck};
use super::generate::{self, Budget, Draw};
use super::values::{self, Role};
use super::{Assignment, Case, Function, Group, Task, functions};
use crate::hardware::{Bench, Setup, Vectors};
use crate::support::error::Result;
use crate::support::yaml::Place;
use crate::value::{Exception, Expected, Type};

const MAX_GROWTH_SIZE: usize = 1 << 16;

/// An entry of `cases`. A generator makes copies of `case`, each with its own arguments.
pub struct Entry {
    case: Case,
    generator: Option<Generator>,
    /// For a circuit: a case is made for each of the builds.
    vectors: Option<(Vectors, Vec<Setup>)>,
}

/// What a group's entries refer to.
pub struct Scope<'a> {
    pub functions: &'a [Function],
    pub exceptions: &'a [Exception],
    pub bench: Option<&'a Bench>,
    pub time: Duration,
}

impl Scope<'_> {
    pub fn group(&self, group: &GroupEntry, place: &Place) -> Result<Group> {
        if let Some(name) = &group.function {
            self.function(name, &place.key("function"))?;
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

    fn function(&self, name: &str, place: &Place) -> Result<usize> {
        let names = self.functions.iter().map(|function| function.signature.name.as_str());
        functions::find(names, name, place)
    }

    fn entry(&self, group: &GroupEntry, entry: &CaseEntry, place: Place) -> Result<Entry> {
        let module = self.bench.map(|bench| &bench.module);
        let name = entry.function.as_ref().or(group.function.as_ref()).or(module);
        let name = name.ok_or_else(|| place.error("name a `function` here or in the group"))?;
        let function = self.function(name, &place.key("function"))?;
        let task = match self.bench {
            Some(bench) => circuit_task(bench, entry, &place)?,
            None => self.task(entry, &self.functions[function], &place)?,
        };
        let vectors = entry.vectors.as_ref().zip(self.bench).map(|(vectors, bench)| {
            vectors.setups(bench, &place.key("vectors")).map(|setups| (vectors.clone(), setups))
        });
        let hidden = entry.hidden.unwrap_or(group.hidden);
        // The name of a hidden case could give its input away.
        let kind =
            if hidden { "hidden".into() } else { entry.name.as_ref().unwrap_or(name).clone() };
        let case = Case {
            name: kind.clone(),
            kind,
            function,
            weight: entry.weight.map_or(1.0, |weight| weight.0),
            hidden,
            time: entry.time.or(group.time).map_or(self.time, |time| time.0),
            place,
            task,
        };
        Ok(Entry { case, generator: entry.generate.clone(), vectors: vectors.transpose()? })
    }

    fn task(&self, entry: &CaseEntry, function: &Function, place: &Place) -> Result<Task> {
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
                functions::check_exception(name, self.exceptions, &place.key("raises"))?;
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
                Ok(Task::Call { args: values::arguments(signature, &place.key("args"))?, expected })
            }
            (None, Some(generator), None, None) => {
                generate::check(generator, signature, &place.key("generate"))?;
                Ok(Task::Call { args: Vec::new(), expected })
            }
            (None, None, Some(growth), None) => {
                check_growth(growth, function, &place.key("growth"))
                    .map(|()| Task::Growth(growth.clone()))
            }
            (None, None, None, Some(used)) => {
                Ok(Task::Uses(self.function(used, &place.key("uses"))?))
            }
            _ => {
                Err(place
                    .error("a case needs exactly one of `args`, `generate`, `growth` and `uses`"))
            }
        }
    }
}

fn circuit_task(bench: &Bench, entry: &CaseEntry, place: &Place) -> Result<Task> {
    let for_programs = ["args", "expect", "raises", "generate", "growth", "uses"];
    let is_alone = for_programs.iter().all(|key| place.key(key).node().is_none());
    match (&entry.vectors, &entry.cross_products, is_alone) {
        (Some(_), None, true) => Ok(Task::Call { args: Vec::new(), expected: None }),
        (None, Some(check), true) => {
            check.setups(bench, &place.key("cross_products"))?;
            Ok(Task::Structure(check.clone()))
        }
        _ => {
            Err(place
                .error("a circuit's case has `vectors` or `cross_products`, and no other test"))
        }
    }
}

fn check_growth(growth: &GrowthCheck, function: &Function, place: &Place) -> Result<()> {
    let sizes = &growth.sizes;
    let in_range = sizes.iter().all(|size| (1..=MAX_GROWTH_SIZE).contains(size));
    if sizes.len() < 3 || !in_range || sizes.windows(2).any(|pair| pair[1] != 2 * pair[0]) {
        let cure =
            format!("give at least three sizes up to {MAX_GROWTH_SIZE}, each twice the last");
        return Err(place.key("sizes").error(cure));
    }
    if growth.pass.0 >= growth.fail.0 {
        return Err(place.error("`pass` must be below `fail`"));
    }
    let numbers = function.signature.args.iter().all(|of| matches!(of, Type::Number(_)));
    if !numbers || function.chain.is_some() {
        return Err(
            place.error("growth is measured on a student's function whose arguments are numbers")
        );
    }
    Ok(())
}

pub fn cases(
    assignment: &Assignment,
    group: &Group,
    limb_digits: usize,
    budget: &mut Budget,
) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    // The label leaves out the entry's position, so that a new entry changes no other's cases.
    let mut label = |kind: &str| {
        let twin = namesakes.entry(kind.into()).and_modify(|count| *count += 1).or_default();
        format!("{}/{kind}/{twin}", group.name)
    };
    for Entry { case, generator, vectors } in &group.entries {
        if let Some((vectors, setups)) = vectors {
            let label = label(&case.kind);
            cases.extend(setups.iter().map(|&setup| {
                let args = vectors.draw(setup, assignment.seed, &label).args();
                let name =
                    if case.hidden { case.name.clone() } else { format!("{}, {setup}", case.name) };
                Case { name, task: Task::Call { args, expected: None }, ..case.clone() }
            }));
            continue;
        }
        let (Some(generator), Task::Call { expected, .. }) = (generator, &case.task) else {
            cases.push(case.clone());
            continue;
        };
        let label = label(&case.kind);
        let types = &assignment.functions[case.function].signature.args;
        let draw = Draw { seed: assignment.seed, label, limb_digits };
        let drawn =
            draw.arguments(generator, types, budget).map_err(|cause| case.place.error(cause))?;
        let task = |args| Task::Call { args, expected: expected.clone() };
        cases.extend(drawn.into_iter().map(|args| Case { task: task(args), ..case.clone() }));
    }
    number_namesakes(&mut cases);
    Ok(cases)
}

fn number_namesakes(cases: &mut [Case]) {
    let mut counts: HashMap<String, (usize, usize)> = HashMap::new();
    for case in cases.iter() {
        counts.entry(case.name.clone()).or_default().0 += 1;
    }
    for case in cases {
        if let Some((2.., seen)) = counts.get_mut(&case.name) {
            *seen += 1;
            case.name = format!("{} #{seen}", case.name);
        }
    }
}

impl Group {
    /// The builds of a circuit that its cases need.
    pub fn setups(&self) -> impl Iterator<Item = Setup> {
        let vectors = self.entries.iter().filter_map(|entry| entry.vectors.as_ref());
        vectors.flat_map(|(_, setups)| setups.iter().copied())
    }

    /// Each entry as one case; a generator's has no arguments yet.
    pub fn entries(&self) -> impl Iterator<Item = &Case> {
        self.entries.iter().map(|entry| &entry.case)
    }
}
