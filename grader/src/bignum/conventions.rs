//! The layout of limbs that each function of one submission uses.

use std::sync::Arc;

use super::limbs::Convention;
use crate::assignment::{Function, Order};
use crate::judge::Representations;
use crate::results::{Finding, FindingCode};
use crate::source::Outline;
use crate::value::{Input, Representation};

pub struct Conventions<'a> {
    pub(super) functions: &'a [Function],
    /// For a target that is not in `found`.
    pub(super) usual: Convention,
    /// The functions whose layout the probes showed, in the order in which they were probed.
    pub(super) found: Vec<(usize, Convention)>,
    /// The submission's own functions return `[]` for zero, so they may expect it too.
    pub(super) writes_zero_empty: bool,
    /// Whether the assignment takes marks off for functions that disagree about the order.
    pub(super) charges_for_order: bool,
}

impl Conventions<'_> {
    pub(super) fn convention(&self, target: usize) -> Convention {
        self.found.iter().find(|(at, _)| *at == target).map_or(self.usual, |(_, found)| *found)
    }

    /// Reports a wrong base, and functions that disagree about the order.
    pub fn findings(&self, outline: &Outline<'_>) -> Vec<Finding> {
        let name = |target: usize| self.functions[target].signature.name.as_str();
        let finding = |code: FindingCode, message: String, target: usize| {
            outline.at_definition(name(target), Finding::new(code, message))
        };
        let mut findings = Vec::new();
        let wrong = self.found.iter().filter(|(_, used)| used.digits != self.usual.digits);
        if let Some((first, _)) = wrong.clone().next() {
            let each =
                wrong.map(|(at, used)| format!("{} works in base {}", name(*at), used.base()));
            let (base, each) = (self.usual.base(), Vec::from_iter(each).join(", and "));
            let message = format!("the base must be {base}, but {each}");
            findings.push(finding(FindingCode::WrongBase, message, *first));
        }
        if let [(first, one), rest @ ..] = &self.found[..]
            && let Some((second, other)) = rest.iter().find(|(_, other)| other.order != one.order)
        {
            let (one, other) = (describe(one.order), describe(other.order));
            let message = format!("{} has {one}, but {} has {other}", name(*first), name(*second));
            findings.push(finding(FindingCode::LimbOrder, message, *second));
        }
        findings
    }
}

fn describe(order: Order) -> &'static str {
    match order {
        Order::MostFirst => "the most significant limb first",
        Order::LeastFirst => "the least significant limb first",
    }
}

impl Representations for Conventions<'_> {
    fn of(&self, target: usize) -> Arc<dyn Representation> {
        Arc::new(self.convention(target))
    }

    fn of_the_others(&self, target: usize) -> Option<Arc<dyn Representation>> {
        let own = self.convention(target);
        let others =
            Vec::from_iter(self.found.iter().filter(|(_, other)| other.order != own.order));
        let is_found = self.found.iter().any(|(at, _)| *at == target);
        (self.charges_for_order && is_found && 2 * others.len() > self.found.len())
            .then(|| Arc::new(Convention { order: others[0].1.order, ..own }) as _)
    }

    fn alternative(&self, target: usize, input: &Input) -> Option<Arc<dyn Representation>> {
        let signature = &self.functions.get(target).filter(|_| self.writes_zero_empty)?.signature;
        let usual = self.convention(target);
        let with_empty_zero = Convention { empty_zero: true, ..usual };
        let encoded = |convention: Convention| convention.encode_all(signature, input.arguments());
        (encoded(with_empty_zero) != encoded(usual)).then(|| Arc::new(with_empty_zero) as _)
    }
}
