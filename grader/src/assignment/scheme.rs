//! The marking scheme: groups, their points, and the expansion of their entries into cases.

use std::collections::{BTreeMap, HashMap};

use super::case::{Case, Task};
use super::circuit::Vectors;
use super::file::Generator;
use super::generate::Generation;
use crate::support::error::Result;
use crate::support::units::Deduction;
use crate::support::yaml::Place;
use crate::value::{Input, Representation, Setup, Type};

pub struct Scheme {
    pub groups: Vec<Group>,
    /// The seed of the generated cases.
    pub seed: u64,
    /// By the code of the finding.
    pub deductions: BTreeMap<String, Deduction>,
    /// Words for every student's feedback.
    pub notice: Option<String>,
}

pub struct Group {
    pub name: String,
    pub points: f64,
    pub place: Place,
    pub(super) entries: Vec<Entry>,
}

/// An entry of `cases`. It makes one copy of `case` for each of its inputs.
pub(super) struct Entry {
    pub case: Case,
    pub inputs: Inputs,
}

pub(super) enum Inputs {
    /// The case is complete as it stands.
    Written,
    /// Arguments of these types are drawn.
    Generated(Generator, Vec<Type>),
    /// Vectors are drawn for each set of parameters.
    Vectors(Vectors, Vec<Setup>),
}

impl Scheme {
    /// Each entry of each group as one case. A generator's has no input yet.
    pub fn entries(&self) -> impl Iterator<Item = &Case> {
        self.groups.iter().flat_map(Group::entries)
    }

    /// Each group's cases. Their names and their number are the same in every representation.
    pub fn cases(&self, representation: &dyn Representation) -> Result<Vec<Vec<Case>>> {
        let mut generation = Generation::new(self.seed, representation);
        self.groups.iter().map(|group| group.cases(self.seed, &mut generation)).collect()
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

    fn cases(&self, seed: u64, generation: &mut Generation<'_>) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        let mut uses_of_name: HashMap<String, usize> = HashMap::new();
        // The label seeds an entry's draws. It leaves out the entry's position, so that a new entry
        // of another name changes no other's cases.
        let mut label = |kind: &str| {
            let earlier = uses_of_name.entry(kind.into()).and_modify(|count| *count += 1);
            format!("{}/{kind}/{}", self.name, earlier.or_default())
        };
        for Entry { case, inputs } in &self.entries {
            match inputs {
                Inputs::Written => cases.push(case.clone()),
                Inputs::Generated(generator, types) => {
                    let drawn = generation.arguments(generator, types, &label(&case.kind));
                    let drawn = drawn.map_err(|cause| case.place.error(cause))?;
                    cases.extend(drawn.into_iter().map(|args| with(case, Input::Arguments(args))));
                }
                Inputs::Vectors(vectors, setups) => {
                    let label = label(&case.kind);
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
