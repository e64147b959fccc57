//! Runs, shrinks and describes a sequence of steps.

use std::sync::Arc;

use super::describe::Describer;
use crate::assignment::Functions;
use crate::harness::answer::{Answer, Outcome, Request, Trial};
use crate::language::WrittenCall;
use crate::results::{Failure, Verdict};
use crate::source::definitions;
use crate::support::error::Result;
use crate::value::{
    Expected, Input, Representation, Signature, Step, Value, shorter_sequences, smaller_arguments,
};

/// Makes each step with `call`. The answer lists what each gave, and ends early at a step that needs
/// a value which an earlier one did not make.
pub fn run(
    functions: &Functions,
    steps: &[Step],
    representation: &dyn Representation,
    mut call: impl FnMut(usize, &[Value]) -> Result<Answer>,
) -> Result<Answer> {
    let (mut observed, mut held, mut whole) =
        (Vec::new(), Vec::new(), Answer::of(Outcome::Returned(Value::UNIT)));
    for step in steps {
        let signature = &functions.list[step.function].signature;
        let Some(step) = step.with_held(&mut |earlier| *held.get(earlier)?) else { break };
        let answer = call(step.function, &representation.encode_all(signature, &step.args))?;
        held.push(answer.returned().and_then(|value| value.held().first().copied()));
        let gave = match &answer.outcome {
            Outcome::Returned(value) => {
                representation.decode(&signature.returns, value).map(Expected::Returns)
            }
            Outcome::Raised { name, .. } => functions
                .exceptions
                .iter()
                .any(|one| one.name == *name)
                .then(|| Expected::Raises(name.clone())),
            Outcome::Stopped { .. } => None,
        };
        let Some(gave) = gave else {
            let outcome = match answer.outcome {
                Outcome::Returned(_) => Outcome::Stopped {
                    verdict: Verdict::WrongAnswer,
                    message: "returned a malformed number".into(),
                },
                other => other,
            };
            return Ok(Answer {
                outcome,
                steps_finished: observed.len() as u64,
                earlier: 0..0,
                ..answer
            });
        };
        observed.push(gave.as_observed());
        (whole.cpu, whole.count, whole.printed) =
            (whole.cpu.max(answer.cpu), whole.count + answer.count, answer.printed);
    }
    Ok(Answer { outcome: Outcome::Returned(Value::List(observed)), ..whole })
}

/// Sequences with fewer steps, and then those with smaller arguments.
pub fn smaller(
    functions: &Functions,
    steps: &[Step],
    representation: &Arc<dyn Representation>,
) -> Vec<Vec<Step>> {
    let signature = |at: usize| &functions.list[steps[at].function].signature;
    let makes_same = |one, other| {
        signature(one).returns.first_abstract() == signature(other).returns.first_abstract()
    };
    let mut found = shorter_sequences(steps, &makes_same);
    for (at, step) in steps.iter().enumerate() {
        for args in smaller_arguments(&signature(at).args, &step.args, representation) {
            found.push([&steps[..at], &[Step { args, ..step.clone() }], &steps[at + 1..]].concat());
        }
    }
    found
}

/// The step at which the trial failed, and that step as a trial of its own.
fn failing_step(trial: &Trial) -> (usize, Trial) {
    let (steps, due) =
        (trial.request.input.steps(), trial.expected.value().map(Value::parts).unwrap_or_default());
    let (at, outcome) = match &trial.answer.outcome {
        Outcome::Returned(observed) => {
            let observed = observed.parts();
            let differs =
                |at: &usize| *due[*at] != Expected::UNCHECKED && due[*at] != observed[*at];
            let at = (0..observed.len()).find(differs).unwrap_or(observed.len().saturating_sub(1));
            let outcome = match observed.get(at).copied().and_then(Expected::from_observed) {
                Some(Expected::Raises(name)) => {
                    Outcome::Raised { message: name.clone(), name, as_declared: true }
                }
                gave => Outcome::Returned(
                    gave.and_then(|gave| gave.value().cloned()).unwrap_or(Value::UNIT),
                ),
            };
            (at, outcome)
        }
        stopped => (trial.answer.steps_finished as usize, stopped.clone()),
    };
    let request = Request {
        target: steps[at].function,
        input: Input::Arguments(steps[at].args.clone()),
        ..trial.request.clone()
    };
    let expected = Expected::from_observed(due[at]).unwrap_or(Expected::Returns(Value::Held(0)));
    (
        at,
        Trial {
            request,
            expected,
            answer: Answer { outcome, ..trial.answer.clone() },
            verdict: trial.verdict,
        },
    )
}

/// The observed values are as a case writes them, but a describer expects the student's own shape.
fn with_own_shape(describer: &Describer<'_>, mut step: Trial) -> Trial {
    if let Outcome::Returned(value) = &mut step.answer.outcome {
        let returns = &describer.functions.list[step.request.target].signature.returns;
        *value = step.request.representation.encode(returns, value);
    }
    step
}

pub fn summary(describer: &Describer<'_>, trial: &Trial) -> String {
    let (at, step) = failing_step(trial);
    match &step.answer.outcome {
        Outcome::Stopped { verdict: Verdict::Unavailable, message } => message.clone(),
        _ => {
            let name = &trial.request.input.steps()[at].name;
            format!(
                "at step {}, {name} {}",
                at + 1,
                describer.summary(&with_own_shape(describer, step))
            )
        }
    }
}

pub fn failure(describer: &Describer<'_>, trial: &Trial) -> Result<Failure> {
    let (at, step) = failing_step(trial);
    let (language, steps) = (describer.executor.language, &trial.request.input.steps()[..=at]);
    let used =
        Vec::from_iter((0..at).filter(|made| steps.iter().any(|step| step.needs().contains(made))));
    let variable = |step: usize| used.iter().position(|&made| made == step);
    let (outline, due) = (
        language.outline(&describer.files.main().text),
        trial.expected.value().map(Value::parts).unwrap_or_default(),
    );
    let (definitions, mut calls) = (definitions(&outline), Vec::new());
    for (at, step) in steps.iter().enumerate() {
        let args =
            step.with_held(&mut |need| variable(need)).map(|step| step.args).unwrap_or_default();
        let request = Request {
            target: step.function,
            input: Input::Arguments(args),
            ..trial.request.clone()
        };
        let call = describer.call(&request);
        let mut text = language.step(&call.signature, &call.args, &outline, &definitions);
        if let Some(variable) = variable(at) {
            let result = Expected::from_observed(due[at])
                .and_then(|due| due.value().cloned())
                .unwrap_or(Value::Held(0));
            text = language.profile.notation.binding(
                &call.signature.returns,
                &result,
                variable,
                &text,
            );
        }
        let signature = describer.functions.list[trial.request.target].signature.clone();
        let signature = Signature { returns: call.signature.returns, ..signature };
        calls.push(WrittenCall {
            text,
            signature,
            args: Vec::new(),
            values: Vec::new(),
            binds: variable(at).is_some(),
        });
    }
    let (last, earlier) =
        calls.split_last().map_or((None, &[][..]), |(last, earlier)| (Some(last), earlier));
    let mut failure = describer.failure(&[], &with_own_shape(describer, step))?;
    failure.function.clone_from(&describer.asked.list[trial.request.target].signature.name);
    failure.steps = calls.iter().map(|call| call.text.clone()).collect();
    if let Some(last) = last {
        failure.call.clone_from(&last.text);
        failure.replay = language.replay(
            &describer.executor.toolchain.profile,
            describer.as_built(),
            &failure,
            earlier,
            last,
        )?;
    }
    Ok(failure)
}
