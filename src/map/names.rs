//! Names for regions: a value that tells them from their surroundings, or else their leaders.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::net::{Groups, Net};
use crate::graph::{Attribute, Graph, NodeId};
use crate::text::{rounded, shortened};

const MOST_LEADERS: usize = 8;
const LEADERS_IN_A_NAME: usize = 2;
/// A value tells if at least this share of a region has it, and that is this many times its share around the region.
const LEAST_SHARE: f64 = 0.4;
const LEAST_LIFT: f64 = 1.5;
const LEAST_BEARERS: usize = 4;
/// A range is told for so many nodes and distinct numbers, if it is less than this share of the whole graph's.
const LEAST_MEASURED: usize = 30;
const WIDEST_SPAN: f64 = 0.45;

/// A group of nodes that link mostly among themselves.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// Its name, in the pieces that a picture puts on separate lines.
    pub(crate) words: Vec<String>,
    size: usize,
    leaders: Vec<NodeId>,
}

impl Region {
    /// An attribute's value that sets it apart, or else its leaders; and a narrow range of a measure, if it has one.
    pub fn name(&self) -> String {
        self.words.join(", ")
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Its few nodes with the most weight within it. Those that have a name come before those with a mere number.
    pub fn leaders(&self) -> &[NodeId] {
        &self.leaders
    }
}

/// Each of the `groups` must lie within one of the `surroundings`.
pub(super) fn regions(graph: &Graph, net: &Net, groups: &Groups, surroundings: &Groups) -> Vec<Region> {
    let around = |group: usize| surroundings.of[groups.members(group)[0] as usize];
    let leaders: Vec<Vec<NodeId>> = (0..groups.count()).map(|group| leaders(graph, net, groups, group)).collect();
    let (mut values, mut spans) = (vec![None; groups.count()], vec![None; groups.count()]);
    for attribute in
        graph.facets().filter(|facet| facet.name != "type" && 2 * facet.values().len() <= graph.node_count())
    {
        let tallies: Vec<_> =
            (0..surroundings.count()).map(|group| tally(attribute, surroundings.members(group))).collect();
        let whole = middle(attribute, &Vec::from_iter(0..graph.node_count() as u32));
        for group in 0..groups.count() {
            let members = groups.members(group);
            // A person knows a name better than a class number.
            if attribute.numbers().is_none() || !is_named(graph, leaders[group][0]) {
                keep_best(&mut values[group], telling(attribute, members, &tallies[around(group) as usize]));
            }
            keep_best(&mut spans[group], whole.and_then(|whole| narrow_span(attribute, members, whole)));
        }
    }
    let mut uses: HashMap<(u32, &str), usize> = HashMap::default();
    for (group, value) in values.iter().enumerate() {
        value.iter().for_each(|(_, value)| *uses.entry((around(group), value)).or_default() += 1);
    }
    let region = |(group, leaders): (usize, Vec<NodeId>)| {
        let names = leaders.iter().map(|&node| graph.label(node).to_owned());
        let mut words: Vec<String> = match &values[group] {
            Some((_, value)) => [value.clone()]
                .into_iter()
                .chain(names.take(usize::from(uses[&(around(group), &**value)] > 1)))
                .collect(),
            None => names.take(LEADERS_IN_A_NAME).collect(),
        };
        words.extend(spans[group].take().map(|span| span.1));
        Region { words, size: groups.members(group).len(), leaders }
    };
    leaders.into_iter().enumerate().map(region).collect()
}

/// Some words, and how much they tell.
type Telling = Option<(f64, String)>;

fn keep_best(best: &mut Telling, found: Telling) {
    if found.as_ref().map(|found| found.0) > best.as_ref().map(|best| best.0) {
        *best = found;
    }
}

fn is_named(graph: &Graph, node: NodeId) -> bool {
    graph.label(node).contains(char::is_alphabetic)
}

/// The range of a measure, such as a year, less a tenth at each end. Most of the nodes must have it.
fn middle(attribute: &Attribute, nodes: &[u32]) -> Option<[f64; 2]> {
    let numbers =
        attribute.numbers().filter(|numbers| numbers.len() >= LEAST_MEASURED && nodes.len() >= LEAST_MEASURED)?;
    let mut own: Vec<f64> = nodes.iter().filter_map(|&node| Some(numbers[attribute.code(NodeId(node))?])).collect();
    let (count, tenth) = (own.len(), own.len() / 10);
    (2 * count > nodes.len())
        .then(|| [tenth, count - 1 - tenth].map(|place| *own.select_nth_unstable_by(place, f64::total_cmp).1))
}

/// The members' range, if it is much narrower than the `whole` graph's.
fn narrow_span(attribute: &Attribute, members: &[u32], whole: [f64; 2]) -> Telling {
    let [low, high] = middle(attribute, members)?;
    let (share, name) = ((high - low) / (whole[1] - whole[0]), shortened(&attribute.name, 20));
    (share < WIDEST_SPAN && low < high)
        .then(|| (-share, format!("{} {} to {}", name.replace('_', " "), rounded(low), rounded(high))))
}

/// How many of the nodes have each value, and how many have any.
type Tally = (HashMap<usize, usize>, usize);

fn tally(attribute: &Attribute, nodes: &[u32]) -> Tally {
    let mut tally = Tally::default();
    for code in nodes.iter().filter_map(|&node| attribute.code(NodeId(node))) {
        *tally.0.entry(code).or_default() += 1;
        tally.1 += 1;
    }
    tally
}

/// The commonest value, and how much it tells, if that is enough.
fn telling(attribute: &Attribute, members: &[u32], around: &Tally) -> Telling {
    let (counts, total) = (members.len() >= LEAST_BEARERS).then(|| tally(attribute, members))?;
    let (code, count) = counts.into_iter().max_by_key(|&(code, count)| (count, Reverse(code)))?;
    let lift = count as f64 / total as f64 / (*around.0.get(&code)? as f64 / around.1 as f64);
    let share = count as f64 / members.len() as f64;
    (count >= LEAST_BEARERS && share >= LEAST_SHARE && lift >= LEAST_LIFT)
        .then(|| (share * lift.ln(), attribute.in_words(code)))
}

fn leaders(graph: &Graph, net: &Net, groups: &Groups, group: usize) -> Vec<NodeId> {
    let merit = |&node: &u32| {
        let inside = net.row(node as usize).iter().filter(|arc| groups.of[arc.0 as usize] as usize == group);
        // Numbers that are not negative sort as their bits do.
        let weight = inside.map(|arc| arc.1).sum::<f32>().abs().to_bits();
        (Reverse((is_named(graph, NodeId(node)), weight)), NodeId(node))
    };
    let mut members: Vec<_> = groups.members(group).iter().map(merit).collect();
    members.sort_unstable();
    members.into_iter().take(MOST_LEADERS).map(|member| member.1).collect()
}
