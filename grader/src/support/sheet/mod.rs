//! Reads and writes CSV tables, in the forms that learning platforms and spreadsheets save.

pub mod dates;
mod numbers;
mod workbook;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::support::error::{Error, Result};
use crate::support::text;

const LARGEST_FILE: u64 = 64 << 20;
const SEPARATORS: [u8; 4] = *b",;\t|";
/// How many rows of titles may stand above the header.
const TITLE_ROWS: usize = 10;

/// A header and the rows below it, all of one width. Empty rows are left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    pub path: PathBuf,
    /// The rows above the header.
    pub titles: Vec<Vec<String>>,
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    /// A warning, if the file's code page had to be guessed.
    pub guessed_encoding: Option<String>,
    pub separator: u8,
}

/// A row's cells, as they were written.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub line: u64,
    pub cells: Vec<String>,
}

impl Row {
    /// A cell without its padding. A column that the sheet lacks is empty.
    pub fn text(&self, column: impl Into<Option<usize>>) -> &str {
        column.into().and_then(|at| self.cells.get(at)).map_or("", |cell| trim(cell))
    }
}

impl Sheet {
    /// Reads a CSV file or a workbook. Its header is the row near the top that has the most `known_headers`.
    pub fn read(path: &Path, known_headers: &[&str]) -> Result<Self> {
        let bytes = text::read_bytes(path, LARGEST_FILE)?;
        let unusable = |cause: &str| {
            Error::unreadable(
                path,
                format!("{cause}; give a sheet saved as .xlsx, .ods or CSV UTF-8"),
            )
        };
        if bytes.starts_with(b"PK\x03\x04") {
            let text = workbook::as_csv(&bytes).map_err(|cause| {
                unusable(&format!("it is no workbook that can be read ({cause})"))
            })?;
            return Self::parse(path, &text, known_headers);
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(unusable("it is an old or a locked workbook"));
        }
        let text = text::decode(&bytes);
        let warning = |word: &str| {
            format!(
                "{} is not UTF-8, so it was read as Windows-1252; if {:?} is not what it says, \
                 save it as CSV UTF-8",
                path.display(),
                text::abbreviate(word, 40),
            )
        };
        let guessed = text::encoding_of(&bytes) == encoding_rs::WINDOWS_1252;
        let sample = text.split(['\n', '\t', ',', ';', '"']).find(|cell| !cell.is_ascii());
        let guessed_encoding = sample.filter(|_| guessed).map(warning);
        Ok(Self { guessed_encoding, ..Self::parse(path, &text, known_headers)? })
    }

    /// Like [`Sheet::read`], for text that is already in memory.
    pub fn parse(path: &Path, text: &str, known_headers: &[&str]) -> Result<Self> {
        let known_headers: Vec<String> = known_headers.iter().map(|header| key(header)).collect();
        let headers = SEPARATORS.into_iter().rev().flat_map(|separator| {
            let top: Vec<Row> = rows(text, separator).take(TITLE_ROWS + 1).collect();
            top.into_iter().rev().map(move |row| (separator, row))
        });
        let rank = |(_, row): &(u8, Row)| {
            let known = row.cells.iter().filter(|cell| known_headers.contains(&key(cell))).count();
            // In a sheet whose headers are not known, a cell further on may equal one by chance.
            let begins_known = row.cells.iter().map(|cell| key(cell)).find(|it| !it.is_empty());
            let begins_known = begins_known.is_some_and(|first| known_headers.contains(&first));
            let known = if known > 1 || begins_known { known } else { 0 };
            let filled = row.cells.iter().filter(|cell| !trim(cell).is_empty()).count();
            (known > 0 && row.cells.len() > 1, known, filled)
        };
        let Some((separator, header)) = headers.max_by_key(rank) else {
            return Err(Error::unreadable(path, "it is empty"));
        };
        let mut names: Vec<String> = header.cells.iter().map(|cell| trim(cell).into()).collect();
        let titles = rows(text, separator).take_while(|row| row.line < header.line);
        let titles = titles.map(|row| row.cells).collect();
        let mut rows: Vec<Row> =
            rows(text, separator).filter(|row| row.line > header.line).collect();
        let filled =
            |at: usize| !names[at].is_empty() || rows.iter().any(|row| !row.text(at).is_empty());
        let kept: Vec<usize> = (0..names.len()).filter(|&at| filled(at)).collect();
        let row_error = |line: u64, problem: &str| {
            Err(Error::InRow { path: path.into(), line, problem: problem.into() })
        };
        if ends_inside_quotes(text, separator) {
            let line = rows.last().map_or(header.line, |row| row.line);
            return row_error(line, "a quotation mark is never closed; is the file cut short?");
        }
        for row in &mut rows {
            if (names.len()..row.cells.len()).any(|at| !row.text(at).is_empty()) {
                let cure = "put quotation marks round a cell that holds the separator";
                return row_error(row.line, &format!("there are more cells than headers; {cure}"));
            }
            row.cells.resize(names.len(), String::new());
            row.cells = kept.iter().map(|&at| std::mem::take(&mut row.cells[at])).collect();
        }
        names = kept.iter().map(|&at| names[at].clone()).collect();
        Ok(Self {
            path: path.into(),
            titles,
            header: names,
            rows,
            guessed_encoding: None,
            separator,
        })
    }

    /// The column that has one of these headers, whatever its letter case and spacing.
    pub fn column(&self, headers: &[&str]) -> Result<Option<usize>> {
        for header in headers {
            let mut found =
                (0..self.header.len()).filter(|&at| key(&self.header[at]) == key(header));
            match (found.next(), found.next()) {
                (None, _) => {}
                (first, None) => return Ok(first),
                _ => {
                    return Err(
                        self.error(format!("two columns are headed {header:?}; remove one"))
                    );
                }
            }
        }
        Ok(None)
    }

    /// A cell's number, with a decimal point or comma. An empty cell has none.
    pub fn number(&self, row: &Row, column: usize) -> Result<Option<f64>> {
        let cell = row.text(column);
        if cell.is_empty() {
            return Ok(None);
        }
        // Spreadsheets separate with semicolons in the countries that group digits with points.
        let number = numbers::parse(cell, self.separator == b';');
        number.map(Some).map_err(|problem| self.error_at(row, column, problem))
    }

    /// An error about the whole file.
    pub fn error(&self, problem: impl Display) -> Error {
        Error::in_file(self.path.display(), None, problem)
    }

    /// An error about one cell. The `problem` continues a sentence that begins with the cell.
    pub fn error_at(&self, row: &Row, column: usize, problem: impl Display) -> Error {
        Error::InCell {
            path: self.path.clone(),
            line: row.line,
            column: self.header[column].clone(),
            cell: text::abbreviate(row.text(column), 60),
            problem: problem.to_string(),
        }
    }

    /// The sheet as UTF-8 with commas, which is what both platforms expect.
    pub fn to_csv(&self) -> Vec<u8> {
        to_csv(std::iter::once(&self.header).chain(self.rows.iter().map(|row| &row.cells)))
    }
}

/// Rows as UTF-8 with commas. Excel needs the byte-order mark to recognise UTF-8.
pub fn to_csv<'a>(rows: impl IntoIterator<Item = &'a Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::from("\u{feff}"));
    for row in rows {
        writer.write_record(row).expect("memory takes any row");
    }
    writer.into_inner().expect("memory takes any row")
}

/// A cell that a spreadsheet shows as text, and never runs as a formula.
pub fn text_cell(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.into() }
}

/// A header or a name reduced to its letters and digits, in lower case.
pub fn key(text: &str) -> String {
    text.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|edge: char| edge.is_whitespace() || matches!(edge, '\u{feff}' | '\u{200b}'))
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator);
    // A flexible reader of text in memory cannot fail.
    let records =
        reader.from_reader(text.as_bytes()).into_records().map_while(|record| record.ok());
    let row = |record: csv::StringRecord| {
        // The reader's position lies before any blank lines that it went on to skip.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte() as usize));
        let blank = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        Row { line: line + blank as u64, cells: record.iter().map(String::from).collect() }
    };
    records.map(row).filter(|row| row.cells.iter().any(|cell| !trim(cell).is_empty()))
}

/// Whether the text ends inside a quoted cell. If so, a row that is appended becomes part of that
/// cell.
fn ends_inside_quotes(text: &str, separator: u8) -> bool {
    rows(&format!("{text}\nend"), separator).last().is_none_or(|row| row.cells != ["end"])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Sheet> {
        Sheet::parse(Path::new("t.csv"), text, &["id"])
    }

    #[test]
    fn every_saved_form_gives_the_same_cells() {
        for form in [
            "id,note\n1,\"a,b;c\"\n2,\n",
            "id;note\n1;\"a,b;c\"\n2\n;\n",
            "id\tnote\t\n\n1\ta,b;c\t\n2\t\t\n",
            "sep=;\nid;note\n1;\"a,b;c\"\n2;",
            "\"Marks, first, draft\",,\n,,\n, id ,note\n,1,\"a,b;c\"\n,2,\n",
        ] {
            let csv = parse(form).unwrap().to_csv();
            assert_eq!(
                String::from_utf8(csv).unwrap(),
                "\u{feff}id,note\n1,\"a,b;c\"\n2,\n",
                "{form}"
            );
        }
    }

    #[test]
    fn an_error_names_its_line() {
        let message = |text| parse(text).unwrap_err().to_string();
        assert!(message("id,note\n\n\n1,a,b\n").starts_with("t.csv, line 4: there are more cells"));
        assert!(message("id,note\n1,\"a\n2,b\n").starts_with("t.csv, line 2: a quotation mark"));
        assert!(message("\n\n").ends_with("it is empty"));
    }
}
