//! A seeded simulation of something that spreads and can be caught again (the SIS model).

use super::Shield;
use crate::Monitor;
use crate::graph::{Direction, Graph, Sparse};
use crate::mine::{MineError, seeded_random};

const STEPS: usize = 60;
/// The chance of recovering in one step.
const RECOVERY: f64 = 0.3;
/// How many times the threshold of the whole graph the chance of passing it on is.
const STRENGTH: f64 = 2.0;
/// The share of the nodes that have it at the start, unless that makes too few.
const FIRST_SHARE: f64 = 0.01;
const LEAST_FIRST_CASES: f64 = 10.0;
/// Small graphs get more runs, up to about this many nodes in all.
const NODES_IN_ALL_RUNS: usize = 1_000_000;

/// The mean number of nodes that are ill at each step of an outbreak.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outbreak {
    /// In the whole graph.
    pub unshielded: Vec<f64>,
    /// With the shield's nodes removed.
    pub shielded: Vec<f64>,
}

impl Outbreak {
    /// Starts at a few random nodes, twice as catching as it must be to last in the whole graph.
    pub fn simulate(graph: &Graph, shield: &Shield, monitor: &Monitor) -> Result<Self, MineError> {
        MineError::check_graph(shield.removals.iter().all(|removal| removal.node.index() < graph.node_count()))?;
        let chance = (STRENGTH * RECOVERY / shield.eigenvalue).min(1.0);
        let mut disease = Disease { rows: graph.matrix(Direction::Both).out_rows(), chance, removed: Vec::new() };
        let unshielded = disease.mean_course(0.0, monitor)?;
        disease.removed = shield.removals.iter().map(|removal| removal.node.index()).collect();
        Ok(Self { unshielded, shielded: disease.mean_course(0.5, monitor)? })
    }
}

struct Disease<'a> {
    rows: &'a Sparse,
    /// Of passing along one edge in one step.
    chance: f64,
    removed: Vec<usize>,
}

impl Disease<'_> {
    /// It is half of the work, of which the share `done` is done.
    fn mean_course(&self, done: f32, monitor: &Monitor) -> Result<Vec<f64>, MineError> {
        let size = self.rows.size();
        let runs = (NODES_IN_ALL_RUNS / size.max(1)).clamp(4, 100);
        let first_share = (LEAST_FIRST_CASES / size as f64).clamp(FIRST_SHARE, 0.5);
        let (mut course, mut random) = (vec![0.0; STEPS + 1], seeded_random());
        for run in 0..runs {
            let mut can_catch = vec![true; size];
            self.removed.iter().for_each(|&node| can_catch[node] = false);
            let mut ill: Vec<usize> = (0..size).filter(|&node| random.f64() < first_share && can_catch[node]).collect();
            ill.iter().for_each(|&node| can_catch[node] = false);
            for mean in &mut course {
                monitor.advance(done + 0.5 * run as f32 / runs as f32)?;
                *mean += ill.len() as f64 / runs as f64;
                self.step(&mut ill, &mut can_catch, &mut random);
            }
        }
        Ok(course)
    }

    fn step(&self, ill: &mut Vec<usize>, can_catch: &mut [bool], random: &mut fastrand::Rng) {
        // Drawing the gaps between successes spares a draw for each edge.
        let mut gap = || ((1.0 - random.f64()).ln() / (-self.chance).ln_1p()) as usize;
        let (mut caught, mut skipped) = (Vec::new(), gap());
        for &node in ill.iter() {
            let others = self.rows.columns(node);
            while let Some(&other) = others.get(skipped) {
                if std::mem::take(&mut can_catch[other as usize]) {
                    caught.push(other as usize);
                }
                skipped += 1 + gap();
            }
            skipped -= others.len();
        }
        ill.retain(|&node| {
            can_catch[node] = random.f64() < RECOVERY;
            !can_catch[node]
        });
        ill.extend(caught);
    }
}
