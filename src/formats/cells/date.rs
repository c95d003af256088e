//! Dates and times as people write them, to seconds since 1970 in UTC.

use jiff::civil::Date;

use super::{Reading, is_whole_number};
use crate::graph::{Clock, folded};

/// In English, German, French and Spanish. Three letters or more of a name stand for it.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar fevrier febrero",
    "march marz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august aout agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember decembre diciembre",
];
const FILLERS: &str = "st nd rd th of de at t 年 月 日 monday tuesday wednesday thursday friday saturday sunday";
const ZONES: [(&str, f64); 13] = [
    ("z", 0.0),
    ("utc", 0.0),
    ("gmt", 0.0),
    ("cet", 1.0),
    ("cest", 2.0),
    ("est", -5.0),
    ("edt", -4.0),
    ("cst", -6.0),
    ("cdt", -5.0),
    ("mst", -7.0),
    ("mdt", -6.0),
    ("pst", -8.0),
    ("pdt", -7.0),
];

/// `None` if the cell is not a date. A bare number is not one.
pub(crate) fn date(cell: &str) -> Option<Reading> {
    let cell = without_offset(cell);
    let (before, seconds, after) = match cell.find(':') {
        Some(colon) => split_at_clock(cell, colon)?,
        None => (cell.strip_suffix('Z').unwrap_or(cell), 0.0, ""),
    };
    let mut parts = Parts::default();
    for token in tokens(before).chain(tokens(after)) {
        parts.add(token)?;
    }
    let day = |year, month: &str, day: &str| {
        Some(midnight(year_of(year)?, month.parse().ok()?, day.parse().ok()?)? + seconds)
    };
    let named = |year, month, day: &str| Some(midnight(year_of(year)?, month, day.parse().ok()?)? + seconds);
    let sure = match (parts.month, &parts.numbers[..parts.count]) {
        (Some(month), &[year, day]) if year.len() == 4 => named(year, month, day),
        (Some(month), &[day, year]) => named(year, month, day),
        (Some(month), &[year]) if year.len() == 4 => named(year, month, "1"),
        (None, &[year, quarter] | &[quarter, year]) if parts.quarter && year.len() == 4 => {
            named(year, quarter.parse::<i8>().ok().filter(|quarter| (1..=4).contains(quarter))? * 3 - 2, "1")
        }
        (None, &[year, month, number]) if year.len() == 4 => day(year, month, number),
        (None, &[year, month] | &[month, year])
            if year.len() == 4 && cell.contains(['-', '/']) && !cell.starts_with('-') =>
        {
            day(year, month, "1")
        }
        (None, &[packed, clock]) if packed.len() == 8 && clock.len() == 6 => {
            packed_date(format!("{packed}{clock}").parse().ok()?)
        }
        (None, &[packed]) if packed.len() == 8 && cell.contains(':') => {
            Some(packed_date(packed.parse().ok()?)? + seconds)
        }
        (None, &[first, second, year]) => return Reading::of(day(year, first, second), day(year, second, first)),
        _ => None,
    };
    Some(Reading::Sure(sure?, None))
}

/// XML Schema lets a bare date have an offset, as in `2009-01-01+02:00`. The day is what is meant.
fn without_offset(cell: &str) -> &str {
    match cell.as_bytes() {
        [_, _, _, _, b'-', _, _, b'-', _, _, b'+' | b'-', _, _, b':', _, _] => &cell[..10],
        _ => cell,
    }
}

/// A number whose digits are yyyymmdd or yyyymmddhhmmss.
pub(crate) fn packed_date(number: f64) -> Option<f64> {
    let digits = number as i64;
    let (day, clock) = if digits > 99_999_999 { (digits / 1_000_000, digits % 1_000_000) } else { (digits, 0) };
    if number.fract() != 0.0 || !(1500_0101..2200_0101).contains(&day) {
        return None;
    }
    let seconds = seconds_of_day((clock / 10_000) as f64, (clock / 100 % 100) as f64, (clock % 100) as f64)?;
    Some(midnight((day / 10_000) as i16, (day / 100 % 100) as i8, (day % 100) as i8)? + seconds)
}

/// A date's pieces, in the order written.
#[derive(Default)]
struct Parts<'a> {
    numbers: [&'a str; 3],
    count: usize,
    month: Option<i8>,
    quarter: bool,
}

impl<'a> Parts<'a> {
    fn add(&mut self, token: &'a str) -> Option<()> {
        if is_whole_number(token) {
            *self.numbers.get_mut(self.count)? = token;
            self.count += 1;
        } else if token != "T" {
            let word = folded(token);
            let is_in =
                |names: &str| names.split(' ').any(|name| name == word || (word.len() >= 3 && name.starts_with(&word)));
            match MONTHS.into_iter().position(is_in) {
                Some(month) if self.month.is_none() => self.month = Some(month as i8 + 1),
                None if word == "q" => self.quarter = true,
                _ => return is_in(FILLERS).then_some(()),
            }
        }
        Some(())
    }
}

/// Runs of digits and runs of letters.
fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches([' ', '-', '/', '.', ',', '_', '\u{a0}', '\u{202f}']);
        let first = text.chars().next()?;
        let goes_on = |c: char| if first.is_ascii_digit() { c.is_ascii_digit() } else { c.is_alphabetic() };
        let token;
        (token, text) = text.split_at(text.find(|c| !goes_on(c)).unwrap_or(text.len()).max(first.len_utf8()));
        Some(token)
    })
}

/// The text before the time of day, that time in seconds from midnight in UTC, and the text after it.
fn split_at_clock(cell: &str, colon: usize) -> Option<(&str, f64, &str)> {
    let before = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (clock, mut rest) = leading(&cell[before.len()..], |c| c.is_ascii_digit() || c == ':' || c == '.');
    let mut fields = clock.split(':').map(|field| field.parse::<f64>().ok());
    let (mut hour, minute, second) = (fields.next()??, fields.next()??, fields.next().unwrap_or(Some(0.0))?);
    let mut offset = 0.0;
    loop {
        let (word, after) = leading(rest.trim_start(), |c| c.is_ascii_alphabetic() || c == '.');
        rest = after;
        match word.replace('.', "").to_ascii_lowercase().as_str() {
            "" => break,
            "am" if hour <= 12.0 => hour %= 12.0,
            "pm" => hour = hour % 12.0 + 12.0,
            zone => offset = ZONES.iter().find(|(name, _)| *name == zone)?.1 * 3600.0,
        }
    }
    if let Some(unsigned) = rest.strip_prefix(['+', '-']) {
        let (digits, after) = leading(unsigned, |c| c.is_ascii_digit() || c == ':');
        let number: u16 = digits.replace(':', "").parse().ok()?;
        let (hours, minutes) = if digits.len() <= 2 { (number, 0) } else { (number / 100, number % 100) };
        offset = seconds_of_day(hours.into(), minutes.into(), 0.0)? * if rest.starts_with('-') { -1.0 } else { 1.0 };
        // A zone's name may follow in brackets, and adds nothing.
        rest = after.split(['(', '[']).next()?;
    }
    Some((before, seconds_of_day(hour, minute, second)? - offset, rest))
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

fn seconds_of_day(hour: f64, minute: f64, second: f64) -> Option<f64> {
    (hour <= 24.0 && minute < 60.0 && second < 61.0).then_some(hour * 3600.0 + minute * 60.0 + second)
}

/// Two digits mean 1969 to 2068, as in POSIX.
fn year_of(digits: &str) -> Option<i16> {
    let year: i16 = digits.parse().ok()?;
    match digits.len() {
        2 => Some(year + if year < 69 { 2000 } else { 1900 }),
        4 => Some(year),
        _ => None,
    }
}

/// The calendar's first and last years are how databases write an open end.
fn midnight(year: i16, month: i8, day: i8) -> Option<f64> {
    let date = Date::new(year, month, day).ok()?;
    Some(match year {
        9999 => f64::INFINITY,
        1 if (month, day) == (1, 1) => f64::NEG_INFINITY,
        _ => Clock::seconds_of(date.into()),
    })
}
