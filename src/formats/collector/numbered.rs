//! A short cut to the nodes whose ids are small whole numbers, as in most large files.
//!
//! Reading such a file is mostly waiting for the table of ids to come from memory. This one is a tenth of its size.

use crate::graph::NodeId;

const UNKNOWN: u32 = u32::MAX;

#[derive(Debug, Default)]
pub(super) struct Numbered(Vec<u32>);

impl Numbered {
    /// The node with this id. `look_up` is asked only the first time, or if the id is not a small number.
    pub(super) fn node(&mut self, id: &str, node_count: usize, look_up: impl FnOnce() -> NodeId) -> NodeId {
        // The bound keeps memory in step with the graph.
        let Some(number) = plain_number(id).filter(|&number| number < (1 << 20) + 8 * node_count) else {
            return look_up();
        };
        if self.0.len() <= number {
            self.0.resize(number + 1, UNKNOWN);
        }
        if self.0[number] == UNKNOWN {
            self.0[number] = look_up().0;
        }
        NodeId(self.0[number])
    }
}

/// Only a number's usual spelling counts, since `007` is not `7`.
fn plain_number(id: &str) -> Option<usize> {
    match id.as_bytes() {
        [] | [b'0', _, ..] => None,
        digits if digits.len() > 9 => None,
        digits => digits
            .iter()
            .try_fold(0, |number, byte| byte.is_ascii_digit().then(|| number * 10 + usize::from(byte - b'0'))),
    }
}
