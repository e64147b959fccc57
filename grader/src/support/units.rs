//! Quantities as people write them in data files: `200ms`, `512MB`, `10%`, `1..8`.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;
use std::time::Duration;

use serde::de::{self, Deserializer, Visitor};

/// Reads a scalar with `FromStr`, inside the parser's call so that an error keeps its line.
pub fn parse_scalar<'de, D: Deserializer<'de>, T: FromStr<Err = String>>(
    reader: D,
) -> Result<T, D::Error> {
    struct Parse<T>(PhantomData<T>);

    impl<T: FromStr<Err = String>> Visitor<'_> for Parse<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a single value")
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            text.parse().map_err(E::custom)
        }
    }
    reader.deserialize_str(Parse(PhantomData))
}

/// Lets a type with `FromStr` stand in a data file, and in its JSON Schema.
macro_rules! written_as_scalar {
    ($($type:ident),*) => {$(
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
                $crate::support::units::parse_scalar(reader)
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({"type": ["string", "number", "boolean"]})
            }
        }
    )*};
}
pub(crate) use written_as_scalar;

written_as_scalar!(Seconds, Bytes, Points, Deduction, Share, Span, Time);

/// Splits `1.5 MB` into the number and its scale; a bare number has the scale of `""`.
fn scaled(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let (_, scale) =
        units.iter().find(|(unit, _)| unit.eq_ignore_ascii_case(&text[number.len()..]))?;
    number.trim().parse::<f64>().ok().map(|number| number * scale)
}

/// A time between a millisecond and a day.
#[derive(Clone, Copy, Debug)]
pub struct Seconds(pub Duration);

impl FromStr for Seconds {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        scaled(text, &[("", 1.0), ("s", 1.0), ("ms", 0.001), ("min", 60.0)])
            .filter(|seconds| (0.001..=86_400.0).contains(seconds))
            .map(|seconds| Self(Duration::from_secs_f64(seconds)))
            .ok_or_else(|| {
                format!("`{text}` is not a time from 1ms to a day; write 200ms, 2s or 5min")
            })
    }
}

/// A size between a kilobyte and a terabyte, in units of 1024.
#[derive(Clone, Copy, Debug)]
pub struct Bytes(pub u64);

impl FromStr for Bytes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const K: f64 = 1024.0;
        scaled(&text.replace('i', ""), &[("KB", K), ("MB", K * K), ("GB", K * K * K)])
            .filter(|bytes| (K..=K.powi(4)).contains(bytes))
            .map(|bytes| Self(bytes as u64))
            .ok_or_else(|| format!("`{text}` is not a size; write 64KB, 512MB or 2GB"))
    }
}

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 >> 10 {
            kilobytes if kilobytes % 1024 == 0 => write!(f, "{} MB", kilobytes >> 10),
            kilobytes => write!(f, "{kilobytes} KB"),
        }
    }
}

/// Points or a weight: from 0 to a million.
#[derive(Clone, Copy, Debug)]
pub struct Points(pub f64);

impl FromStr for Points {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let points = text.trim().parse().ok().filter(|points| (0.0..=1e6).contains(points));
        points
            .map(Self)
            .ok_or_else(|| format!("`{text}` is not a number from 0 to 1000000, such as 2.5"))
    }
}

/// Marks taken off: points, or a share of the assignment's total.
#[derive(Clone, Copy, Debug)]
pub enum Deduction {
    Points(f64),
    Percent(f64),
}

impl FromStr for Deduction {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.strip_suffix('%') {
            Some(percent) => percent.parse().map(|Points(percent)| Self::Percent(percent)),
            None => text.parse().map(|Points(points)| Self::Points(points)),
        }
    }
}

impl Deduction {
    pub fn of(self, total: f64) -> f64 {
        match self {
            Self::Points(points) => points,
            Self::Percent(percent) => total * percent / 100.0,
        }
    }
}

/// A time limit. It is `None` for `auto`.
#[derive(Clone, Copy, Debug)]
pub struct Time(pub Option<Duration>);

impl FromStr for Time {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "auto" => Ok(Self(None)),
            _ => text.parse().map(|Seconds(time)| Self(Some(time))),
        }
    }
}

/// A part of a whole, from 0 to 1. It is written as `30%`, as `0.3`, or as `true` or `false`.
#[derive(Clone, Copy, Debug)]
pub struct Share(pub f64);

impl FromStr for Share {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let share = match text.to_lowercase().as_str() {
            "true" | "on" => Some(1.0),
            "false" | "off" => Some(0.0),
            _ => text.parse().ok().map(|written: Deduction| written.of(1.0)),
        };
        let share = share.filter(|share| *share <= 1.0);
        share.map(Self).ok_or_else(|| format!("`{text}` is not a share; write one from 0% to 100%"))
    }
}

/// Whole numbers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub low: i64,
    pub high: i64,
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        match (low.trim().parse(), high.trim().parse()) {
            (Ok(low), Ok(high)) if low <= high => Ok(Self { low, high }),
            _ => Err(format!("`{text}` is not a whole number or a rising range such as 1..8")),
        }
    }
}

/// `0.2 s`, `3 s`.
pub fn seconds(time: Duration) -> String {
    format!("{} s", time.as_millis() as f64 / 1000.0)
}
