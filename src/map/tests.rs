use super::plane::{length, minus};
use super::*;
use crate::formats::{self, Input, ReadOptions};
use crate::mine::planted::Planted;

/// Groups of 80, of which group `g` holds the nodes named from `80 g`.
fn planted(groups: usize, seed: u64) -> Graph {
    let mut planted = Planted::new(seed, false);
    planted.groups(groups, 80, 500 * groups, 0.1, 0);
    planted.graph()
}

fn map_of(graph: &Graph) -> Map {
    Map::new(graph, &Monitor::default()).unwrap()
}

fn apart(map: &Map, a: NodeId, b: NodeId) -> f32 {
    length(minus(map.position(a), map.position(b)))
}

fn read(edges: &str, nodes: &str) -> Graph {
    let folder = tempfile::tempdir().unwrap();
    let [edges, nodes] = [("edges.csv", edges), ("nodes.csv", nodes)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    let options = ReadOptions { nodes: Some(nodes), ..ReadOptions::default() };
    formats::read(&Input::Path(edges), &options, &Monitor::default()).unwrap().graph
}

#[test]
fn planted_groups_become_regions_that_keep_to_their_own_ground() {
    for groups in [3, 12] {
        let graph = planted(groups, 1);
        let (map, group) = (map_of(&graph), |node| graph.id(node).parse::<usize>().unwrap() / 80);
        assert_eq!((map.regions().len(), map.layout.is_whole), (groups, groups == 3));
        let at_home =
            graph.nodes().filter(|&node| group(map.regions()[map.region_of(node)].leaders()[0]) == group(node));
        assert!(at_home.count() as f64 > 0.99 * graph.node_count() as f64);
        assert!((map.modularity() - 0.9 * (1.0 - 1.0 / groups as f64)).abs() < 0.03, "{}", map.modularity());
        for node in graph.nodes() {
            let others = graph.nodes().filter(|&other| other != node);
            let nearest = others.min_by(|&a, &b| apart(&map, node, a).total_cmp(&apart(&map, node, b))).unwrap();
            assert!(apart(&map, node, nearest) > 0.1);
            assert!(map.layout.is_whole || map.region_of(node) == map.region_of(nearest));
            assert_eq!(map.region_of(map.finer_regions()[map.finer_region_of(node)].leaders()[0]), map.region_of(node));
        }
    }
}

#[test]
fn neighbours_on_a_grid_stay_near_each_other() {
    for side in [12, 40] {
        let mut grid = Planted::new(1, false);
        for (row, column) in (0..side).flat_map(|row| (1..side).map(move |column| (row, column))) {
            grid.edge(row * side + column - 1, row * side + column, 0);
            grid.edge((column - 1) * side + row, column * side + row, 0);
        }
        let graph = grid.graph();
        let map = map_of(&graph);
        let edges = graph.nodes().flat_map(|a| graph.neighbours(a, Direction::Both).map(move |(b, _)| (a, b)));
        let mut lengths: Vec<f32> = edges.map(|(a, b)| apart(&map, a, b)).collect();
        lengths.sort_by(f32::total_cmp);
        // Nodes are about 2 apart where they are spread evenly.
        assert!(lengths[lengths.len() * 3 / 4] < 3.0, "{side}: {}", lengths[lengths.len() * 3 / 4]);
    }
}

#[test]
fn a_seed_gives_one_map_on_any_number_of_threads_and_by_way_of_a_rough_one() {
    let (graph, monitor) = (planted(8, 2), Monitor::default());
    let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| map_of(&graph));
    let map = on(1);
    assert_eq!(map, on(5));
    assert_eq!(map, Map::rough(&graph, &monitor).unwrap().finished(&graph, &monitor).unwrap());
    assert_ne!(map, Map::with_seed(&graph, 2, &monitor).unwrap());
    monitor.cancel();
    assert_eq!(Map::new(&graph, &monitor), Err(Cancelled.into()));
}

#[test]
fn a_kept_map_comes_back_unless_it_is_another_graph_s() {
    let (graph, monitor) = (planted(5, 3), Monitor::default());
    let map = Map::with_seed(&graph, 7, &monitor).unwrap();
    let kept: KeptMap = serde_json::from_str(&serde_json::to_string(&map.kept()).unwrap()).unwrap();
    assert_eq!(Map::restored(&graph, Some(&kept), &monitor).unwrap(), map);
    let other = planted(2, 3);
    assert_eq!(Map::restored(&other, Some(&kept), &monitor).unwrap(), map_of(&other));
}

#[test]
fn small_pieces_lie_below_the_rest_and_are_counted() {
    let mut planted = Planted::new(1, false);
    planted.groups(5, 80, 3000, 0.1, 0);
    (0..30).for_each(|pair| planted.edge(1000 + pair, 2000 + pair, 0));
    let graph = planted.graph();
    let map = map_of(&graph);
    let (aside, main): (Vec<_>, Vec<_>) = graph.nodes().partition(|&node| graph.id(node).len() == 4);
    let lowest = main.iter().map(|&node| map.position(node)[1]).fold(f32::MIN, f32::max);
    assert!(aside.iter().all(|&node| map.position(node)[1] > lowest && map.region_of(node) >= 5));
    assert_eq!((map.regions().len(), map.figures.pieces, map.figures.largest_piece), (35, 31, 400));
    assert_eq!((map.figures.by_neighbours[1], map.figures.by_neighbours.iter().sum::<usize>()), (60, 460));
}

#[test]
fn a_region_is_named_by_a_telling_value_or_else_by_its_leaders() {
    let star = |hub: &'static str| {
        (0..9).map(move |leaf| format!("{hub},{hub}{leaf}\n")).chain([format!("{hub}0,{hub}1\n{hub}0,{hub}2\n")])
    };
    let edges =
        "source,target\na8,b8\nb8,c8\n".to_owned() + &["a", "b", "c"].into_iter().flat_map(star).collect::<String>();
    let row = |leaf: usize| format!("a{leaf},Oslo,here\nb{leaf},Rome,here\nc{leaf},Town {},here\n", leaf % 5);
    let graph = read(&edges, &("id,city,where\n".to_owned() + &(0..9).map(row).collect::<String>()));
    let map = map_of(&graph);
    let name = |id| map.regions()[map.region_of(graph.find(id).unwrap())].name();
    assert_eq!(["a", "b", "c"].map(name), ["Oslo", "Rome", "c, c0"]);
}
