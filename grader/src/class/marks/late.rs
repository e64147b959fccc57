//! Deadlines, grace, extensions and what lateness costs.

use std::fmt;
use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::DateTime;

use crate::support::text::counted;

const HOUR: u64 = 60;
const DAY: u64 = 24 * HOUR;

/// A course's rule on lateness.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub deadline: DateTime,
    /// Lateness up to this is forgiven. Beyond it, all of the lateness counts.
    pub grace: SignedDuration,
    pub penalty: Option<Penalty>,
}

/// A share of the earned mark, taken once or for each period that has begun.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Penalty {
    percent: f64,
    period_minutes: Option<u64>,
}

/// More time for one student.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    Until(DateTime),
    By(SignedDuration),
}

/// How late one submission is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lateness {
    pub minutes: u64,
    /// The share of the earned mark that it costs, at most 1.
    pub share: f64,
}

impl Policy {
    /// The lateness of work handed in `at`. The longest extension counts, and none shortens.
    pub fn lateness(
        &self,
        at: DateTime,
        extensions: impl IntoIterator<Item = Extension>,
    ) -> Option<Lateness> {
        let ends = extensions.into_iter().map(|extension| match extension {
            Extension::Until(end) => end,
            Extension::By(time) => self.deadline.saturating_add(time),
        });
        // Worksheets give whole minutes, so the deadline's own minute is on time.
        let due = ends.fold(self.deadline, DateTime::max);
        let minute = |time: DateTime| time.date().at(time.hour(), time.minute(), 0, 0);
        let late = minute(at).duration_since(minute(due));
        let minutes = u64::try_from(late.as_mins()).ok().filter(|_| late > self.grace)?;
        let percent = self.penalty.map_or(0.0, |Penalty { percent, period_minutes }| {
            percent * period_minutes.map_or(1, |period| minutes.div_ceil(period)) as f64
        });
        Some(Lateness { minutes, share: (percent / 100.0).min(1.0) })
    }
}

impl FromStr for Penalty {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORMS: &str = "write a percentage and how often, as in 10%/day, 2%/hour or 25%/once";
        let (percent, period) = text.split_once("%/").ok_or(FORMS)?;
        let percent = percent.trim().parse().ok().filter(|percent| (0.0..=100.0).contains(percent));
        let period_minutes = match period.trim() {
            "day" => Some(DAY),
            "hour" => Some(HOUR),
            "once" => None,
            _ => return Err(FORMS),
        };
        Ok(Self { percent: percent.ok_or(FORMS)?, period_minutes })
    }
}

impl fmt::Display for Lateness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let minutes = self.minutes;
        let parts =
            [(minutes / DAY, "day"), (minutes % DAY / HOUR, "hour"), (minutes % HOUR, "minute")];
        let parts = parts.iter().filter(|(count, _)| *count > 0);
        let parts: Vec<String> =
            parts.map(|&(count, unit)| counted(count as usize, unit)).collect();
        write!(f, "handed in {} late", parts.join(" "))?;
        if self.share > 0.0 {
            write!(f, ", which costs {}% of the mark", (self.share * 10_000.0).round() / 100.0)?;
        }
        Ok(())
    }
}
