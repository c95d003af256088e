//! A map as it is printed and exported.

use std::sync::Arc;

use emath::Vec2;
use serde::Serialize;

use super::compute::Sheet;
use crate::formats::write::{Cell, Rows, write_json};
use crate::graph::{Graph, NodeId};
use crate::scene::Shot;
use crate::scene::map::{MapCamera, Zone};
use crate::workspace::{Document, Export, FileKind};

#[derive(Serialize)]
pub(crate) struct MapList<'a> {
    modularity: f64,
    regions: Rows<'a>,
    nodes: Rows<'a>,
}

/// Pictures are of what the `camera` sees on a canvas of that `size`.
pub(crate) fn exports(sheet: &Arc<Sheet>, document: &Arc<Document>, camera: MapCamera, size: Vec2) -> Vec<Export> {
    let (shown, own) = (sheet.clone(), document.clone());
    let svg = move |shot: Shot, _: &_| Ok(shown.scene.svg(&own.graph, &shown.glow, (camera, shot.size), shot.theme));
    let images = Export::images("The picture", Some(size), svg);
    let graphs = [(FileKind::Gexf, "GEXF"), (FileKind::Graphml, "GraphML")].map(|(kind, name)| {
        let (sheet, document) = (sheet.clone(), document.clone());
        Export::new(kind, format!("The whole graph with its places and regions, as {name}"), move |_, out, _| {
            let score = sheet.ranking.as_ref().map(|ranking| |node| ranking.score(node));
            let score = score.as_ref().map(|score| score as &dyn Fn(NodeId) -> f64);
            let excerpt = sheet.scene.excerpt(&document.graph, &sheet.glow, score);
            Ok(if kind == FileKind::Gexf { excerpt.write_gexf(out) } else { excerpt.write_graphml(out) }?)
        })
    });
    let (sheet, document) = (sheet.clone(), document.clone());
    let lists = Export::lists("Every node's place and region", move |as_json, out, _| {
        let graph = &document.graph;
        Ok(if as_json { write_json(&sheet.json(graph), out) } else { sheet.csv(graph).write_csv(out) }?)
    });
    [images, lists, graphs].concat()
}

impl Sheet {
    pub(crate) fn json<'a>(&self, graph: &'a Graph) -> MapList<'a> {
        let map = &self.atlas().map;
        let mut regions = Rows::new(self.with_walk(&["id", "name", "size", "share"]));
        (0..map.regions().len()).for_each(|region| regions.push(self.region_row(region)));
        let mut nodes = Rows::new(self.with_walk(&["id", "label", "type", "x", "y", "region", "score"]));
        graph.nodes().for_each(|node| nodes.push(self.node_row(graph, node, None)));
        MapList { modularity: map.modularity(), regions, nodes }
    }

    pub(crate) fn csv<'a>(&self, graph: &'a Graph) -> Rows<'a> {
        let map = &self.atlas().map;
        let mut rows = Rows::new(self.with_walk(&["id", "label", "type", "x", "y", "region", "region_name", "score"]));
        for node in graph.nodes() {
            rows.push(self.node_row(graph, node, Some(map.regions()[map.region_of(node)].name())));
        }
        rows
    }

    /// The first regions, as the window lists them.
    pub(crate) fn table(&self, most: usize) -> Rows<'static> {
        let mut rows = Rows::new(self.with_walk(&["region", "name", "nodes", "share"]));
        self.regions.iter().take(most).for_each(|&region| rows.push(self.region_row(region)));
        rows
    }

    /// The last column is there only with a walk.
    fn with_walk(&self, columns: &'static [&'static str]) -> &'static [&'static str] {
        &columns[..columns.len() - usize::from(self.ranking.is_none())]
    }

    fn region_row(&self, number: usize) -> impl Iterator<Item = Cell<'static>> {
        let (region, share) = (&self.atlas().map.regions()[number], self.glow.share(Zone::Region(number)));
        [Cell::Count(number + 1), Cell::text(region.name()), Cell::Count(region.size())]
            .into_iter()
            .chain(self.ranking.as_ref().map(|_| Cell::Number(share.unwrap_or(0.0))))
    }

    fn node_row<'a>(&self, graph: &'a Graph, node: NodeId, name: Option<String>) -> impl Iterator<Item = Cell<'a>> {
        let map = &self.atlas().map;
        let [x, y] = map.position(node).map(|axis| Cell::Number((1e3 * f64::from(axis)).round() / 1e3));
        let score = self.ranking.as_ref().map(|ranking| Cell::Number(ranking.score(node)));
        let place = [x, y, Cell::Count(map.region_of(node) + 1)];
        Cell::of_node(graph, node).into_iter().chain(place).chain(name.map(Cell::text)).chain(score)
    }
}
