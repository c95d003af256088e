//! What is worth knowing about a graph as a whole.

use super::net::Net;

/// Edges are read as undirected, and loops are left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figures {
    pub(crate) pieces: usize,
    pub(crate) largest_piece: usize,
    pub(crate) median_neighbours: usize,
    pub(crate) most_neighbours: usize,
    /// How many nodes have no neighbour, 1, 2 or 3, 4 to 7, and so on.
    pub(crate) by_neighbours: Vec<usize>,
}

impl Figures {
    pub(super) fn of(net: &Net) -> Self {
        let (pieces, mut degrees) = (net.pieces(), Vec::from_iter((0..net.len()).map(|node| net.row(node).len())));
        degrees.sort_unstable();
        let bin = |degree: usize| (usize::BITS - degree.leading_zeros()) as usize;
        let most_neighbours = degrees.last().copied().unwrap_or(0);
        let mut by_neighbours = vec![0; bin(most_neighbours) + 1];
        degrees.iter().for_each(|&degree| by_neighbours[bin(degree)] += 1);
        Self {
            pieces: pieces.count(),
            largest_piece: (0..pieces.count()).map(|piece| pieces.members(piece).len()).max().unwrap_or(0),
            median_neighbours: degrees.get(degrees.len() / 2).copied().unwrap_or(0),
            most_neighbours,
            by_neighbours,
        }
    }
}
