//! Graphs at the edge of what a graph can be, through every command.

use crate::scratch::Scratch;

/// Each case is a command and how its CSV must start after the header. A `!` marks the cause of a refusal instead.
fn check(table: &str, cases: &[(&str, &str)]) {
    let scratch = Scratch::new().with("graph.csv", table);
    for (command, expected) in cases {
        let (name, options) = command.split_once(' ').unwrap_or((command, ""));
        let outcome = scratch.run(&format!("{name} graph.csv {options} --format csv"));
        if let Some(cause) = expected.strip_prefix('!') {
            outcome.assert_fails(1, cause);
            continue;
        }
        let (_, rows) = outcome.text().split_once('\n').expect("there is no header");
        assert!(rows.starts_with(expected) && rows.is_empty() == expected.is_empty(), "{command}: {rows:.300}");
        assert!(!rows.split([',', '\n']).any(|cell| ["NaN", "inf", "-inf"].contains(&cell)), "{command}");
    }
}

#[test]
fn one_node() {
    let cases = [
        ("info", "nodes,1\nedges,1\n"),
        ("map", "a,a,,"),
        ("near --from a", ""),
        ("track", "2001,1,a,a,,1.0\n"),
        ("track --from a", ""),
        ("shield", "1,a,a,,0.0\n"),
        ("anomalies", "!too small"),
        ("communities", "!too small"),
        ("eras", "!too few slices"),
    ];
    check("source,target,year\na,a,2001\n", &cases);
}

/// A walker that steps between two nodes spends c / (1 + c) = 0.459459… of its time away from its start.
#[test]
fn no_edges() {
    let cases = [
        ("info", "nodes,3\nedges,0\n"),
        ("map --from a", "a,a,,"),
        ("near --from a", ""),
        ("near --from a --like b", "1,b,b,,0.4594594"),
        ("near --from a --dislike b", ""),
        ("connect a b", "a,a,,0.0,true\nb,b,,0.0,true\n"),
        ("why --from a --to b", ""),
        ("gateways --from a --to b", "!no path leads"),
        ("track", ""),
        ("track --from a", ""),
        ("shield", ""),
        ("anomalies", "!too small"),
        ("communities", "!too small"),
        ("eras", "!too few slices"),
    ];
    check("source,target,weight,year\na,b,0,2001\nb,c,0,2003\n", &cases);
}

#[test]
fn one_huge_star() {
    let spokes: String = (0..20_000).map(|leaf| format!("hub,n{leaf},{}\n", 2000 + leaf % 4)).collect();
    let cases = [
        ("info", "nodes,20002\nedges,20001\n"),
        ("map", "hub,hub,,"),
        ("near --from a", "1,hub,hub,,0.005974"),
        ("near --from a --like n7", "1,n7,n7,,0.11033"),
        ("near --from a --dislike n7", "1,hub,hub,,0.005974"),
        ("connect a n7", "a,a,,9.906"),
        ("why --from a --to n7", "1,0.2775"),
        ("gateways --from a --to n7", "1,hub,hub,,"),
        ("track", "2000,1,hub,hub,,0.45947"),
        ("track --from a", "2000,1,hub,hub,,0.011876"),
        ("shield", "1,hub,hub,,0.0\n"),
        ("anomalies", "1,hub,hub,,2000,"),
        ("anomalies --method colibri", ""),
        ("communities", "2000,1,hub,hub,\n2000,1,a,a,\n"),
        ("eras", "1,2000,false,hub;"),
    ];
    check(&format!("source,target,year\nhub,a,2000\n{spokes}"), &cases);
}

#[test]
fn weights_from_a_trillionth_to_a_trillion() {
    let chain: String = (1..25).map(|at| format!("n{at},n{},1e{},{}\n", at + 1, at - 12, 2000 + at % 5)).collect();
    let cases = [
        ("info", "nodes,26\nedges,25\n"),
        ("map --size-by weight", "a,a,,"),
        ("near --from a", "1,n1,n1,,0.199750"),
        ("near --from a --like n25", "1,n1,n1,,0.115482"),
        ("near --from a --dislike n25", "1,n1,n1,,0.199750"),
        ("connect a n25", "a,a,,2.8"),
        ("why --from a --to n25", "1,0.0658"),
        // Every node between them would block all.
        ("gateways --from a --to n25", "1,n"),
        ("gateways --from a --to n2", "1,n1,n1,,"),
        ("track --from a", "2000,1,n1,n1,,0.4594594"),
        ("track --node n1", "2000,2,n1,n1,,0."),
        ("shield", "1,n12,n12,,1.94985"),
        ("anomalies", ""),
        ("communities", "2000,1,a,a,\n2000,1,n1,n1,\n"),
        ("eras", "1,2000,false,n12;"),
        ("eras --method t3", "1,2000,false,n1;"),
    ];
    check(&format!("source,target,weight,year\na,n1,1e-12,2000\n{chain}"), &cases);
}
