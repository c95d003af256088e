//! A ranking as it is printed and exported.

use super::compute::{NearKey, keeper};
use crate::formats::write::{NearList, NearRow, write_json};
use crate::graph::{Graph, NodeId};
use crate::query::{Filter, Lean, Ranked, Ranking};
use crate::workspace::{Export, Picture, State};

pub(crate) fn exports(state: &State, picture: &Picture) -> Vec<Export> {
    let (key, walkers) = (NearKey::of(state), picture.walkers.clone());
    let subgraphs = subgraphs(key.clone(), picture);
    let lists = Export::lists("The list", move |as_json, out, monitor| {
        let (graph, ranking) = (walkers.graph(), key.ranking(&walkers, monitor)?);
        let filter = Filter::new(graph, &key.conditions)?;
        let keep = keeper(graph, &filter, &ranking, key.unlinked);
        let list = list(graph, &ranking, numbered(ranking.top(graph, key.show, keep)), key.walk.model.lean, keep);
        Ok(if as_json { write_json(&list, out) } else { list.results.write_csv(out) }?)
    });
    [picture.images(), lists, subgraphs].concat()
}

pub(crate) fn subgraphs(key: NearKey, picture: &Picture) -> [Export; 2] {
    picture.subgraphs(key.walk, "score", move |walkers, monitor| {
        key.ranking(walkers, monitor).map(|ranking| move |node| ranking.score(node))
    })
}

pub(crate) fn numbered(best: Vec<Ranked>) -> Vec<(Option<usize>, NodeId)> {
    (1..).zip(best).map(|(rank, ranked)| (Some(rank), ranked.node)).collect()
}

/// Each node comes with its rank, unless it has none. Under a lean, it asks about a node that `keep` accepts.
pub(crate) fn list<'a>(
    graph: &'a Graph,
    ranking: &Ranking,
    nodes: Vec<(Option<usize>, NodeId)>,
    lean: Lean,
    keep: impl Fn(NodeId) -> bool,
) -> NearList<'a> {
    let row = |(rank, node)| NearRow {
        rank,
        node,
        score: ranking.score(node),
        proximity: ranking.proximity(node),
        vote: ranking.vote(node),
    };
    let ask = (lean.get() > 0.0).then(|| ranking.ask(graph, keep));
    NearList::new(graph, ranking.engine().to_string(), ranking.is_exact(), nodes.into_iter().map(row).collect(), ask)
}
