//! Who is in a picture, and why.

use foldhash::{HashMap, HashSet};

use super::Role;
use crate::graph::{Matrix, NodeId};
use crate::query::{CentrePieces, Connection, Gateway, KeyPaths, Link, Question, Ranked, Ranking};
use crate::text::percent;
use crate::{Cancelled, Monitor};

pub(crate) const MOST_DRAWN: usize = 2000;
/// A go-between is sought among this many of a node's neighbours.
const MOST_CANDIDATES: usize = 5000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) node: NodeId,
    pub(super) role: Role,
    pub(super) score: f64,
}

#[derive(Debug, Default)]
pub(crate) struct DrawnNodes {
    /// Sources, then the rest by importance.
    pub(super) members: Vec<Member>,
    pub(super) places: HashMap<NodeId, usize>,
    /// The edges on the paths between the sources, if the picture is about those.
    pub(super) links: Option<Vec<Link>>,
    /// What to write after a member's name.
    pub(super) notes: HashMap<NodeId, String>,
}

impl DrawnNodes {
    /// The question's nodes, the best-ranked ones, and those that the user added.
    pub(crate) fn near(question: &Question, ranking: &Ranking, best: &[Ranked], added: &[NodeId]) -> Self {
        let mut drawn = Self::default();
        let best: Vec<NodeId> = best.iter().map(|ranked| ranked.node).collect();
        let groups = [
            (&question.sources[..], Role::Source),
            (&question.liked, Role::Liked),
            (&question.disliked, Role::Disliked),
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

    /// The queries, and the nodes on the paths between them.
    pub(crate) fn connect(pieces: &CentrePieces, connection: &Connection, gateways: &[Gateway]) -> Self {
        let mut drawn = Self { links: Some(connection.links.clone()), ..Self::default() };
        let linking = pieces.linking();
        let mut blocked_before = 0.0;
        for gateway in gateways {
            drawn.notes.insert(gateway.node, format!("blocks {}", percent(gateway.blocked - blocked_before)));
            blocked_before = gateway.blocked;
        }
        let gateways: Vec<NodeId> = gateways.iter().map(|gateway| gateway.node).collect();
        let groups = [
            (&linking.queries, Role::Source),
            (&linking.liked, Role::Liked),
            (&linking.disliked, Role::Disliked),
            (&gateways, Role::Gateway),
            (&connection.nodes, Role::Ranked),
        ];
        for (nodes, role) in groups {
            nodes.iter().for_each(|&node| drawn.add(node, role, pieces.goodness(node)));
        }
        drawn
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
        let scale = (45.0 / self.members.len() as f32).powf(0.33).clamp(0.3, 1.1);
        let ranked = self.members.iter().filter(|member| matches!(member.role, Role::Ranked | Role::Gateway));
        let best = ranked.map(|member| member.score).fold(f64::MIN_POSITIVE, f64::max);
        let radius = |member: &Member| {
            let by_score = 4.5 + 9.5 * (member.score / best).min(1.6).powf(0.7) as f32;
            match member.role {
                Role::Source => 19.0 * scale.max(0.7),
                Role::Liked => by_score.max(13.0) * scale.max(0.75),
                Role::Gateway => by_score.max(9.0) * scale,
                Role::Disliked => 10.0,
                Role::Ranked | Role::Added => by_score * scale,
                Role::Connector => 4.0 * scale.max(0.6),
            }
        };
        self.members.iter().map(radius).collect()
    }

    fn add(&mut self, node: NodeId, role: Role, score: f64) {
        if self.members.len() < MOST_DRAWN && !self.places.contains_key(&node) {
            self.places.insert(node, self.members.len());
            self.members.push(Member { node, role, score });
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
