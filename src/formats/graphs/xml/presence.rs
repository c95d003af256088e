//! When a node, an edge or a weight of a GEXF file is present.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

use super::document::Element;
use crate::formats::ReadError;
use crate::formats::cells::{Reading, date, intervals};
use crate::text::quoted;

const DAY: f64 = 86_400.0;

/// A bare number, or a date in seconds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Time {
    value: f64,
    dated: bool,
}

impl Time {
    fn text(self) -> String {
        let moment = || Timestamp::from_millisecond((self.value * 1e3).round() as i64).ok();
        self.dated.then(moment).flatten().map_or_else(|| self.value.to_string(), |moment| moment.to_string())
    }
}

/// With no spells of either kind, it says nothing of time.
#[derive(Clone, Default)]
pub(super) struct Presence {
    spells: Vec<[Time; 2]>,
    /// Spells that are unreadable, backwards or ambiguous, for the collector to settle or report.
    doubtful: Vec<[String; 2]>,
}

impl Presence {
    pub(super) fn is_timed(&self) -> bool {
        !self.spells.is_empty() || !self.doubtful.is_empty()
    }

    /// About how many bytes a copy takes.
    pub(super) fn size(&self) -> usize {
        let text = self.doubtful.iter().map(|spell| size_of_val(spell) + spell[0].len() + spell[1].len());
        size_of_val(&self.spells[..]) + text.sum::<usize>()
    }

    /// The times that both have, or `None` if they never meet.
    pub(super) fn shared_with(&self, other: &Self) -> Option<Self> {
        if self.spells.is_empty() || other.spells.is_empty() {
            return Some(if self.is_timed() { self } else { other }.clone());
        }
        let [mut ours, mut theirs] = [self, other].map(|presence| {
            let mut spells = presence.spells.clone();
            spells.sort_by(|a, b| a[0].value.total_cmp(&b[0].value));
            spells.into_iter().peekable()
        });
        let mut spells = Vec::new();
        while let (Some(&a), Some(&b)) = (ours.peek(), theirs.peek()) {
            let start = if a[0] < b[0] { b[0] } else { a[0] };
            let [_, end] = if a[1] < b[1] { ours.next() } else { theirs.next() }?;
            spells.extend((start <= end).then_some([start, end]));
        }
        (!spells.is_empty()).then(|| Self { spells, doubtful: [&self.doubtful[..], &other.doubtful].concat() })
    }

    /// Each start and end, as the collector reads them.
    pub(super) fn texts(&self) -> Vec<[String; 2]> {
        self.spells.iter().map(|spell| spell.map(Time::text)).chain(self.doubtful.iter().cloned()).collect()
    }
}

/// How a graph writes its times.
#[derive(Default)]
pub(super) struct Calendar {
    zone: Option<TimeZone>,
    whole_numbers: bool,
}

impl Calendar {
    pub(super) fn of(graph: &Element) -> Result<Self, ReadError> {
        let zone = Some(graph.get("timezone")).filter(|name| !name.is_empty()).map(|name| {
            let cause = || format!("the time zone {} is not known; give an offset such as +02:00", quoted(name));
            zone_named(name).ok_or_else(|| ReadError::invalid(cause()).at(graph.line))
        });
        Ok(Self {
            zone: zone.transpose()?,
            whole_numbers: matches!(graph.get("timeformat"), "integer" | "int" | "long"),
        })
    }

    /// Adds the times in an element's attributes.
    pub(super) fn read(&self, element: &Element, presence: &mut Presence) {
        let [start, end] = [["start", "startopen"], ["end", "endopen"]].map(|[closed, open]| {
            match (element.get(closed), element.get(open)) {
                (bound, "" | "false") => (bound, false),
                (bound, "true") | (_, bound) => (bound, true),
            }
        });
        self.add([start.0, end.0], [start.1, end.1], presence);
        self.add_closed([element.get("timestamp"); 2], presence);
        for (name, are_moments) in [("timestamps", true), ("intervals", false)] {
            let list = element.get(name);
            if list.is_empty() || list == "<empty>" {
                continue;
            }
            for items in intervals(list).unwrap_or_else(|| vec![vec![list]]) {
                match items[..] {
                    [start, end] if !are_moments => self.add_closed([start, end], presence),
                    _ => items.iter().for_each(|moment| self.add_closed([moment; 2], presence)),
                }
            }
        }
    }

    pub(super) fn add_closed(&self, bounds: [&str; 2], presence: &mut Presence) {
        self.add(bounds, [false; 2], presence);
    }

    fn add(&self, [from, to]: [&str; 2], open: [bool; 2], presence: &mut Presence) {
        if from.is_empty() && to.is_empty() {
            return;
        }
        match (self.time(from, f64::NEG_INFINITY), self.time(to, f64::INFINITY)) {
            (Some(mut start), Some(mut end)) if start.value <= end.value => {
                // A spell includes its ends, so one that is left out moves inwards.
                if open[1] {
                    let instant = if end.dated { 1.0 } else { 1e-9 * end.value.abs().clamp(1.0, 1e8) };
                    end.value = start.value.max(end.value - self.tick(end).unwrap_or(instant));
                }
                if open[0] {
                    let day = if start.dated && !from.contains(':') { DAY } else { 0.0 };
                    start.value = end.value.min(start.value + self.tick(start).unwrap_or(day));
                }
                presence.spells.push([start, end]);
            }
            _ => presence.doubtful.push([from, to].map(str::to_owned)),
        }
    }

    /// The step to the next time, if that is a whole number or a year.
    fn tick(&self, Time { value, dated }: Time) -> Option<f64> {
        (!dated && value.fract() == 0.0 && (self.whole_numbers || (1000.0..2200.0).contains(&value))).then_some(1.0)
    }

    fn time(&self, text: &str, if_blank: f64) -> Option<Time> {
        let number = if text.is_empty() { Some(if_blank) } else { text.parse().ok() };
        if let Some(value) = number {
            return (!value.is_nan()).then_some(Time { value, dated: false });
        }
        let in_utc = || match date(text)? {
            Reading::Sure(seconds, None) => Some(seconds),
            _ => None,
        };
        Some(Time { value: self.local_seconds(text).or_else(in_utc)?, dated: true })
    }

    /// The graph's zone applies to a time of day that has no offset of its own.
    fn local_seconds(&self, text: &str) -> Option<f64> {
        let zone = self.zone.as_ref().filter(|_| text.contains(':') && text.parse::<Timestamp>().is_err())?;
        Some(zone.to_timestamp(text.parse::<DateTime>().ok()?).ok()?.as_millisecond() as f64 / 1e3)
    }
}

fn zone_named(name: &str) -> Option<TimeZone> {
    let by_offset = || {
        let midnight = date(&format!("1970-01-01 00:00 {name}"))?.value();
        Some(TimeZone::fixed(Offset::from_seconds(-midnight as i32).ok()?))
    };
    TimeZone::get(name).ok().or_else(by_offset)
}
