//! Files of many kinds, each with what its owner means by it, and input that memory cannot hold.

use std::path::Path;

use serde_json::Value;

use crate::scratch::{Outcome, Scratch};

struct Case(Scratch, Value);

impl Case {
    fn run(&self, command: &str, more: &[&str]) -> Outcome {
        let mut command = self.0.command(&format!("{command} --format json"));
        Outcome::of(command.args(texts(&self.1["words"])).args(more).current_dir(folder()))
    }

    fn proximity(&self, from: &Value, to: &str, damping: &[&str]) -> f64 {
        let answer = self.run("near", &[&["--from", from.as_str().unwrap(), "--to", to], damping].concat()).json();
        answer["results"][0]["proximity"].as_f64().unwrap()
    }

    fn holds(&self, key: &str, expected: &Value, info: &Value) -> bool {
        match key {
            "words" | "warn" => true,
            "time" => info["time"].is_object() == *expected,
            "time_first" => info["time"]["first"].as_str().unwrap().starts_with(expected.as_str().unwrap()),
            "types" | "kinds" => texts(expected).all(|name| info[key].get(name).is_some()),
            "has_node" => texts(expected).all(|name| self.run("near", &["--from", name]).json().is_object()),
            "proximity" => {
                let found = self.proximity(&expected["from"], expected["to"].as_str().unwrap(), &[]);
                (found - expected["value"].as_f64().unwrap()).abs() < 1e-6
            }
            // A walk that is all but one step long shares itself out as the weights do.
            "weights" => {
                let unit = |(to, weight): (&String, &Value)| {
                    self.proximity(&expected["from"], to, &["--damping", "0.001"]) / weight.as_f64().unwrap()
                };
                let units: Vec<f64> = expected["to"].as_object().unwrap().iter().map(unit).collect();
                units.iter().all(|unit| (unit / units[0] - 1.0).abs() < 0.02)
            }
            "at" => {
                let track =
                    self.run("track --slice year --window 1", &["--from", expected["from"].as_str().unwrap()]).json();
                let slice = track["slices"].as_array().unwrap().iter().find(|slice| slice["time"] == expected["year"]);
                slice.unwrap()["results"].as_array().unwrap().iter().any(|row| row["label"] == expected["to"])
                    == expected["joined"]
            }
            _ => info[key] == *expected,
        }
    }
}

fn folder() -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/readings")
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap())
}

#[test]
fn each_file_is_read_as_it_is_meant_and_a_clear_one_without_warning() {
    let cases = std::fs::read_to_string(folder().join("expected.jsonl")).unwrap();
    assert!(cases.lines().count() > 80);
    let mut wrong = Vec::new();
    for case in cases.lines().map(|line| Case(Scratch::new(), serde_json::from_str(line).unwrap())) {
        let outcome = case.run("info", &[]);
        if let Some(cause) = case.1["refuse"].as_str() {
            outcome.assert_fails(1, cause);
            continue;
        }
        let info = outcome.json();
        let warns = case.1["warn"]
            .as_str()
            .map_or(texts(&info["warnings"]).count() == 0, |part| info["warnings"].to_string().contains(part));
        if !warns || !case.1.as_object().unwrap().iter().all(|(key, expected)| case.holds(key, expected, &info)) {
            wrong.push(format!("{} gave {info}", case.1));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn what_will_not_fit_under_a_limit_on_addresses_is_refused() {
    let ids = Vec::from_iter((0..9000).map(|id| id.to_string())).join(" ");
    let values: String = (0..999).map(|at| format!("a{at}=1 ")).collect();
    let many: String = (0..70).map(|round| format!("{{{}}}", ids.replace(' ', &format!("{round:02} ")))).collect();
    let scratch = Scratch::new()
        .with("dense.dot", &format!("digraph {{ {{{ids}}} -> {{{ids}}} }}"))
        .with("late.dot", &format!("graph {{ {many} last [{values}] }}"))
        .with("wide.csv", &format!("source,target\na,b\n{}", ",".repeat(5_000_000)));
    for (name, cause) in [("dense.dot", "of memory"), ("late.dot", "of memory"), ("wide.csv", "which is the limit")] {
        let mut limited = std::process::Command::new("sh");
        limited.args(["-c", "ulimit -v 2000000 && exec \"$0\" info \"$1\"", env!("CARGO_BIN_EXE_nearwalk")]);
        Outcome::of(limited.arg(scratch.path(name)).env("RAYON_NUM_THREADS", "2")).assert_fails(1, cause);
    }
}
