//! EXTRACT: again and again, the best node not yet shown, with a key path to it from each of its closest queries.
//!
//! Where those paths all arrive by one node, a further way in must be found, so that nothing is a dead end.

use foldhash::HashMap;

use super::growth::{Growth, unordered};
use super::route::{self, Slope, Start};
use super::steiner::{self, Skeleton};
use super::{CentrePieces, Connection, Gap, Link};
use crate::graph::NodeId;
use crate::{Cancelled, Monitor};

/// When this many of the best nodes have not fitted, the rest of the budget is left unspent.
const MOST_MISSES: usize = 48;
/// The most nodes to spend on a way out of a dead end.
const LONGEST_WAY_OUT: usize = 2;

pub(super) fn extract(
    pieces: &CentrePieces,
    budget: usize,
    also: &[NodeId],
    monitor: &Monitor,
) -> Result<Connection, Cancelled> {
    let queries = &pieces.linking.queries;
    let limit = budget.saturating_add(queries.len());
    let needs_all = pieces.at_least == queries.len();
    let mut growth = Growth::of(queries);
    add_direct_edges(pieces, &mut growth);

    let best = best_nodes(pieces, budget.saturating_add(MOST_MISSES));
    let mut gap = None;
    if let Some(grown) = best.first().filter(|_| needs_all).and_then(|&first| grown(pieces, &growth, first, limit)) {
        growth = grown.pruned(queries);
    }
    if needs_all && !growth.joins(queries) {
        gap = match steiner::separation(pieces) {
            None => add_skeleton(pieces.skeleton(monitor)?, &mut growth, budget),
            gap => gap,
        };
    }
    let mut misses = 0;
    for &destination in best.iter().filter(|_| gap.is_none()) {
        monitor.check()?;
        if growth.nodes.len() == limit || misses == MOST_MISSES {
            break;
        }
        misses += usize::from(!growth.holds(destination) && !join(pieces, &mut growth, destination, limit));
    }
    if !needs_all && !growth.joins(queries) {
        gap = steiner::separation(pieces);
    }
    for &node in also {
        monitor.check()?;
        if !growth.holds(node) && !pieces.is_disliked(node) {
            growth = grown(pieces, &growth, node, usize::MAX).unwrap_or(growth);
            growth.nodes.insert(node);
        }
    }
    Ok(finished(pieces, growth, gap))
}

impl CentrePieces {
    fn skeleton(&self, monitor: &Monitor) -> Result<&Skeleton, Cancelled> {
        if let Some(known) = self.skeleton.get() {
            return Ok(known);
        }
        let found = steiner::skeleton(self, monitor)?;
        Ok(self.skeleton.get_or_init(|| found))
    }

    fn better_first(&self, one: NodeId, other: NodeId) -> std::cmp::Ordering {
        self.goodness(other).total_cmp(&self.goodness(one)).then(one.cmp(&other))
    }
}

fn best_nodes(pieces: &CentrePieces, count: usize) -> Vec<NodeId> {
    let (mut best, mut floor) = (Vec::new(), 0.0);
    for node in pieces.candidates() {
        if pieces.goodness(node) > floor && (pieces.at_least == 1 || pieces.matrix.degree(node) > 1) {
            best.push(node);
        }
        if best.len() > count.saturating_mul(4) {
            best.select_nth_unstable_by(count, |&a, &b| pieces.better_first(a, b));
            floor = pieces.goodness(best[count]);
            best.truncate(count);
        }
    }
    best.sort_unstable_by(|&a, &b| pieces.better_first(a, b));
    best.truncate(count);
    best
}

/// That two queries are linked directly is the first thing to know, and it costs no budget.
fn add_direct_edges(pieces: &CentrePieces, growth: &mut Growth) {
    let queries = &pieces.linking.queries;
    for (index, &one) in queries.iter().enumerate() {
        for &other in queries[index + 1..].iter().filter(|&&other| pieces.matrix.weight(one, other).is_some()) {
            growth.add(vec![one, other]);
        }
    }
}

/// Adds the destination with all of its paths, or nothing if they do not fit in `limit` nodes or leave a dead end.
fn join(pieces: &CentrePieces, growth: &mut Growth, destination: NodeId, limit: usize) -> bool {
    // What is near any one query need not lead to another.
    let is_sound = |grown: &Growth| pieces.at_least == 1 || grown.dead_ends(&pieces.linking.queries).is_empty();
    grown(pieces, growth, destination, limit).filter(is_sound).map(|grown| *growth = grown).is_some()
}

/// With the destination's key paths, and a way out if it is at a dead end and there is one.
fn grown(pieces: &CentrePieces, growth: &Growth, destination: NodeId, limit: usize) -> Option<Growth> {
    let (queries, mut grown) = (&pieces.linking.queries, with_key_paths(pieces, growth, destination, limit)?);
    let (dead, room) = (grown.dead_ends(queries), (limit - grown.nodes.len()).min(LONGEST_WAY_OUT));
    if pieces.at_least > 1
        && dead.contains_key(&destination)
        && let Some(way_out) = route::find(pieces, &grown, Start::Besides(&dead), destination, room)
        && let Some(way_in) = grown.way_to(queries, way_out[0])
    {
        grown.add([&way_in[..], &way_out[1..]].concat());
    }
    Some(grown)
}

fn with_key_paths(pieces: &CentrePieces, growth: &Growth, destination: NodeId, limit: usize) -> Option<Growth> {
    let score = |query: usize| pieces.rankings[query].score(destination);
    let mut closest: Vec<usize> = (0..pieces.rankings.len()).collect();
    closest.sort_by(|&a, &b| score(b).total_cmp(&score(a)));
    closest.truncate(pieces.at_least);
    closest.sort_unstable();

    // A scenic first path may leave no room for the later ones, so shortest paths throughout get a try too.
    let attempt = |slopes: &[Slope]| {
        closest.iter().try_fold(growth.clone(), |mut trial, &query| {
            let room = limit - trial.nodes.len();
            let find = |&slope| route::find(pieces, &trial, Start::Query(query, slope), destination, room);
            trial.add(slopes.iter().find_map(find)?);
            Some(trial)
        })
    };
    attempt(&[Slope::Downhill, Slope::Any]).or_else(|| (closest.len() > 1).then(|| attempt(&[Slope::Any])).flatten())
}

fn add_skeleton(skeleton: &Skeleton, growth: &mut Growth, budget: usize) -> Option<Gap> {
    if skeleton.size > budget {
        return Some(Gap::BudgetTooSmall(skeleton.size));
    }
    skeleton.paths.iter().for_each(|path| growth.add(path.clone()));
    None
}

fn finished(pieces: &CentrePieces, growth: Growth, gap: Option<Gap>) -> Connection {
    let queries = &pieces.linking.queries;
    let mut others: Vec<NodeId> = growth.nodes.iter().copied().filter(|node| !queries.contains(node)).collect();
    others.sort_unstable_by(|&a, &b| pieces.better_first(a, b));
    let held = others.iter().fold(0.0, |sum, &node| sum + pieces.goodness(node));

    let mut links: Vec<Link> = Vec::new();
    let mut places = HashMap::default();
    for path in &growth.paths {
        // A query's own goodness dwarfs the rest, so a path between queries counts as the best other node does.
        let worth = path
            .last()
            .filter(|end| !queries.contains(end))
            .or(others.first())
            .map_or(1.0, |&node| pieces.goodness(node));
        for step in path.windows(2) {
            let place = *places.entry(unordered(step[0], step[1])).or_insert_with(|| {
                links.push(Link {
                    ends: [step[0], step[1]],
                    weight: pieces.matrix.weight(step[0], step[1]).unwrap_or(0.0),
                    importance: 0.0,
                });
                links.len() - 1
            });
            links[place].importance += worth;
        }
    }
    let captured = if pieces.total_goodness > 0.0 { (held / pieces.total_goodness).min(1.0) } else { 0.0 };
    Connection { nodes: [queries.clone(), others].concat(), links, paths: growth.paths, captured, gap }
}
