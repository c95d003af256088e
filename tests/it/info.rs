use serde_json::json;

use crate::scratch::Scratch;

#[test]
fn json_describes_a_timed_two_mode_graph() {
    let mut info = Scratch::new().json("info venues.csv");
    assert!(info["guesses"].take().to_string().contains("papers"));
    let time = json!({"first": "2001", "last": "2004", "slices": 4, "unit": "year", "busiest": "2004"});
    let expected = json!({
        "nodes": 5, "edges": 4, "records": 4, "skipped": 0, "directed": false, "weighted": true,
        "types": {"author": 2, "venue": 3}, "kinds": {}, "edge_attributes": [], "time": time, "guesses": null, "warnings": [],
    });
    assert_eq!(info, expected);
}

#[test]
fn a_skipped_row_is_reported_on_both_streams() {
    let outcome = Scratch::new().feed("info - --format json", "id,source,target\n5,a,b\n5,b,c\n6,c,\n");
    let info = outcome.json();
    assert_eq!([&info["edges"], &info["skipped"], &info["time"]], [&json!(2), &json!(1), &json!(null)]);
    let warning = info["warnings"][0].as_str().unwrap();
    assert!(warning.contains('4'), "{warning}");
    assert_eq!(outcome.stderr.lines().skip(1).collect::<Vec<_>>(), [format!("warning: {warning}")]);
}

#[test]
fn reading_options_override_the_guesses() {
    let scratch = Scratch::new()
        .with("pair.csv", "source,target,weight\na,b,1\nb,a,-2\n")
        .with("dates.csv", "source,target,date\na,b,01/02/2020\n")
        .with("names.csv", "id,type\n1,root\n");
    for (arguments, pointer, expected) in [
        ("pair.csv --negative abs", "/edges", json!(1)),
        ("pair.csv --negative abs --directed", "/edges", json!(2)),
        ("pair.csv --negative drop", "/skipped", json!(1)),
        ("pair.csv --no-weight", "/weighted", json!(false)),
        ("pair.csv --no-weight --two-mode", "/nodes", json!(4)),
        ("venues.csv --one-mode", "/types", json!({})),
        ("venues.csv --source venue --target 4", "/nodes", json!(6)),
        ("paper.csv --no-header", "/records", json!(17)),
        ("paper.csv --nodes names.csv", "/types", json!({"root": 1})),
        ("dates.csv --day-first", "/time/first", json!("2020-02-01")),
        ("dates.csv --month-first", "/time/first", json!("2020-01-02")),
    ] {
        assert_eq!(scratch.json(&format!("info {arguments}")).pointer(pointer), Some(&expected), "{arguments}");
    }
}

#[test]
fn the_samples_are_built_in() {
    let scratch = Scratch::new();
    let teammates = scratch.json("info sample:teammates");
    assert_eq!(teammates["nodes"], 2546);
    assert!(teammates["credit"].as_str().unwrap().contains("CC BY-SA 3.0"));
    assert_eq!(scratch.json("info sample:rosters")["types"], json!({"player": 20_985, "team": 120}));
}

#[test]
fn table_and_csv_list_the_same_properties() {
    let scratch = Scratch::new();
    assert!(scratch.run("info paper.csv").text().starts_with("property  value\nnodes     13\nedges     16\n"));
    assert!(scratch.run("info paper.csv --format csv").text().starts_with("property,value\nnodes,13\nedges,16\n"));
}
