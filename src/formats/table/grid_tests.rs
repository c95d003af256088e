//! Workbooks and Parquet files, and the graphs that they must give.

use std::path::PathBuf;

use crate::Monitor;
use crate::formats::tests::{check, load_named, with};
use crate::formats::{Input, ReadOptions, read};

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/data/tables", name].iter().collect()
}

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

#[test]
fn cells_keep_their_meaning() {
    let edges = "10-20*1.125@2020-02-01 20-007*2@2021-03-04T05:06:07 ! an end missing (line 5)";
    for (name, sheet, expected) in [
        (
            "sheets.xlsx",
            None,
            "10-20*1.125@2020-02-01:Edges 20-007*2@2021-03-04T05:06:07:Edges a-b*1:Far 10(Ten) ! in \"Edges\" ! in \"Far\"",
        ),
        ("sheets.xlsx", Some("edges"), edges),
        ("sheets.xlsx", Some("Far"), "a-b ! (line 1048576)"),
        ("sheets.xlsx", Some("Blank"), "error ! no nodes"),
        ("sheets.xlsx", Some("Other"), "error ! Blank"),
        ("notes-first.xlsx", None, "a-b ! left out \"Read me\""),
        ("dated.xls.gz", None, "10-20@2020-02-01"),
        ("dated.ods", None, "10-20@2020-02-01"),
        ("repeated.ods", None, "error ! the limit for ods"),
        ("edges.parquet", None, "10-20*1.1@2020-02-01 20-007*2@2021-03-04T05:06:07 ! an end missing (line 4)"),
    ] {
        check(bytes(name), None, &with(|options| options.sheet = sheet.map(str::to_owned)), expected);
    }
    check("PAR1,PAR2\nPAR2,PAR1", None, &ReadOptions::default(), "PAR1-PAR2 PAR2-PAR1");
    check("a,b\nb,c", None, &with(|options| options.sheet = Some("One".to_owned())), "a-b b-c ! not a workbook");
}

#[test]
fn node_tables_join_and_sheets_are_listed() {
    for (table, attributes) in [("sheets.xlsx", ""), ("nodes.parquet", "born=1960-01-02 seen=2021-03-04T05:06:07")] {
        let options = with(|options| options.nodes = Some(path(table)));
        let loaded = read(&Input::Path(path("sheets.xlsx")), &options, &Monitor::default()).unwrap();
        let node = loaded.graph.nodes().next().unwrap();
        let found: Vec<String> = loaded.graph.attributes(node).map(|(name, value)| format!("{name}={value}")).collect();
        assert_eq!((loaded.graph.id(node), loaded.graph.label(node), &*found.join(" ")), ("10", "Ten", attributes));
        assert_eq!(loaded.report.sheets, ["Blank", "Nodes", "Edges", "Far"]);
    }
}

#[test]
fn a_file_cut_short_is_an_error() {
    for name in ["sheets.xlsx", "dated.ods", "edges.parquet"] {
        let bytes = bytes(name);
        for length in (8..bytes.len() - 22).step_by(97) {
            assert!(load_named(name, &bytes[..length]).is_err(), "{name} cut at {length}");
        }
    }
}

#[test]
fn parquet_nesting_is_limited() {
    let (group, leaf) = (b"\x35\0\x18\x01g\x15\x02\0", b"\x15\x02\x25\0\x18\x01x\0");
    // Each has 16,000 elements below its root, whose number of children comes first.
    for (children, elements, expected) in [
        (&b"\x02"[..], [group.repeat(15_999), leaf.to_vec()].concat(), "error ! 256 deep"),
        (b"\x80\x7d", [*group, *leaf].concat().repeat(8000), "error ! no nodes"),
    ] {
        let footer =
            [b"\x15\x02\x19\xfc\x81\x7d\x48\x01r\x15", children, b"\0", &elements, b"\x16\0\x19\x0c\0"].concat();
        let file = [b"PAR1", &footer[..], &(footer.len() as u32).to_le_bytes(), b"PAR1"].concat();
        check(file, None, &ReadOptions::default(), expected);
    }
}
