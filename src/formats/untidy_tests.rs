//! Files with more in them than the graph, and options that do not fit the file.

use super::tests::{check, check_all, load_named, load_with, with};
use super::{ReadOptions, Shape};

#[test]
fn a_markdown_fence_is_not_data() {
    check_all(&[
        ("```csv\nsource,target\na,b\nc,\n```\n", "a-b ! (line 4)"),
        ("```json\n{\"links\":[[\"a\",\"b\"]]}\n```", "a-b"),
        ("```\ngraph { a -- b }\n```", "a-b"),
        ("```,a\na,```", "```-a a-```"),
    ]);
    check("a,b", Some("```csv\nid,label\na,Ann\n```\n"), &ReadOptions::default(), "a-b a(Ann)");
}

#[test]
fn a_row_of_totals_is_a_node_only_if_the_graph_has_it() {
    let nodes = Some("id,age\na,3\nTotal,3");
    check("a,b", nodes, &ReadOptions::default(), "a-b a(age=3) ! 1 row of totals");
    check("source,target\na,Total", nodes, &ReadOptions::default(), "a-Total a(age=3) Total(age=3)");
}

#[test]
fn pythons_words_for_numbers_are_read() {
    check_all(&[
        (r#"{"nodes":[{"id":"\"NaN","age":NaN},{"id":"b"}],"links":[["\"NaN","b",2]]}"#, "\"NaN-b*2"),
        ("{\"links\":[\n[\"a\",\"b\",-Infinity]]}", "error ! line 2: the weight \"-inf\" is infinite"),
    ]);
}

#[test]
fn a_changing_weight_counts_as_one_record() {
    let table = "source,target,weight\na,b,\"<[1, 2, 5]; [3, 4, 6]>\"\nb,c,1";
    let gexf = "<gexf><graph><edge source='a' target='b'><attvalues><attvalue for='weight' value='5' start='1' end='2'/>\
        <attvalue for='weight' value='6' start='3' end='4'/></attvalues></edge><edge source='b' target='c'/></graph></gexf>";
    for text in [table, gexf] {
        let loaded = load_with(text.as_bytes(), None, &ReadOptions::default()).unwrap();
        assert_eq!((loaded.report.records, loaded.graph.records.len()), (2, 3), "{text}");
    }
}

#[test]
fn options_with_no_effect_get_a_warning() {
    let mut options = with(|options| (options.source, options.weight) = (Some("s".into()), Some("w".into())));
    check("graph { a -- b [w=2] }", None, &options, "a-b*2 ! --source was ignored");
    check("*Vertices 2\n*Edges\n1 2", None, &options, "1-2 ! --source was ignored ! --weight was ignored");
    options.shape = Some(Shape::List);
    check("a,b,c", None, &options, "a-b a-c ! --source was ignored ! --weight was ignored");
}

#[test]
fn names_of_attributes_are_capped_in_every_format() {
    let each = |text: fn(usize) -> String| (0..1001).map(text).collect::<String>();
    let table = format!("id{}\na{}", each(|at| format!(",k{at}")), ",x".repeat(1001));
    let data = each(|at| format!("<data key='k{at}'>x</data>"));
    let graphml = format!("<graphml><graph><node id='a'>{data}</node></graph></graphml>");
    for (text, nodes) in [("a,b", Some(&*table)), (&*graphml, None)] {
        let loaded = load_with(text.as_bytes(), nodes, &ReadOptions::default()).unwrap();
        assert_eq!(loaded.graph.attributes(crate::graph::NodeId(0)).count(), 1000);
        assert_eq!(loaded.report.warnings, ["left out the attributes past the first 1,000 names, such as \"k1000\""]);
    }
}

#[test]
fn too_many_declared_records_are_refused_by_name() {
    let text = "%%MatrixMarket matrix coordinate real general\n100000 100000 600000000\n1 2 1";
    check_all(&[(text, "error ! 500,000,000 records")]);
}

#[test]
fn prose_is_refused_unless_a_shape_is_given() {
    let prose = "Notes\n=====\n\nThis folder holds the ratings that we gathered in May.\n\
        The files are plain text.\nEach of them has a header, and one row for each rating.\n\nIf in doubt, ask.";
    check_all(&[(prose, "error ! this is prose")]);
    for shape in [Shape::Edges, Shape::List] {
        assert!(load_with(prose.as_bytes(), None, &with(|options| options.shape = Some(shape))).is_ok());
    }
}

#[test]
fn tables_with_words_in_them_are_not_prose() {
    for table in [
        "ann bob met in the park.\nbob cy are in the same class this year.\ncy ann\nann di not on the best of terms.",
        "the of and to\nof the\nand in is to the\nin the of",
        "Bank of Peru,Bank of Chad,It is in the post.\nBank of Chad,Bank of Mali,It was late.\nBank of Mali,Bank of Peru,All is well.",
        "The Who,The Jam,Men of the Sea Inc.\nThe Jam,The Who\nThe Fall,The Who,The Jam,Out of the Box Ltd.\nMen of the Sea Inc.",
    ] {
        assert!(load_with(table.as_bytes(), None, &ReadOptions::default()).is_ok(), "{table}");
    }
}

#[test]
fn totals_and_notes_around_a_matrix_are_not_nodes() {
    check_all(&[
        (",a,b\na,0,2\nb,3,0\nTotal,3,2", "a>b*2 b>a*3 ! 1 row of totals"),
        (",a,b,Grand Total\na,0,2,2\nb,3,0,3\nGrand Total,3,2,5", "a>b*2 b>a*3 ! 1 row of totals ! in \"Grand Total\""),
        (",a,b,Remarks\na,0,2,checked\nb,3,0,new", "a>b*2 b>a*3 ! notes in \"Remarks\""),
        (",a,b\n,-,-\na,0,2\nb,3,0", "a>b*2 b>a*3 ! no name and no numbers (line 2)"),
        (",Shell,Total\nShell,0,2\nTotal,3,0", "Shell>Total*2 Total>Shell*3"),
    ]);
}

#[test]
fn an_empty_file_has_no_nodes_whatever_its_name() {
    for extension in ["json", "dot", "gml", "mtx", "gexf"] {
        let loaded = load_named(&format!("empty.{extension}"), "\n");
        assert_eq!(loaded.unwrap_err().to_string(), "it holds no nodes");
    }
}

#[test]
fn addresses_that_differ_in_case_are_one_node() {
    check_all(&[
        (
            "source,target\nAnn@x.org,bo@x.org\nBO@x.org,cy@x.org\ncy@x.org,ann@X.org",
            "Ann@x.org-bo@x.org bo@x.org-cy@x.org cy@x.org-Ann@x.org",
        ),
        ("source,target\n@Ann,@bo\n@bo,@ann", "@Ann-@bo @bo-@ann"),
    ]);
}

#[test]
fn what_would_mislead_in_a_log_of_payments_is_told() {
    let warnings = |rows: &str| {
        load_named("log.csv", format!("from,to,amount,currency,date\n{rows}")).unwrap().report.warnings.join("; ")
    };
    let mixed = warnings("a,b,5,EUR,2024-01-02\nb,c,7,USD,2024-01-03");
    assert!(mixed.contains("\"currency\" has 2 values") && mixed.contains("use --directed"), "{mixed}");
    let zeros = warnings("a,b,0,EUR,2024-01-02\nb,c,0,EUR,2024-01-03");
    assert!(zeros.contains("every weight is 0") && !zeros.contains("currency"), "{zeros}");
}
