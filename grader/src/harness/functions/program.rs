//! A submission's functions, built and ready to be called.

use std::ops::Range;
use std::time::Duration;

use super::builder::Builder;
use super::describe::Describer;
use super::record::BuildRecord;
use super::recovery;
use crate::assignment::{Chain, Compile, Function, Functions};
use crate::harness::answer::{Answer, Outcome, Request, Trial};
use crate::harness::cache::Cache;
use crate::harness::executor::{Built, Executor};
use crate::harness::program::{Describe, Harness, Inspect, Program};
use crate::harness::session::{Call, Session};
use crate::harness::wire;
use crate::results::{Failure, Finding, Verdict};
use crate::source::{Counting, Files, blank};
use crate::support::error::Result;
use crate::support::parallel;
use crate::value::{Input, Value, smaller_arguments};

const SHRINKING_BUDGET: usize = 300;

#[derive(Clone)]
pub struct FunctionHarness<'a> {
    builder: Builder<'a>,
    compile: Compile,
}

struct FunctionProgram<'a> {
    harness: FunctionHarness<'a>,
    files: Files,
    /// The way in which this build counts its work, if it does.
    counting: Option<String>,
    cache: Cache<BuildRecord>,
    session: Session,
    /// A build for counting that was made beside this one, until it is asked for.
    counting_build: Option<Box<Self>>,
}

impl<'a> Harness<'a> for FunctionHarness<'a> {
    fn build(
        &self,
        files: &Files,
        counting_soon: Option<&Counting>,
    ) -> Result<Box<dyn Program + 'a>> {
        let Some(way) = counting_soon else {
            return Ok(Box::new(self.recover(files.clone(), self.compile)?));
        };
        // The second build is wasted if anything has to be removed, but most files compile.
        let (program, counting_build) = parallel::both(
            || self.recover(files.clone(), self.compile),
            || self.build_for_counting(files, &BuildRecord::default(), way),
        );
        let program = program?;
        let counting_build = counting_build?.filter(|_| program.cache.build().is_unchanged());
        Ok(Box::new(FunctionProgram { counting_build: counting_build.map(Box::new), ..program }))
    }
}

impl<'a> FunctionHarness<'a> {
    pub fn new(executor: Executor<'a>, functions: &'a Functions, compile: Compile) -> Self {
        Self { builder: Builder { executor, functions }, compile }
    }

    fn recover(&self, files: Files, compile: Compile) -> Result<FunctionProgram<'a>> {
        self.open(files, None, |files| recovery::build(&self.builder, files, compile))
    }

    /// `plain` is the record of the same files' usual build.
    fn build_for_counting(
        &self,
        files: &Files,
        plain: &BuildRecord,
        way: &Counting,
    ) -> Result<Option<FunctionProgram<'a>>> {
        let source = blank(&files.main().text, &plain.removed);
        let source = self.builder.executor.language.instrument(way, &source);
        let build = |files: &Files| {
            let mut record =
                BuildRecord { removed: Vec::new(), findings: Vec::new(), ..plain.clone() };
            let built = self.rebuild(files, &record, Some(&way.name))?;
            for name in self.builder.functions.names_to_define().filter(|_| built.is_none()) {
                let reason = "it cannot be built for counting".into();
                record.unavailable.entry(name.into()).or_insert(reason);
            }
            Ok((record, built))
        };
        source.map(|text| self.open(files.with_main_text(text), Some(&way.name), build)).transpose()
    }

    /// Calls `build` only if the cache has no record of these files.
    fn open(
        &self,
        files: Files,
        counting: Option<&str>,
        build: impl FnOnce(&Files) -> Result<(BuildRecord, Option<Built>)>,
    ) -> Result<FunctionProgram<'a>> {
        let Functions { list, exceptions } = self.builder.functions;
        let shapes = list.iter().map(|one| (&one.signature, one.chain.is_some(), one.tupled));
        let settings =
            format!("{counting:?} {:?} {exceptions:?} {:?}", Vec::from_iter(shapes), self.compile);
        let mut session = Session::default();
        let cache = Cache::open(&self.builder.executor, &files, &settings, || {
            let (record, built) = build(&files)?;
            session = Session::new(built);
            Ok(record)
        })?;
        let (harness, counting) = (self.clone(), counting.map(String::from));
        Ok(FunctionProgram { harness, files, counting, cache, session, counting_build: None })
    }

    /// Builds the files in the way that the record describes.
    fn rebuild(
        &self,
        files: &Files,
        record: &BuildRecord,
        counting: Option<&str>,
    ) -> Result<Option<Built>> {
        let source = blank(&files.main().text, &record.removed);
        let is_bound = |name: &str| !record.unavailable.contains_key(name);
        let mut spec = self.builder.spec(&source, is_bound, &record.fallbacks);
        spec.counting = counting;
        Ok(self.builder.build(&spec, files.others())?.ok())
    }
}

impl<'a> FunctionProgram<'a> {
    fn function(&self, number: usize) -> &'a Function {
        &self.harness.builder.functions.list[number]
    }

    /// Calls one of the student's functions, with arguments in the shape that it takes.
    fn call(&mut self, function: usize, args: &[Value], time: Duration) -> Result<Answer> {
        let returns = &self.function(function).signature.returns;
        let Self { harness, files, counting, cache, session, .. } = self;
        let executor = &harness.builder.executor;
        let line = format!("{function}{}", wire::encode(args));
        let call = Call { line: &line, returns, time: executor.language.profile.time_limit(time) };
        cache.answer(&[&line, &call.time.as_micros().to_string()], |record| {
            session
                .call(executor, &call, &mut || harness.rebuild(files, record, counting.as_deref()))
        })
    }

    /// Gives each function of the chain exactly what the ones before it returned.
    fn call_chain(&mut self, chain: &Chain, args: &[Value], time: Duration) -> Result<Answer> {
        let (function, links) = match chain {
            Chain::Argument(at) => return Ok(Answer::of(Outcome::Returned(args[*at].clone()))),
            Chain::Call(function, links) => (*function, links),
        };
        let (mut values, mut slowest) = (Vec::new(), Duration::ZERO);
        for link in links {
            let answer = self.call_chain(link, args, time)?;
            slowest = slowest.max(answer.cpu);
            match answer.outcome {
                Outcome::Returned(value) => values.push(value),
                _ => return Ok(answer),
            }
        }
        let answer = self.call(function, &values, time)?;
        Ok(Answer { cpu: answer.cpu.max(slowest), ..answer })
    }

    fn describer(&self) -> Describer<'_> {
        let Builder { executor, functions } = &self.harness.builder;
        let tupled = &self.cache.build().fallbacks.tupled;
        Describer { executor, functions: &functions.list, main: self.files.main(), tupled }
    }
}

impl Program for FunctionProgram<'_> {
    fn findings(&self) -> &[Finding] {
        &self.cache.build().findings
    }

    fn unavailable(&self, target: usize) -> Option<&str> {
        let reason = |step| self.cache.build().unavailable.get(&self.function(step).signature.name);
        self.function(target).steps(target).into_iter().find_map(reason).map(String::as_str)
    }

    fn ask(&mut self, request: &Request) -> Result<Answer> {
        if let Some(reason) = self.unavailable(request.target) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let function = self.function(request.target);
        let args =
            request.representation.encode_all(&function.signature, request.input.arguments());
        match &function.chain {
            Some(chain) => self.call_chain(chain, &args, request.time),
            None => self.call(request.target, &args, request.time),
        }
    }

    fn decode(&self, request: &Request, returned: &Value) -> Option<Value> {
        request.representation.decode(&self.function(request.target).signature.returns, returned)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.cache.save()
    }
}

impl Describe for FunctionProgram<'_> {
    fn summary(&self, trial: &Trial) -> String {
        self.describer().summary(trial)
    }

    fn failure(&self, trial: &Trial) -> Result<Option<Failure>> {
        self.describer().failure(trial).map(Some)
    }

    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial> {
        failed.iter().copied().min_by_key(|Trial { request, .. }| {
            let size: usize = request.input.arguments().iter().map(Value::size).sum();
            // The empty string is the shortest input, but it tells a student the least.
            (size == 0, request.time, size)
        })
    }

    fn smaller(&self, Trial { request, .. }: &Trial) -> Box<dyn Iterator<Item = Input>> {
        let types = &self.function(request.target).signature.args;
        let smaller = smaller_arguments(types, request.input.arguments(), &request.representation);
        Box::new(smaller.map(Input::Arguments))
    }

    fn shrinking_budget(&self, trial: &Trial) -> usize {
        if self.function(trial.request.target).shrink { SHRINKING_BUDGET } else { 0 }
    }
}

impl Inspect for FunctionProgram<'_> {
    fn counting(&mut self, way: &Counting) -> Result<Option<Box<dyn Program + '_>>> {
        let is_asked_for = |ready: &mut Box<Self>| ready.counting.as_ref() == Some(&way.name);
        if let Some(ready) = self.counting_build.take_if(is_asked_for) {
            return Ok(Some(ready));
        }
        let program = self.harness.build_for_counting(&self.files, self.cache.build(), way)?;
        Ok(program.map(|program| Box::new(program) as Box<dyn Program>))
    }

    fn without(&self, removed: &[Range<usize>]) -> Result<Option<Box<dyn Program + '_>>> {
        let removed = [&self.cache.build().removed, removed].concat();
        let files = self.files.with_main_text(blank(&self.files.main().text, &removed));
        Ok(Some(Box::new(self.harness.recover(files, Compile::Partial)?)))
    }
}
