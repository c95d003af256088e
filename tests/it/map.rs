use serde_json::{Value, json};

use crate::scratch::Scratch;

fn column<'a>(rows: &'a Value, key: &str) -> Vec<&'a Value> {
    rows.as_array().unwrap().iter().map(|row| &row[key]).collect()
}

#[test]
fn every_node_has_a_place_and_the_region_that_communities_gives() {
    let scratch = Scratch::new();
    let map = scratch.json("map paper.csv");
    assert_eq!(map["regions"][0], json!({ "id": 1, "name": "9, 13", "size": 5 }));
    assert_eq!(
        Vec::from_iter(map["nodes"][0].as_object().unwrap().keys()),
        ["id", "label", "type", "x", "y", "region"]
    );
    let communities = scratch.json("communities paper.csv");
    assert!((map["modularity"].as_f64().unwrap() - communities["modularity"].as_f64().unwrap()).abs() < 1e-6);
    for node in map["nodes"].as_array().unwrap() {
        let community = &communities["slices"][0]["communities"][node["region"].as_u64().unwrap() as usize - 1];
        assert!(community["nodes"].as_array().unwrap().contains(&node["id"]) && node["x"].is_f64());
    }
    assert_eq!(column(&map["nodes"], "id").len(), 13);
}

#[test]
fn a_walk_gives_near_s_scores_and_each_region_s_share() {
    let scratch = Scratch::new();
    let [map, near] = ["map", "near"].map(|command| scratch.json(&format!("{command} paper.csv --from 1 --like 4")));
    let best = map["nodes"].as_array().unwrap().iter().find(|node| node["id"] == near["results"][0]["id"]);
    assert_eq!(best.unwrap()["score"], near["results"][0]["score"]);
    let shares: f64 = column(&map["regions"], "share").into_iter().filter_map(Value::as_f64).sum();
    assert!((shares - 1.0).abs() < 1e-9);
    scratch.run("map paper.csv --like 4").assert_fails(1, "needs --from");
    scratch.run("map venues.csv --colour-by hue").assert_fails(1, "offers \"region\" and \"type\"");
}

#[test]
fn the_whole_graph_is_written_and_names_stay_text() {
    let scratch = Scratch::new().with("odd.csv", "source,target\n<b>&,=1+1\n=1+1,c\nc,<b>&\n");
    for kind in ["gexf", "graphml", "svg", "csv"] {
        scratch.run(&format!("map odd.csv --output map.{kind}")).text();
    }
    for kind in ["gexf", "graphml"] {
        let info = scratch.json(&format!("info map.{kind}"));
        assert_eq!((&info["nodes"], &info["edges"]), (&json!(3), &json!(3)));
        assert_eq!(
            column(&scratch.json(&format!("near map.{kind} --from c --where region=1"))["results"], "id").len(),
            2
        );
    }
    assert!(
        scratch.read("map.svg").contains(">&lt;b&gt;&amp;<") && scratch.read("map.csv").contains("\n'=1+1,'=1+1,,")
    );
}

#[test]
fn a_saved_file_keeps_its_map() {
    let scratch = Scratch::new();
    scratch.run("map paper.csv --seed 5 --size-by nothing --output map.nearwalk").text();
    scratch.run("near map.nearwalk --from 1 --output near.nearwalk").text();
    let places = |file: &str| {
        column(&scratch.json(&format!("map {file}"))["nodes"], "x").into_iter().cloned().collect::<Value>()
    };
    assert_eq!(places("near.nearwalk"), places("paper.csv --seed 5"));
    assert_ne!(places("near.nearwalk"), places("paper.csv"));
    assert_eq!(scratch.saved_work("near.nearwalk")["state"]["map"]["size_by"], "nothing");
}
