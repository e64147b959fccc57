//! The `bench` of an assignment: the module under test, and how it is driven.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::support::error::Result;
use crate::support::yaml::Place;
use crate::value::Setup;

/// Verilator formats at most 8,192 bits at once, and a product's text takes 16 for each of these.
const MAX_WIDTH: u32 = 256;
const MAX_CYCLES: u32 = 100_000;
const DEFAULT_CYCLES: u32 = 2_000;

/// A multiplier's interface. A key that is left out comes from the assignment that this one extends.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BenchEntry {
    /// The module's name.
    module: Option<String>,
    /// The ports of the two operands.
    inputs: Option<[String; 2]>,
    /// The port of the product, which is twice as wide.
    output: Option<String>,
    /// The names of the module's parameters.
    parameters: Option<Parameters>,
    /// The operands' width, for a module without parameters.
    width: Option<u32>,
    /// Makes it a clocked design.
    clock: Option<Clock>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Parameters {
    /// The parameter that sets the operands' width.
    pub width: String,
    /// The parameter that sets the widest product made the school way.
    pub cutoff: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Clock {
    /// The clock's port. The design acts on its rising edge.
    port: String,
    /// A reset that is active when high.
    reset: Option<String>,
    /// A reset that is active when low.
    reset_low: Option<String>,
    /// An input that is high for one cycle when new operands are ready.
    start: Option<String>,
    /// Rising edges until the product is read, counting the one that takes the operands.
    latency: Option<u32>,
    /// An output that is high when the product is ready.
    done: Option<String>,
    /// How many cycles to wait for `done`. The default is 2000.
    max_cycles: Option<u32>,
}

/// The module under test, and how the test bench drives it.
#[derive(Clone, Debug)]
pub struct Bench {
    pub module: String,
    pub inputs: [String; 2],
    pub output: String,
    sizing: Sizing,
    pub clock: Option<Clock>,
    /// The sets of parameters that the cases use, narrowest first.
    pub setups: BTreeSet<Setup>,
}

#[derive(Clone, Debug)]
enum Sizing {
    Fixed(u32),
    By(Parameters),
}

impl Bench {
    /// Merges the entries of an assignment and of those that it extends, its own first.
    pub fn read(entries: &[(&BenchEntry, Place)]) -> Result<Option<Self>> {
        let Some((_, own)) = entries.first() else { return Ok(None) };
        entries.iter().try_for_each(|(entry, place)| entry.check(place))?;
        let all = || entries.iter().map(|(entry, _)| entry);
        let lacks = |keys: &str| own.error(format!("the bench needs {keys}"));
        let sizing = all().find_map(|entry| {
            entry.width.map(Sizing::Fixed).or(entry.parameters.clone().map(Sizing::By))
        });
        let bench = Self {
            module: all().find_map(|entry| entry.module.clone()).ok_or(lacks("`module`"))?,
            inputs: all().find_map(|entry| entry.inputs.clone()).ok_or(lacks("`inputs`"))?,
            output: all().find_map(|entry| entry.output.clone()).ok_or(lacks("`output`"))?,
            sizing: sizing.ok_or(lacks("`parameters` or `width`"))?,
            clock: all().find_map(|entry| entry.clock.clone()).map(|clock| Clock {
                max_cycles: clock.max_cycles.or(Some(DEFAULT_CYCLES)),
                ..clock
            }),
            setups: BTreeSet::new(),
        };
        let mut seen = BTreeSet::new();
        match bench.ports().find(|port| !seen.insert(*port)) {
            Some(port) => Err(own.error(format!("two ports are called `{port}`; rename one"))),
            None => Ok(Some(bench.clone())),
        }
    }

    pub fn ports(&self) -> impl Iterator<Item = &str> {
        let control = self.clock.iter().flat_map(|clock| clock.ports().map(|(_, port)| port));
        self.inputs.iter().chain([&self.output]).chain(control).map(String::as_str)
    }

    /// The names and values of the module's parameters in one build.
    pub fn parameters(&self, setup: Setup) -> Vec<(&str, u32)> {
        let Sizing::By(names) = &self.sizing else { return Vec::new() };
        let width = (names.width.as_str(), setup.width);
        [width].into_iter().chain(names.cutoff.as_deref().zip(setup.cutoff)).collect()
    }

    /// `N_BITS = 8, CUTOFF = 3`, or nothing for a fixed width.
    pub fn describe(&self, setup: Setup) -> String {
        let each = self.parameters(setup).into_iter();
        each.map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
    }

    /// The build for a width and a cut-off that a case asks for.
    pub(super) fn setup(&self, width: u32, cutoff: Option<u32>, place: &Place) -> Result<Setup> {
        check_width(width, place)?;
        match &self.sizing {
            Sizing::Fixed(fixed) if *fixed != width => Err(place.error(format!(
                "the bench has a fixed width of {fixed}, not {width}; write `groups` whose cases name no widths"
            ))),
            Sizing::By(Parameters { cutoff: Some(name), .. }) => match cutoff {
                Some(1..=MAX_WIDTH) => Ok(Setup { width, cutoff }),
                _ => Err(place.error(format!("give `{name}` a cut-off from 1 to {MAX_WIDTH}"))),
            },
            _ => Ok(Setup { width, cutoff: None }),
        }
    }

    /// The widths that a case names, or else the fixed one.
    pub(super) fn widths(&self, named: &[u32], place: &Place) -> Result<Vec<u32>> {
        match (named, &self.sizing) {
            ([], Sizing::Fixed(width)) => Ok(vec![*width]),
            ([], Sizing::By(_)) => Err(place.error("add `widths`, such as [8, 16]")),
            _ => Ok(named.to_vec()),
        }
    }
}

impl BenchEntry {
    fn check(&self, place: &Place) -> Result<()> {
        let parameters = self.parameters.iter();
        let parameters =
            parameters.flat_map(|names| [&names.width].into_iter().chain(&names.cutoff));
        let names = (self.module.iter().map(|name| ("module", name)))
            .chain(self.inputs.iter().flatten().map(|name| ("inputs", name)))
            .chain(self.output.iter().map(|name| ("output", name)))
            .chain(parameters.map(|name| ("parameters", name)));
        for (key, name) in names {
            check_name(name, &place.key(key))?;
        }
        if self.width.is_some() && self.parameters.is_some() {
            return Err(place.error("give `parameters` or `width`, not both"));
        }
        self.width.map_or(Ok(()), |width| check_width(width, &place.key("width")))?;
        self.clock.as_ref().map_or(Ok(()), |clock| clock.check(&place.key("clock")))
    }
}

impl Clock {
    /// Each control port's key in the file, and its name.
    fn ports(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let optional = [
            ("reset", &self.reset),
            ("reset_low", &self.reset_low),
            ("start", &self.start),
            ("done", &self.done),
        ];
        let named = optional.into_iter().filter_map(|(key, port)| Some((key, port.as_ref()?)));
        [("port", &self.port)].into_iter().chain(named)
    }

    fn check(&self, place: &Place) -> Result<()> {
        self.ports().try_for_each(|(key, port)| check_name(port, &place.key(key)))?;
        if self.latency.is_some() == self.done.is_some() {
            return Err(place.error("a clock needs exactly one of `latency` and `done`"));
        }
        if self.reset.is_some() && self.reset_low.is_some() {
            return Err(place.error("give `reset` or `reset_low`, not both"));
        }
        for (key, cycles) in [("latency", self.latency), ("max_cycles", self.max_cycles)] {
            if cycles.is_some_and(|cycles| !(1..=MAX_CYCLES).contains(&cycles)) {
                return Err(place.key(key).error(format!("give from 1 to {MAX_CYCLES} cycles")));
            }
        }
        Ok(())
    }

    /// The message for a product that never came, if the design has a `done` output.
    pub fn never_done(&self) -> Option<String> {
        Some(format!("{} did not rise within {} cycles", self.done.as_ref()?, self.max_cycles?))
    }
}

/// Names are pasted into the bench, so they must not be able to hold code.
fn check_name(name: &str, place: &Place) -> Result<()> {
    let allowed = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(allowed) {
        return Ok(());
    }
    Err(place.error(format!("`{name}` is not a name; use a letter, then letters, digits or `_`")))
}

fn check_width(width: u32, place: &Place) -> Result<()> {
    match width {
        1..=MAX_WIDTH => Ok(()),
        _ => Err(place.error(format!("a width is from 1 to {MAX_WIDTH} bits, not {width}"))),
    }
}
