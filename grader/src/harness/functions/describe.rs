//! Writes a failed call in the student's own language.

use std::collections::BTreeSet;

use crate::assignment::{Chain, Function};
use crate::harness::answer::{Outcome, Trial};
use crate::harness::executor::Executor;
use crate::results::{Failure, SourceFile};
use crate::support::error::Result;
use crate::support::text::{abbreviate, printable_line};
use crate::value::Value;

/// The width of a value in a case's one-line message.
const BRIEF: usize = 48;
/// A wrong answer is kept whole up to this many characters beyond the right one.
const MAX_EXCESS: usize = 10_000;

pub struct Describer<'a> {
    pub executor: &'a Executor<'a>,
    pub functions: &'a [Function],
    pub main: &'a SourceFile,
    /// The student's functions that take their two arguments as a pair.
    pub tupled: &'a BTreeSet<String>,
}

impl Describer<'_> {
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

    pub fn failure(&self, trial: &Trial) -> Result<Failure> {
        let Executor { language, toolchain, .. } = self.executor;
        let notation = &language.profile.notation;
        let (written, representation) =
            (trial.request.input.arguments(), &trial.request.representation);
        let Function { signature, chain, .. } = &self.functions[trial.request.target];
        let mut encoded = representation.encode_all(signature, written);
        let tupled = signature.tupled().filter(|_| self.tupled.contains(&signature.name));
        if let (Some(_), [first, second]) = (&tupled, &encoded[..]) {
            encoded = vec![Value::pair(first.clone(), second.clone())];
        }
        let signature = tupled.as_ref().unwrap_or(signature);
        let args = signature.args.iter().zip(&encoded);
        let args: Vec<String> = args.map(|(of, arg)| notation.argument(of, arg)).collect();
        let (call, args) = match chain {
            Some(chain) => (self.nested_calls(chain, &args), Vec::new()),
            None => (notation.call(&signature.name, &args), args),
        };
        let literal = |value: &Value| notation.literal(&signature.returns, value);
        let expected_literal = match trial.expected.value() {
            Some(value) => literal(&representation.encode(&signature.returns, value)),
            None => trial.expected.to_string(),
        };
        let room = expected_literal.len() + MAX_EXCESS;
        let got = abbreviate(&self.got(trial), room);
        let got_literal = trial.answer.returned().map(|value| abbreviate(&literal(value), room));
        let failure = Failure {
            args: written.iter().map(Value::to_string).collect(),
            expected: trial.expected.to_string(),
            got_literal: got_literal.unwrap_or_else(|| got.clone()),
            got,
            function: signature.name.clone(),
            verdict: trial.verdict,
            replay: None,
            call,
            expected_literal,
            hint: None,
            printed: trial.answer.printed.clone(),
        };
        let SourceFile { name, text } = self.main;
        let replay = language.replay(&toolchain.profile, name, text, &failure, signature, &args)?;
        Ok(Failure { replay: Some(replay), ..failure })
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
                let name = &self.functions[*function].signature.name;
                notation.call(name, &links.iter().map(part).collect::<Vec<_>>())
            }
        }
    }

    /// What came back as a case writes it, or what happened instead.
    fn got(&self, Trial { request, answer, .. }: &Trial) -> String {
        let returns = &self.functions[request.target].signature.returns;
        match &answer.outcome {
            Outcome::Returned(value) => {
                request.representation.decode(returns, value).as_ref().unwrap_or(value).to_string()
            }
            Outcome::Raised { message, .. } => format!("raised {message}"),
            Outcome::Stopped { message, .. } => message.clone(),
        }
    }
}
