//! The nodes that met far more strangers in one slice than their own past and their peers lead one to expect.

use foldhash::{HashMap, HashSet};

use super::strangers::{Meeting, meetings};
use super::{Found, LEAST_SCORE, OddNode, kinds};
use crate::Monitor;
use crate::graph::{Graph, NodeId};
use crate::mine::MineError;
use crate::mine::slices::Slices;

/// That of the negative binomial that counts of strangers are taken to follow.
const SHAPE: f64 = 4.0;
/// A meeting, its place while they are sorted, and what its node remembers.
const BYTES_AN_ENTRY: usize = 48;
/// A link is named as one that makes a node odd from this strangeness.
const STRANGE: f32 = 0.5;

/// One node's first links in one slice.
struct Burst<'a> {
    meetings: &'a [Meeting],
    strangers: f64,
    expected: f64,
}

impl Burst<'_> {
    fn node(&self) -> NodeId {
        NodeId(self.meetings[0].node)
    }

    fn slice(&self) -> usize {
        self.meetings[0].slice as usize
    }

    /// The log-likelihood ratio.
    fn score(&self) -> f64 {
        let Self { strangers, expected, .. } = *self;
        strangers * (strangers / expected).ln() - (strangers + SHAPE) * ((strangers + SHAPE) / (expected + SHAPE)).ln()
    }
}

pub(super) fn find(graph: &Graph, slices: &Slices, count: usize, monitor: &Monitor) -> Result<Found, MineError> {
    MineError::check_memory((slices.whole.out_rows().entry_count() * BYTES_AN_ENTRY) as u64)?;
    let kinds = kinds(graph);
    let (meetings, links) = meetings(slices, is_two_mode(graph).then_some(&kinds), monitor)?;
    let (bursts, mut strangers) = (bursts(&meetings, &kinds), vec![0.0; slices.count()]);
    bursts.iter().for_each(|burst| strangers[burst.slice()] += burst.strangers);
    let fit = |(strangers, links): (f64, usize)| ((links > 0).then(|| 1.0 - strangers / links as f64), links / 2);
    Ok((events(graph, &bursts, count, slices.count()), strangers.into_iter().zip(links).map(fit).collect()))
}

fn is_two_mode(graph: &Graph) -> bool {
    let (types, records) = (&graph.nodes.types, &graph.records);
    let crosses = |(&from, &to): (&u32, &u32)| types.code(NodeId(from)) != types.code(NodeId(to));
    types.values().len() == 2 && records.sources.iter().zip(&records.targets).all(crosses)
}

/// By node and then slice.
fn bursts<'a>(meetings: &'a [Meeting], kinds: &[usize]) -> Vec<Burst<'a>> {
    let burst = |meetings: &'a [Meeting]| Burst {
        meetings,
        strangers: meetings.iter().map(|meeting| f64::from(meeting.strangeness)).sum(),
        expected: 0.0,
    };
    let mut bursts: Vec<Burst<'_>> =
        meetings.chunk_by(|a, b| (a.node, a.slice) == (b.node, b.slice)).map(burst).collect();
    let mut peers: HashMap<usize, [f64; 3]> = HashMap::default();
    for burst in &bursts {
        let [count, strangers, links] = peers.entry(kinds[burst.node().index()]).or_default();
        (*count, *strangers, *links) =
            (*count + 1.0, *strangers + burst.strangers, *links + burst.meetings.len() as f64);
    }
    for place in 0..bursts.len() {
        let (burst, [count, strangers, links]) = (&bursts[place], peers[&kinds[bursts[place].node().index()]]);
        // Whoever meets many of their friends' friends meets more strangers too.
        let by_volume = strangers / count * (1.0 + (burst.meetings.len() as f64 - burst.strangers) * count / links);
        let beside = [place.wrapping_sub(1), place + 1].into_iter().filter_map(|other| bursts.get(other));
        bursts[place].expected = beside
            .filter(|other| other.node() == burst.node())
            .fold(by_volume, |most, other| most.max(other.strangers / 2.0));
    }
    bursts
}

/// Each node at its worst slice. One that mostly met the same nodes as an odder one, and met that one, is part of its event.
fn events(graph: &Graph, bursts: &[Burst<'_>], count: usize, slice_count: usize) -> Vec<OddNode> {
    let mut worst: Vec<(&Burst<'_>, &[Burst<'_>], f64)> = Vec::new();
    for history in bursts.chunk_by(|a, b| a.node() == b.node()) {
        let scored = history
            .iter()
            .filter(|burst| burst.strangers > burst.expected)
            .map(|burst| (burst, history, burst.score()));
        worst.extend(scored.min_by(|a, b| b.2.total_cmp(&a.2)).filter(|worst| worst.2 >= LEAST_SCORE));
    }
    worst.sort_by(|a, b| b.2.total_cmp(&a.2).then_with(|| graph.label(a.0.node()).cmp(graph.label(b.0.node()))));
    let mut events: Vec<(OddNode, HashSet<u32>)> = Vec::new();
    for (burst, history, score) in worst {
        let (node, slice, met) = (burst.node(), burst.slice(), burst.meetings.iter().map(|meeting| meeting.other));
        let is_same = |(odd, theirs): &&mut (OddNode, HashSet<u32>)| {
            odd.slice == slice
                && theirs.contains(&node.0)
                && 2 * met.clone().filter(|other| theirs.contains(other)).count() >= met.len()
        };
        if let Some((odd, _)) = events.iter_mut().find(is_same) {
            odd.with.push(node);
        } else if events.len() == count {
            break;
        } else {
            let (mut errors, mut strange) = (vec![0.0; slice_count], burst.meetings.to_vec());
            history.iter().for_each(|burst| errors[burst.slice()] = burst.strangers);
            strange.sort_by(|a, b| b.strangeness.total_cmp(&a.strangeness));
            let least = STRANGE.min(strange[0].strangeness);
            let links = strange
                .iter()
                .filter(|meeting| meeting.strangeness >= least)
                .map(|meeting| NodeId(meeting.other))
                .collect();
            events.push((
                OddNode { node, slice, score, usual: burst.expected, errors, links, with: Vec::new() },
                met.collect(),
            ));
        }
    }
    events.into_iter().map(|event| event.0).collect()
}
