//! Lays out the counted work against the size, on logarithmic axes, beside n^1.585 and n².

use serde::Serialize;

use crate::results::Growth;

/// The edges of the plotting area, in the units of the template's `viewBox`.
const LEFT: f64 = 52.0;
const RIGHT: f64 = 360.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = 172.0;

#[derive(Serialize)]
pub struct Plot<'a> {
    unit: &'a str,
    counted: &'a str,
    exponent: Option<String>,
    points: Vec<Point>,
    /// The height and label of each power of ten.
    grid: Vec<(i32, String)>,
    /// The heights at which the two slopes, drawn from the first point, reach the last size.
    karatsuba: i32,
    school: i32,
}

#[derive(Serialize)]
struct Point {
    x: i32,
    y: i32,
    size: u64,
    count: u64,
}

impl<'a> Plot<'a> {
    /// There is no plot without counts at two sizes.
    pub fn new(growth: &'a Growth) -> Option<Self> {
        let mut counts = growth.counts.clone();
        counts.retain(|&(size, count)| size > 0 && count > 0);
        counts.sort_unstable();
        let log = |value: u64| (value as f64).log10();
        let (&(smallest, first), &(largest, _)) = (counts.first()?, counts.last()?);
        let width = Some(log(largest) - log(smallest)).filter(|&width| width > 0.0)?;
        let end = |exponent: f64| log(first) + exponent * width;
        let logs = counts.iter().map(|&(_, count)| log(count));
        let low = logs.clone().fold(f64::INFINITY, f64::min) - 0.15;
        let high = logs.fold(end(2.0), f64::max) + 0.15;
        let y = |log: f64| (BOTTOM - (log - low) / (high - low) * (BOTTOM - TOP)).round() as i32;
        let point = |&(size, count): &(u64, u64)| Point {
            x: (LEFT + (log(size) - log(smallest)) / width * (RIGHT - LEFT)).round() as i32,
            y: y(log(count)),
            size,
            count,
        };
        let powers = low.ceil() as usize..=high.floor() as usize;
        Some(Self {
            unit: &growth.unit,
            counted: &growth.counted,
            exponent: growth.exponent.map(|exponent| format!("{exponent:.2}")),
            points: counts.iter().map(point).collect(),
            grid: powers.map(|power| (y(power as f64), power_of_ten(power))).collect(),
            karatsuba: y(end(3f64.log2())),
            school: y(end(2.0)),
        })
    }
}

fn power_of_ten(power: usize) -> String {
    match ["", "k", "M", "G"].get(power / 3) {
        Some(suffix) => format!("1{}{suffix}", "0".repeat(power % 3)),
        None => format!("1e{power}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn growth(counts: &[(u64, u64)]) -> Growth {
        Growth { counts: counts.into(), ..Growth::default() }
    }

    #[test]
    fn each_method_ends_on_its_own_line() {
        let (three, four) =
            (growth(&[(32, 243), (128, 2187)]), growth(&[(32, 1024), (128, 16384)]));
        let (three, four) = (Plot::new(&three).unwrap(), Plot::new(&four).unwrap());
        assert_eq!((three.points[1].y, four.points[1].y), (three.karatsuba, four.school));
        assert!(three.school < three.karatsuba);
    }

    #[test]
    fn counts_of_zero_or_one_size_give_no_plot() {
        assert!(Plot::new(&growth(&[(32, 0), (64, 0)])).is_none());
        assert!(Plot::new(&growth(&[(32, 5)])).is_none());
    }
}
