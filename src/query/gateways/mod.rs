//! Gateways: the few nodes whose loss cuts the most proximity between two groups (BASSET, Tong's thesis, chapter 5).
//!
//! With the picks so far made dead ends, and `G′` the inverse of that walk, node `i` blocks
//! `G′[T,i] G′[i,S] / G′[i,i]` more. Each pick changes `G′` by rank one, so the numerator is known for all nodes at
//! once. Only the denominator takes a solve, and a lower bound on it spares nearly all of them.

#[cfg(test)]
mod tests;

use foldhash::HashMap;

use super::{QueryError, Walker};
use crate::graph::NodeId;
use crate::solve::{self, Restart, TOLERANCE};

/// A pick that blocks less than this share is not worth naming.
const LEAST_GAIN: f64 = 1e-4;
/// The error allowed in a solve, as a share of the proximity between the groups.
const RELATIVE_TOLERANCE: f64 = 1e-8;
/// Squares of residuals below this would round to 0.
const FINEST_TOLERANCE: f64 = 1e-120;

/// A node that walkers between two groups tend to pass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gateway {
    /// The node.
    pub node: NodeId,
    /// The share of the proximity that is lost when this node and all before it are dead ends.
    pub blocked: f64,
}

/// A pick's column and row of `G′`, as it was before the pick. The column is divided by the pivot.
struct Pick {
    node: NodeId,
    column: Vec<f64>,
    row: Vec<f64>,
}

struct Search<'a> {
    walker: &'a mut Walker,
    tolerance: f64,
    /// `G′[i,S]` and `G′[T,i]`. The groups and the picks have 0 in `onward`, which rules them out.
    into: Vec<f64>,
    onward: Vec<f64>,
    picks: Vec<Pick>,
    /// `G[i,i]`, where it has been solved for.
    returns: HashMap<NodeId, f64>,
}

impl Walker {
    /// Up to `budget` gateways from `sources` to `targets`, picked greedily. There are none where the groups are
    /// linked only directly. It takes about three solves for each.
    pub fn gateways(
        &mut self,
        sources: &[NodeId],
        targets: &[NodeId],
        budget: usize,
    ) -> Result<Vec<Gateway>, QueryError> {
        self.gateways_among(sources, targets, budget, |_| true)
    }

    /// As [`Self::gateways`], picking only nodes that `keep` accepts. Walkers still pass through the others.
    pub fn gateways_among(
        &mut self,
        sources: &[NodeId],
        targets: &[NodeId],
        budget: usize,
        keep: impl Fn(NodeId) -> bool,
    ) -> Result<Vec<Gateway>, QueryError> {
        let [sources, targets] = [sources, targets].map(|group| {
            super::Question { sources: group.to_vec(), ..Default::default() }.checked(self.matrix().size())
        });
        let (sources, targets) = (sources?.sources, targets?.sources);
        if let Some(&node) = sources.iter().find(|node| targets.contains(node)) {
            return Err(QueryError::TwoRoles { node, first: "a source", second: "a target" });
        }
        let (into, whole, tolerance) = self.arrivals(&sources, &targets)?;
        let mut onward = self.departures(&targets, None, tolerance)?;
        let barred = (0..onward.len()).map(NodeId::at).filter(|&node| !keep(node));
        barred.chain(sources.into_iter().chain(targets)).for_each(|node| onward[node.index()] = 0.0);

        let mut search =
            Search { walker: self, tolerance, into, onward, picks: Vec::new(), returns: HashMap::default() };
        let (mut gateways, mut lost) = (Vec::new(), 0.0);
        while gateways.len() < budget
            && let Some((node, gain)) = search.best(LEAST_GAIN * whole)?
        {
            lost += gain;
            gateways.push(Gateway { node, blocked: (lost / whole).min(1.0) });
            if gateways.len() < budget {
                search.pick(node)?;
            }
        }
        Ok(gateways)
    }

    /// `G[i,S]` for each node, its sum over the targets, and a tolerance that is small beside that sum.
    fn arrivals(&mut self, sources: &[NodeId], targets: &[NodeId]) -> Result<(Vec<f64>, f64, f64), QueryError> {
        let mut tolerance = TOLERANCE;
        loop {
            let into = self.visits(solve::uniform(sources), tolerance)?;
            let whole: f64 = targets.iter().map(|target| into[target.index()]).sum();
            if tolerance <= RELATIVE_TOLERANCE * whole {
                return Ok((into, whole, tolerance));
            }
            if whole == 0.0
                && !self.matrix().reachable(sources.iter().copied()).iter().any(|node| targets.contains(node))
            {
                return Err(QueryError::NoPath);
            }
            if tolerance == FINEST_TOLERANCE {
                return Err(QueryError::TooFar);
            }
            tolerance = (0.1 * RELATIVE_TOLERANCE * if whole > 0.0 { whole } else { tolerance }).max(FINEST_TOLERANCE);
        }
    }

    /// `G[T,i]` for each node. `column` is `G[i,T]`, if there is one target and that is at hand.
    fn departures(
        &mut self,
        targets: &[NodeId],
        column: Option<&[f64]>,
        tolerance: f64,
    ) -> Result<Vec<f64>, QueryError> {
        let matrix = self.matrix().clone();
        if !matrix.is_symmetric() {
            return Ok(solve::transposed(&matrix, self.model().damping, targets, tolerance, self.monitor())?);
        }
        // On an undirected graph, G[t,i] d_i = G[i,t] d_t.
        let weights = matrix.out_weights();
        let total: f64 = targets.iter().map(|target| weights[target.index()]).sum();
        let restart: Restart = targets.iter().map(|&target| (target, weights[target.index()] / total)).collect();
        let mut values = column.map_or_else(|| self.visits(restart, tolerance), |column| Ok(column.to_vec()))?;
        values
            .iter_mut()
            .zip(weights)
            .for_each(|(value, &weight)| *value = if weight > 0.0 { *value * total / weight } else { 0.0 });
        Ok(values)
    }
}

impl Search<'_> {
    /// The node that would block the most, and how much, if that is at least `least`.
    fn best(&mut self, least: f64) -> Result<Option<(NodeId, f64)>, QueryError> {
        let flows = self.into.iter().zip(&self.onward).map(|(into, onward)| into.max(0.0) * onward);
        let mut candidates: Vec<(NodeId, f64)> = flows
            .enumerate()
            .filter(|&(_, flow)| flow >= least)
            .map(|(index, flow)| (NodeId::at(index), flow))
            .collect();
        candidates.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut best = None;
        for (node, flow) in candidates {
            // Gains that differ only by solver noise are equal, and the first keeps its place.
            let to_beat = best.map_or(least, |(_, gain)| gain * (1.0 + 1e-7));
            if flow < to_beat {
                break;
            }
            if flow / self.least_returns(node) >= to_beat {
                let gain = flow / self.returns(node)?;
                best = if gain >= to_beat { Some((node, gain)) } else { best };
            }
        }
        Ok(best)
    }

    /// A lower bound on `G′[i,i]`, from the walkers that come straight back.
    fn least_returns(&self, node: NodeId) -> f64 {
        let (matrix, damping) = (self.walker.matrix(), self.walker.model().damping.get());
        let chance = |from: NodeId, weight: f64| damping * weight / matrix.out_weights()[from.index()];
        let open = matrix
            .outgoing(node)
            .filter(|&(other, _)| other != node && self.picks.iter().all(|pick| pick.node != other));
        let back = |(other, weight)| {
            Some(
                chance(node, weight)
                    * chance(other, if matrix.is_symmetric() { weight } else { matrix.weight(other, node)? }),
            )
        };
        1.0 / (1.0 - open.filter_map(back).sum::<f64>())
    }

    /// `G′[i,i]`.
    fn returns(&mut self, node: NodeId) -> Result<f64, QueryError> {
        if !self.returns.contains_key(&node) {
            let column = self.walker.visits(solve::uniform(&[node]), TOLERANCE)?;
            self.returns.insert(node, column[node.index()]);
        }
        let by_picks: f64 = self.picks.iter().map(|pick| pick.column[node.index()] * pick.row[node.index()]).sum();
        Ok((self.returns[&node] - by_picks).max(1.0))
    }

    fn pick(&mut self, node: NodeId) -> Result<(), QueryError> {
        let at = node.index();
        let mut column = self.walker.visits(solve::uniform(&[node]), self.tolerance)?;
        let mut row = self.walker.departures(&[node], Some(&column), self.tolerance)?;
        for earlier in &self.picks {
            subtract(&mut column, earlier.row[at], &earlier.column);
            subtract(&mut row, earlier.column[at], &earlier.row);
        }
        let pivot = column[at];
        column.iter_mut().for_each(|value| *value /= pivot);
        let (into, onward) = (self.into[at], self.onward[at] / pivot);
        subtract(&mut self.into, into, &column);
        subtract(&mut self.onward, onward, &row);
        self.onward[at] = 0.0;
        self.picks.push(Pick { node, column, row });
        Ok(())
    }
}

fn subtract(values: &mut [f64], factor: f64, others: &[f64]) {
    values.iter_mut().zip(others).for_each(|(value, other)| *value -= factor * other);
}
