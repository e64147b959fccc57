//! Builds as much of a file as works, so that one fault costs only what depends on it.
//!
//! A declaration that stops the build is blanked out, which keeps every line number, and the
//! build is tried again. A function that the driver cannot bind is left unbound in the same way.

mod faults;
mod parts;
mod reasons;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Workshop;
use super::build::{Built, Problem, Rejection};
use super::elaborate::Elaboration;
use crate::assignment::Compile;
use crate::hardware::Setup;
use crate::language::{Fallbacks, Outline, Program, Role};
use crate::results::{Finding, SourceFile};
use crate::support::error::Result;
use crate::value::{Form, Type};

const MAX_BUILDS: usize = 80;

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

impl Report {
    /// Whether the source was built just as it stands.
    pub fn is_whole(&self) -> bool {
        self.dropped.is_empty()
            && self.unavailable.is_empty()
            && self.fallbacks == Fallbacks::default()
    }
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

    pub(super) fn salvage(
        &self,
        files: &[SourceFile],
        compile: Compile,
    ) -> Result<(Report, Option<Built>)> {
        let outline = self.language.outline(&files[0].text);
        let dropped = outline.with_role(Role::Directive).collect();
        let salvage = Salvage {
            workshop: self,
            files,
            compile,
            outline,
            dropped,
            faulty: BTreeSet::new(),
            withdrawn: Vec::new(),
            trimmed: BTreeSet::new(),
            lost_members: BTreeSet::new(),
            rejected: Vec::new(),
            first_rejections: BTreeMap::new(),
            findings: Vec::new(),
            fallbacks: Fallbacks::default(),
            builds: 0,
            trials: 0,
        };
        salvage.run()
    }
}

struct Salvage<'a> {
    workshop: &'a Workshop<'a>,
    files: &'a [SourceFile],
    compile: Compile,
    outline: Outline<'a>,
    dropped: BTreeSet<usize>,
    /// The dropped declarations that others could have needed.
    faulty: BTreeSet<usize>,
    /// The bytes left out of declarations that stay, such as a signature's broken promise.
    withdrawn: Vec<Range<usize>>,
    /// The declarations that have had their one chance to stay in part.
    trimmed: BTreeSet<usize>,
    /// The names that those have lost.
    lost_members: BTreeSet<(usize, &'a str)>,
    rejected: Vec<Rejection>,
    /// Of the functions that have another binding to try.
    first_rejections: BTreeMap<String, Rejection>,
    findings: Vec<Finding>,
    fallbacks: Fallbacks,
    builds: usize,
    /// Further builds, spent on parts of declarations.
    trials: usize,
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
        let footprints =
            declarations.iter().flat_map(|&declaration| self.outline.footprint(declaration));
        footprints.chain(self.withdrawn.iter().cloned()).collect()
    }

    fn source(&self, dropped: &BTreeSet<usize>) -> String {
        blank(self.outline.source, &self.ranges(dropped))
    }

    /// The rejected names, those that a source with declarations does not even mention, and those
    /// whose last definition was dropped, lest a draft above it be graded in its place.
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
        let is_replaced = |name: &str| {
            self.outline.definition(name).is_some_and(|last| {
                self.has_lost(last, name)
                    && self.outline.declarations[last].role == Role::Function
                    && !self.outline.is_nested(last)
            })
        };
        let absent = wanted.filter(|name| {
            !self.outline.declarations.is_empty() && (!mentions(name) || is_replaced(name))
        });
        let rejected = self.rejected.iter().map(|rejection| &rejection.name);
        absent.chain(rejected).map(|name| (name.clone(), String::new())).collect()
    }

    /// Whether this definition of the name was left out for a fault.
    fn has_lost(&self, declaration: usize, name: &str) -> bool {
        self.faulty.contains(&declaration) || self.lost_members.contains(&(declaration, name))
    }

    fn live(&self) -> Vec<usize> {
        let gone = self.ranges(&self.dropped);
        let is_live = |&index: &usize| {
            !gone.iter().any(|range| range.contains(&self.outline.bytes(index).start))
        };
        (0..self.outline.declarations.len()).filter(is_live).collect()
    }
}
