//! The ids that some columns of a row name: one, or a list of them.

use std::borrow::Cow;

use super::head::Head;
use super::profile::{Profile, Sort};
use super::rows::Row;
use crate::formats::cells::{NO_RESULT, Separator, is_missing, is_whole_number, without_point};

pub(super) struct Items<'a> {
    columns: Vec<(usize, Option<&'a Separator>)>,
    are_numbered: bool,
    are_whole: bool,
    /// Whether `7.0` stands for `7`.
    drops_point: bool,
}

impl<'a> Items<'a> {
    pub(super) fn new(columns: impl Iterator<Item = usize>, head: &Head, profile: &'a Profile) -> Self {
        let columns: Vec<_> = columns.map(|column| (column, profile.separator(column))).collect();
        let is_whole = |column: usize| {
            profile.columns.get(column).is_some_and(|field| matches!(field.sort, Sort::Whole | Sort::Empty))
        };
        Self {
            are_numbered: columns.len() > 1
                && columns.iter().all(|&(column, _)| head.is_named(column, |name| name.numbered().is_some())),
            are_whole: columns.iter().all(|&(column, _)| is_whole(column)),
            drops_point: false,
            columns,
        }
    }

    /// Makes `7.0` in one the same as `7` in the other.
    pub(super) fn spelt_alike(one: Self, other: Self, head: &Head) -> (Self, Self) {
        let cells = || {
            one.columns
                .iter()
                .chain(&other.columns)
                .flat_map(|&(column, _)| head.sample().map(move |row| row.cell(column)))
        };
        let drops_point = one.are_whole
            && other.are_whole
            && cells().any(|cell| without_point(cell) != cell)
            && cells().any(is_whole_number);
        (Self { drops_point, ..one }, Self { drops_point, ..other })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    pub(super) fn first(&self) -> usize {
        self.columns[0].0
    }

    pub(super) fn is_list(&self) -> bool {
        self.columns.len() > 1 || self.columns.iter().any(|(_, separator)| separator.is_some())
    }

    pub(super) fn is_numbered(&self) -> bool {
        self.are_numbered
    }

    /// Whether the columns' names tell kinds of edge apart, as `To` and `Cc` do.
    pub(super) fn has_unlike_names(&self) -> bool {
        self.columns.len() > 1 && !self.are_numbered
    }

    /// What the items are: the heading, without any number.
    pub(super) fn name(&self, head: &Head) -> String {
        let heading = head.heading(self.first());
        let is_spare = |c: char| self.are_numbered && (c.is_ascii_digit() || " _.#-".contains(c));
        heading.trim_matches(is_spare).to_owned()
    }

    /// The whole cell of the first column.
    #[inline]
    pub(super) fn only<'r>(&self, row: &'r Row) -> &'r str {
        self.spelt(row.cell(self.first()))
    }

    #[inline]
    fn spelt<'r>(&self, cell: &'r str) -> &'r str {
        match cell {
            // These are never names, as `NA` and `None` can be.
            NO_RESULT | "N/A" | "#N/A" | "\\N" | "NULL" | "NaN" => "",
            _ if self.drops_point => without_point(cell),
            _ => cell,
        }
    }

    /// Each item, with its column.
    pub(super) fn all<'r>(&self, row: &'r Row) -> Vec<(usize, Cow<'r, str>)> {
        let mut all = Vec::new();
        for &(column, separator) in &self.columns {
            let cell = self.spelt(row.cell(column));
            match separator {
                Some(separator) => all.extend(separator.items(cell).into_iter().map(|item| (column, item))),
                None if is_missing(cell) => {}
                None => all.push((column, cell.into())),
            }
        }
        all
    }
}
