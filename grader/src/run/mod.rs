//! Builds a submission once and feeds it calls, restarting it after a hang or a crash.
//! Nothing here knows a right answer.

mod build;
mod cache;
mod elaborate;
mod endings;
mod salvage;
mod simulate;
mod wire;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use self::build::Built;
pub use self::cache::digest;
use self::cache::{Memo, Shelf};
use self::elaborate::Rack;
use self::salvage::Report;
use crate::assignment::{Assignment, Compile};
use crate::error::{Error, Result};
use crate::language::{self, Counting, Language, Toolchain};
use crate::results::{Finding, SourceFile, Verdict};
use crate::sandbox::{Sandbox, TimeLimit};
use crate::text::{abbreviate, printable_bytes};
use crate::value::Value;

const MAX_PRINTED: usize = 300;
/// What one program's memo may hold, so that huge answers cannot fill the grader's memory.
const MAX_REMEMBERED: usize = 2 << 20;

/// All that it takes to run one language's submissions.
#[derive(Clone)]
pub struct Workshop<'a> {
    pub assignment: &'a Assignment,
    pub language: &'a Language,
    pub toolchain: Arc<Toolchain>,
    pub sandbox: &'a Sandbox,
    /// Paths that student code must not read.
    pub private: &'a [PathBuf],
    pub cache: Option<&'a Path>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Returned(Value),
    /// `as_declared` says that it is one of the assignment's exceptions, declared as asked.
    Raised {
        name: String,
        as_declared: bool,
        message: String,
    },
    /// No value came back. The message can follow "it", except for `Unavailable`.
    Stopped {
        verdict: Verdict,
        message: String,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Answer {
    pub outcome: Outcome,
    pub multiplications: u64,
    pub printed: String,
    pub cpu: Duration,
}

/// One submission's program. It is built only when the memo cannot answer.
pub struct Runner<'a> {
    pub workshop: Workshop<'a>,
    files: Vec<SourceFile>,
    counting: Option<&'a str>,
    report: Report,
    built: Option<Built>,
    rack: Rack,
    memo: Memo,
    shelf: Option<Shelf>,
    /// The size of what was added to the memo.
    learnt: usize,
    sequence: u64,
}

impl Answer {
    pub fn of(outcome: Outcome) -> Self {
        Self { outcome, multiplications: 0, printed: String::new(), cpu: Duration::ZERO }
    }

    pub fn stopped(verdict: Verdict, message: impl Into<String>) -> Self {
        Self::of(Outcome::Stopped { verdict, message: message.into() })
    }
}

impl Workshop<'_> {
    /// A time limit with the language's own margin.
    pub fn allowance(&self, time: Duration) -> Duration {
        time + self.language.profile.extra_time.map_or(Duration::ZERO, |extra| extra.0)
    }

    /// Everything but the call that an answer depends on.
    fn key(&self, files: &[SourceFile], counting: Option<&str>) -> String {
        let assignment = self.assignment;
        let signatures: Vec<_> = assignment
            .functions
            .iter()
            .map(|f| (&f.signature, f.chain.is_some(), f.tupled))
            .collect();
        let setting = format!(
            "{} {} {} {} {counting:?} {signatures:?} {:?} {:?} {:?} {:?}",
            env!("CARGO_PKG_VERSION"),
            self.toolchain.profile.name,
            self.toolchain.version,
            self.sandbox.kind(),
            assignment.bench,
            assignment.exceptions,
            assignment.limits,
            assignment.compile,
        );
        let files = files.iter().flat_map(|file| [&file.name, &file.text]);
        digest(self.language.texts.values().chain(files).chain([&setting]).map(String::as_str))
    }
}

impl<'a> Runner<'a> {
    /// `files` has the main file first.
    pub fn new(workshop: &Workshop<'a>, files: &[SourceFile]) -> Result<Self> {
        let mut rack = Rack::default();
        let runner =
            Self::open(workshop, files.to_vec(), None, |files| match &workshop.assignment.bench {
                Some(bench) => Ok((workshop.elaborate(bench, files, &mut rack)?, None)),
                None => workshop.salvage(files, workshop.assignment.compile),
            })?;
        Ok(Self { rack, ..runner })
    }

    /// What is left of the program without these bytes of its main file, and all that needs them.
    pub fn without(&self, removed: &[Range<usize>]) -> Result<Self> {
        let mut files = self.files.clone();
        files[0].text = salvage::blank(&self.surviving_source(), removed);
        Self::open(&self.workshop, files, None, |files| {
            self.workshop.salvage(files, Compile::Partial)
        })
    }

    /// The same program, built to count its work, if this way finds anything in it to count.
    /// If that build fails, it has no functions.
    pub fn counting(&self, way: &'a Counting) -> Result<Option<Self>> {
        let workshop = &self.workshop;
        let mut files = self.files.clone();
        let source = language::instrument(workshop.language, way, &self.surviving_source());
        let Some(source) = source else { return Ok(None) };
        files[0].text = source;
        let runner = Self::open(workshop, files, Some(&way.name), |files| {
            let mut report =
                Report { dropped: Vec::new(), findings: Vec::new(), ..self.report.clone() };
            let mut program =
                workshop.program(&files[0].text, &report.unavailable, &report.fallbacks);
            program.counting = Some(&way.name);
            let built = workshop.build(&program, &files[1..])?.ok();
            if built.is_none() {
                let names = program.functions.iter().map(|(_, signature)| signature.name.clone());
                report
                    .unavailable
                    .extend(names.map(|name| (name, "it cannot be built for counting".into())));
            }
            Ok((report, built))
        });
        runner.map(Some)
    }

    fn open(
        workshop: &Workshop<'a>,
        files: Vec<SourceFile>,
        counting: Option<&'a str>,
        build: impl FnOnce(&[SourceFile]) -> Result<(Report, Option<Built>)>,
    ) -> Result<Self> {
        if files.is_empty() {
            return Err(Error::cannot("build", "the submission has no file"));
        }
        let shelf =
            workshop.cache.map(|folder| Shelf::new(folder, &workshop.key(&files, counting)));
        let mut memo = shelf.as_ref().map(Shelf::load).unwrap_or_default();
        let learnt = usize::from(memo.report.is_none());
        let (report, built) =
            memo.report.take().map_or_else(|| build(&files), |known| Ok((known, None)))?;
        memo.report = Some(report.clone());
        let workshop = workshop.clone();
        Ok(Self {
            workshop,
            files,
            counting,
            report,
            built,
            rack: Rack::default(),
            memo,
            shelf,
            learnt,
            sequence: 0,
        })
    }

    /// The main file without what had to be left out.
    pub fn surviving_source(&self) -> String {
        salvage::blank(&self.files[0].text, &self.report.dropped)
    }

    /// Whether the student's function takes its two arguments as a pair.
    pub fn is_tupled(&self, name: &str) -> bool {
        self.report.fallbacks.tupled.contains(name)
    }

    /// What was found while building.
    pub fn findings(&self) -> &[Finding] {
        &self.report.findings
    }

    /// Why the function cannot be called, if it cannot.
    pub fn unavailable(&self, function: usize) -> Option<&String> {
        self.report.unavailable.get(&self.workshop.assignment.functions[function].signature.name)
    }

    /// Calls one of the student's functions, with arguments in the shape that it takes.
    pub fn call(&mut self, function: usize, args: &[Value], time: Duration) -> Result<Answer> {
        if let Some(reason) = self.unavailable(function) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let time = self.workshop.allowance(time);
        let call = format!("{function}{}", wire::encode(args));
        let key = digest([call.as_str(), &time.as_micros().to_string()]);
        if let Some(known) = self.memo.answers.get(&key) {
            return Ok(known.clone());
        }
        let ask = |runner: &mut Self| match runner.ask(
            function,
            &call,
            TimeLimit { cpu: time, idle: time * 2 },
        )? {
            (answer, false) => Ok(answer),
            _ => Ok(runner.ask(function, &call, TimeLimit { cpu: time, idle: time * 4 })?.0),
        };
        let answer = match &self.workshop.assignment.bench {
            Some(bench) => self.simulate(bench, args, ask)?,
            None => ask(self)?,
        };
        let size =
            1 + if let Outcome::Returned(value) = &answer.outcome { value.size() } else { 0 };
        if self.learnt + size <= MAX_REMEMBERED {
            self.learnt += size;
            self.memo.answers.insert(key, answer.clone());
        }
        Ok(answer)
    }

    /// Keeps what was learnt for the next run.
    pub fn finish(self) -> Result<()> {
        self.shelf.filter(|_| self.learnt > 0).map_or(Ok(()), |shelf| shelf.store(&self.memo))
    }

    /// The answer, and whether a busy machine may have caused it.
    fn ask(&mut self, function: usize, call: &str, time: TimeLimit) -> Result<(Answer, bool)> {
        let assignment = self.workshop.assignment;
        self.sequence += 1;
        let request = format!("{} {call}\n", self.sequence);
        let exchange = self.exchange(request.as_bytes(), time)?;
        let returns = &assignment.functions[function].signature.returns;
        let (mut answer, mut doubtful) =
            (Answer::stopped(Verdict::Crashed, "wrote on the grader's channel"), false);
        match &exchange.reply {
            Ok(reply) => {
                if let Some((outcome, multiplications)) =
                    wire::decode(reply, self.sequence, returns)
                {
                    answer = Answer { multiplications, ..self.recognise_exhaustion(outcome) };
                }
            }
            Err(ending) => {
                let (verdict, message) = endings::explain(ending, time.cpu, &assignment.limits);
                answer = Answer::stopped(verdict, message);
                doubtful = endings::doubtful(ending, exchange.usage.contended);
                // A runtime that cannot recover from a full stack still says why it ends.
                let last_words = String::from_utf8_lossy(&exchange.output);
                let names = &self.workshop.language.profile.stack_overflow;
                if verdict == Verdict::Crashed && names.iter().any(|name| last_words.contains(name))
                {
                    answer = Answer::stopped(Verdict::MemoryLimit, endings::STACK_OVERFLOW);
                }
            }
        }
        if let (Outcome::Stopped { verdict, .. }, Some(built)) = (&answer.outcome, &mut self.built)
            && *verdict != Verdict::WrongAnswer
        {
            built.stop();
        }
        // What a call printed before a limit cut it short differs from run to run.
        let finished = exchange.reply.is_ok()
            || matches!(answer.outcome, Outcome::Stopped { verdict: Verdict::Crashed, .. });
        if finished {
            answer.printed = abbreviate(&printable_bytes(&exchange.output), MAX_PRINTED);
        }
        Ok((Answer { cpu: exchange.usage.cpu, ..answer }, doubtful))
    }

    fn exchange(&mut self, request: &[u8], time: TimeLimit) -> Result<crate::sandbox::Exchange> {
        // A program can damage its own files, so a restart that fails gets a fresh build.
        for _ in 0..2 {
            let built = match &mut self.built {
                Some(built) => built,
                None => {
                    let Some(built) = self.rebuild()? else { continue };
                    self.built.insert(built)
                }
            };
            if let Some(process) = built.process(&self.workshop)? {
                return process.exchange(request, time);
            }
            self.built = None;
        }
        Err(Error::cannot("restart the submission", "it loaded once, and now it does not"))
    }

    fn rebuild(&mut self) -> Result<Option<Built>> {
        if let Some(bench) = &self.workshop.assignment.bench {
            return self.rebuild_circuit(bench);
        }
        let source = self.surviving_source();
        let mut program =
            self.workshop.program(&source, &self.report.unavailable, &self.report.fallbacks);
        program.counting = self.counting;
        Ok(self.workshop.build(&program, &self.files[1..])?.ok())
    }

    fn recognise_exhaustion(&self, outcome: Outcome) -> Answer {
        let profile = &self.workshop.language.profile;
        let message = match &outcome {
            Outcome::Raised { name, .. } if profile.stack_overflow.contains(name) => {
                endings::STACK_OVERFLOW.into()
            }
            Outcome::Raised { name, .. } if profile.out_of_memory.contains(name) => {
                endings::out_of_memory(&self.workshop.assignment.limits)
            }
            _ => return Answer::of(outcome),
        };
        Answer::stopped(Verdict::MemoryLimit, message)
    }
}
