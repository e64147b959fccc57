//! Builds as much of a file as works, so that one fault costs only what depends on it.
//!
//! A declaration that stops the build is blanked out, which keeps every line number, and the
//! build is tried again. Where names do not depend on order, `members` gives it a stub instead.
//! A function that the driver cannot bind is left unbound in the same way.

mod bindings;
mod compile_errors;
mod members;
mod notes;
mod own_code;
mod reasons;
mod search;
mod top_level;

use self::bindings::Bindings;
use self::compile_errors::CompileErrors;
use self::notes::Notes;
use self::own_code::OwnCode;
use self::search::Search;
use super::builder::{Builder, Problem};
use super::record::BuildRecord;
use crate::assignment::Compile;
use crate::harness::executor::Built;
use crate::source::{Files, Removals};
use crate::support::error::Result;

/// The record of the build, and the driver unless nothing could be built.
pub fn build(
    builder: &Builder<'_>,
    files: &Files,
    compile: Compile,
) -> Result<(BuildRecord, Option<Built>)> {
    let language = builder.executor.language;
    if let Some(rules) = &language.profile.members {
        return members::build(builder, files, rules, compile);
    }
    let mut removals = Removals::new(language.outline(&files.main().text));
    let mut search = Search::new(builder, files);
    let mut bindings = Bindings::new(language, &builder.functions);
    let mut notes = Notes::new(language, files.main());
    let mut compile_errors = CompileErrors::new(compile);
    let mut own_code = OwnCode::new(builder.functions.names_to_define());
    let built = loop {
        own_code.insert(&mut removals);
        let source = removals.text();
        let unbound = bindings.unbound(&removals, &source);
        let spec = builder.spec(&source, |name| !unbound.contains(name), &bindings.fallbacks);
        let outcome = search.build(spec)?;
        if own_code.advance(&outcome, &mut removals) {
            continue;
        }
        let can_retry = match outcome {
            Ok(built) => break Some(built),
            Err(Problem::Bindings(rejections)) if own_code.has_built() => {
                rejections.into_iter().for_each(|rejection| bindings.reject_as_user(rejection));
                true
            }
            Err(Problem::Bindings(rejections)) => {
                rejections.into_iter().for_each(|rejection| bindings.reject(rejection));
                true
            }
            Err(Problem::Source { line, message }) => {
                let line = own_code::original_line(line, &removals);
                if own_code.retract(line, &removals) {
                    true
                } else if own_code.has_built() {
                    compile_errors.remove_user(line, &message, &mut removals, &mut search)?
                } else {
                    compile_errors.remove(line, &message, &mut removals, &mut search, &mut notes)?
                }
            }
            Err(Problem::NoLine { reason, .. }) if bindings.load_definitions_only() => {
                notes.top_level_code(&reason, None);
                true
            }
            Err(Problem::NoLine { reason, output, .. }) => {
                top_level::remove(&reason, &output, &mut removals, &mut search, &mut notes)?
            }
        };
        if !can_retry || search.is_exhausted() {
            builder.check_toolchain()?;
            break None;
        }
    };
    let mut findings = notes.findings;
    let unavailable = reasons::unavailable(&bindings, &removals, built.as_ref(), &mut findings);
    let (removed, fallbacks) = (removals.bytes(), bindings.fallbacks);
    Ok((
        BuildRecord { removed, inserted: removals.inserted, unavailable, findings, fallbacks },
        built,
    ))
}
