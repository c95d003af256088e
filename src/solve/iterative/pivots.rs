//! The pivots of the incomplete factors.
//!
//! They are those of a relaxed, modified diagonal ILU (Axelsson and Lindskog, 1986): a share of the fill that is dropped
//! goes to the diagonal. The slow errors of a walk are nearly level within a community, and that keeps them in view.

use super::layout::{ABREAST, Layout};
use crate::solve::system::System;

/// The share of the dropped fill that goes to the diagonal.
const RELAXATION: f64 = 0.5;

/// By position.
#[derive(Clone)]
pub(super) struct Pivots {
    pub(super) diagonal: Vec<f64>,
    pub(super) pivots: Vec<f64>,
}

impl Pivots {
    /// For a diagonal that is given by node. O(m). Each pivot outweighs its column's entries in later bands.
    pub(super) fn new(system: System, layout: &Layout, diagonal: &[f64]) -> Self {
        let relaxation = if system.is_symmetric() { RELAXATION } else { 0.0 };
        let mut pivots = diagonal.to_vec();
        // For each node that has its pivot: what an edge to it costs by its weight, and by its weight times the returning one.
        let (mut costs, mut returning) = (vec![[0.0; 2]; system.size()], vec![0.0; system.size()]);
        for block in &layout.blocks {
            let mut waiting: Vec<&[u32]> =
                block.parts.iter().map(|part| &layout.order[block.span.clone()][part.span.clone()]).collect();
            for (band, part) in
                block.bands.clone().flat_map(|band| (0..block.parts.len()).map(move |part| (band, part)))
            {
                let own;
                (own, waiting[part]) =
                    waiting[part].split_at(waiting[part].partition_point(|&node| layout.bands[node as usize] == band));
                for node in
                    own.chunks(2 * ABREAST).inspect(|nodes| system.fetch(nodes)).flatten().map(|&node| node as usize)
                {
                    system
                        .in_rows
                        .iter()
                        .flat_map(|rows| rows.row(node))
                        .for_each(|(other, weight)| returning[other] = weight);
                    let (mut lost, mut later) = (0.0, 0.0);
                    for (other, weight) in system.out_rows.row(node) {
                        let (theirs, [by_fill, by_return]) = (layout.bands[other], costs[other]);
                        let back = if system.is_symmetric() { weight } else { returning[other] };
                        let cost = if theirs == band {
                            relaxation * f64::from(other != node)
                        } else {
                            by_fill + by_return * back
                        };
                        lost += weight * cost;
                        later += weight * f64::from(theirs > band && theirs < block.bands.end);
                    }
                    system
                        .in_rows
                        .iter()
                        .flat_map(|rows| rows.columns(node))
                        .for_each(|&other| returning[other as usize] = 0.0);
                    pivots[node] -= lost;
                    costs[node] = [relaxation * later / pivots[node], (1.0 - relaxation) / pivots[node]];
                }
            }
        }
        let by_position = |values: &[f64]| layout.order.iter().map(|&node| values[node as usize]).collect();
        Self { diagonal: by_position(diagonal), pivots: by_position(&pivots) }
    }
}
