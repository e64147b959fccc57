//! Prepares a run, grades its submissions, and makes its record.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::screen::{self, Screening};
use super::setting::Setting;
use super::steps;
use crate::bignum::{Convention, Library};
use crate::harness::{self, Executor};
use crate::intake::{Content, Submission};
use crate::judge::{self, CloseCall, Oracle, Reference, Solution, Suite};
use crate::language::Language;
use crate::results::{self, Finding, FindingCode, Graded, Results, Status};
use crate::source::Files;
use crate::support::error::{Error, Result};
use crate::support::parallel;
use crate::value::Representation;

pub struct Grader<'a> {
    setting: &'a Setting,
    /// By the name of the language.
    executors: BTreeMap<&'a str, Executor<'a>>,
    oracle: Oracle<'a>,
    /// With one submission and no cache, another core is free for a second build.
    has_spare_core: bool,
}

/// How the assignment asks for big numbers to be held in a language.
fn representation(setting: &Setting, language: &Language) -> Arc<dyn Representation> {
    Arc::new(Convention::asked(&setting.assignment.limbs, &language.name))
}

/// The reference library, and then the instructor's solution if there is one.
fn references(setting: &Setting) -> Result<Vec<Box<dyn Reference + '_>>> {
    let assignment = &setting.assignment;
    let mut references: Vec<Box<dyn Reference>> =
        vec![Box::new(Library(assignment.interface.functions()))];
    if let Some(solution) = &assignment.solution {
        let harness = harness::for_assignment(assignment, setting.executor(&solution.language)?);
        references.push(Box::new(Solution::new(
            harness.build(&Files::new(solution.file.clone(), []), None)?,
            representation(setting, &solution.language),
            assignment.interface.exceptions(),
            &solution.place,
        )?));
    }
    Ok(references)
}

impl<'a> Grader<'a> {
    /// Finds the toolchains that these submissions need, and checks the cases against the
    /// reference, so that neither can fail once students are being graded.
    pub fn new(setting: &'a Setting, submissions: &[Submission]) -> Result<Self> {
        let oracle = Oracle::new(&setting.assignment.scheme, references(setting)?);
        let mut executors = BTreeMap::new();
        for language in &setting.assignment.languages {
            if submissions.iter().any(|submission| submission.is_in(&language.name)) {
                let check_cases = || oracle.check(language, &*representation(setting, language));
                let (cases, executor) = parallel::both(check_cases, || setting.executor(language));
                executors.insert(language.name.as_str(), cases.and(executor)?);
            }
        }
        let has_spare_core = submissions.len() == 1 && setting.cache.is_none();
        Ok(Self { setting, executors, oracle, has_spare_core })
    }

    /// Checks the cases against the reference in every language, and counts them.
    pub fn check_cases(&self) -> Result<usize> {
        self.setting.assignment.languages.iter().try_fold(0, |_, language| {
            self.oracle.check(language, &*representation(self.setting, language))
        })
    }

    /// The cases with their answers, once for each way in which the languages draw them.
    pub fn suites(&self) -> Result<Vec<Arc<Suite>>> {
        let languages = self.setting.assignment.languages.iter();
        let all = languages.map(|language| representation(self.setting, language));
        let distinct = BTreeMap::from_iter(all.map(|one| (one.cases_key(), one)));
        distinct.values().map(|one| self.oracle.suite(&**one)).collect()
    }

    pub fn grade(&self, submission: &Submission) -> Graded {
        self.grade_with_close_calls(submission).0
    }

    /// Also gives the passed cases that came near their time limit.
    pub fn grade_with_close_calls(&self, submission: &Submission) -> (Graded, Vec<CloseCall>) {
        let assignment = &self.setting.assignment;
        let mut graded = Graded {
            id: submission.id.clone(),
            name: submission.name.clone(),
            entry_number: submission.entry_number.clone(),
            origin: submission.origin.clone(),
            max_score: assignment.max_score(),
            findings: submission.findings.clone(),
            ..Graded::default()
        };
        let marks = match &submission.content {
            Content::Nothing(why) => {
                let (score, message) = (Some(0.0), Some(why.clone()));
                let status = Status::NoSubmission;
                return (
                    Graded { status, score, score_before_deductions: score, message, ..graded },
                    Vec::new(),
                );
            }
            Content::Unreadable(why) => Err(Error::NotGraded { reason: why.clone() }),
            Content::Code { language, files } => {
                graded.language = Some(language.clone());
                graded.sources = files.all().to_vec();
                let mark = || {
                    steps::grade(
                        assignment,
                        &self.executors[language.as_str()],
                        &self.oracle,
                        files,
                        self.has_spare_core,
                    )
                };
                catch_unwind(AssertUnwindSafe(mark)).unwrap_or_else(|_| {
                    Err(Error::cannot("grade", "the grader has a bug; please report it"))
                })
            }
        };
        match marks {
            Ok(marks) => {
                graded.groups = marks.groups;
                graded.growth = marks.growth;
                graded.findings.extend(marks.findings);
                let notice = assignment.scheme.notice.iter();
                graded
                    .findings
                    .extend(notice.map(|text| Finding::new(FindingCode::Notice, text.trim())));
                judge::total(&mut graded, &assignment.scheme.deductions);
                (graded, marks.close_calls)
            }
            Err(cause) => (
                Graded {
                    status: Status::InternalError,
                    message: Some(cause.to_string()),
                    ..graded
                },
                Vec::new(),
            ),
        }
    }

    /// Whether a submission keeps full marks, found with as few calls as possible.
    pub fn screen(&self, submission: &Submission) -> Result<Screening> {
        let Content::Code { language, files } = &submission.content else {
            return Ok(Screening::DoesNotCompile);
        };
        let screening = screen::answers(
            &self.setting.assignment,
            &self.executors[language.as_str()],
            &self.oracle,
            files,
        )?;
        if screening != Screening::Survives {
            return Ok(screening);
        }
        let graded = self.grade(submission);
        match graded.status {
            Status::InternalError => {
                Err(Error::NotGraded { reason: graded.message.unwrap_or_default() })
            }
            _ => Ok(if graded.is_perfect() { Screening::Survives } else { Screening::Caught }),
        }
    }

    /// The record of a run that graded these submissions.
    pub fn finish(self, submissions: Vec<Graded>) -> Result<Results> {
        let assignment = &self.setting.assignment;
        let describe = |(language, executor): (&&str, &Executor<'_>)| {
            (
                language.to_string(),
                format!("{}: {}", executor.toolchain.profile.name, executor.toolchain.version),
            )
        };
        let results = Results {
            format: results::FORMAT,
            grader_version: env!("CARGO_PKG_VERSION").into(),
            assignment: assignment.name.clone(),
            max_score: assignment.max_score(),
            seed: assignment.scheme.seed,
            sandbox: self.setting.sandbox.kind().to_string(),
            toolchains: self.executors.iter().map(describe).collect(),
            submissions,
            similarity: Vec::new(),
        };
        self.oracle.finish().map(|()| results)
    }
}
