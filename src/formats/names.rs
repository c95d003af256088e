//! What the usual names of columns mean.

use crate::formats::collector::Numbers;
use crate::graph::folded;

/// Words for the two ends of an edge. Any on the left goes with any on the right.
const ENDS: [(&str, &str); 14] = [
    ("source src from origin orig sender", "target tgt trg dst dest destination to recipient receiver sink"),
    ("fromnode fromid sourceid", "tonode toid targetid"),
    ("citing", "cited"),
    ("follower", "followee followed following"),
    ("parent", "child"),
    ("caller", "callee"),
    ("ego", "alter"),
    ("head", "tail"),
    ("winner", "loser"),
    ("payer", "payee"),
    ("exporter", "importer"),
    ("quelle von", "ziel nach"),
    ("origen origem", "destino"),
    ("origine source", "cible destination"),
];
/// Words that tell two columns of one kind apart, be they ends or not.
const TWINS: [(&str, &str); 11] = [
    ("1", "2"),
    ("0", "1"),
    ("a", "b"),
    ("i", "j"),
    ("u", "v"),
    ("x", "y"),
    ("s", "t"),
    ("start", "end"),
    ("left", "right"),
    ("first", "second"),
    ("home", "away"),
];
/// The surest first.
const WEIGHTS: &str = "weight weights wt w gewicht poids peso strength count value freq frequency amount score rating";
const TIMES: &str = "time timestamp timeset datetime date when ts year yr month day period interval created datum zeit jahr annee fecha";
pub(crate) const LABELS: &str = "label name title";
const KEYS: &str = "id node key vertex nodeid";
const ROW_NUMBERS: &str = "id index idx row no nr edge link unnamed";
const THINGS: &str = "user item author venue paper person people actor movie film player team product customer \
    document doc word term tag gene protein group member company organisation organization event student course";

/// A column's name as lower-case words: `FromNodeId`, `from_node_id` and `From node ID` are the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Name(Vec<String>);

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

impl Name {
    pub(crate) fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut last = ' ';
        for c in text.chars() {
            if (last.is_lowercase() && c.is_uppercase()) || last.is_numeric() != c.is_numeric() {
                spaced.push(' ');
            }
            spaced.push(c);
            last = c;
        }
        let spaced = folded(&spaced);
        Self(spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect())
    }

    /// Whether the whole name is one of a list of words.
    pub(crate) fn is(&self, list: &str) -> bool {
        is_among(&self.0.concat(), list)
    }

    pub(super) fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_among(word, list))
    }

    fn rank_in(&self, list: &str) -> Option<usize> {
        list.split(' ').position(|known| self.is(known))
    }

    /// The one word in which two names differ.
    fn difference<'a>(&'a self, other: &'a Self) -> Option<(&'a str, &'a str)> {
        let mut differing = self.0.iter().zip(&other.0).filter(|(a, b)| a != b);
        let (a, b) = differing.next()?;
        (self.0.len() == other.0.len() && differing.next().is_none()).then_some((a, b))
    }

    /// If these name a source and its target, how surely: 0 is the surest.
    pub(super) fn leads_to(&self, target: &Self) -> Option<usize> {
        let (a, b) = self.difference(target)?;
        let kind = ENDS.iter().position(|(sources, targets)| is_among(a, sources) && is_among(b, targets))?;
        let about_ends = self.is_time() || self.has("valid type lat lon lng latitude longitude port weight");
        (!about_ends).then_some(
            kind + if self.0.len() == 1 {
                0
            } else if self.is_id() {
                100
            } else {
                200
            },
        )
    }

    /// Whether two columns hold one kind of thing, as `id_1` and `id_2` do.
    pub(super) fn is_twin_of(&self, other: &Self) -> bool {
        let extends = other.0.split_last().is_some_and(|(last, stem)| stem == self.0 && is_among(last, "1 2"));
        self == other
            || extends
            || self.leads_to(other).or(other.leads_to(self)).is_some()
            || self.difference(other).is_some_and(|(a, b)| TWINS.contains(&(a, b)) || TWINS.contains(&(b, a)))
    }

    /// If this names a weight, how surely: 0 is the surest.
    pub(crate) fn weight_rank(&self) -> Option<usize> {
        self.rank_in(WEIGHTS).or_else(|| self.has("weight").then_some(1))
    }

    pub(super) fn is_time(&self) -> bool {
        self.has(TIMES) || (self.0.len() > 1 && self.0.last().is_some_and(|last| is_among(last, "at on")))
    }

    /// Whether the name is nothing but a word for time, unlike `travel_time`.
    pub(crate) fn time_rank(&self) -> Option<usize> {
        self.rank_in(TIMES).or_else(|| self.is("t").then_some(100))
    }

    pub(crate) fn time_numbers(&self) -> Numbers {
        if self.has("year yr jahr annee") {
            Numbers::Years
        } else if self.has("date datum fecha") {
            Numbers::Dates
        } else {
            Numbers::Unknown
        }
    }

    pub(crate) fn label_rank(&self) -> Option<usize> {
        self.rank_in(LABELS)
    }

    pub(super) fn is_key(&self) -> bool {
        self.is(KEYS)
    }

    pub(super) fn is_id(&self) -> bool {
        self.has("id key code index idx uuid zip")
            || self.0.concat().strip_suffix("id").is_some_and(|stem| is_among(stem, THINGS))
    }

    /// Whether the column only numbers the rows, as pandas's index does.
    pub(super) fn is_row_number(&self) -> bool {
        self.0.iter().all(|word| word == "0" || is_among(word, ROW_NUMBERS))
    }

    /// Whether it names a kind of thing that graphs often link.
    pub(super) fn is_thing(&self) -> bool {
        self.has(THINGS) || self.is_id()
    }

    /// Whether headers often hold this name, and data seldom does.
    pub(super) fn is_usual(&self) -> bool {
        let is_known =
            |word: &String| [WEIGHTS, TIMES, LABELS, KEYS, THINGS, "type code"].iter().any(|list| is_among(word, list));
        self.0.concat().len() > 1 && self.0.iter().all(is_known)
    }

    /// Whether both name one kind of thing, as `movieId` and `movie` do.
    pub(super) fn is_same_thing(&self, other: &Self) -> bool {
        let stem = |name: &Self| name.0.iter().filter(|word| !is_among(word, "id name")).cloned().collect::<String>();
        self.0.concat() == other.0.concat() || (!stem(self).is_empty() && stem(self) == stem(other))
    }
}

/// The columns of the surest usual pair, source first.
pub(super) fn usual_pair(names: &[Name]) -> Option<[usize; 2]> {
    // A matrix may have thousands of columns, and ends come early.
    let columns = || 0..names.len().min(64);
    let pairs = columns().flat_map(|source| columns().map(move |target| [source, target]));
    pairs
        .filter_map(|[source, target]| Some((names[source].leads_to(&names[target])?, [source, target])))
        .min()
        .map(|(_, pair)| pair)
}
