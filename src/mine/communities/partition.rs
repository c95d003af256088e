//! A community for each node, and ways to judge and improve that.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::graph::{NodeId, Sparse};
use crate::mine::components::roots;

/// The label of a node that is in no community.
pub(super) const NONE: u32 = u32::MAX;
const MOST_SWEEPS: usize = 12;
/// Sweeps end once fewer than one node in this many moves.
const SETTLED: usize = 2000;
/// A component is worth a community if it has one node in this many.
pub(super) const SIZEABLE: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Partition(pub(super) Vec<u32>);

impl Partition {
    /// Labels the nodes that a labelled one can reach, then moves nodes one at a time while modularity rises.
    pub(super) fn refined(mut self, rows: &Sparse) -> Self {
        let linked = self.spread(rows);
        let mut volumes = self.volumes(rows);
        let total = weight_of(rows);
        let (mut links, mut met) = (vec![0.0; volumes.len()], Vec::new());
        for _ in 0..MOST_SWEEPS {
            let mut moves = 0;
            for &node in &linked {
                for (other, weight) in rows.row(node).filter(|entry| entry.0 != node) {
                    let label = self.0[other] as usize;
                    met.extend((links[label] == 0.0).then_some(label));
                    links[label] += weight;
                }
                let (own, degree) = (self.0[node] as usize, rows.values(node).iter().sum::<f64>());
                volumes[own] -= degree;
                let gain = |label: usize| links[label] - degree * volumes[label] / total;
                let best = met.iter().fold(own, |best, &label| if gain(label) > gain(best) { label } else { best });
                volumes[best] += degree;
                moves += usize::from(best != own);
                self.0[node] = best as u32;
                met.drain(..).for_each(|label| links[label] = 0.0);
            }
            if moves <= linked.len() / SETTLED {
                break;
            }
        }
        self
    }

    /// The share of the weight that lies within communities, less the share that chance would put there.
    pub(super) fn modularity(&self, rows: &Sparse) -> f64 {
        let volumes = self.volumes(rows);
        let total = weight_of(rows).max(f64::MIN_POSITIVE);
        let by_chance: f64 = volumes.iter().map(|volume| (volume / total).powi(2)).sum();
        let labelled = (0..rows.size()).filter(|&node| self.0[node] != NONE);
        labelled.map(|node| self.weight_within(rows, node)).sum::<f64>() / total - by_chance
    }

    /// Of the node's edges to its own community.
    pub(super) fn weight_within(&self, rows: &Sparse, node: usize) -> f64 {
        rows.row(node).filter(|entry| self.0[entry.0] == self.0[node]).map(|entry| entry.1).sum()
    }

    /// Gives each sizeable component that has no community, or shares one with a larger component, a label of its own,
    /// for as long as there are labels below `limit`.
    pub(super) fn with_components_apart(mut self, rows: &Sparse, limit: usize) -> Self {
        let mut pieces = self.pieces(rows);
        let least = pieces.iter().map(Vec::len).sum::<usize>() / SIZEABLE;
        pieces.sort_by_key(|piece| Reverse(piece.len()));
        let (mut claimed, mut unused) = (BTreeSet::from([NONE]), self.label_count()..limit);
        for piece in pieces.iter().take_while(|piece| piece.len() >= least) {
            if !claimed.insert(self.0[piece[0]])
                && let Some(label) = unused.next()
            {
                piece.iter().for_each(|&node| self.0[node] = label as u32);
            }
        }
        self
    }

    /// The nodes that have an edge, grouped by component and label.
    fn pieces(&self, rows: &Sparse) -> Vec<Vec<usize>> {
        let mut pieces = BTreeMap::<_, Vec<usize>>::new();
        for (node, component) in roots(rows).into_iter().enumerate() {
            if !rows.span(node).is_empty() {
                pieces.entry((component, self.0[node])).or_default().push(node);
            }
        }
        pieces.into_values().collect()
    }

    /// The same communities, labelled from the largest down.
    pub(super) fn by_size(self) -> Self {
        let sizes = self.sizes();
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order.sort_by_key(|&label| Reverse(sizes[label]));
        self.relabelled(order.into_iter().zip(0..))
    }

    /// The same communities. One that has most of its nodes from a community of `other` takes that label, unless another
    /// has more of them. The rest take labels from `unused`, and if those run out there is no answer; but those with
    /// fewer nodes than `least` get none.
    pub(super) fn aligned_with(self, other: &Self, mut unused: Range<usize>, least: usize) -> Option<Self> {
        let (sizes, mut shared) = (self.sizes(), BTreeMap::<_, usize>::new());
        let pairs = self.0.iter().zip(&other.0).filter(|(own, theirs)| **own != NONE && **theirs != NONE);
        pairs.for_each(|(&own, &theirs)| *shared.entry((own as usize, theirs as usize)).or_default() += 1);
        let mut heirs = BTreeMap::new();
        for ((own, label), count) in shared.into_iter().filter(|&((own, _), count)| 2 * count > sizes[own]) {
            let heir = heirs.entry(label).or_insert((count, own));
            *heir = (count, own).max(*heir);
        }
        let mut changes: BTreeMap<usize, usize> = heirs.into_iter().map(|(label, (_, own))| (own, label)).collect();
        for own in (0..sizes.len()).filter(|&own| sizes[own] >= least.max(1)) {
            if let Entry::Vacant(label) = changes.entry(own) {
                label.insert(unused.next()?);
            }
        }
        Some(self.relabelled(changes))
    }

    /// Only the first `count` communities stay, and each other joins the one where it costs least modularity.
    pub(super) fn merged_to(self, rows: &Sparse, count: usize) -> Self {
        let (mut volumes, total) = (self.volumes(rows), weight_of(rows).max(f64::MIN_POSITIVE));
        let mut targets: Vec<usize> = (0..volumes.len()).collect();
        for (own, members) in self.members().into_iter().enumerate().skip(count) {
            let mut gains: Vec<f64> = volumes[..count].iter().map(|volume| -volumes[own] / total * volume).collect();
            for (other, weight) in members.into_iter().flat_map(|node| rows.row(node.index())) {
                gains.get_mut(targets[self.0[other] as usize]).into_iter().for_each(|gain| *gain += weight);
            }
            targets[own] = (0..count).max_by(|&a, &b| gains[a].total_cmp(&gains[b])).unwrap_or(0);
            volumes[targets[own]] += volumes[own];
        }
        self.relabelled(targets.into_iter().enumerate())
    }

    /// Takes on the labels of `other`, where it has them.
    pub(super) fn overlay(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).filter(|(_, label)| **label != NONE).for_each(|(own, &label)| *own = label);
    }

    /// One more than the highest label.
    pub(super) fn label_count(&self) -> usize {
        self.labelled().map(|(_, label)| label + 1).max().unwrap_or(0)
    }

    pub(super) fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.label_count()];
        self.labelled().for_each(|(_, label)| sizes[label] += 1);
        sizes
    }

    /// By label.
    pub(super) fn members(&self) -> Vec<Vec<NodeId>> {
        let mut members = vec![Vec::new(); self.label_count()];
        self.labelled().for_each(|(node, label)| members[label].push(NodeId::at(node)));
        members
    }

    fn labelled(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().enumerate().filter(|(_, label)| **label != NONE).map(|(node, &label)| (node, label as usize))
    }

    fn relabelled(mut self, changes: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut labels = vec![NONE; self.label_count()];
        changes.into_iter().for_each(|(old, new)| labels[old] = new as u32);
        self.0.iter_mut().for_each(|label| *label = labels.get(*label as usize).copied().unwrap_or(NONE));
        self
    }

    /// Takes the labels of nodes with no edge away, and hands the rest on breadth first. Returns who has one.
    fn spread(&mut self, rows: &Sparse) -> Vec<usize> {
        (0..rows.size()).filter(|&node| rows.span(node).is_empty()).for_each(|node| self.0[node] = NONE);
        let mut labelled: Vec<usize> = (0..rows.size()).filter(|&node| self.0[node] != NONE).collect();
        let mut next = 0;
        while let Some(&node) = labelled.get(next) {
            for (other, _) in rows.row(node) {
                if self.0[other] == NONE {
                    self.0[other] = self.0[node];
                    labelled.push(other);
                }
            }
            next += 1;
        }
        labelled
    }

    fn volumes(&self, rows: &Sparse) -> Vec<f64> {
        let mut volumes = vec![0.0; self.label_count()];
        self.labelled().for_each(|(node, label)| volumes[label] += rows.values(node).iter().sum::<f64>());
        volumes
    }
}

fn weight_of(rows: &Sparse) -> f64 {
    (0..rows.size()).flat_map(|node| rows.values(node)).sum()
}
