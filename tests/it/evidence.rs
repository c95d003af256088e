use serde_json::json;

use crate::scratch::{Scratch, assert_close, ids};

const HEADER: &str = "source,target,kind,weight,year,via\n";
const ROWS: [&str; 7] = [
    "a,b,paid,5,2001,bank\n",
    "a,b,owns,1,2003,deed\n",
    "b,c,paid,2,2002,cash\n",
    "a,d,knows,7,1990,club\n",
    "d,c,paid,1,2003,bank\n",
    "c,e,owns,4,2004,deed\n",
    "b,d,owns,3,2002,deed\n",
];

fn scratch() -> Scratch {
    Scratch::new().with("all.csv", &format!("{HEADER}{}", ROWS.concat()))
}

#[test]
fn an_answer_under_a_filter_is_that_of_a_file_with_only_those_records() {
    let only = format!("{HEADER}a,b,paid,15,2001,bank\n{}d,c,paid,3,2003,bank\n{}{}", ROWS[1], ROWS[5], ROWS[6]);
    let scratch = scratch().with("only.csv", &only);
    let filter = "--edge-where via!=cash --edge-where time=2000.. --edge-where weight=..7 --kind-weight paid=3";
    for command in [
        "near FILE --from a",
        "connect FILE a e",
        "why FILE --from a --to c",
        "track FILE --window 2",
        "shield FILE",
        "edges FILE b",
    ] {
        let [narrowed, own] = [format!("all.csv {filter}"), "only.csv".to_owned()]
            .map(|file| scratch.run(&command.replace("FILE", &format!("{file} --undirected"))).text().to_owned());
        assert_eq!(narrowed, own, "{command}");
    }
    scratch.run(&format!("near all.csv --from a {filter} --output saved.nearwalk")).text();
    assert_eq!(scratch.json("near saved.nearwalk"), scratch.json(&format!("near all.csv --from a {filter}")));
    assert_eq!(scratch.json("near saved.nearwalk --from a --ignore-saved"), scratch.json("near all.csv --from a"));
}

#[test]
fn a_slip_in_a_filter_is_named() {
    let run = |options: &str| scratch().run(&format!("near all.csv --from a {options}"));
    run("--edge-where sort=paid").assert_fails(1, r#"they have "kind", "weight", "time" and "via""#);
    run("--kind-weight payd=2").assert_fails(1, r#""payd"; the values are "paid", "owns" and "knows""#);
    run("--edge-where weight~2").assert_fails(1, "a weight is a number");
    run("--kind-weight paid=-1").assert_fails(2, "a factor of 0 or more");
}

#[test]
fn edges_lists_records_and_paths_name_their_kinds() {
    let record = json!({ "source": "a", "target": "b", "weight": 1.0, "kind": "owns", "time": "2003", "attributes": { "via": "deed" } });
    let records = &scratch().json("edges all.csv b a")["records"];
    assert_eq!((records.as_array().unwrap().len(), &records[1]), (2, &record));
    assert_eq!(scratch().json("why all.csv --from a --to b")["paths"][0]["kinds"], json!([["owns", "paid"]]));
    assert!(scratch().run("connect all.csv --directed d e").stderr.contains("d –paid→ c (1) –owns→ e (4)"));
}

#[test]
fn connect_can_keep_to_one_type() {
    let scratch = scratch().with("nodes.csv", "id,type\na,person\nb,firm\nc,person\nd,club\n");
    let nodes = &scratch.json("connect all.csv a c --nodes nodes.csv --type firm")["nodes"];
    assert_eq!(Vec::from_iter(nodes.as_array().unwrap().iter().map(|node| &node["id"])), ["a", "c", "b"]);
}

#[test]
fn nodes_gives_every_measure() {
    let scratch = Scratch::new()
        .with("path.csv", "source,target,weight\na,b,2\nb,c,1\nc,d,1\nx,y,1\n")
        .with("nodes.csv", "id,=size,degree\na,9,BA\nb,10,PhD\n");
    let answer = scratch.json("nodes path.csv --nodes nodes.csv --sort betweenness --top 2");
    let first = &answer["results"][0];
    assert_eq!((ids(&answer), &answer["betweenness_sample"]), (vec!["b", "c"], &json!(null)));
    assert_eq!(
        json!(["degree", "strength", "betweenness", "component", "region"].map(|key| &first[key])),
        json!([2, 3.0, 2.0, 1, 1])
    );
    assert_eq!(first["attributes"], json!({ "=size": "10", "degree": "PhD" }));
    assert_close(&scratch.json("nodes path.csv --where label=x")["results"][0]["centrality"], 1.0 / 6.0);
    assert_eq!(ids(&scratch.json("nodes path.csv --nodes nodes.csv --sort =size --top 3")), ["b", "a", "c"]);
    assert!(scratch.run("nodes path.csv --nodes nodes.csv --format csv").text().contains(",region,'=size,degree\n"));
    scratch.run("nodes path.csv --sort size").assert_fails(1, r#"no column "size""#);
}

#[test]
fn a_report_shows_saved_work_of_any_view_and_keeps_names_as_text() {
    let scratch = Scratch::new().with("tags.csv", "source,target,year\na,<b>&,2001\n<b>&,c,2002\n");
    for command in ["near tags.csv --from a", "connect tags.csv a c", "track tags.csv --from a", "map tags.csv"] {
        scratch.run(&format!("{command} --output work.nearwalk")).text();
        scratch.run("report work.nearwalk --output page.html").text();
        let page = scratch.read("page.html");
        assert!(
            page.contains("<svg")
                && page.contains("<table")
                && page.contains("&lt;b&gt;&amp;")
                && !page.contains("<b>"),
            "{command}"
        );
    }
    scratch.run("near paper.csv --from 1 --output other.nearwalk").text();
    scratch.run("report work.nearwalk other.nearwalk --output page.html").text();
    assert!(["1. The map</h2>", "2. Near 1</h2>"].iter().all(|heading| scratch.read("page.html").contains(heading)));
    scratch.run("report tags.csv --output page.html").assert_fails(1, "is not saved work");
    scratch.run("report work.nearwalk --output page.txt").assert_fails(2, "must end in .html");
}

#[test]
fn the_column_of_kinds_and_a_type_of_node_are_two_options() {
    let scratch = scratch().with("nodes.csv", "id,type\na,person\nb,firm\nc,person\n");
    assert_eq!(
        ids(&scratch.json("near all.csv --from a --nodes nodes.csv --kind via --kind-weight club=0 --type firm")),
        ["b"]
    );
}
