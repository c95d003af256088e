//! A centre-piece subgraph as it is printed and exported.

use super::compute::ConnectKey;
use crate::formats::write::{ConnectList, write_json};
use crate::graph::Graph;
use crate::query::{CentrePieces, Connection, Route};
use crate::views::near;
use crate::workspace::{Export, Picture, State};

pub(crate) fn exports(state: &State, picture: &Picture) -> Vec<Export> {
    let Some(key) = ConnectKey::of(state) else { return near::export::exports(state, picture) };
    let (own, walkers) = (key.clone(), picture.walkers.clone());
    let lists = Export::lists("The list", move |as_json, out, monitor| {
        let (pieces, connected) = key.connect(&walkers, monitor)?;
        let list = list(walkers.graph(), &pieces, &connected.connection, &connected.best_routes);
        Ok(if as_json { write_json(&list, out) } else { list.nodes.write_csv(out) }?)
    });
    let subgraphs = picture.subgraphs(own.walk, "goodness", move |walkers, monitor| {
        own.connect(walkers, monitor).map(|(pieces, _)| move |node| pieces.goodness(node))
    });
    [picture.images(), lists, subgraphs].concat()
}

pub(crate) fn list<'a>(
    graph: &'a Graph,
    pieces: &CentrePieces,
    connection: &Connection,
    routes: &[Route],
) -> ConnectList<'a> {
    let Connection { nodes, links, paths, captured, gap, .. } = connection;
    let nodes = nodes.iter().map(|node| (*node, pieces.goodness(*node), pieces.linking().queries.contains(node)));
    let edges = links.iter().map(|link| (link.ends, link.weight));
    let warnings = gap.iter().map(|gap| gap.describe(graph)).collect();
    ConnectList::new(graph, pieces.engine().is_exact(), nodes, edges, paths, *captured, warnings).with_routes(
        graph,
        &pieces.matrix,
        routes.iter().map(|route| (&route.nodes[..], &route.weights[..])),
    )
}
