//! Builds a submission once and feeds it calls, restarting it after a hang or a crash.
//! Nothing here knows a right answer.

mod answer;
mod build;
mod cache;
mod call;
mod elaborate;
mod endings;
mod salvage;
mod simulate;
mod wire;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub use self::answer::{Answer, Outcome};
use sandbox::Sandbox;

use self::build::Built;
use self::cache::{Memo, Shelf};
use self::elaborate::Rack;
use self::salvage::Report;
use crate::assignment::{Assignment, Compile};
use crate::language::{self, Counting, Language, Toolchain};
use crate::results::{Finding, SourceFile};
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::support::parallel;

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

/// One submission's program. It is built only when the memo cannot answer.
pub struct Runner<'a> {
    pub workshop: Workshop<'a>,
    files: Vec<SourceFile>,
    counting: Option<&'a str>,
    report: Report,
    built: Option<Built>,
    rack: Rack,
    /// A build for counting that was made beside this one, until it is asked for.
    counter: Option<Box<Self>>,
    memo: Memo,
    shelf: Option<Shelf>,
    /// The size of what was added to the memo.
    learnt: usize,
    sequence: u64,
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

    /// Like [`new`](Self::new), while another core builds the program for counting, in the hope
    /// that nothing of it has to be left out.
    pub fn with_counter(
        workshop: &Workshop<'a>,
        files: &[SourceFile],
        way: &'a Counting,
    ) -> Result<Self> {
        let whole =
            || Self::open(workshop, files.to_vec(), None, |_| Ok((Report::default(), None)));
        let (runner, counter) =
            parallel::both(|| Self::new(workshop, files), || whole()?.counting(way));
        let runner = runner?;
        let counter = counter?.filter(|_| runner.report.is_whole()).map(Box::new);
        Ok(Self { counter, ..runner })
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
    pub fn counting(&mut self, way: &'a Counting) -> Result<Option<Self>> {
        if let Some(ready) = self.counter.take_if(|ready| ready.counting == Some(&way.name)) {
            return Ok(Some(*ready));
        }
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
            counter: None,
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

    /// Keeps what was learnt for the next run.
    pub fn finish(self) -> Result<()> {
        self.shelf.filter(|_| self.learnt > 0).map_or(Ok(()), |shelf| shelf.store(&self.memo))
    }
}
