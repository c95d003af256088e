//! Many short strings in one allocation.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use unicode_normalization::{UnicodeNormalization, is_nfc};

const NO_BREAK_SPACE: char = '\u{a0}';

/// The one spelling under which a name is kept and looked up: trimmed, with plain spaces, and in Unicode NFC.
pub(crate) fn canonical(name: &str) -> Cow<'_, str> {
    let name = name.trim();
    if name.is_ascii() || (is_nfc(name) && !name.contains(NO_BREAK_SPACE)) {
        return name.into();
    }
    name.nfc().map(|letter| if letter == NO_BREAK_SPACE { ' ' } else { letter }).collect::<String>().into()
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn push(&mut self, string: &str) -> u32 {
        self.text.push_str(string);
        self.ends.push(self.text.len());
        (self.len() - 1) as u32
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// [`Strings`] that gives equal strings the same number.
#[derive(Debug, Default)]
pub(super) struct Interner {
    pub(super) strings: Strings,
    table: HashTable<(u64, u32)>,
    hasher: RandomState,
}

/// A string up to this long is its own key, so that finding it never reads the text.
const INLINE_BYTES: usize = 7;

impl Interner {
    pub(super) fn intern(&mut self, string: &str) -> u32 {
        let key = self.key(string);
        let Self { strings, table, hasher } = self;
        match table.entry(
            hasher.hash_one(key),
            |entry| holds(strings, *entry, key, string),
            |&(key, _)| hasher.hash_one(key),
        ) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => entry.insert((key, strings.push(string))).get().1,
        }
    }

    pub(super) fn get(&self, string: &str) -> Option<u32> {
        let key = self.key(string);
        self.table
            .find(self.hasher.hash_one(key), |entry| holds(&self.strings, *entry, key, string))
            .map(|entry| entry.1)
    }

    /// About how much memory it takes.
    pub(super) fn bytes(&self) -> usize {
        self.strings.text.len() + self.strings.len() * (size_of::<usize>() + 2 * size_of::<(u64, u32)>())
    }

    fn key(&self, string: &str) -> u64 {
        if string.len() <= INLINE_BYTES {
            string.bytes().fold(1, |key, byte| key << 8 | u64::from(byte))
        } else {
            self.hasher.hash_one(string) | 1 << 63
        }
    }
}

fn holds(strings: &Strings, (entry_key, index): (u64, u32), key: u64, string: &str) -> bool {
    entry_key == key && (string.len() <= INLINE_BYTES || strings.get(index as usize) == string)
}
