//! Writes a failed call in the student's own language.

use std::collections::BTreeSet;

use crate::assignment::{Chain, Function, Functions};
use crate::harness::answer::{Outcome, Request, Trial};
use crate::harness::executor::Executor;
use crate::language::{AsBuilt, WrittenCall};
use crate::results::Failure;
use crate::source::Files;
use crate::support::error::Result;
use crate::support::text::{abbreviate, printable_line};
use crate::value::{Expected, Value, difference};

/// The width of a value in a case's one-line message.
const BRIEF: usize = 48;
/// A wrong answer is kept whole up to this many characters beyond the right one.
const MAX_EXCESS: usize = 10_000;

pub struct Describer<'a> {
    pub executor: &'a Executor<'a>,
    /// As the assignment names them.
    pub asked: &'a Functions,
    /// As the student does.
    pub functions: &'a Functions,
    pub files: &'a Files,
    /// The text of the main file as it was built.
    pub built: String,
    /// The student's functions that take a tuple in place of their arguments, or the reverse.
    pub reshaped: &'a BTreeSet<String>,
}

impl Describer<'_> {
    pub fn as_built(&self) -> AsBuilt<'_> {
        AsBuilt { files: self.files, text: &self.built }
    }

    pub fn summary(&self, trial: &Trial) -> String {
        let brief = |text: String| {
            if text.is_empty() { "\"\"".into() } else { printable_line(&abbreviate(&text, BRIEF)) }
        };
        let args = trial.request.input.arguments().iter().map(|arg| brief(arg.to_string()));
        let got = match trial.answer.outcome {
            Outcome::Returned(_) => format!("got {}", brief(self.got(trial))),
            _ => format!("but it {}", self.got(trial)),
        };
        let (args, expected) = (Vec::from_iter(args), brief(trial.expected.to_string()));
        format!("for {}: expected {expected}, {got}", args.join(" and "))
    }

    pub fn failure(&self, earlier: &[Request], trial: &Trial) -> Result<Failure> {
        let Executor { language, toolchain, .. } = self.executor;
        let notation = &language.profile.notation;
        let (written, representation) =
            (trial.request.input.arguments(), &trial.request.representation);
        let earlier: Vec<WrittenCall> = earlier.iter().map(|one| self.call(one)).collect();
        let call = self.call(&trial.request);
        let signature = &call.signature;
        let literal = |value: &Value| {
            let value = value.with_held(&mut |_| Some(Value::UNNAMED)).unwrap_or(Value::UNIT);
            notation.literal(&signature.returns, &value)
        };
        let expected_literal = match trial.expected.value() {
            Some(value) => literal(&representation.encode(&signature.returns, value)),
            None => {
                let mut both = self.asked.exceptions.iter().zip(&self.functions.exceptions);
                let own =
                    both.find(|(asked, _)| trial.expected == Expected::Raises(asked.name.clone()));
                own.map_or(trial.expected.clone(), |(_, own)| Expected::Raises(own.name.clone()))
                    .to_string()
            }
        };
        let room = expected_literal.len() + MAX_EXCESS;
        let got = abbreviate(&self.got(trial), room);
        let got_literal = trial.answer.returned().map(|value| abbreviate(&literal(value), room));
        let hint = trial
            .answer
            .returned()
            .and_then(|_| self.executor.unset_memory(&expected_literal, &got));
        let decoded = trial
            .answer
            .returned()
            .and_then(|value| representation.decode(&signature.returns, value));
        let line = trial.answer.line.filter(|_| self.files.layout().units.is_empty());
        let raised_at = line.and_then(|line| {
            Some((line, self.files.main().text.lines().nth(line.checked_sub(1)?)?))
        });
        let failure = Failure {
            args: written.iter().map(Value::to_string).collect(),
            expected: trial.expected.to_string(),
            got_literal: got_literal.unwrap_or_else(|| got.clone()),
            got,
            function: self.asked.list[trial.request.target].signature.name.clone(),
            verdict: trial.verdict,
            call: call.text.clone(),
            earlier_calls: earlier.iter().map(|call| call.text.clone()).collect(),
            expected_literal,
            hint,
            difference: trial.expected.value().zip(decoded.as_ref()).and_then(|(due, got)| {
                difference(&signature.returns, due, got, &|of, value| notation.literal(of, value))
            }),
            line: raised_at.map(|(line, _)| line),
            source_line: raised_at
                .map(|(_, text)| abbreviate(text.trim(), 200))
                .unwrap_or_default(),
            printed: trial.answer.printed.clone(),
            ..Failure::default()
        };
        // A toplevel shortens a long value, but has no value to show after an exception or a hang.
        let got_literal =
            trial.answer.returned().map(|_| failure.got_literal.clone()).unwrap_or_default();
        let shown = Failure { got_literal, ..failure.clone() };
        let replay =
            language.replay(&toolchain.profile, self.as_built(), &shown, &earlier, &call)?;
        Ok(Failure { replay, ..failure })
    }

    pub fn call(&self, Request { target, input, representation, .. }: &Request) -> WrittenCall {
        let notation = &self.executor.language.profile.notation;
        let Function { signature, chain, .. } = &self.functions.list[*target];
        let mut encoded = representation.encode_all(signature, input.arguments());
        let reshaped = signature.reshaped().filter(|_| self.reshaped.contains(&signature.name));
        encoded = match (&reshaped, &encoded[..]) {
            (None, _) => encoded,
            (Some(_), [tuple]) => tuple.parts().into_iter().cloned().collect(),
            (Some(_), _) => vec![Value::Tuple(encoded)],
        };
        let signature = reshaped.unwrap_or_else(|| signature.clone());
        let args = notation.arguments(&signature, &encoded);
        let (text, args) = match chain {
            Some(chain) => (self.nested_calls(chain, &args), Vec::new()),
            None => (notation.call(&self.executor.language.path(&signature), &args), args),
        };
        WrittenCall { text, signature, args, values: encoded, binds: false }
    }

    fn nested_calls(&self, chain: &Chain, args: &[String]) -> String {
        let notation = &self.executor.language.profile.notation;
        match chain {
            Chain::Argument(index) => args[*index].clone(),
            Chain::Call(function, links) => {
                let part = |link: &Chain| match link {
                    Chain::Argument(_) => self.nested_calls(link, args),
                    Chain::Call(..) => notation.nested(self.nested_calls(link, args)),
                };
                let name = &self.functions.list[*function].signature.name;
                notation.call(name, &links.iter().map(part).collect::<Vec<_>>())
            }
        }
    }

    /// What came back as a case writes it, or what happened instead.
    fn got(&self, Trial { request, answer, .. }: &Trial) -> String {
        let returns = &self.functions.list[request.target].signature.returns;
        match &answer.outcome {
            Outcome::Returned(value) => {
                request.representation.decode(returns, value).as_ref().unwrap_or(value).to_string()
            }
            Outcome::Raised { message, .. } => format!("raised {message}"),
            Outcome::Stopped { message, .. } => message.clone(),
        }
    }
}
