//! Runs many versions of a submission in one interpreter.

use std::time::Duration;

use super::builder::Builder;
use super::record::BuildRecord;
use crate::assignment::Functions;
use crate::harness::answer::{Outcome, Request};
use crate::harness::attempt::Attempt;
use crate::harness::program::{Reply, Variants};
use crate::harness::session::{Call, Earlier, Session};
use crate::harness::wire;
use crate::language::DriverSpec;
use crate::support::error::Result;
use crate::value::{Expected, Type, Value};

const LOAD_TIME: Duration = Duration::from_millis(500);
const NO_EARLIER: Earlier<'_> = Earlier { calls: &[], received: Some(0) };

pub struct Reloader<'a> {
    asked: &'a Functions,
    builder: &'a Builder<'a>,
    record: &'a BuildRecord,
    template: &'a str,
    session: Session<'a>,
    /// The line that loaded the present version, and whether the process has been given it.
    loading: (String, bool),
}

fn spec<'s>(builder: &'s Builder<'_>, record: &BuildRecord, source: &'s str) -> DriverSpec<'s> {
    let spec =
        builder.spec(source, |name| !record.unavailable.contains_key(name), &record.fallbacks);
    DriverSpec { reloads: true, interpreted: true, ..spec }
}

impl<'a> Reloader<'a> {
    /// `source` is the text that was built.
    pub fn start(
        asked: &'a Functions,
        builder: &'a Builder<'a>,
        record: &'a BuildRecord,
        source: &str,
    ) -> Result<Option<Self>> {
        let Some(interpreter) = &builder.executor.toolchain.profile.interpreter else {
            return Ok(None);
        };
        let Some(built) = builder.interpret(spec(builder, record, source), &[])? else {
            return Ok(None);
        };
        let (template, session) = (&interpreter.reload, Session::new(Some(built)));
        Ok(Some(Self { asked, builder, record, template, session, loading: Default::default() }))
    }

    fn send_load(&mut self) -> Result<bool> {
        let call =
            Call { line: self.loading.0.as_str().into(), returns: &Type::Bool, time: LOAD_TIME };
        let Some(built) = &mut self.session.built else { return Ok(false) };
        if built.process(&self.builder.executor)?.is_none() {
            return Ok(false);
        }
        let answer = self
            .session
            .try_call(&self.builder.executor, &call, Attempt::ONLY, &mut || Ok(None))?
            .0;
        self.loading.1 = answer.returned() == Some(&Value::Bool(true));
        Ok(self.loading.1)
    }
}

impl Variants for Reloader<'_> {
    fn load(&mut self, text: &str) -> Result<bool> {
        let text = self
            .builder
            .executor
            .language
            .reload(self.template, &spec(self.builder, self.record, text))?;
        self.loading.0 = format!("load{}", wire::encode(&[Value::Text(text)]));
        self.send_load()
    }

    fn ask(&mut self, Request { target, input, representation, time }: &Request) -> Result<Reply> {
        if !self.loading.1 && !self.send_load()? {
            return Ok(Reply::Hung);
        }
        let signature = &self.asked.list[*target].signature;
        let line = format!(
            "{target}{}",
            wire::encode(&representation.encode_all(signature, input.arguments()))
        );
        let call = Call { line: line.into(), returns: &signature.returns, time: *time };
        let answer = self.session.interpret(&self.builder.executor, &NO_EARLIER, &call)?;
        self.loading.1 = answer.is_some();
        let gave = match answer.map(|answer| answer.outcome) {
            None => return Ok(Reply::Hung),
            Some(Outcome::Returned(value)) => {
                representation.decode(&signature.returns, &value).map(Expected::Returns)
            }
            Some(Outcome::Raised { name, .. }) => {
                let at = self.builder.functions.exceptions.iter().position(|own| own.name == name);
                at.map(|at| Expected::Raises(self.asked.exceptions[at].name.clone()))
            }
            Some(Outcome::Stopped { .. }) => None,
        };
        Ok(gave.map_or(Reply::Failed, Reply::Gave))
    }
}
