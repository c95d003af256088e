//! What the usual names of columns mean.

use super::cells::is_whole_number;
use crate::graph::folded;

/// Words for the two ends of an edge. Any on the left goes with any on the right.
const ENDS: &[(&str, &str)] = &[
    ("source src from origin orig sender", "target tgt trg dst dest destination to recipient receiver sink"),
    ("fromnode fromid sourceid", "tonode toid targetid"),
    ("citing", "cited"),
    ("follower", "followee followed following"),
    ("parent", "child"),
    ("caller calling", "callee called"),
    ("ego", "alter"),
    ("head", "tail"),
    ("winner", "loser"),
    ("payer", "payee"),
    ("exporter", "importer"),
    ("quelle von", "ziel nach"),
    ("origen origem", "destino"),
    ("origine source", "cible destination"),
    ("subject subj", "object obj"),
    ("debtor debit dbtr borrower", "creditor credit cdtr lender"),
    ("originator orig sender payer remitter donor", "beneficiary bene benef payee recipient"),
    ("seller supplier", "buyer"),
    ("reporter", "partner"),
    ("orig", "resp"),
    ("nominator rater", "nominee ratee"),
];
/// Words that tell two columns of one kind apart, be they ends or not.
const TWINS: &[(&str, &str)] = &[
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
    ("one", "two"),
    ("white", "black"),
    ("bait", "prey"),
];
/// The surest first.
const WEIGHTS: &str = "weight weights wt w gewicht poids peso strength count value freq frequency amount score rating";
const TIMES: &str = "time timestamp timeset datetime date when ts year yr month day period interval created datum zeit jahr annee fecha";
/// Words that make a longer name that of a weight, the surest first.
const STRENGTHS: &str = "combined total strength amount amt score confidence similarity correlation corr cor quantity qty count rating value";
/// Numbers that do not grow with the strength of a tie.
const OTHER_MEASURES: &str = "distance dist km miles length cost p pval pvalue qval qvalue padj fdr evalue rank age \
    lat latitude lon lng longitude balance zip postcode phone step page volume issue";
const QUANTITIES: &str = "n num number qty quantity size width height price sum degree indegree outdegree duration \
    followers following likes views votes";
const KINDS: &str = "kind type relation relationship predicate interaction metaedge rel connection label";
const PARENTS: &str = "parent parentid pid manager managerid mgr boss supervisor superior mentor advisor adviser \
    reports reportsto reply referrer referred father mother spouse friend friends depends dependencies imports requires";
const REMARKS: &str = "note notes comment comments description abstract text message body summary remarks url subject";
/// Words that say nothing of what a column holds.
const FILLERS: &str = "id ids name no nr num number code key index idx of the s";
pub(crate) const LABELS: &str = "label name title";
const KEYS: &str = "id node key vertex nodeid";
const ROW_NUMBERS: &str = "id index idx row no nr edge link unnamed";
const THINGS: &str = "user item author venue paper person people actor movie film player team product customer \
    document doc word term tag gene protein group member company organisation organization event student course \
    account employee club actress inventor participant attendee keyword genre cast director";

/// What a time column's name says that its bare numbers are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numbers {
    #[default]
    Unknown,
    Years,
    Dates,
}

/// A column's name as lower-case words: `FromNodeId`, `from_node_id` and `From node ID` are the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Name(Vec<String>);

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

impl Name {
    pub(crate) fn new(text: &str) -> Self {
        // Neo4j puts a column's type after its name.
        let typed = text
            .rsplit_once(':')
            .filter(|(_, kind)| is_among(kind, "int long float double string boolean date datetime"));
        let text = typed.map_or(text, |(name, _)| name);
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

    /// The words that say what the column holds, in the singular.
    fn stem(&self) -> impl Iterator<Item = &str> {
        let telling = |word: &&String| !is_among(word, FILLERS) && !is_whole_number(word);
        self.0
            .iter()
            .filter(telling)
            .map(|word| word.strip_suffix("id").filter(|stem| is_among(stem, THINGS)).unwrap_or(word))
            .map(|word| word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(word))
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

    /// Whether one name has a word for a source and the other a word for its target, whatever else they say.
    pub(super) fn loosely_leads_to(&self, target: &Self) -> bool {
        let fits = |&(sources, targets): &(&str, &str)| {
            self.has(sources) && target.has(targets) && !self.has(targets) && !target.has(sources)
        };
        ENDS.iter().any(fits)
    }

    /// Whether it names further recipients, as `Cc` does, and `CC: (Address)` beside `To: (Address)`.
    pub(super) fn copies(&self, to: &Self) -> bool {
        self.is("cc bcc") || self.difference(to).is_some_and(|(own, _)| is_among(own, "cc bcc"))
    }

    /// Whether they differ as `start` and `end` do, and so could be two bounds.
    pub(super) fn could_bound(&self, later: &Self) -> bool {
        self.has("start begin from since first") && later.has("end stop to until last")
    }

    /// A telling word that both have, such as `account`.
    pub(super) fn shared_word<'a>(&'a self, other: &Self) -> Option<&'a str> {
        self.stem().find(|word| other.stem().any(|theirs| theirs == *word))
    }

    /// Whether it has a word that sets `end` apart from the `other` end, and none of the other's.
    pub(super) fn sides_with(&self, end: &Self, other: &Self) -> bool {
        let takes_after =
            |one: &Self, other: &Self| one.0.iter().any(|word| !other.0.contains(word) && self.0.contains(word));
        takes_after(end, other) && !takes_after(other, end)
    }

    /// `Friend 2` or `Second friend` as `Friend`.
    pub(super) fn numbered(&self) -> Option<Self> {
        let is_ordinal = |word: &String| is_whole_number(word) || is_among(word, "first second third fourth fifth");
        let at = self.0.iter().rposition(is_ordinal).filter(|_| self.0.len() > 1)?;
        let mut rest = self.clone();
        rest.0.remove(at);
        // What `1st` leaves behind.
        rest.0.retain(|word| !is_among(word, "st nd rd th"));
        Some(rest)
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

    /// If this could name a weight, as `combined_score` could, how likely that is: 0 is the likeliest.
    pub(super) fn strength_rank(&self) -> Option<usize> {
        STRENGTHS.split(' ').position(|word| self.has(word)).filter(|_| !self.is_other_measure() && !self.is_id())
    }

    pub(super) fn is_other_measure(&self) -> bool {
        self.has(OTHER_MEASURES) || self.0.iter().any(|word| word.ends_with("balance"))
    }

    /// Whether numbers under this name measure something, and so are not ids.
    pub(super) fn is_measure(&self) -> bool {
        self.weight_rank().or(self.strength_rank()).is_some()
            || (!self.is_id() && (self.is_other_measure() || self.has(QUANTITIES)))
    }

    /// If this names a kind of edge, how surely: 0 is the surest.
    pub(super) fn kind_rank(&self) -> Option<usize> {
        self.rank_in(KINDS).or_else(|| {
            self.has("kind type relation relationship predicate role").then_some(5 + usize::from(self.is_id()))
        })
    }

    /// Whether it names a row's superior, or another row that it refers to.
    pub(super) fn is_parent(&self) -> bool {
        self.has(PARENTS)
    }

    /// Whether it names the other party, or one end of an edge, as `recipient` does.
    pub(super) fn is_party(&self) -> bool {
        self.is_parent()
            || self.has("counterparty counter other partner peer contact opponent neighbour neighbor")
            || ENDS.iter().any(|(sources, targets)| self.has(sources) || self.has(targets))
    }

    /// Whether it has the word for a kind of thing that graphs often link.
    pub(super) fn names_a_thing(&self) -> bool {
        self.stem().any(|word| is_among(word, THINGS))
    }

    pub(super) fn is_remark(&self) -> bool {
        self.0.last().is_some_and(|word| is_among(word, REMARKS))
    }

    /// Whether it names several things, as `Authors` does.
    pub(super) fn is_plural(&self) -> bool {
        let is_plural = |word: &String| {
            word.strip_suffix('s').is_some_and(|stem| is_among(stem, THINGS) || is_among(stem, "friend recipient"))
        };
        self.0.iter().any(is_plural) || self.has("cast people cc bcc depends dependencies imports requires")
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

    pub(super) fn is_blank(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_id(&self) -> bool {
        self.has("id ids key code index idx uuid zip doi eid")
            || matches!(&self.0[..], [_, .., last] if is_among(last, "no nr num number"))
            || self.0.concat().strip_suffix("id").is_some_and(|stem| is_among(stem, THINGS))
    }

    /// Whether the column only numbers the rows, as pandas's index does.
    pub(super) fn is_row_number(&self) -> bool {
        self.0.iter().all(|word| word == "0" || is_among(word, ROW_NUMBERS))
    }

    /// Whether it names things, or their ids.
    pub(super) fn is_thing(&self) -> bool {
        self.names_a_thing() || (self.is_id() && self.stem().next().is_some())
    }

    /// Whether headers often hold this name, and data seldom does.
    pub(super) fn is_usual(&self) -> bool {
        let is_known =
            |word: &String| [WEIGHTS, TIMES, LABELS, KEYS, THINGS, "type code"].iter().any(|list| is_among(word, list));
        self.0.concat().len() > 1 && self.0.iter().all(is_known)
    }

    /// Whether both name one kind of thing, as `movieId` and `movie` do.
    pub(super) fn is_same_thing(&self, other: &Self) -> bool {
        self.0.concat() == other.0.concat() || (self.stem().next().is_some() && self.stem().eq(other.stem()))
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

/// The `Member` of Neo4j's `:START_ID(Member)`.
pub(super) fn id_space(heading: &str) -> Option<&str> {
    let (before, space) = heading.strip_suffix(')')?.rsplit_once('(')?;
    (before.contains(':') && before.ends_with("ID")).then_some(space)
}
