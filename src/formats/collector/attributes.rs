//! The cap on the names of attributes, each of which costs memory for every node.

use std::collections::HashSet;

use crate::formats::report::Notes;
use crate::text::{grouped, quoted};

const MOST_NAMES: usize = 1000;

#[derive(Debug, Default)]
pub(super) struct AttributeNames {
    admitted: HashSet<String>,
    has_warned: bool,
}

impl AttributeNames {
    pub(super) fn admit(&mut self, name: &str, notes: &mut Notes) -> bool {
        let has_room = self.admitted.len() < MOST_NAMES;
        let admitted = self.admitted.contains(name) || (has_room && self.admitted.insert(name.to_owned()));
        if !admitted && !std::mem::replace(&mut self.has_warned, true) {
            let (most, example) = (grouped(MOST_NAMES), quoted(name));
            notes.warn(format!("left out the attributes past the first {most} names, such as {example}"));
        }
        admitted
    }
}
