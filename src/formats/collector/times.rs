//! The records' times, and which clock they turn out to be on.

use std::mem::take;

use super::column::Column;
use crate::formats::Doubt;
use crate::formats::cells::{Reading, Style, date, intervals, is_missing, number, packed_date};
use crate::formats::names::Numbers;
use crate::formats::report::{Flaw, Notes};
use crate::graph::{Clock, Spell, Times};
use crate::text::{counted, quoted};

const UNREADABLE: Flaw = Flaw::Kept("untimed, for a time that is not a date or a number");
const BACKWARDS: Flaw = Flaw::Kept("without an interval that ends before it starts");
/// The day that spreadsheets number as the first of 1970.
const SPREADSHEET_EPOCH: f64 = 25_569.0;

/// When an edge holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum When<'a> {
    #[default]
    Always,
    /// A date, a number, or Gephi's intervals.
    Cell(&'a str),
    /// A year, a month and a day.
    Parts([&'a str; 3]),
    /// Starts and ends. A blank one is open.
    Spells(&'a [[&'a str; 2]]),
}

/// Times, each either a date in seconds or a bare number.
#[derive(Debug, Default)]
struct Stamps {
    column: Column,
    dated: Vec<bool>,
}

type Stamp = (Reading, bool);

fn stamp(cell: &str) -> Option<Stamp> {
    let bare = |value: f64| (Reading::Sure(value, None), false);
    let whole = cell.parse::<u32>().ok().map(f64::from);
    let plain = whole.or_else(|| cell.parse().ok().filter(|value: &f64| !value.is_nan())).map(bare);
    plain.or_else(|| Some((date(cell)?, true))).or_else(|| Some(bare(number(cell)?.value())))
}

impl Stamps {
    fn put(&mut self, place: usize, (reading, dated): Stamp, line: usize, cell: &str) {
        self.column.put(place, f64::NAN, reading, line, cell);
        self.dated.resize(place, false);
        self.dated.push(dated);
    }

    fn append(&mut self, place: usize, later: Self) {
        if !later.dated.is_empty() {
            self.dated.resize(place, false);
            self.dated.extend(later.dated);
        }
        self.column.append(place, f64::NAN, later.column);
    }

    fn bare_numbers(&self) -> impl Iterator<Item = f64> + Clone {
        let all = self.column.values.iter().zip(&self.dated);
        all.filter(|(value, dated)| !**dated && value.is_finite()).map(|(value, _)| *value)
    }

    fn settle(self, style: Style, convert: impl Fn(f64) -> f64) -> Vec<f64> {
        let mut values = self.column.settle(style);
        for (value, _) in values.iter_mut().zip(self.dated).filter(|(value, dated)| !dated && value.is_finite()) {
            *value = convert(*value);
        }
        values
    }
}

#[derive(Debug, Default)]
pub(super) struct TimeCollector {
    moments: Stamps,
    /// Each spell's start and end in turn.
    bounds: Stamps,
    spell_records: Vec<u32>,
}

impl TimeCollector {
    pub(super) fn add(&mut self, record: usize, when: When, line: usize, notes: &mut Notes) {
        match when {
            When::Always => {}
            When::Parts(parts) => self.add(record, When::Cell(&parts.join("-")), line, notes),
            When::Spells(spells) => self.add_spells(record, spells, line, notes),
            When::Cell(cell) => match stamp(cell) {
                Some((reading, _)) if reading.value().is_infinite() => {}
                Some(stamp) => self.moments.put(record, stamp, line, cell),
                None if is_missing(cell) => {}
                // ISO 8601 writes an interval with a slash.
                None if let Some((start, end)) = cell.split_once('/').filter(|(start, _)| start.len() >= 4) => {
                    self.add_spells(record, &[[start, end]], line, notes);
                }
                None => match intervals(cell) {
                    Some(found) => self.add_spells(record, &spells_of(&found), line, notes),
                    None => notes.flaw(UNREADABLE, line, cell),
                },
            },
        }
    }

    fn add_spells(&mut self, record: usize, spells: &[[&str; 2]], line: usize, notes: &mut Notes) {
        let bound = |cell, open| if is_missing(cell) { Some((Reading::Sure(open, None), false)) } else { stamp(cell) };
        for &[from, to] in spells {
            // Databases write their last day or year for "not yet ended".
            let is_open =
                to == "99991231" || (to == "9999" && from.parse().is_ok_and(|year: u16| year < 2200 && year > 999));
            let to = if is_open { "" } else { to };
            match (bound(from, f64::NEG_INFINITY), bound(to, f64::INFINITY)) {
                (Some((Reading::Sure(start, _), a)), Some((Reading::Sure(end, _), b))) if a == b && start > end => {
                    notes.flaw(BACKWARDS, line, "");
                }
                (Some(start), Some(end)) => {
                    let place = 2 * self.spell_records.len();
                    self.bounds.put(place, start, line, from);
                    self.bounds.put(place + 1, end, line, to);
                    self.spell_records.push(record as u32);
                }
                (start, _) => notes.flaw(UNREADABLE, line, if start.is_none() { from } else { to }),
            }
        }
    }

    /// Adds a later part of the file, which starts at `record`.
    pub(super) fn append(&mut self, record: usize, later: Self) {
        self.moments.append(record, later.moments);
        self.bounds.append(2 * self.spell_records.len(), later.bounds);
        self.spell_records.extend(later.spell_records.into_iter().map(|own| own + record as u32));
    }

    pub(super) fn finish(
        mut self,
        records: usize,
        named: Numbers,
        day_first: Option<bool>,
        notes: &mut Notes,
    ) -> Option<Times> {
        let style = self.date_style(day_first, notes)?;
        let has_dates = self.moments.dated.contains(&true) || self.bounds.dated.contains(&true);
        let scale = Scale::of(self.moments.bare_numbers().chain(self.bounds.bare_numbers()), named);
        let clock = match scale {
            Scale::Plain if !has_dates => Clock::Number,
            Scale::Years if !has_dates => Clock::Year,
            _ => Clock::Seconds,
        };
        if let Some(phrase) = scale.phrase() {
            notes.guess(phrase);
        }
        let convert = |value| if clock == Clock::Seconds { scale.seconds(value).unwrap_or(f64::NAN) } else { value };
        let bounds = self.bounds.settle(style, convert);
        let spells = self.spell_records.iter().zip(bounds.chunks_exact(2));
        let spells = spells.map(|(&record, ends)| Spell { record, start: ends[0], end: ends[1] });
        let spells = spells.filter(|spell| spell.start <= spell.end).collect();
        let times = Times::new(clock, self.moments.settle(style, convert), spells)?;
        if let untimed @ 1.. = records - times.timed_count() {
            notes.warn(format!("there is no time for {}", counted(untimed, "record")));
        }
        Some(times)
    }

    /// `None` if day and month cannot be told apart.
    fn date_style(&mut self, day_first: Option<bool>, notes: &mut Notes) -> Option<Style> {
        let mut evidence = take(&mut self.moments.column.evidence);
        evidence.append(take(&mut self.bounds.column.evidence));
        let style = evidence.style(day_first);
        let Some((line, cell)) = evidence.first_open else { return Some(Style::American) };
        match style {
            None => {
                let question = format!("{} (line {line}) could start with the day or the month", quoted(&cell));
                notes.doubt(
                    Doubt::DayOrMonth,
                    format!("times were left out: {question}; use --day-first or --month-first"),
                );
            }
            Some(_) if day_first.is_some() => {}
            Some(Style::American) => notes.guess("month before day"),
            Some(Style::European) => notes.guess("day before month"),
        }
        style
    }
}

/// Two items are an interval; any other number of them are moments.
fn spells_of<'a>(intervals: &[Vec<&'a str>]) -> Vec<[&'a str; 2]> {
    let spells = |items: &Vec<&'a str>| match items[..] {
        [start, end] => vec![[start, end]],
        _ => items.iter().map(|&moment| [moment; 2]).collect(),
    };
    intervals.iter().flat_map(spells).collect()
}

/// What a column's bare numbers count.
#[derive(Clone, Copy, Debug)]
enum Scale {
    Plain,
    Years,
    PackedDates,
    SpreadsheetDays,
    Unix { per_second: f64, unit: &'static str },
}

impl Scale {
    fn of(mut numbers: impl Iterator<Item = f64> + Clone, named: Numbers) -> Self {
        let (least, most) =
            numbers.clone().fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
        let within = |low, high| low <= least && least <= most && most < high;
        let years = within(1000.0, 2200.0) || (named == Numbers::Years && within(1.0, 9999.0));
        if years && numbers.clone().all(|value| value.fract() == 0.0) {
            return Self::Years;
        }
        if within(1e7, 1e14) && numbers.all(|value| packed_date(value).is_some()) {
            return Self::PackedDates;
        }
        if named == Numbers::Dates && within(1e4, 8e4) {
            return Self::SpreadsheetDays;
        }
        let units = [(1.0, "seconds"), (1e3, "milliseconds"), (1e6, "microseconds"), (1e9, "nanoseconds")];
        let unit = units.into_iter().find(|(per_second, _)| (1e8..1e10).contains(&(most / per_second)));
        unit.map_or(Self::Plain, |(per_second, unit)| Self::Unix { per_second, unit })
    }

    fn seconds(self, value: f64) -> Option<f64> {
        match self {
            Self::Plain => None,
            Self::Years => Clock::seconds_of_year(value),
            Self::PackedDates => packed_date(value),
            Self::SpreadsheetDays => Some(((value - SPREADSHEET_EPOCH) * 86_400.0).round()),
            Self::Unix { per_second, .. } => Some(value / per_second),
        }
    }

    fn phrase(self) -> Option<String> {
        match self {
            Self::Plain | Self::Years => None,
            Self::PackedDates => Some("dates as yyyymmdd".to_owned()),
            Self::SpreadsheetDays => Some("dates as a spreadsheet's day numbers".to_owned()),
            Self::Unix { unit, .. } => Some(format!("Unix time in {unit}")),
        }
    }
}
