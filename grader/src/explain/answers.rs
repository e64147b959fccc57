//! Hints from how the wrong answers relate to the right ones. Each must hold for every one of them.

use std::collections::BTreeSet;

use super::hinter::Hinter;
use crate::harness::{Outcome, Trial};
use crate::language::Language;
use crate::results::{Hint, HintCode, Verdict};
use crate::value::Value;

/// Whether an answer that was given stands in some relation to the one that was due.
type Relation = fn(due: &Value, got: &Value) -> bool;

/// Each with how many wrong answers it takes to be believed. The narrowest come first.
const RELATIONS: [(HintCode, usize, &str, Relation); 12] = [
    (HintCode::Reversed, 2, "the items are right, but in reverse order", |due, got| {
        both(due, got, |due, got| due.iter().eq(got.iter().rev()))
    }),
    (HintCode::WrongOrder, 1, "the items are right, but in another order", |due, got| {
        both(due, got, |due, got| sorted(due) == sorted(got))
    }),
    (HintCode::LastMissing, 2, "the last item is missing", |due, got| {
        both(due, got, |due, got| due.split_last().is_some_and(|(_, rest)| rest == got))
    }),
    (HintCode::FirstMissing, 2, "the first item is missing", |due, got| {
        both(due, got, |due, got| due.get(1..) == Some(got))
    }),
    (HintCode::DuplicatesKept, 1, "it has the right items, but keeps duplicates", |due, got| {
        both(due, got, is_without_repeats)
    }),
    (
        HintCode::DuplicatesDropped,
        1,
        "an item that should stand several times stands once",
        |due, got| both(due, got, |due, got| is_without_repeats(got, due)),
    ),
    (HintCode::ExtraItem, 2, "it is right but for one item too many at the end", |due, got| {
        both(due, got, |due, got| got.split_last().is_some_and(|(_, rest)| rest == due))
    }),
    (HintCode::ExtraItem, 2, "it is right but for one item too many at the start", |due, got| {
        both(due, got, |due, got| got.get(1..) == Some(due))
    }),
    (HintCode::OffByOne, 3, "each wrong answer is 1 too large", |due, got| {
        gap(due, got) == Some(1)
    }),
    (HintCode::OffByOne, 3, "each wrong answer is 1 too small", |due, got| {
        gap(due, got) == Some(-1)
    }),
    (HintCode::OffByOne, 4, "each wrong answer is off by one", |due, got| {
        gap(due, got).is_some_and(|gap| gap.abs() == 1)
    }),
    (
        HintCode::WrongSign,
        3,
        "each wrong answer is right but for its sign",
        |due, got| matches!((due, got), (Value::Int(due), Value::Int(got)) if due.checked_neg() == Some(*got)),
    ),
];

/// The test on the items of two lists, or on the characters of two strings.
fn both(due: &Value, got: &Value, test: fn(&[Value], &[Value]) -> bool) -> bool {
    let items = |value: &Value| match value {
        Value::List(items) => Some(items.clone()),
        Value::Text(text) => Some(text.chars().map(|letter| Value::Text(letter.into())).collect()),
        _ => None,
    };
    items(due).zip(items(got)).is_some_and(|(due, got)| test(&due, &got))
}

fn sorted(items: &[Value]) -> Vec<&Value> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

fn is_without_repeats(once: &[Value], repeated: &[Value]) -> bool {
    repeated.len() > once.len() && sorted(once).into_iter().eq(BTreeSet::from_iter(repeated))
}

fn gap(due: &Value, got: &Value) -> Option<i64> {
    let (Value::Int(due), Value::Int(got)) = (due, got) else { return None };
    got.checked_sub(*due)
}

pub struct AnswerHints;

impl Hinter for AnswerHints {
    fn hint(&self, failure: &Trial, trials: &[&Trial]) -> Option<Hint> {
        let answer = |trial: &Trial| {
            Some((trial.expected.value()?.clone(), trial.answer.returned()?.clone()))
        };
        let failed = Vec::from_iter(
            trials.iter().copied().filter(|trial| trial.verdict == Verdict::WrongAnswer),
        );
        let wrong: Vec<(Value, Value)> =
            failed.iter().copied().chain([failure]).map(answer).collect::<Option<_>>()?;
        if failure.request.input.arguments().is_empty() || failure.verdict != Verdict::WrongAnswer {
            return None;
        }
        let (_, first) = &wrong[0];
        let is_always = |test: &dyn Fn(&Trial) -> bool| {
            failed.len() >= 3 && trials.iter().all(|trial| test(trial)) && test(failure)
        };
        // An empty list lacks its first item as much as its last.
        let is_empty = wrong.iter().all(|(_, got)| *got == Value::List(Vec::new()));
        let related = RELATIONS.iter().find(|(_, least, _, holds)| {
            !is_empty && failed.len() >= *least && wrong.iter().all(|(due, got)| holds(due, got))
        });
        let (code, message) = match related {
            _ if is_always(&|trial| trial.answer.returned() == Some(first)) => {
                (HintCode::ConstantAnswer, "it gives this same answer on every case")
            }
            _ if is_always(&|trial| {
                trial.answer.returned() == trial.request.input.arguments().first()
            }) =>
            {
                (HintCode::ReturnsInput, "it gives back its first argument unchanged on every case")
            }
            _ if matches!(first, Value::Bool(_))
                && is_always(&|trial| trial.verdict == Verdict::WrongAnswer) =>
            {
                (HintCode::Inverted, "it gives the opposite answer on every case")
            }
            Some((code, _, message, _)) => (*code, *message),
            None => return None,
        };
        Some(Hint::new(code, message))
    }
}

/// Hints from what a call did other than answer: it returned nothing, printed, or changed its argument.
pub struct EffectHints;

impl Hinter for EffectHints {
    fn hint(&self, Trial { answer, expected, .. }: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let is_nothing = match &answer.outcome {
            Outcome::Stopped { message, .. } => ["None ", "undefined ", "null "]
                .iter()
                .any(|word| message.starts_with(&format!("returned {word}"))),
            outcome => {
                *outcome == Outcome::Returned(Value::Option(None)) && !answer.printed.is_empty()
            }
        };
        let plain = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
        let due = plain(&expected.to_string());
        Some(match (is_nothing, answer.returned()) {
            (true, _) if !answer.printed.trim().is_empty() && plain(&answer.printed) == due => {
                Hint::new(HintCode::PrintsInstead, "it prints the answer, but must return it")
            }
            (true, None) => Hint::new(
                HintCode::ReturnsNothing,
                "it returns nothing for this input; each way through it must end in a `return` of the answer",
            ),
            _ => return None,
        })
    }
}

/// The plainest hints, for when no other is borne out.
pub struct LastHints<'a>(pub &'a Language);

impl Hinter for LastHints<'_> {
    fn hint(&self, failure: &Trial, _trials: &[&Trial]) -> Option<Hint> {
        let args = failure.request.input.arguments();
        let is_small = !args.is_empty()
            && args.iter().map(Value::size).sum::<usize>() <= 8
            && args.iter().flat_map(Value::ints).all(|int| int.unsigned_abs() < 10);
        Some(match &failure.answer.outcome {
            Outcome::Raised { message, .. } => {
                let (_, cause) =
                    self.0.profile.causes.iter().find(|(pattern, _)| pattern.is_match(message))?;
                Hint::new(HintCode::Raised, cause)
            }
            _ if failure.hung() && is_small => Hint::new(
                HintCode::NoEnd,
                "it does not finish even on this small input; each call or turn of a loop must come nearer to the end",
            ),
            _ if failure.answer.changed_arguments => {
                Hint::new(HintCode::ChangesArgument, "it changes its argument while it works on it")
            }
            _ => return None,
        })
    }
}
