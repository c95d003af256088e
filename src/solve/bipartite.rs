//! The `bipartite` engine: BB_LIN (Tong, Faloutsos and Pan, "Fast random walk with restart", ICDM 2006).
//!
//! The larger side has no edges within it, so it is eliminated in one round. What is left on the `k` nodes of
//! the smaller side is inverted, in O(k³).

use super::dense::Inverse;
use super::elimination::{Builder, Elimination};
use super::system::System;
use super::{Damping, Engine, SolveError};
use crate::Monitor;
use crate::graph::Matrix;

/// A row's column and weight, and its place in the index of the bounds.
const BYTES_PER_ENTRY: u64 = 16;

/// The nodes on the larger side of each component of a bipartite graph. Loops do not count against it.
pub(super) struct LargeSide(Vec<usize>);

impl LargeSide {
    pub(super) fn of(matrix: &Matrix) -> Option<Self> {
        let system = System::of(matrix);
        let mut colours: Vec<Option<bool>> = vec![None; system.size()];
        let mut large = Vec::new();
        let mut component = Vec::new();
        for root in 0..system.size() {
            if colours[root].is_some() {
                continue;
            }
            colours[root] = Some(true);
            component.push((root, true));
            let mut next = 0;
            while let Some(&(node, colour)) = component.get(next) {
                let incoming = (!system.is_symmetric()).then(|| system.incoming(node)).into_iter().flatten();
                for (other, _) in system.outgoing(node).chain(incoming) {
                    match colours[other].replace(!colour) {
                        None => component.push((other, !colour)),
                        Some(found) if found == colour => return None,
                        Some(_) => {}
                    }
                }
                next += 1;
            }
            let larger = 2 * component.iter().filter(|member| member.1).count() >= component.len();
            large.extend(component.drain(..).filter(|member| member.1 == larger).map(|member| member.0));
        }
        large.sort_unstable();
        Some(Self(large))
    }

    pub(super) fn nodes(&self) -> &[usize] {
        &self.0
    }

    /// Whether a dense inverse of the other side repays its making.
    pub(super) fn pays(&self, matrix: &Matrix) -> bool {
        Inverse::pays(matrix.size() - self.0.len(), matrix.out_rows().entry_count())
    }

    pub(super) fn prepare(
        self,
        matrix: &Matrix,
        damping: Damping,
        monitor: &Monitor,
    ) -> Result<Elimination<Inverse>, SolveError> {
        let rows = matrix.out_rows().entry_count() as u64 * BYTES_PER_ENTRY / if matrix.is_symmetric() { 2 } else { 1 };
        SolveError::check_memory(Engine::Bipartite, Inverse::bytes(matrix.size() - self.0.len()).saturating_add(rows))?;
        let mut builder = Builder::new(matrix, damping);
        let dense = builder.eliminate_last(self.0, &monitor.part(0.0, 0.4))?;
        Ok(builder.finish(Engine::Bipartite, Inverse::of(dense, matrix.is_symmetric(), &monitor.part(0.4, 1.0))?))
    }
}
