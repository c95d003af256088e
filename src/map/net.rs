//! An undirected graph in the compact form that regions and places are worked out on.

use crate::graph::Sparse;

/// Lighter edges than this share of the heaviest are raised to it, so that products of weights stay in range.
const LIGHTEST: f64 = 1e-12;

/// Each edge is listed from both its ends. A loop counts only in its node's volume.
#[derive(Clone, Debug)]
pub(crate) struct Net {
    starts: Vec<usize>,
    arcs: Vec<(u32, f32)>,
    /// The weight at each node. That of a group counts the edges within it too.
    pub(super) volumes: Vec<f64>,
}

impl Net {
    /// The rows must be symmetric.
    pub(crate) fn of(rows: &Sparse) -> Self {
        Self::new(rows.size(), |node| rows.row(node))
    }

    /// Each edge must be in the rows of both its ends.
    pub(crate) fn new<I: Iterator<Item = (usize, f64)>>(size: usize, row: impl Fn(usize) -> I) -> Self {
        let (heaviest, count) = (0..size)
            .flat_map(&row)
            .fold((f64::MIN_POSITIVE, 0), |(most, count), (_, weight)| (most.max(weight), count + 1));
        let mut net = Self::empty(size, count);
        for node in 0..size {
            let others = row(node).filter(|&(other, _)| other != node);
            net.push(others.map(|(other, weight)| (other as u32, (weight / heaviest).max(LIGHTEST) as f32)));
            net.volumes[node] += row(node).find(|entry| entry.0 == node).map_or(0.0, |entry| entry.1 / heaviest);
        }
        net
    }

    fn empty(size: usize, arcs: usize) -> Self {
        let mut starts = Vec::with_capacity(size + 1);
        starts.push(0);
        Self { starts, arcs: Vec::with_capacity(arcs), volumes: Vec::with_capacity(size) }
    }

    fn push(&mut self, row: impl Iterator<Item = (u32, f32)>) {
        let start = self.arcs.len();
        self.arcs.extend(row);
        self.starts.push(self.arcs.len());
        self.volumes.push(self.arcs[start..].iter().map(|arc| f64::from(arc.1)).sum());
    }

    pub(super) fn len(&self) -> usize {
        self.volumes.len()
    }

    #[inline]
    pub(super) fn row(&self, node: usize) -> &[(u32, f32)] {
        &self.arcs[self.starts[node]..self.starts[node + 1]]
    }

    /// The graph of one group's nodes, numbered by their places in it.
    pub(super) fn within(&self, groups: &Groups, group: usize) -> Self {
        let members = groups.members(group);
        let mut net = Self::empty(members.len(), 0);
        for &node in members {
            let inside = self.row(node as usize).iter().filter(|arc| groups.of[arc.0 as usize] as usize == group);
            net.push(inside.map(|&(other, weight)| (groups.places[other as usize], weight)));
        }
        net
    }

    /// The graph with a node for each group.
    pub(super) fn collapsed(&self, groups: &Groups) -> Self {
        let (mut net, mut sums) = (Self::empty(groups.count(), 0), Sums::new(groups.count()));
        for group in 0..groups.count() {
            for &node in groups.members(group) {
                self.row(node as usize).iter().for_each(|&(other, weight)| sums.add(groups.of[other as usize], weight));
            }
            net.push(sums.drain().filter(|&(other, _)| other as usize != group));
            net.volumes[group] = groups.members(group).iter().map(|&node| self.volumes[node as usize]).sum();
        }
        net
    }

    /// The connected pieces.
    pub(super) fn pieces(&self) -> Groups {
        let (mut labels, mut waiting) = (vec![u32::MAX; self.len()], Vec::new());
        for start in 0..self.len() as u32 {
            waiting.extend((labels[start as usize] == u32::MAX).then_some(start));
            while let Some(node) = waiting.pop() {
                labels[node as usize] = start;
                for &(other, _) in self.row(node as usize) {
                    if std::mem::replace(&mut labels[other as usize], start) == u32::MAX {
                        waiting.push(other);
                    }
                }
            }
        }
        Groups::new(labels)
    }
}

/// Nodes in groups, which are numbered from 0 with none empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Groups {
    /// Each node's group.
    pub(crate) of: Vec<u32>,
    /// Each node's place among the members of its group.
    places: Vec<u32>,
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// Each label must be less than the number of nodes. Groups keep the order of their labels.
    pub(crate) fn new(mut labels: Vec<u32>) -> Self {
        let mut sizes = vec![0_u32; labels.len()];
        let place = |label: &u32| {
            sizes[*label as usize] += 1;
            sizes[*label as usize] - 1
        };
        let places: Vec<u32> = labels.iter().map(place).collect();
        let mut starts = vec![0];
        for size in sizes.iter_mut().filter(|size| **size > 0) {
            starts.push(starts[starts.len() - 1] + *size);
            *size = starts.len() as u32 - 2;
        }
        let mut members = vec![0; labels.len()];
        for (node, (label, place)) in labels.iter_mut().zip(&places).enumerate() {
            *label = sizes[*label as usize];
            members[(starts[*label as usize] + place) as usize] = node as u32;
        }
        Self { of: labels, places, starts, members }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn members(&self, group: usize) -> &[u32] {
        &self.members[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    /// The same groups in the order of a key, and then the largest first.
    pub(super) fn sorted_by<K: Ord>(&self, key: impl Fn(usize) -> K) -> Self {
        let mut order: Vec<usize> = (0..self.count()).collect();
        order.sort_by_key(|&group| (key(group), std::cmp::Reverse(self.members(group).len()), self.members(group)[0]));
        let mut numbers = vec![0; order.len()];
        (0..).zip(order).for_each(|(number, group)| numbers[group] = number);
        Self::new(self.of.iter().map(|&group| numbers[group as usize]).collect())
    }
}

/// Sums of weights by group, of which few are in use at a time.
pub(super) struct Sums {
    sums: Vec<f32>,
    used: Vec<u32>,
}

impl Sums {
    pub(super) fn new(groups: usize) -> Self {
        Self { sums: vec![0.0; groups], used: Vec::new() }
    }

    #[inline]
    pub(super) fn add(&mut self, group: u32, weight: f32) {
        let sum = &mut self.sums[group as usize];
        if *sum == 0.0 {
            self.used.push(group);
        }
        *sum += weight;
    }

    pub(super) fn get(&self, group: u32) -> f32 {
        self.sums[group as usize]
    }

    /// Gives each sum and forgets it. It must be run to its end.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (u32, f32)> {
        self.used.drain(..).map(|group| (group, std::mem::take(&mut self.sums[group as usize])))
    }
}
