//! Cutting a graph's time into contiguous slices, empty ones included.

use jiff::civil::{Date, Time};

use super::{Clock, Times, Unit};
use crate::text::grouped;

const MOST_SLICES: usize = 10_000;
const MOST_BY_DEFAULT: usize = 200;

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const FIRST_MONDAY: f64 = 4.0 * DAY;

/// A unit that does not suit a graph's times.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SlicingError {
    #[error("the times are plain numbers, so a slice must be a number, or an hour or a day of seconds, not \"{0}\"")]
    NoCalendar(Unit),
    #[error("the times are years, so a slice cannot be as short as one {0}")]
    ShorterThanYears(Unit),
    #[error("a number of years in a slice must be whole, not {0}")]
    PartOfYear(f64),
    #[error("slicing by {} gives more than {} slices; choose longer ones", .0, grouped(MOST_SLICES))]
    TooMany(Unit),
    #[error("the times are too large to be told apart in slices of {0}; choose longer ones")]
    TooFine(f64),
}

/// The slices from the one that holds the first time to the one that holds the last.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slicing {
    ruler: Ruler,
    first_tick: f64,
    /// The earliest time in each slice.
    starts: Vec<f64>,
    slices_per_time: f64,
}

impl Slicing {
    /// Without a unit, takes the finest that gives at most 200 slices and is no finer than the times.
    pub(crate) fn new(times: &Times, unit: Option<Unit>) -> Result<Self, SlicingError> {
        let ruler = Ruler::new(times.clock, unit.unwrap_or_else(|| default_unit(times)))?;
        let count = ruler.count(times.span);
        if count > MOST_SLICES {
            return Err(SlicingError::TooMany(ruler.unit));
        }
        if let (Clock::Number, Spacing::Even { step, .. }) = (ruler.clock, ruler.spacing())
            && step < finest_step(times.span)
        {
            return Err(SlicingError::TooFine(step));
        }
        let first_tick = ruler.tick(times.span.0);
        let starts: Vec<f64> = (0..count).map(|index| ruler.start(first_tick + index as f64)).collect();
        let slices_per_time = (count - 1) as f64 / (starts[count - 1] - starts[0]);
        Ok(Self { ruler, first_tick, starts, slices_per_time })
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn unit(&self) -> Unit {
        self.ruler.unit
    }

    /// The earliest time in a slice.
    pub(crate) fn start(&self, index: usize) -> f64 {
        self.starts[index]
    }

    /// The slice that holds `time`, or the nearest one. It takes constant time.
    #[inline]
    pub(crate) fn index_of(&self, time: f64) -> usize {
        // Slices are nearly equal in length, so this guess is seldom wrong, and then by one.
        let mut index = (((time - self.starts[0]) * self.slices_per_time) as usize).min(self.count() - 1);
        while index > 0 && time < self.starts[index] {
            index -= 1;
        }
        while self.starts.get(index + 1).is_some_and(|&next| time >= next) {
            index += 1;
        }
        index
    }

    /// `1999`, `1999-Q3`, `1999-07`, `1999-W27`, `1999-07-05` or `1999-07-05 13:00`. A step is named by its start.
    /// Plain numbers that are cut by the hour or day count as seconds, and give `hour 25`.
    pub(crate) fn label(&self, index: usize) -> String {
        let moment = Clock::moment_of(self.starts[index]);
        let tick = self.first_tick + index as f64;
        let is_plain = self.ruler.clock == Clock::Number;
        match self.unit() {
            unit @ (Unit::Hour | Unit::Day) if is_plain => format!("{unit} {}", number_label(tick)),
            Unit::Hour => moment.strftime("%Y-%m-%d %H:00").to_string(),
            Unit::Day => moment.date().to_string(),
            Unit::Week => moment.strftime("%G-W%V").to_string(),
            Unit::Month => moment.strftime("%Y-%m").to_string(),
            Unit::Quarter => format!("{}-Q{}", moment.year(), (moment.month() + 2) / 3),
            Unit::Year => number_label(tick),
            Unit::Step(step) => number_label(multiple(step, tick)),
        }
    }

    /// From the start of one slice to the end of another. A step of whole years ends with its last year.
    pub(crate) fn span(&self, first: usize, last: usize) -> String {
        let (start, end) = (
            self.label(first),
            match self.unit() {
                Unit::Step(step) if step.fract() == 0.0 => {
                    number_label(multiple(step, self.first_tick + last as f64 + 1.0) - 1.0)
                }
                _ => self.label(last),
            },
        );
        if start == end {
            start
        } else {
            [start.as_str(), &end].join(if start.contains(['-', ' ']) { " to " } else { "–" })
        }
    }
}

impl Times {
    pub(crate) fn can_be_cut_by(&self, unit: Unit) -> bool {
        Ruler::new(self.clock, unit).is_ok_and(|ruler| ruler.count(self.span) <= MOST_SLICES)
    }
}

impl Clock {
    /// One time, as exactly as people write it.
    pub(crate) fn label(self, time: f64) -> String {
        match (self, Self::moment_of(time)) {
            (Self::Number | Self::Year, _) => number_label(time),
            (Self::Seconds, moment) if moment.time() == Time::midnight() => moment.date().to_string(),
            (Self::Seconds, moment) => moment.strftime("%Y-%m-%d %H:%M:%S").to_string(),
        }
    }

    /// The same, without the time of day.
    pub(crate) fn day(self, time: f64) -> String {
        self.label(if self == Self::Seconds { time - time.rem_euclid(DAY) } else { time })
    }
}

fn number_label(number: f64) -> String {
    match number.abs() {
        0.0 => "0".to_owned(),
        1e-9..1e21 => number.to_string(),
        _ => format!("{number:e}"),
    }
}

/// Numbers all possible slices with consecutive whole numbers, its ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Ruler {
    clock: Clock,
    unit: Unit,
}

enum Spacing {
    Even { step: f64, origin: f64 },
    Months(f64),
}

impl Ruler {
    fn new(clock: Clock, unit: Unit) -> Result<Self, SlicingError> {
        match (clock, unit) {
            (Clock::Number, Unit::Step(_) | Unit::Hour | Unit::Day) => Ok(Self { clock, unit }),
            (Clock::Number, _) => Err(SlicingError::NoCalendar(unit)),
            (_, Unit::Step(years)) if years < 1.0 || years.fract() != 0.0 => Err(SlicingError::PartOfYear(years)),
            (Clock::Year, _) if Unit::Year.is_longer_than(unit) => Err(SlicingError::ShorterThanYears(unit)),
            _ => Ok(Self { clock, unit }),
        }
    }

    fn spacing(self) -> Spacing {
        let even = |step| Spacing::Even { step, origin: 0.0 };
        match (self.clock, self.unit) {
            (_, Unit::Hour) => even(HOUR),
            (_, Unit::Day) => even(DAY),
            (_, Unit::Week) => Spacing::Even { step: 7.0 * DAY, origin: FIRST_MONDAY },
            (_, Unit::Month) => Spacing::Months(1.0),
            (_, Unit::Quarter) => Spacing::Months(3.0),
            (Clock::Seconds, Unit::Year) => Spacing::Months(12.0),
            (Clock::Seconds, Unit::Step(years)) => Spacing::Months(12.0 * years),
            (_, Unit::Year) => even(1.0),
            (_, Unit::Step(step)) => even(step),
        }
    }

    fn tick(self, time: f64) -> f64 {
        match self.spacing() {
            Spacing::Even { step, origin } => {
                let nearest = ((time - origin) / step).round();
                if time < self.start(nearest) { nearest - 1.0 } else { nearest }
            }
            Spacing::Months(months) => {
                let moment = Clock::moment_of(time);
                ((12.0 * f64::from(moment.year()) + f64::from(moment.month() - 1)) / months).floor()
            }
        }
    }

    fn start(self, tick: f64) -> f64 {
        match self.spacing() {
            Spacing::Even { step, origin } => origin + multiple(step, tick),
            Spacing::Months(months) => {
                let (year, month) = ((tick * months).div_euclid(12.0), (tick * months).rem_euclid(12.0));
                Clock::seconds_of(Date::new(year as i16, month as i8 + 1, 1).unwrap_or(Date::MIN).into())
            }
        }
    }

    fn count(self, (first, last): (f64, f64)) -> usize {
        ((self.tick(last) - self.tick(first)) as usize).saturating_add(1)
    }

    fn starts_at_all(self, times: &Times) -> bool {
        // Records mostly come in runs of one time.
        let mut previous = None;
        times.finite().all(|time| previous.replace(time) == Some(time) || self.start(self.tick(time)) == time)
    }
}

/// `step × count` as a person would write it: three steps of 0.1 end at 0.3, not a hair later.
fn multiple(step: f64, count: f64) -> f64 {
    let product = step * count;
    if step.fract() == 0.0 { product } else { format!("{product:.14e}").parse().unwrap_or(product) }
}

/// Below this, neighbouring slices would start at the same number.
fn finest_step((first, last): (f64, f64)) -> f64 {
    first.abs().max(last.abs()) * 1e-14
}

/// 1, 2, 5, 10, 20 and so on, from `10^exponent`.
fn round_steps(exponent: i32) -> impl Iterator<Item = f64> {
    (exponent..308).flat_map(|exponent| [1, 2, 5].map(|digit| format!("{digit}e{exponent}").parse().ok())).flatten()
}

fn default_unit(times: &Times) -> Unit {
    let ruler = |unit| Ruler { clock: times.clock, unit };
    let is_few = |unit: &Unit| ruler(*unit).count(times.span) <= MOST_BY_DEFAULT;
    let years = || round_steps(0).skip(1).map(Unit::Step);
    // The grain of the data is the longest unit at whose starts all the times lie.
    let (finest, grains) = match times.clock {
        Clock::Year => (std::iter::once(Unit::Year).chain(years()).find(is_few), Vec::new()),
        Clock::Seconds => (Unit::CALENDAR.into_iter().chain(years()).find(is_few), Unit::CALENDAR.to_vec()),
        Clock::Number => {
            let largest = times.span.0.abs().max(times.span.1.abs()).max(1.0);
            let steps = || round_steps(-307).filter(|&step| step >= finest_step(times.span));
            let grains = steps().take_while(|&step| step <= largest).map(Unit::Step).collect();
            (steps().map(Unit::Step).find(is_few), grains)
        }
    };
    let finest = finest.unwrap_or(Unit::Step(f64::MAX));
    let mut coarser = grains.into_iter().rev().take_while(|&unit| unit.is_longer_than(finest));
    coarser.find(|&unit| ruler(unit).starts_at_all(times)).unwrap_or(finest)
}

#[cfg(test)]
mod tests;
