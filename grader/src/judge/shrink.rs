//! Looks for a smaller input that fails in the same way. It follows the arguments' types.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::time::Duration;

use super::circuit;
use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use crate::bignum;
use crate::support::error::Result;
use crate::value::{Type, Value};

const MAX_CALLS: usize = 300;
/// Each step towards a smaller hang costs a whole time limit, so their limits have a budget too.
const MAX_HANGING: Duration = Duration::from_millis(400);
/// Of a longer list, only whole runs are removed.
const MAX_ITEMS_TO_SIMPLIFY: usize = 16;

/// Inputs in `secrets` are never tried.
pub fn shrink(
    subject: &mut Subject<'_>,
    oracle: &Oracle<'_>,
    secrets: &BTreeSet<&[Value]>,
    mut best: Trial,
) -> Result<Trial> {
    let function = best.function;
    if !subject.assignment.functions[function].shrink {
        return Ok(best);
    }
    let types = &subject.signature(function).args;
    let language = subject.runner.workshop.language;
    let mut tried = BTreeSet::from([best.args.clone()]);
    let mut hanging = Duration::ZERO;
    let bench = subject.assignment.bench.as_ref();
    let max_calls = bench.map_or(MAX_CALLS, |_| circuit::shrinking_calls(&best));
    'smaller: loop {
        let candidates: Box<dyn Iterator<Item = Vec<Value>>> = match bench {
            Some(bench) => Box::new(circuit::smaller(bench, &best).into_iter()),
            None => Box::new(candidates(types, &best.args, best.convention.digits)),
        };
        for args in candidates {
            if tried.len() > max_calls || hanging >= MAX_HANGING {
                break;
            }
            if secrets.contains(args.as_slice()) || !tried.insert(args.clone()) {
                continue;
            }
            let Some(expected) = oracle.expected(function, &args)? else { continue };
            let too_wide = expected.value().and_then(|value| language.too_wide(value)).is_some();
            if too_wide || discriminant(&expected) != discriminant(&best.expected) {
                continue;
            }
            let trial = subject.attempt(function, &args, &expected, best.time)?;
            // A pass counts too when the limit is long: it may have used most of it.
            if trial.hung() || best.hung() && best.time >= MAX_HANGING {
                hanging += best.time;
            }
            if trial.verdict == best.verdict || (trial.hung() && best.hung()) {
                best = trial;
                continue 'smaller;
            }
        }
        return Ok(best);
    }
}

fn candidates<'a>(
    types: &'a [Type],
    args: &[Value],
    limb_digits: usize,
) -> impl Iterator<Item = Vec<Value>> + use<'a> {
    let together = bignum::smaller_together(types, args, limb_digits);
    let args = args.to_vec();
    let alone = types.iter().enumerate().flat_map(move |(at, of)| {
        let options = smaller(of, &args[at], limb_digits);
        options.into_iter().map(|option| replaced(&args, at, option)).collect::<Vec<_>>()
    });
    together.into_iter().chain(alone)
}

fn replaced(items: &[Value], at: usize, item: Value) -> Vec<Value> {
    let mut items = items.to_vec();
    items[at] = item;
    items
}

/// Values below this one, boldest first.
fn smaller(of: &Type, value: &Value, limb_digits: usize) -> Vec<Value> {
    let within = |of: &Type, part: &Value| smaller(of, part, limb_digits).into_iter();
    match (of, value) {
        (Type::Number(form), Value::Text(numeral)) => {
            bignum::smaller(*form, numeral, limb_digits).into_iter().map(Value::Text).collect()
        }
        (_, &Value::Int(number)) => {
            let steps = [0, 1, number / 2, number - number / 4, number - number.signum()];
            let nearer =
                steps.into_iter().filter(|step| step.unsigned_abs() < number.unsigned_abs());
            nearer.chain(number.checked_neg().filter(|_| number < 0)).map(Value::Int).collect()
        }
        (_, Value::Bool(true)) => vec![Value::Bool(false)],
        (_, Value::Text(text)) => {
            let characters: Vec<char> = text.chars().collect();
            without_runs(&characters)
                .into_iter()
                .map(|rest| Value::Text(rest.into_iter().collect()))
                .collect()
        }
        (Type::List(of), Value::List(items)) => {
            let mut lists = without_runs(items);
            for (at, item) in
                items.iter().enumerate().filter(|_| items.len() <= MAX_ITEMS_TO_SIMPLIFY)
            {
                lists.extend(within(of, item).map(|option| replaced(items, at, option)));
            }
            lists.into_iter().map(Value::List).collect()
        }
        (Type::Pair(left, right), Value::Pair(first, second)) => {
            let firsts = within(left, first).map(|first| Value::pair(first, (**second).clone()));
            firsts
                .chain(within(right, second).map(|second| Value::pair((**first).clone(), second)))
                .collect()
        }
        (Type::Option(of), Value::Option(Some(content))) => {
            [None].into_iter().chain(within(of, content).map(Some)).map(Value::option).collect()
        }
        _ => Vec::new(),
    }
}

/// The items with a run left out: all of them, then halves, quarters and so on.
fn without_runs<T: Clone>(items: &[T]) -> Vec<Vec<T>> {
    let runs =
        std::iter::successors(Some(items.len()), |run| Some(run / 2)).take_while(|&run| run > 0);
    let cuts = runs
        .flat_map(|run| (0..=items.len() - run).step_by(run).map(move |start| start..start + run));
    cuts.take(2 * MAX_ITEMS_TO_SIMPLIFY)
        .map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
        .collect()
}
