//! Several tables, and the one graph that they must give.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::sources::Purpose;
use super::tests::{check_loaded, load_files, load_named, with};
use super::{Input, ReadOptions, read};

type Files<'a> = &'a [(&'a str, &'a str)];

fn zipped(files: Files) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_zip_and_a_folder_are_sorted_into_edges_and_nodes() {
    let cases: [(Files, &str); 8] = [
        (&[("links.csv", "from,to\na,b"), ("scores.csv", ",a,b\na,0,-1\nb,2,0")], "a-b ! left out \"scores.csv\""),
        (
            &[
                ("a.csv", "id,name\n1,Ann\n2,Bo"),
                ("b.csv", "from,to\n1,2"),
                ("README.txt", "Words."),
                (".x.csv", "p,q"),
            ],
            "1-2 1(Ann) 2(Bo)",
        ),
        (
            &[("calls.csv", "from,to,year\na,b,2020"), ("in/texts.csv", "from,to,date\nb,c,2021-02-03")],
            "a-b@2020-01-01:calls b-c@2021-02-03:texts",
        ),
        (&[("part-0.csv", "x,y\n1,2"), ("part-1.csv", "x,y\n3,4"), ("_SUCCESS", "")], "1-2 3-4"),
        (&[("a.csv", "from,to\na,b"), ("b.dot", "digraph { b -> c }")], "a>b:a b>a:a b>c:b"),
        (
            &[("a.csv", "from,to\na,b"), ("notes.csv", "Made by,me\nOn,Monday"), ("x.png", "")],
            "a-b ! \"x.png\" ! left out \"notes.csv\"",
        ),
        (
            &[
                ("knows.csv", "person1,person2\n1,2"),
                ("likes.csv", ":START_ID(Person),:END_ID(Post)\n2,1"),
                ("posts.csv", "id,title\n1,Up"),
            ],
            "1-2:knows 2-1:likes 1(person) 2(person) 1(Post,Up)",
        ),
        (&[("a.csv", "from,to,weight\na,b,1"), ("b.csv", "from,to,weight\na,b,-1")], "error ! b.csv, line 2"),
    ];
    for (files, expected) in cases {
        check_loaded(load_named("all.zip", zipped(files)), files[0].1, expected);
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("in")).unwrap();
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let loaded = read(&Input::Path(folder.path().to_owned()), &ReadOptions::default(), &Default::default());
        check_loaded(loaded, files[0].1, expected);
    }
}

#[test]
fn an_option_bears_on_the_tables_that_have_its_column() {
    let files = [
        ("people.csv", &b"id,name,cost\na,Ann,5"[..], Purpose::Main),
        ("x.csv", b"from,to,cost\na,b,2", Purpose::Edges),
        ("y.csv", b"from,to\nb,c", Purpose::Edges),
        ("ages.csv", b"who,age\nb,7", Purpose::Nodes),
    ];
    let weighing = |column: &str| load_files(&files[1..], &with(|options| options.weight = Some(column.into())));
    check_loaded(weighing("cost"), "", "a-b*2:x b-c*1:y b(age=7)");
    check_loaded(weighing("size"), "", "error ! no column \"size\"");
    check_loaded(load_files(&files, &ReadOptions::default()), "", "a-b:x{cost=2} b-c:y a(Ann,cost=5) b(age=7)");
}

#[test]
fn a_column_that_is_named_after_a_table_refers_to_its_rows() {
    let rows = |header: &str, count: usize, row: fn(usize) -> String| {
        (1..=count).map(row).fold(header.to_owned(), |text, row| text + "\n" + &row)
    };
    let files = [
        ("buyers.csv", rows("id,name", 6, |id| format!("{id},Buyer {id}"))),
        ("lines.csv", rows("id,sale_id,ware_id", 40, |id| format!("{id},{},{}", id.div_ceil(2), id % 5 + 1))),
        ("sales.csv", rows("id,buyer_id,date", 20, |id| format!("{id},{},2020-01-{id:02}", id % 6 + 1))),
        ("wares.csv", rows("id,name", 5, |id| format!("{id},Ware {id}"))),
    ];
    let loaded = load_named("shop.zip", zipped(&files.each_ref().map(|(name, text)| (*name, &**text)))).unwrap();
    let graph = &loaded.graph;
    let next = |node| graph.neighbours(node, Default::default()).map(|(other, _)| other);
    let sales: Vec<_> = next(graph.find("Buyer 2").unwrap()).collect();
    assert_eq!(sales.len(), 4);
    assert!(next(sales[0]).any(|ware| graph.label(ware).starts_with("Ware")));
    assert_eq!((graph.node_count(), &loaded.report.warnings[..]), (31, &[][..]));
}
