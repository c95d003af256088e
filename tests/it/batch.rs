use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::scratch::{Scratch, assert_close, ids};

#[test]
fn each_answer_comes_before_the_next_question() {
    let scratch = Scratch::new();
    let mut command = scratch.command("batch paper.csv");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut next = || serde_json::from_str::<Value>(&lines.next().unwrap().unwrap()).unwrap();
    assert_eq!(next(), json!({"ready": true}));

    let mut ask = |question: Value| {
        writeln!(questions, "{question}").unwrap();
        next()
    };
    let before = ask(json!({"from": ["1"], "top": 3}));
    let after = ask(json!({"from": ["1"], "like": ["4"], "dislike": ["6"], "top": 3}));
    let undone = ask(json!({"from": ["1"], "like": [], "above": 0.09, "type": null}));
    assert_eq!([ids(&before), ids(&after), ids(&undone)], [["2", "5", "9"], ["4", "2", "3"], ["2", "5", "9"]]);
    assert_close(&after["results"][0]["score"], 0.199_297_611_189);

    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_bad_line_gets_an_error_and_the_next_is_answered() {
    let endless = vec![b'x'; 17 << 20];
    let cases: [(&[u8], &str); 11] = [
        (b"", "JSON object"),
        (br#"[["Ada"]]"#, "JSON object"),
        (br#"{"from": ["Ada"#, "EOF"),
        (b"{\"from\": [\"\xff\"]}", "unicode"),
        (br#"{"top": 1}"#, "from"),
        (br#"{"from": []}"#, "source"),
        (br#"{"from": ["Ada"], "likes": []}"#, "likes"),
        (br#"{"from": ["Ada"], "top": -1}"#, "-1"),
        (br#"{"from": ["Ada"], "top": 1, "all": true}"#, "only one"),
        (br#"{"from": ["Nobody"]}"#, "Nobody"),
        (&endless, "longer"),
    ];
    let mut input = cases.map(|(line, _)| line).join(&b'\n');
    input.extend(b"\n{\"from\": [\"Ada\"], \"type\": \"author\"}");

    let outcome = Scratch::new().feed("batch venues.csv", input);
    let answers: Vec<Value> = outcome.text().lines().skip(1).map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(answers.len(), cases.len() + 1);
    for ((_, cause), answer) in cases.iter().zip(&answers) {
        assert!(answer["error"].as_str().unwrap().contains(cause), "{cause}: {answer}");
    }
    assert_eq!(ids(&answers[cases.len()]), ["Bo"]);
}
