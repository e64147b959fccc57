//! The class as a table on the terminal.

use std::fmt::{self, Formatter};

use super::terminal::{BAD, FAINT, GOOD, NOTE, STRONG};
use crate::results::{Graded, Results, Status};
use crate::support::text::{abbreviate, counted, printable_line};

const MAX_NAME: usize = 40;

pub struct Table<'a>(pub &'a Results);

impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let class = &self.0.submissions;
        let groups = self.0.group_names();
        let labels: Vec<String> = class.iter().map(label).collect();
        let width =
            labels.iter().map(|label| label.chars().count()).fold("student".len(), usize::max);
        let column = |name: &str| name.chars().count().max(5);
        write!(f, "{STRONG}{:width$}   score", "student")?;
        for name in &groups {
            write!(f, "  {:>1$}", printable_line(name), column(name))?;
        }
        writeln!(f, "  findings{STRONG:#}")?;
        for (graded, label) in class.iter().zip(labels) {
            let style = if graded.is_perfect() { GOOD } else { STRONG };
            let score = graded.score.map_or("-".into(), |score| score.to_string());
            write!(f, "{label:width$}  {style}{score:>6}{style:#}")?;
            for name in &groups {
                let group = graded.group(name);
                let style = if group.is_some_and(|group| group.score < group.max_score) {
                    BAD
                } else {
                    FAINT
                };
                let score = group.map_or("-".into(), |group| group.score.to_string());
                write!(f, "  {style}{score:>0$}{style:#}", column(name))?;
            }
            match remarks(graded).as_str() {
                "" => writeln!(f)?,
                remarks => writeln!(f, "  {NOTE}{remarks}{NOTE:#}")?,
            }
        }
        let scores: Vec<f64> = class.iter().filter_map(|graded| graded.score).collect();
        let mean = scores.iter().sum::<f64>() / scores.len().max(1) as f64;
        let perfect = class.iter().filter(|graded| graded.is_perfect()).count();
        let review = class
            .iter()
            .filter(|graded| graded.findings.iter().any(|finding| finding.needs_review))
            .count();
        let size = counted(class.len(), "submission");
        writeln!(
            f,
            "\n{size}: mean {:.1} of {}, {perfect} with full marks, {review} to look at",
            mean + 0.0,
            self.0.max_score
        )
    }
}

fn label(graded: &Graded) -> String {
    let name = graded.name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
    abbreviate(&printable_line(&format!("{}{name}", graded.id)), MAX_NAME)
}

/// The status, if it is unusual, and the findings. The finding about the file's name is left out,
/// because a whole class often has it.
fn remarks(graded: &Graded) -> String {
    let status = (graded.status != Status::Graded).then(|| graded.status.to_string());
    let codes =
        graded.finding_codes().into_iter().filter(|&code| code != "file_name").map(printable_line);
    status.into_iter().chain(codes).collect::<Vec<_>>().join(" ")
}
