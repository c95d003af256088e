use std::process::Stdio;
use std::time::Duration;

use crate::scratch::{Scratch, ids};

#[test]
fn a_saved_file_has_its_question_as_the_default() {
    let scratch = Scratch::new();
    let question = "near paper.csv --from 1 --like 4 --dislike 6 --damping 0.95";
    scratch.run(&format!("{question} --output work.nearwalk")).text();
    assert_eq!(scratch.json("near work.nearwalk"), scratch.json(question));
    assert_eq!(scratch.json("near work.nearwalk --from 9"), scratch.json("near paper.csv --from 9 --damping 0.95"));
    scratch.run("info work.nearwalk --no-weight").assert_fails(1, "takes no reading options");
}

#[test]
fn saved_filters_and_engine_hold_in_every_command_until_an_option_replaces_them() {
    let scratch = Scratch::new().with("towns.csv", "id,town\nAda,Oslo\nBo,Oslo\nACL,Oslo\nKDD,Rome\n");
    let plain = "venues.csv --nodes towns.csv --from Ada --engine direct --type venue";
    scratch.run(&format!("near {plain} --where town=Oslo --output work.nearwalk")).text();
    for command in ["near", "track"] {
        assert_eq!(
            scratch.json(&format!("{command} work.nearwalk")),
            scratch.json(&format!("{command} {plain} --where town=Oslo"))
        );
    }
    assert!(scratch.run("near work.nearwalk").stderr.contains("only nodes with type=venue and town=Oslo"));
    assert_eq!(ids(&scratch.json("near work.nearwalk --where Town=Rome")), ["KDD"]);
    assert_eq!(ids(&scratch.json("near work.nearwalk --type author")), ["Bo"]);
    assert_eq!(scratch.json("near work.nearwalk --damping 0.5")["engine"], "direct");
    let replies = scratch.feed("batch work.nearwalk", r#"{"from": ["Ada"]}"#);
    assert_eq!(
        replies.text().lines().last().unwrap().parse::<serde_json::Value>().unwrap(),
        scratch.json("near work.nearwalk")
    );
    assert_eq!(scratch.json("near work.nearwalk --ignore-saved --from Bo"), scratch.json("near venues.csv --from Bo"));
    scratch.run("near work.nearwalk --ignore-saved").assert_fails(2, "--from");
}

#[test]
fn a_save_that_is_killed_leaves_the_old_file_or_the_new() {
    let rows: String = (0..8000).map(|node| format!("n{node},n{}\n", node / 2)).collect();
    let scratch = Scratch::new().with("tree.csv", &format!("source,target\n{rows}"));
    let save = "near tree.csv --from n1 --top 3 --output work.nearwalk";
    scratch.run(save).text();
    let new = std::fs::read(scratch.path("work.nearwalk")).unwrap();
    let files = || std::fs::read_dir(scratch.path("")).unwrap().count();
    for delay in 0..8 {
        std::fs::write(scratch.path("work.nearwalk"), "old").unwrap();
        let before = files();
        let mut child = scratch.command(save).stderr(Stdio::null()).spawn().unwrap();
        // The save begins when its temporary file appears.
        while files() == before && child.try_wait().unwrap().is_none() {}
        std::thread::sleep(Duration::from_micros(100 << delay));
        child.kill().unwrap();
        child.wait().unwrap();
        let left = std::fs::read(scratch.path("work.nearwalk")).unwrap();
        assert!(left == b"old" || left == new);
    }
}

#[test]
fn pictures_and_subgraphs_keep_names_as_text() {
    let scratch = Scratch::new().with("odd.csv", "source,target,year\na,<b>&,2000\n<b>&,c,2001\n");
    for extension in ["svg", "png", "gexf", "graphml", "gif"] {
        scratch.run(&format!("track odd.csv --from a --output out.{extension}")).text();
    }
    assert!(scratch.read("out.svg").contains(">&lt;b&gt;&amp;</text>"));
    for (name, magic) in [("out.png", &b"\x89PNG"[..]), ("out.gif", b"GIF89a")] {
        assert!(std::fs::read(scratch.path(name)).unwrap().starts_with(magic));
    }
    for name in ["out.gexf", "out.graphml"] {
        assert_eq!(ids(&scratch.json(&format!("near {name} --from a"))), ["<b>&", "c"]);
    }
    scratch.run("near odd.csv --from a --output out.gif").assert_fails(2, "only track");
}

#[test]
fn a_saved_directed_graph_can_be_walked_against_the_arrows() {
    let scratch = Scratch::new().with("arrows.csv", "source,target\na,b\nb,c\n");
    scratch.run("near arrows.csv --directed --from b --output work.nearwalk").text();
    assert_eq!(scratch.json("near work.nearwalk --reverse")["results"][0]["id"], "a");
    scratch.run("near work.nearwalk --undirected").assert_fails(1, "takes no reading options");
}

#[test]
fn gateways_takes_its_groups_from_a_saved_file() {
    let scratch = Scratch::new();
    scratch.run("gateways paper.csv --from 1 --from 2 --to 12 --output work.nearwalk").text();
    assert_eq!(scratch.json("gateways work.nearwalk"), scratch.json("gateways paper.csv --from 1 --from 2 --to 12"));
}

#[test]
fn a_saved_sample_keeps_its_credit() {
    let scratch = Scratch::new();
    scratch.run("track sample:rosters --output work.nearwalk").text();
    assert!(scratch.json("info work.nearwalk")["credit"].as_str().unwrap().contains("Lahman"));
}

#[test]
fn a_legend_keeps_the_values_of_an_attribute_with_a_long_name() {
    let nodes = "id,Attended the annual meeting in the spring\na,yes\nb,no\nc,yes\nd,no\n";
    let scratch = Scratch::new().with("edges.csv", "source,target\na,b\nb,c\nc,d\n").with("nodes.csv", nodes);
    scratch.run("near edges.csv --nodes nodes.csv --from a --output near.svg").text();
    assert!([": yes<", ": no<"].iter().all(|value| scratch.read("near.svg").contains(value)));
}
