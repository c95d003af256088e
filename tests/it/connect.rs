use serde_json::json;

use crate::scratch::{Scratch, assert_close, ids};

fn scratch() -> Scratch {
    Scratch::new().with("routes.csv", "source,target\na,m\nm,z\na,p\np,q\nq,z\nx,y\n")
}

#[test]
fn connect_gives_nodes_edges_and_paths() {
    let answer = scratch().json("connect routes.csv a z --budget 1");
    assert_eq!(answer["paths"], json!([["a", "m"], ["z", "m"]]));
    assert_eq!(answer["edges"][0], json!({"source": "a", "target": "m", "weight": 1.0}));
    let queries: Vec<_> =
        answer["nodes"].as_array().unwrap().iter().map(|node| node["query"].as_bool().unwrap()).collect();
    assert_eq!(queries, [true, true, false]);
}

#[test]
fn connect_says_what_stands_in_the_way() {
    let scratch = scratch();
    for (arguments, message) in [
        ("a x", "separate components"),
        ("a z --budget 1 --dislike m", "a budget of 2 would"),
        ("a z --dislike m --dislike p", "passes through a disliked node"),
    ] {
        assert!(scratch.run(&format!("connect routes.csv {arguments}")).stderr.contains(message), "{arguments}");
    }
    scratch.run("connect routes.csv a A").assert_fails(1, "\"a\" is given twice");
    scratch.run("connect routes.csv a z --dislike z").assert_fails(1, "\"z\" is a query");
    scratch.run("connect routes.csv a z --at-least 3").assert_fails(2, "from 1 to 2");
}

#[test]
fn gateways_add_up_to_everything() {
    let answer = scratch().json("gateways routes.csv --from a --to z");
    assert_eq!((ids(&answer).len(), ids(&answer)[0]), (2, "m"));
    assert_close(&answer["results"][1]["blocked"], 1.0);
    scratch().run("gateways routes.csv --from a --to x").assert_fails(1, "no path");
}

#[test]
fn why_lists_paths_by_share() {
    let answer = scratch().json("why routes.csv --directed --from a --to z");
    assert_eq!(answer["paths"][1]["nodes"], json!(["a", "p", "q", "z"]));
    assert_close(&answer["paths"][0]["share"], 1.0 / 1.85);
}

#[test]
fn near_walks_against_the_arrows_and_narrows() {
    let scratch = scratch().with("nodes.csv", "id,age\nm,30\np,40\nq,50\n");
    assert_eq!(ids(&scratch.json("near routes.csv --from q --reverse")), ["p", "a"]);
    assert_eq!(ids(&scratch.json("near routes.csv --from a --nodes nodes.csv --where age=35..")), ["p", "q"]);
}

#[test]
fn routes_are_listed_and_gateways_can_be_limited() {
    let scratch = scratch().with("nodes.csv", "id,type\na,person\nz,person\nm,firm\np,bank\nq,firm\n");
    assert_eq!(
        scratch.json("connect routes.csv a z")["routes"][1],
        json!({ "nodes": ["a", "p", "q", "z"], "weights": [1.0, 1.0, 1.0], "kinds": [[], [], []] })
    );
    assert_eq!(ids(&scratch.json("gateways routes.csv --nodes nodes.csv --from a --to z --type bank")), ["p"]);
    assert_eq!(
        ids(&scratch.json("gateways routes.csv --nodes nodes.csv --from a --to z --where type=firm")),
        ["m", "q"]
    );
}
