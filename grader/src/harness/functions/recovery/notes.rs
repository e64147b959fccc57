//! The findings that tell a student what had to be removed, and why.

use std::ops::RangeInclusive;

use crate::language::Language;
use crate::results::{Finding, FindingCode, SourceFile};

/// Further compile errors are not reported.
const MAX_COMPILE_ERRORS: usize = 5;

pub struct Notes<'a> {
    file: &'a SourceFile,
    /// The name under which the compiler saw the file.
    compiled_as: &'a str,
    pub findings: Vec<Finding>,
    /// Whether the top-level code that was reported may not be at fault.
    has_guessed: bool,
}

/// Where top-level code was removed.
pub struct Removed {
    pub lines: RangeInclusive<usize>,
    /// Whether it is several test calls, and not one declaration.
    pub is_several: bool,
    /// Whether no build has shown that it is at fault.
    pub is_guess: bool,
}

impl<'a> Notes<'a> {
    pub fn new(language: &'a Language, file: &'a SourceFile) -> Self {
        Self {
            file,
            compiled_as: &language.profile.source,
            findings: Vec::new(),
            has_guessed: false,
        }
    }

    pub fn compile_error(&mut self, line: usize, message: &str) {
        if self.findings.len() < MAX_COMPILE_ERRORS {
            let mut evidence = format!("{}\n{}", self.line(line), self.with_own_name(message));
            if let Some(at) = self.line(line).chars().position(|c| c == '\u{a0}') {
                evidence +=
                    &format!("\nCharacter {} is a non-breaking space; type a plain one.", at + 1);
            }
            let message = format!("{}, line {line}, does not compile", self.file.name);
            self.findings
                .push(Finding::new(FindingCode::CompileError, message).at(line, &evidence));
        }
    }

    pub fn cannot_load(&mut self, reason: &str, output: &str) {
        let message = format!("{} cannot be loaded: it {reason}", self.file.name);
        let evidence = Some(self.with_own_name(output));
        self.findings
            .push(Finding { evidence, ..Finding::new(FindingCode::CompileError, message) });
    }

    /// Only the first removal of top-level code is reported, unless that was a guess.
    pub fn top_level_code(&mut self, reason: &str, removed: Option<Removed>) {
        if std::mem::take(&mut self.has_guessed) {
            self.findings.retain(|finding| !finding.is(FindingCode::TopLevelCode));
        }
        if self.has_top_level_code() {
            return;
        }
        let message = format!(
            "code at the top level {reason} while the file was loading, so it was left out"
        );
        let mut finding = Finding::new(FindingCode::TopLevelCode, message);
        if let Some(Removed { lines, is_several, is_guess }) = removed {
            self.has_guessed = is_guess;
            let (first, last) = lines.into_inner();
            finding = finding.at(first, self.line(first));
            if is_several {
                finding.message +=
                    &format!(": all your own test calls, from line {first} to {last}");
            }
        }
        self.findings.push(finding);
    }

    pub fn has_top_level_code(&self) -> bool {
        self.findings.iter().any(|finding| finding.is(FindingCode::TopLevelCode))
    }

    fn line(&self, line: usize) -> &'a str {
        self.file.text.lines().nth(line.saturating_sub(1)).unwrap_or_default()
    }

    fn with_own_name(&self, output: &str) -> String {
        output.replace(self.compiled_as, &self.file.name)
    }
}
