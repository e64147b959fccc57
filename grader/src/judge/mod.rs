//! Turns a submission into marks: compares answers, checks the method and the rules, explains
//! failures and scores.

mod calls;
mod checked;
mod circuit;
mod conventions;
mod explain;
mod growth;
mod marking;
mod oracle;
mod raising;
mod rules;
mod score;
mod screen;
mod shrink;
mod subject;
mod uses;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

pub use marking::CloseCall;
pub use screen::Fate;

use sandbox::Sandbox;

use self::oracle::Oracle;
use crate::assignment::{Assignment, Case};
use crate::intake::{Content, Submission, Wanted};
use crate::language::Language;
use crate::results::{self, Finding, Graded, Results, Status};
use crate::run::Workshop;
use crate::support::error::{Error, Result};
use crate::support::parallel;

/// What a run has in common, whoever is graded.
pub struct Setting {
    pub assignment: Assignment,
    pub sandbox: Sandbox,
    /// Paths that student code must not read.
    pub private: Vec<PathBuf>,
    /// Where answers are kept between runs.
    pub cache: Option<PathBuf>,
}

pub struct Judge<'a> {
    setting: &'a Setting,
    workshops: BTreeMap<&'a str, Workshop<'a>>,
    oracle: Oracle<'a>,
    /// One submission, and no cache that could spare it a build, leaves a core to build ahead.
    has_spare_core: bool,
}

impl Setting {
    pub fn wanted(&self) -> Wanted {
        let assignment = &self.assignment;
        let languages = assignment.languages.iter();
        Wanted {
            languages: languages
                .clone()
                .map(|language| (language.name.clone(), language.profile.extensions.clone()))
                .collect(),
            functions: assignment.signatures().map(|signature| signature.name.clone()).collect(),
            file_name: assignment.file_name.clone(),
            many_files: languages
                .filter(|language| language.profile.many_files)
                .map(|language| language.name.clone())
                .collect(),
        }
    }

    fn workshop<'a>(&'a self, language: &'a Language) -> Result<Workshop<'a>> {
        Ok(Workshop {
            assignment: &self.assignment,
            language,
            toolchain: Arc::new(language.toolchain(&self.assignment.toolchains)?),
            sandbox: &self.sandbox,
            private: &self.private,
            cache: self.cache.as_deref(),
        })
    }
}

impl<'a> Judge<'a> {
    /// Finds the toolchains that these submissions need, and holds the cases against the
    /// reference, so that neither can fail once students are being graded.
    pub fn new(setting: &'a Setting, submissions: &[Submission]) -> Result<Self> {
        let assignment = &setting.assignment;
        let solution =
            assignment.solution.as_ref().map(|solution| setting.workshop(&solution.language));
        let oracle = Oracle::new(assignment, solution.transpose()?)?;
        let mut workshops = BTreeMap::new();
        for language in &assignment.languages {
            if submissions.iter().any(|submission| submission.is_in(&language.name)) {
                let (cases, workshop) =
                    parallel::both(|| oracle.check(language), || setting.workshop(language));
                workshops.insert(language.name.as_str(), cases.and(workshop)?);
            }
        }
        Ok(Self {
            setting,
            workshops,
            oracle,
            has_spare_core: submissions.len() == 1 && setting.cache.is_none(),
        })
    }

    /// Holds the cases against the reference in every language, and counts them.
    pub fn check_cases(&self) -> Result<usize> {
        self.setting
            .assignment
            .languages
            .iter()
            .try_fold(0, |_, language| self.oracle.check(language))
    }

    /// Each group's cases with their answers, for limbs of this many digits.
    pub fn cases(&self, limb_digits: usize) -> Result<&[Vec<Case>]> {
        self.oracle.suite(limb_digits).map(Vec::as_slice)
    }

    pub fn grade(&self, submission: &Submission) -> Graded {
        self.grade_closely(submission).0
    }

    /// Also gives the passed cases that came near their time limit.
    pub fn grade_closely(&self, submission: &Submission) -> (Graded, Vec<CloseCall>) {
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
        let marked = match &submission.content {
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
                graded.sources = files.clone();
                let mark = || {
                    marking::mark(
                        &self.workshops[language.as_str()],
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
        match marked {
            Ok(marked) => {
                graded.groups = marked.groups;
                graded.growth = marked.growth;
                graded.findings.extend(marked.findings);
                let notice = assignment.notice.iter();
                graded.findings.extend(notice.map(|text| Finding::new("notice", text.trim())));
                score::total(&mut graded, &assignment.deductions);
                (graded, marked.close_calls)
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

    /// Whether a submission keeps full marks, found with as few calls as may be.
    pub fn screen(&self, submission: &Submission) -> Result<Fate> {
        let Content::Code { language, files } = &submission.content else {
            return Ok(Fate::DoesNotCompile);
        };
        let fate = screen::calls(&self.workshops[language.as_str()], &self.oracle, files)?;
        if fate != Fate::Survives {
            return Ok(fate);
        }
        let graded = self.grade(submission);
        match graded.status {
            Status::InternalError => {
                Err(Error::NotGraded { reason: graded.message.unwrap_or_default() })
            }
            _ => Ok(if graded.is_perfect() { Fate::Survives } else { Fate::Caught }),
        }
    }

    /// The record of a run that graded these submissions.
    pub fn conclude(self, submissions: Vec<Graded>) -> Result<Results> {
        let assignment = &self.setting.assignment;
        let describe = |(language, workshop): (&&str, &Workshop<'_>)| {
            (
                language.to_string(),
                format!("{}: {}", workshop.toolchain.profile.name, workshop.toolchain.version),
            )
        };
        let results = Results {
            format: results::FORMAT,
            grader_version: env!("CARGO_PKG_VERSION").into(),
            assignment: assignment.name.clone(),
            max_score: assignment.max_score(),
            seed: assignment.seed,
            sandbox: self.setting.sandbox.kind().to_string(),
            toolchains: self.workshops.iter().map(describe).collect(),
            submissions,
            similarity: Vec::new(),
        };
        self.oracle.finish().map(|()| results)
    }
}
