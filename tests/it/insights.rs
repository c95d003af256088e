use serde_json::json;

use crate::scratch::{Scratch, assert_close, ids};

/// Two cliques of six, the first active in 2001 and 2002 and the second in 2003 and 2004, and one edge between them.
pub(crate) fn cliques() -> String {
    let mut table = "source,target,year\na0,b0,2003\n".to_owned();
    for (group, year) in [("a", 2001), ("a", 2002), ("b", 2003), ("b", 2004)] {
        let pairs = (0..6).flat_map(|one| (0..one).map(move |other| (one, other)));
        table.extend(pairs.map(|(one, other)| format!("{group}{one},{group}{other},{year}\n")));
    }
    table
}

/// In 2004, a1 also meets five strangers.
pub(crate) fn cliques_with_a_caller() -> String {
    cliques() + &String::from_iter(('v'..='z').map(|stranger| format!("a1,{stranger},2004\n")))
}

fn scratch() -> Scratch {
    Scratch::new().with("cliques.csv", &cliques()).with("star.csv", "source,target\nhub,a\nhub,b\nhub,c\nhub,d\n")
}

#[test]
fn shield_picks_a_set_or_scores_one() {
    let picked = scratch().json("shield star.csv");
    assert_eq!(ids(&picked), ["hub"]);
    assert_close(&picked["eigenvalue"], 2.0);
    assert_close(&scratch().json("shield star.csv --node a --node b")["results"][1]["eigenvalue"], 2f64.sqrt());
    let venues = scratch().json("shield venues.csv --afresh --type venue --budget 1");
    assert_eq!((ids(&venues), &venues["by_degree"][0]["id"]), (vec!["ACL"], &json!("ACL")));
    scratch().run("shield star.csv --node a --node A").assert_fails(1, "\"a\" is given twice");
    scratch().run("shield star.csv --node a --budget 2").assert_fails(2, "cannot be used with");
}

#[test]
fn anomalies_gives_each_slice_and_the_oddest_nodes() {
    let answer = scratch().json("anomalies cliques.csv --top 1 --method colibri");
    let times: Vec<_> = answer["slices"].as_array().unwrap().iter().map(|slice| slice["time"].clone()).collect();
    assert_eq!(times, ["2001", "2002", "2003", "2004"]);
    assert_eq!((ids(&answer).len(), &answer["results"][0]["rank"]), (1, &json!(1)));
    let odd = &scratch().with("caller.csv", &cliques_with_a_caller()).json("anomalies caller.csv")["results"][0];
    assert_eq!(
        (&odd["id"], &odd["time"], &odd["links"]),
        (&json!("a1"), &json!("2004"), &json!(["v", "w", "x", "y", "z"]))
    );
    assert_eq!(scratch().json("anomalies cliques.csv --no-time")["slices"][0]["time"], json!(null));
    scratch().run("anomalies star.csv").assert_fails(1, "anomalies need 10 nodes with an edge, and it has 5");
}

#[test]
fn communities_lists_the_members_at_each_slice() {
    let answer = scratch().json("communities cliques.csv");
    let first = &answer["slices"][0]["communities"][0];
    assert_eq!(first["nodes"], json!(["a0", "a1", "a2", "a3", "a4", "a5"]));
    let last = answer["slices"][3]["communities"].as_array().unwrap();
    assert!(last.len() == 2 && last.contains(first));
    assert_eq!(scratch().run("communities cliques.csv --format csv").text().lines().count(), 1 + 6 + 6 + 12 + 12);
    let by_colibri = scratch().json("communities cliques.csv --method colibri");
    assert_eq!(by_colibri["slices"][0]["communities"][0]["nodes"], first["nodes"]);
    scratch().run("communities cliques.csv --count 0").assert_fails(2, "0 is not in 1..=50");
    scratch().run("communities star.csv --slice year").assert_fails(1, "the edges have no times");
}

#[test]
fn eras_groups_the_slices_and_names_them() {
    let eras = &scratch().json("eras cliques.csv")["eras"];
    assert_eq!((&eras[0]["slices"], &eras[1]["slices"]), (&json!(["2001", "2002"]), &json!(["2003", "2004"])));
    assert_eq!((&eras[1]["odd"], &eras[1]["nodes"][0]["id"]), (&json!(false), &json!("b0")));
    let lasting = scratch().with("lasting.csv", "source,target,start,end\na,b,2000,2002\nc,d,2003,2005\n");
    assert_eq!(lasting.json("eras lasting.csv")["eras"][1]["slices"], json!(["2003", "2004", "2005"]));
    scratch().run("eras star.csv").assert_fails(1, "the edges have no times");
}

#[test]
fn every_insight_draws_a_slide_with_its_question_and_period() {
    let scratch = scratch().with("caller.csv", &cliques_with_a_caller());
    for (command, period) in
        [("shield", ""), ("anomalies", "2001–2004"), ("communities", "2001–2004"), ("eras", "2001–2004")]
    {
        scratch.run(&format!("{command} caller.csv --output chart.svg --size 900x500")).text();
        let svg = scratch.read("chart.svg");
        for part in [r#"width="900" height="500""#, "?<", "caller.csv", period] {
            assert!(svg.contains(part), "{command} lacks {part}");
        }
    }
    scratch.run("eras caller.csv --output list.csv --size 900x500").assert_fails(2, "is no picture");
}
