//! The edges among the drawn nodes, and which of them stand out.

use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

use super::{DrawnNodes, EdgeKind, Role, SceneEdge};
use crate::graph::{Matrix, NodeId};
use crate::query::Link;

/// More faint edges than this for each node make a fog.
const FAINT_PER_NODE: usize = 5;
const MOST_FAINT: usize = 1500;
/// Above this many nodes, each has one firm edge instead of two.
const CROWD: usize = 120;
const LAYOUT_TIES: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    /// `w / √(d_i d_j)`, scaled so that the strongest is 1.
    pub(super) strength: f32,
    pub(super) firm: bool,
    arrows: [bool; 2],
}

/// Node `i` is the drawn's member `i`.
#[derive(Debug)]
pub(super) struct Subgraph(pub(super) UnGraph<(), Tie>);

impl Subgraph {
    pub(super) fn new(drawn: &DrawnNodes, matrix: &Matrix) -> Self {
        let directed = !matrix.is_symmetric();
        let volume = |node: NodeId| (matrix.out_weights()[node.index()] + matrix.in_weights()[node.index()]).sqrt();
        let mut pairs = Vec::new();
        for (here, member) in drawn.members.iter().enumerate() {
            for (there, weight) in drawn.reached_from(member.node, matrix) {
                let other = drawn.members[there].node;
                let back = if directed { matrix.weight(other, member.node) } else { Some(weight) };
                if here < there || (here > there && back.is_none()) {
                    let strength = (weight + back.unwrap_or(0.0)) / volume(member.node) / volume(other);
                    pairs.push((here, there, strength, [directed && back.is_some(), directed]));
                }
            }
        }
        pairs.sort_by(|a, b| b.2.total_cmp(&a.2));

        let mut graph = UnGraph::with_capacity(drawn.members.len(), pairs.len());
        for _ in &drawn.members {
            graph.add_node(());
        }
        for &(here, there, strength, arrows) in &pairs {
            let strength = ((strength / pairs[0].2) as f32).max(1e-6);
            graph.add_edge(NodeIndex::new(here), NodeIndex::new(there), Tie { strength, firm: false, arrows });
        }
        let mut subgraph = Self(graph);
        match &drawn.links {
            Some(links) => subgraph.follow(drawn, links),
            None => subgraph.choose_firm(drawn),
        }
        subgraph
    }

    /// The firm edges and each node's few next strongest: all that a layout needs.
    pub(super) fn strongest(&self) -> Self {
        let mut room = vec![LAYOUT_TIES; self.0.node_count()];
        let keep = |edge: EdgeIndex, tie: &Tie| {
            let ends = self.0.edge_endpoints(edge).map(|(one, other)| [one.index(), other.index()])?;
            let is_kept = tie.firm || ends.iter().any(|&end| room[end] > 0);
            ends.iter().for_each(|&end| room[end] = room[end].saturating_sub(1));
            is_kept.then_some(*tie)
        };
        Self(self.0.filter_map(|_, ()| Some(()), keep))
    }

    /// Each neighbour's place, with the tie to it.
    pub(super) fn ties(&self, place: usize) -> impl Iterator<Item = (usize, Tie)> {
        self.0.edges(NodeIndex::new(place)).map(|edge| (edge.target().index(), *edge.weight()))
    }

    /// The paths' edges are firm, and as strong as they matter.
    fn follow(&mut self, drawn: &DrawnNodes, links: &[Link]) {
        let most = links.iter().map(|link| link.importance).fold(f64::MIN_POSITIVE, f64::max);
        for link in links {
            let [one, other] = link.ends.map(|end| drawn.places.get(&end).copied().map(NodeIndex::new));
            if let Some(edge) = one.zip(other).and_then(|(one, other)| self.0.find_edge(one, other)) {
                (self.0[edge].firm, self.0[edge].strength) = (true, ((link.importance / most) as f32).max(1e-6));
            }
        }
    }

    /// Each node's strongest edges are firm, and so are enough others to join up whatever can be joined.
    fn choose_firm(&mut self, drawn: &DrawnNodes) {
        // Connectors tend to be hubs, whose second edges would cross the whole picture.
        let each = if drawn.members.len() > CROWD || drawn.with_role(Role::Connector).count() > 3 { 1 } else { 2 };
        let role = |place: usize| drawn.members[place].role;
        let mut wanted: Vec<usize> =
            drawn.members.iter().map(|member| if member.role == Role::Source { 6 } else { each }).collect();
        let mut joined = UnionFind::new(drawn.members.len());
        let strongest_first: Vec<(EdgeIndex, [usize; 2])> =
            self.0.edge_references().map(|edge| (edge.id(), [edge.source().index(), edge.target().index()])).collect();
        for &(edge, ends) in &strongest_first {
            // A disliked node passes next to nothing on, so it joins up only a node that has no other edge.
            let disliked = ends.into_iter().find(|&end| role(end) == Role::Disliked);
            let mut firm = disliked.is_none() && joined.union(ends[0], ends[1]);
            for end in ends.into_iter().filter(|&end| disliked.is_none_or(|disliked| disliked == end)) {
                firm |= wanted[end] > 0;
                wanted[end] = wanted[end].saturating_sub(1);
            }
            self.0[edge].firm = firm || ends.iter().any(|&end| self.ties(end).nth(1).is_none());
        }
    }

    pub(super) fn edges(&self, drawn: &DrawnNodes) -> Vec<SceneEdge> {
        let per_node = if drawn.links.is_some() { 1 } else { FAINT_PER_NODE };
        let mut faint_left = (per_node * drawn.members.len()).min(MOST_FAINT);
        // Where width tells how much a path matters, widths must differ plainly.
        let emphasis = if drawn.links.is_some() && drawn.members.len() > 2 { 2.0 } else { 1.0 };
        let mut edges = Vec::new();
        for edge in self.0.edge_references() {
            let tie = edge.weight();
            let kind = match (tie.firm, faint_left) {
                (true, _) => EdgeKind::Firm,
                (false, 0) => EdgeKind::Hidden,
                (false, _) => EdgeKind::Faint,
            };
            faint_left -= usize::from(kind == EdgeKind::Faint);
            let ends = [edge.source().index(), edge.target().index()];
            edges.push(SceneEdge {
                ends,
                arrows: tie.arrows,
                kind,
                strength: tie.strength.sqrt() * emphasis,
                opacity: 1.0,
            });
        }
        for source in drawn.with_role(Role::Source) {
            for liked in drawn.with_role(Role::Liked) {
                let ends = [drawn.places[&source], drawn.places[&liked]];
                // A solid line under the dashes would fill their gaps.
                if let Some(real) = self.0.find_edge(NodeIndex::new(ends[0]), NodeIndex::new(ends[1])) {
                    edges[real.index()].kind = EdgeKind::Like;
                } else {
                    edges.push(SceneEdge {
                        ends,
                        arrows: [false; 2],
                        kind: EdgeKind::Like,
                        strength: 1.0,
                        opacity: 1.0,
                    });
                }
            }
        }
        edges.sort_by_key(|edge| edge.kind);
        edges
    }
}
