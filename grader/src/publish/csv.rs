//! `grades.csv`: a row a student, a column a group.

use std::io::{self, Write};

use crate::results::Results;
use crate::support::sheet::text_cell;
use crate::support::text::printable_line;

/// Text for a cell: on one line, and never a formula.
fn cell(text: &str) -> String {
    text_cell(&printable_line(text))
}

/// A group's header gets " (group)" after it if another column has its name, in any letter case.
fn headers(first: &[&str], groups: &[&str], last: &str) -> Vec<String> {
    let mut headers: Vec<String> = first.iter().map(|&name| name.into()).collect();
    let key = |header: &str| header.trim().to_lowercase();
    for group in groups {
        let mut header = cell(group);
        while key(&header) == last || headers.iter().any(|taken| key(taken) == key(&header)) {
            header += " (group)";
        }
        headers.push(header);
    }
    headers.push(last.into());
    headers
}

pub fn write(results: &Results, to: &mut dyn Write) -> io::Result<()> {
    let groups = results.group_names();
    let number = |marks: Option<f64>| marks.map(|marks| marks.to_string()).unwrap_or_default();
    let text = |text: &Option<String>| cell(text.as_deref().unwrap_or_default());
    let mut table = csv::Writer::from_writer(to);
    let head = ["id", "name", "entry_number", "language", "status", "score", "max_score"];
    table.write_record(headers(&head, &groups, "findings"))?;
    for graded in &results.submissions {
        let mut row = vec![
            cell(&graded.id),
            text(&graded.name),
            text(&graded.entry_number),
            text(&graded.language),
        ];
        row.extend([
            graded.status.to_string(),
            number(graded.score),
            number(Some(graded.max_score)),
        ]);
        let score = |name: &&str| graded.group(name).map(|group| group.score);
        row.extend(groups.iter().map(score).map(number));
        row.push(cell(&Vec::from_iter(graded.finding_codes()).join(" ")));
        table.write_record(row)?;
    }
    table.flush()
}
