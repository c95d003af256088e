//! An insight's result in the forms that are printed and exported.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use super::compute::Discovery;
use super::explain::some_of;
use crate::formats::write::{Cell, Rows, ids_of, write_json};
use crate::graph::{Graph, NodeId};
use crate::mine::{Anomalies, Communities, Eras, Shield};
use crate::workspace::{Document, Export, SLIDE};

#[derive(Serialize)]
#[serde(untagged)]
enum Json {
    Small(Value),
    /// It can hold millions of ids, for which a `Value` is wasteful.
    Communities {
        modularity: f64,
        unassigned: usize,
        slices: Vec<Slice>,
    },
}

#[derive(Serialize)]
struct Slice {
    time: Option<String>,
    communities: Vec<Community>,
}

#[derive(Serialize)]
struct Community {
    id: usize,
    nodes: Vec<String>,
}

impl Discovery {
    pub(crate) fn exports(self, document: Arc<Document>) -> Vec<Export> {
        let (discovery, own) = (self.clone(), document.clone());
        let images = Export::images("The chart", Some(SLIDE), move |shot, _| {
            let period = discovery
                .slicing()
                .map_or(String::new(), |slicing| format!(" · {}", slicing.span(0, slicing.count() - 1)));
            let about = format!("{}{period} · {}", own.name, discovery.verdict(&own.graph));
            Ok(shot.slide([discovery.question(), &about], |chart, room| discovery.draw(chart, room, &own.graph)))
        });
        let lists = Export::lists("The list", move |as_json, out, _| {
            let graph = &document.graph;
            Ok(if as_json { write_json(&self.json(graph), out) } else { self.csv(graph).write_csv(out) }?)
        });
        [lists, images].concat()
    }

    /// For reading. Where the CSV would run on for pages, it sums that up.
    pub(crate) fn table<'a>(&self, graph: &'a Graph) -> Rows<'a> {
        match self {
            Self::Communities(communities) => community_summary(graph, communities),
            Self::Eras(eras) => era_summary(graph, eras),
            Self::Anomalies(anomalies) => odd_summary(graph, anomalies),
            _ => self.csv(graph),
        }
    }

    pub(crate) fn csv<'a>(&self, graph: &'a Graph) -> Rows<'a> {
        match self {
            Self::Shield(found) => removals(graph, &found.shield),
            Self::Anomalies(anomalies) => odd_nodes(graph, anomalies),
            Self::Communities(communities) => memberships(graph, communities),
            Self::Eras(eras) => era_slices(graph, eras),
        }
    }

    pub(crate) fn json(&self, graph: &Graph) -> impl Serialize + use<> {
        Json::Small(match self {
            Self::Shield(found) => json!({
                "eigenvalue": found.shield.eigenvalue,
                "value": found.shield.value,
                "results": removals(graph, &found.shield),
                "by_degree": removals(graph, &found.by_degree), "outbreak": { "unshielded": found.outbreak.unshielded, "shielded": found.outbreak.shielded },
            }),
            Self::Anomalies(anomalies) => {
                let slices = anomalies.slices.iter().map(|fit| json!({ "time": fit.time, "accuracy": fit.accuracy }));
                let mut results = json!(odd_nodes(graph, anomalies));
                for (result, odd) in results.as_array_mut().into_iter().flatten().zip(&anomalies.nodes) {
                    (result["links"], result["with"]) =
                        (json!(ids_of(graph, &odd.links)), json!(ids_of(graph, &odd.with)));
                }
                json!({ "method": anomalies.method, "slices": slices.collect::<Value>(), "results": results })
            }
            Self::Communities(communities) => {
                let slices = (0..communities.slice_count()).map(|slice| Slice::new(graph, communities, slice));
                return Json::Communities {
                    modularity: communities.modularity(),
                    unassigned: communities.unassigned(),
                    slices: slices.collect(),
                };
            }
            Self::Eras(eras) => {
                let described = eras.eras.iter().map(|era| {
                    let times: Value = era.slices.iter().map(|&slice| eras.time(slice)).collect();
                    let nodes =
                        Rows::ranked(&["rank", "id", "label", "type", "score"], graph, era.nodes.iter().copied());
                    json!({ "slices": times, "odd": era.is_odd(), "nodes": nodes })
                });
                json!({ "eras": described.collect::<Value>() })
            }
        })
    }
}

impl Slice {
    fn new(graph: &Graph, communities: &Communities, slice: usize) -> Self {
        let present = (1..).zip(communities.all_members(slice)).filter(|(_, members)| !members.is_empty());
        let community = |(id, members): (_, Vec<_>)| Community {
            id,
            nodes: members.into_iter().map(|node| graph.unique_id(node)).collect(),
        };
        Self { time: communities.time(slice), communities: present.map(community).collect() }
    }
}

fn removals<'a>(graph: &'a Graph, shield: &Shield) -> Rows<'a> {
    let steps = shield.removals.iter().map(|removal| (removal.node, removal.eigenvalue));
    Rows::ranked(&["rank", "id", "label", "type", "eigenvalue"], graph, steps)
}

fn odd_nodes<'a>(graph: &'a Graph, anomalies: &Anomalies) -> Rows<'a> {
    let mut rows = Rows::new(&["rank", "id", "label", "type", "time", "score", "error", "usual"]);
    for (rank, odd) in (1..).zip(&anomalies.nodes) {
        let [id, label, kind] = Cell::of_node(graph, odd.node);
        let time = anomalies.slices[odd.slice].time.clone().map_or(Cell::Empty, Cell::text);
        let [score, error, usual] = [odd.score, odd.errors[odd.slice], odd.usual].map(Cell::Number);
        rows.push([Cell::Count(rank), id, label, kind, time, score, error, usual]);
    }
    rows
}

fn odd_summary<'a>(graph: &'a Graph, anomalies: &Anomalies) -> Rows<'a> {
    let mut rows = Rows::new(&["rank", "id", "label", "type", "time", "score", "error", "usual", "with", "links"]);
    for (row, odd) in odd_nodes(graph, anomalies).iter().zip(&anomalies.nodes) {
        rows.push(row.iter().cloned().chain([Cell::Count(odd.with.len()), Cell::text(some_of(graph, &odd.links, 2))]));
    }
    rows
}

fn community_summary<'a>(graph: &'a Graph, communities: &Communities) -> Rows<'a> {
    let mut rows = Rows::new(&["community", "nodes", "until", "leaders"]);
    for community in communities.notable() {
        let leaders = names(graph, communities.leaders(community).iter().copied().take(5));
        let end = communities.end(community);
        let until = end.and_then(|slice| communities.time(slice)).map_or(Cell::Empty, Cell::text);
        rows.push([Cell::Count(community + 1), Cell::Count(communities.size(community, end)), until, leaders]);
    }
    rows
}

fn memberships<'a>(graph: &'a Graph, communities: &Communities) -> Rows<'a> {
    let mut rows = Rows::new(&["time", "community", "id", "label", "type"]);
    for slice in 0..communities.slice_count() {
        let time = communities.time(slice).map_or(Cell::Empty, Cell::text);
        for (node, community) in graph.nodes().filter_map(|node| Some((node, communities.of(node, Some(slice))?))) {
            rows.push([time.clone(), Cell::Count(community + 1)].into_iter().chain(Cell::of_node(graph, node)));
        }
    }
    rows
}

fn era_summary<'a>(graph: &'a Graph, eras: &Eras) -> Rows<'a> {
    let mut rows = Rows::new(&["era", "slices", "odd", "nodes"]);
    for (number, era) in (1..).zip(&eras.eras) {
        let nodes = names(graph, era.nodes.iter().map(|named| named.0));
        rows.push([Cell::Count(number), Cell::text(eras.span(era)), Cell::Flag(era.is_odd()), nodes]);
    }
    rows
}

fn era_slices<'a>(graph: &'a Graph, eras: &Eras) -> Rows<'a> {
    let mut rows = Rows::new(&["era", "time", "odd", "nodes"]);
    for (number, era) in (1..).zip(&eras.eras) {
        let nodes = names(graph, era.nodes.iter().map(|named| named.0));
        for &slice in &era.slices {
            rows.push([Cell::Count(number), Cell::text(eras.time(slice)), Cell::Flag(era.is_odd()), nodes.clone()]);
        }
    }
    rows
}

fn names<'a>(graph: &Graph, nodes: impl Iterator<Item = NodeId>) -> Cell<'a> {
    Cell::text(nodes.map(|node| graph.label(node)).collect::<Vec<_>>().join("; "))
}
