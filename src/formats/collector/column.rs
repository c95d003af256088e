//! A column of values whose style is settled only when all of it has been seen.

use crate::formats::cells::{Reading, Style};

#[derive(Debug, Default)]
pub(super) struct Column {
    /// In American style, where that matters.
    pub(super) values: Vec<f64>,
    /// The places where it matters, and the European values there.
    open_places: Vec<u32>,
    open_values: Vec<f64>,
    pub(super) evidence: Evidence,
}

/// What a column's cells say about its style.
#[derive(Debug, Default)]
pub(super) struct Evidence {
    votes: [usize; 2],
    /// The line and text of the first cell that reads both ways.
    pub(super) first_open: Option<(usize, String)>,
}

impl Evidence {
    pub(super) fn append(&mut self, later: Self) {
        self.votes = [0, 1].map(|style| self.votes[style] + later.votes[style]);
        self.first_open = self.first_open.take().or(later.first_open);
    }

    /// The style that the user `asked` for, or else the only one that cells prove.
    pub(super) fn style(&self, asked: Option<bool>) -> Option<Style> {
        match (asked, self.votes.map(|votes| votes > 0)) {
            (Some(true), _) | (None, [false, true]) => Some(Style::European),
            (Some(false), _) | (None, [true, false]) => Some(Style::American),
            _ => None,
        }
    }
}

impl Column {
    /// Sets the value at a place past the end, filling any gap with `absent`.
    pub(super) fn put(&mut self, place: usize, absent: f64, reading: Reading, line: usize, cell: &str) {
        self.values.resize(place, absent);
        self.values.push(reading.value());
        match reading {
            Reading::Sure(_, None) => {}
            Reading::Sure(_, Some(style)) => self.evidence.votes[style as usize] += 1,
            Reading::Either { european, .. } => {
                self.open_places.push(place as u32);
                self.open_values.push(european);
                self.evidence.first_open.get_or_insert_with(|| (line, cell.to_owned()));
            }
        }
    }

    /// Adds a later part of the column, which starts at `place`.
    pub(super) fn append(&mut self, place: usize, absent: f64, later: Self) {
        if !later.values.is_empty() {
            self.values.resize(place, absent);
            self.values.extend(later.values);
        }
        self.open_places.extend(later.open_places.into_iter().map(|open| open + place as u32));
        self.open_values.extend(later.open_values);
        self.evidence.append(later.evidence);
    }

    pub(super) fn settle(mut self, style: Style) -> Vec<f64> {
        if style == Style::European {
            for (place, value) in self.open_places.into_iter().zip(self.open_values) {
                self.values[place as usize] = value;
            }
        }
        self.values
    }
}
