//! One graph from all the tables that were given: which of them hold edges, and which describe nodes.

use super::archive::is_part;
use super::collector::Collector;
use super::report::Notes;
use super::sources::{Content, Origin, Purpose, Source, Sources};
use super::table::{Table, stem};
use super::{Loaded, Preview, ReadError, ReadOptions, Shape};
use crate::Monitor;
use crate::text::{listed_up_to, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standing {
    Edges,
    Nodes,
    /// It depends on what the other tables hold.
    Unsure,
    LeftOut,
    /// Left out by the user.
    Declined,
}

struct Entry<'a> {
    source: &'a Source,
    /// `None` for a graph, and for a node table until it is joined.
    table: Option<Table<'a>>,
    standing: Standing,
}

pub(super) fn assemble(Sources { options, monitor, all, notes }: Sources) -> Result<Loaded, ReadError> {
    let names: Vec<&str> = all.iter().map(|source| source.name.as_str()).collect();
    let mut entries = all.iter().map(|source| Entry::new(source, options, &names)).collect::<Result<Vec<_>, _>>()?;
    let collector = read(&mut entries, options, notes, monitor);
    let previews = entries.iter().filter_map(Entry::preview).collect();
    // The files' text goes before the matrix is built, which is when most memory is needed.
    drop(entries);
    drop(all);
    match collector.and_then(Collector::finish) {
        Ok(mut loaded) => {
            loaded.report.previews = previews;
            Ok(loaded)
        }
        Err(error) => Err(error.with_previews(previews)),
    }
}

impl<'a> Entry<'a> {
    fn new(source: &'a Source, options: &ReadOptions, tables: &[&str]) -> Result<Self, ReadError> {
        let choices = options.tables.get(&source.name).cloned().unwrap_or_default();
        let options = &match source.purpose {
            Purpose::Edges => ReadOptions { shape: None, ..options.clone() },
            _ => options.clone(),
        };
        let is_node_table = source.purpose == Purpose::Nodes && !choices.has_edges();
        let open = |options| {
            source
                .contents()
                .filter(|_| !is_node_table || choices.is_used == Some(false))
                .map(|contents| Table::open(contents, options, tables))
                .transpose()
        };
        let table = match open(options) {
            Ok(Some(table)) if source.purpose == Purpose::Edges && !table.has_edges() && choices.shape.is_none() => {
                open(&ReadOptions { shape: Some(Shape::Edges), ..options.clone() })
            }
            Err(_) if source.origin != Origin::File && tables.len() > 1 => {
                return Ok(Self { source, table: None, standing: Standing::LeftOut });
            }
            other => other,
        };
        let table = table.map_err(|error| error.in_file(&source.place))?;
        let standing = match (source.purpose, &table) {
            _ if choices.is_used == Some(false) => Standing::Declined,
            _ if is_node_table => Standing::Nodes,
            (Purpose::Edges, _) | (_, None) => Standing::Edges,
            (_, Some(table)) if choices.shape.is_some() => {
                if table.has_edges() {
                    Standing::Edges
                } else {
                    Standing::Nodes
                }
            }
            _ if source.origin == Origin::HiddenSheet && choices.is_used.is_none() => Standing::LeftOut,
            _ if source.is_named_for_nodes() => Standing::Unsure,
            (_, Some(table)) if table.is_evident() || (source.is_named_for_edges() && table.has_edges()) => {
                Standing::Edges
            }
            _ => Standing::Unsure,
        };
        Ok(Self { source, table, standing })
    }

    fn preview(&self) -> Option<Preview> {
        let is_used = !matches!(self.standing, Standing::LeftOut | Standing::Declined);
        Some(Preview { is_used, ..self.table.as_ref()?.preview() })
    }

    fn collect<'c>(&self, options: &'c ReadOptions, monitor: &'c Monitor) -> Result<Collector<'c>, ReadError> {
        let mut collector = Collector::new(options, monitor);
        collector.notes.extend(&self.source.notes);
        let read = match (&self.source.content, &self.table) {
            (Content::Graph(format, text), _) => format.collect(text, &mut collector),
            (_, table) => table.iter().try_for_each(|table| table.read(&mut collector)),
        };
        read.map_err(|error| error.in_file(&self.source.place))?;
        collector.settle();
        Ok(collector)
    }

    /// Settles a table that is unsure, given the graphs of the others.
    fn settle(&mut self, parts: &[(&str, Collector)], options: &ReadOptions) {
        let Some(table) = self.table.as_ref().filter(|_| self.standing == Standing::Unsure) else { return };
        let is_node = |id: &str| parts.iter().any(|(_, part)| part.nodes.existing(id).is_some());
        let nodes = parts.iter().map(|(_, part)| part.nodes.ids().len()).max().unwrap_or(0);
        let is_wanted = self.source.origin == Origin::File
            || options.tables.get(&self.source.name).is_some_and(|choices| choices.is_used == Some(true));
        // A table that is named for nodes need only mention one.
        self.standing = match table.describes(if self.source.is_named_for_nodes() { 1 } else { nodes }, &is_node) {
            true => Standing::Nodes,
            false if is_wanted && !table.has_edges() => Standing::Nodes,
            false if is_wanted || (table.touches(&is_node) && table.check().is_ok()) => Standing::Edges,
            false => Standing::LeftOut,
        };
    }
}

/// Beside a table that is named as the graph, a matrix is more likely worked out from it than a part of it.
fn leave_out_other_matrices(entries: &mut [Entry], options: &ReadOptions) {
    if entries.iter().any(|entry| entry.standing == Standing::Edges && entry.source.is_the_graph()) {
        for Entry { source, table, standing } in entries {
            let is_unasked = source.origin != Origin::File && !options.tables.contains_key(&source.name);
            if is_unasked && !source.is_the_graph() && table.as_ref().is_some_and(Table::is_matrix) {
                *standing = Standing::LeftOut;
            }
        }
    }
}

/// Makes sure that some table is read for edges, and with each such table the others of the same header.
fn choose_first(entries: &mut [Entry]) {
    let merit = |entry: &Entry| {
        let table = entry
            .table
            .as_ref()
            .filter(|_| entry.standing != Standing::Declined && entry.source.purpose != Purpose::Nodes)?;
        let is_likely = table.has_edges() && !entry.source.is_named_for_nodes();
        Some((entry.standing != Standing::LeftOut, table.check().is_ok(), is_likely, table.sampled_rows()))
    };
    if !entries.iter().any(|entry| entry.standing == Standing::Edges)
        && let Some(best) =
            entries.iter_mut().rev().filter(|entry| merit(entry).is_some()).max_by_key(|entry| merit(entry))
    {
        best.standing = Standing::Edges;
    }
    for at in 0..entries.len() {
        let tables =
            entries.iter().filter(|other| other.standing == Standing::Edges).filter_map(|other| other.table.as_ref());
        let Entry { source, table, standing } = &entries[at];
        let is_alike = |other| table.as_ref().is_some_and(|own| own.has_header_of(other));
        if *standing == Standing::Unsure && (is_part(&source.name) || tables.into_iter().any(is_alike)) {
            entries[at].standing = Standing::Edges;
        }
    }
}

fn read<'a>(
    entries: &mut [Entry],
    options: &'a ReadOptions,
    mut notes: Notes,
    monitor: &'a Monitor,
) -> Result<Collector<'a>, ReadError> {
    leave_out_other_matrices(entries, options);
    choose_first(entries);
    let mut parts = Vec::new();
    for entry in entries.iter().filter(|entry| entry.standing == Standing::Edges) {
        parts.push((entry.source.name.as_str(), entry.collect(options, monitor)?));
    }
    // A table may only touch the graph through one that comes later, so those that were left out are tried again.
    for is_last in [false, true] {
        for entry in entries.iter_mut().filter(|entry| entry.standing == Standing::Unsure) {
            entry.settle(&parts, options);
            match entry.standing {
                Standing::Edges => parts.push((entry.source.name.as_str(), entry.collect(options, monitor)?)),
                Standing::LeftOut if !is_last => entry.standing = Standing::Unsure,
                _ => {}
            }
        }
    }
    let left_out: Vec<&Source> =
        entries.iter().filter(|entry| entry.standing == Standing::LeftOut).map(|entry| entry.source).collect();
    if !left_out.is_empty() {
        Sources::note_left_out(&mut notes, &left_out);
    }
    if entries.iter().filter(|entry| entry.source.purpose != Purpose::Nodes).count() > 1 {
        notes.guess(format!("edges in {}", listed_up_to(6, parts.iter().map(|(name, _)| quoted(name)))));
    }
    let mut collector = merged(parts, options, monitor)?;
    collector.notes.precede_with(notes);
    for entry in entries.iter_mut().filter(|entry| entry.standing == Standing::Nodes) {
        let Some(contents) = entry.source.contents() else { continue };
        collector.notes.extend(&entry.source.notes);
        let joined = Table::open_for_nodes(contents, &mut collector)
            .and_then(|table| entry.table.insert(table).join(&mut collector));
        joined.map_err(|error| error.in_file(&entry.source.place))?;
    }
    if entries.len() > 1 {
        check_columns(entries, options)?;
    }
    Ok(collector)
}

fn merged<'a>(
    mut parts: Vec<(&str, Collector<'a>)>,
    options: &'a ReadOptions,
    monitor: &'a Monitor,
) -> Result<Collector<'a>, ReadError> {
    if parts.len() == 1 {
        return Ok(parts.remove(0).1);
    }
    for (name, part) in parts.iter_mut().filter(|(name, part)| !part.has_kinds() && !is_part(name)) {
        part.give_all_kind(stem(name));
    }
    let mut collector = Collector::new(options, monitor);
    collector.merge(parts).map(|()| collector)
}

/// Refuses a column that the options name and no table has.
fn check_columns(entries: &[Entry], options: &ReadOptions) -> Result<(), ReadError> {
    let used = || entries.iter().filter(|entry| matches!(entry.standing, Standing::Edges | Standing::Nodes));
    let has_graph = used().any(|entry| matches!(entry.source.content, Content::Graph(..)));
    let node_columns = [&options.key, &options.label].into_iter().flatten();
    let ReadOptions { source, target, weight, time, kind, links, .. } = options;
    let columns = [source, target, weight, time, kind].into_iter().flatten().chain(links).filter(|_| !has_graph);
    for (column, standing) in
        columns.map(|column| (column, Standing::Edges)).chain(node_columns.map(|column| (column, Standing::Nodes)))
    {
        let mut tables: Vec<_> = used().filter_map(|entry| Some((entry, entry.table.as_ref()?.find(column)))).collect();
        tables.retain(|(entry, _)| standing == Standing::Nodes || entry.standing == standing);
        tables.sort_by_key(|(entry, found)| (found.is_err(), entry.standing != standing));
        if let Some((entry, Err(error))) = tables.into_iter().next() {
            return Err(error.in_file(&entry.source.place));
        }
    }
    Ok(())
}
