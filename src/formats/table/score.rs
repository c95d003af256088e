//! Weighing the ways in which a table's columns could make a graph.
//!
//! A score adds up evidence from what the columns hold and from their names. A difference of 1 is a hint, and one of 4
//! is all but proof. The first two columns, with nothing for or against them, score 0.

use super::head::{HEAD_ROWS, Head};
use super::profile::{Field, Overlap, Profile, Sort};
use crate::formats::names::Name;

/// Ends come early, even in a very wide table.
const MOST_FIELDS: usize = 64;
/// In a table no wider than this, any spare number is likely to be about the tie.
pub(super) const NARROW: usize = 5;
/// A field with this much against it is no likely end.
const UNFIT: f64 = 2.0;
/// A reading with this much for it rests on more than the order of the columns.
pub(super) const EVIDENT: f64 = 2.0;

#[derive(Clone, Debug)]
pub(super) enum Plan {
    /// Each row joins a source to a target.
    Pair(Box<[Field; 2]>),
    /// Each row is a node, which may name others of its kind.
    Referring { key: usize, others: Box<Field> },
    /// Each row is a node, joined to the values of these fields.
    Things(Vec<Field>),
}

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) plan: Plan,
    pub(super) score: f64,
}

pub(super) struct Scorer<'a> {
    head: &'a Head<'a>,
    profile: &'a Profile,
    fields: Vec<Field>,
    /// What speaks against each field as an end, even if it is named as one.
    unfit: Vec<f64>,
    /// The number of different values that an end is likely to have.
    usual_variety: usize,
}

impl<'a> Scorer<'a> {
    /// The columns that are `taken` have another role; those `asked` for as ends are wanted however late they come.
    pub(super) fn new(head: &'a Head, profile: &'a Profile, taken: &[usize], asked: &[usize]) -> Self {
        let free = profile.columns.iter().filter(|field| !taken.contains(&field.column()));
        let mut fields = with_numbered_joined(&Vec::from_iter(free), asked);
        fields.retain(|field| field.column() < MOST_FIELDS || asked.contains(&field.column()));
        let unfit: Vec<f64> = fields.iter().map(|field| unfitness(field, head)).collect();
        let fit = fields.iter().zip(&unfit).filter(|&(_, &unfit)| unfit < UNFIT);
        let mut varieties: Vec<usize> = fit.map(|(field, _)| field.variety()).collect();
        varieties.sort_unstable();
        let usual_variety = varieties.iter().nth_back(1).copied().unwrap_or(0);
        Self { head, profile, fields, unfit, usual_variety }
    }

    /// Every pair of fields, with its source first.
    pub(super) fn pairs(&self) -> impl Iterator<Item = ([&Field; 2], f64)> {
        let places = (0..self.fields.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        places.map(|places| {
            let [a, b] = places.map(|place| &self.fields[place]);
            let leads = |from: &Field, to: &Field| {
                from.name.leads_to(&to.name).is_some() || from.name.loosely_leads_to(&to.name)
            };
            (if leads(b, a) && !leads(a, b) { [b, a] } else { [a, b] }, self.pair(places))
        })
    }

    fn pair(&self, places: [usize; 2]) -> f64 {
        let [a, b] = places.map(|place| &self.fields[place]);
        let others = (0..self.fields.len()).filter(|place| !places.contains(place) && self.unfit[*place] < UNFIT);
        let against = self.unfit[places[0]] + self.unfit[places[1]] + self.lateness(places);
        let has_choice = others.clone().count() >= 2;
        if has_choice && are_bounds(a, b) {
            return -against - 5.0;
        }
        let (overlap, named) = (a.overlap(b), self.names_evidence(a, b));
        let are_constant = a.variety() == 1 && b.variety() == 1 && self.profile.rows > 5 && named < 10.0;
        if are_constant
            || (overlap.together == 0 && self.profile.rows > 1 && a.sort != Sort::Empty && b.sort != Sort::Empty)
        {
            return -against - 10.0;
        }
        let alike = likeness(a, b, overlap) * if against >= 2.0 * UNFIT { 0.3 } else { 1.0 };
        let referring = reference(a, b, overlap).max(reference(b, a, overlap));
        let has_other_things = others.clone().any(|other| self.fields[other].name.is_thing());
        let mut doubts = 4.0 * overlap.equal * f64::from(self.profile.rows > 3);
        for field in [a, b] {
            doubts += self.classlike(field) + 2.0 * f64::from(field.name.is_remark() || field.length > 70.0);
            if referring == 0.0 {
                doubts += 1.5 * (1.0 - field.filled as f64 / self.profile.rows.max(1) as f64);
                doubts += self.serial(field, has_choice || has_other_things) * (1.0 - alike / 2.0).max(0.0);
            }
        }
        if overlap.shared == 0 {
            // One only describes the other, or is another name for it.
            doubts += [0.0, 1.5, 4.0][usize::from(a.determines(b)) + usize::from(b.determines(a))];
            doubts += f64::from(self.head.header.is_none() && a.sort != b.sort);
            // In a large graph, a sample may well meet no node twice.
            doubts += 2.0
                * f64::from(
                    a.is_unique() && b.is_unique() && has_choice && (8..HEAD_ROWS).contains(&self.profile.rows),
                );
        }
        let describes = |end: &Field| {
            others
                .clone()
                .map(|other| &self.fields[other])
                .any(|other| other.determines(end) && !end.agrees_with(other))
        };
        doubts += 3.0 * f64::from(describes(a) && describes(b)) + 4.0 * f64::from(a.is_list() && b.is_list());
        // Beside a name, a bare number is more likely a count than a node, if there is another name to be had.
        let is_count = |field: &Field| {
            field.sort == Sort::Whole && (field.name.is_plural() || !field.name.is_thing()) && !field.name.is_blank()
        };
        let is_mixed = [[a, b], [b, a]].iter().any(|[number, text]| is_count(number) && text.sort == Sort::Text);
        doubts += 3.0 * f64::from(is_mixed && others.clone().any(|other| self.fields[other].sort == Sort::Text));
        named + alike + referring + 2.5 * f64::from(places == [0, 2] && self.are_triples())
            - against
            - 5.0 * f64::from(self.are_labels(a, b))
            - doubts * if named >= 5.0 { 0.3 } else { 1.0 }
    }

    /// Whether the rows are three words with no header, of which the middle one is far the least varied.
    fn are_triples(&self) -> bool {
        let [subject, predicate, object] = &self.fields[..] else { return false };
        self.head.header.is_none()
            && self.fields.iter().all(|field| field.sort == Sort::Text)
            && predicate.is_class()
            && 2 * predicate.variety() <= subject.variety().min(object.variety())
    }

    /// The column that makes a wide table a catalogue, with a work in each row.
    pub(super) fn title(&self) -> Option<&Field> {
        let is_title = |field: &&Field| field.name.is("title") && field.is_distinct() && field.is_full();
        self.fields.first().filter(is_title).filter(|_| self.head.width() > NARROW)
    }

    /// Whether they name the ends that two other fields give by id, as `x_name` and `y_name` do.
    fn are_labels(&self, a: &Field, b: &Field) -> bool {
        let is_label = |field: &Field| field.name.has("name label title symbol");
        let ids = || {
            self.fields
                .iter()
                .zip(&self.unfit)
                .filter(|&(field, &unfit)| unfit < UNFIT && !is_label(field))
                .map(|(field, _)| field)
        };
        let names = |label: &Field, id: &Field, other: &Field| {
            label.name.sides_with(&id.name, &other.name) && id.agrees_with(label) && id.variety() >= label.variety()
        };
        is_label(a)
            && is_label(b)
            && ids().any(|x| ids().any(|y| x.name.is_twin_of(&y.name) && names(a, x, y) && names(b, y, x)))
    }

    /// From 0 for the first two likely fields, towards 2 for late ones.
    fn lateness(&self, places: [usize; 2]) -> f64 {
        let is_likely = |&place: &usize| {
            self.unfit[place] < UNFIT && (places.contains(&place) || !numbers_rows(&self.fields[place]))
        };
        let rank = |place: usize| (0..place).filter(is_likely).count();
        let steps = (rank(places[0]) + rank(places[1])).saturating_sub(1);
        2.0 * (1.0 - 0.5_f64.powi(steps as i32)) + 0.01 * (places[0] + places[1] - 1) as f64
    }

    fn names_evidence(&self, a: &Field, b: &Field) -> f64 {
        let (one, other) = (&a.name, &b.name);
        match one.leads_to(other).or(other.leads_to(one)) {
            // The plainest names are the surest, and by enough to settle it.
            Some(rank) if rank % 100 > 0 && a.sort == Sort::Fraction => 0.0,
            Some(rank) => [18.0, 12.0, 6.0][rank / 100] - 0.02 * (rank % 100) as f64,
            None if one.is_blank() || other.is_blank() => 0.0,
            None if [a, b].iter().all(|end| self.head.names_a_table(end.column())) => {
                if one.is_key() || other.is_key() { 3.5 } else { 6.0 }
            }
            None if one.is_twin_of(other) && !self.are_only_numbered(one) => 4.0,
            None if one.loosely_leads_to(other) || other.loosely_leads_to(one) => 4.0,
            None if [[a, b], [b, a]].iter().any(|[own, boss]| {
                own.is_distinct() && own.name.names_a_thing() && boss.name.is_parent() && own.sort == boss.sort
            }) =>
            {
                4.0
            }
            None => {
                let things = 1.2 * (f64::from(holds_things(a)) + f64::from(holds_things(b)));
                things + 1.5 * f64::from(a.sort == b.sort && one.shared_word(other).is_some())
            }
        }
    }

    /// Whether the header is like `V1,V2,V3`, which says nothing.
    fn are_only_numbered(&self, name: &Name) -> bool {
        name.numbered().is_some_and(|stem| {
            self.head.names.iter().filter(|other| other.numbered().as_ref() == Some(&stem)).count() > 2
        })
    }

    /// How much a field looks like a kind or a class, and not like the nodes.
    fn classlike(&self, field: &Field) -> f64 {
        let named = 3.0 * f64::from(field.name.kind_rank().is_some() && !field.is_distinct());
        if !field.is_class() || (holds_things(field) && field.variety() > 1) {
            return named;
        }
        named + (0.6 * (self.usual_variety as f64 / field.variety() as f64).ln()).clamp(0.0, 2.0)
    }

    /// How much a field looks like the number or the time of its row.
    fn serial(&self, field: &Field, has_choice: bool) -> f64 {
        match () {
            () if has_choice && numbers_rows(field) => 3.5,
            () if field.is_rising() && self.head.header.is_none() => 0.7,
            () => 0.0,
        }
    }

    /// A pair as a table of nodes, if one end is each row's own id and the other refers to such ids.
    pub(super) fn referring(&self, [a, b]: [&Field; 2]) -> Option<Plan> {
        let is_directed = a.name.leads_to(&b.name).is_some() || a.name.is_twin_of(&b.name);
        let [key, others] =
            [[a, b], [b, a]].into_iter().find(|[key, others]| reference(key, others, a.overlap(b)) > 0.0)?;
        let is_described =
            key.name.is_key() || self.label().is_some() || (!others.is_full() || others.filled < key.filled);
        (self.head.header.is_some() && !is_directed && is_described)
            .then(|| Plan::Referring { key: key.column(), others: Box::new(others.clone()) })
    }

    fn label(&self) -> Option<&Field> {
        let is_named = |field: &Field| {
            field.name.label_rank().is_some() || field.name.is("username fullname displayname screenname")
        };
        self.fields.iter().find(|field| is_named(field) && !field.is_class() && field.sort != Sort::Empty)
    }

    /// The table as one of nodes: without edges, and joined to its main list. `are_apart` looks further into the file.
    pub(super) fn things(&self, are_apart: impl Fn(usize) -> bool) -> [Option<Candidate>; 2] {
        let plain = self.nodes_score(are_apart);
        let lists = self.fields.iter().filter(|field| {
            field.is_mostly_lists() && !field.name.is_remark() && !field.name.is_time() && field.sort != Sort::Date
        });
        let main = lists.min_by_key(|field| (field.sort != Sort::Text, !field.name.is_thing(), !field.is_full()));
        let joined = main.map(|list| {
            let score = plain.map_or(0.5, |plain| plain.max(0.0) + 1.0) + 1.5 * f64::from(list.name.is_thing());
            Candidate { plan: Plan::Things(vec![list.clone()]), score }
        });
        [plain.map(|score| Candidate { plan: Plan::Things(Vec::new()), score }), joined]
    }

    /// `None` unless some column could be the nodes' ids.
    fn nodes_score(&self, are_apart: impl Fn(usize) -> bool) -> Option<f64> {
        let mut named = self.fields.iter().filter(|field| !is_index(field, self.head) && !field.is_list());
        let (first, second) = (named.next()?, named.next());
        let label = self.label().filter(|label| label.is_distinct() || first.name.is_key() || first.is_distinct());
        let first_is_key = first.is_distinct() && first.is_full() && first.sort != Sort::Date;
        let is_key = |field: &&Field| field.name.is_key() || self.head.heading(field.column()).contains(":ID");
        let key = self
            .fields
            .iter()
            .filter(is_key)
            .find(|key| key.is_full() && (key.is_distinct() || (key.column() == 0 && label.is_some())));
        let labelled = |points: f64| points * f64::from(label.is_some());
        match (key, second) {
            (_, None) if self.head.width() <= 2 && self.fields.iter().all(|field| !field.is_list()) => Some(5.0),
            (Some(_), _) => Some(1.5 + labelled(3.0)),
            _ if !first_is_key => label.filter(|label| label.is_distinct()).map(|_| -0.5),
            (None, Some(second)) if label.is_some_and(|label| label.column() == second.column()) => Some(3.5),
            (None, Some(second)) if second.is_distinct() && second.sort != Sort::Empty && are_apart(first.column()) => {
                let is_weighted = self.head.names.iter().any(|name| name.is("weight"));
                Some(if is_weighted { -0.5 } else { 1.5 + labelled(0.5) })
            }
            _ => Some(
                -0.5 + 0.5 * f64::from(first.name.is_id())
                    + labelled(if label.is_some_and(|label| label.column() == first.column()) { 0.4 } else { 1.5 }),
            ),
        }
    }
}

/// Whether the field only numbers the rows, as pandas and R do under a blank heading.
pub(super) fn is_index(field: &Field, head: &Head) -> bool {
    let is_unnamed = field.name.is_blank() || field.name.has("unnamed");
    field.column() == 0 && head.header.is_some() && is_unnamed && field.sort == Sort::Whole && field.is_distinct()
}

/// A handful of ids are more likely the codes of a class.
fn holds_things(field: &Field) -> bool {
    field.name.names_a_thing() || (field.name.is_thing() && !(field.is_class() && field.variety() < 6))
}

fn numbers_rows(field: &Field) -> bool {
    let is_named = !field.name.is_blank() && (field.name.is_id() || field.name.is_row_number());
    is_named && field.is_distinct() && (field.column() == 0 || field.is_rising())
}

/// From 1985 to 2039, in seconds or finer.
pub(super) fn is_unix_time(field: &Field) -> bool {
    let (low, high) = field.range;
    field.is_numeric() && [1.0, 1e3, 1e6, 1e9].iter().any(|unit| 4.8e8 <= low / unit && high / unit < 2.2e9)
}

pub(super) fn is_years(field: &Field) -> bool {
    field.sort == Sort::Whole && 1800.0 <= field.range.0 && field.range.1 <= 2100.0
}

fn unfitness(field: &Field, head: &Head) -> f64 {
    let name = &field.name;
    match field.sort {
        Sort::Empty => 10.0,
        _ if is_index(field, head) => 6.0,
        Sort::Date => 6.0,
        _ if name.time_rank().is_some() && !name.is("t") || name.is("weight") => 4.0,
        Sort::Fraction => 4.0,
        Sort::Whole if name.is_id() => 0.0,
        Sort::Whole if name.is_measure() || name.is_time() => 3.5,
        Sort::Whole if is_unix_time(field) || is_years(field) => UNFIT,
        Sort::Whole | Sort::Text => 0.0,
    }
}

/// Whether they are the start and the end of something.
fn are_bounds(a: &Field, b: &Field) -> bool {
    let is_ordered = || a.numbers.iter().zip(&b.numbers).filter(|(start, end)| start > end).count() * 50 <= a.filled;
    let could_be_ids = a.name.is_id() || (a.name.has("from") && !is_years(a) && !is_unix_time(a));
    a.name.could_bound(&b.name) && (a.sort == Sort::Date || (a.is_numeric() && !could_be_ids && is_ordered()))
}

/// How surely two fields draw on the same values: up to 5.5 for text, and less for numbers, which meet by chance.
fn likeness(a: &Field, b: &Field, Overlap { shared, .. }: Overlap) -> f64 {
    let share = shared as f64 / a.variety().min(b.variety()).max(1) as f64;
    if a.variety().max(b.variety()) <= 2 && a.is_class() {
        return 0.0;
    }
    if !a.is_numeric() || !b.is_numeric() {
        return 4.5 * share.sqrt() + f64::from(a.pattern.is_some() && a.pattern == b.pattern);
    }
    let (outer, alike) = a.ranges_with(b);
    let by_chance = a.variety().max(b.variety()) as f64 / outer;
    let evidence = alike * (1.0 + 1.5 * share.sqrt() + 2.0 * (share - by_chance).max(0.0));
    // A few numbers prove nothing.
    let enough = (a.filled as f64 / 12.0).min((a.variety().min(b.variety()) as f64 / 7.0).powi(2));
    if evidence.is_finite() { evidence * enough.min(1.0) } else { 0.0 }
}

/// How surely `others` names rows by their `key`, as a column of managers does.
fn reference(key: &Field, others: &Field, Overlap { shared, .. }: Overlap) -> f64 {
    if key.is_list() || !key.is_distinct() || !key.is_full() || shared == 0 || shared * 2 < others.variety() {
        return 0.0;
    }
    let reaches_far = others.range.1 - key.range.0 >= 0.5 * (key.range.1 - key.range.0);
    match others.sort {
        _ if others.name.is_parent() => 7.0,
        Sort::Text => 2.0,
        Sort::Whole if others.is_list() && reaches_far => 5.0,
        Sort::Whole if !others.name.is_measure() && key.is_tree_by(others) => 6.0,
        Sort::Whole
            if key.name.is_key()
                && others.name.is_id()
                && others.filled < key.filled
                && !others.name.has("group team") =>
        {
            1.5
        }
        _ => 0.0,
    }
}

/// The fields, with columns such as `Friend 1`, `Friend 2` and `Friend 3` as one.
fn with_numbered_joined(columns: &[&Field], asked: &[usize]) -> Vec<Field> {
    let stem = |field: &Field| field.name.numbered().filter(|_| !asked.contains(&field.column()));
    let stems: Vec<Option<Name>> = columns.iter().map(|field| stem(field)).collect();
    let mut fields: Vec<Field> = Vec::new();
    for (field, stem) in columns.iter().zip(&stems) {
        if fields.iter().any(|earlier| earlier.columns.contains(&field.column())) {
            continue;
        }
        let alike = columns
            .iter()
            .zip(&stems)
            .filter(|&(_, other)| stem.is_some() && field.column() < MOST_FIELDS && other == stem);
        let group: Vec<&Field> = alike.map(|(field, _)| *field).collect();
        let is_list = group.len() > 1
            && group.len() < columns.len()
            && group[0].column() == field.column()
            && make_a_list(&group, &fields);
        fields.push(match stem.clone().filter(|_| is_list) {
            Some(stem) => Field::joined(&group, stem),
            None => (*field).clone(),
        });
    }
    fields
}

/// Two numbered columns are more often a pair of ends, unless an `earlier` field is their source.
fn make_a_list(group: &[&Field], earlier: &[Field]) -> bool {
    let [first, second, ..] = group else { return false };
    let last = group[group.len() - 1];
    let is_one_sort = matches!(first.sort, Sort::Whole | Sort::Text)
        && group.iter().all(|field| [first.sort, Sort::Empty].contains(&field.sort));
    let share_values = first.overlap(second).shared > 0;
    let thins_out =
        last.filled * 10 < first.filled * 9 && (share_values || first.name.is_thing() || first.name.is_parent());
    let is_source = |field: &Field| {
        let overlaps = [first, second].map(|other| field.overlap(other));
        let is_likely = field.sort == Sort::Text || (field.is_distinct() && first.name.is_parent());
        is_likely && overlaps.iter().all(|overlap| overlap.equal < 0.05) && overlaps[0].shared * 2 > first.variety()
    };
    is_one_sort
        && !first.name.is_measure()
        && (thins_out
            || (group.len() > 2 && share_values && (first.sort == Sort::Text || first.name.is_thing()))
            || earlier.iter().any(is_source))
}
