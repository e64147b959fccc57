//! Hints from what the failing inputs have in common, and the passing ones mostly lack.

use std::collections::{BTreeMap, BTreeSet};

use super::hinter::Hinter;
use crate::assignment::Interface;
use crate::harness::Trial;
use crate::results::{Hint, HintCode, Verdict};
use crate::value::{Type, Value};

/// How likely it may be that failures drawn at random would all share the trait.
const MAX_CHANCE: f64 = 0.02;
/// How many cases without the trait must have passed.
const MIN_OTHERS: usize = 5;
const LARGE: u64 = 10_000;

pub struct InputHints<'a>(pub &'a Interface);

impl Hinter for InputHints<'_> {
    fn hint(&self, failure: &Trial, trials: &[&Trial]) -> Option<Hint> {
        // A big number is held as text here, but is no string to the student.
        let function = self.0.functions().get(failure.request.target);
        if function
            .is_some_and(|one| one.signature.args.iter().any(|of| matches!(of, Type::Number(_))))
        {
            return None;
        }
        let ran = Vec::from_iter(trials.iter().filter(|trial| trial.verdict != Verdict::Skipped));
        let failed = ran.iter().filter(|trial| !trial.passed()).count();
        // For each trait of the example: how many cases have it, and how many of those fail.
        let mut counts = BTreeMap::from_iter(
            traits(failure.request.input.arguments()).into_iter().map(|one| (one, (0, 0))),
        );
        for trial in &ran {
            for own in traits(trial.request.input.arguments()) {
                if let Some((all, failing)) = counts.get_mut(&own) {
                    (*all, *failing) = (*all + 1, *failing + usize::from(!trial.passed()));
                }
            }
        }
        let is_telling = |(_, (all, failing)): &(String, (usize, usize))| {
            let chance: f64 = (0..failed)
                .map(|at| all.saturating_sub(at) as f64 / (ran.len() - at) as f64)
                .product();
            *failing == failed
                && ran.len() - all >= MIN_OTHERS
                && (chance <= MAX_CHANCE || all == failing)
        };
        let (common, _) = counts.into_iter().filter(is_telling).min_by_key(|(_, (all, _))| *all)?;
        Some(Hint::new(HintCode::OnlyWith, format!("of the cases, it fails only those {common}")))
    }
}

/// Phrases that are true of the arguments.
fn traits(args: &[Value]) -> BTreeSet<String> {
    let (mut found, mut leaves, mut waiting) = (BTreeSet::new(), Vec::new(), Vec::from_iter(args));
    for arg in args {
        let arg = match arg {
            Value::Variant(one) if one.is_union() => arg.parts()[0],
            _ => arg,
        };
        let (noun, item, length) = match arg {
            Value::List(items) => ("sequence", "item", items.len()),
            Value::Text(text) => ("string", "character", text.chars().count()),
            _ => continue,
        };
        found.insert(match length {
            0 => format!("with an empty {noun}"),
            1 => format!("with a {noun} of one {item}"),
            _ => format!("with a {noun} of several {item}s"),
        });
    }
    while let Some(value) = waiting.pop() {
        waiting.extend(value.parts());
        found.extend(match value {
            Value::Int(0) => Some("with a zero".into()),
            Value::Int(number) if number.unsigned_abs() >= LARGE => {
                Some("with a very large or very small number".into())
            }
            Value::Variant(one) if one.is_union() => Some(format!("with a {}", one.name())),
            Value::Variant(one) => Some(format!("that hold {}", one.name())),
            _ => None,
        });
        leaves.extend(
            matches!(value, Value::Int(_) | Value::Float(_) | Value::Text(_)).then_some(value),
        );
    }
    let ints = Vec::from_iter(args.iter().flat_map(Value::ints));
    let facts = [
        (ints.iter().any(|int| *int < 0), "with a negative number"),
        (!ints.is_empty() && ints.iter().all(|int| *int < 0), "in which every number is negative"),
        (BTreeSet::from_iter(&leaves).len() < leaves.len(), "in which two values are equal"),
    ];
    found.extend(facts.into_iter().filter(|(holds, _)| *holds).map(|(_, phrase)| phrase.into()));
    found
}
