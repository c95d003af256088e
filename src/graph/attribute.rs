//! One named value for each node or each record, with repeated values stored once.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::NodeId;
use super::strings::{Interner, Strings, canonical};
use crate::text::shortened;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    values: Strings,
    /// Each owner's place in `values`. Those past the end have no value.
    codes: Vec<u32>,
    /// The values as numbers, where all of them are numbers.
    numbers: Option<Vec<f64>>,
}

impl Attribute {
    pub(crate) fn is_empty(&self) -> bool {
        self.values.len() == 0
    }

    pub(crate) fn values(&self) -> &Strings {
        &self.values
    }

    pub(crate) fn code(&self, node: NodeId) -> Option<usize> {
        self.code_at(node.index())
    }

    pub(crate) fn code_at(&self, owner: usize) -> Option<usize> {
        self.codes.get(owner).filter(|&&code| code != ABSENT).map(|&code| code as usize)
    }

    pub(crate) fn text(&self, node: NodeId) -> Option<&str> {
        self.text_at(node.index())
    }

    pub(crate) fn text_at(&self, owner: usize) -> Option<&str> {
        self.code_at(owner).map(|code| self.values.get(code))
    }

    /// The number of owners, up to the last that has a value.
    pub(crate) fn extent(&self) -> usize {
        self.codes.len()
    }

    /// The number behind each of [`Self::values`], if the attribute is numeric.
    pub(crate) fn numbers(&self) -> Option<&[f64]> {
        self.numbers.as_deref()
    }

    /// A value as it can stand alone: a number or a yes says nothing without the attribute's name.
    pub(crate) fn in_words(&self, code: usize) -> String {
        let value = self.values.get(code);
        let needs_name = self.numbers.is_some() || ["true", "false", "yes", "no"].contains(&&*value.to_lowercase());
        if needs_name { format!("{}: {value}", shortened(&self.name, 20)) } else { value.to_owned() }
    }

    /// Each value in use, with its number of owners.
    pub(crate) fn tally(&self) -> Vec<(&str, usize)> {
        let mut counts = vec![0; self.values.len()];
        for &code in self.codes.iter().filter(|&&code| code != ABSENT) {
            counts[code as usize] += 1;
        }
        self.values.iter().zip(counts).filter(|&(_, count)| count > 0).collect()
    }

    /// What parts the items, if the values are lists. Commas are common in plain text, so their items must recur.
    pub(crate) fn separator(&self) -> Option<char> {
        let has = |separator: &char| self.values.iter().any(|value| value.contains(*separator));
        let recur = || {
            let items: HashSet<&str> = self.values.iter().flat_map(|value| items_of(value, Some(','))).collect();
            2 * items.len() <= self.values.len()
        };
        ['|', ';', ','].into_iter().find(has).filter(|&separator| separator != ',' || recur())
    }

    /// Each value in use or, of lists, each item, with its number of owners. The commonest come first.
    pub(crate) fn items(&self) -> Vec<(&str, usize)> {
        let mut tally = self.tally();
        if let separator @ Some(_) = self.separator() {
            let mut counts: HashMap<&str, usize> = HashMap::default();
            for (value, count) in tally {
                items_of(value, separator).for_each(|item| *counts.entry(item).or_default() += count);
            }
            tally = counts.into_iter().collect();
            tally.sort_unstable();
        }
        tally.sort_by_key(|&(_, count)| Reverse(count));
        tally
    }

    /// That of the `kept` owners, which are numbered anew. Its values keep their codes.
    pub(super) fn of_only(&self, kept: &[u32]) -> Self {
        let codes = kept.iter().map_while(|&owner| self.codes.get(owner as usize).copied()).collect();
        Self { name: self.name.clone(), values: self.values.clone(), codes, numbers: self.numbers.clone() }
    }
}

pub(crate) fn items_of(value: &str, separator: Option<char>) -> impl Iterator<Item = &str> {
    value.split(move |letter| Some(letter) == separator).map(str::trim).filter(|item| !item.is_empty())
}

#[derive(Debug, Default)]
pub(crate) struct AttributeBuilder {
    values: Interner,
    codes: Vec<u32>,
}

impl AttributeBuilder {
    /// An empty value sets nothing.
    pub(crate) fn set(&mut self, owner: usize, value: &str) {
        if !value.is_empty() {
            let code = self.values.intern(value);
            self.set_code(owner, code);
        }
    }

    fn set_code(&mut self, owner: usize, code: u32) {
        if self.codes.len() <= owner {
            self.codes.resize(owner + 1, ABSENT);
        }
        self.codes[owner] = code;
    }

    pub(crate) fn text(&self, owner: usize) -> Option<&str> {
        self.codes.get(owner).filter(|&&code| code != ABSENT).map(|&code| self.values.strings.get(code as usize))
    }

    pub(crate) fn values(&self) -> &Strings {
        &self.values.strings
    }

    pub(crate) fn copy(&mut self, from: usize, to: usize) {
        if let Some(&code) = self.codes.get(from).filter(|&&code| code != ABSENT) {
            self.set_code(to, code);
        }
    }

    /// Takes the values of `other`, whose owners have another `place` here.
    pub(crate) fn absorb(&mut self, other: &Self, place: impl Fn(usize) -> usize) {
        let own: Vec<u32> = other.values().iter().map(|value| self.values.intern(value)).collect();
        for (owner, &code) in other.codes.iter().enumerate().filter(|&(_, &code)| code != ABSENT) {
            self.set_code(place(owner), own[code as usize]);
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.values.bytes() + size_of_val(&self.codes[..])
    }

    pub(crate) fn build(self, name: &str) -> Attribute {
        let values = self.values.strings;
        let numbers = values.iter().map(|value| value.parse().ok().filter(|number: &f64| number.is_finite())).collect();
        Attribute { name: name.to_owned(), values, codes: self.codes, numbers }
    }
}

/// Attributes by name, in the order of first mention.
#[derive(Debug, Default)]
pub(crate) struct AttributesBuilder {
    names: Interner,
    columns: Vec<AttributeBuilder>,
    bytes: usize,
}

impl AttributesBuilder {
    pub(crate) fn len(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.get(&canonical(name)).is_some()
    }

    pub(crate) fn text(&self, owner: usize, name: &str) -> Option<&str> {
        self.columns[self.names.get(&canonical(name))? as usize].text(owner)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &AttributeBuilder)> {
        self.names.strings.iter().zip(&self.columns)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// Changes the attribute of this name, which is added if it is new.
    pub(crate) fn change(&mut self, name: &str, change: impl FnOnce(&mut AttributeBuilder)) {
        let place = self.names.intern(&canonical(name)) as usize;
        if place == self.columns.len() {
            self.columns.push(AttributeBuilder::default());
        }
        let column = &mut self.columns[place];
        self.bytes -= column.bytes();
        change(column);
        self.bytes += column.bytes();
    }

    pub(crate) fn set(&mut self, owner: usize, name: &str, value: &str) {
        self.change(name, |column| column.set(owner, &canonical(value)));
    }

    pub(crate) fn copy(&mut self, from: usize, to: usize) {
        self.columns.iter_mut().for_each(|column| column.copy(from, to));
        self.bytes = self.columns.iter().map(AttributeBuilder::bytes).sum();
    }

    /// Those that have any value.
    pub(crate) fn build(self) -> Vec<Attribute> {
        let named = self.columns.into_iter().zip(self.names.strings.iter());
        named.map(|(column, name)| column.build(name)).filter(|attribute| !attribute.is_empty()).collect()
    }
}
