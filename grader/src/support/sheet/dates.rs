//! Reads dates as Moodle writes them in several languages, and as spreadsheets reformat them.
//!
//! They are all wall-clock times: the worksheet names no zone.

use std::sync::LazyLock;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time, date};
use regex::Regex;

/// English, German, French, Spanish, Italian, Portuguese, Dutch, Catalan, the Scandinavian
/// languages, Turkish and Russian. Polish is left out: its November is Croatian's October.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero gennaio janeiro januari gener ocak января январь",
    "february februar février febrero febbraio fevereiro februari şubat февраля февраль",
    "march märz mrz mars marzo março maart mrt marts марта",
    "april avril abril aprile nisan апреля апрель",
    "may mai mayo maggio maio mei maig maj mayıs мая май",
    "june juni juin junio giugno junho juny haziran июня июнь",
    "july juli juillet julio luglio julho juliol temmuz июля июль",
    "august août agosto augustus augusti ağustos августа",
    "september septembre septiembre settembre setembro setembre eylül сентября сентябрь",
    "october oktober octobre octubre ottobre outubro ekim октября октябрь",
    "november novembre noviembre novembro kasım ноября ноябрь",
    "december dezember décembre diciembre dicembre dezembro desembre desember aralık декабря декабрь",
];

const NOT_A_DATE: &str = "is not a date that can be read; write it as 2025-12-02 23:59";

/// Which comes first in a date such as 02/12/2025.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DateOrder {
    /// The day
    Dmy,
    /// The month
    Mdy,
}

/// A date, and the time of day if one was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub date: Date,
    pub time: Option<Time>,
}

impl Moment {
    /// The moment as a deadline: a bare date lasts until its end.
    pub fn or_end_of_day(self) -> DateTime {
        self.date.to_datetime(self.time.unwrap_or(Time::constant(23, 59, 59, 0)))
    }
}

/// The order of day and month in a column of dates, as shown by any day above 12. It is `None` if
/// no date shows the order, or if two disagree.
pub fn order_of<'a>(cells: impl Iterator<Item = &'a str>) -> Option<DateOrder> {
    let mut orders = cells.filter_map(|cell| {
        match [DateOrder::Dmy, DateOrder::Mdy].map(|order| parse(cell, Some(order)).is_ok()) {
            [true, false] => Some(DateOrder::Dmy),
            [false, true] => Some(DateOrder::Mdy),
            _ => None,
        }
    });
    let first = orders.next()?;
    orders.all(|order| order == first).then_some(first)
}

/// Whether the text has the shape of a date with a time of day, in any language.
pub fn looks_like_time(text: &str) -> bool {
    let numbers = text.split(|character: char| !character.is_numeric());
    let lengths: Vec<usize> = numbers.map(|it| it.chars().count()).filter(|&it| it > 0).collect();
    let has_clock = text.split(':').skip(1).any(|rest| rest.starts_with(char::is_numeric));
    // Some languages write 22.37, and so do telephone numbers, but those have no year.
    let has_year = lengths.iter().filter(|&&length| length > 2).eq([&4])
        && text.contains(char::is_alphabetic)
        && !text.contains('@');
    (lengths.len() >= 4 && (has_clock || has_year))
        || serial(text).is_some_and(|moment| moment.time.is_some())
}

/// Reads a date. An error continues a sentence that begins with the text.
pub fn parse(text: &str, order: Option<DateOrder>) -> Result<Moment, &'static str> {
    static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        let clock = r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\.[0-9]+)?)?\s*([ap]\.?\s?m\b\.?)?";
        let zone = r"^\s*(z$|utc|gmt|[+-][0-9]{2})";
        [clock, zone].map(|pattern| Regex::new(pattern).expect("a valid pattern"))
    });
    let [clock, zone] = &*PATTERNS;
    let text = text.trim().trim_start_matches('\'').to_lowercase();
    if let Some(moment) = serial(&text) {
        return Ok(moment);
    }
    let Some(parts) = clock.captures(&text) else {
        return Ok(Moment { date: day(&text, order)?, time: None });
    };
    let span = parts.get(0).map_or(0..0, |whole| whole.range());
    let (before, after) = (&text[..span.start], &text[span.end..]);
    if zone.is_match(after) {
        return Err("names a time zone; write the time that Moodle shows, without one");
    }
    let number = |at| parts.get(at).and_then(|part| part.as_str().parse().ok()).unwrap_or(0_i8);
    let says = |words: &[&str]| words.iter().any(|word| text.contains(word));
    let half = parts.get(4).map(|half| half.as_str().starts_with('p'));
    let afternoon = half
        .or(says(&["下午", "午後", "오후"]).then_some(true))
        .or(says(&["上午", "午前", "오전"]).then_some(false));
    let hour = match afternoon {
        Some(afternoon) if number(1) <= 12 => number(1) % 12 + 12 * i8::from(afternoon),
        _ => number(1),
    };
    let time = Time::new(hour, number(2), number(3), 0).map_err(|_| NOT_A_DATE)?;
    Ok(Moment { date: day(&format!("{before} {after}"), order)?, time: Some(time) })
}

/// A spreadsheet's count of days, which shows when a cell loses its format.
fn serial(text: &str) -> Option<Moment> {
    let days: f64 = text.replace(',', ".").parse().ok()?;
    if !(36_526.0..73_051.0).contains(&days) {
        return None;
    }
    let since = SignedDuration::from_mins((days * 1440.0).round() as i64);
    let moment = date(1899, 12, 30).at(0, 0, 0, 0).checked_add(since).ok()?;
    Some(Moment { date: moment.date(), time: text.contains(['.', ',']).then(|| moment.time()) })
}

fn day(text: &str, order: Option<DateOrder>) -> Result<Date, &'static str> {
    let numbers = text.split(|character: char| !character.is_ascii_digit());
    let numbers: Vec<i16> = numbers
        .filter(|digits| !digits.is_empty())
        .map(|digits| digits.parse().map_err(|_| NOT_A_DATE))
        .collect::<Result<_, _>>()?;
    // The search starts at the end, because a weekday comes first and `mar` can mean Tuesday.
    let month = text.rsplit(|character: char| !character.is_alphabetic()).find_map(month);
    let build = |year: i16, month: i16, day: i16| {
        let year = if year < 100 { year + 2000 } else { year };
        let narrow = |number: i16| i8::try_from(number).unwrap_or(0);
        Date::new(year, narrow(month), narrow(day)).ok().filter(|_| year >= 2000).ok_or(NOT_A_DATE)
    };
    match (month, numbers.as_slice()) {
        (Some(month), &[year, day]) if year > 31 => build(year, month, day),
        (Some(month), &[day, year]) => build(year, month, day),
        (None, &[year, month, day]) if year > 31 => build(year, month, day),
        (None, &[first, second, year]) => {
            let (day_first, month_first) = (build(year, second, first), build(year, first, second));
            match order {
                Some(DateOrder::Dmy) => day_first,
                Some(DateOrder::Mdy) => month_first,
                // Nobody writes the month first with points.
                None if text.contains(&format!("{first}.")) => day_first,
                None if day_first.is_ok() && month_first.is_ok() && first != second => {
                    Err("could begin with the day or the month; add --date-order dmy or mdy")
                }
                None => day_first.or(month_first),
            }
        }
        _ => Err(NOT_A_DATE),
    }
}

/// The one month that has a name beginning with `word`.
fn month(word: &str) -> Option<i16> {
    let fits = |names: &str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| fits(names)).map(|(month, _)| month);
    months.next().filter(|_| months.next().is_none())
}

/// Reads a length of time such as `15m`, `36 hours` or `2d 12h`.
pub fn parse_duration(text: &str) -> Option<SignedDuration> {
    let span: jiff::Span = text.trim().to_lowercase().parse().ok()?;
    let duration = span.to_duration(jiff::SpanRelativeTo::days_are_24_hours()).ok()?;
    // `00:15` and the like are left to be read as a time of day, or refused.
    (!duration.is_negative() && !text.contains(':')).then_some(duration)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_minute() {
        for form in [
            "Tuesday, 2 December 2025, 10:37 PM",
            "Tuesday, December 2, 2025, 10:37\u{202f}pm",
            "Dienstag, 2. Dezember 2025, 22:37",
            "mardi 2 décembre 2025, 22:37",
            "mar, 2 de dic de 2025, 10:37 p. m.",
            "2025年12月2日 星期二 下午10:37",
            "2025-12-02T22:37:00",
            "02.12.2025 22:37",
            "02-Dec-25 22:37",
            "45993.9423611",
        ] {
            let read = parse(form, None).map(Moment::or_end_of_day);
            assert_eq!(read, Ok(date(2025, 12, 2).at(22, 37, 0, 0)), "{form}");
        }
        let hour = |form| parse(form, None).unwrap().time.unwrap().hour();
        assert_eq!([hour("2 May 2025, 12:05 AM"), hour("2 May 2025, 12:05 PM")], [0, 12]);
    }

    #[test]
    fn an_ambiguous_date_is_refused_unless_its_column_shows_the_order() {
        assert!(parse("02/12/2025 10:37", None).unwrap_err().contains("--date-order"));
        let column = ["02/12/2025 10:37", "-", "11/30/2025 09:00"];
        assert_eq!(order_of(column.into_iter()), Some(DateOrder::Mdy));
        assert_eq!(order_of(column.into_iter().chain(["30/11/2025"])), None);
        assert_eq!(parse(column[0], Some(DateOrder::Mdy)).unwrap().date, date(2025, 2, 12));
        for form in
            ["2025-12-02T10:37Z", "2025-12-02 10:37+05:30", "31 June 2025", "2 grudnia 2025", "7"]
        {
            assert!(parse(form, None).is_err(), "{form}");
        }
    }

    #[test]
    fn durations_need_a_unit() {
        assert_eq!(parse_duration("2d 12h"), Some(SignedDuration::from_hours(60)));
        assert_eq!(parse_duration("15 minutes"), Some(SignedDuration::from_mins(15)));
        assert_eq!(
            [parse_duration("2"), parse_duration("-2d"), parse_duration("1 month")],
            [None; 3]
        );
    }
}
