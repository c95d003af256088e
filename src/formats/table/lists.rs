//! Telling a column of lists from one of names that happen to hold a comma or a semicolon.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::head::{Head, is_number, mostly};
use crate::formats::ReadOptions;
use crate::formats::cells::{Separator, date, is_missing};
use crate::formats::names::Name;

/// Longer items than this, on the whole, are sentences.
const LONGEST_MEAN: usize = 80;

/// What the user says of lists.
#[derive(Debug)]
pub(super) enum Lists<'a> {
    /// The columns that are asked for as links are likelier to hold lists.
    Guessed(&'a [String]),
    None,
    At(&'a str),
}

impl<'a> Lists<'a> {
    pub(super) fn of(options: &'a ReadOptions) -> Self {
        if options.no_split {
            Self::None
        } else {
            options.split.as_deref().map_or(Self::Guessed(&options.links), Self::At)
        }
    }
}

/// For each column, what parts its items, if it has several.
pub(super) fn separators(head: &Head, columns: &[Vec<&str>], lists: &Lists) -> Vec<Option<Separator>> {
    let whole = std::cell::OnceCell::new();
    let is_whole_cell =
        |item: &str| whole.get_or_init(|| columns.iter().flatten().copied().collect::<HashSet<_>>()).contains(item);
    let separator = |(column, cells): (usize, &Vec<&str>)| {
        let cells: Vec<&str> = cells.iter().copied().filter(|cell| !is_missing(cell)).collect();
        let is_linked =
            matches!(lists, Lists::Guessed(links) if links.iter().any(|link| head.find(link) == Ok(column)));
        let is_plural = head.is_named(column, Name::is_plural);
        let is_bibtex = cells.iter().any(|cell| is_in_bibtex_style(cell));
        let is_plural = is_plural
            || (head.is_named(column, |name| name.is("author editor"))
                && cells.iter().any(|cell| cell.contains(" and ")));
        let marked = |mark: &str| {
            let plain = Separator::Text(mark.to_owned());
            let is_sentence = |cell: &str| {
                cell.ends_with('.') && !plain.items(cell)[..].iter().rev().skip(1).any(|item| item.ends_with('.'))
            };
            let lists = cells.iter().copied().filter(|cell| cell.contains(mark));
            if mostly(lists, is_sentence) { Separator::Sentence(mark.to_owned()) } else { plain }
        };
        match *lists {
            Lists::None => None,
            _ if are_bracketed(&cells) => Some(Separator::Brackets),
            Lists::At(mark) => cells.iter().any(|cell| cell.contains(mark)).then(|| marked(mark)),
            Lists::Guessed(_) => [";", "|", ",", "\n", " and "]
                .into_iter()
                .filter(|&mark| is_plural || !matches!(mark, "\n" | " and ") || (is_linked && is_bibtex))
                .filter(|mark| cells.iter().any(|cell| cell.contains(mark) && !is_number(cell) && date(cell).is_none()))
                // In `Doe, J and Roe, K` the commas are within the names.
                .filter(|&mark| mark != "," || !(is_bibtex && (is_plural || is_linked)))
                .find(|mark| are_lists(&cells, mark, is_plural || is_linked, &is_whole_cell))
                .map(marked),
        }
    };
    columns.iter().enumerate().map(separator).collect()
}

fn is_in_bibtex_style(cell: &str) -> bool {
    cell.contains(" and ") && cell.split(" and ").all(|name| name.matches(',').count() == 1)
}

/// `[7]` or `[0, 1]` in every cell is a name, such as that of a place on a grid.
fn are_bracketed(cells: &[&str]) -> bool {
    let numbers = |cell: &str| {
        Separator::inside_brackets(cell)
            .filter(|inside| inside.split(',').all(|item| is_number(item.trim())))
            .map(|inside| inside.split(',').count())
    };
    let is_place = |cell: &&str| numbers(cell).is_some_and(|count| count <= 2) && numbers(cell) == numbers(cells[0]);
    let is_list = |cell: &str| {
        Separator::inside_brackets(cell)
            .is_some_and(|inside| inside.is_empty() || inside.contains([',', '"', '\'']) || is_number(inside))
    };
    mostly(cells.iter().copied(), is_list) && !cells.iter().all(is_place)
}

fn are_lists(cells: &[&str], mark: &str, is_plural: bool, is_whole_cell: &dyn Fn(&str) -> bool) -> bool {
    let separator = Separator::Text(mark.to_owned());
    let lists: Vec<Vec<Cow<str>>> = cells.iter().map(|cell| separator.items(cell)).collect();
    let long: Vec<&Vec<Cow<str>>> = lists.iter().filter(|items| items.len() > 1).collect();
    let items = || long.iter().flat_map(|items| items.iter());
    if long.is_empty() || items().map(|item| item.len()).sum::<usize>() > LONGEST_MEAN * items().count() {
        return false;
    }
    // The parts of one name keep their places: `Paris, France` has a town first. The items of a list move about.
    let mut places: HashMap<&str, [bool; 2]> = HashMap::default();
    for (place, item) in long.iter().flat_map(|items| items.iter().enumerate()) {
        places.entry(item).or_default()[place.min(1)] = true;
    }
    let moving = |place: usize| {
        let there = || places.iter().filter(|(_, seen)| seen[place]);
        there().filter(|(item, seen)| seen[1 - place] || is_whole_cell(item)).count() as f64 / there().count() as f64
    };
    let items_move = moving(0).min(moving(1)) >= if mark == "," { 0.3 } else { 0.15 };
    let lengths_vary = lists.iter().any(|items| items.len() != lists[0].len());
    match mark {
        "," if items().all(|item| item.contains('@')) => true,
        "," => {
            (items_move && long.len() * 20 >= lists.len())
                || (is_plural && lengths_vary && long.iter().any(|items| items.len() > 2))
        }
        _ => items_move || is_plural || (lengths_vary && long.len() >= 2.max(lists.len() / 5) && mark == ";"),
    }
}
