//! DOT, GML and JSON files, and the graphs and messages that they must give.

use crate::formats::tests::{check, check_all, with};

#[test]
fn dot() {
    check_all(&[
        ("digraph { a->b; {a b} -> c }", "a>b a>c b>c"),
        ("/* x */ // y\n# 1\nGRAPH \"g\" { a--b--c [weight=2]; d, e -- -1.5; f }", "a-b*2 b-c*2 d--1.5*1 e--1.5*1 f()"),
        ("digraph { rankdir=LR; a:p:n -> \"b\" + \" \\\"c\\\"\\\nd\":s }", "a>b \"c\"d"),
        ("graph { edge [weight=2]; { edge [weight=3]; a--b } b--c; c--d [weight=1e-01] }", "a-b*3 b-c*2 c-d*0.1"),
        ("graph { a; node [type=x]; { node [type=y] b } c; a }", "a() b(y) c(x)"),
        ("digraph { subgraph s { a { b } } subgraph s { c } -> d }", "a>d b>d c>d"),
        ("strict graph { a--b [weight=2]; b--a; a--c; c--a [weight=3] }", "a-b*2 a-c*3"),
        ("strict digraph { a->b; b->a; a->b }", "a>b b>a"),
        ("graph { a [label=<<b>T</b>om<br/>&amp; Jo>, age=3, pos=\"1,2\"] }", "a(Tom & Jo,age=3)"),
        ("graph { node [shape=record]; a [label=\"<f> x|{\\N\\ny}\"] }", "a(x a y,shape=record)"),
        ("graph { a--b [date=\"2020-01-02\"] }", "a-b@2020-01-02"),
        ("graph { a--b; a--\"\" }", "a-b ! an end missing"),
        ("graph { a--b }\ngraph { c }", "a-b ! another starts on line 2"),
        ("graph { a--b } c", "error ! found \"c\""),
        ("graph {\na--b\n", "error ! line 3: it is cut short"),
        ("graph {\na -- \"b }\n", "error ! line 2: a quote is never closed"),
        ("graph {\n\na -- b [weight=-1] }", "error ! line 3: the weight \"-1\" is negative"),
    ]);
}

#[test]
fn dot_names_its_encoding() {
    let bytes = b"graph { charset=latin1; a [label=\"\xe1\xe2\xe3\xe4\xe5\xe6\xe7\xe8\"] }";
    check(bytes, None, &with(|_| {}), "a(áâãäåæçè)");
}

#[test]
fn gml() {
    check_all(&[
        ("Creator \"x\" graph [ directed 1 edge [ source A target B value 2 ] ]", "A>B*2"),
        ("graph [ node [ id 1 label \"&auml;&yuml;&#x41;&#66; &amp; R&D\" type t n -Inf ] ]", "1(t,äÿAB & R&D,n=-Inf)"),
        ("# c\ngraph [ node [ id 1 graphics [ type \"x\" a [ id 2 ] ] ] ]", "1()"),
        ("graph [ edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 weight 2 ] ]", "1-2*1{value=5} 2-3*2"),
        ("graph [ edge [ source 1 target 2 value \"x\" year 2001 ] ]", "1-2@y2001{value=x}"),
        ("graph [ edge [ source 1 target 2 start 1 end 3 ] ]", "1-2@1..3"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "1-2 ! not among the nodes, such as \"2\" (line 2)"),
        ("graph [ node [ id 1 ] node [ id 1 ] node [ ] ]", "1() ! same id ! no id"),
        ("graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]", "1() ! another starts on line 2"),
        ("graph [ edge [ source 1 target 2 weight +Inf ] ]", "error ! is infinite"),
        ("graph [ node [ id 1 ]\n", "error ! line 2: it is cut short"),
        ("graph [ node [ id ] ]", "error ! expected a value"),
    ]);
}

#[test]
fn json() {
    check_all(&[
        (r#"{"links":[{"source":"a","target":"b","weight":2}],"nodes":["a","b"],"directed":true}"#, "a>b*2"),
        (
            r#"{"nodes":[{"id":1,"type":"t"},{"id":0}],"edges":[{"source":1.0,"target":0,"year":2001}]}"#,
            "1-0@y2001 1(t)",
        ),
        (r#"{"nodes":[{"name":"a"},{"name":"a"}],"links":[{"source":0,"target":1,"value":3}]}"#, "a-a (1)*3 a (1)(a)"),
        (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}"#, "b-a"),
        (r#"{"nodes":[{"id":5},{"id":1}],"links":[{"source":1,"target":0}]}"#, "1-5"),
        (r#"{"links":[{"source":{"id":"a"},"target":[0,1]}]}"#, "a-[0,1]"),
        (
            r#"{"options":{"type":"mixed"},"nodes":[{"key":"a","attributes":{"id":9,"label":"A"}},{"key":"b"}],"edges":
            [{"source":"a","target":"b"},{"source":"b","target":"a","undirected":true,"attributes":{"weight":2}}]}"#,
            "a>b*1 b>a*2 a>b*2 a(A)",
        ),
        (r#"{"elements":{"nodes":[{"data":{"id":"a","name":"A","n":1}}]}}"#, "a(A,n=1)"),
        (r#"{"edges":[{"data":{"source":"a","target":"b","weight":2}}]}"#, "a-b*2"),
        (r#"[{"data":{"id":"a"}},{"data":{"source":"a","target":"a"}}]"#, "a-a"),
        (r#"{"nodes":[{"name":"a"}],"links":[{"source":0,"target":1}]}"#, "error ! node 1 of 1 node"),
        (r#"{"links":[{"source":123456789012345678901,"target":1}]}"#, "error ! put it in quotes"),
        (r#"{"nodes":[{"id":1},{"id":2}],"adjacency":[[{"id":2,"weight":3}],[{"id":1,"weight":3}]]}"#, "1-2*3"),
        (
            r#"{"network":{"items":[{"id":1,"label":"A"}],"links":[{"source_id":1,"target_id":1,"strength":2}]}}"#,
            "1-1*2 1(A)",
        ),
        (
            r#"{"elements":[{"id":"a","label":"A"}],"connections":[{"from":"A","to":"a","type":"owns"}]}"#,
            "a-a:owns a(A)",
        ),
        (r#"{"a":1,"b":2}"#, "error ! not a graph"),
        ("[[1,2],\n[2,3]]", "error ! not a graph"),
        (r#"{"links":[]} {}"#, "error ! more text"),
        (r#"{"links":[{"source":1,"target":2}"#, "error ! cut short"),
    ]);
    check("{\"links\":\n[{\"a\":\nx}]}", None, &with(|_| {}), "error ! line 3: it is not valid JSON");
}

#[test]
fn json_names_comments_and_trailing_commas() {
    check_all(&[
        ("// made by hand\n{\"links\":[[1,2]]}", "error ! line 1: JSON does not allow comments"),
        ("{\n/* edges */ \"links\":[[1,2]]}", "error ! line 2: JSON does not allow comments"),
        ("{\"links\":[\n[1, # one\n2]]}", "error ! line 2: JSON does not allow comments"),
        ("{\"links\":[\n[1,2],\n]}", "error ! line 2: JSON does not allow a comma after the last item"),
        ("{\"links\":[{\"source\":1,\"target\":2,}]}", "error ! a comma after the last item"),
        ("{\"links\":[['http://a',2]]}", "error ! not valid JSON"),
        ("{\"links\":[[\"http://a\",\",]\"]]}", "http://a-,]"),
        ("//a //b\n//b //a", "//a-//b //b-//a"),
    ]);
}

#[test]
fn every_format_knows_the_same_names_for_an_interval() {
    for [start, end] in [["since", "until"], ["start_year", "end_year"]] {
        let json = format!(r#"{{"links":[{{"source":"a","target":"b","{start}":2001,"{end}":2003}}]}}"#);
        let graphml = format!(
            "<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/><edge source='a' target='b'>\
            <data key='{start}'>2001</data><data key='{end}'>2003</data></edge></graph></graphml>"
        );
        check_all(&[(&json, "a-b@y2001..y2003"), (&graphml, "a-b@y2001..y2003")]);
    }
}

#[test]
fn tables_that_only_start_alike() {
    check_all(&[
        ("graph tree\ntree graph\n", "graph-tree tree-graph"),
        ("graph [x]\n[x] graph\n", "graph-[x] [x]-graph"),
        ("[1],[2]\n[2],[1]\n", "[1]-[2] [2]-[1]"),
        ("{a},{b}\n{b},{a}\n", "{a}-{b} {b}-{a}"),
    ]);
}

#[test]
fn options_name_the_weight_and_time() {
    let text = "graph { a--b [weight=2, len=3, step=4] }";
    check(text, None, &with(|options| options.weight = Some("len".into())), "a-b*3{step=4}{weight=2}");
    check(text, None, &with(|options| options.time = Some("step".into())), "a-b*2@4{len=3}");
    check(text, None, &with(|options| options.weight = Some("cost".into())), "error ! no edge has \"cost\"");
}

#[test]
fn limits() {
    let (many, long) = ((0..23_000).map(|node| format!("{node} ")).collect::<String>(), "x".repeat((1 << 20) + 1));
    let names: String = (0..1001).map(|name| format!("n{name} \"\" ")).collect();
    for (text, expected) in [
        (format!("graph {}", "{".repeat(300)), "error ! 256 deep"),
        (format!("graph [ {}", "node [ ".repeat(300)), "error ! 256 deep"),
        (format!("{{\"nodes\":{}", "[".repeat(300)), "error ! 127 deep"),
        (format!("graph {{ a -- {long} }}"), "error ! 1 MiB"),
        (format!("graph [ node [ id {long} ] ]"), "error ! 1 MiB"),
        (format!("{{\"nodes\":[\"{long}\"]}}"), "error ! 1 MiB"),
        (format!("graph {{ {{{many}}} -- {{{many}}} }}"), "error ! 500,000,000 records"),
        (format!("graph {{ edge [weight={}] {{{many}}} -- a }}", &long[1..]), "error ! attributes repeat"),
        (format!("graph [ node [ id 1 {names} ] ]"), "1() ! 1,000 names"),
    ] {
        check(text, None, &with(|_| {}), expected);
    }
}
