//! Says what was called, what came back, what was due, the likely cause and how to see it again.

use std::collections::BTreeSet;

use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use super::{circuit, raising, shrink};
use crate::assignment::Chain;
use crate::bignum::{self, Sight};
use crate::language::Outline;
use crate::results::{Failure, Hint, Verdict};
use crate::run::Outcome;
use crate::support::error::Result;
use crate::support::text::{abbreviate, printable_line};
use crate::value::{Expected, Type, Value};

/// The width of a value in a case's one-line message.
const BRIEF: usize = 48;
/// A wrong answer is kept whole up to this many characters beyond the right one.
const MAX_EXCESS: usize = 10_000;

pub struct Explainer<'e, 'a> {
    pub oracle: &'e Oracle<'a>,
    pub outline: &'e Outline<'e>,
    pub file: &'e str,
    pub secrets: BTreeSet<&'e [Value]>,
}

impl Explainer<'_, '_> {
    /// A smallest failing call for each function that fails among one group's trials.
    pub fn failures(
        &self,
        subject: &mut Subject<'_>,
        trials: &[Option<Trial>],
    ) -> Result<Vec<Failure>> {
        let trials: Vec<&Trial> = trials.iter().flatten().collect();
        let failed = trials.iter().filter(|trial| {
            !matches!(trial.verdict, Verdict::Passed | Verdict::Unavailable | Verdict::Skipped)
        });
        if let Some(bench) = &subject.assignment.bench {
            let Some(&start) = failed.min_by_key(|trial| circuit::width(trial)) else {
                return Ok(Vec::new());
            };
            let smallest = shrink::shrink(subject, self.oracle, &self.secrets, start.clone())?;
            return Ok(Vec::from_iter(circuit::describe(subject, bench, &smallest)?));
        }
        let mut failures = Vec::new();
        let mut explained = BTreeSet::new();
        for function in failed
            .clone()
            .map(|trial| trial.function)
            .filter(|&function| explained.insert(function))
        {
            // The empty string is the least telling of all inputs, though it is the shortest.
            let own = failed.clone().filter(|trial| trial.function == function);
            let Some(start) = own.min_by_key(|trial| (trial.size() == 0, trial.time, trial.size()))
            else {
                continue;
            };
            let smallest = shrink::shrink(subject, self.oracle, &self.secrets, (*start).clone())?;
            let hint = self.hint(subject, &smallest, &trials);
            failures.push(Failure { hint, ..self.describe(subject, &smallest)? });
        }
        Ok(failures)
    }

    fn hint(&self, subject: &Subject<'_>, trial: &Trial, trials: &[&Trial]) -> Option<Hint> {
        let function = &subject.assignment.functions[trial.function];
        let by_value = match (&trial.expected, &trial.answer.outcome) {
            (Expected::Raises(due), _) => return raising::hint(subject, self.outline, trial, due),
            (Expected::Returns(expected), Outcome::Returned(got)) => bignum::diagnose(&Sight {
                signature: &function.signature,
                operation: function.builtin,
                convention: trial.convention,
                args: &trial.args,
                expected,
                got,
            }),
            (_, Outcome::Raised { name, .. })
                if subject.runner.workshop.language.profile.overflow.contains(name) =>
            {
                Some(Hint::new("overflow", "a value on the way grew past what an int can hold"))
            }
            _ => None,
        };
        let own = trials.iter().filter(|other| other.function == trial.function);
        let outcomes: Vec<(&[Value], bool)> =
            own.map(|other| (other.args.as_slice(), other.passed())).collect();
        mismatch(subject, trial.function)
            .or(by_value)
            .or_else(|| bignum::diagnose_lengths(&function.signature, trial.convention, &outcomes))
    }

    fn describe(&self, subject: &Subject<'_>, trial: &Trial) -> Result<Failure> {
        let workshop = &subject.runner.workshop;
        let notation = &workshop.language.profile.notation;
        let signature = subject.signature(trial.function);
        let mut carried = subject.carry(trial.convention, trial.function, &trial.args);
        let tupled = signature.tupled().filter(|_| subject.runner.is_tupled(&signature.name));
        if let (Some(_), [first, second]) = (&tupled, &carried[..]) {
            carried = vec![Value::pair(first.clone(), second.clone())];
        }
        let signature = tupled.as_ref().unwrap_or(signature);
        let args: Vec<String> = signature
            .args
            .iter()
            .zip(&carried)
            .map(|(of, arg)| notation.argument(of, arg))
            .collect();
        let (call, args) = match &subject.assignment.functions[trial.function].chain {
            Some(chain) => (spell(subject, chain, &args), Vec::new()),
            None => (notation.call(&signature.name, &args), args),
        };
        let literal = |value: &Value| notation.literal(&signature.returns, value);
        let due = trial
            .expected
            .value()
            .map(|value| literal(&trial.convention.carry(&signature.returns, value)));
        let expected_literal = due.unwrap_or_else(|| trial.expected.to_string());
        let room = expected_literal.len() + MAX_EXCESS;
        let got = abbreviate(&got(&signature.returns, trial), room);
        let failure = Failure {
            args: trial.args.iter().map(Value::to_string).collect(),
            expected: trial.expected.to_string(),
            got_literal: match &trial.answer.outcome {
                Outcome::Returned(value) => abbreviate(&literal(value), room),
                _ => got.clone(),
            },
            got,
            function: signature.name.clone(),
            verdict: trial.verdict,
            replay: None,
            call,
            expected_literal,
            hint: None,
            printed: trial.answer.printed.clone(),
        };
        let (toolchain, source) = (&workshop.toolchain.profile, self.outline.source);
        let replay =
            workshop.language.replay(toolchain, self.file, source, &failure, signature, &args)?;
        Ok(Failure { replay: Some(replay), ..failure })
    }
}

/// A chain fails for certain when its functions disagree about the layout of limbs.
fn mismatch(subject: &Subject<'_>, function: usize) -> Option<Hint> {
    let mut steps = subject.assignment.functions[function].steps(function);
    steps.retain(|&step| subject.signature(step).types().any(Type::has_limbs));
    steps.windows(2).find_map(|pair| {
        let (one, other) = (subject.conventions[pair[0]], subject.conventions[pair[1]]);
        let both =
            format!("{} and {}", subject.signature(pair[0]).name, subject.signature(pair[1]).name);
        if one.digits != other.digits {
            Some(Hint::new("mixed_bases", format!("{both} work in different bases")))
        } else {
            (one.order != other.order).then(|| {
                Hint::new("reversed_order", format!("{both} keep limbs in opposite orders"))
            })
        }
    })
}

fn spell(subject: &Subject<'_>, chain: &Chain, args: &[String]) -> String {
    let notation = &subject.runner.workshop.language.profile.notation;
    match chain {
        Chain::Argument(index) => args[*index].clone(),
        Chain::Call(function, links) => {
            let part = |link: &Chain| match link {
                Chain::Argument(_) => spell(subject, link, args),
                Chain::Call(..) => notation.nested(spell(subject, link, args)),
            };
            notation.call(
                &subject.signature(*function).name,
                &links.iter().map(part).collect::<Vec<_>>(),
            )
        }
    }
}

fn got(returns: &Type, trial: &Trial) -> String {
    match &trial.answer.outcome {
        Outcome::Returned(value) => {
            trial.convention.read(returns, value).as_ref().unwrap_or(value).to_string()
        }
        Outcome::Raised { message, .. } => format!("raised {message}"),
        Outcome::Stopped { message, .. } => message.clone(),
    }
}

/// A failed case in a line.
pub fn summary(subject: &Subject<'_>, trial: &Trial) -> String {
    if trial.verdict == Verdict::Skipped {
        return "cut short, because the cases before it kept hanging".into();
    }
    if let Some(bench) = &subject.assignment.bench {
        return circuit::summary(bench, trial);
    }
    let brief = |text: String| {
        if text.is_empty() { "\"\"".into() } else { printable_line(&abbreviate(&text, BRIEF)) }
    };
    let args: Vec<String> = trial.args.iter().map(|arg| brief(arg.to_string())).collect();
    let got = got(&subject.signature(trial.function).returns, trial);
    let got = match trial.answer.outcome {
        Outcome::Returned(_) => format!("got {}", brief(got)),
        _ => format!("but it {got}"),
    };
    format!("for {}: expected {}, {got}", args.join(" and "), brief(trial.expected.to_string()))
}
