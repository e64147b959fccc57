//! Builds as much of a file as works, so that one fault costs only what depends on it.
//!
//! A declaration that stops the build is blanked out, which keeps every line number, and the
//! build is tried again. A function that the driver cannot bind is left unbound in the same way.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Workshop;
use super::build::{Built, Problem, Rejection};
use super::elaborate::Elaboration;
use crate::assignment::Compile;
use crate::error::{Error, Result};
use crate::hardware::Setup;
use crate::language::{Fallbacks, Outline, Program, Role};
use crate::results::{Finding, SourceFile};
use crate::value::{Form, Signature, Type};

/// Builds, after which all that follows the next fault is given up at once.
const PATIENT_BUILDS: usize = 40;
const MAX_BUILDS: usize = 80;
const MAX_SWALLOWED: usize = 4;
/// Compile errors beyond these are not told.
const MAX_ERRORS_TOLD: usize = 5;

/// What became of a source.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    /// The bytes that were blanked out.
    pub dropped: Vec<Range<usize>>,
    /// Names that the driver does not bind, each with the reason as a sentence.
    pub unavailable: BTreeMap<String, String>,
    pub findings: Vec<Finding>,
    /// For a circuit: what became of each set of parameters.
    #[serde(default)]
    pub elaborations: Vec<(Setup, Elaboration)>,
    pub fallbacks: Fallbacks,
}

/// The source with spaces in place of the dropped bytes.
pub fn blank(source: &str, dropped: &[Range<usize>]) -> String {
    let mut bytes = source.as_bytes().to_vec();
    for range in dropped {
        let blanked = bytes.get_mut(range.clone()).into_iter().flatten();
        blanked.filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    String::from_utf8_lossy(&bytes).into()
}

impl Workshop<'_> {
    /// The driver for a source, binding all but the `unavailable` names.
    pub(super) fn program<'s>(
        &'s self,
        source: &'s str,
        unavailable: &BTreeMap<String, String>,
        fallbacks: &Fallbacks,
    ) -> Program<'s> {
        let functions = self.assignment.functions.iter().enumerate();
        let functions = functions.filter(|(_, function)| function.chain.is_none());
        let bound = |name: &String| !unavailable.contains_key(name);
        Program {
            source,
            functions: functions
                .map(|(at, function)| (at, &function.signature))
                .filter(|(_, f)| bound(&f.name))
                .collect(),
            exceptions: self
                .assignment
                .exceptions
                .iter()
                .filter(|exception| bound(&exception.name))
                .collect(),
            counting: None,
            fallbacks: fallbacks.clone(),
        }
    }

    pub(super) fn salvage(&self, files: &[SourceFile]) -> Result<(Report, Option<Built>)> {
        let outline = self.language.outline(&files[0].text);
        let dropped = outline.with_role(Role::Directive).collect();
        let salvage = Salvage {
            workshop: self,
            files,
            outline,
            dropped,
            faulty: BTreeSet::new(),
            rejected: Vec::new(),
            first_rejections: BTreeMap::new(),
            findings: Vec::new(),
            fallbacks: Fallbacks::default(),
            builds: 0,
        };
        salvage.run()
    }
}

struct Salvage<'a> {
    workshop: &'a Workshop<'a>,
    files: &'a [SourceFile],
    outline: Outline<'a>,
    dropped: BTreeSet<usize>,
    /// The dropped declarations that others could have needed.
    faulty: BTreeSet<usize>,
    rejected: Vec<Rejection>,
    /// Of the functions that have another binding to try.
    first_rejections: BTreeMap<String, Rejection>,
    findings: Vec<Finding>,
    fallbacks: Fallbacks,
    builds: usize,
}

impl Salvage<'_> {
    fn run(mut self) -> Result<(Report, Option<Built>)> {
        let built = loop {
            let source = self.source(&self.dropped);
            let left_out = self.left_out(&source);
            self.builds += 1;
            let program = self.workshop.program(&source, &left_out, &self.fallbacks);
            let goes_on = match self.workshop.build(&program, &self.files[1..])? {
                Ok(built) => break Some(built),
                Err(Problem::Bindings(rejections)) => {
                    rejections.into_iter().for_each(|rejection| self.reject(rejection));
                    true
                }
                Err(Problem::Source { line, message }) => {
                    self.drop_compile_error(line, &message)?
                }
                Err(Problem::Unplaced { what, output }) => {
                    self.drop_top_level_code(&what, output)?
                }
            };
            if !goes_on || self.builds > MAX_BUILDS {
                self.check_toolchain()?;
                break None;
            }
        };
        Ok((self.report(built.as_ref()), built))
    }

    /// A student may choose the type of a `natural`, or a pair of arguments, so a driver may have
    /// to try several bindings.
    fn reject(&mut self, rejection: Rejection) {
        let Workshop { assignment, language, .. } = self.workshop;
        let mut functions = assignment.functions.iter().filter(|_| rejection.is_defined);
        let Some(function) = functions.find(|function| function.signature.name == rejection.name)
        else {
            return self.rejected.push(rejection);
        };
        let is_open = function.signature.types().any(|of| of.has(&Type::Number(Form::Natural)));
        let attempt = self.fallbacks.attempts.entry(rejection.name.clone()).or_default();
        let name = rejection.name.clone();
        // What a compiler says of a later binding is coloured by what that one assumed.
        let first = self.first_rejections.remove(&name).unwrap_or(rejection);
        if is_open && *attempt + 1 < language.profile.natural_bindings {
            *attempt += 1;
        } else if function.tupled && self.fallbacks.tupled.insert(name.clone()) {
            *attempt = 0;
        } else {
            return self.rejected.push(first);
        }
        self.first_rejections.insert(name, first);
    }

    fn ranges(&self, declarations: &BTreeSet<usize>) -> Vec<Range<usize>> {
        declarations.iter().map(|&declaration| self.outline.bytes(declaration)).collect()
    }

    fn source(&self, dropped: &BTreeSet<usize>) -> String {
        blank(self.outline.source, &self.ranges(dropped))
    }

    /// The rejected names, and those that a source with declarations does not even mention.
    fn left_out(&self, source: &str) -> BTreeMap<String, String> {
        let assignment = self.workshop.assignment;
        let words = self.workshop.language.words(source);
        let wanted = assignment.signatures().map(|signature| &signature.name);
        let wanted = wanted.chain(assignment.exceptions.iter().map(|exception| &exception.name));
        let ignores_case = self.workshop.language.profile.syntax.ignores_case;
        let mentions = |name: &str| {
            words.contains(name)
                || (ignores_case && words.iter().any(|word| word.eq_ignore_ascii_case(name)))
        };
        let absent = wanted.filter(|name| !self.outline.declarations.is_empty() && !mentions(name));
        let rejected = self.rejected.iter().map(|rejection| &rejection.name);
        absent.chain(rejected).map(|name| (name.clone(), String::new())).collect()
    }

    fn live(&self) -> Vec<usize> {
        let gone = self.ranges(&self.dropped);
        let is_live = |&index: &usize| {
            !gone.iter().any(|range| range.contains(&self.outline.bytes(index).start))
        };
        (0..self.outline.declarations.len()).filter(is_live).collect()
    }

    /// What stops the file, with nothing bound, when only `last` and what precedes it is kept.
    fn problem_up_to(&mut self, last: usize) -> Result<Option<Problem>> {
        let end = self.outline.bytes(last).end;
        let later = (last..self.outline.declarations.len())
            .filter(|&index| self.outline.bytes(index).start >= end);
        let source = self.source(&later.chain(self.dropped.iter().copied()).collect());
        self.builds += 1;
        Ok(self.workshop.build(&bare(&source), &self.files[1..])?.err())
    }

    /// The first of the `suspects` at which the file fails in the given way. The last one does.
    fn first_failing(
        &mut self,
        mut suspects: &[usize],
        fails: fn(&Problem) -> bool,
    ) -> Result<Option<usize>> {
        while suspects.len() > 1 {
            let (early, late) = suspects.split_at(suspects.len() / 2);
            let failed = self.problem_up_to(early[early.len() - 1])?.as_ref().is_some_and(fails);
            suspects = if failed { early } else { late };
        }
        Ok(suspects.first().copied())
    }

    fn drop_declaration(&mut self, culprit: usize) {
        let end = if self.builds > PATIENT_BUILDS {
            self.outline.declarations.len()
        } else {
            culprit + 1
        };
        let start = self.outline.bytes(culprit).start;
        self.dropped.extend(
            (culprit..end).filter(|&at| at == culprit || self.outline.bytes(at).start > start),
        );
        self.faulty.insert(culprit);
    }

    fn needs_faulty(&self, declaration: usize) -> bool {
        !self.outline.declarations[declaration].needs.is_disjoint(&self.faulty)
    }

    fn drop_compile_error(&mut self, line: usize, message: &str) -> Result<bool> {
        let is_syntax = self
            .workshop
            .toolchain
            .profile
            .syntax_error
            .as_ref()
            .is_some_and(|pattern| pattern.is_match(message));
        let mut suspects = Vec::new();
        if self.workshop.assignment.compile == Compile::Partial {
            let live = self.live();
            suspects
                .extend(live.iter().filter(|&&index| self.outline.lines(index).contains(&line)));
            // An unfinished declaration is noticed only after it, or after those that it swallows.
            let begins_here = |first: &usize| *self.outline.lines(*first).start() == line;
            let is_innermost =
                |first: &usize| self.outline.declarations[*first].role != Role::Other;
            if is_syntax
                && suspects.first().is_none_or(|first| begins_here(first) || !is_innermost(first))
            {
                let before =
                    live.iter().copied().filter(|&index| *self.outline.lines(index).end() < line);
                let before: Vec<usize> = before.collect();
                suspects.splice(..0, before[before.len().saturating_sub(MAX_SWALLOWED)..].to_vec());
            }
        }
        let culprit =
            self.first_failing(&suspects, |problem| matches!(problem, Problem::Source { .. }))?;
        let is_echo = !is_syntax && culprit.is_some_and(|culprit| self.needs_faulty(culprit));
        if !is_echo && self.findings.len() < MAX_ERRORS_TOLD {
            let name = &self.files[0].name;
            let last = culprit.map_or(self.outline.source.lines().count(), |culprit| {
                *self.outline.lines(culprit).end()
            });
            let line = line.min(last);
            let message = message.replace(&self.workshop.language.profile.source, name);
            let evidence = format!("{}\n{message}", self.outline.line(line));
            let finding =
                Finding::new("compile_error", format!("{name}, line {line}, does not compile"));
            self.findings.push(finding.at(line, &evidence));
        }
        culprit.inspect(|&culprit| self.drop_declaration(culprit)).map_or(Ok(false), |_| Ok(true))
    }

    /// A student's own tests go first, all together, since each that hangs is slow to find.
    fn drop_top_level_code(&mut self, what: &str, output: String) -> Result<bool> {
        if self.workshop.language.profile.loads_definitions_only && !self.fallbacks.definitions_only
        {
            self.fallbacks.definitions_only = true;
            self.findings.push(top_level_code(what));
            return Ok(true);
        }
        let mut culprits = self.own_tests();
        if culprits.is_empty() {
            self.check_toolchain()?;
            let suspects: Vec<usize> = self
                .live()
                .into_iter()
                .filter(|&index| self.outline.declarations[index].role != Role::Function)
                .collect();
            culprits.extend(
                self.first_failing(&suspects, |problem| {
                    matches!(problem, Problem::Unplaced { .. })
                })?,
            );
        }
        let Some(&first) = culprits.first() else {
            let output =
                output.replace(&self.workshop.language.profile.source, &self.files[0].name);
            let finding = Finding::new(
                "compile_error",
                format!("{} cannot be loaded: it {what}", self.files[0].name),
            );
            self.findings.push(Finding { evidence: Some(output), ..finding });
            return Ok(false);
        };
        if self.findings.iter().all(|finding| finding.code != "top_level_code") {
            let line = *self.outline.lines(first).start();
            self.findings.push(top_level_code(what).at(line, self.outline.line(line)));
        }
        culprits.into_iter().for_each(|culprit| self.drop_declaration(culprit));
        Ok(true)
    }

    /// Values that call the assignment's functions, and that no function needs.
    fn own_tests(&self) -> Vec<usize> {
        let outline = &self.outline;
        let asked: BTreeSet<usize> = self
            .workshop
            .assignment
            .signatures()
            .filter_map(|signature| outline.definition(&signature.name))
            .collect();
        let needed = outline.reach(outline.with_role(Role::Function).chain(asked.iter().copied()));
        let mut calls_asked = asked;
        for (index, declaration) in outline.declarations.iter().enumerate() {
            if !declaration.needs.is_disjoint(&calls_asked) {
                calls_asked.insert(index);
            }
        }
        let is_test = |index: &usize| {
            calls_asked.contains(index) && !needed.contains(index) && !self.dropped.contains(index)
        };
        outline.with_role(Role::Value).filter(is_test).collect()
    }

    /// Before a student is blamed for a failure, an empty file must build.
    fn check_toolchain(&self) -> Result<()> {
        let Err(problem) = self.workshop.build(&bare(""), &[])? else { return Ok(()) };
        let detail = match problem {
            Problem::Unplaced { what, output } => format!("it {what}: {output}"),
            other => format!("{other:?}"),
        };
        let toolchain = &self.workshop.toolchain.profile.name;
        Err(Error::cannot(
            format!("build even an empty file with {toolchain} (try `grader doctor`)"),
            detail,
        ))
    }

    fn report(mut self, built: Option<&Built>) -> Report {
        let assignment = self.workshop.assignment;
        let mut unavailable = self.left_out(&self.source(&self.dropped));
        for (index, function) in
            assignment.functions.iter().enumerate().filter(|(_, f)| f.chain.is_none())
        {
            let name = &function.signature.name;
            let at_load =
                built.and_then(|built| built.unbound.iter().find(|(unbound, _)| *unbound == index));
            let is_lost =
                self.outline.definition(name).is_some_and(|at| !self.live().contains(&at));
            let reason = if at_load.is_some() && is_lost {
                self.explain_unbound(&function.signature)
            } else if let Some((_, reason)) = at_load {
                let message = format!("{name} {reason}");
                let code =
                    if reason.starts_with("must ") { "wrong_type" } else { "missing_function" };
                self.findings.push(Finding::new(code, &message));
                message
            } else if built.is_none() {
                "the file does not compile".into()
            } else if unavailable.contains_key(name) {
                self.explain_unbound(&function.signature)
            } else {
                continue;
            };
            unavailable.insert(name.clone(), reason);
        }
        let dropped = self.ranges(&self.dropped);
        Report {
            dropped,
            unavailable,
            findings: self.findings,
            fallbacks: self.fallbacks,
            ..Report::default()
        }
    }

    fn explain_unbound(&mut self, signature: &Signature) -> String {
        let name = &signature.name;
        let definition = self.outline.definition(name);
        if let Some(lost) = definition.filter(|definition| !self.live().contains(definition)) {
            let cause =
                if self.needs_faulty(lost) { "needs code that does not" } else { "does not" };
            return format!("{name} {cause} compile");
        }
        let wanted = self.workshop.language.profile.notation.signature(signature);
        let rejection =
            self.rejected.iter().find(|rejection| rejection.name == *name && rejection.is_defined);
        let finding = match rejection.map(|rejection| &rejection.actual_type) {
            Some(Some(actual)) => {
                let first_argument = actual.split("->").next().unwrap_or_default();
                let tupled = signature.args.len() > 1 && first_argument.contains(" * ");
                let cure =
                    if tupled { ": take the arguments one by one, not as a tuple" } else { "" };
                Finding::new(
                    "wrong_type",
                    format!("{name} has the type {actual}, but must have {wanted}{cure}"),
                )
            }
            Some(None) => Finding::new("wrong_type", format!("{name} must have the type {wanted}")),
            None => Finding::new("missing_function", self.describe_missing(name)),
        };
        let message = finding.message.clone();
        self.findings.push(
            match definition.map(|definition| *self.outline.lines(definition).start()) {
                Some(line) => finding.at(line, self.outline.line(line)),
                None => finding,
            },
        );
        message
    }

    fn describe_missing(&self, name: &str) -> String {
        let own = self.outline.declarations.iter().flat_map(|declaration| &declaration.names);
        let distance =
            |own: &str| strsim::damerau_levenshtein(&own.to_lowercase(), &name.to_lowercase());
        match own.filter(|own| distance(own) <= 2).min_by_key(|own| distance(own)) {
            Some(own) if *own == name => {
                format!("{name} is not visible at the top level of the file")
            }
            Some(own) => format!(
                "{name} is not defined; the file has {own}, but the name must match exactly"
            ),
            None => format!("{name} is not defined"),
        }
    }
}

fn top_level_code(what: &str) -> Finding {
    let message =
        format!("code at the top level {what} while the file was loading, so it was left out");
    Finding::new("top_level_code", message)
}

fn bare(source: &str) -> Program<'_> {
    let (functions, exceptions, fallbacks) = Default::default();
    Program { source, functions, exceptions, counting: None, fallbacks }
}
