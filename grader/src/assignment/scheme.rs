//! The marking scheme: groups, their points, and the expansion of their entries into cases.

use std::collections::{BTreeMap, HashMap};

use super::case::{Case, Task};
use super::circuit::Vectors;
use super::file::Locate;
use super::generate::Generation;
use super::interface::Interface;
use super::program::Runs;
use super::sampler::{Generated, Prober};
use super::steps::Sequences;
use crate::results::round;
use crate::support::error::Result;
use crate::support::units::Deduction;
use crate::support::yaml::Place;
use crate::value::{Input, Representation, Setup, Value};

pub struct Scheme {
    pub groups: Vec<Group>,
    /// The seed of the generated cases.
    pub seed: u64,
    /// By the code of the finding.
    pub deductions: BTreeMap<String, Deduction>,
    /// The share of the marks that is given back for failures that come from another function.
    pub carry_forward: f64,
    pub locate_faults: Locate,
    /// Whether a function that only ever hangs is given just a sample of a group's cases.
    pub samples_when_hanging: bool,
    /// Words for every student's feedback.
    pub notice: Option<String>,
}

pub struct Group {
    pub name: String,
    pub points: f64,
    pub place: Place,
    /// The share of its points that it keeps for passing every case.
    pub for_all: f64,
    /// Whether a file that extends its own has changed those two.
    pub is_reweighed: bool,
    /// The format whose defaults its generators have.
    pub format: u32,
    pub(super) entries: Vec<Entry>,
}

/// An entry of `cases`. It makes one copy of `case` for each of its inputs.
pub(super) struct Entry {
    pub case: Case,
    pub inputs: Inputs,
    /// It seeds the entry's draws, with the group's name.
    pub label: String,
}

pub(super) enum Inputs {
    /// The case is complete as it stands.
    Written,
    /// Arguments are drawn.
    Generated(Generated),
    /// Sequences of steps are drawn.
    Sequences(Sequences),
    /// Vectors are drawn for each set of parameters.
    Vectors(Vectors, Vec<Setup>),
    /// A program's runs, from a folder or a generator.
    Runs(Runs),
}

impl Scheme {
    /// Each entry of each group as one case. A generator's has no input yet.
    pub fn entries(&self) -> impl Iterator<Item = &Case> {
        self.groups.iter().flat_map(Group::entries)
    }

    /// Each group's cases. Their names and their number are the same in every representation.
    pub fn cases(
        &self,
        representation: &dyn Representation,
        prober: &dyn Prober,
    ) -> Result<Vec<Vec<Case>>> {
        let mut generation = Generation::new(self.seed, representation, prober);
        self.groups.iter().map(|group| group.cases(self.seed, &mut generation)).collect()
    }

    /// About `count` more cases for a function, other than the scheme's own. They keep to its
    /// generators' recipes, or to the defaults if it has no generator.
    pub fn more_cases(
        &self,
        interface: &Interface,
        target: usize,
        count: usize,
        representation: &dyn Representation,
        prober: &dyn Prober,
    ) -> Result<Vec<Case>> {
        let asks = |case: &&Case| case.target == target && matches!(case.task, Task::Ask { .. });
        let (Some(function), Some(first)) =
            (interface.functions().get(target), self.entries().find(asks))
        else {
            return Ok(Vec::new());
        };
        if !function.is_defined_by_students() && function.chain.is_none() {
            let entries = self.groups.iter().flat_map(|group| &group.entries);
            let source = entries.into_iter().find_map(|entry| match &entry.inputs {
                Inputs::Sequences(sequences) => Some((&entry.case, sequences.clone())),
                _ => None,
            });
            let Some((case, mut sequences)) = source else { return Ok(Vec::new()) };
            // Each sequence has many calls, and a process of its own.
            sequences.count = count.div_ceil(20);
            let drawn = Generation::new(self.seed, representation, prober)
                .sequences(&sequences, case, "more")?;
            return Ok(drawn.into_iter().map(|steps| with(case, Input::Steps(steps))).collect());
        }
        let mut sources =
            Vec::from_iter(self.generators(target).map(|(case, one)| (case.clone(), one.clone())));
        if sources.is_empty() {
            let task = Task::Ask { input: Input::Arguments(Vec::new()), expected: None };
            sources.push((
                Case { task, hint: None, ..first.clone() },
                Generated::by_default(&function.signature.args),
            ));
        }
        let (share, mut cases) = (count.div_ceil(sources.len()), Vec::new());
        for (at, (case, mut generated)) in sources.into_iter().enumerate() {
            (generated.generator.count, generated.generator.every) = (Some(share), false);
            generated.sampled = Some(function.ints);
            let mut generation = Generation::new(self.seed, representation, prober);
            let drawn = generation.arguments(&generated, &case, &format!("more/{target}/{at}"))?;
            cases.extend(drawn.into_iter().map(|args| with(&case, Input::Arguments(args))));
        }
        Ok(cases)
    }

    /// Whether one of the target's generators could have drawn the input, if it has any.
    pub fn allows(&self, target: usize, input: &Input) -> bool {
        let fits = |(_, one): (&Case, &Generated)| {
            let fits = |args: &mut dyn Iterator<Item = &Value>| {
                one.generator
                    .args
                    .iter()
                    .zip(&one.types)
                    .zip(args)
                    .all(|((recipe, of), arg)| recipe.allows(of, arg))
            };
            let args = input.arguments();
            fits(&mut args.iter()) || one.generator.order.is_some() && fits(&mut args.iter().rev())
        };
        self.generators(target).next().is_none() || self.generators(target).any(fits)
    }

    fn generators(&self, target: usize) -> impl Iterator<Item = (&Case, &Generated)> {
        self.groups.iter().flat_map(|group| &group.entries).filter_map(move |entry| {
            match &entry.inputs {
                Inputs::Generated(generated) if entry.case.target == target => {
                    Some((&entry.case, generated))
                }
                _ => None,
            }
        })
    }
}

impl Group {
    /// Each entry as one case. A generator's has no input yet.
    pub fn entries(&self) -> impl Iterator<Item = &Case> {
        self.entries.iter().map(|entry| &entry.case)
    }

    /// The sets of parameters with which its cases build a circuit.
    pub(super) fn setups(&self) -> impl Iterator<Item = Setup> {
        self.entries.iter().flat_map(|entry| match &entry.inputs {
            Inputs::Vectors(_, setups) => setups.clone(),
            _ => Vec::new(),
        })
    }

    /// Each entry, with its runs if it is a program's folder or generator.
    pub(super) fn runs(&self) -> impl Iterator<Item = (&Case, Option<&Runs>)> {
        self.entries.iter().map(|Entry { case, inputs, .. }| match inputs {
            Inputs::Runs(runs) => (case, Some(runs)),
            _ => (case, None),
        })
    }

    fn cases(&self, seed: u64, generation: &mut Generation<'_>) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        let mut uses_of_name: HashMap<String, usize> = HashMap::new();
        // The label seeds an entry's draws. It leaves out the entry's position, so that a new entry
        // of another name changes no other's cases.
        let mut label = |kind: &str| {
            let earlier = uses_of_name.entry(kind.into()).and_modify(|count| *count += 1);
            format!("{}/{kind}/{}", self.name, earlier.or_default())
        };
        for Entry { case, inputs, label: own } in &self.entries {
            match inputs {
                Inputs::Written => cases.push(case.clone()),
                Inputs::Generated(generated) => {
                    let drawn = generation.arguments(generated, case, &label(own))?;
                    cases.extend(drawn.into_iter().map(|args| with(case, Input::Arguments(args))));
                }
                Inputs::Runs(runs) => cases.extend(runs.cases(case, seed, &label(&case.kind))),
                Inputs::Sequences(sequences) => {
                    let drawn = generation.sequences(sequences, case, &label(own))?;
                    cases.extend(drawn.into_iter().map(|steps| with(case, Input::Steps(steps))));
                }
                Inputs::Vectors(vectors, setups) => {
                    let label = label(own);
                    for &setup in setups {
                        let mut case =
                            with(case, Input::Stimulus(vectors.draw(setup, seed, &label)));
                        if !case.hidden {
                            case.name = format!("{}, {setup}", case.name);
                        }
                        cases.push(case);
                    }
                }
            }
        }
        number_repeated_names(&mut cases);
        Ok(cases)
    }
}

/// Rounds each group's points to hundredths, and keeps their total. A hundredth that is left over
/// goes to the group that lost the most by rounding.
pub(super) fn round_points(groups: &mut [Group]) {
    let written: Vec<f64> = groups.iter().map(|group| group.points).collect();
    groups.iter_mut().for_each(|group| group.points = round(group.points));
    let rounded: f64 = groups.iter().map(|group| group.points).sum();
    let left_over = ((round(written.iter().sum()) - rounded) * 100.0).round();
    let step = left_over.signum() / 100.0;
    let mut losses = Vec::from_iter(
        written.iter().zip(groups).map(|(written, group)| ((written - group.points) * step, group)),
    );
    losses.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    for (_, group) in losses.into_iter().take(left_over.abs() as usize) {
        group.points = round(group.points + step);
    }
}

/// A copy of the case with this input.
fn with(case: &Case, drawn: Input) -> Case {
    let mut case = case.clone();
    if let Task::Ask { input, .. } = &mut case.task {
        *input = drawn;
    }
    case
}

fn number_repeated_names(cases: &mut [Case]) {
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
