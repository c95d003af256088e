use super::*;
use crate::graph::GraphBuilder;

fn kept(conditions: &[&str]) -> Result<String, String> {
    let mut builder = GraphBuilder::undirected();
    for (id, town, born) in
        [("a", "Malmö", "1950"), ("b", "Oslo", "1960.0"), ("c", "Oslo", "unknown"), ("d", "", "1970")]
    {
        builder.set_attribute(id, "town", town);
        builder.set_attribute(id, "born", born);
    }
    for (id, genres) in [("a", "Crime|Drama"), ("b", "Drama"), ("c", "Comedy | Melodrama")] {
        builder.set_attribute(id, "genres", genres);
    }
    builder.set_attribute("d", "a~b!", "yes");
    let graph = builder.build();
    let conditions: Result<Vec<Condition>, _> = conditions.iter().map(|text| text.parse()).collect();
    let filter =
        conditions.and_then(|conditions| Filter::new(&graph, &conditions)).map_err(|error| error.to_string())?;
    Ok(graph.nodes().filter(|&node| filter.keeps(node)).map(|node| graph.id(node)).collect())
}

#[test]
fn conditions_pick_nodes() {
    let cases: &[(&[&str], &str)] = &[
        (&[], "abcd"),
        (&["Town=malmo"], "a"),
        (&["town=Oslo", "town=Malmö"], "abc"),
        (&["born=1960"], "b"),
        (&["born=1960.."], "bd"),
        (&["born=..1960", "town=Oslo"], "b"),
        (&["born=1..2"], ""),
        (&["town!=Oslo"], "ad"),
        (&["town!=Oslo", "town!=Malmö"], "d"),
        (&["born!=1950..1960"], "cd"),
        (&["genres=Drama"], "ab"),
        (&["genres=melodrama"], "c"),
        (&["genres=Crime|Drama"], "a"),
        (&["genres=Drama", "genres!=Crime"], "b"),
        (&["genres~DRAMA"], "abc"),
        (&["genres!~dram"], "d"),
        (&["label~b"], "b"),
        (&["a~b!=yes"], "d"),
    ];
    for &(conditions, expected) in cases {
        assert_eq!(kept(conditions).as_deref(), Ok(expected), "{conditions:?}");
    }
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("town", "is not KEY=VALUE"),
        ("age=3", "they have \"town\", \"born\""),
        ("town=Rome", "the values are \"Oslo\" and \"Malmö\""),
        ("town!=Olso", "no node has the town"),
        ("town=1..2", "holds no numbers"),
        ("born=2..1", "ends before it starts"),
    ];
    for (condition, expected) in cases {
        assert!(kept(&[condition]).unwrap_err().contains(expected), "{condition}");
    }
}
