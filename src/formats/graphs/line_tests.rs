//! Pajek, Matrix Market, SIF, GDF and N-Triples files, and the graphs that they must give.

use crate::formats::Negative;
use crate::formats::tests::{check, check_all, check_loaded, load_named, with};

#[test]
fn pajek() {
    check_all(&[
        ("Some words\n*Vertices 3\n1 \"a b\" 0.1 0.2\n2 é\n*Arcs\n1 2 2.5 c Blue\n2 1 c Red", "a b>é*2.5 é>a b*1 3()"),
        ("*vertices 2\n1 x\n2 x\n*edges\n1 2\n1", "1-2 1(x) 2(x) ! an end missing (line 6)"),
        ("*Vertices 2\n1 \"2\"\n*Edges\n1 2", "1-2 1(2)"),
        ("*Vertices 3\n*Arcs :1 \"likes\"\n1: 1 2\n*Edges\n2 3", "1>2:likes 2>3 3>2"),
        (
            "*Vertices 2\n*Arcs :1 \"likes\"\n*Arcs:2 \"owes\"\n*Arcs\n1: 1 2\n2: 2 1\n3: 1 1",
            "1>2:likes 2>1:owes 1>1:3",
        ),
        ("*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcslist :1\n2 1\n*Arcs :2 \"owes\"", "1>2:likes 2>1:likes"),
        (
            "*Vertices 3\n1 \"a &#34;b&#34;\\nc\" [1-9]\n2 d [3-4,8-*]\n3 e\n*Edges\n1 2\n2 3 [5]",
            "a \"b\" c-d@3..4@8..9 d-e@5..5",
        ),
        ("*Vertices 3\n*Arcs 2\n1 2\n2 1\n*Edges 1\n2 3", "1>2 2>1 2>3 3>2"),
        ("*Vertices 3\n*Arcslist\n1 2 3\n% note\n2 3", "1>2 1>3 2>3"),
        ("*Vertices 2\n*Matrix\n0 2\n3 0", "1>2*2 2>1*3"),
        ("*Vertices 3 1\n*Matrix\n0 4", "1-3*4 1(mode 1) 2(mode 2) 3(mode 2)"),
        ("*Vertices 2\n*Edges\n1 2 3 [1-2, 4,7-*]", "1-2*3@1..2@4..4@7..inf"),
        (
            "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition club\n*Vertices 2\n5\n6\n*Cluster c\n1\n*Network m\n*Vertices 9",
            "1-2 1(club=5) 2(club=6) ! *Cluster (line 9) ! another starts on line 11",
        ),
        ("*Vertices 40000000\n*Edges\n1 7", "1-7 ! declares 40,000,000 nodes"),
        ("*Vertices 4000000000", "error ! the limit"),
        ("*Vertices 2\n*Edges\n1 3", "error ! line 3"),
        ("*Vertices 2\n1 \"a", "error ! line 2: a quote"),
        ("*Vertices 2\n*Matrix\n0 1\n1", "error ! cut short"),
        ("*Vertices 2 2\n*Matrix\n1", "error ! more than 2 rows"),
        ("*Vertices 2\n*Events\nTI 1", "error ! not a section"),
    ]);
}

#[test]
fn matrix_market() {
    let file = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    for (rest, expected) in [
        ("coordinate real general\n% note\n3 3 2\n1 2 1.500\n2 1 2e1", "1>2*1.5 2>1*20 3()"),
        ("coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "1-1 2-1"),
        ("coordinate pattern general\n1 2 1\n1 1", "1-1 1(row) 2(column) 1(column)"),
        ("array real general\n2 2\n0\n2\n3\n0.0", "2>1*2 1>2*3"),
        ("array integer symmetric\n2 2\n1\n2\n3", "1-1*1 2-1*2 2-2*3"),
        ("coordinate pattern general\n40000000 40000000 1\n1 7", "1>7 ! declares 40,000,000 nodes"),
        ("coordinate real skew-symmetric\n2 2 1\n2 1 3", "error ! negative"),
        ("coordinate complex general\n1 1 1\n1 1 1 1", "error ! complex"),
        ("coordinate real general\n2 2 499999999\n1 2 1", "error ! cut short"),
        ("coordinate real general\n2 2 1\n1 2", "error ! line 3"),
        ("coordinate pattern general\n2 2 1\n0 1", "error ! from 1 to 2"),
        ("coordinate pattern general\n2 2 1\n1 2\n2 1", "error ! line 4: there are more entries"),
    ] {
        check_all(&[(&file(rest), expected)]);
    }
    let dropping = with(|options| options.negative = Some(Negative::Drop));
    check(file("array real skew-symmetric\n3 3\n1\n0\n-2"), None, &dropping, "2>1*1 2>3*2 ! negative");
    let directed = with(|options| options.directed = Some(true));
    check(file("coordinate pattern symmetric\n2 2 1\n2 1"), None, &directed, "2>1 1>2");
}

#[test]
fn sif() {
    for (text, expected) in [
        ("a pp b  c\nd\ne pp\nb pd c", "a-b:pp a-c:pp b-c:pd d() ! an end missing (line 3)"),
        ("a b\tbinds to\tc d\r\ne f", "a b-c d:binds to e f()"),
        ("source\tmetaedge\ttarget\na\tGiG\tb", "a-b:GiG"),
    ] {
        check_loaded(load_named("a.sif", text), text, expected);
    }
}

#[test]
fn gdf() {
    check_all(&[
        (
            "nodedef>name VARCHAR,label VARCHAR,age INT default 3\na,'O'Neil, Ann',\nb,Bo,7\nedgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,directed BOOLEAN\na,b,2,true",
            "a>b*2 a(O'Neil, Ann,age=3) b(Bo,age=7)",
        ),
        ("edgedef> node1,node2,type\na,b,owns,extra", "a-b:owns ! no column (line 2)"),
    ]);
}

#[test]
fn n_triples() {
    let label = "<http://www.w3.org/2000/01/rdf-schema#label>";
    let typed = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
    check_all(&[
        (
            "# note\n<x:/a> <x:/owns> _:b1.\n_:b1 <x:/in> <x:/a> <x:/graph> . # quad",
            "x:/a-_:b1:owns _:b1-x:/a:in x:/a(a)",
        ),
        (
            &format!(
                "<x:/a> {label} \"Ann\\u00e9 \\\"A\\\"\"@en .\n<x:/a> {typed} <x:/#Cat> .\n<x:/a> <x:/n> \"1\"^^<x:/int> .\n<x:/a> <x:/n> \"2\" ."
            ),
            "x:/a(Cat,Anné \"A\",n=1; 2)",
        ),
        ("<x:/a> <x:/p> <x:/b> .\n<x:/a> <x:/p>", "error ! line 2: this is not a statement"),
    ]);
}
