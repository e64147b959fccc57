//! Recovery for a language with `members`. A function that does not compile gets a body that fails
//! when it is run, so the fault costs exactly the calls that reach it.

use std::collections::BTreeSet;

use super::bindings::Bindings;
use super::notes::{Notes, Removed};
use super::reasons;
use super::search::{BUILDS_FOR_IDLE_CODE, Search};
use crate::assignment::Compile;
use crate::harness::executor::Built;
use crate::harness::functions::builder::{Builder, Problem, Rejection};
use crate::harness::functions::record::BuildRecord;
use crate::source::{Change, Files, Members, Removals, Stubs};
use crate::support::error::Result;

type Outcome = std::result::Result<Built, Problem>;

struct Recovery<'a> {
    stubs: Stubs<'a>,
    search: Search<'a>,
    bindings: Bindings<'a>,
    notes: Notes<'a>,
}

pub fn build(
    builder: &Builder<'_>,
    files: &Files,
    rules: &Members,
    compile: Compile,
) -> Result<(BuildRecord, Option<Built>)> {
    let (language, source) = (builder.executor.language, &files.main().text);
    let mut recovery = Recovery {
        stubs: Stubs::new(language.outline(source), rules),
        search: Search::new(builder, files),
        bindings: Bindings::new(language, &builder.functions),
        notes: Notes::new(language, files.main()),
    };
    let graded = Vec::from_iter(builder.functions.names_to_define());
    for name in graded.iter().filter(|name| rules.library_in_scope && !recovery.stubs.defines(name))
    {
        recovery.bindings.reject(Rejection {
            name: name.to_string(),
            is_defined: false,
            actual_type: None,
        });
    }
    let mut outcome = Some(recovery.build()?);
    let built = loop {
        if recovery.search.builds > BUILDS_FOR_IDLE_CODE {
            recovery.stubs.leave_out_unneeded(&graded);
        }
        outcome = match outcome.filter(|outcome| outcome.is_ok() || !recovery.search.is_exhausted())
        {
            None => break builder.check_toolchain().map(|()| None)?,
            Some(Ok(built)) => break Some(built),
            Some(Err(Problem::Bindings(rejections))) => {
                rejections.into_iter().for_each(|rejection| recovery.bindings.reject(rejection));
                Some(recovery.build()?)
            }
            Some(Err(Problem::Source { line, message })) => {
                recovery.cure(line, &message, compile)?
            }
            Some(Err(Problem::NoLine { reason, output, loading })) => {
                recovery.leave_out(&reason, &output, loading)?
            }
        };
    };
    let Recovery { stubs, bindings, notes, .. } = recovery;
    let (mut findings, nothing_removed) = (notes.findings, Removals::new(language.outline(source)));
    let mut unavailable =
        reasons::unavailable(&bindings, &nothing_removed, built.as_ref(), &mut findings);
    for name in graded.into_iter().filter(|name| built.is_some() && stubs.has_lost(name)) {
        unavailable.insert(name.into(), format!("{name} does not compile"));
    }
    let (removed, inserted) = stubs.edits();
    Ok((
        BuildRecord { removed, inserted, unavailable, findings, fallbacks: bindings.fallbacks },
        built,
    ))
}

impl Recovery<'_> {
    fn build(&mut self) -> Result<Outcome> {
        let (source, builder) = (self.stubs.text(), self.search.builder);
        let rejected =
            BTreeSet::from_iter(self.bindings.rejected.iter().map(|one| one.name.as_str()));
        let is_bound = |name: &str| !rejected.contains(name) && !self.stubs.has_lost(name);
        self.search.build(builder.spec(&source, is_bound, &self.bindings.fallbacks))
    }

    /// Keeps the first change after which the error is another, and gives that build's outcome.
    fn cure(&mut self, line: usize, message: &str, compile: Compile) -> Result<Option<Outcome>> {
        let is_news = !self.stubs.explains(message);
        let cures = if compile == Compile::Partial { self.stubs.cures(line) } else { Vec::new() };
        for (statement, change) in cures {
            let before = self.stubs.set(statement, Some(change));
            let outcome = self.build()?;
            if matches!(&outcome, Err(Problem::Source { line: at, message: said }) if (*at, &**said) == (line, message))
            {
                self.stubs.set(statement, before);
                continue;
            }
            if is_news && before.is_none() {
                self.notes.compile_error(line.min(*self.stubs.lines(statement).end()), message);
            }
            return Ok(Some(outcome));
        }
        self.notes.compile_error(line.min(self.stubs.outline.source.lines().count()), message);
        Ok(None)
    }

    /// Leaves out the statement that was `loading`. If that was done before, or the driver does not
    /// say which it was, only definitions are loaded from then on.
    fn leave_out(
        &mut self,
        reason: &str,
        output: &str,
        loading: Option<usize>,
    ) -> Result<Option<Outcome>> {
        let statement = loading.and_then(|line| self.stubs.top_level_at(line));
        let is_first = !self.notes.has_top_level_code();
        let skips_more =
            (statement.is_none() || !is_first) && self.bindings.load_definitions_only();
        if statement.is_none() && !skips_more {
            self.notes.cannot_load(reason, output);
            return Ok(None);
        }
        let removed = statement.map(|at| Removed {
            lines: self.stubs.lines(at),
            is_several: false,
            is_guess: false,
        });
        self.notes.top_level_code(reason, removed);
        if let Some(statement) = statement {
            self.stubs.set(statement, Some(Change::Remove));
        }
        self.build().map(Some)
    }
}
