//! The edges among the drawn nodes, and which of them stand out.

use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

use super::{DrawnNodes, EdgeKind, Role, SceneEdge};
use crate::graph::{Matrix, NodeId};

/// More edges than this make a fog, unless the nodes are many too.
pub(super) const MOST_SHOWN: usize = 350;
/// Above this many nodes, each has one firm edge instead of two.
const CROWD: usize = 120;
const LAYOUT_TIES: usize = 8;
/// The widths of the lightest and the heaviest edge, in points.
const WIDTHS: (f32, f32) = (1.0, 4.5);

#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    /// Both ways together.
    pub(super) weight: f64,
    /// `w / √(d_i d_j)`, scaled so that the strongest is 1.
    pub(super) strength: f32,
    pub(super) firm: bool,
    arrows: [bool; 2],
}

/// From weights to widths, in one picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Widths {
    lightest: f64,
    power: f64,
}

impl Widths {
    pub(super) fn of(self, weight: f64) -> f32 {
        (WIDTHS.0 * (weight / self.lightest).powf(self.power) as f32).clamp(WIDTHS.0, WIDTHS.1)
    }
}

/// The weight between two nodes, and whether an arrow points at each.
pub(super) fn between(matrix: &Matrix, [one, other]: [NodeId; 2]) -> (f64, [bool; 2]) {
    if matrix.is_symmetric() {
        return (matrix.weight(one, other).unwrap_or(0.0), [false; 2]);
    }
    let weights = [matrix.weight(other, one), matrix.weight(one, other)];
    (weights.iter().flatten().sum(), weights.map(|weight| weight.is_some()))
}

/// Node `i` is the drawn's member `i`. The strongest edges come first.
#[derive(Debug)]
pub(super) struct Subgraph(pub(super) UnGraph<(), Tie>);

impl Subgraph {
    pub(super) fn new(drawn: &DrawnNodes, matrix: &Matrix) -> Self {
        let volume = |node: NodeId| (matrix.out_weights()[node.index()] + matrix.in_weights()[node.index()]).sqrt();
        let mut pairs = Vec::new();
        for (here, member) in drawn.members.iter().enumerate() {
            for (there, _) in drawn.reached_from(member.node, matrix) {
                let other = drawn.members[there].node;
                if here < there || (!matrix.is_symmetric() && matrix.weight(other, member.node).is_none()) {
                    let (weight, arrows) = between(matrix, [member.node, other]);
                    pairs.push(([here, there], weight / volume(member.node) / volume(other), weight, arrows));
                }
            }
        }
        pairs.sort_by(|a, b| b.1.total_cmp(&a.1));

        let mut graph = UnGraph::with_capacity(drawn.members.len(), pairs.len());
        for _ in &drawn.members {
            graph.add_node(());
        }
        for &([here, there], strength, weight, arrows) in &pairs {
            let strength = ((strength / pairs[0].1) as f32).max(1e-6);
            graph.add_edge(NodeIndex::new(here), NodeIndex::new(there), Tie { weight, strength, firm: false, arrows });
        }
        let mut subgraph = Self(graph);
        match &drawn.links {
            Some(links) => subgraph.follow(drawn, links),
            None => subgraph.choose_firm(drawn),
        }
        subgraph
    }

    /// Each with its ends.
    pub(super) fn all(&self) -> impl Iterator<Item = ([usize; 2], Tie)> {
        self.0.edge_references().map(|edge| ([edge.source().index(), edge.target().index()], *edge.weight()))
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

    /// The paths' edges are firm.
    fn follow(&mut self, drawn: &DrawnNodes, links: &[[NodeId; 2]]) {
        for ends in links {
            let [one, other] = ends.map(|end| drawn.places.get(&end).copied().map(NodeIndex::new));
            if let Some(edge) = one.zip(other).and_then(|(one, other)| self.0.find_edge(one, other)) {
                self.0[edge].firm = true;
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

    pub(super) fn widths(&self) -> Widths {
        let (lightest, heaviest) =
            self.all().fold((f64::MAX, 0.0), |(low, high), (_, tie)| (tie.weight.min(low), tie.weight.max(high)));
        Widths { lightest, power: (f64::from(WIDTHS.1 / WIDTHS.0).ln() / (heaviest / lightest).ln()).clamp(0.0, 0.7) }
    }

    /// The firm ones show, then the sources', then the heaviest others.
    pub(super) fn edges(&self, drawn: &DrawnNodes) -> Vec<SceneEdge> {
        let (widths, mut ties) = (self.widths(), Vec::from_iter(self.all()));
        let standing = |(ends, tie): &([usize; 2], Tie)| {
            (tie.firm, ends.iter().any(|&end| drawn.members[end].role == Role::Source))
        };
        ties.sort_by(|a, b| standing(b).cmp(&standing(a)).then(b.1.weight.total_cmp(&a.1.weight)));
        let shown = MOST_SHOWN.max(ties.partition_point(|(_, tie)| tie.firm) + drawn.members.len() / 2);
        let edge = |(number, (ends, tie)): (usize, ([usize; 2], Tie))| {
            let kind = match (tie.firm, number < shown) {
                (true, _) => EdgeKind::Firm,
                (false, true) => EdgeKind::Faint,
                (false, false) => EdgeKind::Hidden,
            };
            SceneEdge::new(ends, tie.arrows, kind, widths.of(tie.weight))
        };
        let mut edges: Vec<SceneEdge> = ties.into_iter().enumerate().map(edge).collect();
        let places = |role| drawn.with_role(role).map(|node| drawn.places[&node]);
        for ends in places(Role::Source).flat_map(|source| places(Role::Liked).map(move |liked| [source, liked])) {
            // A real edge stays solid, so that it is not taken for one that the like has made up.
            match edges.iter_mut().find(|edge| ends.iter().all(|end| edge.ends.contains(end))) {
                Some(real) => real.kind = EdgeKind::Liked,
                None => edges.push(SceneEdge::new(ends, [false; 2], EdgeKind::Like, 1.6)),
            }
        }
        edges.sort_by_key(|edge| edge.kind);
        edges
    }
}
