//! Tables of the kinds that analysts bring, and the columns that must be chosen in them.

use crate::formats::tests::{check, check_all, load_with, with};
use crate::formats::{Negative, ReadOptions, Role};

const PEOPLE: [&str; 12] = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lu"];

/// Sixty rows after a pattern. In it, `A` and `B` are two people, `a` and `b` their numbers, `#` the row's number, `?` a
/// small number, `%` a fraction, `D` a date, `K` one of three words, `V` one of eight places and `T` a text of its own.
fn table(header: &str, pattern: &str) -> String {
    let mut random = fastrand::Rng::with_seed(5);
    let row = |row: usize| {
        let a = random.usize(..PEOPLE.len());
        let b = (a + random.usize(1..PEOPLE.len() / 2)) % PEOPLE.len();
        let piece = |letter: char| match letter {
            'A' => PEOPLE[a].to_owned(),
            'B' => PEOPLE[b].to_owned(),
            'a' => (a + 1).to_string(),
            'b' => (b + 1).to_string(),
            '#' => (20 * row + 100).to_string(),
            '?' => random.usize(1..6).to_string(),
            '%' => format!("0.{}", random.usize(10..99)),
            'D' => format!("2020-{:02}-{}", 1 + row / 10, 10 + row % 10),
            'K' => ["owns", "paid", "met"][random.usize(..3)].to_owned(),
            'V' => ["Ely", "Rye", "Ayr", "Bath", "York", "Hull", "Looe", "Deal"][random.usize(..8)].to_owned(),
            'T' => std::iter::repeat_with(|| random.lowercase()).take(12).collect(),
            other => other.to_string(),
        };
        pattern.chars().map(piece).collect::<String>() + "\n"
    };
    format!("{header}\n{}", (0..60).map(row).collect::<String>())
}

/// A letter for each column's role, then a `?` if the reader has doubts about the columns.
fn roles(text: &str) -> String {
    let report = load_with(text.as_bytes(), None, &ReadOptions::default()).unwrap().report;
    let letter = |role: &Role| match role {
        Role::Source => 'S',
        Role::Target => 'T',
        Role::Weight => 'w',
        Role::Time | Role::Until => 't',
        Role::Kind => 'k',
        Role::SourceLabel | Role::TargetLabel | Role::Label => 'l',
        Role::SourceType | Role::TargetType | Role::Type => 'y',
        Role::Key => 'I',
        Role::Link => 'L',
        _ => '.',
    };
    let preview = &report.previews[0];
    preview.roles.iter().map(letter).chain((!preview.readings.is_empty()).then_some('?')).collect()
}

#[test]
fn columns_are_chosen_by_what_they_hold() {
    let cases = [
        ("", "A,K,B", "SkT"),
        ("h,r,t", "A,K,B", "SkT"),
        ("V1,V2,V3", "A,K,B", "SkT"),
        ("", "K,A,B", "kST"),
        ("", "#,a,b", "tST"),
        ("", "a,b,?", "STw"),
        ("", "a,b,?,#", "ST.."),
        ("", "V,?,A,a,B,b", "kwS.T."),
        ("ref,booked,debtor,channel,creditor,amount_eur,fee", "#,D,A,K,B,%,?", ".tSkTw."),
        ("payment_id,account,other_account,total", "#,a,b,%", ".STw"),
        ("wer,wann,wen", "A,D,B", "StT"),
        ("n,venue,author", "?,V,A", "wST"),
        ("id,gene A,gene B,symbol A,symbol B,p_value", "#,a,b,A,B,%", ".STll."),
        ("x_id,x_type,x_name,relation,y_id,y_type,y_name", "a,A-,A,K,b,B-,B", "SylkTyl"),
        ("person,company,from,to", "A,V,199?,200?", "STtt"),
        ("customer,product,billing_town,shipping_town", "A,T,K,K", "STk."),
        ("user,film,stars,comment", "A,V,?,T", "STw."),
        ("source,target,coexpression,combined_score", "A,B,%,%", "ST.w"),
        ("home,away,home_score,away_score", "A,B,?,?", "ST.."),
        ("id,name,town,team", "#,T,V,K", "Il.."),
        ("Title,Year,Authors,Keywords", "T,201?,A; B,K; K", "ltL."),
        ("film,actor 1,actor 2,actor 3", "T,A,B,A2", "ILLL"),
        ("Date,From,To,Cc,Subject", "D,A@x,\"B@x, V@x\",V@x,T", "tSTT."),
        ("unit code,other unit code,country,partner", "1,1,A,B", "..ST"),
        ("id,acct,cpty,amt", "#,a,b,%", ".STw"),
        ("hours,volunteer,charity,year", "?,A,V,201?", "wSTt"),
        ("Title,Authors,First Author", "T,A; B,A", "lL."),
        ("", "A,K,V", "SkT"),
        ("visit_id,patient_id,doctor_id,date", "v#,pa,d?,D", ".STt"),
        ("Title,Year,Director,Studio,Runtime,Rating", "T,201?,A,K,1?0,%", "ltL..."),
        ("Title,Year,Studio,Star1,Star2,Rating", "T,201?,K,A,B,%", "lt.LL.?"),
        (
            "Subject,From: (Address),From: (Type),To: (Address),CC: (Address),CC: (Type)",
            "T,A@x,smtp,B@x;V@x,V@x,smtp",
            ".S.TT.",
        ),
        ("Message,Date,From,To,Subject,Size", "T,D,A@x,B@x,T,??00", ".tST.."),
        ("xa,yb,zc", "A,V,K?", "ST.?"),
        ("sender,receiver,sending_town,receiving_town", "A,B,V,V", "STk."),
    ];
    let wrong = cases.iter().map(|(header, pattern, right)| (header, pattern, roles(&table(header, pattern)), right));
    assert_eq!(Vec::from_iter(wrong.filter(|(.., found, right)| found != *right)), []);
}

#[test]
fn numbered_columns_are_one_list_however_many_they_are() {
    let header: String = (1..=80).map(|number| format!(",friend {number}")).collect();
    assert_eq!(
        roles(&table(&format!("name{header}"), &format!("A{}", ",B".repeat(80)))),
        format!("S{}", "T".repeat(80))
    );
}

#[test]
fn a_sorted_file_is_judged_by_all_of_it() {
    let row = |at: usize| format!("n{},r{},n{}\n", at / 1500, at % 7, at % 40);
    assert_eq!(roles(&(0..30_000).map(row).collect::<String>()), "SkT");
}

#[test]
fn records_keep_what_the_file_says() {
    check_all(&[
        ("source,target,type,note\na,b,owns,old\nb,c,,", "a-b:owns{note=old} b-c"),
        ("year,month,day,from,to\n2015,1,2,a,b", "a-b@2015-01-02"),
        ("from,to,date\na,b,1998-02/1998-09", "a-b@1998-02-01..1998-09-01"),
        (
            "from,to,date of birth,appointed\na,b,1960-01-02,2001-02-03\nN/A,b,,",
            "a-b@2001-02-03{date of birth=1960-01-02} ! an end missing",
        ),
        ("from,to,date,unix time\na,b,2/1/2020,1577923200", "a-b@2020-01-02{date=2/1/2020}"),
        (
            "key,author\nk1,\"Lee, A and Ray, B\"\nk2,\"Ray, B and Lee, A\"",
            "k1-Lee, A k1-Ray, B k2-Ray, B k2-Lee, A k1(key) Lee, A(author) Ray, B(author) k2(key)",
        ),
        (
            "id,Surname,First name,Title,manager\n1,Lee,Ann,Chief,\n2,Ray,Bo,Clerk,1",
            "2-1 1(Ann Lee,Surname=Lee,First name=Ann,Title=Chief) 2(Bo Ray,Surname=Ray,First name=Bo,Title=Clerk)",
        ),
        ("from,to,distance\na,b,7", "a-b{distance=7}"),
        ("Source,Target,Source Label\n1,2,Ann\n2,1,Bo", "1-2 2-1 1(Ann) 2(Bo)"),
        ("source,target,type,kind\na,b,Directed,x\nb,c,Undirected,y", "a>b:x b>c:y c>b:y"),
        ("from,to,rating\na,b,10\nb,a,2", "a-b*10 b-a*2 ! use --directed"),
        ("from,to,rating\na,b,2\nb,a,2", "a-b*2 b-a*2"),
        (
            "from,to,start,end\na,b,2019-01-01,9999-12-31\nb,c,2020-01-01,2020-01-02",
            "a-b@2019-01-01..inf b-c@2020-01-01..2020-01-02",
        ),
        ("from,to,start,end\na,b,2019,9999\nb,c,2020,infinity", "a-b@y2019..inf b-c@y2020..inf"),
    ]);
    let amounts =
        load_with(format!("from,to,amount{}", "\na,b,70\nb,c,".repeat(5)).as_bytes(), None, &ReadOptions::default());
    assert_eq!(amounts.unwrap().report.warnings, ["\"amount\" is blank in many rows, which count as 1"]);
    let signed = "source,target,weight\na,b,1\nb,c,-2";
    let keeping = with(|options| options.negative = Some(Negative::Keep));
    check(signed, None, &keeping, "a-b*1 b-c*-2");
    assert_eq!(load_with(signed.as_bytes(), None, &keeping).unwrap().graph.edge_count(), 1);
    check("a,b,7\nb,c,8", None, &with(|options| options.kind = Some("3".into())), "a-b:7 b-c:8");
}

#[test]
fn lists_are_split_and_names_are_not() {
    check_all(&[
        ("source,target\na,b;c\nb,c;a\nd,", "a-b a-c b-c b-a d()"),
        ("source,target\na,\"['b', 'c, d']\"\nb,[]", "a-b a-c, d"),
        ("source,target\n\"Smith, J.\",\"Doe, K.\"\n\"Doe, K.\",\"Roe, J.\"", "Smith, J.-Doe, K. Doe, K.-Roe, J."),
        ("source,target\n\"Ely, UK\",\"Rye, UK\"\n\"Rye, UK\",UK", "Ely, UK-Rye, UK Rye, UK-UK"),
        ("source,target\ngene|1,gene|2\ngene|2,drug|1", "gene|1-gene|2 gene|2-drug|1"),
        ("source,target\nA &amp; B,C\nC,D &amp; E", "A &amp; B-C C-D &amp; E"),
        ("from,to,cc\nAnn <a@x>,\"b@x, c@x\",\nb@x,a@x,c@x", "a@x-b@x:to a@x-c@x:to b@x-a@x:to b@x-c@x:cc a@x(Ann)"),
        (
            "id,authors\np,\"Lee A, Ng B, et al.\"\nq,\"Ng B, Ode C, Lee A.\"\nr,Ng B.",
            "p-Lee A p-Ng B q-Ng B q-Ode C q-Lee A r-Ng B p(id) Lee A(authors) Ng B(authors) q(id) Ode C(authors) r(id)",
        ),
        ("name,friend 1,friend 2\na,b,c\nb,a,\nc,a,b", "a-b a-c b-a c-a c-b"),
        ("nr,name,chef\n1,Ann,\n2,Bo,1\n3,Cy,1\n4,Di,3", "2-1 3-1 4-3 1(Ann) 2(Bo) 3(Cy) 4(Di)"),
        ("id,name,boss\n1,Ann,\n2,Bo,1\n3,Cy,1.0", "2-1 3-1 1(Ann) 2(Bo) 3(Cy)"),
        (
            "Title,Authors,Year\nOne,Lee A.; Ng B.,2001\nTwo,Ng B.,2002",
            "One-Lee A.@y2001 One-Ng B.@y2001 Two-Ng B.@y2002 One(Title,Year=2001) Lee A.(Authors) Ng B.(Authors) Two(Title,Year=2002)",
        ),
    ]);
    let text = "source,target\na,b/c;d\nd,b;c";
    check(text, None, &with(|options| options.no_split = true), "a-b/c;d d-b;c");
    check(text, None, &with(|options| options.split = Some("/".into())), "a-b a-c;d d-b;c");
}

#[test]
fn any_columns_can_be_linked() {
    let linking =
        |columns: &[&str]| with(|options| options.links = columns.iter().map(|&column| column.into()).collect());
    check(
        "case,person,place\nc1,Paris,Paris\nc2,Ann,Paris",
        None,
        &linking(&["person", "place"]),
        "c1-Paris:person c1-Paris:place c2-Ann:person c2-Paris:place c1(case) Paris(person) Paris(place) c2(case) Ann(person)",
    );
    check(
        "from,to\na,b\nb,a\na,b",
        None,
        &linking(&["from", "to"]),
        "row 2-a:from row 2-b:to row 3-b:from row 3-a:to row 4-a:from row 4-b:to row 2(row) a(from) b(from) row 3(row) row 4(row)",
    );
}

#[test]
fn node_tables_join_by_the_column_that_matches() {
    let classes = "node,label\na,x\nb,x\nc,x\nd,y\ne,y\nf,y";
    for (edges, nodes, expected) in [
        ("a,b", "id,label\n0,a\n1,b", "a-b a(id=0) b(id=1)"),
        ("a,b", "town,name,who\nEly,Ann,a\nRye,Bo,b", "a-b a(Ann,town=Ely) b(Bo,town=Rye)"),
        ("a,b\nc,d\ne,f", classes, "a-b c-d e-f a(label=x) b(label=x) c(label=x) d(label=y) e(label=y) f(label=y)"),
        ("1,2", "id,name\n1.0,Ann", "1-2 1(Ann)"),
        ("a,b", "name,x:ID,:LABEL\nAnn,a,Cat", "a-b a(Cat,Ann)"),
    ] {
        check(edges, Some(nodes), &ReadOptions::default(), expected);
    }
    let options = with(|options| (options.key, options.label) = (Some("y".into()), Some("x".into())));
    check("a,b", Some("x,y\na,b\nb,a"), &options, "a-b a(b) b(a)");
    check("a,b", Some("id,z\na,b"), &options, "error ! no column \"y\"");
}

#[test]
fn untidy_layouts() {
    check_all(&[
        ("b,a,\n2,0,a\n0,3,b", "a>b*2 b>a*3"),
        (",A,B\na,0,2\nb,3,0", "a>b*2 b>a*3"),
        ("Who knows whom\na,b,c\nb,c\nc,a,b,d", "a-b a-c b-c c-a c-b c-d"),
        ("Our small network\n1 2 3 4\n2 3\n3 4 1 2 5\n4 1", "1-2 1-3 1-4 2-3 3-4 3-1 3-2 3-5 4-1"),
        ("Sender,,Receiver,\nid,name,id,name\n1,Ann,2,Bo", "1-2 1(Ann) 2(Bo)"),
        ("#path\tconn\n#fields\tid.orig_h\tid.resp_h\n#types\taddr\taddr\na\tb\n#close\t1", "a-b"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3", "1-2 2-3 3-4 4-1 1-3 ! only counts"),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("x \"Doe, J\"\ny \"Roe, K\"\nx y", "x-Doe, J y-Roe, K x-y"),
        ("source,target\n1,2.0\n2,3.0", "1-2 2-3"),
        ("source,target\n1.2E+18,1.30001E+18", "1.2E+18-1.30001E+18 ! rounded"),
        (
            "{\"from\":\"a\",\"to\":[\"b\",\"c\"]}\n{\"to\":[\"a\"],\"from\":\"c\",\"x\":{\"y\":\"z\"}}",
            "a-b a-c c-a{x.y=z}",
        ),
        ("[{\"source\":\"a\",\"target\":\"b\",\"weight\":1.125}]", "a-b*1.125"),
    ]);
}

#[test]
fn other_formats_are_refused_by_name() {
    let tar = [&[b'a'; 257][..], b"ustar\0", &[0; 300]].concat();
    check(tar, None, &ReadOptions::default(), "error ! tar archive");
    check_all(&[
        ("dl\nn = 2\ndata:\n0 1\n1 0", "error ! UCINET DL"),
        ("% note\n4 4\n2 3\n1 3\n1 2 4\n3", "error ! METIS"),
        ("[{\"numberVerification\":[]},{\"nodes\":[]}]", "error ! CX"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 5", "error ! Git LFS"),
        ("@prefix a: <x:/> .\na:b a:c a:d .", "error ! Turtle"),
        ("dl,n\nn,m", "dl-n n-m"),
    ]);
}
