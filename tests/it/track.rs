use crate::scratch::{Scratch, assert_close, ids};

#[test]
fn centrality_moves_with_the_window() {
    let scratch = Scratch::new().with("years.csv", "source,target,year\na,b,2020\na,c,2020\na,b,2021\nb,c,2021\n");
    let answer = scratch.json("track years.csv --window 1 --top 1");
    for (slice, (time, leader)) in answer["slices"].as_array().unwrap().iter().zip([("2020", "a"), ("2021", "b")]) {
        assert_eq!((slice["time"].as_str(), ids(slice)), (Some(time), vec![leader]));
        assert_close(&slice["results"][0]["score"], 0.486486486);
    }
}

#[test]
fn a_followed_node_has_no_rank_until_it_is_reached() {
    let outcome = Scratch::new().run("track venues.csv --from Ada --node Bo --format csv");
    let ranks: Vec<_> =
        outcome.text().lines().map(|line| line.split(',').take(2).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(ranks, ["time rank", "2001 ", "2002 ", "2003 ", "2004 3"]);
}

#[test]
fn time_that_is_missing_or_unclear_is_named() {
    let scratch = Scratch::new().with("dates.csv", "source,target,date\na,b,01/02/2020\nb,c,03/04/2020\n");
    scratch.run("track paper.csv").assert_fails(1, "no times");
    scratch.run("track dates.csv").assert_fails(1, "give --day-first or --month-first");
    assert_eq!(scratch.json("track dates.csv --day-first --slice month")["slices"][2]["time"], "2020-04");
    scratch.run("track venues.csv --like Bo").assert_fails(2, "need --from");
}

const MOVING: &str = "source,target,year\na,old,2001\na,friend,2001\na,new,2002\na,friend,2002\n";

#[test]
fn a_comparison_lists_who_came_and_who_left() {
    let scratch = Scratch::new().with("moving.csv", MOVING);
    let answer = scratch.json("track moving.csv --from a --window 1 --compare 2001 2002");
    let changes = answer["changes"].as_array().unwrap();
    assert_eq!(Vec::from_iter(changes.iter().map(|change| &change["id"])), ["new", "old"]);
    assert_close(&changes[0]["before"], 0.0);
    assert_close(&changes[0]["after"], answer["slices"][1]["results"][0]["score"].as_f64().unwrap());
    scratch.run("track moving.csv --from a --window 1 --compare 2001 2002 --chart changes --output changes.svg").text();
    assert!(scratch.read("changes.svg").contains(">gone, was "));
    scratch.run("track moving.csv --compare 2001 2003").assert_fails(1, r#"they run from "2001" to "2002""#);
}

#[test]
fn each_chart_names_its_subject_period_and_nodes() {
    let scratch = Scratch::new().with("moving.csv", MOVING);
    for kind in ["rows", "lines", "ranks"] {
        scratch.run(&format!("track moving.csv --from a --chart {kind} --output chart.svg")).text();
        let svg = scratch.read("chart.svg");
        assert!(
            ["Nearest to a over time", "2001–2002", ">friend<", ">old<"].iter().all(|part| svg.contains(part)),
            "{svg}"
        );
    }
    scratch.run("track moving.csv --from a --chart rows --output film.gif").text();
    assert!(std::fs::read(scratch.path("film.gif")).unwrap().starts_with(b"GIF89a"));
    scratch.run("track moving.csv --chart rows --output list.csv").assert_fails(2, "--chart needs");
}

#[test]
fn plain_seconds_can_be_cut_by_the_hour() {
    let scratch = Scratch::new().with("contacts.csv", "source,target,time\na,b,140\nb,c,90020\n");
    let answer = scratch.json("track contacts.csv --slice hour");
    assert_eq!([&answer["slices"][0]["time"], &answer["slices"][25]["time"]], ["hour 0", "hour 25"]);
}
