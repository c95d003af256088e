//! What the text of one cell may mean, before the rest of its column is known.

mod date;
mod intervals;
mod list;
mod number;

pub(super) use date::{date, packed_date};
pub(super) use intervals::intervals;
pub(super) use list::{Separator, addressee, entries};
pub(super) use number::number;

/// The way of writing that a cell proves: for numbers, which mark is decimal; for dates, what comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// `1,234.5` and `12/31/2024`.
    American,
    /// `1.234,5` and `31/12/2024`.
    European,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    /// The only possible value, with the style that it proves, if any.
    Sure(f64, Option<Style>),
    Either {
        american: f64,
        european: f64,
    },
}

impl Reading {
    /// What is left when the cell has been read in both styles.
    fn of(american: Option<f64>, european: Option<f64>) -> Option<Self> {
        match (american, european) {
            (Some(american), Some(european)) if american != european => Some(Self::Either { american, european }),
            (Some(value), Some(_)) => Some(Self::Sure(value, None)),
            (Some(value), None) => Some(Self::Sure(value, Some(Style::American))),
            (None, value) => Some(Self::Sure(value?, Some(Style::European))),
        }
    }

    /// The value, in American style if that matters.
    pub(super) fn value(self) -> f64 {
        match self {
            Self::Sure(value, _) | Self::Either { american: value, .. } => value,
        }
    }

    pub(super) fn abs(self) -> Self {
        match self {
            Self::Sure(value, style) => Self::Sure(value.abs(), style),
            Self::Either { american, european } => Self::Either { american: american.abs(), european: european.abs() },
        }
    }
}

pub(super) fn is_whole_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell is one of the ways in which programs write "no value".
pub(super) fn is_missing(cell: &str) -> bool {
    ["", "-", "?", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n"]
        .iter()
        .any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// `7.0` as `7`: pandas writes whole numbers so in a column that has a blank.
pub(super) fn without_point(cell: &str) -> &str {
    cell.strip_suffix(".0").filter(|digits| is_whole_number(digits)).unwrap_or(cell)
}

/// What stands in a workbook's cell whose formula was never worked out.
pub(super) const NO_RESULT: &str = "(a formula with no result)";
