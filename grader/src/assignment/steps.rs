//! Sequences of steps: reads those that are written, draws others, and writes them out.

use std::collections::BTreeSet;

use super::case::{Case, Task};
use super::file::{Generator, StepEntry};
use super::interface::Functions;
use super::names;
use super::pack::yaml_text::{Entries, scalar};
use super::sampler::{Probe, Prober};
use super::values::{self, Role};
use crate::support::error::Result;
use crate::support::random::Random;
use crate::support::units::Span;
use crate::support::yaml::{Node, Place};
use crate::value::{
    Drawer, Edges, Expected, Input, IntBounds, Recipe, Signature, Step, Type, Value,
};

const MAX_STEPS: i64 = 200;
/// How many calls that the reference rejects one sequence may try, for each of its steps.
const TRIES_A_STEP: usize = 24;
/// Small enough to read, and large enough that two items of a sequence are seldom equal.
const INTS: IntBounds = IntBounds { largest: 20, negatives: false };

/// `place` is that of the list.
pub fn read(written: &[StepEntry], all: &Functions, place: &Place) -> Result<Task> {
    if written.is_empty() || written.len() > MAX_STEPS as usize {
        return Err(place.error(format!("a sequence has from 1 to {MAX_STEPS} steps")));
    }
    let (mut steps, mut due, mut made) = (Vec::new(), Vec::new(), Vec::new());
    for (at, entry) in written.iter().enumerate() {
        let place = place.index(at);
        let function = callable(all, &entry.call, &place.key("call"))?;
        let signature = &all.list[function].signature;
        let args = values::arguments(signature, &place.key("args"), Role::Step(&made))?;
        steps.push(Step { function, name: entry.call.clone(), args });
        let expect = place.key("expect");
        due.push(match (expect.node(), &entry.raises) {
            (None, None) => Expected::UNCHECKED,
            (Some(_), None) => {
                Expected::Returns(values::read(&signature.returns, &expect, Role::Answer)?)
                    .as_observed()
            }
            (None, Some(name)) => {
                names::check_exception(name, &all.exceptions, &place.key("raises"))?;
                Expected::Raises(name.clone()).as_observed()
            }
            _ => return Err(place.error("give `expect` or `raises`, not both")),
        });
        if entry.name.is_some() && signature.returns.first_abstract().is_none() {
            return Err(place.key("as").error(format!(
                "`as` names an abstract value, but `{}` gives none; remove it",
                entry.call
            )));
        }
        made.push((entry.name.as_deref(), signature.returns.first_abstract()));
    }
    let is_checked = due.iter().any(|one| *one != Expected::UNCHECKED);
    Ok(Task::Ask {
        input: Input::Steps(steps),
        expected: is_checked.then_some(Expected::Returns(Value::List(due))),
    })
}

fn callable(all: &Functions, name: &str, place: &Place) -> Result<usize> {
    let at = names::find(all.names_to_define(), name, place)?;
    Ok(all.to_define().nth(at).map_or(at, |(number, _)| number))
}

/// The steps as a file writes them, each with what is `due`.
pub fn written(steps: &[Step], due: &Expected) -> Node {
    let due = due.value().map(Value::parts).unwrap_or_default();
    let step = |(at, step): (usize, &Step)| {
        let mut entries: Entries = vec![
            ("call".into(), scalar(&step.name)),
            ("args".into(), values::written(&Value::List(step.args.clone()))),
        ];
        if steps.iter().any(|later| later.needs().contains(&at)) {
            entries.push(("as".into(), scalar(Value::variable(at))));
        }
        entries.extend(due.get(at).copied().and_then(Expected::from_observed).map(
            |due| match due {
                Expected::Returns(value) => (
                    "expect".into(),
                    values::written(
                        &value.with_held(&mut |_| Some(Value::UNNAMED)).unwrap_or(value),
                    ),
                ),
                Expected::Raises(name) => ("raises".into(), scalar(name)),
            },
        ));
        Node::Map(entries)
    };
    Node::List(steps.iter().enumerate().map(step).collect())
}

/// A case's `generate` with `steps`, checked.
#[derive(Clone)]
pub struct Sequences {
    pub count: usize,
    length: Span,
    /// Each function that may be called, with its number.
    functions: Vec<(usize, Signature)>,
}

impl Sequences {
    pub fn read(
        generator: &Generator,
        length: Span,
        all: &Functions,
        place: &Place,
    ) -> Result<Self> {
        if length.low < 1 || length.high > MAX_STEPS || generator.count == Some(0) {
            return Err(place.error(format!(
                "`steps` must lie from 1 to {MAX_STEPS}, and `count` must be at least 1"
            )));
        }
        if !generator.args.is_empty() || generator.every || generator.order.is_some() {
            return Err(
                place.error("beside `steps`, a generator takes only `count` and `functions`")
            );
        }
        let named =
            generator.functions.iter().map(|name| callable(all, name, &place.key("functions")));
        let mut chosen: Vec<usize> = named.collect::<Result<_>>()?;
        if chosen.iter().any(|&at| all.list[at].requires.is_some()) {
            return Err(place
                .key("functions")
                .error("generated steps cannot call a function that has `requires`"));
        }
        if chosen.is_empty() {
            let has_abstract = all.list.iter().any(|one| one.signature.has_abstract());
            let usable = all.to_define().filter(|(_, one)| {
                one.signature.has_abstract() == has_abstract && one.requires.is_none()
            });
            chosen = usable.map(|(at, _)| at).collect();
        }
        let functions =
            Vec::from_iter(chosen.into_iter().map(|at| (at, all.list[at].signature.clone())));
        if functions.iter().all(|(_, one)| takes_abstract(one)) {
            return Err(place
                .error("no function here makes a first abstract value; add one, such as `empty`"));
        }
        Ok(Self { count: generator.count.unwrap_or(1), length, functions })
    }

    /// Sequences that the reference answers, the shortest first. Most are long, because a fault that
    /// needs few steps shows in those too.
    pub fn draw(
        &self,
        case: &Case,
        drawer: &mut Drawer<'_>,
        prober: &dyn Prober,
        random: &mut Random,
    ) -> Result<Vec<Vec<Step>>> {
        let mut drawn = Vec::new();
        for _ in 0..self.count {
            let length = (0..3).map(|_| random.within(self.length)).max().unwrap_or(1) as usize;
            let (mut steps, mut made) = (Vec::new(), Vec::new());
            // Each probe starts a process, so it takes many steps at once, and fewer after a rejection.
            let (mut checked, mut stride) = (0, length);
            for _ in 0..length * TRIES_A_STEP {
                if let Some(step) = self.next_step(&made, length, drawer, random, &case.place)? {
                    made.push(
                        self.signature(step.function).and_then(|one| one.returns.first_abstract()),
                    );
                    steps.push(step);
                }
                if steps.len() < length.min(checked + stride) {
                    continue;
                }
                match prober.probe(case.target, &Input::Steps(steps.clone()), case.time)? {
                    Probe::Answered(Some(Expected::Returns(observed))) => {
                        let observed = observed.parts();
                        let made_nothing = |at: &usize| {
                            made[*at].is_some()
                                && observed.get(*at).is_none_or(|gave| gave.held().is_empty())
                        };
                        let first = (checked..steps.len()).find(made_nothing);
                        first.into_iter().for_each(|at| made[at] = None);
                        checked = first.map_or(steps.len(), |at| at + 1);
                    }
                    Probe::Answered(_) => {
                        return Err(case
                            .place
                            .error("generated steps need a `reference` solution; add one"));
                    }
                    _ => stride = stride.div_ceil(2),
                }
                steps.truncate(checked);
                made.truncate(checked);
                if checked == length {
                    break;
                }
            }
            steps.truncate(checked);
            if steps.is_empty() {
                return Err(case.place.error("the reference rejects every first step that was drawn; write the steps by hand"));
            }
            drawn.push(steps);
        }
        drawn.sort_by_key(Vec::len);
        Ok(drawn)
    }

    fn signature(&self, function: usize) -> Option<&Signature> {
        self.functions
            .iter()
            .find(|(number, _)| *number == function)
            .map(|(_, signature)| signature)
    }

    /// `made` has, for each step so far, the type of the abstract value that it gave, if it gave one.
    fn next_step(
        &self,
        made: &[Option<&Type>],
        length: usize,
        drawer: &mut Drawer<'_>,
        random: &mut Random,
        place: &Place,
    ) -> Result<Option<Step>> {
        let (is_last, is_early) = (made.len() + 1 == length, 2 * made.len() < length);
        let weight = |one: &Signature| {
            let is_seen = !matches!(one.returns, Type::Abstract(_) | Type::Unit);
            let changes = one.returns.first_abstract().is_some() || one.returns == Type::Unit;
            let adds = one.args.iter().any(|of| *of != Type::Unit && of.first_abstract().is_none());
            let mut needed = one
                .args
                .iter()
                .flat_map(Type::reachable)
                .filter(|of| matches!(of, Type::Abstract(_)));
            match () {
                _ if !needed.all(|of| made.contains(&Some(of))) => 0,
                _ if is_last && is_seen => 200,
                _ if one.has_abstract() && !takes_abstract(one) => 1,
                _ if changes && adds && is_early => 24,
                _ if changes => 12,
                _ if is_early => 3,
                _ => 8,
            }
        };
        let choices =
            self.functions.iter().flat_map(|choice| std::iter::repeat_n(choice, weight(&choice.1)));
        let (function, signature) = random.pick(&Vec::from_iter(choices));
        let (recipes, bounds) =
            (vec![Recipe::default(); signature.args.len()], vec![INTS; signature.args.len()]);
        let drawn = Edges::new(drawer, random, 4)
            .arguments(&recipes, &signature.args, &bounds)
            .map_err(|cause| place.error(cause))?;
        let (mut args, mut taken) = (Vec::new(), BTreeSet::new());
        for (of, arg) in signature.args.iter().zip(drawn) {
            let usable = Vec::from_iter(
                (0..made.len()).filter(|&at| made[at].is_some() && made[at] == of.first_abstract()),
            );
            // An older value is taken now and then, to see that a later step has left it as it was.
            let mut choose = |_| match usable
                .last()
                .copied()
                .filter(|&last| random.between(0, 8) > 0 && taken.insert(last))
            {
                None if !usable.is_empty() => Some(random.pick(&usable)),
                last => last,
            };
            args.push(arg.with_held(&mut choose));
        }
        Ok(args.into_iter().collect::<Option<_>>().map(|args| Step {
            function: *function,
            name: signature.name.clone(),
            args,
        }))
    }
}

fn takes_abstract(signature: &Signature) -> bool {
    signature.args.iter().any(|of| of.first_abstract().is_some())
}
