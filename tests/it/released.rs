//! What programs and files that were made with a released version rely on.

use std::collections::BTreeSet;
use std::io::Read;

use serde_json::{Value, json};

use crate::scratch::{Outcome, Scratch, ids};

/// The keys that each command's JSON had in a791286. More may be added, and none may go or change its type.
const KEYS: &str = include_str!("../data/released-keys.txt");

/// Such as `.results[].rank:number`.
fn keys_of(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    match value {
        Value::Object(fields) => fields.iter().for_each(|(key, value)| keys_of(value, &format!("{path}.{key}"), keys)),
        Value::Array(items) => items.iter().for_each(|item| keys_of(item, &format!("{path}[]"), keys)),
        Value::String(_) => drop(keys.insert(format!("{path}:text"))),
        Value::Number(_) => drop(keys.insert(format!("{path}:number"))),
        Value::Bool(_) => drop(keys.insert(format!("{path}:flag"))),
        Value::Null => drop(keys.insert(format!("{path}:null"))),
    }
}

#[test]
fn the_commands_keep_their_json_keys() {
    let scratch = Scratch::new()
        .with("cliques.csv", &crate::insights::cliques_with_a_caller())
        .with("gap.csv", "source,target\na,b\nc,\nx,y\n");
    for entry in KEYS.split("\n\n") {
        let (command, released) = entry.split_once('\n').unwrap();
        let answers: Vec<Value> = match command.split_once(" <<< ") {
            Some((command, line)) => {
                scratch.feed(command, line).text().lines().map(|line| line.parse().unwrap()).collect()
            }
            None => vec![scratch.json(command)],
        };
        let mut keys = BTreeSet::new();
        answers.iter().for_each(|answer| keys_of(answer, "", &mut keys));
        assert_eq!(released.split_whitespace().find(|key| !keys.contains(*key)), None, "{command}");
    }
}

#[test]
fn format_1_opens_whole() {
    let scratch = Scratch::new();
    std::fs::write(scratch.path("old.nearwalk"), include_bytes!("../data/format-1.nearwalk")).unwrap();
    let expected = scratch.json("track venues.csv --from Ada --like SIGIR --dislike KDD --window 2 --damping 0.7");
    assert_eq!(scratch.json("track old.nearwalk"), expected);
    assert_eq!(ids(&scratch.json("near old.nearwalk --where born=1815..1900")), ["Bo"]);
    std::fs::write(scratch.path("shield.nearwalk"), include_bytes!("../data/format-1-insights.nearwalk")).unwrap();
    assert_eq!(scratch.json("shield shield.nearwalk"), scratch.json("shield paper.csv --node 9 --node 2"));
}

/// Whether all that was `old` is still there. Keys may have been added.
fn holds(new: &Value, old: &Value) -> bool {
    old.as_object()
        .map_or(new == old, |fields| fields.iter().all(|(key, old)| new.get(key).is_some_and(|new| holds(new, old))))
}

/// The teammates sample as the window of a791286 saved it.
fn saved_from_the_window() -> Scratch {
    let (scratch, mut bytes) = (Scratch::new(), Vec::new());
    flate2::read::GzDecoder::new(&include_bytes!("../data/format-1-window.nearwalk.gz")[..])
        .read_to_end(&mut bytes)
        .unwrap();
    std::fs::write(scratch.path("old.nearwalk"), bytes).unwrap();
    scratch
}

#[test]
fn a_command_saves_a_released_file_again_whole_and_an_option_changes_only_itself() {
    let scratch = saved_from_the_window();
    let mut expected = scratch.saved_work("old.nearwalk");
    assert_eq!((&expected["state"]["show"], &expected["state"]["added"]), (&json!(63), &json!([2154])));
    let mut resave = |options: &str, pointer: &str, value: Value| {
        *expected.pointer_mut(pointer).unwrap() = value;
        scratch.run(&format!("near old.nearwalk {options} --output new.nearwalk")).text();
        let saved = scratch.saved_work("new.nearwalk");
        assert!(
            holds(&saved["state"], &expected["state"]) && saved["camera"] == expected["camera"],
            "{options}: {saved}"
        );
        assert_eq!(saved["state"]["insights"]["community_method"], "colibri");
        std::fs::rename(scratch.path("new.nearwalk"), scratch.path("old.nearwalk")).unwrap();
    };
    resave("--engine iterative", "/state/engine", json!("iterative"));
    resave("--damping 0.7", "/state/model/damping", json!(0.7));
    resave("--top 12", "/state/show", json!(12));
    resave("--engine auto", "/state/engine", json!("auto"));
}

#[test]
fn a_released_file_s_filter_narrows_the_commands() {
    let scratch = saved_from_the_window();
    let question = ["--from", "Babe Ruth", "--like", "Herb Pennock", "--dislike", "Waite Hoyt"];
    let afresh = |filter: &str| {
        let command = format!("near sample:teammates --hub-discount 0.64 {filter} --format json");
        Outcome::of(scratch.command(&command).args(question)).json()
    };
    assert_eq!(scratch.json("near old.nearwalk"), afresh("--where position=infielder"));
    assert_ne!(scratch.json("near old.nearwalk"), afresh(""));
}
