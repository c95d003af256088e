//! Eliminates nodes round by round, and keeps their rows for substitution.

use std::sync::Arc;

use faer::Mat;

use super::schur::{self, GONE, Schur};
use super::{Core, Elimination, Substitution};
use crate::graph::Matrix;
use crate::solve::rows::Rows;
use crate::solve::system::{self, System};
use crate::solve::{Damping, Engine};
use crate::{Cancelled, Monitor};

pub(in crate::solve) struct Builder<'a> {
    matrix: &'a Matrix,
    damping: Damping,
    scales: Vec<f64>,
    /// What is left, once anything has been eliminated.
    schur: Option<Schur>,
    diagonal: Vec<f64>,
    /// The graph's node for each node of what is left.
    remaining: Vec<u32>,
    eliminated: Vec<u32>,
    inverse_pivots: Vec<f64>,
    incoming: Rows,
    outgoing: Option<Rows>,
}

impl<'a> Builder<'a> {
    pub(in crate::solve) fn new(matrix: &'a Matrix, damping: Damping) -> Self {
        let scales = system::scales(matrix, damping);
        Self {
            matrix,
            damping,
            schur: None,
            diagonal: system::diagonal(matrix, &scales),
            scales,
            remaining: (0..matrix.size() as u32).collect(),
            eliminated: Vec::new(),
            inverse_pivots: Vec::new(),
            incoming: Rows::with_capacity(0),
            outgoing: (!matrix.is_symmetric()).then(|| Rows::with_capacity(0)),
        }
    }

    /// What is left, with its nodes numbered from 0.
    pub(in crate::solve) fn system(&self) -> System<'_> {
        self.schur.as_ref().map_or(System::of(self.matrix), Schur::system)
    }

    pub(in crate::solve) fn diagonal(&self) -> &[f64] {
        &self.diagonal
    }

    /// Eliminates nodes of [`Self::system`], no two of which are neighbours.
    pub(in crate::solve) fn eliminate(&mut self, nodes: Vec<usize>, monitor: &Monitor) -> Result<(), Cancelled> {
        let places = self.set_aside(nodes);
        let system = self.schur.as_ref().map_or(System::of(self.matrix), Schur::system);
        self.schur = Some(Schur::new(system, &mut self.diagonal, &places, monitor)?);
        Ok(())
    }

    /// The same, for the last time: what is left comes as a dense matrix. If it is symmetric, only its lower triangle is filled.
    pub(in crate::solve) fn eliminate_last(
        &mut self,
        nodes: Vec<usize>,
        monitor: &Monitor,
    ) -> Result<Mat<f64>, Cancelled> {
        let places = self.set_aside(nodes);
        schur::dense(self.system(), &self.diagonal, &places, monitor)
    }

    /// Keeps the nodes' rows, and returns each node's place in what is left.
    fn set_aside(&mut self, mut nodes: Vec<usize>) -> Vec<u32> {
        let system = self.schur.as_ref().map_or(System::of(self.matrix), Schur::system);
        // Runs of rows of one length make the end of each row's loop predictable.
        nodes.sort_by_cached_key(|&node| system.degrees(node).0);
        let mut places = vec![0; system.size()];
        self.incoming.reserve(nodes.iter().map(|&node| system.degrees(node).0).sum());
        for node in nodes {
            places[node] = GONE;
            self.eliminated.push(self.remaining[node]);
            self.inverse_pivots.push(1.0 / self.diagonal[node]);
            let in_graph = |(other, weight): (usize, f64)| (self.remaining[other] as usize, weight);
            self.incoming.push(system.incoming(node).map(in_graph));
            if let Some(outgoing) = &mut self.outgoing {
                outgoing.push(system.outgoing(node).map(in_graph));
            }
        }
        let mut stays = places.iter().map(|&place| place != GONE);
        self.remaining.retain(|_| stays.next() == Some(true));
        places.iter_mut().filter(|place| **place != GONE).zip(0..).for_each(|(place, next)| *place = next);
        places
    }

    /// The solver, given one for [`Self::system`].
    pub(in crate::solve) fn finish<C: Core>(self, engine: Engine, core: C) -> Elimination<C> {
        let Self { damping, scales, inverse_pivots, mut incoming, mut outgoing, .. } = self;
        let positions = system::positions(&[self.eliminated, self.remaining].concat());
        incoming.renumber(&positions);
        outgoing.iter_mut().for_each(|rows| rows.renumber(&positions));
        let substitution = Arc::new(Substitution { scales, positions, inverse_pivots, incoming, outgoing });
        Elimination { engine, damping, substitution, core }
    }
}
