//! When records hold, and what their numbers mean.

use std::fmt;
use std::str::FromStr;

use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

/// The length of a slice of time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unit {
    /// An hour, in UTC.
    Hour,
    /// A day, in UTC.
    Day,
    /// Monday to Sunday.
    Week,
    /// A calendar month.
    Month,
    /// Three months, from January.
    Quarter,
    /// A calendar year.
    Year,
    /// This many units of plain numeric time, or this many years of calendar time.
    Step(f64),
}

impl Unit {
    /// The calendar units, finest first.
    pub(crate) const CALENDAR: [Self; 6] = [Self::Hour, Self::Day, Self::Week, Self::Month, Self::Quarter, Self::Year];

    /// For one graph's times. A step counts as years.
    pub(super) fn is_longer_than(self, other: Self) -> bool {
        let place = |unit| match unit {
            Self::Step(step) => (Self::CALENDAR.len(), step),
            _ => (Self::CALENDAR.iter().take_while(|&&finer| finer != unit).count(), 0.0),
        };
        place(self) > place(other)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hour => f.write_str("hour"),
            Self::Day => f.write_str("day"),
            Self::Week => f.write_str("week"),
            Self::Month => f.write_str("month"),
            Self::Quarter => f.write_str("quarter"),
            Self::Year => f.write_str("year"),
            Self::Step(step) => step.fmt(f),
        }
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let named = Self::CALENDAR.into_iter().find(|unit| text.eq_ignore_ascii_case(&unit.to_string()));
        let step = text.parse().ok().filter(|step: &f64| step.is_finite() && *step > 0.0);
        named
            .or(step.map(Self::Step))
            .ok_or_else(|| "expected year, quarter, month, week, day, hour or a number above 0".to_owned())
    }
}

/// What a time's number stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clock {
    /// Nothing but its order and spacing.
    Number,
    /// A calendar year.
    Year,
    /// Seconds since 1970 began, in UTC.
    Seconds,
}

impl Clock {
    pub(crate) fn seconds_of(moment: DateTime) -> f64 {
        moment.duration_since(DateTime::constant(1970, 1, 1, 0, 0, 0, 0)).as_secs_f64()
    }

    pub(crate) fn seconds_of_year(year: f64) -> Option<f64> {
        let first_day = Date::new(i16::try_from(year.floor() as i64).ok()?, 1, 1).ok()?;
        Some(Self::seconds_of(first_day.into()))
    }

    /// The calendar's name for a moment, or for the nearest one that it has.
    pub(crate) fn moment_of(seconds: f64) -> DateTime {
        let nearest = if seconds < 0.0 { jiff::Timestamp::MIN } else { jiff::Timestamp::MAX };
        Offset::UTC.to_datetime(jiff::Timestamp::from_second(seconds.floor() as i64).unwrap_or(nearest))
    }
}

/// An interval in which a record holds, ends included. An open end is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spell {
    pub(crate) record: u32,
    pub(crate) start: f64,
    pub(crate) end: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Times {
    pub(crate) clock: Clock,
    /// Each record's moment. It is NaN, or past the end, for a record that has spells or no time.
    pub(crate) moments: Vec<f64>,
    /// In the order of their records.
    pub(crate) spells: Vec<Spell>,
    /// The first and last finite time.
    pub(crate) span: (f64, f64),
}

impl Times {
    /// `None` if no time is finite.
    pub(crate) fn new(clock: Clock, moments: Vec<f64>, spells: Vec<Spell>) -> Option<Self> {
        let mut times = Self { clock, moments, spells, span: (0.0, 0.0) };
        times.span = times
            .finite()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(first, last), time| (first.min(time), last.max(time)));
        times.span.0.is_finite().then_some(times)
    }

    /// Every moment, and every closed end of a spell.
    pub(crate) fn finite(&self) -> impl Iterator<Item = f64> {
        let ends = self.spells.iter().flat_map(|spell| [spell.start, spell.end]);
        self.moments.iter().copied().chain(ends).filter(|time| time.is_finite())
    }

    pub(crate) fn moment(&self, record: usize) -> Option<f64> {
        self.moments.get(record).copied().filter(|moment| !moment.is_nan())
    }

    pub(super) fn spells_of(&self, record: usize) -> &[Spell] {
        let [first, end] =
            [record, record + 1].map(|record| self.spells.partition_point(|spell| (spell.record as usize) < record));
        &self.spells[first..end]
    }

    /// Those of the `kept` records, which are in order and are numbered anew.
    pub(super) fn of_only(&self, kept: &[u32]) -> Option<Self> {
        let moments = kept.iter().map(|&record| self.moment(record as usize).unwrap_or(f64::NAN));
        let spell = |spell: &Spell| Some(Spell { record: kept.binary_search(&spell.record).ok()? as u32, ..*spell });
        Self::new(self.clock, moments.collect(), self.spells.iter().filter_map(spell).collect())
    }

    /// How many records have a moment or a spell.
    pub(crate) fn timed_count(&self) -> usize {
        self.moments.iter().filter(|moment| !moment.is_nan()).count()
            + self.spells.chunk_by(|a, b| a.record == b.record).count()
    }
}
