//! Saying how a table is read, and what else it could have meant.

use super::choice::{Choice, Reading};
use super::head::Head;
use super::profile::{Profile, Sort};
use super::rows::Preamble;
use super::score::NARROW;
use crate::formats::cells::Separator;
use crate::formats::collector::{Collector, Modes};
use crate::formats::names::Name;
use crate::formats::options::Role;
use crate::formats::report::{Flaw, Notes};
use crate::formats::{Doubt, ReadOptions, Shape};
use crate::text::{counted, listed, quoted};

const COUNTS: Flaw = Flaw::Skipped("that only counts the nodes and edges");

/// Tells the collector what the file says before its rows.
pub(super) fn heed(preamble: &Preamble, collector: &mut Collector) {
    if let Some(format) = preamble.format {
        collector.notes.guess(format);
    }
    collector.hints.decimal_comma = preamble.decimal_comma;
    let comments: Vec<Name> = preamble.comments.iter().map(|comment| Name::new(comment)).collect();
    // `asym`, `sym` and `bip` are KONECT's words.
    let says_directed = |comment: &Name| comment.has("directed asym") && !comment.has("undirected un not non false no");
    collector.hints.directed = comments.iter().any(says_directed);
    collector.hints.direction_is_open = !comments.iter().any(|comment| comment.has("directed undirected sym"));
    if comments.first().is_some_and(|comment| comment.has("bip")) {
        collector.suggest_modes(Modes::Two, None);
    }
}

pub(super) fn report(head: &Head, profile: &Profile, choice: &Choice, asked: &ReadOptions, notes: &mut Notes) {
    if let Some(title) = head.titles.first().and_then(|row| row.filled().next()) {
        notes.guess(format!("{} of title ({})", counted(head.titles.len(), "row"), quoted(title)));
    }
    if let Some(counts) = &head.counts {
        notes.flaw(COUNTS, counts.line, "");
    }
    if asked.header.is_none() {
        notes.guess(if head.header.is_some() { "a header" } else { "no header" });
    }
    let reading = &choice.reading;
    let has_roles = reading.has_edges() && !reading.roles.0.is_empty();
    let values = asked.value_flags().filter(|_| !has_roles);
    notes.ignore(asked.end_flags().filter(|_| reading.shape != Shape::Edges).chain(values), "the rows are not edges");
    notes.ignore(asked.node_flags().filter(|_| reading.shape != Shape::Nodes), "the rows are not nodes");
    match reading.shape {
        _ if has_roles => report_roles(head, profile, reading, asked, notes),
        _ if asked.shape.is_some() || choice.rival.is_some() => {}
        Shape::Matrix => notes.guess("an adjacency matrix"),
        Shape::List => notes.guess("an adjacency list"),
        _ => {
            let advice = "use --link to join each row to a column's values, or --shape edges if each row is an edge";
            notes.doubt(Doubt::Columns, format!("read as a table of nodes, with no edges; {advice}"));
        }
    }
    if let Some(rival) = &choice.rival {
        let (own, other, flags) = (reading.words(head), rival.words(head), rival.flags(head));
        notes.doubt(Doubt::Columns, format!("read as {own}, but it could be {other}; use {flags} for that"));
    }
}

fn report_roles(head: &Head, profile: &Profile, reading: &Reading, asked: &ReadOptions, notes: &mut Notes) {
    if asked.end_flags().count() < 2 && asked.links.is_empty() {
        notes.guess(reading.words(head));
    }
    let column = |role| reading.roles.column(role).map(|column| head.mention(column));
    for list in [Role::Source, Role::Target, Role::Link].into_iter().flat_map(|role| reading.roles.columns(role)) {
        match profile.separator(list).filter(|_| asked.split.is_none()) {
            Some(Separator::Text(mark) | Separator::Sentence(mark)) => {
                notes.guess(format!("lists in {}, split at {}", head.mention(list), quoted(mark)));
            }
            Some(Separator::Brackets) => notes.guess(format!("lists in {}", head.mention(list))),
            None => {}
        }
    }
    let weights = reading.roles.column(Role::Weight).and_then(|column| profile.columns.get(column));
    if let Some(weights) = weights.filter(|field| profile.rows >= 10 && !field.is_full() && !field.name.has("weight")) {
        notes.warn(format!("{} is blank in many rows, which count as 1", head.mention(weights.column())));
    }
    let spare = reading.roles.spare_numbers(profile);
    let is_measure = |&column: &usize| {
        profile.columns.get(column).is_some_and(|field| field.is_numeric() && field.name.is_other_measure())
    };
    match (column(Role::Weight), reading.roles.columns(Role::Attribute).find(is_measure)) {
        _ if asked.no_weight || asked.weight.is_some() => {}
        (Some(weight), _) => notes.guess(format!("weight in {weight}")),
        _ if reading.shape != Shape::Edges => {}
        _ if spare.len() > 1
            && head.width() <= NARROW + 1
            && spare.iter().any(|field| field.sort == Sort::Fraction) =>
        {
            let columns = listed(spare.iter().map(|field| head.mention(field.column())));
            notes.doubt(
                Doubt::Columns,
                format!("read without weights, since {columns} could each hold them; use --weight or --no-weight"),
            );
        }
        _ if spare.len() > 1 => {
            notes.guess("no weight, as several columns could hold it");
        }
        (None, Some(other)) => notes.guess(format!("no weight, as {} is not a strength", head.mention(other))),
        (None, None) => {}
    }
    match (column(Role::Time), column(Role::Until)) {
        (Some(time), Some(until)) => notes.guess(format!("time from {time} until {until}")),
        (Some(_), None) if asked.time.is_none() => {
            notes.guess(format!(
                "time in {}",
                listed([Role::Time, Role::Month, Role::Day].into_iter().filter_map(column))
            ));
        }
        _ => {}
    }
    let others =
        [(Role::Kind, "kinds"), (Role::SourceLabel, "labels"), (Role::TargetLabel, "labels"), (Role::Key, "ids")];
    for (role, noun) in others.into_iter().filter(|&(role, _)| role != Role::Kind || asked.kind.is_none()) {
        column(role).inspect(|column| notes.guess(format!("{noun} in {column}")));
    }
}
