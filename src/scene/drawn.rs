//! Who is in a picture, and why.

use foldhash::{HashMap, HashSet};

use super::{Legend, Role, role_name};
use crate::graph::{Graph, Matrix, NodeId, Record};
use crate::query::{CentrePieces, Connection, Gateway, KeyPaths, Question, Ranked, Ranking, Route};
use crate::text::percent;
use crate::{Cancelled, Monitor};

pub(crate) const MOST_DRAWN: usize = 2000;
/// A go-between is sought among this many of a node's neighbours.
const MOST_CANDIDATES: usize = 5000;
/// Only the latest dislikes are drawn, since a whole group of them would ring the picture.
const MOST_DISLIKED: usize = 12;
/// So many of the sources' strongest negative edges are drawn whatever the rank of their other ends.
const MOST_OPPOSED: usize = 10;
/// How many neighbours one expansion adds.
const EXPANSION: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) node: NodeId,
    pub(super) role: Role,
    pub(super) score: f64,
    /// It could have an edge with a source, and has none.
    pub(super) is_unlinked: bool,
    /// Its group, where the view decides that: in Connect, the number of the query that it is closest to.
    pub(super) side: Option<usize>,
}

/// Where a picture's groups come from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Grouping {
    /// From its own edges.
    #[default]
    Found,
    /// From the members' sides, which hold for all time.
    Lasting,
    /// From the members' sides, with this legend, whatever the user colours by.
    Named(Legend),
}

#[derive(Debug, Default)]
pub(crate) struct DrawnNodes {
    /// Sources, then the rest by importance.
    pub(super) members: Vec<Member>,
    pub(super) places: HashMap<NodeId, usize>,
    /// The edges on the paths between the sources, if the picture is about those.
    pub(super) links: Option<Vec<[NodeId; 2]>>,
    pub(super) grouping: Grouping,
    /// What to write after a member's name.
    pub(super) notes: HashMap<NodeId, String>,
    /// The place of the member whose expansion brought each of these.
    pub(super) parents: HashMap<NodeId, usize>,
}

impl DrawnNodes {
    /// The question's nodes, the best-ranked ones, and those that the user added.
    pub(crate) fn near(question: &Question, ranking: &Ranking, best: &[Ranked], added: &[NodeId]) -> Self {
        let mut drawn = Self::default();
        let best: Vec<NodeId> = best.iter().map(|ranked| ranked.node).collect();
        let groups = [
            (&question.sources[..], Role::Source),
            (&question.liked, Role::Liked),
            (&question.disliked[question.disliked.len().saturating_sub(MOST_DISLIKED)..], Role::Disliked),
            (&best, Role::Ranked),
            (added, Role::Added),
        ];
        for (nodes, role) in groups {
            for &node in nodes {
                drawn.add(node, role, ranking.score(node));
            }
        }
        drawn
    }

    /// The nodes that two periods are compared by, each with its score and its place in the `legend`.
    pub(crate) fn compared(
        sources: &[NodeId],
        nodes: impl Iterator<Item = (NodeId, f64, usize)>,
        legend: Legend,
    ) -> Self {
        let mut drawn = Self { grouping: Grouping::Named(legend), ..Self::default() };
        sources.iter().for_each(|&source| drawn.add(source, Role::Source, 0.0));
        for (node, score, side) in nodes {
            drawn.add(node, Role::Ranked, score);
            drawn
                .members
                .last_mut()
                .filter(|member| member.node == node)
                .into_iter()
                .for_each(|member| member.side = Some(side));
        }
        drawn
    }

    /// Gives each node a group that no other picture of a film will change.
    pub(crate) fn group_for_good(&mut self, group_of: impl Fn(NodeId) -> Option<usize>) {
        self.grouping = Grouping::Lasting;
        let members = self.members.iter_mut().filter(|member| !matches!(member.role, Role::Source | Role::Disliked));
        members.for_each(|member| member.side = group_of(member.node));
    }

    /// The queries, and the nodes on the paths between them.
    pub(crate) fn connect(
        pieces: &CentrePieces,
        connection: &Connection,
        gateways: &[Gateway],
        routes: &[Route],
        bridges: &[NodeId],
    ) -> Self {
        let steps = routes.iter().flat_map(|route| route.nodes.windows(2)).map(|step| [step[0], step[1]]);
        let mut drawn = Self {
            links: Some(connection.links.iter().map(|link| link.ends).chain(steps).collect()),
            ..Self::default()
        };
        let linking = pieces.linking();
        let mut blocked_before = 0.0;
        for gateway in gateways {
            drawn.notes.insert(gateway.node, format!("blocks {}", percent(gateway.blocked - blocked_before)));
            blocked_before = gateway.blocked;
        }
        let gateways: Vec<NodeId> = gateways.iter().map(|gateway| gateway.node).collect();
        let groups = [
            (&linking.queries[..], Role::Source),
            (&linking.liked, Role::Liked),
            (&linking.disliked, Role::Disliked),
            (&gateways, Role::Gateway),
            (bridges, Role::Bridge),
            (&connection.nodes, Role::Ranked),
        ];
        for (nodes, role) in groups {
            nodes.iter().for_each(|&node| drawn.add(node, role, pieces.goodness(node)));
        }
        for member in drawn.members.iter_mut().filter(|member| member.role != Role::Disliked) {
            let own = linking.queries.iter().position(|&query| query == member.node);
            member.side = own.or_else(|| Some(pieces.closest_query(member.node)));
        }
        drawn
    }

    /// Adds the node, and the strongest of its neighbours that are not drawn yet.
    pub(crate) fn expand(&mut self, node: NodeId, ranking: &Ranking) {
        self.add(node, Role::Added, ranking.score(node));
        let (matrix, Some(&parent)) = (ranking.matrix(), self.places.get(&node)) else { return };
        let incoming = matrix.incoming(node).filter(|&(other, _)| matrix.weight(node, other).is_none());
        let edges = matrix.outgoing(node).chain(incoming).filter(|(other, _)| !self.places.contains_key(other));
        let mut edges: Vec<_> = edges.map(|(other, weight)| (other, weight, ranking.score(other))).collect();
        edges.sort_by(|a, b| b.1.total_cmp(&a.1).then(b.2.total_cmp(&a.2)));
        for (other, _, score) in edges.into_iter().take(EXPANSION) {
            self.add(other, Role::Added, score);
            self.parents.insert(other, parent);
        }
    }

    /// Only the sources' own types, and those that they have edges with, can be unlinked.
    pub(crate) fn mark_unlinked(&mut self, graph: &Graph, ranking: &Ranking) {
        let (matrix, sources) = (ranking.matrix(), self.with_role(Role::Source));
        let neighbours = sources.flat_map(|source| matrix.outgoing(source).chain(matrix.incoming(source)));
        let nodes = neighbours.map(|(node, _)| node).chain(self.with_role(Role::Source));
        let (types, is_known) =
            (HashSet::<_>::from_iter(nodes.map(|node| graph.node_type(node))), ranking.acquaintances(graph));
        for member in self.members.iter_mut().filter(|member| !matches!(member.role, Role::Source | Role::Opposed)) {
            member.is_unlinked = !is_known(member.node) && types.contains(&graph.node_type(member.node));
        }
    }

    /// Adds the nodes that the sources have the strongest negative edges with, which no walker crosses.
    pub(crate) fn add_opposed(
        &mut self,
        graph: &Graph,
        sources: &[NodeId],
        arrows: &Matrix,
        keep: impl Fn(NodeId) -> bool,
    ) {
        if !graph.has_negative_edges() {
            return;
        }
        let is_theirs =
            |record: &Record<'_>| record.weight() < 0.0 && record.ends().iter().any(|end| sources.contains(end));
        let mut records = Vec::from_iter(graph.records().filter(is_theirs).filter(|record| record.is_in(arrows)));
        records.sort_by(|a, b| a.weight().total_cmp(&b.weight()));
        let others = records.into_iter().flat_map(Record::ends).filter(|end| !sources.contains(end) && keep(*end));
        others.take(MOST_OPPOSED).for_each(|node| self.add(node, Role::Opposed, 0.0));
    }

    /// Equal for two pictures that differ only in what was added on top of the answer.
    pub(super) fn basis(&self) -> u32 {
        let mut digest = crc32fast::Hasher::new();
        for member in self.members.iter().filter(|member| !matches!(member.role, Role::Added | Role::Connector)) {
            digest.update(&member.node.0.to_le_bytes());
            digest.update(role_name(member.role).as_bytes());
        }
        digest.finalize()
    }

    /// Adds the nodes of a key path for each member that no drawn edges lead to.
    pub(crate) fn add_connectors(&mut self, paths: &KeyPaths<'_>, monitor: &Monitor) -> Result<(), Cancelled> {
        let mut joined = HashSet::default();
        let starts: Vec<NodeId> = self.with_role(Role::Source).chain(self.with_role(Role::Liked)).collect();
        self.spread(starts, paths.matrix, &mut joined);
        // Disliked nodes come last: they lead nowhere, and are often joined by then.
        let mut waiting = self.members.clone();
        waiting.sort_by_key(|member| member.role == Role::Disliked);
        for member in waiting {
            if joined.contains(&member.node) {
                continue;
            }
            let Some(path) = paths.to(member.node, 1, monitor)?.pop() else { continue };
            let last_joined = path.nodes.iter().rposition(|node| joined.contains(node)).unwrap_or(0);
            for &node in &path.nodes[last_joined..] {
                self.add(node, Role::Connector, 0.0);
            }
            self.spread(path.nodes[last_joined..].to_vec(), paths.matrix, &mut joined);
        }
        Ok(())
    }

    /// With no source to lead to, gives each member that has no drawn edge a neighbour that it shares with others.
    pub(crate) fn add_go_betweens(&mut self, matrix: &Matrix) {
        let members: Vec<NodeId> = self.members.iter().map(|member| member.node).collect();
        let mut joined = HashSet::default();
        for &node in &members {
            let others = self.reached_from(node, matrix).into_iter().map(|(place, _)| members[place]);
            joined.extend(others.filter(|&other| other != node).flat_map(|other| [node, other]));
        }
        let lonely: Vec<NodeId> = members.iter().copied().filter(|node| !joined.contains(node)).collect();
        if lonely.is_empty() {
            return;
        }
        let candidates = |node| matrix.outgoing(node).take(MOST_CANDIDATES);
        let mut totals: HashMap<NodeId, f64> = HashMap::default();
        for (other, weight) in members.into_iter().flat_map(candidates) {
            *totals.entry(other).or_default() += weight;
        }
        for node in lonely {
            let shared = candidates(node).map(|(other, weight)| (other, weight.min(totals[&other] - weight)));
            if let Some((best, _)) = shared.filter(|entry| entry.1 > 0.0).max_by(|a, b| a.1.total_cmp(&b.1)) {
                self.add(best, Role::Connector, 0.0);
            }
        }
    }

    pub(super) fn with_role(&self, role: Role) -> impl Iterator<Item = NodeId> {
        self.members.iter().filter(move |member| member.role == role).map(|member| member.node)
    }

    /// The members that `node` has an edge to, as places with weights.
    pub(super) fn reached_from(&self, node: NodeId, matrix: &Matrix) -> Vec<(usize, f64)> {
        // A hub has far more edges than the picture has nodes.
        if matrix.outgoing(node).len() > 8 * self.members.len() {
            self.members
                .iter()
                .enumerate()
                .filter_map(|(place, member)| Some((place, matrix.weight(node, member.node)?)))
                .collect()
        } else {
            matrix.outgoing(node).filter_map(|(other, weight)| Some((*self.places.get(&other)?, weight))).collect()
        }
    }

    /// A radius for each member, growing with its score, and smaller in a crowd.
    pub(super) fn radii(&self) -> Vec<f32> {
        let ranked =
            self.members.iter().filter(|member| matches!(member.role, Role::Ranked | Role::Gateway | Role::Bridge));
        let best = ranked.map(|member| member.score).fold(f64::MIN_POSITIVE, f64::max);
        let by_score = |member: &Member| 4.5 + 9.5 * (member.score / best).min(1.0).powf(0.7) as f32;
        // Where all score alike, all would be large, and leave no room for edges between them.
        let (count, total) = (self.members.len() as f32, self.members.iter().map(by_score).sum::<f32>());
        let scale = (45.0 / count).powf(0.33).clamp(0.3, 1.1).min(72.0 * count.sqrt() / total);
        let radius = |member: &Member| {
            let by_score = by_score(member);
            match member.role {
                Role::Source => 19.0 * scale.max(0.7),
                Role::Liked => 12.0 * scale.max(0.75),
                Role::Gateway => by_score.max(9.0) * scale,
                Role::Bridge => 15.0 * scale,
                Role::Disliked => 10.0,
                Role::Opposed => 6.0 * scale.max(0.7),
                Role::Ranked | Role::Added => by_score * scale,
                Role::Connector => 4.0 * scale.max(0.6),
            }
        };
        self.members.iter().map(radius).collect()
    }

    fn add(&mut self, node: NodeId, role: Role, score: f64) {
        if self.members.len() < MOST_DRAWN && !self.places.contains_key(&node) {
            self.places.insert(node, self.members.len());
            self.members.push(Member { node, role, score, is_unlinked: false, side: None });
        }
    }

    /// Marks as joined every member that drawn edges lead to from `pending`.
    fn spread(&self, mut pending: Vec<NodeId>, matrix: &Matrix, joined: &mut HashSet<NodeId>) {
        joined.extend(&pending);
        while let Some(node) = pending.pop() {
            for (place, _) in self.reached_from(node, matrix) {
                let member = self.members[place];
                if joined.insert(member.node) && member.role != Role::Disliked {
                    pending.push(member.node);
                }
            }
        }
    }
}
