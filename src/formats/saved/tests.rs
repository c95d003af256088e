use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::formats::Negative;
use crate::formats::tests::{load_with, outline, with};
use crate::graph::GraphBuilder;
use crate::solve::testing::seeded;

fn bytes_of(graph: &Graph) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_saved(graph, &Report::default(), &json!({"kept": 1.5}), &mut bytes).unwrap();
    bytes
}

fn account(graph: &Graph) -> String {
    let nodes: Vec<_> = graph
        .nodes()
        .map(|node| {
            (graph.id(node), graph.label(node), graph.node_type(node), graph.attributes(node).collect::<Vec<_>>())
        })
        .collect();
    let Records { sources, targets, weights, times, .. } = &graph.records;
    format!("{nodes:?} {sources:?} {targets:?} {weights:?} {times:?} {}", graph.is_directed())
}

fn small() -> Vec<u8> {
    let mut builder = GraphBuilder::directed();
    builder.edge_at("a", "b", 2.0, 2001.0).unwrap();
    builder.set_attribute("a", "town", "Malmö");
    bytes_of(&builder.build())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_graph_comes_back_whole(edges in prop::collection::vec((any::<[char; 2]>(), 0.5..1e9f64, any::<f64>(), any::<[char; 3]>()), 1..12), directed in any::<bool>()) {
        let mut builder = if directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
        for (ends, weight, time, texts) in edges {
            let ([source, target], [label, kind, value]) = (ends.map(String::from), texts.map(String::from));
            builder.edge_at(&source, &target, weight, time).unwrap();
            builder.set_label(&source, &label);
            builder.set_type(&target, &kind);
            builder.set_attribute(&source, &kind, &value);
        }
        let graph = builder.build();
        let loaded = read(&bytes_of(&graph)).unwrap();
        prop_assert_eq!(account(&loaded.graph), account(&graph));
        prop_assert_eq!(loaded.work, Some(json!({"kept": 1.5})));
    }
}

#[test]
fn kinds_signs_and_attributes_come_back() {
    let text = b"from,to,weight,kind,note\na,b,-2,owes,late\nb,c,1,,\nc,a,3,pays,";
    let graph = load_with(text, None, &with(|options| options.negative = Some(Negative::Keep))).unwrap().graph;
    assert_eq!(outline(&read(&bytes_of(&graph)).unwrap().graph), "a-b*-2:owes{note=late} b-c*1 c-a*3:pays");
}

#[test]
fn any_cut_or_changed_byte_is_refused() {
    let bytes = small();
    for at in 0..bytes.len() {
        assert!(read(&bytes[..at]).unwrap_err().to_string().contains("damaged"));
        let mut changed = bytes.clone();
        changed[at] ^= 0x10;
        assert!(read(&changed).is_err(), "byte {at}");
    }
}

#[test]
fn an_edit_under_a_fresh_checksum_gives_a_sound_graph_or_an_error() {
    let bytes = small();
    for (at, value) in (0..bytes.len() - 4).flat_map(|at| [(at, 0), (at, 2), (at, 0xff)]) {
        let mut body = bytes[..bytes.len() - 4].to_vec();
        body[at] = value;
        body.extend(crc32fast::hash(&body).to_le_bytes());
        assert!(read(&body).map_or(true, |loaded| loaded.graph.edge_count() <= 1), "byte {at}");
    }
}

#[test]
fn a_newer_format_is_named() {
    let mut bytes = small();
    bytes[MAGIC.len()] = 9;
    assert!(read(&bytes).unwrap_err().to_string().contains("newer nearwalk, in format 9"));
}

#[test]
fn a_credit_is_kept() {
    let Loaded { graph, report, .. } = read(&small()).unwrap();
    assert_eq!(report.credit, None);
    let mut bytes = Vec::new();
    write_saved(&graph, &Report { credit: Some("CC BY-SA 3.0".to_owned()), ..report }, &(), &mut bytes).unwrap();
    assert_eq!(read(&bytes).unwrap().report.credit.as_deref(), Some("CC BY-SA 3.0"));
}
