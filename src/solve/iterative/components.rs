//! Strongly connected components, by Tarjan's algorithm with an explicit stack. O(n + m).

use crate::graph::Sparse;

const UNSET: u32 = u32::MAX;

/// Each node's component, numbered so that no edge leads to a lower number.
pub(in crate::solve) fn in_topological_order(rows: &Sparse) -> Vec<u32> {
    let mut components = vec![UNSET; rows.size()];
    // When each node was first seen, from 1. Finished nodes are set to `UNSET`, so that they lower nothing.
    let mut seen_at = vec![0; rows.size()];
    let (mut clock, mut count) = (0, 0);
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in 0..rows.size() {
        let mut entering = (seen_at[root] == 0).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                clock += 1;
                seen_at[node] = clock;
                open.push(node);
                path.push((node, clock, rows.columns(node).iter()));
            }
            let Some((node, lowest, neighbours)) = path.last_mut() else { break };
            entering = neighbours.map(|&next| next as usize).find(|&next| {
                if seen_at[next] != 0 {
                    *lowest = seen_at[next].min(*lowest);
                }
                seen_at[next] == 0
            });
            if entering.is_some() {
                continue;
            }
            let (node, lowest) = (*node, *lowest);
            path.pop();
            if lowest == seen_at[node] {
                while let Some(member) = open.pop_if(|member| seen_at[*member] >= lowest) {
                    (components[member], seen_at[member]) = (count, UNSET);
                }
                count += 1;
            } else if let Some((_, parent_lowest, _)) = path.last_mut() {
                *parent_lowest = lowest.min(*parent_lowest);
            }
        }
    }
    // Tarjan's algorithm finishes the last component first.
    components.iter().map(|component| count - 1 - component).collect()
}
