//! Draws a generator's inputs, and keeps those that the reference answers in little time.

use std::collections::BTreeMap;
use std::time::Duration;

use super::case::{Case, Task};
use super::file::{ArgumentOrder, Generator};
use super::interface::IntLimits;
use crate::support::error::Result;
use crate::support::random::Random;
use crate::support::text::abbreviate;
use crate::value::{
    Drawer, Edges, Expected, Input, IntBounds, Recipe, SMALL_INT, Type, Value, is_less,
};

/// The reference's time for an input whose size the author did not choose.
pub const PROBE_TIME: Duration = Duration::from_millis(100);
/// The sizes at which an argument's ints are tried, until the reference cannot cope.
const INT_SIZES: [i64; 6] = [12, 25, 50, 100, 1_000, i64::MAX];
/// An answer past this from ordinary ints grows so fast that a plain solution may not finish.
const MAX_ORDINARY_ANSWER: u64 = 1 << 30;
/// The usual length of the longest lists. A solution that takes exponential time still finishes.
const MAX_SIZE: usize = 11;
/// Feedback cannot show more, and an assignment file cannot nest deeper.
const MAX_ANSWER_SIZE: usize = 20_000;
const MAX_ANSWER_DEPTH: usize = 50;
/// After this many, drawing ends with what it has.
const MAX_HANGS: usize = 40;
const MAX_REPEATS_IN_A_ROW: usize = 200;
/// A generator is refused if fewer than one draw in this many can be kept.
const MIN_YIELD: usize = 100;

/// A case's `generate`, checked.
#[derive(Clone)]
pub struct Generated {
    /// It has a recipe for every argument.
    pub generator: Generator,
    pub types: Vec<Type>,
    /// Present if the reference is asked which inputs to keep, and the draws favour the edges.
    /// Otherwise they are those of format 1.
    pub sampled: Option<IntLimits>,
}

impl Generated {
    /// A generator with no recipes.
    pub fn by_default(types: &[Type]) -> Self {
        let mut generator = Generator::default();
        generator.args.resize(types.len(), Recipe::default());
        Self { generator, types: types.to_vec(), sampled: None }
    }

    /// The cases that one draw makes.
    pub fn ordered(&self, mut args: Vec<Value>) -> Vec<Vec<Value>> {
        let swapped = Vec::from_iter(args.iter().rev().cloned());
        match self.generator.order {
            Some(ArgumentOrder::Both) => return vec![args, swapped],
            Some(ArgumentOrder::Descending) if is_less(&self.types[0], &args[0], &args[1]) => {
                args = swapped
            }
            _ => {}
        }
        vec![args]
    }
}

/// Asks the reference about an input that was drawn.
pub trait Prober {
    fn probe(&self, target: usize, input: &Input, time: Duration) -> Result<Probe>;
}

pub enum Probe {
    /// It is `None` if the assignment has no reference for this function.
    Answered(Option<Expected>),
    /// The input is outside the function's domain. The text says how that showed.
    Rejected(String),
    /// An int overflowed, or the answer is too large to use.
    TooLarge(String),
    /// The reference ran out of time or memory, or crashed.
    Stopped(String),
}

pub struct Sampler<'a, 'd> {
    pub generated: &'a Generated,
    pub recipes: &'a [Recipe],
    pub case: &'a Case,
    pub limits: IntLimits,
    pub drawer: &'a mut Drawer<'d>,
    pub prober: &'a dyn Prober,
    pub random: Random,
}

/// What came of the draws so far.
#[derive(Default)]
struct Tally {
    kept: Vec<Vec<Value>>,
    /// Inputs that were set aside because many others have the same answer.
    spare: Vec<Vec<Value>>,
    /// Whether each input has an answer.
    seen: BTreeMap<Vec<Value>, bool>,
    answers: BTreeMap<String, usize>,
    usable: usize,
    hangs: usize,
    last_refusal: String,
}

impl Sampler<'_, '_> {
    /// Exactly `count` draws, the smallest first. They repeat only if there are no more to be had.
    pub fn draw(mut self, count: usize) -> Result<Vec<Vec<Value>>> {
        let bounds = self.calibrate()?;
        let (mut tally, mut max_size) = (Tally::default(), MAX_SIZE);
        let (mut draws, mut misses, mut repeats) = (0, 0, 0);
        while tally.kept.len() < count
            && draws < (20 * count).max(10 * MIN_YIELD)
            && tally.hangs < MAX_HANGS
            && repeats < MAX_REPEATS_IN_A_ROW
            && tally.spare.len() < 4 * count
        {
            let size = match tally.kept.len() {
                _ if misses > 2 => self.random.between(0, max_size as u32 + 1) as usize,
                0 => misses,
                kept => 1 + kept * max_size / count,
            };
            let (total, kept, hangs, seen) =
                (self.drawer.total(), tally.kept.len(), tally.hangs, tally.seen.len());
            let args = self.arguments(&bounds, size)?;
            self.consider(args, count, &mut tally)?;
            draws += 1;
            repeats = if tally.seen.len() == seen { repeats + 1 } else { 0 };
            misses = if tally.kept.len() == kept { misses + 1 } else { 0 };
            if misses > 0 {
                self.drawer.forget_since(total);
            }
            if tally.hangs > hangs && size > MAX_SIZE / 2 {
                max_size = max_size.min(size - 1);
            }
        }
        let Tally { mut kept, spare, usable, last_refusal, .. } = tally;
        if kept.len() < count && usable * MIN_YIELD < draws || usable == 0 {
            return Err(self.case.place.error(format!(
                "only {usable} of {draws} generated inputs can be used: {last_refusal}; give `generate` recipes that \
                 fit the function, under `args`, or write the cases by hand"
            )));
        }
        kept.extend(spare);
        let mut kept = Vec::from_iter(kept.iter().cycle().take(count).cloned());
        kept.sort_by_cached_key(|args| args.iter().map(Value::size).sum::<usize>());
        Ok(kept.into_iter().flat_map(|args| self.generated.ordered(args)).collect())
    }

    fn consider(&self, args: Vec<Value>, count: usize, tally: &mut Tally) -> Result<()> {
        if let Some(&is_usable) = tally.seen.get(&args) {
            tally.usable += usize::from(is_usable);
            return Ok(());
        }
        let mut answer = Probe::Answered(None);
        for args in self.generated.ordered(args.clone()) {
            if matches!(answer, Probe::Answered(_)) {
                answer = self.probe(&args)?;
            }
        }
        tally.hangs += usize::from(matches!(answer, Probe::Stopped(_)));
        tally.seen.insert(args.clone(), matches!(answer, Probe::Answered(_)));
        match answer {
            Probe::Answered(due) => {
                tally.usable += 1;
                // No constant answer should earn most of the marks.
                let alike = tally
                    .answers
                    .entry(due.as_ref().map(Expected::to_string).unwrap_or_default())
                    .or_default();
                *alike += 1;
                let is_common =
                    due.is_some() && self.written().is_none() && *alike > count.div_ceil(2);
                if is_common { &mut tally.spare } else { &mut tally.kept }.push(args);
            }
            Probe::Rejected(why) | Probe::TooLarge(why) | Probe::Stopped(why) => {
                tally.last_refusal =
                    format!("for {}, {why}", abbreviate(&Value::List(args).to_string(), 60));
            }
        }
        Ok(())
    }

    /// The exception that the generator's own `raises` names.
    fn written(&self) -> Option<&Expected> {
        if let Task::Ask { expected, .. } = &self.case.task { expected.as_ref() } else { None }
    }

    fn arguments(&mut self, bounds: &[IntBounds], size: usize) -> Result<Vec<Value>> {
        let mut bounds = bounds.to_vec();
        let large = Vec::from_iter((0..bounds.len()).filter(|&at| bounds[at].largest > SMALL_INT));
        if self.limits.one_at_a_time && large.len() > 1 {
            let chosen = self.random.pick(&large);
            large.iter().filter(|&&at| at != chosen).for_each(|&at| bounds[at].largest = SMALL_INT);
        }
        let edges = Edges::new(self.drawer, &mut self.random, size);
        edges
            .arguments(self.recipes, &self.generated.types, &bounds)
            .map_err(|cause| self.case.place.error(cause))
    }

    fn probe(&self, args: &[Value]) -> Result<Probe> {
        let is_sized = self.recipes.iter().any(Recipe::states_size);
        let time = if is_sized { self.case.time } else { PROBE_TIME };
        let probe = self.prober.probe(self.case.target, &Input::Arguments(args.to_vec()), time)?;
        let Probe::Answered(Some(due)) = &probe else { return Ok(probe) };
        let too_large = |why: &str| Probe::TooLarge(format!("the answer {why}"));
        Ok(match due.value() {
            _ if self.written().is_some_and(|written| written != due) => {
                Probe::Rejected("the reference does not raise this exception".into())
            }
            Some(value) if largest_int(value) > self.limits.answer => {
                too_large("may overflow an int in one of the languages")
            }
            Some(value) if value.depth() > MAX_ANSWER_DEPTH => too_large("is nested too deep"),
            Some(value) if value.size() > MAX_ANSWER_SIZE && !is_sized => too_large("is too long"),
            _ => probe,
        })
    }

    /// Finds how large, and of which signs, each argument's ints can be. It starts from a few small
    /// inputs that have answers, and changes one argument at a time.
    fn calibrate(&mut self) -> Result<Vec<IntBounds>> {
        let types = &self.generated.types;
        let mut bounds = vec![IntBounds { largest: SMALL_INT, negatives: false }; types.len()];
        let (total, mut small, mut hangs) = (self.drawer.total(), Vec::new(), 0);
        for _ in 0..if types.iter().any(|of| of.has(&Type::Int)) { MIN_YIELD } else { 0 } {
            let args = self.arguments(&bounds, 3)?;
            match self.probe(&args)? {
                Probe::Answered(_) if !small.contains(&args) => small.push(args),
                Probe::Stopped(_) => hangs += 1,
                _ => {}
            }
            self.drawer.forget_since(total);
            if small.len() == 5 || hangs == 10 {
                break;
            }
        }
        for (at, of) in types.iter().enumerate().filter(|(_, of)| of.has(&Type::Int)) {
            let most = if has_bare_int(of) { self.limits.bare } else { self.limits.contained };
            bounds[at].negatives =
                self.limits.negatives && self.copes(&small, at, &|int| int - SMALL_INT - 1)?;
            for size in INT_SIZES.map(|size| size.min(most)) {
                if size > bounds[at].largest
                    && !self.copes(&small, at, &|int| int.min(SMALL_INT) + (size - SMALL_INT))?
                {
                    break;
                }
                bounds[at].largest = size;
            }
        }
        Ok(bounds)
    }

    /// Whether the reference stays within its limits when the ints of this argument are changed.
    fn copes(&self, small: &[Vec<Value>], at: usize, change: &dyn Fn(i64) -> i64) -> Result<bool> {
        let of = &self.generated.types[at];
        for args in small {
            let mut changed = args.clone();
            changed[at] = self.recipes[at].with_free_ints(of, &args[at], change);
            if changed == *args {
                continue;
            }
            let ordinary = MAX_ORDINARY_ANSWER
                .max(changed.iter().map(largest_int).max().unwrap_or(0).saturating_mul(64));
            match self.probe(&changed)? {
                Probe::Answered(Some(Expected::Returns(value)))
                    if largest_int(&value) > ordinary =>
                {
                    return Ok(false);
                }
                Probe::TooLarge(_) | Probe::Stopped(_) => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }
}

fn largest_int(value: &Value) -> u64 {
    value.ints().into_iter().map(i64::unsigned_abs).max().unwrap_or(0)
}

fn has_bare_int(of: &Type) -> bool {
    match of {
        Type::Tuple(_) | Type::Option(_) => of.parts().into_iter().any(has_bare_int),
        _ => *of == Type::Int,
    }
}
