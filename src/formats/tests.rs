//! Small files, and the graphs and messages that they must give.

use std::io::Write;

use flate2::write::GzEncoder;

use super::*;
use crate::graph::Clock;

/// Reads files, each given as its name, its bytes and what it is for.
pub(super) fn load_files(files: &[(&str, &[u8], Purpose)], options: &ReadOptions) -> Result<Loaded, ReadError> {
    let monitor = Monitor::default();
    let mut sources = Sources::new(options, &monitor);
    for &(name, bytes, purpose) in files {
        sources.add(bytes.to_vec(), (name, name), purpose, Origin::File)?;
    }
    assembly::assemble(sources)
}

pub(super) fn load_named(name: &str, bytes: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    load_files(&[(name, bytes.as_ref(), Purpose::Main)], &ReadOptions::default())
}

pub(super) fn load_with(bytes: &[u8], nodes: Option<&str>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let nodes = nodes.map(|nodes| ("nodes.csv", nodes.as_bytes(), Purpose::Nodes));
    load_files(&Vec::from_iter([("file", bytes, Purpose::Main)].into_iter().chain(nodes)), options)
}

/// Each record as `a-b` or `a>b`, with `*weight`, `@time`, `:kind` and `{name=value}`, then each node that has more
/// than an id or no edge.
pub(super) fn outline(graph: &Graph) -> String {
    let records = &graph.records;
    let id = |node: u32| graph.nodes.ids.get(node as usize);
    let record = |at: usize| {
        let mut text =
            [id(records.sources[at]), id(records.targets[at])].join(if graph.is_directed() { ">" } else { "-" });
        if graph.is_weighted() {
            text += &format!("*{}", records.signed_weight(at));
        }
        if let Some(times) = &records.times {
            let show = |time: f64| match times.clock {
                _ if time.is_infinite() => time.to_string(),
                Clock::Seconds => Clock::moment_of(time).to_string().replace("T00:00:00", ""),
                Clock::Year => format!("y{time}"),
                Clock::Number => time.to_string(),
            };
            text.extend(times.moment(at).map(|moment| format!("@{}", show(moment))));
            let spells = times.spells.iter().filter(|spell| spell.record as usize == at);
            text.extend(spells.map(|spell| format!("@{}..{}", show(spell.start), show(spell.end))));
        }
        text.extend(records.kinds.text_at(at).map(|kind| format!(":{kind}")));
        text.extend(
            records
                .attributes
                .iter()
                .filter_map(|attribute| Some(format!("{{{}={}}}", attribute.name, attribute.text_at(at)?))),
        );
        text
    };
    let nodes = graph.nodes().filter_map(|node| {
        let label = Some(graph.label(node)).filter(|&label| label != graph.id(node));
        let mut facts: Vec<String> = graph.node_type(node).into_iter().chain(label).map(str::to_owned).collect();
        facts.extend(graph.attributes(node).map(|(name, value)| format!("{name}={value}")));
        let is_linked = records.sources.contains(&node.0) || records.targets.contains(&node.0);
        (!facts.is_empty() || !is_linked).then(|| format!("{}({})", graph.id(node), facts.join(",")))
    });
    (0..records.len()).map(record).chain(nodes).collect::<Vec<_>>().join(" ")
}

/// `expected` is an outline or `error`, then after each ` ! ` a part of one warning, or of the error.
#[track_caller]
pub(super) fn check(bytes: impl AsRef<[u8]>, nodes: Option<&str>, options: &ReadOptions, expected: &str) {
    check_loaded(load_with(bytes.as_ref(), nodes, options), &String::from_utf8_lossy(bytes.as_ref()), expected);
}

#[track_caller]
pub(super) fn check_loaded(loaded: Result<Loaded, ReadError>, input: &str, expected: &str) {
    let (found, messages) = match loaded {
        Ok(loaded) => (outline(&loaded.graph), loaded.report.warnings),
        Err(error) => ("error".to_owned(), vec![error.to_string()]),
    };
    let expected: Vec<&str> = expected.split(" ! ").collect();
    let context = format!("{:?} gave {messages:?}", crate::text::shortened(input, 400));
    assert_eq!(found, expected[0], "{context}");
    assert_eq!(messages.len(), expected.len() - 1, "{context}");
    assert!(messages.iter().zip(&expected[1..]).all(|(message, part)| message.contains(part)), "{context}");
}

#[track_caller]
pub(super) fn check_all(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for line_end in ["\n", "\r\n", "\r"] {
            check(text.replace('\n', line_end), None, &ReadOptions::default(), expected);
        }
    }
}

pub(super) fn with(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[test]
fn separators_quotes_and_comments() {
    check_all(&[
        ("\"s\";\"t\";\"w\"\n\"a\";\"b\";\"1,5\"\n\"b\";\"c, Ltd\";\"2\"", "a-b*1.5 b-c, Ltd*2"),
        ("a|b\nb|c", "a-b b-c"),
        ("Doe, J\tRoe, K\nRoe, K\tPoe, E", "Doe, J-Roe, K Roe, K-Poe, E"),
        ("  1   2\n2\t3 # note\n\n% more\n3 1\n", "1-2 2-3 3-1"),
        ("a b 1,5\nb c 2,5", "a-b*1.5 b-c*2.5"),
        ("New York,Los Angeles\nLos Angeles,San Jose", "New York-Los Angeles Los Angeles-San Jose"),
        ("a , \"b \"\"x\"\"\" \n\"Babe\" Ruth,a", "a-b \"x\" \"Babe\" Ruth-a"),
        ("source,target\n\"a\nb\",c\nc,", "a\nb-c ! (line 4)"),
        ("sep=;\nsource;target\na,1;b,2", "a,1-b,2"),
        ("# note, with a comma\n#rust,#go\n#go,#zig", "#rust-#go #go-#zig"),
        ("#target,source\na,b", "b-a"),
        ("# Directed graph\n# ToNodeId\tFromNodeId\n1\t2", "2>1"),
        ("# Undirected graph\n1\t2", "1-2"),
        ("a b {'weight': 2, 'x': 1}\nb c {}\nc d {'x': 3, 'weight': 4}", "a-b*2{x=1} b-c*1 c-d*4{x=3}"),
        ("source,target\n007,7\nNA, e\u{301}\né,7", "007-7 NA-é é-7"),
        ("source,target\na,b\n\"c,d\ne,f", "error ! line 3: a quote"),
        ("", "error ! no nodes"),
        ("source,target\n", "error ! no nodes"),
    ]);
}

#[test]
fn headers_and_ends() {
    check_all(&[
        ("id,source,target\n5,a,b\n5,b,c\n6,c,", "a-b{id=5} b-c{id=5} ! skipped 1 row with an end missing (line 4)"),
        ("Our links,,\n,,\nsource,target,weight\na,b,2", "a-b*2"),
        ("Exported 1 May, 2020\nsource,target,weight\na,b,2", "a-b*2"),
        (",who,whom\n0,a,b\n1,b,c", "a-b b-c"),
        ("id,who,whom\n1,a,b\n2,b,c", "a-b{id=1} b-c{id=2}"),
        ("2020-01-31,a,b\n2020-02-01,b,c", "a-b@2020-01-31 b-c@2020-02-01"),
        ("note,to_user,from_user\nx,a,b", "b-a{note=x}"),
        ("x1,x2\n1,2\n3,4", "1-2 3-4"),
        ("boss,worker\na,b\nb,c", "a-b b-c"),
        ("a,b\nc,d\ne,f", "a-b c-d e-f"),
        (
            "source,target\na,b,c\nb,c,,\nsource,target",
            "b-c ! more cells than the header (line 2) ! repeating the header",
        ),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected", "a>b b>c c>b"),
        ("Source,Target,Type\na,b,Undirected", "a-b"),
    ]);
}

#[test]
fn weights() {
    check_all(&[
        ("source,target,calls,edge_id\na,b,2,7\nb,c,,8", "a-b*2{edge_id=7} b-c*1{edge_id=8}"),
        ("source,target,calls,hours\na,b,2,7", "a-b{calls=2}{hours=7}"),
        ("source,target,weight\na,b,1.234\nb,c,\"1.234,5\"", "a-b*1234 b-c*1234.5"),
        ("source,target,weight\na,b,\"1,234\"\nb,c,0.5\nc,d,1 234", "a-b*1234 b-c*0.5 c-d*1234"),
        ("source,target,weight\na,b,1.234", "a-b*1.234"),
        ("source;target;weight\na;b;1,234", "a-b*1.234 ! --decimal-point"),
        ("source,target,weight\na,b,$１２\nb,c,50%\nc,d,1e-3", "a-b*12 b-c*0.5 c-d*0.001"),
        ("source,target,weight\na,b,2\nx,y,many", "a-b*2 ! not a number, such as \"many\" (line 3)"),
        ("source,target,weight\na,b,\"<[1, 2, 1]; [2, Infinity, 3]>\"", "a-b*1@1..2 a-b*3@2..inf"),
        ("source,target,weight\na,b,1\nb,c,-2", "error ! line 3: the weight \"-2\" is negative; use --negative"),
        ("source,target,weight\na,b,inf", "error ! line 2: the weight \"inf\" is infinite"),
        ("source,target,weight\na,b,1e200", "error ! line 2: a weight must be"),
    ]);
}

#[test]
fn spellings_of_time() {
    for (cell, expected) in [
        ("2018-02-25 03:44:34", "2018-02-25T03:44:34"),
        ("2018-02-25T03:44:34.5+01:00", "2018-02-25T02:44:34"),
        ("Sun, 25 Feb 2018 03:44:34 -0800 (PST)", "2018-02-25T11:44:34"),
        ("Sun Feb 25 03:44:34 +0000 2018", "2018-02-25T03:44:34"),
        ("2/25/18 12:05 AM", "2018-02-25T00:05:00"),
        ("February 25th, 2018 3:05 p.m.", "2018-02-25T15:05:00"),
        ("25.02.2018", "2018-02-25"),
        ("25. März 2018", "2018-03-25"),
        ("25-Feb-18", "2018-02-25"),
        ("2018-02", "2018-02-01"),
        ("2018-Q2", "2018-04-01"),
        ("20180225", "2018-02-25"),
        ("1519516800", "2018-02-25"),
        ("1519516800000", "2018-02-25"),
        ("1519516800000000000", "2018-02-25"),
        ("2018", "y2018"),
    ] {
        check_all(&[(&format!("source,target,x\na,b,\"{cell}\""), &format!("a-b@{expected}"))]);
    }
}

#[test]
fn columns_of_time() {
    check_all(&[
        ("source,target,time\na,b,3", "a-b@3"),
        ("source,target,date\na,b,43156", "a-b@2018-02-25"),
        ("source,target,when\na,b,01/02/2024\nb,c,13/02/2024", "a-b@2024-02-01 b-c@2024-02-13"),
        ("source,target,when\na,b,01/02/2024\nb,c,02/13/2024", "a-b@2024-01-02 b-c@2024-02-13"),
        ("source,target,when\na,b,01/02/2024", "a-b ! --day-first or --month-first"),
        ("source,target,date\na,b,2020\nb,c,2021-03-04", "a-b@2020-01-01 b-c@2021-03-04"),
        ("source,target,year\na,b,2020\nb,c,soon\nc,d,2021", "a-b@y2020 b-c c-d@y2021 ! \"soon\" (line 3) ! 1 record"),
        ("source,target,timeset\na,b,\"<[1,2]; [4,5]>\"", "a-b@1..2@4..5"),
        ("source,target,start,end\na,b,1,2\nb,c,3,", "a-b@1..2 b-c@3..inf"),
    ]);
}

#[test]
fn shapes() {
    check_all(&[
        (",a,b,c\na,0,2,0\nb,2,1,0\nc,0,0,0", "a-b*2 b-b*1 c()"),
        ("x,a,b\na,0,2\nb,3,0", "a>b*2 b>a*3"),
        ("a,b\na,0,2\nb,3,0", "a>b*2 b>a*3"),
        (",1,2\n1,0,2\n2,3,0", "1>2*2 2>1*3"),
        ("0 1 0\n1 0 1\n0 1 0", "1-2*1 2-3*1"),
        (",x,y,z\na,1,0,0\nb,0,2,0", "a-x*1 b-y*2 x(column) y(column) z(column) a(row) b(row)"),
        ("a b c d\nb c\ne", "a-b a-c a-d b-c e()"),
        ("1 2 3 4\n2 3\n3 4 1", "1-2 1-3 1-4 2-3 3-4 3-1"),
        ("a,b\nb,c,oops\nc,a", "a-b b-c{column 3=oops} c-a"),
        ("a b 2\nb c\nc d 3\nd a", "a-b*2 b-c*1 c-d*3 d-a*1"),
        ("id,label,age\n1,Ann,30\n2,Bo,", "1(Ann,age=30) 2(Bo) ! --shape edges"),
        ("code,town\nx,Ely\ny,Rye", "x(town=Ely) y(town=Rye) ! --shape edges"),
        ("town,name,id\nEly,Ann,1\nEly,Bo,2\nEly,Bo,3", "1(Ann,town=Ely) 2(Bo,town=Ely) 3(Bo,town=Ely) ! --shape"),
        ("author,venue\na,X\nb,X", "a-X b-X a(author) X(venue) b(author)"),
        ("userId,movieId\n1,1\n1,2", "1-1 1-2 1(userId) 2(movieId) 1(movieId) ! --one-mode"),
    ]);
}

#[test]
fn options_outrank_guesses() {
    let signed = "source,target,weight\na,b,1\nb,c,-2";
    let name = |text: &str| Some(text.to_owned());
    for (text, options, expected) in [
        (signed, with(|o| o.negative = Some(Negative::Abs)), "a-b*1 b-c*2"),
        (signed, with(|o| o.negative = Some(Negative::Drop)), "a-b*1 ! negative weight (line 3)"),
        (signed, with(|o| (o.no_weight, o.directed) = (true, Some(true))), "a>b{weight=1} b>c{weight=-2}"),
        (signed, with(|o| (o.source, o.time) = (name("Target"), name("3"))), "b-a@1 c-b@-2"),
        (signed, with(|o| o.weight = name("size")), "error ! no column \"size\"; the columns are \"source\""),
        ("source,target\na,b", with(|o| o.header = Some(false)), "source-target a-b"),
        ("1,2,3\n2,3,1", with(|o| o.shape = Some(Shape::List)), "1-2 1-3 2-3 2-1"),
        ("userId,movieId\n1,1\n1,2", with(|o| o.two_mode = Some(false)), "1-1 1-2"),
        ("1,1", with(|o| o.two_mode = Some(true)), "1-1 1(source) 1(target)"),
        ("from,to,date\na,b,01/02/2024", with(|o| o.day_first = Some(true)), "a-b@2024-02-01"),
        ("from,to,w\na,b,1.234", with(|o| o.decimal_comma = Some(true)), "a-b*1234"),
        ("a,b", with(|o| o.encoding = name("klingon")), "error ! not an encoding"),
    ] {
        check(text, None, &options, expected);
    }
}

#[test]
fn node_tables_join() {
    let ratings = "userId,movieId\n1,1\n1,2";
    for (edges, nodes, expected) in [
        ("from,to\na,b", "age,id,name,type\n3,a,Ann,cat\n4,c,,", "a-b a(cat,Ann,age=3) c(age=4)"),
        ("from,to\na,b", "a,Ann\nb,Bo", "a-b a(Ann) b(Bo)"),
        ("from,to\na,b", "Our people,\nid,name\na,Ann", "a-b a(Ann)"),
        ("from,to\na,b", "id,name\nx,Ann", "error ! no id in \"id\""),
        (ratings, "movieId,title\n1,Up", "1-1 1-2 1(userId) 2(movieId) 1(movieId,Up) ! --one-mode"),
        (ratings, "id,title\n1,Up\n2,It", "1-1 1-2 1(userId) 2(movieId,It) 1(movieId) ! --one-mode ! both sides"),
    ] {
        check(edges, Some(nodes), &ReadOptions::default(), expected);
    }
}

fn gzipped(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn encodings_and_gzip() {
    let (text, graph) = ("source,target\nJosé García,Zoë Müller\n", "José García-Zoë Müller");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let zipped = gzipped(text);
    for (bytes, expected) in [
        (format!("\u{feff}{text}").into_bytes(), graph),
        (utf16(&format!("\u{feff}{text}"), u16::to_le_bytes), graph),
        (utf16(text, u16::to_be_bytes), graph),
        (encoding_rs::WINDOWS_1252.encode(text).0.into_owned(), graph),
        (format!("{}{text}", "# filler\n".repeat(20_000)).into_bytes(), graph),
        ([gzipped(&text[..10]), gzipped(&text[10..])].concat(), graph),
        (zipped[..zipped.len() - 9].to_vec(), "error ! cut short"),
        ([text.as_bytes(), b"a,\xff"].concat(), "error ! line 3: this is not valid UTF-8"),
        ((0..=255).collect(), "error ! binary"),
        (b"a,b\nb,\0c".to_vec(), "error ! line 2: this is binary"),
        (format!("a,{}", "b".repeat(2 << 20)).into_bytes(), "error ! line 1: a field is longer than 1 MiB"),
    ] {
        check(bytes, None, &ReadOptions::default(), expected);
    }
}

fn load_in_parts(text: &str) -> Loaded {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    pool.install(|| load_with(text.as_bytes(), None, &ReadOptions::default())).unwrap()
}

#[test]
fn parts_merge_in_file_order() {
    let row = |at: usize| format!("n{at};n{};{};01/02/2020\n", at + 1, if at % 5 == 4 { "bad" } else { "1.500" });
    let rows: String = (0..50_000).map(row).collect();
    let Loaded { graph, report, .. } = load_in_parts(&format!("from;to;weight;date\n{rows}x;n0;0,5;13/02/2020\ny;"));
    assert_eq!((report.records, report.skipped), (40_001, 10_001));
    assert!(report.warnings[0].ends_with("(lines 6, 11, 16 and more)") && report.warnings[1].ends_with("(line 50003)"));
    let (records, times) = (&graph.records, graph.records.times.as_ref().unwrap());
    assert_eq!((graph.nodes.ids.get(records.sources[39_999] as usize), records.targets[40_000]), ("n49998", 0));
    assert!((0..40_000).all(|at| records.weight(at) == 1500.0));
    assert!((0..40_000).all(|at| times.moment(at) == Some(1_580_515_200.0)));
}

#[test]
fn a_part_cut_inside_quotes_is_read_again() {
    let rows = format!("a,b,\"{}\"\n", "x,y\n".repeat(1000)).repeat(300);
    let Loaded { graph, report, .. } = load_in_parts(&format!("source,target,note\n{rows}"));
    assert_eq!((graph.node_count(), report.records, report.skipped), (2, 300, 0));
}

#[test]
fn inputs() {
    let open = |name: &str, monitor| read(&Input::parse(name.as_ref())?, &ReadOptions::default(), monitor);
    let (running, cancelled) = (Monitor::default(), Monitor::default());
    cancelled.cancel();
    let teammates = open("sample:teammates", &running).unwrap();
    assert!(teammates.graph.has_time() && teammates.graph.facet("position").is_some());
    let rosters = open("sample:rosters", &running).unwrap();
    assert_eq!(rosters.graph.types(), [("player", 20_985), ("team", 120)]);
    assert_eq!((teammates.report.warnings, rosters.report.warnings), (vec![], vec![]));
    assert_eq!(open("sample:rosters", &cancelled).unwrap_err().kind(), ReadErrorKind::Cancelled);
    assert_eq!(open("absent.csv", &running).unwrap_err().to_string(), "absent.csv: there is no such file");
    assert!(open("sample:x", &running).unwrap_err().to_string().contains("teammates and rosters"));
}
