//! GDF, the format of GUESS and Netvizz: a table of nodes, then a table of edges.

use super::Format;
use super::draft::{Draft, Link, Property};
use super::lines::{for_each_line, lines};
use crate::formats::ReadError;
use crate::formats::collector::Collector;
use crate::formats::limits::check_field;
use crate::formats::report::Flaw;
use crate::formats::table::directed;

pub(super) const FORMAT: Format = Format { name: "GDF", extensions: &["gdf"], names_values: true, recognises, read };

const TOO_WIDE: Flaw = Flaw::Kept("without the values that have no column");
const TYPES: [&str; 9] = ["varchar", "boolean", "double", "float", "int", "integer", "tinyint", "bigint", "blob"];

fn section<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    line.split_at_checked(mark.len()).filter(|(start, _)| start.eq_ignore_ascii_case(mark)).map(|(_, rest)| rest)
}

fn recognises(text: &str) -> bool {
    lines(text).next().is_some_and(|(_, line)| section(line, "nodedef>").or(section(line, "edgedef>")).is_some())
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let monitor = collector.monitor;
    let (mut draft, mut columns, mut are_edges) = (Draft::new(collector), Vec::new(), false);
    for_each_line(text, monitor, |line, content| {
        if let Some(header) = section(content, "nodedef>").or(section(content, "edgedef>")) {
            are_edges = section(content, "edgedef>").is_some();
            columns = header.split(',').map(column).collect();
            return Ok(());
        }
        if columns.is_empty() {
            return Err(ReadError::invalid("it is not GDF: it must start with nodedef>"));
        }
        let values = values(content);
        values.iter().try_for_each(|value| check_field(value, line))?;
        if values.iter().skip(columns.len()).any(|value| !value.is_empty()) {
            draft.collector.notes.flaw(TOO_WIDE, line, "");
        }
        let value = |at: usize| {
            values
                .get(at)
                .copied()
                .filter(|value| !value.is_empty())
                .unwrap_or(columns.get(at).map_or("", |column| column.1))
        };
        let mut properties: Vec<Property> =
            (1 + usize::from(are_edges)..columns.len()).map(|at| (columns[at].0.into(), value(at).into())).collect();
        if !are_edges {
            return draft.declare(value(0), &properties, line).map(drop);
        }
        let flag = properties.extract_if(.., |(name, _)| name.eq_ignore_ascii_case("directed")).last();
        let (ends, values) = ([draft.node(value(0))?, draft.node(value(1))?], draft.values(&properties)?);
        draft.links.push(Link { line, ends, values, directed: flag.and_then(|(_, flag)| directed(&flag)) });
        Ok(())
    })?;
    draft.finish()
}

/// The name and the default in `weight DOUBLE default 1`.
fn column(declaration: &str) -> (&str, &str) {
    let at = declaration.to_ascii_lowercase().find(" default ");
    let (typed, default) =
        at.map_or((declaration, ""), |at| (&declaration[..at], &declaration[at + " default ".len()..]));
    let is_type = |word: &str| {
        TYPES.iter().any(|known| word.split('(').next().is_some_and(|word| word.eq_ignore_ascii_case(known)))
    };
    let name = typed.trim().rsplit_once(' ').filter(|(_, last)| is_type(last)).map_or(typed, |(name, _)| name);
    (name.trim().trim_matches(['\'', '"']), default.trim().trim_matches(['\'', '"']))
}

/// A quote, single or double, closes only before a comma or the end of the line.
fn values(mut rest: &str) -> Vec<&str> {
    let mut values = Vec::new();
    loop {
        rest = rest.trim_start();
        let quoted = rest.strip_prefix(['\'', '"']).and_then(|inside| {
            let closes =
                |&(at, _): &(usize, &str)| inside[at + 1..].trim_start().chars().next().is_none_or(|next| next == ',');
            inside.match_indices(&rest[..1]).find(closes).map(|(at, _)| (&inside[..at], &inside[at + 1..]))
        });
        let (value, after) = quoted.unwrap_or_else(|| rest.split_at(rest.find(',').unwrap_or(rest.len())));
        values.push(value.trim());
        let Some(after) = after.trim_start().strip_prefix(',') else { return values };
        rest = after;
    }
}
