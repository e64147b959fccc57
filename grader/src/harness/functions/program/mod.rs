//! A submission's functions, built and ready to be called.

mod inspect;

use std::time::Duration;

use super::builder::Builder;
use super::describe::Describer;
use super::record::BuildRecord;
use super::recovery;
use super::{naming, sequence, stand_ins};
use crate::assignment::{Chain, Compile, Function, Functions};
use crate::harness::answer::{Answer, Outcome, Request, Trial};
use crate::harness::cache::Cache;
use crate::harness::executor::{Built, Executor};
use crate::harness::history::{History, Sender};
use crate::harness::program::{Describe, Harness, Inspect, Process, Program, StandIn};
use crate::harness::session::{Call, Session, printed_by};
use crate::harness::{crash, wire};
use crate::results::{Failure, Finding, Verdict};
use crate::source::{Counting, Files, edit};
use crate::support::error::Result;
use crate::support::parallel;
use crate::value::{Expected, Input, Value, smaller_arguments};

const SHRINKING_BUDGET: usize = 300;

#[derive(Clone)]
pub struct FunctionHarness<'a> {
    /// As the assignment names them.
    functions: &'a Functions,
    builder: Builder<'a>,
    compile: Compile,
    stand_in: Option<&'a dyn StandIn>,
}

struct FunctionProgram<'a> {
    harness: FunctionHarness<'a>,
    files: Files,
    /// The way in which this build counts its work, if it does.
    counting: Option<String>,
    cache: Cache<BuildRecord>,
    history: History<'a>,
    session: Session<'a>,
    /// A build for counting that was made beside this one, until it is asked for.
    counting_build: Option<Box<Self>>,
}

impl<'a> Harness<'a> for FunctionHarness<'a> {
    fn build(
        &self,
        files: &Files,
        counting_soon: Option<&Counting>,
    ) -> Result<Box<dyn Program + 'a>> {
        let mut harness = self.clone();
        harness.builder.layout = files.layout().clone();
        let language = self.builder.executor.language;
        harness.builder.functions =
            naming::as_defined(self.functions, language, &files.main().text).into();
        let Some(way) = counting_soon else {
            return Ok(Box::new(harness.recover(files.clone(), self.compile)?));
        };
        // The second build is wasted if anything has to be removed, but most files compile.
        let (program, counting_build) = parallel::both(
            || harness.recover(files.clone(), self.compile),
            || harness.build_for_counting(files, &BuildRecord::default(), way),
        );
        let program = program?;
        let counting_build = counting_build?.filter(|_| program.cache.build().is_unchanged());
        Ok(Box::new(FunctionProgram { counting_build: counting_build.map(Box::new), ..program }))
    }
}

impl<'a> FunctionHarness<'a> {
    pub fn new(executor: Executor<'a>, functions: &'a Functions, compile: Compile) -> Self {
        let builder =
            Builder { executor, functions: functions.clone().into(), layout: Default::default() };
        Self { functions, builder, compile, stand_in: None }
    }

    fn recover(&self, files: Files, compile: Compile) -> Result<FunctionProgram<'a>> {
        self.open(files, None, |files| {
            let (mut record, built) = recovery::build(&self.builder, files, compile)?;
            record.findings.extend(naming::wrong_shapes(
                self.functions,
                &self.builder,
                &record,
                &files.main().text,
            ));
            Ok((record, built))
        })
    }

    /// `plain` is the record of the same files' usual build.
    fn build_for_counting(
        &self,
        files: &Files,
        plain: &BuildRecord,
        way: &Counting,
    ) -> Result<Option<FunctionProgram<'a>>> {
        let source = edit(&files.main().text, &plain.removed, &plain.inserted);
        let source = self.builder.executor.language.instrument(way, &source);
        let build = |files: &Files| {
            let mut record = BuildRecord {
                removed: Vec::new(),
                inserted: Vec::new(),
                findings: Vec::new(),
                ..plain.clone()
            };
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
        let Functions { list, exceptions, takes_other_shapes, .. } = &*self.builder.functions;
        let shapes = Vec::from_iter(
            list.iter().map(|one| (&one.signature, one.chain.is_some(), one.tupled)),
        );
        let asked = Vec::from_iter(self.functions.names_to_define());
        let settings = format!(
            "{counting:?} {shapes:?} {asked:?} {takes_other_shapes} {exceptions:?} {:?} {:?}",
            self.compile,
            self.stand_in.map(StandIn::key),
        );
        let mut session = Session::default();
        let cache = Cache::open(&self.builder.executor, &files, &settings, || {
            let (record, built) = build(&files)?;
            session = Session::new(built);
            Ok(record)
        })?;
        session.answerer =
            self.stand_in.map(|stand_in| stand_ins::answerer(self.functions, stand_in));
        let (harness, counting) = (self.clone(), counting.map(String::from));
        let (history, counting_build) = (History::default(), None);
        Ok(FunctionProgram { harness, files, counting, cache, history, session, counting_build })
    }

    /// Builds the files in the way that the record describes.
    fn rebuild(
        &self,
        files: &Files,
        record: &BuildRecord,
        counting: Option<&str>,
    ) -> Result<Option<Built>> {
        let source = edit(&files.main().text, &record.removed, &record.inserted);
        let is_bound = |name: &str| !record.unavailable.contains_key(name);
        let mut spec = self.builder.spec(&source, is_bound, &record.fallbacks);
        spec.counting = counting;
        Ok(self.builder.build(&spec, files.others())?.ok())
    }
}

impl<'a> FunctionProgram<'a> {
    fn function(&self, number: usize) -> &'a Function {
        &self.harness.functions.list[number]
    }

    /// Calls one of the student's functions, with arguments in the shape that it takes. A step of a
    /// sequence is made even if the same call has been made before.
    fn call(
        &mut self,
        function: usize,
        args: &[Value],
        time: Duration,
        is_step: bool,
    ) -> Result<Answer> {
        if let Some(reason) = self.unavailable(function) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let returns = &self.function(function).signature.returns;
        let line = format!("{function}{}", wire::encode(args)).into();
        let time = self.harness.builder.executor.language.profile.time_limit(time);
        let call = Call { line, returns, time };
        let mut answer = self.with_history(|history, cache, send| match is_step {
            true => history.call_next(cache, &call, send),
            false => history.call(cache, &call, send),
        })?;
        if let Outcome::Raised { name, .. } = &mut answer.outcome
            && let Some(at) =
                self.harness.builder.functions.exceptions.iter().position(|own| own.name == *name)
        {
            name.clone_from(&self.harness.functions.exceptions[at].name);
        }
        Ok(answer)
    }

    /// Lends out the history, with the cache and the process that answer its calls.
    fn with_history<T>(
        &mut self,
        work: impl FnOnce(&mut History<'a>, &mut Cache<BuildRecord>, &mut Sender<'_, BuildRecord>) -> T,
    ) -> T {
        let Self { harness, files, counting, cache, history, session, .. } = self;
        work(history, cache, &mut |record, earlier, call| {
            let rebuild = &mut || harness.rebuild(files, record, counting.as_deref());
            session.call(&harness.builder.executor, earlier, call, rebuild)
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
        let stand_in = self.harness.stand_in.filter(|one| one.targets().contains(&function));
        let answer = match stand_in {
            Some(stand_in) => Answer::of(match stand_in.answer(function, &values)? {
                Some(Expected::Returns(value)) => Outcome::Returned(value),
                Some(Expected::Raises(name)) => {
                    Outcome::Raised { message: name.clone(), name, as_declared: true }
                }
                None => Outcome::Stopped { verdict: Verdict::WrongAnswer, message: String::new() },
            }),
            None => self.call(function, &values, time, false)?,
        };
        Ok(Answer { cpu: answer.cpu.max(slowest), ..answer })
    }

    fn describer(&self) -> Describer<'_> {
        let (Builder { executor, functions, .. }, asked) =
            (&self.harness.builder, self.harness.functions);
        let (built, fallbacks) =
            (self.text_as_built().unwrap_or_default(), &self.cache.build().fallbacks);
        Describer {
            executor,
            asked,
            functions,
            files: &self.files,
            built,
            reshaped: &fallbacks.reshaped,
        }
    }
}

impl Program for FunctionProgram<'_> {
    fn findings(&self) -> &[Finding] {
        &self.cache.build().findings
    }

    fn unavailable(&self, target: usize) -> Option<&str> {
        let reason = |step| self.cache.build().unavailable.get(self.defined_as(step)?);
        self.function(target).steps(target).into_iter().find_map(reason).map(String::as_str)
    }

    fn ask(&mut self, request: &Request) -> Result<Answer> {
        if let Some(reason) = self.unavailable(request.target) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        if let Input::Steps(steps) = &request.input {
            self.history.restart();
            let answer = sequence::run(
                self.harness.functions,
                steps,
                &*request.representation,
                |function, args| self.call(function, args, request.time, true),
            );
            self.history.restart();
            return answer;
        }
        let function = self.function(request.target);
        let args =
            request.representation.encode_all(&function.signature, request.input.arguments());
        match &function.chain {
            Some(chain) => self.call_chain(chain, &args, request.time),
            None => self.call(request.target, &args, request.time, false),
        }
    }

    fn decode(&self, request: &Request, returned: &Value) -> Option<Value> {
        match &request.input {
            Input::Steps(steps) => (returned.tag() == steps.len()).then(|| returned.clone()),
            _ => request
                .representation
                .decode(&self.function(request.target).signature.returns, returned),
        }
    }

    fn process(&mut self) -> Option<&mut dyn Process> {
        Some(self)
    }

    fn key(&self) -> Option<String> {
        self.cache.key()
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.cache.save()
    }
}

impl Process for FunctionProgram<'_> {
    fn checkpoint(&mut self) {
        self.history.checkpoint();
    }

    fn roll_back(&mut self) {
        self.history.roll_back();
    }

    fn start_over(&mut self) {
        self.history.start_over();
    }

    fn ignore_order(&mut self) {
        self.history.ignore_order();
    }

    fn keeps_state(&mut self) -> Result<bool> {
        self.with_history(|history, cache, send| history.keeps_state(cache, send))
    }
}

impl Describe for FunctionProgram<'_> {
    fn summary(&self, trial: &Trial) -> String {
        match trial.request.input {
            Input::Steps(_) => sequence::summary(&self.describer(), trial),
            _ => self.describer().summary(trial),
        }
    }

    fn failure(&self, trial: &Trial) -> Result<Option<Failure>> {
        self.failure_after(&[], trial)
    }

    fn failure_after(&self, earlier: &[Request], trial: &Trial) -> Result<Option<Failure>> {
        match trial.request.input {
            Input::Steps(_) => sequence::failure(&self.describer(), trial),
            _ => self.describer().failure(earlier, trial),
        }
        .map(Some)
    }

    fn examine(&mut self, trial: &mut Trial) -> Result<()> {
        let (Request { target, input, representation, time }, builder) =
            (&trial.request, &self.harness.builder);
        let function @ Function { signature, .. } = self.function(*target);
        let Some(executor) =
            builder.executor.sanitizer_for(trial).filter(|_| function.is_defined_by_students())
        else {
            return Ok(());
        };
        let args = representation.encode_all(signature, input.arguments());
        let (line, time) =
            (format!("{target}{}", wire::encode(&args)), crash::sanitizer_time(*time));
        let harness = FunctionHarness {
            builder: Builder { executor, ..builder.clone() },
            ..self.harness.clone()
        };
        let found = self.cache.answer(&["sanitizer", &line], |record| {
            let (executor, built) =
                (&harness.builder.executor, harness.rebuild(&self.files, record, None));
            let report =
                built.ok().flatten().and_then(|built| printed_by(executor, built, &line, time));
            Ok(executor.read_report(report))
        })?;
        crash::reword(trial, found);
        Ok(())
    }

    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial> {
        failed.iter().copied().min_by_key(|Trial { request, .. }| {
            let size: usize = request.input.values().map(Value::size).sum();
            // The empty string is the shortest input, but it tells a student the least.
            (size == 0, request.time, request.input.steps().len(), size)
        })
    }

    fn smaller(&self, Trial { request, .. }: &Trial) -> Box<dyn Iterator<Item = Input>> {
        if let Input::Steps(steps) = &request.input {
            return Box::new(
                sequence::smaller(self.harness.functions, steps, &request.representation)
                    .into_iter()
                    .map(Input::Steps),
            );
        }
        let types = &self.function(request.target).signature.args;
        let smaller = smaller_arguments(types, request.input.arguments(), &request.representation);
        Box::new(smaller.map(Input::Arguments))
    }

    fn shrinking_budget(&self, trial: &Trial) -> usize {
        if self.function(trial.request.target).shrink { SHRINKING_BUDGET } else { 0 }
    }
}
