//! Cytoscape's simple interaction format: a node, a kind of interaction, and any number of other nodes.

use super::Format;
use super::lines::for_each_line;

use crate::formats::ReadError;
use crate::formats::collector::{Collector, Edge};
use crate::formats::limits::check_field;
use crate::formats::names::Name;

/// Nothing in the text tells it from a table.
pub(super) const FORMAT: Format =
    Format { name: "SIF", extensions: &["sif"], names_values: false, recognises: |_| false, read };

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    // Names may hold spaces only in a file that has tabs.
    let separator = if text.contains('\t') { '\t' } else { ' ' };
    let mut is_first = true;
    for_each_line(text, collector.monitor, |line, content| {
        let fields: Vec<&str> = content.split(separator).map(str::trim).filter(|field| !field.is_empty()).collect();
        fields.iter().try_for_each(|field| check_field(field, line))?;
        let edge = |source, kind, target| Edge { line, source, target, kind, ..Edge::default() };
        match (&fields[..], std::mem::take(&mut is_first)) {
            ([], _) => Ok(()),
            (&[node], _) => collector.node(node).map(drop),
            (&[source, kind], _) => collector.edge(edge(source, kind, "")),
            (&[source, _, target], true) if is_header(source, target) => {
                collector.notes.guess("a header");
                Ok(())
            }
            (&[source, kind, ref targets @ ..], _) => {
                targets.iter().try_for_each(|target| collector.edge(edge(source, kind, target)))
            }
        }
    })?;
    Ok(())
}

/// The format has none, but tables are often saved under its name.
fn is_header(source: &str, target: &str) -> bool {
    let (source, target) = (Name::new(source), Name::new(target));
    source.leads_to(&target).is_some() || (source.has("interactor participant") && source.is_twin_of(&target))
}
