//! Builds the instructor's side of a run: what gives the right answers, and what checks answers.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::setting::Setting;
use crate::assignment::{self, Compare, Interface, Tool};
use crate::bignum::{Convention, Library};
use crate::harness::{self, Program};
use crate::judge::{
    Approved, BuiltTool, Checker, EachStep, Equal, EqualBits, Oracle, OutputChecker, ProgramInputs,
    Reference, Solution,
};
use crate::language::Language;
use crate::results::SourceFile;
use crate::source::Files;
use crate::support::error::{Error, Result};
use crate::value::Representation;

pub fn oracle(setting: &Setting) -> Result<Oracle<'_>> {
    let assignment = &setting.assignment;
    let solution =
        assignment.solution.as_ref().map(|written| solution(setting, written)).transpose()?;
    let targets = 0..assignment.interface.names().len();
    let checkers =
        targets.map(|target| checker(setting, target, solution.as_ref())).collect::<Result<_>>()?;
    Ok(Oracle::new(assignment, references(setting, solution)?, checkers))
}

/// How the assignment asks for big numbers to be held in a language.
pub fn representation(setting: &Setting, language: &Language) -> Arc<dyn Representation> {
    Arc::new(Convention::asked(&setting.assignment.limbs, &language.name))
}

/// The reference library, a program's tools, and then the instructor's solution.
fn references<'a>(
    setting: &'a Setting,
    solution: Option<Solution<'a>>,
) -> Result<Vec<Box<dyn Reference + 'a>>> {
    let assignment = &setting.assignment;
    let mut references: Vec<Box<dyn Reference>> =
        vec![Box::new(Library(assignment.interface.functions()))];
    if let Some(spec) = assignment.interface.program() {
        let distinct = BTreeMap::from_iter(spec.generators.iter().map(|one| (&one.path, one)));
        references.push(Box::new(ProgramInputs {
            requires: spec.requires.as_ref().map(|one| tool(setting, one)).transpose()?,
            generators: distinct.values().map(|one| tool(setting, one)).collect::<Result<_>>()?,
        }));
    }
    references.extend(solution.map(|solution| Box::new(solution) as Box<dyn Reference>));
    Ok(references)
}

fn solution<'a>(setting: &'a Setting, written: &'a assignment::Solution) -> Result<Solution<'a>> {
    let graded = &setting.assignment.interface;
    let interface = written.interface.as_ref().unwrap_or(graded);
    let program = build(setting, interface, &written.language, &written.file)?;
    Solution::new(program, representation(setting, &written.language), graded, written)
}

fn checker<'a>(
    setting: &'a Setting,
    target: usize,
    solution: Option<&Solution<'a>>,
) -> Result<Box<dyn Checker + 'a>> {
    Ok(match setting.assignment.interface.compare(target) {
        Compare::Equal { any_order, within } => Box::new(Equal { any_order, within }),
        Compare::Steps => {
            let functions = (0..target).map(|function| checker(setting, function, solution));
            Box::new(EachStep(functions.collect::<Result<_>>()?))
        }
        Compare::Bits => Box::new(EqualBits),
        Compare::Approved(predicate) => {
            let solution =
                solution.cloned().ok_or_else(|| Error::invalid("`check` needs a `reference`"))?;
            Box::new(Approved { solution, predicate })
        }
        Compare::Output => {
            let spec = setting.assignment.interface.program();
            let spec =
                spec.ok_or_else(|| Error::invalid("only a program has output to compare"))?;
            let check = spec.check.as_ref().map(|one| tool(setting, one)).transpose()?;
            Box::new(OutputChecker { spec, check })
        }
    })
}

fn tool<'a>(setting: &'a Setting, tool: &'a Tool) -> Result<BuiltTool<'a>> {
    let program = build(setting, &setting.assignment.interface, &tool.language, &tool.file)?;
    BuiltTool::new(tool, program, representation(setting, &tool.language))
}

fn build<'a>(
    setting: &'a Setting,
    interface: &'a Interface,
    language: &'a Language,
    file: &SourceFile,
) -> Result<Box<dyn Program + 'a>> {
    let harness =
        harness::for_interface(&setting.assignment, interface, setting.executor(language)?);
    harness.build(&setting.assignment.joined(language, &Files::new(file.clone(), [])), None)
}
