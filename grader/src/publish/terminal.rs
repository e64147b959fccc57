//! One submission's feedback as text. Colour codes are always written; the stream strips them.

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};

use super::diff;
use crate::results::{CaseResult, Failure, Finding, Graded, GroupResult, Verdict};
use crate::support::text::{abbreviate, counted, printable, printable_line};

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const NOTE: Style = AnsiColor::Yellow.on_default();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();

/// A longer value is shown around its first difference.
const WIDTH: usize = 88;

pub struct Feedback<'a>(pub &'a Graded);

impl Feedback<'_> {
    /// The same text without colour, for a file.
    pub fn plain(&self) -> String {
        anstream::adapter::strip_str(&self.to_string()).to_string()
    }
}

impl fmt::Display for Feedback<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let graded = self.0;
        let language = graded
            .language
            .as_ref()
            .map(|language| format!("  {FAINT}{}{FAINT:#}", printable_line(language)));
        writeln!(
            f,
            "{STRONG}{}{STRONG:#}{}",
            printable_line(&graded.id),
            language.unwrap_or_default()
        )?;
        let is_a_finding =
            |message: &&String| graded.findings.iter().any(|finding| finding.message == **message);
        if let Some(message) = graded.message.as_ref().filter(|message| !is_a_finding(message)) {
            writeln!(
                f,
                "\n{}: {}",
                graded.status.to_string().replace('_', " "),
                printable(message)
            )?;
        }
        let width = graded
            .groups
            .iter()
            .map(|group| group.name.chars().count())
            .fold("total".len(), usize::max);
        let mut spaced = true;
        for group in &graded.groups {
            let lost = group.failed_cases().next().is_some();
            if spaced || lost {
                writeln!(f)?;
            }
            write_group(f, group, width)?;
            spaced = lost;
        }
        Findings(&graded.findings).fmt(f)?;
        let style = if graded.is_perfect() { GOOD } else { BAD }.bold();
        let score = graded.score.map_or("-".into(), |score| score.to_string());
        writeln!(
            f,
            "\n{style}{:width$}  {:>9}{style:#}",
            "total",
            format!("{score}/{}", graded.max_score)
        )
    }
}

/// Findings alone, as they stand in the feedback.
pub struct Findings<'a>(pub &'a [Finding]);

impl fmt::Display for Findings<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|finding| write_finding(f, finding))
    }
}

/// One group's part of the feedback, without colour.
pub fn plain_group(group: &GroupResult) -> String {
    struct Alone<'a>(&'a GroupResult);
    impl fmt::Display for Alone<'_> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            write_group(f, self.0, self.0.name.chars().count())
        }
    }
    anstream::adapter::strip_str(&Alone(group).to_string()).to_string()
}

fn write_group(f: &mut Formatter<'_>, group: &GroupResult, width: usize) -> fmt::Result {
    let functions = group.failed_functions();
    let style = if functions.is_empty() { GOOD } else { BAD };
    let marks = format!("{}/{}", group.score, group.max_score);
    write!(f, "{style}{:width$}  {marks:>9}{style:#}  ", printable_line(&group.name))?;
    if functions.is_empty() {
        return writeln!(f, "{FAINT}{} passed{FAINT:#}", counted(group.cases.len(), "case"));
    }
    for (at, function) in functions.iter().enumerate() {
        if at > 0 {
            write!(f, "{:1$}", "", width + 13)?;
        }
        let cases: Vec<&CaseResult> =
            group.cases.iter().filter(|case| case.function == *function).collect();
        let failure = group.failures().find(|failure| failure.function == *function);
        writeln!(f, "{}", printable_line(&headline(function, &cases, failure.is_some())))?;
        failure.map_or(Ok(()), |failure| write_failure(f, failure))?;
    }
    Ok(())
}

/// What went wrong with one function's cases, in a line.
pub fn headline(function: &str, cases: &[&CaseResult], has_example: bool) -> String {
    let failed: Vec<&&CaseResult> =
        cases.iter().filter(|case| case.verdict != Verdict::Passed).collect();
    // If there is no failing call to show, the case's message gives the reason.
    let has_example = has_example && failed.iter().all(|case| case.verdict != Verdict::Unavailable);
    if let Some(reason) =
        failed.iter().find_map(|case| case.message.as_ref()).filter(|_| !has_example)
    {
        return reason.clone();
    }
    let verb = |verdict: Verdict| match verdict {
        Verdict::WrongAnswer => "is wrong",
        Verdict::Exception => "raises",
        Verdict::Timeout | Verdict::Skipped => "runs out of time",
        Verdict::MemoryLimit => "runs out of memory",
        Verdict::OutputLimit => "writes too much",
        Verdict::Crashed => "crashes",
        _ => "fails",
    };
    let mut verbs: Vec<&str> = failed.iter().map(|case| verb(case.verdict)).collect();
    verbs.dedup();
    let verb = if let [only] = verbs[..] { only } else { "fails" };
    let hidden = match failed.iter().filter(|case| case.hidden).count() {
        0 => String::new(),
        hidden => format!(" ({hidden} hidden)"),
    };
    let carried = match failed.iter().filter(|case| case.carried_forward).count() {
        0 => String::new(),
        all if all == failed.len() => ", only through another function".into(),
        some => format!(", {some} of them only through another function"),
    };
    format!(
        "{function} {verb} on {} of {}{hidden}{carried}",
        failed.len(),
        counted(cases.len(), "case")
    )
}

/// The calls that a failure needs before it, in a line.
pub fn earlier_calls(failure: &Failure) -> Option<String> {
    let calls = abbreviate(&printable_line(&failure.earlier_calls.join(", then ")), WIDTH);
    (!calls.is_empty()).then_some(calls)
}

fn write_failure(f: &mut Formatter<'_>, failure: &Failure) -> fmt::Result {
    let mut row = |label: &str, text: &str| writeln!(f, "  {FAINT}{label:9}{FAINT:#}  {text}");
    let (expected, got) =
        (printable_line(&failure.expected_literal), printable_line(&failure.got_literal));
    if let Some(case) = &failure.case {
        row("case", &printable_line(case))?;
    }
    if failure.steps.is_empty() {
        row("smallest", &abbreviate(&printable_line(&failure.call), WIDTH))?;
    }
    for (at, step) in failure.steps.iter().enumerate() {
        row(if at == 0 { "smallest" } else { "" }, &printable_line(step))?;
    }
    if let Some(calls) = earlier_calls(failure) {
        row("after", &calls)?;
    }
    let is_long =
        failure.got_a_value() && failure.diff.is_empty() && expected.len().max(got.len()) > WIDTH;
    match is_long.then(|| diff::first_difference(&expected, &got)).flatten() {
        _ if !failure.diff.is_empty() => {
            for (at, line) in failure.diff.iter().enumerate() {
                let style = match line.chars().next() {
                    Some('-') => GOOD,
                    Some('+') => BAD,
                    _ => FAINT,
                };
                let label = if at == 0 { "differs" } else { "" };
                row(label, &format!("{style}{}{style:#}", printable_line(line)))?;
            }
        }
        Some(excerpt) => {
            row("expected", &excerpt.expected)?;
            row("got", &excerpt.got)?;
            row("", &format!("{BAD}{}{BAD:#}", excerpt.marks))?;
            if failure.difference.is_none() {
                let extent = if excerpt.more { "from" } else { "only at" };
                let (due, given) = (expected.chars().count(), got.chars().count());
                row(
                    "differs",
                    &format!("{extent} character {} of {due}; yours has {given}", excerpt.position),
                )?;
            }
        }
        None => {
            row("expected", &abbreviate(&expected, WIDTH))?;
            row("got", &got)?;
        }
    }
    if let Some(difference) = &failure.difference {
        row("differs", &printable_line(difference))?;
    }
    if !failure.printed.is_empty() {
        row("printed", &abbreviate(&printable_line(&failure.printed), WIDTH))?;
    }
    if let Some(hint) = &failure.hint {
        row("hint", &format!("{NOTE}{}{NOTE:#}", printable_line(&hint.message)))?;
    }
    if let Some(line) = failure.line {
        row(
            "look at",
            &format!("{FAINT}line {line} |{FAINT:#} {}", printable_line(&failure.source_line)),
        )?;
    }
    failure.replay.as_ref().map_or(Ok(()), |replay| {
        let (command, input) = (printable_line(&replay.command), printable_line(&replay.input));
        match input.is_empty() {
            true => row("try it", &command),
            false => row("try it", &format!("{command}    {FAINT}then{FAINT:#}    {input}")),
        }
    })
}

fn write_finding(f: &mut Formatter<'_>, finding: &Finding) -> fmt::Result {
    let cost = if finding.deduction > 0.0 {
        format!(" {BAD}-{}{BAD:#}", finding.deduction)
    } else {
        String::new()
    };
    writeln!(
        f,
        "\n{NOTE}{}{NOTE:#}{cost}  {}",
        printable_line(&finding.code),
        printable(&finding.message)
    )?;
    let file = finding.file.iter().map(|name| format!("{}, ", printable_line(name)));
    let file: String = file.collect();
    for (at, line) in finding.evidence.iter().flat_map(|evidence| evidence.lines()).enumerate() {
        let gutter = finding
            .line
            .filter(|_| at == 0)
            .map(|line| format!("{FAINT}{file}line {line} |{FAINT:#} "));
        writeln!(f, "  {}{}", gutter.unwrap_or_default(), printable(line))?;
    }
    Ok(())
}
