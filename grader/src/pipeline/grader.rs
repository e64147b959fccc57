//! Prepares a run, grades its submissions, and makes its record.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::candidate::Candidate;
use super::locate::Classmates;
use super::oracle::{oracle, representation};
use super::screen::Screening;
use super::setting::Setting;
use super::{locate, steps, time_limits};
use crate::assignment::Locate;
use crate::harness::Executor;
use crate::intake::{Content, Submission};
use crate::judge::{self, CloseCall, Oracle, Reference, Suite};
use crate::language::Language;
use crate::results::{self, Finding, FindingCode, Graded, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::parallel;

pub struct Grader<'a> {
    setting: &'a Setting,
    /// By the name of the language.
    executors: BTreeMap<&'a str, Executor<'a>>,
    oracle: Oracle<'a>,
    /// With one submission and no cache, another core is free for a second build.
    has_spare_core: bool,
}

impl<'a> Grader<'a> {
    /// Finds the toolchains that these submissions need, and checks the cases against the
    /// reference, so that neither can fail once students are being graded.
    pub fn new(setting: &'a Setting, submissions: &[Submission]) -> Result<Self> {
        let oracle = oracle(setting)?;
        let is_used =
            |language: &&Language| submissions.iter().any(|one| one.is_in(&language.name));
        let prepare = |language: &'a Language| {
            let toolchains = &setting.assignment.toolchains;
            let check_cases =
                || oracle.check(language, toolchains, &*representation(setting, language));
            let (cases, executor) = parallel::both(check_cases, || setting.executor(language));
            Ok((language.name.as_str(), cases.and(executor)?))
        };
        let languages = setting.assignment.languages.iter().filter(is_used);
        let executors = time_limits::shared(setting, &oracle, || languages.map(prepare).collect())?;
        let has_spare_core = submissions.len() == 1 && setting.cache.is_none();
        Ok(Self { setting, executors, oracle, has_spare_core })
    }

    /// Checks the cases against the reference in every language, and counts them.
    pub fn check_cases(&self) -> Result<usize> {
        self.setting.assignment.languages.iter().try_fold(0, |_, language| {
            let toolchains = &self.setting.assignment.toolchains;
            self.oracle.check(language, toolchains, &*representation(self.setting, language))
        })
    }

    /// The cases with their answers, once for each way in which the languages draw them.
    pub fn suites(&self) -> Result<Vec<Arc<Suite>>> {
        let languages = self.setting.assignment.languages.iter();
        let all = languages.map(|language| representation(self.setting, language));
        let distinct = BTreeMap::from_iter(all.map(|one| (one.cases_key(), one)));
        distinct.values().map(|one| self.oracle.suite(&**one)).collect()
    }

    pub fn oracle(&self) -> &Oracle<'a> {
        &self.oracle
    }

    pub fn grade(&self, submission: &Submission) -> Graded {
        self.grade_with_close_calls(submission).0
    }

    /// Also gives the passed cases that came near their time limit.
    pub fn grade_with_close_calls(&self, submission: &Submission) -> (Graded, Vec<CloseCall>) {
        self.oracle.references().for_each(Reference::ignore_order);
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
        let Some(candidate) = self.candidate(submission) else {
            return Ok(Screening::DoesNotCompile);
        };
        let screening = candidate.screen()?;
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

    /// Whether the line at fault is looked for in this submission.
    pub fn can_locate(&self, graded: &Graded) -> bool {
        let executor = graded.language.as_deref().and_then(|language| self.executors.get(language));
        self.setting.assignment.scheme.locate_faults != Locate::Off
            && executor.is_some_and(|executor| executor.toolchain.profile.interpreter.is_some())
            && !locate::suspects(graded).is_empty()
    }

    /// The right solutions from which the search for a line may take edits.
    pub fn classmates<'c>(&'c self, class: &'c [Graded]) -> Result<Classmates<'c>> {
        Classmates::new(&self.setting.assignment, class)
    }

    /// The findings that name a line at fault. A search that fails finds nothing, and so can cost
    /// no mark.
    pub fn locate(
        &self,
        submission: &Submission,
        graded: &Graded,
        classmates: &Classmates<'_>,
    ) -> Vec<Finding> {
        let Some(candidate) = self.candidate(submission).filter(|_| self.can_locate(graded)) else {
            return Vec::new();
        };
        let search = || locate::locate(candidate, graded, classmates);
        catch_unwind(AssertUnwindSafe(search)).ok().and_then(Result::ok).unwrap_or_default()
    }

    /// `None` if the submission has no code.
    pub fn candidate<'s>(&'s self, submission: &'s Submission) -> Option<Candidate<'s>> {
        let Content::Code { language, files } = &submission.content else { return None };
        let (assignment, executor) = (&self.setting.assignment, &self.executors[language.as_str()]);
        Some(Candidate { assignment, executor, oracle: &self.oracle, files })
    }

    /// The record of a run that graded these submissions.
    pub fn results(&self, submissions: Vec<Graded>) -> Results {
        let assignment = &self.setting.assignment;
        let describe = |(language, executor): (&&str, &Executor<'_>)| {
            (
                language.to_string(),
                format!("{}: {}", executor.toolchain.profile.name, executor.toolchain.version),
            )
        };
        Results {
            format: results::FORMAT,
            grader_version: env!("CARGO_PKG_VERSION").into(),
            assignment: assignment.name.clone(),
            assignment_digest: None,
            max_score: assignment.max_score(),
            seed: assignment.scheme.seed,
            sandbox: self.setting.sandbox.kind().to_string(),
            toolchains: self.executors.iter().map(describe).collect(),
            submissions,
            similarity: Vec::new(),
        }
    }

    /// Saves the reference's answers for the next run.
    pub fn finish(self) -> Result<()> {
        self.oracle.finish()
    }
}
