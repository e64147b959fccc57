//! The marks file: the marker's own spreadsheet, which is written once and then only read.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::str::FromStr;
use std::sync::LazyLock;

use regex::Regex;

use super::late::Extension;
use crate::results::Graded;
use crate::support::error::{Error, Result};
use crate::support::sheet::dates::{self, DateOrder};
use crate::support::sheet::{self, Row, Sheet, key, text_cell};
use crate::support::text;

/// The file's format. It is written as a column header, where sorting the rows cannot move it.
const FORMAT: u32 = 1;
pub(super) const STUDENT_COLUMNS: [&str; 3] = ["id", "name", "entry number"];
const MARK_COLUMNS: [&str; 5] = ["adjust", "override", "extension", "remark", "notes"];

/// Something that a person marks.
#[derive(Clone, Debug, PartialEq)]
pub struct RubricItem {
    pub name: String,
    pub points: f64,
}

/// What the marker wrote for one student.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// One for each item of the rubric.
    pub points: Vec<Option<f64>>,
    pub adjustment: Option<f64>,
    pub override_score: Option<f64>,
    pub extension: Option<Extension>,
    pub remark: Option<String>,
    /// Its place among the sheet's rows.
    pub row: usize,
}

/// A marks file's contents.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MarksFile {
    pub rubric: Vec<RubricItem>,
    /// By id, for the rows that have something filled in.
    pub entries: BTreeMap<String, Entry>,
    /// The name in each of those rows.
    names: BTreeMap<String, String>,
    /// A warning, if the file's code page had to be guessed.
    pub guessed_encoding: Option<String>,
    /// Every cell, as it was written.
    pub(super) sheet: Sheet,
}

impl RubricItem {
    /// The header of its column.
    fn header(&self) -> String {
        format!("{} (out of {})", self.name, self.points)
    }

    fn new(name: &str, points: &str) -> Option<Self> {
        let points = points.trim().replace(',', ".").parse().ok();
        let points = points.filter(|points| (0.01..=1e6).contains(points))?;
        let name = name.trim();
        name.starts_with(char::is_alphanumeric).then(|| Self { name: name.into(), points })
    }

    fn from_header(header: &str) -> Option<Self> {
        let (name, limit) = header.strip_suffix(')')?.rsplit_once('(')?;
        let points = limit.trim_start_matches(|first: char| !first.is_ascii_digit());
        let says_out_of = key(&limit[..limit.len() - points.len()]) == "outof";
        Self::new(name, points).filter(|_| says_out_of)
    }
}

impl FromStr for RubricItem {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let item = text.rsplit_once('=').and_then(|(name, points)| Self::new(name, points));
        item.ok_or("write a name and its points, as in comments=5")
    }
}

impl Entry {
    /// Whether it holds more than an extension.
    pub fn changes_result(&self) -> bool {
        let numbers = self.points.iter().chain([&self.adjustment, &self.override_score]);
        numbers.flatten().next().is_some() || self.remark.is_some()
    }
}

impl MarksFile {
    /// Reads and checks the file, which must have a column for each item of `rubric`.
    ///
    /// An absent file is an empty one. `max_score` is the assignment's, without the rubric.
    pub fn open(
        path: &Path,
        rubric: &[RubricItem],
        max_score: f64,
        order: Option<DateOrder>,
    ) -> Result<Self> {
        let known_headers = [&STUDENT_COLUMNS[..], &MARK_COLUMNS].concat();
        let sheet = if path.symlink_metadata().is_ok() {
            Sheet::read(path, &known_headers)?
        } else {
            Sheet::parse(path, &text::decode(&template(rubric, &[])), &known_headers)?
        };
        let file = Self::from_sheet(&sheet, max_score, order)?;
        let same =
            |a: &RubricItem, b: &RubricItem| key(&a.name) == key(&b.name) && a.points == b.points;
        if let Some(item) =
            rubric.iter().find(|item| !file.rubric.iter().any(|has| same(has, item)))
        {
            let cure = "add it, or delete the file if it holds no marks yet";
            return Err(
                sheet.error(format!("--rubric needs a column headed {:?}; {cure}", item.header()))
            );
        }
        Ok(file)
    }

    /// Writes an empty file with a row for each student, unless the file exists. Returns whether it
    /// wrote one.
    pub fn create(path: &Path, rubric: &[RubricItem], class: &[Graded]) -> Result<bool> {
        let write = || {
            fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
            File::create_new(path)?.write_all(&template(rubric, class))
        };
        match write() {
            Ok(()) => Ok(true),
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists && path.exists() => Ok(false),
            Err(cause) => Err(Error::cannot(format!("write {}", path.display()), cause)),
        }
    }

    fn from_sheet(sheet: &Sheet, max_score: f64, order: Option<DateOrder>) -> Result<Self> {
        let (columns, rubric): (Vec<usize>, Vec<RubricItem>) =
            rubric_of(sheet)?.into_iter().unzip();
        let full_marks = max_score + rubric.iter().map(|item| item.points).sum::<f64>();
        let Some(id) = sheet.column(&["id"])? else {
            return Err(sheet.error("there is no column headed \"id\"; put it back"));
        };
        let (adjust, overriding) = (sheet.column(&["adjust"])?, sheet.column(&["override"])?);
        let (extended, remark) = (sheet.column(&["extension"])?, sheet.column(&["remark"])?);
        let order =
            order.or_else(|| dates::order_of(sheet.rows.iter().map(|row| row.text(extended))));
        let named = sheet.column(&["name"])?;
        let (mut entries, mut names) = (BTreeMap::new(), BTreeMap::new());
        for (place, row) in sheet.rows.iter().enumerate() {
            let points = columns.iter().zip(&rubric);
            let points = points.map(|(&at, item)| number(sheet, row, Some(at), 0.0, item.points));
            let entry = Entry {
                points: points.collect::<Result<_>>()?,
                adjustment: number(sheet, row, adjust, -full_marks, full_marks)?,
                override_score: number(sheet, row, overriding, 0.0, full_marks)?,
                extension: extension(sheet, row, extended, order)?,
                remark: Some(unescape(row.text(remark)).into())
                    .filter(|text: &String| !text.is_empty()),
                row: place,
            };
            if !entry.changes_result() && entry.extension.is_none() {
                continue;
            }
            if row.text(id).is_empty() {
                return Err(sheet.error_at(row, id, "is empty, so the row's marks are nobody's"));
            }
            names.insert(unescape(row.text(id)).into(), unescape(row.text(named)).into());
            if entries.insert(unescape(row.text(id)).to_owned(), entry).is_some() {
                return Err(sheet.error_at(row, id, "has marks in an earlier row too; keep one"));
            }
        }
        let guessed_encoding = sheet.guessed_encoding.clone();
        Ok(Self { rubric, entries, names, guessed_encoding, sheet: sheet.clone() })
    }

    /// The name in this student's row, if it is somebody else's. That happens when the marker sorts
    /// one column without the others.
    pub fn other_name(&self, graded: &Graded) -> Option<&str> {
        // A code page may have mangled all that is not ASCII.
        let letters = |name: &str| key(&name.replace(|c: char| !c.is_ascii(), ""));
        let (written, own) = (self.names.get(&graded.id)?, graded.name.as_ref()?);
        (!letters(written).is_empty() && letters(written) != letters(own)).then_some(written)
    }

    /// The entry of each submission that has one, and the ids of the entries that are left over.
    ///
    /// An id whose letter case or number format has changed still counts if only one student fits
    /// it.
    pub fn assign(&self, class: &[Graded]) -> (Vec<Option<&Entry>>, Vec<&str>) {
        let mut assigned: Vec<_> =
            class.iter().map(|graded| self.entries.get(&graded.id)).collect();
        let mut left_over = Vec::new();
        let spellings: Vec<String> = class.iter().map(|graded| normalized_id(&graded.id)).collect();
        for (id, entry) in &self.entries {
            if class.iter().any(|graded| graded.id == *id) {
                continue;
            }
            let plain = normalized_id(id);
            let mut meant = (0..class.len()).filter(|&at| spellings[at] == plain);
            match (meant.next(), meant.next()) {
                (Some(at), None) if assigned[at].is_none() => assigned[at] = Some(entry),
                _ => left_over.push(id.as_str()),
            }
        }
        (assigned, left_over)
    }
}

fn template(rubric: &[RubricItem], class: &[Graded]) -> Vec<u8> {
    let mut header = Vec::from(STUDENT_COLUMNS.map(String::from));
    header.extend(rubric.iter().map(RubricItem::header));
    header.extend(MARK_COLUMNS.map(String::from));
    header.push(format!("format: {FORMAT}"));
    let width = header.len();
    let mut rows = vec![header];
    for graded in class {
        let mut row = Vec::from(student_cells(graded));
        row.resize(width, String::new());
        rows.push(row);
    }
    sheet::to_csv(&rows)
}

/// What stands under [`STUDENT_COLUMNS`] in a student's row.
pub(super) fn student_cells(graded: &Graded) -> [String; 3] {
    let cell = |text: &Option<String>| text_cell(text.as_deref().unwrap_or_default());
    [escape_id(&graded.id), cell(&graded.name), cell(&graded.entry_number)]
}

/// The rubric's columns. A header that is not known is an error: its marks would be lost.
pub(super) fn rubric_of(sheet: &Sheet) -> Result<Vec<(usize, RubricItem)>> {
    let version =
        sheet.header.iter().find_map(|header| key(header).strip_prefix("format")?.parse().ok());
    if let Some(version) = version.filter(|&version: &u32| version != FORMAT) {
        let cure = "use the release of the grader that wrote it";
        return Err(sheet.error(format!("it has format {version}, not {FORMAT}; {cure}")));
    }
    let mut rubric: Vec<(usize, RubricItem)> = Vec::new();
    for (at, header) in sheet.header.iter().enumerate() {
        let name = key(header);
        if let Some(item) = RubricItem::from_header(header) {
            if rubric.iter().any(|(_, earlier)| key(&earlier.name) == key(&item.name)) {
                return Err(sheet.error(format!("two columns mark {:?}; remove one", item.name)));
            }
            rubric.push((at, item));
        } else if !STUDENT_COLUMNS.iter().chain(&MARK_COLUMNS).any(|known| key(known) == name)
            && name != format!("format{FORMAT}")
            && !name.starts_with("note")
        {
            return Err(sheet.error(format!(
                "the column {header:?} is not known; head it {}, or like \"comments (out of 5)\"",
                MARK_COLUMNS.join(", "),
            )));
        }
    }
    Ok(rubric)
}

fn number(
    sheet: &Sheet,
    row: &Row,
    column: Option<usize>,
    least: f64,
    most: f64,
) -> Result<Option<f64>> {
    let Some(column) = column else { return Ok(None) };
    match sheet.number(row, column)? {
        Some(number) if !(least..=most).contains(&number) => {
            Err(sheet.error_at(row, column, format!("is not between {least} and {most}")))
        }
        number => Ok(number),
    }
}

fn extension(
    sheet: &Sheet,
    row: &Row,
    column: Option<usize>,
    order: Option<DateOrder>,
) -> Result<Option<Extension>> {
    let Some(column) = column.filter(|&column| !row.text(column).is_empty()) else {
        return Ok(None);
    };
    if let Some(time) = dates::parse_duration(row.text(column)) {
        return Ok(Some(Extension::By(time)));
    }
    match dates::parse(row.text(column), order) {
        Ok(moment) => Ok(Some(Extension::Until(moment.or_end_of_day()))),
        Err(problem) => {
            Err(sheet.error_at(row, column, format!("{problem}, or give a time like 2d")))
        }
    }
}

/// Puts `'` before an id that a spreadsheet would change, such as `007` or `1-2`.
fn escape_id(id: &str) -> String {
    static SAFE_ID: LazyLock<Regex> = LazyLock::new(|| {
        // A whole number, a name, or an entry number, which is too long to be a date.
        let forms = r"^([1-9][0-9]{0,10}|\pL[\pL\pM_ .-]*|[0-9]{4}\pL{2,}[0-9]{4,})$";
        Regex::new(forms).expect("a valid pattern")
    });
    let is_truth_value = ["true", "false"].contains(&key(id).as_str());
    if SAFE_ID.is_match(id) && !is_truth_value { id.into() } else { format!("'{id}") }
}

/// The id in lower case or, if it is a number, without a spreadsheet's number formatting.
fn normalized_id(id: &str) -> String {
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| id.strip_suffix(zeros));
    let digits = whole.unwrap_or(id).replace([',', '.', '\u{a0}', '\u{202f}'], "");
    digits.parse::<u64>().map_or(id.to_lowercase(), |number| number.to_string())
}

pub(super) fn unescape(cell: &str) -> &str {
    cell.strip_prefix('\'').unwrap_or(cell)
}
