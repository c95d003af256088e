//! The groups that the drawn nodes fall into: Leiden's communities in the picture without its sources.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use super::drawn::Grouping;
use super::subgraph::Subgraph;
use super::{DrawnNodes, Role, Scene, Swatch};
use crate::graph::{Direction, Graph, Matrix, NodeId};
use crate::map::{Net, communities_from};

/// Kinship is not worked out for more nodes than this, or more of their edges.
const MOST_KIN: (usize, usize) = (400, 500_000);
const CLOSEST_KIN: usize = 4;
const OWN_SHARE: f64 = 0.1;

/// For each member, the places of those that it belongs with, and how strongly.
#[derive(Debug)]
pub(super) struct Affinities(Vec<Vec<(usize, f64)>>);

impl Affinities {
    /// These are the edges, unless ranked nodes of one type have hardly any between them, as films have none.
    pub(super) fn new(drawn: &DrawnNodes, subgraph: &Subgraph, graph: &Graph, matrix: &Matrix) -> Self {
        let role = |place: usize| drawn.members[place].role;
        let is_ranked = |&place: &usize| matches!(role(place), Role::Liked | Role::Ranked | Role::Added);
        let ranked: Vec<usize> = (0..drawn.members.len()).filter(is_ranked).collect();
        let kind = |place: usize| graph.node_type(drawn.members[place].node);
        let direct =
            subgraph.all().filter(|(ends, _)| ends.iter().all(is_ranked) && kind(ends[0]) == kind(ends[1])).count();
        let edges: usize = ranked.iter().map(|&place| matrix.degree(drawn.members[place].node)).sum();
        let pairs = if drawn.links.is_some() || drawn.grouping != Grouping::Found {
            Vec::new()
        } else if 4 * direct < ranked.len() && ranked.len() <= MOST_KIN.0 && edges <= MOST_KIN.1 {
            kinship(drawn, &ranked, matrix)
        } else {
            let takes_part = |&end: &usize| !matches!(role(end), Role::Source | Role::Disliked);
            subgraph
                .all()
                .filter(|(ends, _)| ends.iter().all(takes_part))
                .map(|(ends, tie)| (ends, tie.weight))
                .collect()
        };
        let mut rows = vec![Vec::new(); drawn.members.len()];
        for ([one, other], weight) in pairs {
            rows[one].push((other, weight));
            rows[other].push((one, weight));
        }
        Self(rows)
    }

    /// Roughly.
    pub(super) fn bytes(&self) -> usize {
        self.0.iter().map(|row| size_of_val(row) + size_of_val(&row[..])).sum()
    }

    /// Each member's group, which is also the number of its colour. Groups go on from those of the `previous` picture.
    pub(super) fn groups(&self, drawn: &DrawnNodes, previous: Option<&Scene>) -> Vec<Option<usize>> {
        let old = old_groups(drawn, previous);
        let start = (0..old.len()).map(|place| {
            let first = old[place]
                .filter(|_| !self.0[place].is_empty())
                .and_then(|_| old.iter().position(|&own| own == old[place]));
            first.unwrap_or(place) as u32
        });
        let found = communities_from(&Net::new(old.len(), |place| self.0[place].iter().copied()), start.collect());
        // Where groups outnumber the colours, the best ranks count for more.
        let mut sizeable = Vec::from_iter((0..found.count()).filter(|&group| found.members(group).len() > 1));
        sizeable.sort_by_cached_key(|&group| {
            Reverse(found.members(group).iter().map(|place| 1_000_000 / (place + 5)).sum::<u32>())
        });
        sizeable.truncate(Swatch::HUES);

        // Each group takes the old colour that it has most of, and the others take colours that were not in use.
        let overlap = |group: usize, colour| {
            found.members(group).iter().filter(|&&place| old[place as usize] == Some(colour)).count()
        };
        let mut claims: Vec<_> =
            sizeable.into_iter().flat_map(|group| (0..Swatch::HUES).map(move |colour| (group, colour))).collect();
        claims.sort_by_cached_key(|&(group, colour)| {
            (Reverse(overlap(group, colour)), old.contains(&Some(colour)), group)
        });
        let mut colours = vec![None; found.count()];
        for (group, colour) in claims {
            if colours[group].is_none() && !colours.contains(&Some(colour)) {
                colours[group] = Some(colour);
            }
        }
        found.of.iter().map(|&group| colours[group as usize]).collect()
    }

    /// Those of the `previous` picture, which the newcomers join.
    pub(super) fn kept_groups(&self, drawn: &DrawnNodes, previous: &Scene) -> Vec<Option<usize>> {
        let mut groups = old_groups(drawn, Some(previous));
        for (place, member) in
            drawn.members.iter().enumerate().filter(|(_, member)| previous.node(member.node).is_none())
        {
            let closest = || self.0[place].iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|closest| closest.0);
            groups[place] = drawn.parents.get(&member.node).copied().or_else(closest).and_then(|other| groups[other]);
        }
        groups
    }
}

/// The groups of one picture of all time, which hold in every picture of its film.
pub(crate) struct LastingGroups {
    groups: HashMap<NodeId, usize>,
    matrix: Arc<Matrix>,
}

impl LastingGroups {
    pub(crate) fn new(drawn: &DrawnNodes, graph: &Graph) -> Self {
        let matrix = graph.matrix(Direction::Both).clone();
        let groups = Affinities::new(drawn, &Subgraph::new(drawn, &matrix), graph, &matrix).groups(drawn, None);
        Self {
            groups: drawn
                .members
                .iter()
                .zip(groups)
                .filter_map(|(member, group)| Some((member.node, group?)))
                .collect(),
            matrix,
        }
    }

    /// A node that was not in that picture joins the group that it has most weight with.
    pub(crate) fn of(&self, node: NodeId) -> Option<usize> {
        self.groups.get(&node).copied().or_else(|| {
            let mut weights = [0.0; Swatch::HUES];
            self.matrix
                .outgoing(node)
                .filter_map(|(other, weight)| Some((*self.groups.get(&other)?, weight)))
                .for_each(|(group, weight)| weights[group] += weight);
            (0..Swatch::HUES)
                .filter(|&group| weights[group] > 0.0)
                .max_by(|&a, &b| f64::total_cmp(&weights[a], &weights[b]))
        })
    }
}

fn old_groups(drawn: &DrawnNodes, previous: Option<&Scene>) -> Vec<Option<usize>> {
    let old: HashMap<NodeId, usize> =
        previous.iter().flat_map(|scene| &scene.nodes).filter_map(|node| Some((node.id, node.group?))).collect();
    drawn.members.iter().map(|member| old.get(&member.node).copied()).collect()
}

/// Each node with the few that share most neighbours with it, by the cosine. A hub that they share counts for little,
/// and a node is its own neighbour, so that an edge counts too.
fn kinship(drawn: &DrawnNodes, places: &[usize], matrix: &Matrix) -> Vec<([usize; 2], f64)> {
    let is_source =
        |node: &NodeId| drawn.places.get(node).is_some_and(|&place| drawn.members[place].role == Role::Source);
    let volume = |node: NodeId| matrix.out_weights()[node.index()] + matrix.in_weights()[node.index()];
    let mut entries: Vec<(NodeId, usize, f64)> = Vec::new();
    for (index, node) in places.iter().map(|&place| drawn.members[place].node).enumerate() {
        let edges = matrix.outgoing(node).chain(matrix.incoming(node).filter(|_| !matrix.is_symmetric()));
        let own = edges
            .filter(|(other, _)| !is_source(other))
            .chain([(node, OWN_SHARE * volume(node))])
            .filter(|edge| edge.1 > 0.0);
        entries.extend(own.map(|(other, weight)| (other, index, weight / volume(other).sqrt())));
    }
    entries.sort_by_key(|entry| entry.0);
    let mut products = vec![vec![0.0; places.len()]; places.len()];
    for sharing in entries.chunk_by(|a, b| a.0 == b.0) {
        for (one, other) in sharing.iter().flat_map(|one| sharing.iter().map(move |other| (one, other))) {
            products[one.1][other.1] += one.2 * other.2;
        }
    }
    let closest = |one: usize| {
        let cosine = |other: usize| products[one][other] / products[one][one].sqrt() / products[other][other].sqrt();
        let kin = (0..places.len()).filter(|&other| other != one && products[one][other] > 0.0);
        let mut kin: Vec<_> = kin.map(|other| ([places[one], places[other]], cosine(other))).collect();
        kin.sort_by(|a, b| b.1.total_cmp(&a.1));
        kin.into_iter().take(CLOSEST_KIN)
    };
    (0..places.len()).flat_map(closest).collect()
}
