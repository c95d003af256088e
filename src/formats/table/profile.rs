//! What each column holds, as far as a sample of the rows shows.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};

use super::head::{Head, NAMED_COLUMNS, mostly};
use super::lists::{Lists, separators};
use crate::formats::cells::{Separator, date, intervals, is_missing, number, without_point};
use crate::formats::names::Name;

const BLANK: u32 = u32::MAX;
/// How many cells of a column decide its sort.
const CELLS_TRIED: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Empty,
    Whole,
    Fraction,
    Date,
    Text,
}

/// A column, or numbered columns that make one list.
#[derive(Clone, Debug)]
pub(super) struct Field {
    pub(super) columns: Vec<usize>,
    pub(super) name: Name,
    pub(super) separator: Option<Separator>,
    /// That of the items, in a list.
    pub(super) sort: Sort,
    /// The rows that have a value.
    pub(super) filled: usize,
    /// The mean length of an item.
    pub(super) length: f64,
    /// Each row's number, or NaN.
    pub(super) numbers: Vec<f64>,
    pub(super) range: (f64, f64),
    /// How most items start, if they look like codes or addresses.
    pub(super) pattern: Option<String>,
    /// Each row's cell. Equal text has the same code in every column.
    codes: Vec<u32>,
    /// The codes of the items, sorted, each once.
    values: Vec<u32>,
    /// In a list, each row with the code of each of its items, sorted.
    listed: Vec<(usize, u32)>,
    /// Each row whose cell was seen before, and the row where it first was.
    repeats: Vec<[u32; 2]>,
}

#[derive(Debug)]
pub(super) struct Profile {
    pub(super) rows: usize,
    pub(super) columns: Vec<Field>,
}

/// What two fields have in common.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Overlap {
    /// The values that both have, on different rows.
    pub(super) shared: usize,
    /// The rows that have both.
    pub(super) together: usize,
    /// The share of those on which they are the same.
    pub(super) equal: f64,
}

impl Profile {
    pub(super) fn of(head: &Head, lists: &Lists) -> Self {
        let width = head.width().clamp(2, NAMED_COLUMNS);
        let cells: Vec<Vec<&str>> =
            (0..width).map(|column| head.sample().map(|row| row.cell(column)).collect()).collect();
        let mut codes = HashMap::new();
        let columns =
            cells.iter().zip(separators(head, &cells, lists)).enumerate().map(|(column, (cells, separator))| {
                Field::new(column, head.names.get(column).cloned().unwrap_or_default(), cells, separator, &mut codes)
            });
        Self { columns: columns.collect(), rows: head.sample().count() }
    }

    pub(super) fn separator(&self, column: usize) -> Option<&Separator> {
        self.columns.get(column)?.separator.as_ref()
    }
}

impl Field {
    fn new<'a>(
        column: usize,
        name: Name,
        cells: &[&'a str],
        separator: Option<Separator>,
        known: &mut HashMap<Cow<'a, str>, u32>,
    ) -> Self {
        let mut code = |text: Cow<'a, str>| {
            let next = known.len() as u32;
            *known.entry(text).or_insert(next)
        };
        let codes: Vec<u32> =
            cells.iter().map(|cell| if is_missing(cell) { BLANK } else { code(without_point(cell).into()) }).collect();
        let filled = || cells.iter().copied().filter(|cell| !is_missing(cell));
        let items: Vec<Cow<str>> = match &separator {
            Some(separator) => filled().flat_map(|cell| separator.items(cell)).collect(),
            None => filled().map(Cow::from).collect(),
        };
        let tried = || items.iter().step_by(items.len() / CELLS_TRIED + 1).map(|item| &**item);
        let sort = sort_of(&tried().collect::<Vec<_>>());
        let is_numeric = matches!(sort, Sort::Whole | Sort::Fraction);
        let value = |cell: &str| is_numeric.then(|| number(cell)).flatten().map_or(f64::NAN, |found| found.value());
        let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
        let rows = || separator.iter().flat_map(|separator| cells.iter().map(|cell| separator.items(cell)).enumerate());
        let mut listed: Vec<(usize, u32)> = rows()
            .flat_map(|(row, items)| items.into_iter().map(move |item| (row, item)))
            .map(|(row, item)| (row, code(item)))
            .collect();
        listed.sort_unstable();
        let mut values: Vec<u32> = match separator {
            Some(_) => listed.iter().map(|&(_, code)| code).collect(),
            None => codes.iter().copied().filter(|&code| code != BLANK).collect(),
        };
        values.sort_unstable();
        values.dedup();
        let mut firsts = HashMap::new();
        let rows = (0..).zip(&codes).filter(|&(_, &code)| code != BLANK);
        let repeats =
            rows.map(|(row, code)| [row, *firsts.entry(code).or_insert(row)]).filter(|[row, first]| row != first);
        Self {
            columns: vec![column],
            name,
            sort,
            filled: filled().count(),
            length: items.iter().map(|item| item.len()).sum::<usize>() as f64 / items.len().max(1) as f64,
            numbers: cells.iter().map(|cell| value(cell)).collect(),
            range: items.iter().map(|item| value(item)).fold((f64::INFINITY, f64::NEG_INFINITY), widen),
            pattern: tried()
                .next()
                .and_then(pattern_of)
                .filter(|&first| mostly(tried(), |item| pattern_of(item) == Some(first)))
                .map(str::to_owned),
            repeats: repeats.collect(),
            separator,
            codes,
            values,
            listed,
        }
    }

    /// The columns as one list.
    pub(super) fn joined(fields: &[&Self], name: Name) -> Self {
        let mut all = Self { name, repeats: Vec::new(), ..fields[0].clone() };
        for field in &fields[1..] {
            all.columns.extend(&field.columns);
            all.values.extend(&field.values);
            all.range = (all.range.0.min(field.range.0), all.range.1.max(field.range.1));
        }
        all.values.sort_unstable();
        all.values.dedup();
        all
    }

    pub(super) fn column(&self) -> usize {
        self.columns[0]
    }

    pub(super) fn is_list(&self) -> bool {
        self.separator.is_some() || self.columns.len() > 1
    }

    /// Whether it is meant as a list, and not only has one here and there.
    pub(super) fn is_mostly_lists(&self) -> bool {
        self.is_list() && (self.columns.len() > 1 || self.name.is_plural() || self.listed.len() * 5 >= self.filled * 6)
    }

    pub(super) fn is_numeric(&self) -> bool {
        matches!(self.sort, Sort::Whole | Sort::Fraction)
    }

    /// The number of different items.
    pub(super) fn variety(&self) -> usize {
        self.values.len()
    }

    pub(super) fn is_full(&self) -> bool {
        self.filled * 10 >= self.codes.len() * 9
    }

    /// Whether next to no cell comes twice.
    pub(super) fn is_distinct(&self) -> bool {
        self.filled > 0 && self.repeats.len() * 10 <= self.filled
    }

    pub(super) fn is_unique(&self) -> bool {
        self.repeats.is_empty() && !self.is_list()
    }

    /// Whether it sorts the rows into a few classes, and so does not name them.
    pub(super) fn is_class(&self) -> bool {
        self.filled >= 6 && (self.filled - self.repeats.len()) * 2 <= self.filled
    }

    pub(super) fn is_rising(&self) -> bool {
        self.sort == Sort::Whole
            && self.variety() > 1
            && self.numbers.iter().filter(|value| !value.is_nan()).is_sorted()
    }

    pub(super) fn is_blank_at(&self, row: usize) -> bool {
        self.codes[row] == BLANK
    }

    pub(super) fn overlap(&self, other: &Self) -> Overlap {
        let both = || self.codes.iter().zip(&other.codes).filter(|&(&a, &b)| a != BLANK && b != BLANK);
        let (together, equal) = (both().count(), both().filter(|(a, b)| a == b).count());
        if equal == 0 || self.is_list() || other.is_list() {
            // A column such as `First author` only repeats an item of its own row's list.
            let within = |list: &Self, single: &Self| {
                single
                    .codes
                    .iter()
                    .enumerate()
                    .filter(|&(row, &code)| list.listed.binary_search(&(row, code)).is_ok())
                    .count()
            };
            let equal = within(self, other).max(within(other, self)) as f64 / together.max(1) as f64;
            return Overlap {
                shared: if equal > 0.9 { 0 } else { count_shared(&self.values, &other.values) },
                together,
                equal,
            };
        }
        let (mut ours, mut theirs): (Vec<u32>, Vec<u32>) =
            self.codes.iter().zip(&other.codes).filter(|(a, b)| a != b).unzip();
        for values in [&mut ours, &mut theirs] {
            values.retain(|&code| code != BLANK);
            values.sort_unstable();
            values.dedup();
        }
        Overlap { shared: count_shared(&ours, &theirs), together, equal: equal as f64 / together as f64 }
    }

    /// How far the numbers of both fields reach, and the share of that which both cover.
    pub(super) fn ranges_with(&self, other: &Self) -> (f64, f64) {
        let span = |low: f64, high: f64| (high - low + 1.0).max(0.0);
        let ((a, b), (c, d)) = (self.range, other.range);
        let outer = span(a.min(c), b.max(d));
        (outer, span(a.max(c), b.min(d)) / outer)
    }

    /// Whether every row leads by its `parents` to one of a few that have none, if these are the rows' ids.
    pub(super) fn is_tree_by(&self, parents: &Self) -> bool {
        let (count, roots) = (self.codes.len(), self.codes.len() - parents.filled);
        if roots == 0 || roots > 1.max(count / 10) || parents.variety() < 2 {
            return false;
        }
        let mut children: HashMap<u32, Vec<u32>> = HashMap::new();
        self.codes.iter().zip(&parents.codes).for_each(|(&own, &parent)| children.entry(parent).or_default().push(own));
        let (mut waiting, mut reached) = (vec![BLANK], 0);
        while let Some(parent) = waiting.pop() {
            let below = children.remove(&parent).unwrap_or_default();
            reached += below.len();
            waiting.extend(below);
        }
        reached == count
    }

    /// Whether no value here goes with two different values there, but for the odd slip.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let differs = |&&[row, first]: &&[u32; 2]| other.codes[row as usize] != other.codes[first as usize];
        self.repeats.iter().filter(differs).nth(self.repeats.len() / 50).is_none()
    }

    /// As [`Self::agrees_with`], on enough repeats to show that the other field describes this one.
    pub(super) fn determines(&self, other: &Self) -> bool {
        self.repeats.len() >= 4.max(self.filled / 20) && other.variety() > 1 && self.agrees_with(other)
    }
}

fn count_shared(ours: &[u32], theirs: &[u32]) -> usize {
    let mut theirs = theirs.iter().peekable();
    let is_shared = |value: &&u32| {
        while theirs.next_if(|other| other < value).is_some() {}
        theirs.peek() == Some(value)
    };
    ours.iter().filter(is_shared).count()
}

fn sort_of(items: &[&str]) -> Sort {
    let most = |test: &dyn Fn(&str) -> bool| mostly(items.iter().copied(), test);
    let is_fraction = |item: &&&str| number(item).is_some_and(|found| found.value().fract() != 0.0);
    if items.is_empty() {
        Sort::Empty
    } else if most(&|item| number(item).is_some()) {
        if items.iter().filter(is_fraction).count() * 20 > items.len() { Sort::Fraction } else { Sort::Whole }
    } else if most(&|item| date(item).is_some() || (item.starts_with('<') && intervals(item).is_some())) {
        Sort::Date
    } else {
        Sort::Text
    }
}

fn pattern_of(item: &str) -> Option<&str> {
    let before_digits = || item.find(|c: char| c.is_ascii_digit()).filter(|&at| at > 0).map(|at| &item[..at]);
    item.contains('@').then_some("@").or_else(before_digits)
}
