//! How often walkers visit each node, worked out no further than it is asked for.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::top::{Best, Scored};
use crate::graph::NodeId;
use crate::solve::{Bounds, Seeker, Solution};

/// After this many single look-ups, the caller probably wants most nodes.
const MOST_LOOK_UPS: usize = 1024;

/// Proximity before it is scaled to sum 1, and the discounts that turn it into scores. No value is negative.
#[derive(Debug)]
pub(super) struct Visits {
    values: Values,
    discounts: Arc<Vec<f64>>,
    totals: [f64; 2],
}

#[derive(Debug)]
enum Values {
    All(Vec<f64>),
    Compact(Compact),
}

/// Gives the same bits before and after it is expanded.
#[derive(Debug)]
struct Compact {
    bounds: Arc<Bounds>,
    solution: Solution,
    replaced: Vec<(NodeId, f64)>,
    look_ups: AtomicUsize,
    expanded: OnceLock<Vec<f64>>,
}

impl Visits {
    pub(super) fn all(mut values: Vec<f64>, discounts: Arc<Vec<f64>>) -> Self {
        let totals = clamp_and_sum(&mut values, &discounts);
        Self { values: Values::All(values), discounts, totals }
    }

    /// The solution's values, but for the `replaced` ones, which go by ascending node.
    pub(super) fn compact(
        bounds: Arc<Bounds>,
        solution: Solution,
        replaced: Vec<(NodeId, f64)>,
        discounts: Arc<Vec<f64>>,
    ) -> Self {
        let [mut plain, mut discounted] = bounds.totals(&solution);
        for &(node, value) in &replaced {
            let more = value - bounds.value(&solution, node);
            plain += more;
            discounted += more * discounts[node.index()];
        }
        let compact = Compact { bounds, solution, replaced, look_ups: AtomicUsize::new(0), expanded: OnceLock::new() };
        Self { values: Values::Compact(compact), discounts, totals: [plain, discounted] }
    }

    /// The sums of the visits and of the scores.
    pub(super) fn totals(&self) -> [f64; 2] {
        self.totals
    }

    pub(super) fn at(&self, node: NodeId) -> f64 {
        match &self.values {
            Values::All(values) => values[node.index()],
            Values::Compact(compact) if compact.is_worth_expanding() => compact.expand()[node.index()],
            Values::Compact(compact) => {
                clamp(compact.replacement(node).unwrap_or_else(|| compact.bounds.value(&compact.solution, node)))
            }
        }
    }

    pub(super) fn score(&self, node: NodeId) -> f64 {
        self.at(node) * self.discounts[node.index()]
    }

    /// Every node's, in order.
    pub(super) fn scores(&self) -> impl Iterator<Item = f64> {
        let values = match &self.values {
            Values::All(values) => values,
            Values::Compact(compact) => compact.expand(),
        };
        values.iter().zip(self.discounts.iter()).map(|(visits, discount)| visits * discount)
    }

    /// The `count` highest positive scores that are not below `floor`, with their ties, from the highest down.
    pub(super) fn best(&self, count: usize, floor: f64, keep: impl Fn(NodeId) -> bool) -> Scored {
        let values = match &self.values {
            Values::All(values) => values,
            Values::Compact(compact) => {
                let mut search = Search { compact, discounts: &self.discounts, best: Best::new(count, floor, &keep) };
                if compact.expanded.get().is_none() && compact.bounds.search(&compact.solution, &mut search) {
                    compact.replaced.iter().for_each(|&(node, _)| search.best.consider(node, self.score(node)));
                    return search.best.finish();
                }
                compact.expand()
            }
        };
        let mut best = Best::new(count, floor, keep);
        best.scan(values, &self.discounts);
        best.finish()
    }
}

impl Compact {
    fn is_worth_expanding(&self) -> bool {
        self.expanded.get().is_some() || self.look_ups.fetch_add(1, Ordering::Relaxed) >= MOST_LOOK_UPS
    }

    fn replacement(&self, node: NodeId) -> Option<f64> {
        self.replaced.binary_search_by_key(&node, |entry| entry.0).ok().map(|at| self.replaced[at].1)
    }

    fn expand(&self) -> &[f64] {
        self.expanded.get_or_init(|| {
            let mut values = self.bounds.expand(&self.solution);
            self.replaced.iter().for_each(|&(node, value)| values[node.index()] = value);
            values.iter_mut().for_each(|value| *value = clamp(*value));
            values
        })
    }
}

struct Search<'a, F> {
    compact: &'a Compact,
    discounts: &'a [f64],
    best: Best<F>,
}

impl<F: Fn(NodeId) -> bool> Seeker for Search<'_, F> {
    fn floor(&self) -> f64 {
        self.best.floor()
    }

    fn consider(&mut self, node: NodeId, value: f64) {
        if self.compact.replacement(node).is_none() {
            self.best.consider(node, value * self.discounts[node.index()]);
        }
    }
}

/// Raises a rounding error below 0 to 0, and lets a failure's NaN through.
fn clamp(value: f64) -> f64 {
    if value <= 0.0 { 0.0 } else { value }
}

/// Returns the sums of the visits without and with their discounts.
fn clamp_and_sum(visits: &mut [f64], discounts: &[f64]) -> [f64; 2] {
    // Separate running sums let the loop use vector registers.
    const WIDTH: usize = 8;
    let (mut plain, mut discounted) = ([0.0; WIDTH], [0.0; WIDTH]);
    let mut add = |visits: &mut [f64], discounts: &[f64]| {
        for (lane, (visits, discount)) in visits.iter_mut().zip(discounts).enumerate() {
            *visits = clamp(*visits);
            plain[lane] += *visits;
            discounted[lane] += *visits * discount;
        }
    };
    let ((chunks, rest), (discount_chunks, discount_rest)) =
        (visits.as_chunks_mut::<WIDTH>(), discounts.as_chunks::<WIDTH>());
    chunks.iter_mut().zip(discount_chunks).for_each(|(visits, discounts)| add(visits, discounts));
    add(rest, discount_rest);
    [plain.iter().sum(), discounted.iter().sum()]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Monitor;
    use crate::graph::Direction;
    use crate::query::HubDiscount;
    use crate::solve::testing::{Sketch, seeded, sketches};
    use crate::solve::{Choice, Damping, Engine, TOLERANCE, uniform};

    /// The visits from node 0, compact and in full.
    fn both_forms(sketch: &Sketch, engine: Engine, power: f64) -> [Visits; 2] {
        let matrix = Arc::clone(sketch.graph().matrix(Direction::Forward));
        let discounts = Arc::new(HubDiscount::new(power).unwrap().factors(&matrix));
        let solver = Choice::new(matrix, Damping::default(), engine).prepare(&Monitor::default()).unwrap();
        let solution = solver.solve(&[uniform(&[NodeId::at(0)])], TOLERANCE, &Monitor::default()).unwrap().remove(0);
        let all = Visits::all(solver.expand(&solution), Arc::clone(&discounts));
        [Visits::compact(Arc::new(solver.bounds(&discounts).unwrap()), solution, Vec::new(), discounts), all]
    }

    fn is_expanded(visits: &Visits) -> bool {
        matches!(&visits.values, Values::Compact(compact) if compact.expanded.get().is_some())
    }

    fn by_node(mut scored: Scored) -> Scored {
        scored.sort_by_key(|entry| entry.0);
        scored
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_search_finds_what_a_scan_does(
            sketch in sketches(60, 9.0),
            engine in prop::sample::select(vec![Engine::Auto, Engine::Reduced, Engine::Direct]),
            power in 0.0..=1.0,
            count in 0..12usize,
            share in prop_oneof![Just(0.0), 0.0..0.2],
        ) {
            let [compact, all] = both_forms(&sketch, engine, power);
            let (floor, keep) = (share * all.totals()[1], |node: NodeId| node.index() % 3 != 1);
            prop_assert_eq!(by_node(compact.best(count, floor, keep)), by_node(all.best(count, floor, keep)));
            for node in (0..sketch.size).map(NodeId::at) {
                prop_assert_eq!(compact.at(node), all.at(node));
            }
            for (found, expected) in compact.totals().into_iter().zip(all.totals()) {
                prop_assert!((found - expected).abs() <= 1e-9 * expected);
            }
            prop_assert!(!is_expanded(&compact));
        }
    }

    #[test]
    fn the_best_few_leave_most_nodes_alone_and_all_of_them_do_not() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = (0..60_000).map(|edge| (edge / 3, 20_000 + random.usize(..200), 1.0 + random.f64())).collect();
        let [compact, all] = both_forms(&Sketch { size: 20_200, directed: false, edges }, Engine::Bipartite, 0.5);
        assert_eq!(compact.best(20, 0.0, |_| true), all.best(20, 0.0, |_| true));
        assert!(!is_expanded(&compact));
        assert_eq!(compact.best(usize::MAX, 0.0, |_| true).len(), 20_200);
        assert!(is_expanded(&compact));
    }
}
