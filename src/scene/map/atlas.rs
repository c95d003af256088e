//! A map with the ground that is drawn under its nodes.

use std::collections::BTreeMap;

use ecolor::Color32;
use emath::{Pos2, Rect};
use rayon::prelude::*;

use super::Lens;
use super::contours::{contours, encloses};
use crate::graph::{Direction, Graph, NodeId};
use crate::map::{Map, Region};
use crate::scene::{Mark, Swatch};

/// So many of the largest regions get a colour unlike their neighbours'.
const MOST_CONTRASTED: usize = 400;
const MOST_LINKS: usize = 6;

/// A region at either level, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Zone {
    Region(usize),
    Finer(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Area {
    pub(super) zone: Zone,
    pub(super) loops: Vec<Vec<Pos2>>,
    pub(crate) bounds: Rect,
    /// Where its name goes.
    pub(super) anchor: Pos2,
}

/// A region that has ground of its own.
pub(super) struct Land {
    pub(super) area: Area,
    pub(super) swatch: Swatch,
    /// The largest first. There are none where there would be one.
    pub(super) finer: Vec<Area>,
    /// The lands that it shares most weight with, each with its share of all that leaves.
    pub(super) links: Vec<(usize, f32)>,
}

pub(crate) struct Atlas {
    pub(crate) map: Map,
    pub(crate) is_rough: bool,
    /// One for each region, except for those in the small pieces at the foot.
    pub(super) lands: Vec<Land>,
    /// Where those pieces lie, and how many nodes they have.
    pub(super) aside: (Rect, usize),
    pub(super) bounds: Rect,
}

impl Area {
    fn new(zone: Zone, loops: Vec<Vec<Pos2>>, anchor: Option<Pos2>) -> Self {
        let bounds = bounds_of(loops.iter().flatten().copied().chain(anchor));
        Self { zone, loops, bounds, anchor: anchor.unwrap_or(bounds.center()) }
    }

    pub(super) fn radius(&self) -> f32 {
        self.bounds.area().sqrt() / 2.0
    }

    pub(super) fn on_screen(&self, lens: &Lens) -> impl Iterator<Item = Vec<Pos2>> {
        self.loops.iter().map(|corners| {
            let mut corners: Vec<Pos2> = corners.iter().map(|&corner| lens.on_screen(corner)).collect();
            // Corners that all but coincide would make spikes.
            corners.dedup_by(|next, last| next.distance_sq(*last) < 4.0);
            corners
        })
    }

    pub(super) fn outlines(&self, lens: &Lens, width: f32, colour: Color32) -> impl Iterator<Item = Mark> {
        self.on_screen(lens).map(move |corners| Mark::Outline { corners, width, colour })
    }

    pub(super) fn holds(&self, point: Pos2) -> bool {
        self.bounds.contains(point) && self.loops.iter().any(|corners| encloses(corners, point))
    }
}

impl Atlas {
    pub(crate) fn new(graph: &Graph, map: Map, is_rough: bool) -> Self {
        let layout = &map.layout;
        let land = |(region, outline): (usize, &Vec<[f32; 2]>)| Land {
            area: Area::new(Zone::Region(region), vec![outline.iter().map(Pos2::from).collect()], None),
            swatch: Swatch::Category(0),
            finer: finer_areas(&map, region),
            links: links(graph, &map, region),
        };
        let mut lands: Vec<Land> = layout.outlines.par_iter().enumerate().map(land).collect();
        // Its regions will change, and so would their colours.
        if !is_rough {
            colour(&mut lands);
        }
        let aside =
            || graph.nodes().filter(|&node| map.region_of(node) >= lands.len()).map(|node| map.position(node).into());
        let aside = (bounds_of(aside()), aside().count());
        let bounds = lands.iter().fold(aside.0, |bounds, land| bounds.union(land.area.bounds));
        Self { bounds: if bounds.is_finite() { bounds } else { Rect::ZERO }.expand(0.5), map, is_rough, lands, aside }
    }

    pub(crate) fn position(&self, node: NodeId) -> Pos2 {
        self.map.position(node).into()
    }

    pub(crate) fn region(&self, zone: Zone) -> &Region {
        match zone {
            Zone::Region(region) => &self.map.regions()[region],
            Zone::Finer(finer) => &self.map.finer_regions()[finer],
        }
    }

    /// The region that the zone is, or lies in.
    pub(crate) fn outer(&self, zone: Zone) -> usize {
        self.map.region_of(self.region(zone).leaders()[0])
    }

    pub(crate) fn swatch(&self, region: usize) -> Swatch {
        self.lands.get(region).map_or(Swatch::Other, |land| land.swatch)
    }

    pub(crate) fn finer_in(&self, region: usize) -> impl Iterator<Item = Zone> {
        self.lands.get(region).into_iter().flat_map(|land| &land.finer).map(|area| area.zone)
    }

    pub(super) fn area(&self, zone: Zone) -> Option<&Area> {
        let land = self.lands.get(self.outer(zone))?;
        [&land.area].into_iter().chain(&land.finer).find(|area| area.zone == zone)
    }

    /// The part of the map that shows a zone well.
    pub(crate) fn around_zone(&self, zone: Zone) -> Rect {
        let bounds = self.area(zone).map(|area| area.bounds.scale_from_center(1.15));
        bounds.unwrap_or_else(|| self.around_node(self.region(zone).leaders()[0]))
    }

    /// Close enough for names and edges to show.
    pub(crate) fn around_node(&self, node: NodeId) -> Rect {
        Rect::from_pos(self.position(node)).expand(20.0)
    }
}

fn bounds_of(points: impl Iterator<Item = Pos2>) -> Rect {
    points.fold(Rect::NOTHING, |bounds, point| bounds.union(Rect::from_pos(point)))
}

fn members(map: &Map, region: usize) -> impl Iterator<Item = NodeId> {
    map.layout.regions.members(region).iter().map(|&node| NodeId(node))
}

fn finer_areas(map: &Map, region: usize) -> Vec<Area> {
    let mut groups: BTreeMap<usize, Vec<Pos2>> = BTreeMap::new();
    members(map, region)
        .for_each(|node| groups.entry(map.finer_region_of(node)).or_default().push(map.position(node).into()));
    let (numbers, points): (Vec<usize>, Vec<_>) = groups.into_iter().unzip();
    if numbers.len() < 2 {
        return Vec::new();
    }
    let areas = numbers.into_iter().zip(contours(&points));
    areas.map(|(finer, contour)| Area::new(Zone::Finer(finer), contour.loops, Some(contour.peak))).collect()
}

fn links(graph: &Graph, map: &Map, region: usize) -> Vec<(usize, f32)> {
    let mut weights: BTreeMap<usize, f64> = BTreeMap::new();
    let edges = members(map, region).flat_map(|node| graph.neighbours(node, Direction::Both));
    for (other, weight) in edges
        .map(|(node, weight)| (map.region_of(node), weight))
        .filter(|edge| edge.0 != region && edge.0 < map.layout.outlines.len())
    {
        *weights.entry(other).or_default() += weight;
    }
    let total = weights.values().sum::<f64>().max(f64::MIN_POSITIVE);
    let mut links: Vec<_> = weights.into_iter().map(|(other, weight)| (other, (weight / total) as f32)).collect();
    links.sort_by(|a, b| b.1.total_cmp(&a.1));
    links.truncate(MOST_LINKS);
    links
}

/// Each land takes the colour that is furthest from it so far.
fn colour(lands: &mut [Land]) {
    for (place, turn) in (0..lands.len()).zip(Swatch::distinct().cycle()) {
        let own = &lands[place].area;
        let gap = |land: &Land| land.area.anchor.distance(own.anchor) - land.area.radius();
        let nearest = |swatch: Swatch| {
            lands[..place].iter().filter(|land| land.swatch == swatch).map(gap).fold(f32::MAX, f32::min)
        };
        let furthest = || Swatch::distinct().min_by(|&a, &b| nearest(b).total_cmp(&nearest(a)));
        lands[place].swatch = (place < MOST_CONTRASTED).then(furthest).flatten().unwrap_or(turn);
    }
}
