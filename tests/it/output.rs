use std::io;

use crate::scratch::{Outcome, Scratch, ids};

const ODD_NAMES: &str = "source,target,weight\na,東京都,4\na,=1+1,2\na,x\u{1b}[2J,1\n";

#[test]
fn a_table_is_aligned_by_width_and_holds_no_control_sequence() {
    let expected = "\
rank  id             score  proximity
   1  東京都      0.262548   0.262548
   2  =1+1        0.131274   0.131274
   3  x\\u{1b}[2J  0.065637   0.065637
";
    assert_eq!(Scratch::new().feed("near - --from a --hub-discount 0", ODD_NAMES).text(), expected);
}

#[test]
fn csv_holds_no_formula_and_json_keeps_names_whole() {
    let scratch = Scratch::new().with("odd.csv", ODD_NAMES);
    assert!(scratch.run("near odd.csv --from a --format csv").text().contains("\n2,'=1+1,'=1+1,,0."));
    assert_eq!(ids(&scratch.json("near odd.csv --from a")), ["東京都", "=1+1", "x\u{1b}[2J"]);
}

#[test]
fn a_file_gets_what_would_have_been_printed() {
    let scratch = Scratch::new().with("list.csv", "old");
    for format in ["csv", "json"] {
        assert_eq!(scratch.run(&format!("near paper.csv --from 1 --output list.{format}")).text(), "");
        let printed = scratch.run(&format!("near paper.csv --from 1 --format {format}"));
        assert_eq!(scratch.read(&format!("list.{format}")), printed.text());
    }
}

#[test]
fn a_failed_command_overwrites_nothing() {
    let scratch = Scratch::new().with("list.csv", "old");
    scratch.run("near paper.csv --from nobody --output list.csv").assert_fails(1, "nobody");
    scratch.run("info list.csv --output ./list.csv").assert_fails(2, "would overwrite the input");
    scratch.run("info paper.csv --nodes list.csv --output list.csv").assert_fails(2, "would overwrite the input");
    scratch.run("info paper.csv --output missing/list.csv").assert_fails(1, "cannot write missing/list.csv");
    assert_eq!(scratch.read("list.csv"), "old");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let star: String = (0..2000).map(|leaf| format!("hub {leaf}\n")).collect();
    let scratch = Scratch::new().with("star.txt", &star);
    let near = |format| format!("near star.txt --from hub --all --format {format}");
    for arguments in [near("table"), near("csv"), near("json"), "batch star.txt".to_owned(), "--help".to_owned()] {
        let (_, closed) = io::pipe().unwrap();
        let outcome = Outcome::of(scratch.command(&arguments).stdout(closed.try_clone().unwrap()).stderr(closed));
        assert_eq!(outcome.text(), "", "{arguments}");
    }
}
