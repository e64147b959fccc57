//! Reads the status cell of Moodle's worksheet, in any language.
//!
//! Moodle joins its parts with ` - `. The state of the submission comes first, an extension comes
//! last, and only an extension holds a date.

use crate::support::sheet::{dates, key};

const SEPARATOR: &str = " - ";
// These are from Moodle's language packs.
const NOTHING: &str = "No submission|Keine Abgabe|Pas de travail remis|Sin entrega|Sin envío|\
    Consegna mancante|Nenhum envio|Geen inzending|Geen ingestuurde opdracht|提出なし|尚未繳交";
const SUBMITTED: &str = "Submitted|Zur Bewertung abgegeben|Remis pour évaluation|\
    Enviado para calificar|Enviado para avaliação|Opdracht ingestuurd|Inlämnad för betygssättning|\
    Terkirim dan siap dinilai|Pateikta vertinimui|評定のため提出|已經繳交等待評分";
const DRAFT: &str = "Draft|Entwurf|Brouillon|Borrador|Bozza|Rascunho|Kladwerk|下書き|草稿";
const REOPENED: &str = "Reopened|Erneut geöffnet|Reabierto|Reaberto|Heropend|Återöppnad|\
    Dibuka kembali|Vėl atidarytas|已經重新開啟";

/// The state of a submission in Moodle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    Nothing,
    Submitted,
    /// Files were uploaded, but the student did not press the button that submits them.
    Draft,
    /// A marker allowed another attempt. The row's time is that of the reopening.
    Reopened,
    #[default]
    Unknown,
}

pub fn state(cell: &str) -> State {
    let first = cell.split(SEPARATOR).next().unwrap_or_default();
    // Translations follow "Draft (not submitted)", and no other state has brackets.
    let has_brackets = first.contains(['(', '（']);
    known_state(first).unwrap_or(if has_brackets { State::Draft } else { State::Unknown })
}

/// Whether the cell can only be a status, and not a name or a department.
pub fn is_status(cell: &str) -> bool {
    let first = cell.split(SEPARATOR).next().unwrap_or_default();
    // A group may well be called "Drafters".
    known_state(first).is_some_and(|state| state != State::Draft || first.contains(['(', '（']))
        || cell.split_once(SEPARATOR).is_some_and(|(_, rest)| dates::looks_like_time(rest))
}

fn known_state(text: &str) -> Option<State> {
    let text = key(text);
    let states = [
        (NOTHING, State::Nothing),
        (SUBMITTED, State::Submitted),
        (DRAFT, State::Draft),
        (REOPENED, State::Reopened),
    ];
    let fits = |phrases: &str| phrases.split('|').any(|phrase| text.starts_with(&key(phrase)));
    states.into_iter().find(|(phrases, _)| fits(phrases)).map(|(_, state)| state)
}

/// The date until which an extension was granted, as it is written.
pub fn extension(cell: &str) -> Option<&str> {
    let part = cell.split(SEPARATOR).find(|part| has_date(part))?;
    let after_label = part.split_once(": ").or(part.split_once('：'));
    Some(after_label.map(|(_, date)| date).filter(|date| has_date(date)).unwrap_or(part))
}

/// Whether Moodle says that the student's own deadline has passed, as in "overdue by: 2 days". It
/// is the only part with a number, other than a date, in the row of a student who handed in nothing.
pub fn is_overdue(cell: &str) -> bool {
    cell.split(SEPARATOR).skip(1).any(|part| part.contains(char::is_numeric) && !has_date(part))
}

fn has_date(part: &str) -> bool {
    let mut numbers = part.split(|character: char| !character.is_numeric());
    numbers.any(|number| number.chars().count() == 4) || dates::looks_like_time(part)
}
