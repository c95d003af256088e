//! Fuzzy search over the nodes' names.

use std::cmp::Reverse;

use nucleo_matcher::{Config, Matcher, Utf32Str};
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Direction, Graph, NodeId, Strings};

/// Text in lower case and without accents.
pub(crate) fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut plain = String::with_capacity(text.len());
    for letter in text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase) {
        // Unicode does not decompose these, but people type them so.
        match letter {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            'ς' => plain.push('σ'),
            '’' => plain.push('\''),
            _ => plain.push(letter),
        }
    }
    plain
}

/// How well a name matches, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Misspelt(Reverse<usize>),
    Scattered(u16),
    InsideWords,
    WordStarts,
    WholeWords,
    Whole,
}

#[derive(Debug)]
pub(crate) struct SearchIndex {
    names: Strings,
    /// Which characters each name holds, to rule most names out without reading them.
    letters: Vec<u64>,
}

fn letters_of(name: &str) -> u64 {
    let bit = |byte: u8| match byte {
        b'a'..=b'z' => byte - b'a',
        b'0'..=b'9' => 26 + byte - b'0',
        _ => 36 + byte % 28,
    };
    name.bytes().filter(|&byte| byte != b' ').fold(0, |letters, byte| letters | 1 << bit(byte))
}

impl SearchIndex {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut names = Strings::default();
        for node in graph.nodes() {
            names.push(&folded(graph.label(node)));
        }
        Self { letters: names.iter().map(letters_of).collect(), names }
    }

    pub(super) fn equal_when_folded(&self, graph: &Graph, name: &str) -> Vec<NodeId> {
        let name = folded(name);
        let has_own_id = |node| graph.nodes.labels.code(node).is_some();
        graph
            .nodes()
            .filter(|&node| {
                self.names.get(node.index()) == name || (has_own_id(node) && folded(graph.id(node)) == name)
            })
            .collect()
    }

    /// The attributes' values that hold every word, the best fit first and then the commonest. Each comes with its
    /// attribute's name and its number of nodes.
    pub(crate) fn values<'a>(graph: &'a Graph, query: &str, most: usize) -> Vec<(&'a str, &'a str, usize)> {
        let query = folded(query);
        let words: Vec<&str> = query.split_whitespace().collect();
        let fit = |value: &str| {
            literal_fit(&folded(value), &words).filter(|&fit| fit >= Fit::WordStarts && !words.is_empty())
        };
        let tallies = graph
            .facets()
            .flat_map(|facet| facet.items().into_iter().map(|(value, count)| (&*facet.name, value, count)));
        let mut found: Vec<_> = tallies.filter_map(|entry| Some((Reverse((fit(entry.1)?, entry.2)), entry))).collect();
        found.sort_by_key(|found| found.0);
        found.into_iter().take(most).map(|found| found.1).collect()
    }

    /// The best matches. Among equally good ones, the best-connected node comes first.
    pub(crate) fn search(&self, graph: &Graph, query: &str, most: usize) -> Vec<NodeId> {
        let typed = query.trim();
        let query = folded(typed);
        let words: Vec<&str> = query.split_whitespace().collect();
        if words.is_empty() {
            return Vec::new();
        }
        let needed = letters_of(&query);
        let lacking = |node: NodeId| (needed & !self.letters[node.index()]).count_ones();
        let name = |node: NodeId| self.names.get(node.index());

        let mut found = best(
            graph,
            most,
            || (),
            |(), node| {
                let is_whole = graph.id(node) == typed || name(node) == query;
                if is_whole {
                    Some(Fit::Whole)
                } else {
                    (lacking(node) == 0).then(|| literal_fit(name(node), &words)).flatten()
                }
            },
        );
        if found.is_empty() {
            let needle: String = words.concat();
            let scratch = || (Matcher::new(Config::DEFAULT), Vec::new(), Vec::new());
            found = best(graph, most, scratch, |(matcher, name_chars, needle_chars), node| {
                let scattered = (lacking(node) == 0 && needle.len() < 256).then(|| {
                    matcher.fuzzy_match(Utf32Str::new(name(node), name_chars), Utf32Str::new(&needle, needle_chars))
                });
                let slips = (lacking(node) <= 2).then(|| slips(name(node), &words)).flatten();
                // One slip of a finger explains a query better than letters scattered over a long name.
                match (slips, scattered.flatten()) {
                    (Some(..=1), _) => Some(Fit::Scattered(u16::MAX)),
                    (_, Some(score)) => Some(Fit::Scattered(score)),
                    (slips, None) => slips.map(|slips| Fit::Misspelt(Reverse(slips))),
                }
            });
        }
        found
    }
}

fn best<S>(
    graph: &Graph,
    most: usize,
    scratch: impl Fn() -> S + Sync,
    fit: impl Fn(&mut S, NodeId) -> Option<Fit> + Sync,
) -> Vec<NodeId> {
    const CHUNK: usize = 1 << 16;
    let matrix = graph.matrix(Direction::Forward);
    let best_of_chunk = |first: usize| {
        let mut scratch = scratch();
        let nodes = (first..graph.node_count().min(first + CHUNK)).map(NodeId::at);
        let mut fits: Vec<_> =
            nodes.filter_map(|node| Some((Reverse((fit(&mut scratch, node)?, matrix.degree(node))), node))).collect();
        if fits.len() > most {
            fits.select_nth_unstable(most);
            fits.truncate(most);
        }
        fits
    };
    let mut fits: Vec<_> =
        (0..graph.node_count()).into_par_iter().step_by(CHUNK).flat_map_iter(best_of_chunk).collect();
    fits.sort_unstable();
    fits.into_iter().take(most).map(|(_, node)| node).collect()
}

/// The fit of the worst-fitting word, if the name holds every word.
fn literal_fit(name: &str, words: &[&str]) -> Option<Fit> {
    let fit_at = |word: &str, at: usize| {
        let starts = !name[..at].ends_with(char::is_alphanumeric);
        let ends = !name[at + word.len()..].starts_with(char::is_alphanumeric);
        match (starts, ends) {
            (true, true) => Fit::WholeWords,
            (true, false) => Fit::WordStarts,
            (false, _) => Fit::InsideWords,
        }
    };
    words.iter().try_fold(Fit::WholeWords, |worst, &word| {
        let places = name.contains(word).then(|| name.match_indices(word))?;
        Some(worst.min(places.map(|(at, _)| fit_at(word, at)).max()?))
    })
}

/// How many letters must change for each word to be a word of the name, if that is few.
fn slips(name: &str, words: &[&str]) -> Option<usize> {
    let slips_of = |word: &&str| {
        let allowed = (word.len() + 1) / 4;
        let similar =
            name.split_whitespace().filter(|part| part.len().abs_diff(word.len()) <= allowed && part.len() < 64);
        similar.map(|part| strsim::osa_distance(part, word)).min().filter(|&slips| slips <= allowed)
    };
    words.iter().map(slips_of).sum()
}
