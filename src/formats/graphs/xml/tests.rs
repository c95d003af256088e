use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::formats::ReadOptions;
use crate::formats::tests::{check, check_all, load_named, with};
use crate::formats::write::{Excerpt, ExcerptNode};
use crate::graph::{Graph, GraphBuilder, NodeId};

fn gexf(graph: &str, body: &str) -> String {
    format!("<gexf><graph {graph}>{body}</graph></gexf>")
}

fn graphml(keys: &str, body: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault='undirected'>{body}</graph></graphml>")
}

/// A GEXF file with one edge.
fn timed(graph: &str, edge: &str, inside: &str) -> String {
    gexf(graph, &format!("<edges><edge source='a' target='b' {edge}>{inside}</edge></edges>"))
}

const UNDECLARED: &str = " ! added 2 nodes that only edges mention, such as \"a\"";
const NODES: &str = "<node id='a'/><node id='b'/>";

#[test]
fn gexf_under_any_namespace() {
    for namespace in ["http://www.gephi.org/gexf/1.1draft", "http://www.gexf.net/1.2draft", "http://gexf.net/1.3"] {
        let plain = format!("<gexf xmlns='{namespace}'><graph>{NODES}<edge source='a' target='b'/></graph></gexf>");
        let prefixed = plain.replace('<', "<g:").replace("<g:/", "</g:").replace("xmlns", "xmlns:g");
        check_all(&[(&plain, "a-b"), (&format!("<?xml version='1.0'?>\n<!-- note -->\n{prefixed}"), "a-b")]);
    }
}

#[test]
fn gexf_nodes_and_edges() {
    let declared = "<attributes class='node'><attribute id='0' title='Type'/>\
        <attribute id='1' title='frog'><default>no</default></attribute></attributes>";
    let values = "<attvalues><attvalue for='0' value='pet'/><attvalue for='1' value='yes'/></attvalues>";
    let changing =
        "<attvalues><attvalue for='n' value='1' end='2'/><attvalue for='n' value='5' start='3'/></attvalues>";
    let mixed = "<edge source='a' target='b' weight='1.125'/><edge source='b' target='a' type='mutual'/>";
    check_all(&[
        (
            &gexf("", &format!("{declared}<node id='a' label='A &amp; &#233;'>{values}</node><node id='b'/>")),
            "a(pet,A & é,frog=yes) b(frog=no)",
        ),
        (
            &gexf("", "<nodes><node id='a'><nodes><node id='b'/></nodes></node><node id='c' pid='b'/></nodes>"),
            "a() b(parent=a) c(parent=b)",
        ),
        (&gexf("", &format!("<node id='a'>{changing}</node>")), "a(n=5) ! only the last value"),
        (&gexf("defaultedgetype='directed'", &format!("{NODES}{mixed}")), "a>b*1.125 b>a*1 a>b*1"),
        (
            &gexf("", "<node id='a'/>\n<node/>\n<node id='a'/>\n<edge source='a'/>"),
            "a() ! no id (line 2) ! already declared ! end missing (line 4)",
        ),
        (
            &gexf("", "<node id='a' start='1' end='5'/><node id='b' start='3'/><edge source='a' target='b'/>"),
            "a-b@3..5",
        ),
        (
            &gexf("", "<node id='a' end='2'/><node id='b' start='3'/><edge source='a' target='b'/>"),
            "a-b ! never present together",
        ),
    ]);
}

#[test]
fn gexf_times() {
    let weights =
        "<attvalues><attvalue for='weight' value='2' end='4'/><attvalue for='weight' value='3' start='5'/></attvalues>";
    let noon = "timestamp='2012-01-12T12:00:00'";
    for (graph, edge, inside, expected) in [
        ("", "start='1' end='2.5'", "", "a-b@1..2.5"),
        ("", "start='3'", "", "a-b@3..inf"),
        ("", "startopen='2005.0' endopen='2010.0'", "", "a-b@y2006..y2009"),
        ("timeformat='integer'", "start='1' endopen='3'", "", "a-b@1..2"),
        ("", "startopen='2009-03-01' endopen='2009-03-10'", "", "a-b@2009-03-02..2009-03-09T23:59:59"),
        ("", "", "<spells><spell start='1' end='2'/><spell timestamp='4'/></spells>", "a-b@1..2@4..4"),
        ("", "", "<slices><slice end='2'/></slices>", "a-b@-inf..2"),
        ("", "timestamps='&lt;[1, 3]&gt;'", "", "a-b@1..1@3..3"),
        ("", "intervals='&lt;[1, 3]; [5, 6]&gt;'", "", "a-b@1..3@5..6"),
        ("", "start='1' end='9' weight='7'", weights, "a-b*2@1..4 a-b*3@5..9"),
        ("mode='slice' timestamp='2007'", "", "", "a-b@y2007"),
        ("timezone='GMT+02:00'", noon, "", "a-b@2012-01-12T10:00:00"),
        ("timezone='-05:00'", "timestamp='2012-01-12T12:00:00+03:00'", "", "a-b@2012-01-12T09:00:00"),
        ("", "start='soon'", "", "a-b ! not a date or a number, such as \"soon\""),
        ("", "start='2' end='1'", "", "a-b ! ends before it starts"),
    ] {
        check_all(&[(&timed(graph, edge, inside), &format!("{expected}{UNDECLARED}"))]);
    }
    check_all(&[(&timed("timezone='Atlantis'", noon, ""), "error ! the time zone \"Atlantis\" is not known")]);
}

#[test]
fn graphml_nodes_and_edges() {
    let keys = "<key id='w' for='edge' attr.name='Weight'><default>2</default></key>\
        <key id='t' for='edge' attr.name='year'/><key id='n' attr.name='name'/>";
    let edges = "<edge source='a' target='b'><data key='t'>2001</data></edge>\
        <edge source='b' target='a'><data key='w'> 5 </data><data key='t'>2002</data></edge>";
    let drawn =
        "<data key='g'>\n<y:ShapeNode><y:NodeLabel/><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>";
    let inner = "<graph edgedefault='directed'><node id='b'/><edge source='b' target='a'/></graph>";
    let one_edge = |inside: &str| format!("{NODES}<edge source='a' target='b'>{inside}</edge>");
    let value = one_edge("<data key='v'>3</data>");
    check_all(&[
        (&graphml(keys, &format!("{NODES}{edges}")), "a-b*2@y2001 b-a*5@y2002"),
        (&graphml(keys, "<node id='a'><data key='n'>x &lt; <![CDATA[<y> &]]></data></node>"), "a(x < <y> &)"),
        (&graphml("", &format!("<node id='a'>{drawn}</node>")), "a(Ann)"),
        (&graphml("", &format!("<node id='a'>{inner}</node><edge source='a' target='b'/>")), "b>a a>b b>a b(parent=a)"),
        (&graphml("", &format!("{NODES}<edge source='a' target='b' directed='true'/>")), "a>b"),
        (&graphml("", &one_edge("<data key='start'>1</data><data key='end'>2</data>")), "a-b@1..2"),
        (&graphml("<key id='v' attr.name='value' attr.type='int'/>", &value), "a-b*3"),
        (&graphml("<key id='v' attr.name='value' attr.type='string'/>", &value), "a-b{value=3}"),
        (&graphml("", "<node id='a'/>\n<hyperedge><endpoint node='a'/></hyperedge>"), "a() ! hyperedge"),
    ]);
    let text = graphml("", &value);
    check(&text, None, &with(|options| options.weight = Some("v".into())), "a-b*3");
    check(&text, None, &with(|options| options.time = Some("v".into())), "a-b@3");
    check(
        &text,
        None,
        &with(|options| options.weight = Some("x".into())),
        "error ! no attribute \"x\"; they have \"v\"",
    );
}

#[test]
fn bad_xml_is_refused() {
    let with_entity =
        |entity: &str, body: &str| format!("<!DOCTYPE graphml [<!ENTITY e {entity}>]>\n{}", graphml("", body));
    let many_defaults = format!("<key id='k'><default>{}</default></key>", "x".repeat(1 << 19));
    let many_nodes: String = (0..999).map(|id| format!("<node id='{id}'/>")).collect();
    check_all(&[
        ("<?xml version='1.0'?>\n<svg/>", "error ! line 2: this XML is neither GEXF nor GraphML"),
        ("<html>\n<p>a b</p>\n</html>", "error ! outermost element is \"html\""),
        ("<a> <b>\n<b> <c>", "<a>-<b> <b>-<c>"),
        ("<gexf><graph>\n<node id='a'/>", "error ! line 2: the file is cut short"),
        ("<gexf><graph>\n<node id='a", "error ! line 2: the file is cut short"),
        ("<gexf>\n<graph></gexf>", "error ! line 2: this is not valid XML"),
        (&gexf("", NODES).repeat(2), "error ! a second outermost element"),
        (&gexf("", "<node id='a & b'/>"), "error ! &amp;"),
        (&timed("defaultedgetype='sideways'", "", ""), "error ! is not a direction"),
        (&with_entity("'x'", NODES), "a() b()"),
        (&with_entity("'x'", "<node id='&e;'/>"), "error ! line 2: the entity \"e\""),
        (&with_entity("SYSTEM 'other.txt'", "<node id='a'><data key='k'>&e;</data></node>"), "error ! never expanded"),
        (&graphml("", &"<node id='a'><graph>".repeat(200)), "error ! 256"),
        (&gexf("", &format!("<node id='{}'/>", "a".repeat(2 << 20))), "error ! 1 MiB"),
    ]);
    check(graphml(&many_defaults, &many_nodes), None, &ReadOptions::default(), "error ! 64 times its size");
}

#[test]
fn a_declared_encoding_is_obeyed() {
    for (encoding, id, expected) in [
        ("ISO-8859-15", &b"\xa4"[..], "€()"),
        ("KOI8-R", b"\xd1", "я()"),
        ("ISO-8859-1", b"\xc3\xa9", "Ã©()"),
        ("utf-16", b"\xc3\xa9", "é()"),
        ("UTF-8", b"\xe9", "error ! not valid UTF-8"),
        ("runes", b"\xe9", "error ! the declared encoding \"runes\""),
    ] {
        let start = format!("<?xml version='1.0' encoding='{encoding}'?><gexf><graph><node id='");
        check([start.as_bytes(), id, b"'/></graph></gexf>"].concat(), None, &ReadOptions::default(), expected);
    }
}

fn edges_of(Graph { records, .. }: &Graph) -> Vec<([NodeId; 2], f64)> {
    (0..records.len()).map(|at| ([records.sources[at], records.targets[at]].map(NodeId), records.weight(at))).collect()
}

/// The whole graph after it has been written and read again, in each format.
fn round_trips(graph: &Graph) -> [Graph; 2] {
    let shown = |node| ExcerptNode {
        node,
        value: Some(0.25),
        region: None,
        role: "near",
        position: [1.0, 2.0],
        radius: 3.0,
        colour: [4; 3],
    };
    let (nodes, edges) = (graph.nodes().map(shown).collect(), edges_of(graph));
    let excerpt = Excerpt { graph, nodes, value_name: "score", edges, directed: graph.is_directed() };
    [Excerpt::write_gexf, Excerpt::write_graphml].map(|write| {
        let mut bytes = Vec::new();
        write(&excerpt, &mut bytes).unwrap();
        load_named("file", bytes).unwrap().graph
    })
}

#[test]
fn written_names_stay_apart() {
    let mut builder = GraphBuilder::undirected();
    builder.edge("a\u{1}", "a\u{2}", 1.0).unwrap();
    builder.set_attribute("a\u{1}", "Score", "007");
    for copy in round_trips(&builder.build()) {
        assert_eq!(copy.nodes.ids.iter().collect::<Vec<_>>(), ["a\u{fffd}", "a\u{fffd} (2)"]);
        let attributes: Vec<_> = copy.attributes(NodeId(0)).take(3).collect();
        assert_eq!(attributes, [("score", "0.25"), ("role", "near"), ("Score (2)", "007")]);
    }
}

const AWKWARD: &str = "[a<&\"é]([ \t\r\n<>&\"';#=/0é語🙂]|]]>|&amp;|<!--){0,6}[z>&'語]";

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_is_read_back(
        nodes in prop::collection::vec([AWKWARD; 5], 1..8),
        edges in prop::collection::vec((0..8usize, 0..8usize, 0.1..10.0, -90..90), 1..12),
        directed: bool,
    ) {
        let mut builder = if directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
        for [id, label, kind, name, value] in &nodes {
            builder.set_label(id, label);
            builder.set_type(id, kind);
            builder.set_attribute(id, name, value);
        }
        for (source, target, digits, power) in edges {
            let [source, target] = [source, target].map(|end| &nodes[end % nodes.len()][0]);
            builder.edge(source, target, digits * 10f64.powi(power)).unwrap();
        }
        let graph = builder.build();
        for copy in round_trips(&graph) {
            prop_assert_eq!(copy.is_directed(), directed);
            prop_assert_eq!(&copy.nodes.ids, &graph.nodes.ids);
            prop_assert_eq!(edges_of(&copy), edges_of(&graph));
            for node in graph.nodes() {
                prop_assert_eq!((copy.label(node), copy.node_type(node)), (graph.label(node), graph.node_type(node)));
                prop_assert!(graph.attributes(node).all(|pair| copy.attributes(node).any(|other| other == pair)));
            }
        }
    }
}
