//! Telling a matrix and an adjacency list from a table whose columns have roles.

use std::collections::HashSet;

use super::head::{Head, is_number, mostly};
use super::margins::{matrix_width, mirrors_first_column};
use super::matrix::is_zero;
use super::rows::{Row, commonest};
use crate::formats::cells::{date, is_missing};
use crate::formats::names::{Name, usual_pair};
use crate::formats::{ReadOptions, Shape};

/// `None` if it is neither. The head is put in order for the shape that is found.
pub(super) fn guess(head: &mut Head, options: &ReadOptions) -> Option<Shape> {
    let names_columns = options.end_flags().chain(options.value_flags()).next().is_some() || !options.links.is_empty();
    match options.shape {
        Some(Shape::Matrix) | None if head.has_names_last() => {
            head.move_names_first();
            Some(Shape::Matrix)
        }
        Some(shape) => Some(shape).filter(|shape| matches!(shape, Shape::Matrix | Shape::List)),
        None if names_columns || usual_pair(&head.names).is_some() => None,
        None if is_matrix(head) => Some(Shape::Matrix),
        None => {
            let is_list = (head.header.is_none() || (options.header.is_none() && is_title(head))) && is_list(head);
            head.titles.extend(head.header.take_if(|_| is_list));
            is_list.then_some(Shape::List)
        }
    }
}

/// Whether what was taken for a header says nothing of columns, nor fits the rows.
fn is_title(head: &Head) -> bool {
    let fitting = head.rows.iter().filter(|row| row.cells.len() == head.width()).count();
    let wider = head.rows.iter().filter(|row| row.width() > head.width()).count();
    fitting * 2 <= head.rows.len() && (wider * 4 >= head.rows.len() || !head.names.iter().any(Name::is_usual))
}

fn is_matrix(head: &Head) -> bool {
    let width = matrix_width(head);
    let body = || head.rows.iter().flat_map(|row| (1..width).map(|column| row.cell(column)));
    if width < 3
        || head.rows.is_empty()
        || body().filter(|cell| !is_missing(cell) && !is_number(cell)).count() * 10 > body().count()
    {
        return false;
    }
    let Some(header) = &head.header else {
        let is_square = head.rows.len() == width || (head.rows.len() < width && width > 400);
        return is_square
            && head.rows.iter().enumerate().all(|(index, row)| row.width() == width && is_zero(row.cell(index)));
    };
    let is_indexed = head.rows.iter().enumerate().all(|(index, row)| row.cell(0) == index.to_string());
    let is_sparse = body().filter(|cell| cell.is_empty() || is_zero(cell)).count() * 4 >= body().count();
    let has_roles = head.names[1..].iter().any(Name::is_usual)
        || head.names[1].is_twin_of(&head.names[2]) && width == 3 && head.mostly(0, is_number);
    let is_rectangle = match header.cell(0) {
        "" => !is_indexed,
        _ => width > 3 && is_sparse && !head.mostly(0, is_number) && !head.names[0].is_key(),
    };
    mirrors_first_column(header, &head.rows) || (is_rectangle && !has_roles && head.is_distinct(0))
}

/// Ragged rows make a list, unless they are a few strays or only differ in having a weight.
fn is_list(head: &Head) -> bool {
    let ragged = head.rows.len() - commonest(head.rows.iter().map(Row::width)).1;
    let further = || head.rows.iter().flat_map(|row| row.filled().skip(2));
    let has_colons = head.mostly(0, |cell| cell.ends_with(':'));
    if has_colons || ragged == 0 || ragged * 10 < head.rows.len() || further().next().is_none() {
        return has_colons;
    }
    if head.mostly(0, is_number) {
        return ragged > 1 && head.is_distinct(0) && !further().any(|cell| cell.contains(['.', '{']));
    }
    let nodes: HashSet<&str> = head.values(0).chain(head.values(1)).collect();
    let are_figures = mostly(further(), |cell| is_number(cell) || date(cell).is_some() || cell.starts_with('{'));
    !are_figures && (mostly(further(), |cell| nodes.contains(cell)) || (ragged > 1 && head.is_distinct(0)))
}
