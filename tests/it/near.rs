//! The expected numbers come from summing the power series of the rebuilt walk.

use serde_json::json;

use crate::scratch::{Scratch, assert_close, ids};

#[test]
fn feedback_reorders_the_papers_example() {
    let scratch = Scratch::new();
    let before = scratch.json("near paper.csv --from 1 --top 3");
    assert_eq!(ids(&before), ["2", "5", "9"]);
    assert_close(&before["results"][0]["score"], 0.109_128_072_525);
    assert_close(&before["results"][0]["proximity"], 0.116_328_680_301);

    for engine in ["auto", "iterative", "reduced"] {
        let after = scratch.json(&format!("near paper.csv --from 1 --like 4 --dislike 6 --engine {engine}"));
        assert_eq!(ids(&after), ["4", "2", "3", "9", "5", "13", "10", "11", "12", "8", "7"]);
        assert_eq!(after["exact"], true);
        assert_close(&after["results"][0]["score"], 0.199_297_611_189);
    }
}

#[test]
fn approximate_engines_say_so() {
    for options in ["--engine nblin --rank 13", "--engine blin --low-rank partition"] {
        let answer = Scratch::new().json(&format!("near paper.csv --from 1 --like 4 --dislike 6 {options}"));
        assert_eq!(answer["exact"], false);
        assert_close(&answer["results"][0]["score"], 0.199_297_611_189);
    }
}

#[test]
fn every_answer_says_whether_it_is_exact() {
    let commands = [
        "connect paper.csv 1 9",
        "why paper.csv --from 1 --to 4",
        "gateways paper.csv --from 1 --to 4",
        "track timed.csv",
    ];
    let scratch = Scratch::new().with("timed.csv", "source,target,year\na,b,2001\nb,c,2002\n");
    for command in commands {
        assert_eq!(scratch.json(command)["exact"], true, "{command}");
        assert_eq!(scratch.json(&format!("{command} --engine nblin"))["exact"], false, "{command}");
    }
}

#[test]
fn the_model_can_be_set() {
    let model = "--damping 0.95 --hub-discount 0 --like-cap none --spread 2";
    let answer = Scratch::new().json(&format!("near paper.csv --from 1 --like 4 --dislike 6 --top 2 {model}"));
    assert_eq!(ids(&answer), ["2", "4"]);
    assert_close(&answer["results"][1]["score"], 0.161_866_199_639);
}

#[test]
fn the_list_can_be_narrowed() {
    let scratch = Scratch::new();
    assert_eq!(ids(&scratch.json("near paper.csv --from 1 --above 0.1")), ["2", "5"]);
    assert_eq!(ids(&scratch.json("near paper.csv --from 1 --from 7 --all")).len(), 11);
    assert!(ids(&scratch.json("near paper.csv --from 1 --top 0")).is_empty());
    let venues = scratch.json("near venues.csv --from ada --type Venue --engine bipartite");
    assert_eq!(ids(&venues), ["ACL", "KDD", "SIGIR"]);
    assert_eq!([&venues["engine"], &venues["results"][2]["type"]], ["bipartite", "venue"]);
    assert_eq!(venues["results"][2]["rank"], 3);
}

#[test]
fn one_node_comes_with_its_rank_if_it_has_one() {
    let scratch = Scratch::new().with("arrows.txt", "a b\nb -1\nd a\n");
    let to = |node| scratch.json(&format!("near arrows.txt --directed --from a --to {node}"))["results"].take();
    assert_eq!(to("-1")[0]["rank"], 2);
    assert_close(&to("-1")[0]["proximity"], 0.85 * 0.85 / (1.0 + 0.85 + 0.85 * 0.85));
    assert_eq!(to("d"), json!([{"rank": null, "id": "d", "label": "d", "type": null, "score": 0.0, "proximity": 0.0}]));
}

#[test]
fn an_empty_list_is_explained() {
    let outcome = Scratch::new().run("near paper.csv --directed --from 4 --format csv");
    assert_eq!(outcome.text(), "rank,id,label,type,score,proximity\n");
    assert!(outcome.stderr.contains("no edge leads away from \"4\""), "{outcome:?}");
}

#[test]
fn bad_data_exits_with_1_and_names_the_cause() {
    let scratch = Scratch::new().with("signed.csv", "source,target,weight\na,b,1\nb,c,-1\n").with("empty.csv", "");
    for (arguments, cause) in [
        ("missing.csv --from a", "missing.csv"),
        ("empty.csv --from a", "empty.csv"),
        ("signed.csv --from a", "line 3"),
        ("venues.csv --from SIGR", "the nearest matches are: SIGIR"),
        ("venues.csv --from Ada --type paper", "\"author\" and \"venue\""),
        ("paper.csv --from 1 --type paper", "have no \"type\""),
        ("venues.csv --from Ada --like KDD --dislike KDD", "KDD"),
    ] {
        scratch.run(&format!("near {arguments}")).assert_fails(1, cause);
    }
}

#[test]
fn a_lean_adds_votes_and_a_question_and_is_off_by_default() {
    let (scratch, question) = (Scratch::new(), "near paper.csv --from 1 --like 4 --dislike 6");
    let (plain, leaned) = (scratch.json(question), scratch.json(&format!("{question} --lean 10")));
    assert!(plain.get("ask").is_none() && plain["results"][0].get("vote").is_none());
    assert_eq!(plain, scratch.json(&format!("{question} --lean 0")));
    assert_eq!(leaned["ask"], json!({ "id": "12", "label": "12", "type": null }));
    assert_eq!(ids(&leaned)[0], "4");
    assert_close(&leaned["results"][0]["vote"], 0.085_566_678);
    assert_close(&leaned["results"][0]["score"], 0.933_471_844);
    assert_eq!(
        scratch.json("connect paper.csv 1 9 --dislike 6 --lean 10"),
        scratch.json("connect paper.csv 1 9 --dislike 6")
    );
    scratch.run(&format!("{question} --lean -1")).assert_fails(2, "the lean must be from 0");
}

#[test]
fn unlinked_leaves_out_the_neighbours_either_way() {
    let scratch =
        Scratch::new().with("ring.csv", "source,target,year\na,b,2001\nb,c,2001\nc,d,2001\nd,a,2001\na,c,2002\n");
    assert!(ids(&scratch.json("near ring.csv --directed --from a --unlinked")).is_empty());
    let slices = &scratch.json("track ring.csv --directed --from a --unlinked")["slices"];
    assert_eq!([ids(&slices[0]), ids(&slices[1])], [vec!["c"], vec![]]);
    let reply = scratch.feed("batch ring.csv", r#"{"from": ["b"], "unlinked": true}"#);
    assert_eq!(ids(&reply.text().lines().nth(1).unwrap().parse().unwrap()), ["d"]);
}
