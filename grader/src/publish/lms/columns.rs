//! The columns that matter in a worksheet, the headers known for them, and `--column`.

use std::fmt;
use std::str::FromStr;

use clap::ValueEnum;

use crate::support::error::Result;
use crate::support::sheet::Sheet;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Role {
    Identifier,
    Name,
    Email,
    IdNumber,
    Group,
    Status,
    Due,
    Grade,
    Maximum,
    Changeable,
    Submitted,
    Graded,
    Feedback,
}

impl Role {
    /// Moodle's headers: in English, then in German.
    pub fn headers(self) -> &'static [&'static str] {
        match self {
            Self::Identifier => &["Identifier", "ID"],
            Self::Name => &["Full name", "Vollständiger Name"],
            Self::Email => &["Email address", "E-Mail-Adresse"],
            Self::IdNumber => &["ID number", "ID-Nummer"],
            Self::Group => &["Group", "Gruppe"],
            Self::Status => &["Status"],
            Self::Due => &["Due date", "Fälligkeitsdatum"],
            Self::Grade => &["Grade", "Bewertung"],
            Self::Maximum => &["Maximum Grade", "Bestwertung"],
            Self::Changeable => &["Grade can be changed", "Bewertung kann geändert werden"],
            Self::Submitted => &["Last modified (submission)", "Zuletzt geändert (Abgabe)"],
            Self::Graded => &["Last modified (grade)", "Zuletzt geändert (Bewertung)"],
            Self::Feedback => &["Feedback comments", "Feedback als Kommentar"],
        }
    }

    /// The column that `--column` gives this role, which must then exist.
    pub fn mapped(self, sheet: &Sheet, mappings: &[Mapping]) -> Result<Option<usize>> {
        let Some(Mapping { header, .. }) = mappings.iter().rfind(|mapping| mapping.role == self)
        else {
            return Ok(None);
        };
        let absent = || {
            let headers = &sheet.header;
            sheet.error(format!("--column names {header:?}, but the headers are {headers:?}"))
        };
        sheet.column(&[header])?.ok_or_else(absent).map(Some)
    }

    /// The column with this role in Moodle's worksheet.
    pub fn find(self, sheet: &Sheet, mappings: &[Mapping]) -> Result<Option<usize>> {
        match self.mapped(sheet, mappings)? {
            None => sheet.column(self.headers()),
            mapped => Ok(mapped),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// One `--column ROLE=HEADER`.
#[derive(Clone, Debug)]
pub struct Mapping {
    pub role: Role,
    pub header: String,
}

impl FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let parsed = text.split_once('=').and_then(|(role, header)| {
            Some(Self { role: Role::from_str(role.trim(), true).ok()?, header: header.into() })
        });
        parsed.ok_or_else(|| {
            let roles: Vec<String> = Role::value_variants().iter().map(Role::to_string).collect();
            format!("write ROLE=HEADER, where ROLE is one of {}", roles.join(", "))
        })
    }
}

/// The headers by which the header row is recognised.
pub fn known_headers(mappings: &[Mapping]) -> Vec<&str> {
    let known = Role::value_variants().iter().flat_map(|role| role.headers()).copied();
    let mut known_headers: Vec<&str> =
        known.chain(["Student", "LastName", "FirstName", "SIS Login ID", "Section"]).collect();
    known_headers.extend(mappings.iter().map(|mapping| mapping.header.as_str()));
    known_headers
}
