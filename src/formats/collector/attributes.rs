//! The attributes of nodes and records, and the kinds of records.

use super::Collector;
use crate::formats::ReadError;
use crate::graph::{AttributeBuilder, AttributesBuilder, NodeId, canonical};
use crate::text::{grouped, quoted};

/// Each name costs memory for every node or record.
const MOST_NAMES: usize = 1000;

/// What records have beyond their ends, weights and times.
#[derive(Debug, Default)]
pub(super) struct Extras {
    pub(super) kinds: AttributeBuilder,
    pub(super) attributes: AttributesBuilder,
    /// The first name of an attribute, of nodes or of records, that there was no room for.
    pub(super) left_out: Option<String>,
}

impl Extras {
    pub(super) fn copy(&mut self, from: usize, to: usize) {
        self.kinds.copy(from, to);
        self.attributes.copy(from, to);
    }

    pub(super) fn warning(&self) -> Option<String> {
        let (most, example) = (grouped(MOST_NAMES), quoted(self.left_out.as_ref()?));
        Some(format!("left out the attributes past the first {most} names, such as {example}"))
    }
}

fn admit(name: &str, attributes: &AttributesBuilder, left_out: &mut Option<String>) -> bool {
    let has_room = attributes.len() < MOST_NAMES || attributes.has(name);
    if !has_room {
        left_out.get_or_insert_with(|| name.to_owned());
    }
    has_room
}

impl Collector<'_> {
    pub(crate) fn set_attribute(&mut self, node: NodeId, name: &str, value: &str) -> Result<(), ReadError> {
        if admit(name, &self.nodes.attributes, &mut self.extras.left_out) {
            self.nodes.attributes.set(node.index(), name, value);
        }
        self.check_room()
    }

    pub(super) fn describe_record(
        &mut self,
        record: usize,
        kind: &str,
        values: &[(&str, &str)],
    ) -> Result<(), ReadError> {
        self.extras.kinds.set(record, &canonical(kind));
        for (name, value) in values {
            if admit(name, &self.extras.attributes, &mut self.extras.left_out) {
                self.extras.attributes.set(record, name, value);
            }
            self.check_room()?;
        }
        Ok(())
    }

    /// Takes the kinds and attributes of later records, which start at `first`.
    pub(super) fn absorb_extras(&mut self, first: usize, later: Extras) -> Result<(), ReadError> {
        self.extras.kinds.absorb(&later.kinds, |record| first + record);
        for (name, column) in later.attributes.iter() {
            if admit(name, &self.extras.attributes, &mut self.extras.left_out) {
                self.extras.attributes.change(name, |own| own.absorb(column, |record| first + record));
            }
            self.check_room()?;
        }
        self.extras.left_out = self.extras.left_out.take().or(later.left_out);
        Ok(())
    }

    pub(crate) fn has_kinds(&self) -> bool {
        self.extras.kinds.values().len() > 0
    }

    pub(crate) fn record_attributes(&self) -> impl Iterator<Item = (&str, &AttributeBuilder)> {
        self.extras.attributes.iter()
    }

    /// Turns an attribute of the records into their kind.
    pub(crate) fn make_kind(&mut self, name: &str) {
        let Extras { kinds, attributes, .. } = &mut self.extras;
        attributes.change(name, |column| *kinds = std::mem::take(column));
    }

    pub(crate) fn give_all_kind(&mut self, kind: &str) {
        let kind = canonical(kind);
        (0..self.records.len()).for_each(|record| self.extras.kinds.set(record, &kind));
    }
}
