//! Ids that another program has spelt anew, so that one node became two or two became one.

use std::mem::take;

use foldhash::HashMap;

use super::Collector;
use crate::formats::cells::{is_whole_number, without_point};
use crate::graph::NodeId;
use crate::text::{counted, quoted};

impl Collector<'_> {
    /// Makes one node of e-mail addresses that differ only in case. It keeps the first spelling.
    pub(super) fn merge_addresses(&mut self) {
        let (mut firsts, mut twins) = (HashMap::default(), HashMap::default());
        for (node, id) in self.nodes.ids().iter().enumerate().filter(|(_, id)| is_address(id)) {
            let first = *firsts.entry((id.to_lowercase(), self.nodes.types.text(node))).or_insert(node);
            twins.extend((first != node).then_some((node, first)));
        }
        if twins.is_empty() {
            return;
        }
        let (old, mut places) = (take(&mut self.nodes), Vec::<NodeId>::new());
        for (node, id) in old.ids().iter().enumerate() {
            places.push(twins.get(&node).map_or_else(|| self.nodes.namesake(id), |&first| places[first]));
        }
        let place = |node: usize| places[node].index();
        self.nodes.labels.absorb(&old.labels, place);
        self.nodes.types.absorb(&old.types, place);
        for (name, column) in old.attributes.iter() {
            self.nodes.attributes.change(name, |own| own.absorb(column, place));
        }
        self.records.sources.iter_mut().chain(&mut self.records.targets).for_each(|end| *end = places[*end as usize].0);
        self.notes.guess("one node for addresses that differ only in case");
    }

    pub(super) fn warn_of_spellings(&mut self) {
        let (mut rounded, mut doubled) = (Vec::new(), Vec::new());
        for id in self.nodes.ids().iter().filter(|id| id.len() > 2 && id.as_bytes()[0].is_ascii_digit()) {
            if is_rounded(id) {
                rounded.push(id);
            } else if without_point(id).len() < id.len() && self.nodes.existing(without_point(id)).is_some() {
                doubled.push(id);
            }
        }
        if let Some(example) = rounded.first() {
            self.notes.warn(format!(
                "{} such as {} seem to have been rounded by a spreadsheet, so different nodes may have become one",
                counted(rounded.len(), "id"),
                quoted(example),
            ));
        }
        if let Some(example) = doubled.first() {
            let (long, short) = (quoted(example), quoted(without_point(example)));
            self.notes.warn(format!("ids such as {long} and {short} are the same number, but were read as two nodes"));
        }
    }
}

pub(super) fn is_address(id: &str) -> bool {
    id.split_once('@').is_some_and(|(name, host)| !name.is_empty() && host.contains('.') && !id.contains([' ', '/']))
}

/// Such as `1.29404E+18`.
fn is_rounded(id: &str) -> bool {
    let [_, b'.' | b',' | b'E', .., b'E' | b'e', b'+', _, _] = id.as_bytes() else {
        return matches!(id.as_bytes(), [_, b'E', b'+', b'1' | b'2', b'0'..=b'9']);
    };
    id.get(2..id.len() - 4).is_some_and(is_whole_number) && is_whole_number(&id[id.len() - 2..])
}
