//! A sequence of calls in one process, in which a call may take what an earlier one made.

use std::fmt;

use super::{Expected, Value};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    /// The function's number, as a target.
    pub function: usize,
    pub name: String,
    /// An abstract one is [`Value::Held`], and means the first abstract value in that step's result.
    pub args: Vec<Value>,
}

/// The answer of a sequence is a list, with one of these values for each step.
impl Expected {
    /// A step's place in that list when nothing is asked of its result.
    pub const UNCHECKED: Value = Value::UNIT;

    /// As an item of that list. Which abstract values it holds cannot be seen, so they are all alike.
    pub fn as_observed(&self) -> Value {
        match self {
            Self::Returns(value) => Value::option(value.with_held(&mut |_| Some(0))),
            Self::Raises(name) => Value::Text(name.clone()),
        }
    }

    pub fn from_observed(item: &Value) -> Option<Self> {
        match item {
            Value::Option(Some(value)) => Some(Self::Returns(Value::clone(value))),
            Value::Text(name) => Some(Self::Raises(name.clone())),
            _ => None,
        }
    }
}

impl Step {
    /// The steps whose values it takes.
    pub fn needs(&self) -> Vec<usize> {
        self.args.iter().flat_map(Value::held).collect()
    }

    pub fn with_held(&self, change: &mut dyn FnMut(usize) -> Option<usize>) -> Option<Self> {
        let args = self.args.iter().map(|arg| arg.with_held(change)).collect::<Option<_>>()?;
        Some(Self { args, ..self.clone() })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.name, Value::List(self.args.clone()))
    }
}

/// Shorter sequences, the shortest first: each beginning, and then the whole without one, two or
/// three of its steps. `passes_on` says whether a step's users may take its argument in its place.
pub fn shorter_sequences(
    steps: &[Step],
    passes_on: &dyn Fn(usize, usize) -> bool,
) -> Vec<Vec<Step>> {
    let without = |steps: &[Step], gone: usize, originals: &[usize]| {
        let stand_in = steps[gone]
            .needs()
            .into_iter()
            .find(|&need| passes_on(originals[gone], originals[need]));
        let mut places: Vec<Option<usize>> = Vec::new();
        let mut kept = Vec::new();
        for (at, step) in steps.iter().enumerate() {
            let step = step.with_held(&mut |need| *places.get(need)?).filter(|_| at != gone);
            places.push(if at == gone {
                stand_in.and_then(|need| places[need])
            } else {
                step.as_ref().map(|_| kept.len())
            });
            kept.extend(step.map(|step| (step, originals[at])));
        }
        kept.into_iter().unzip::<_, _, Vec<Step>, Vec<usize>>()
    };
    let mut found = Vec::from_iter((1..steps.len()).map(|length| steps[..length].to_vec()));
    let mut round = vec![(steps.to_vec(), Vec::from_iter(0..steps.len()))];
    for _ in 0..if steps.len() > 12 { 1 } else { 3 } {
        let shorter = round.iter().flat_map(|(steps, originals)| {
            (0..steps.len()).map(|gone| without(steps, gone, originals))
        });
        round = Vec::from_iter(std::collections::BTreeMap::from_iter(shorter));
        round.retain(|(steps, _)| !steps.is_empty());
        found.extend(round.iter().map(|(steps, _)| steps.clone()));
    }
    found
}
