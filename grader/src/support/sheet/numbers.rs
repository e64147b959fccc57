//! Numbers with either decimal mark.

/// Reads `82.5`, `82,5`, `1,000.00` or `1.000,00`, and refuses `1,000`, which could be either.
///
/// `1.000` is refused too if `points_may_group`, that is, if a point may separate thousands.
pub fn parse(cell: &str, points_may_group: bool) -> Result<f64, &'static str> {
    const NOT_A_NUMBER: &str = "is not a number; write one such as 7 or 7.5";
    let cell = cell.trim_start_matches('\'').replace('\u{2212}', "-");
    // A spreadsheet's scientific form always signs its exponent.
    if cell.contains("E+") || cell.contains("E-") {
        let number = cell.replace(',', ".").parse::<f64>();
        return number.ok().filter(|number| number.is_finite()).ok_or(NOT_A_NUMBER);
    }
    let (sign, digits) = match cell.strip_prefix('-') {
        Some(digits) => (-1.0, digits),
        None => (1.0, cell.strip_prefix('+').unwrap_or(&cell)),
    };
    let mark = digits.rfind(['.', ',']);
    let (whole, fraction) = mark.map_or((digits, ""), |at| (&digits[..at], &digits[at + 1..]));
    let mark = mark.map_or("", |at| &digits[at..=at]);
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let well_grouped = groups[1..].iter().all(|group| group.len() == 3);
    let all_digits =
        groups.concat().bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if !well_grouped || !all_digits || (!mark.is_empty() && whole.contains(mark)) {
        return Err(NOT_A_NUMBER);
    }
    let may_group = mark == "," || points_may_group;
    if may_group && fraction.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0" {
        return Err("could hold decimals or thousands; write it with two decimals");
    }
    let number = format!("{}.{fraction}", groups.concat()).parse::<f64>();
    number.ok().filter(|number| number.is_finite()).map(|number| sign * number).ok_or(NOT_A_NUMBER)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn either_decimal_mark_is_read_and_an_ambiguous_number_is_refused() {
        for form in ["1000.5", "1000,50", "1,000.50", "1.000,5", "1\u{a0}000,5", "+1000.500"] {
            assert_eq!(parse(form, true), Ok(1000.5), "{form}");
        }
        assert_eq!(parse("\u{2212},5", false), Ok(-0.5));
        assert_eq!(parse("2,50E+01", true), Ok(25.0));
        assert_eq!(parse("2.125", false), Ok(2.125));
        assert!(parse("2.125", true).is_err());
        for form in ["1,000", "NaN", "inf", "1e3", "7/10", "80%", "1.2.3", "7 5", "-", ".", "2-May"]
        {
            assert!(parse(form, false).is_err(), "{form}");
        }
    }
}
