//! The `direct` engine: eliminate the nodes of low degree, then reorder the core and factorise it sparsely.
//!
//! It follows Fujiwara et al. (KDD 2012), with Cholesky or LU in place of their QR. Each column's diagonal outweighs
//! the rest of it, so no rows are swapped: the fill is known beforehand, and what no walker reaches stays exactly 0.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::{Perm, PermRef};
use faer::sparse::linalg::amd;
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::linalg::lu::simplicial::{self, SimplicialLu};
use faer::sparse::{FaerError, SparseColMat, SparseColMatRef, SymbolicSparseColMat};
use faer::{Conj, Mat, MatMut, Par, Side};

use super::elimination::{Core, Elimination};
use super::system::System;
use super::{Damping, Engine, SolveError, reduced};
use crate::Monitor;
use crate::graph::Matrix;

/// An index and a value.
const BYTES_PER_ENTRY: u64 = 16;

type CoreMatrix<'a> = SparseColMatRef<'a, usize, f64>;

pub(super) fn prepare(
    matrix: &Matrix,
    damping: Damping,
    monitor: &Monitor,
) -> Result<Elimination<Box<dyn Core>>, SolveError> {
    let builder = reduced::eliminate(matrix, damping, Engine::Direct, monitor)?;
    let system = builder.system();
    let core = assemble(system, builder.diagonal());
    let factors: Box<dyn Core> = if system.size() == 0 {
        Box::new(NoCore)
    } else {
        let (order, fill) = reorder(core.as_ref())?;
        monitor.check()?;
        if system.is_symmetric() {
            Box::new(Cholesky::new(core.as_ref(), order.as_ref())?)
        } else {
            Box::new(Lu::new(core.as_ref(), order, fill)?)
        }
    };
    monitor.check()?;
    Ok(builder.finish(Engine::Direct, factors))
}

/// The system's matrix, with each column in order.
fn assemble(system: System, diagonal: &[f64]) -> SparseColMat<usize, f64> {
    let (mut starts, mut rows, mut values) = (vec![0], Vec::new(), Vec::new());
    for (node, &own) in diagonal.iter().enumerate() {
        let others = system.outgoing(node).map(|(other, weight)| (other, -weight));
        let (above, below) = (others.clone().filter(|entry| entry.0 < node), others.filter(|entry| entry.0 > node));
        for (row, value) in above.chain([(node, own)]).chain(below) {
            rows.push(row);
            values.push(value);
        }
        starts.push(rows.len());
    }
    SparseColMat::new(SymbolicSparseColMat::new_checked(diagonal.len(), diagonal.len(), starts, None, rows), values)
}

/// An approximate minimum degree order, and the most entries that a triangular factor then has.
fn reorder(core: CoreMatrix) -> Result<(Perm<usize>, u64), SolveError> {
    let size = core.ncols();
    let (mut order, mut positions) = (vec![0; size], vec![0; size]);
    let mut scratch = MemBuffer::new(amd::order_scratch::<usize>(size, core.compute_nnz()));
    let work = amd::order(&mut order, &mut positions, core.symbolic(), Default::default(), MemStack::new(&mut scratch))
        .map_err(out_of_memory)?;
    // Each entry below the diagonal costs one division.
    Ok((Perm::new_checked(order.into(), positions.into(), size), work.n_div as u64 + size as u64))
}

fn out_of_memory(_: FaerError) -> SolveError {
    SolveError::TooLarge { engine: Engine::Direct, shortage: "needs more memory than is free".to_owned() }
}

/// Lets `solve` replace the vectors as the columns of one block, so that the factors are read once.
fn as_block(vectors: &mut [Vec<f64>], size: usize, solve: impl FnOnce(MatMut<f64>)) {
    let mut block = Mat::from_fn(size, vectors.len(), |row, column| vectors[column][row]);
    solve(block.as_mut());
    vectors.iter_mut().enumerate().for_each(|(column, vector)| vector.copy_from_slice(block.col_as_slice(column)));
}

impl Core for Box<dyn Core> {
    fn solve(&self, vectors: &mut [Vec<f64>], allowed: f64, monitor: &Monitor) -> Result<(), SolveError> {
        self.as_ref().solve(vectors, allowed, monitor)
    }
}

/// Elimination left nothing.
struct NoCore;

impl Core for NoCore {
    fn solve(&self, _: &mut [Vec<f64>], _: f64, _: &Monitor) -> Result<(), SolveError> {
        Ok(())
    }
}

struct Cholesky {
    pattern: SymbolicCholesky<usize>,
    values: Vec<f64>,
}

impl Cholesky {
    fn new(core: CoreMatrix, order: PermRef<usize>) -> Result<Self, SolveError> {
        let order = SymmetricOrdering::Custom(order);
        let pattern = factorize_symbolic_cholesky(core.symbolic(), Side::Upper, order, Default::default())
            .map_err(out_of_memory)?;
        let scratch = pattern.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        let bytes = pattern.len_val().saturating_mul(size_of::<f64>()).saturating_add(scratch.size_bytes());
        SolveError::check_memory(Engine::Direct, bytes as u64)?;
        let (mut values, mut scratch) = (vec![0.0; pattern.len_val()], MemBuffer::new(scratch));
        let (unregularised, stack) = (Default::default(), MemStack::new(&mut scratch));
        pattern
            .factorize_numeric_llt(&mut values, core, Side::Upper, unregularised, Par::Seq, stack, Default::default())
            .map_err(|_| SolveError::NotConverged)?;
        Ok(Self { pattern, values })
    }
}

impl Core for Cholesky {
    fn solve(&self, vectors: &mut [Vec<f64>], _: f64, _: &Monitor) -> Result<(), SolveError> {
        let mut scratch = MemBuffer::new(self.pattern.solve_in_place_scratch::<f64>(vectors.len(), Par::Seq));
        let (factor, stack) = (LltRef::new(&self.pattern, &self.values), MemStack::new(&mut scratch));
        as_block(vectors, self.pattern.nrows(), |block| {
            factor.solve_in_place_with_conj(Conj::No, block, Par::Seq, stack);
        });
        Ok(())
    }
}

/// Column by column: faer's supernodal LU makes room for any swap of rows, which is far more than the fill.
struct Lu {
    factors: SimplicialLu<usize, f64>,
    rows: Perm<usize>,
    columns: Perm<usize>,
}

impl Lu {
    fn new(core: CoreMatrix, columns: Perm<usize>, fill: u64) -> Result<Self, SolveError> {
        SolveError::check_memory(Engine::Direct, fill.saturating_mul(2 * BYTES_PER_ENTRY))?;
        let size = core.ncols();
        let (mut factors, mut rows, mut positions) = (SimplicialLu::new(), vec![0; size], vec![0; size]);
        let mut scratch = MemBuffer::new(simplicial::factorize_simplicial_numeric_lu_scratch::<usize, f64>(size, size));
        let (order, stack) = (columns.as_ref(), MemStack::new(&mut scratch));
        simplicial::factorize_simplicial_numeric_lu(&mut rows, &mut positions, &mut factors, core, order, stack)
            .map_err(|error| match error {
                faer::sparse::linalg::LuError::Generic(error) => out_of_memory(error),
                faer::sparse::linalg::LuError::SymbolicSingular { .. } => SolveError::NotConverged,
            })?;
        Ok(Self { factors, rows: Perm::new_checked(rows.into(), positions.into(), size), columns })
    }
}

impl Core for Lu {
    fn solve(&self, vectors: &mut [Vec<f64>], _: f64, _: &Monitor) -> Result<(), SolveError> {
        let (size, rows, columns) = (self.factors.nrows(), self.rows.as_ref(), self.columns.as_ref());
        let mut scratch =
            MemBuffer::new(simplicial::solve_in_place_scratch::<usize, f64>(size, vectors.len(), Par::Seq));
        as_block(vectors, size, |block| {
            let stack = MemStack::new(&mut scratch);
            self.factors.solve_in_place_with_conj(rows, columns, Conj::No, block, Par::Seq, stack);
        });
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Direction;
    use crate::solve::system;
    use crate::solve::testing::Sketch;

    fn random_core() -> SparseColMat<usize, f64> {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = (0..1_200).map(|_| (random.usize(..300), random.usize(..300), 10f64.powi(random.i32(-9..9))));
        let graph = Sketch { size: 300, directed: true, edges: edges.collect() }.graph();
        let matrix = graph.matrix(Direction::Forward);
        assemble(System::of(matrix), &system::diagonal(matrix, &system::scales(matrix, Damping::default())))
    }

    #[test]
    fn lu_swaps_no_rows_and_stays_within_the_counted_fill() {
        let core = random_core();
        let (order, fill) = reorder(core.as_ref()).unwrap();
        let lu = Lu::new(core.as_ref(), order, fill).unwrap();
        assert_eq!(lu.rows.as_ref().arrays(), lu.columns.as_ref().arrays());
        for factor in [lu.factors.l_factor_unsorted(), lu.factors.u_factor_unsorted()] {
            assert!((fill / 8..=fill).contains(&(factor.col_ptr()[300] as u64)), "{fill}");
        }
    }

    #[test]
    fn a_fill_of_terabytes_is_refused() {
        let core = random_core();
        let refusal = Lu::new(core.as_ref(), reorder(core.as_ref()).unwrap().0, 1 << 40).err().unwrap();
        assert!(refusal.to_string().starts_with("the direct engine needs 32"), "{refusal}");
    }
}
