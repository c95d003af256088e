//! Each node's colour and size, kept so that those in sight are quickly found.

use std::cmp::Reverse;
use std::sync::Arc;

use emath::{Pos2, Rect};
use serde::{Deserialize, Serialize};

use super::{Atlas, Glow, Lens, MapCamera};
use crate::formats::write::{Excerpt, ExcerptNode};
use crate::graph::{Graph, Matrix, NodeId, Record};
use crate::scene::colouring::Classes;
use crate::scene::edge_kinds::negative_entry;
use crate::scene::{Legend, Measure, Overlay, Swatch, Theme, role_name};

/// The largest node's radius, in those of the smallest.
const LARGEST: f32 = 3.6;
const UNCROWDED: usize = 150;
const BANDS: u8 = 16;
const FIRST_TIER: usize = 256;
/// After so many of the largest, nodes come in a scattered order, so that leaving the last out thins the map evenly.
const LEADING: usize = 20_000;

/// It is a file format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct MapStyle {
    /// The type or an attribute, by name. `None` is the region.
    pub(crate) colour_by: Option<String>,
    pub(crate) size_by: SizeBy,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SizeBy {
    #[default]
    Neighbours,
    /// That of all its edges.
    Weight,
    /// A numeric one, by name.
    Attribute(String),
    Nothing,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) node: NodeId,
    pub(super) position: Pos2,
    /// From 1 to [`LARGEST`], or 0 for a node that is filtered out or has no edge at this time.
    pub(super) size: f32,
    /// A place in [`MapScene::swatches`].
    pub(super) paint: u8,
}

pub(crate) struct MapScene {
    pub(crate) atlas: Arc<Atlas>,
    /// The edges, as the file has them.
    pub(super) arrows: Arc<Matrix>,
    /// The sources and targets of the negative records.
    pub(super) negatives: Vec<[NodeId; 2]>,
    /// The slice of time that it shows.
    pub(crate) caption: Option<String>,
    pub(super) legend: Legend,
    is_by_region: bool,
    pub(super) swatches: Vec<Swatch>,
    pub(super) spots: Vec<Spot>,
    /// The same spots, the most important first, in ever longer runs that are each sorted by [`band`] and by x.
    tiers: Vec<Vec<Spot>>,
}

impl MapScene {
    /// Nodes that `keep` refuses are faint, as are those with no edge in a slice, which a `caption` names.
    pub(crate) fn new(
        graph: &Graph,
        atlas: Arc<Atlas>,
        style: &MapStyle,
        arrows: Arc<Matrix>,
        caption: Option<String>,
        keep: impl Fn(NodeId) -> bool,
    ) -> Self {
        let attribute = style.colour_by.as_ref().and_then(|name| graph.facet(name));
        let by_region = || (Vec::new(), graph.nodes().map(|node| atlas.swatch(atlas.map.region_of(node))).collect());
        let (legend, colours) = attribute.map_or_else(by_region, |attribute| Classes::new(attribute).colour_all(graph));
        let swatches: Vec<_> = (0..Swatch::CATEGORIES)
            .map(Swatch::Category)
            .chain((0..Swatch::LEVELS).map(Swatch::Level))
            .chain([Swatch::Other])
            .collect();
        let spot = |((node, swatch), size): ((NodeId, Swatch), f32)| Spot {
            node,
            position: atlas.position(node),
            size: if keep(node) && (caption.is_none() || arrows.degree(node) > 0) { size } else { 0.0 },
            paint: swatches.iter().position(|&known| known == swatch).unwrap_or(0) as u8,
        };
        let spots: Vec<Spot> =
            graph.nodes().zip(colours).zip(sizes(graph, &style.size_by, &arrows)).map(spot).collect();
        let records = graph.has_negative_edges().then(|| graph.records()).into_iter().flatten();
        let negatives = records.filter(|record| record.weight() < 0.0 && record.is_in(&arrows));
        Self {
            negatives: negatives.map(Record::ends).collect(),
            tiers: tiers(&spots, &arrows, atlas.bounds),
            is_by_region: attribute.is_none(),
            atlas,
            arrows,
            caption,
            legend,
            swatches,
            spots,
        }
    }

    /// The legend takes the foot of the `canvas`, and the lens has the rest.
    pub(crate) fn lens(&self, camera: MapCamera, canvas: Rect, measure: Measure<'_>) -> Lens {
        camera.onto(self.atlas.bounds, self.overlay(canvas, None, measure, &Theme::DARK).room)
    }

    pub(crate) fn overlay(&self, canvas: Rect, remark: Option<&str>, measure: Measure<'_>, theme: &Theme) -> Overlay {
        let lines = Vec::from_iter(self.negatives.first().map(|_| negative_entry()));
        Overlay::of((&self.legend, &[], &lines), remark, self.caption.as_deref(), canvas, measure, theme)
    }

    /// About the `most` important spots in sight, and the share of all nodes that they were chosen from.
    pub(super) fn in_sight(&self, lens: &Lens, most: usize) -> (Vec<Spot>, f32) {
        let (sight, mut found, mut tried) = (lens.in_sight(), Vec::new(), 0);
        let world = self.atlas.bounds;
        for tier in &self.tiers {
            if found.len() >= most {
                break;
            }
            for row in band(sight.top(), world)..=band(sight.bottom(), world) {
                let place =
                    |x: f32| tier.partition_point(|spot| (band(spot.position.y, world), spot.position.x) < (row, x));
                found.extend(
                    tier[place(sight.left())..place(sight.right())].iter().filter(|spot| sight.contains(spot.position)),
                );
            }
            tried += tier.len();
        }
        (found, tried as f32 / self.spots.len().max(1) as f32)
    }

    /// In points. Nodes grow more slowly than distances, so that zooming in makes room for names and edges.
    #[inline]
    pub(super) fn unit_radius(&self, lens: &Lens) -> f32 {
        (0.32 * lens.scale).min(0.75 * lens.scale.sqrt()).max(0.5 * lens.scale.min(1.0).sqrt()).clamp(0.25, 5.5)
    }

    /// A node's centre and radius on the screen.
    pub(crate) fn disc(&self, node: NodeId, lens: &Lens) -> (Pos2, f32) {
        let spot = &self.spots[node.index()];
        (lens.on_screen(spot.position), self.unit_radius(lens) * spot.size.max(1.0))
    }

    /// That of a region's ground, which is grey while colours mean something else.
    pub(crate) fn tint(&self, region: usize) -> Swatch {
        if self.is_by_region { self.atlas.swatch(region) } else { Swatch::Other }
    }

    pub(super) fn swatch(&self, node: NodeId) -> Swatch {
        self.swatches[self.spots[node.index()].paint as usize]
    }

    /// The whole graph, for other tools. `score` is that of the walk that glows.
    pub(crate) fn excerpt<'a>(
        &self,
        graph: &'a Graph,
        glow: &Glow,
        score: Option<&dyn Fn(NodeId) -> f64>,
    ) -> Excerpt<'a> {
        const POINTS_PER_UNIT: f32 = 20.0;
        let node = |&Spot { node, position, size, .. }: &Spot| {
            let [red, green, blue, _] = Theme::LIGHT.colour(self.swatch(node)).to_array();
            ExcerptNode {
                node,
                value: score.map(|score| score(node)),
                role: glow.marked.iter().find(|marked| marked.0 == node).map_or("", |marked| role_name(marked.1)),
                region: Some((
                    self.atlas.map.region_of(node) + 1,
                    self.atlas.region(super::Zone::Region(self.atlas.map.region_of(node))).name(),
                )),
                position: [POINTS_PER_UNIT * position.x, -POINTS_PER_UNIT * position.y],
                radius: 4.0 * size.max(0.5),
                colour: [red, green, blue],
            }
        };
        let directed = !self.arrows.is_symmetric();
        let edges =
            graph.nodes().flat_map(|from| self.arrows.outgoing(from).map(move |(to, weight)| ([from, to], weight)));
        let edges = edges.filter(|([from, to], _)| from <= to || directed).collect();
        Excerpt { graph, nodes: self.spots.iter().map(node).collect(), value_name: "score", edges, directed }
    }
}

/// The area of a node grows with its value. Where most values are high, it grows late, or all would overlap.
fn sizes(graph: &Graph, size_by: &SizeBy, arrows: &Matrix) -> Vec<f32> {
    let attribute = if let SizeBy::Attribute(name) = size_by { graph.facet(name) } else { None };
    let value = |node: NodeId| match size_by {
        SizeBy::Neighbours => Some(arrows.degree(node) as f64),
        SizeBy::Weight => Some(arrows.out_weights()[node.index()] / 2.0 + arrows.in_weights()[node.index()] / 2.0),
        _ => attribute.and_then(|attribute| Some(attribute.numbers()?[attribute.code(node)?])),
    };
    let (low, high) = graph
        .nodes()
        .filter_map(value)
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let share = |node| value(node).map(|value| ((value - low) / (high - low)) as f32).filter(|share| share.is_finite());
    if low >= high {
        return vec![1.4; graph.node_count()];
    }
    let shares: Vec<f32> = graph.nodes().map(|node| share(node).unwrap_or(0.0)).collect();
    let mean = shares.iter().sum::<f32>() / shares.len() as f32;
    let power = if shares.len() > UNCROWDED { (0.15_f32.ln() / mean.ln()).clamp(0.5, 4.0) } else { 0.5 };
    shares.into_iter().map(|share| 1.0 + (LARGEST - 1.0) * share.powf(power)).collect()
}

/// One of the strips that the `world` is cut into, from the top.
fn band(y: f32, world: Rect) -> u8 {
    (((y - world.top()) * (f32::from(BANDS) / world.height())) as u8).min(BANDS - 1)
}

fn tiers(spots: &[Spot], arrows: &Matrix, world: Rect) -> Vec<Vec<Spot>> {
    let mut spots = spots.to_vec();
    let importance = |spot: &Spot| (Reverse((spot.size.to_bits(), arrows.degree(spot.node))), spot.node);
    let leading = LEADING.min(spots.len());
    if leading < spots.len() {
        spots.select_nth_unstable_by_key(leading, importance);
    }
    spots[..leading].sort_unstable_by_key(importance);
    spots[leading..].sort_unstable_by_key(|spot| (spot.size == 0.0, spot.node.0.wrapping_mul(0x9e37_79b1)));
    let (mut tiers, mut rest) = (Vec::new(), &spots[..]);
    while !rest.is_empty() {
        let length = ((spots.len() - rest.len()) / 6).max(FIRST_TIER).min(rest.len());
        tiers.push_mut(rest[..length].to_vec()).sort_unstable_by(|a: &Spot, b| {
            band(a.position.y, world).cmp(&band(b.position.y, world)).then(a.position.x.total_cmp(&b.position.x))
        });
        rest = &rest[length..];
    }
    tiers
}
