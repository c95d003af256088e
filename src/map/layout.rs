//! From a graph to regions, their outlines and the nodes' places. A node takes about the room of a circle of radius 1.

use fastrand::Rng;
use rayon::prelude::*;

use super::net::{Groups, Net};
use super::plane::{Point, Room, along, around, bounds, length, mean, minus, sunflower};
use super::{discs, embed, fit, leiden, whole};
use crate::{Cancelled, Monitor};

/// Up to so many nodes are laid out as one, without a cell for each region.
const SMALL: usize = 300;
/// A smaller region has no finer ones.
const LEAST_DIVIDED: usize = 40;
/// A piece with less than this share of the largest's nodes is set aside.
const ASIDE_BELOW: usize = 50;
const MOST_PIECES: usize = 40;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// Those in the middle come first, each with an outline; the rest are in the pieces that are set aside.
    pub(crate) regions: Groups,
    pub(crate) outlines: Vec<Vec<Point>>,
    /// No finer region reaches into two regions.
    pub(crate) finer: Groups,
    pub(crate) places: Vec<Point>,
    /// Whether it is small, and was laid out as one.
    pub(crate) is_whole: bool,
}

pub(super) struct Mapper<'a> {
    net: &'a Net,
    monitor: &'a Monitor,
    seed: u64,
    random: Rng,
    /// The largest first.
    pieces: Groups,
    /// How many of them are in the middle.
    main_pieces: usize,
}

impl<'a> Mapper<'a> {
    pub(super) fn new(net: &'a Net, seed: u64, monitor: &'a Monitor) -> Self {
        let pieces = net.pieces().sorted_by(|_| ());
        let size = |piece: usize| pieces.members(piece).len();
        // Pairs and triples belong in the middle only where nothing is much larger.
        let is_main = |&piece: &usize| size(piece) > if size(0) > 20 { 3.max(size(0) / ASIDE_BELOW) } else { 1 };
        let main_pieces = (0..pieces.count().min(MOST_PIECES)).take_while(is_main).count();
        Self { net, monitor, seed, random: Rng::with_seed(seed), pieces, main_pieces }
    }

    fn is_aside(&self, node: u32) -> bool {
        self.pieces.of[node as usize] as usize >= self.main_pieces
    }

    fn is_small(&self) -> bool {
        (0..self.main_pieces).map(|piece| self.pieces.members(piece).len()).sum::<usize>() <= SMALL
    }

    /// One pass of Leiden, with each region's nodes spread evenly over its cell.
    pub(super) fn rough(&mut self) -> Result<Layout, Cancelled> {
        let regions = leiden::rough(self.net, self.seed, self.monitor)?;
        let (mut layout, _) = self.with_cells(&regions, None);
        for (region, outline) in layout.outlines.iter().enumerate() {
            let (room, members) = (Room::new(outline), layout.regions.members(region));
            for (index, &node) in members.iter().enumerate() {
                layout.places[node as usize] =
                    room.stretched(along([0.0; 2], 0.9 / (members.len() as f32).sqrt(), sunflower(index)));
            }
        }
        self.set_aside(&mut layout);
        Ok(layout)
    }

    /// The regions keep close to their places in the `rough` layout.
    pub(super) fn finished(&mut self, rough: &Layout) -> Result<Layout, Cancelled> {
        let regions = leiden::finished(self.net, &rough.regions, self.seed, self.monitor)?;
        self.monitor.advance(0.2)?;
        let (mut layout, centres) = self.with_cells(&regions, Some(rough));
        if self.is_small() {
            layout.is_whole = true;
            self.draw_whole(&mut layout);
        } else {
            self.fill_cells(&mut layout, &centres)?;
        }
        self.set_aside(&mut layout);
        Ok(layout)
    }

    /// A layout that lacks its places, and the centres of its cells.
    fn with_cells(&mut self, regions: &Groups, earlier: Option<&Layout>) -> (Layout, Vec<Point>) {
        let regions = regions.sorted_by(|region| self.is_aside(regions.members(region)[0]));
        let count = (0..regions.count()).take_while(|&region| !self.is_aside(regions.members(region)[0])).count();
        let all = self.net.collapsed(&regions);
        let between = Net::new(count, |region| {
            all.row(region).iter().map(|&(other, weight)| (other as usize, f64::from(weight)))
        });
        let radii: Vec<f32> = (0..count).map(|region| (regions.members(region).len() as f32 + 2.0).sqrt()).collect();
        let mut centres = match earlier {
            Some(earlier) => (0..count)
                .map(|region| mean(regions.members(region).iter().map(|&node| earlier.places[node as usize])))
                .collect(),
            None => discs::for_groups(&between, &radii, &mut self.random),
        };
        discs::pack(&between, &radii, &mut centres);
        let outlines = discs::cells(&radii, &centres, 0.006 * (self.net.len() as f32).sqrt());
        (
            Layout {
                finer: regions.clone(),
                regions,
                outlines,
                places: vec![[0.0; 2]; self.net.len()],
                is_whole: false,
            },
            centres,
        )
    }

    fn fill_cells(&mut self, layout: &mut Layout, centres: &[Point]) -> Result<(), Cancelled> {
        let (net, monitor, regions, seed) = (self.net, self.monitor, &layout.regions, self.seed);
        let fill = |(region, outline): (usize, &Vec<Point>)| {
            let (inner, members, random) =
                (net.within(regions, region), regions.members(region), &mut Rng::with_seed(seed ^ region as u64));
            let finer = if members.len() < LEAST_DIVIDED {
                Groups::new(vec![0; members.len()])
            } else {
                leiden::communities(&inner, random.u64(..), monitor)?
            };
            let mut places = embed::embedded(&inner, &finer, random, monitor)?;
            let facing = |&node: &u32| {
                let outward = |sum: Point, &(other, weight): &(u32, f32)| {
                    let offset = minus(centres[regions.of[other as usize] as usize], centres[region]);
                    along(sum, weight / net.volumes[node as usize] as f32 / length(offset).max(1e-3), offset)
                };
                net.row(node as usize).iter().fold([0.0; 2], outward)
            };
            fit::fit(&mut places, &Vec::from_iter(members.iter().map(facing)), &Room::new(outline));
            monitor.advance(monitor.progress() + 0.75 * members.len() as f32 / net.len() as f32)?;
            Ok((region, finer, places))
        };
        // Taken one by one, the largest first, they keep every thread busy to the end.
        let filled: Vec<_> =
            layout.outlines.iter().enumerate().par_bridge().map(fill).collect::<Result<_, Cancelled>>()?;
        // A group is labelled by its first node.
        let mut labels: Vec<u32> = regions.of.iter().map(|&region| regions.members(region as usize)[0]).collect();
        for (region, finer, places) in filled {
            let members = regions.members(region);
            for ((&node, place), &group) in members.iter().zip(places).zip(&finer.of) {
                (layout.places[node as usize], labels[node as usize]) =
                    (place, members[finer.members(group as usize)[0] as usize]);
            }
        }
        layout.finer = Groups::new(labels).sorted_by(|_| ());
        Ok(())
    }

    fn draw_whole(&mut self, layout: &mut Layout) {
        if self.main_pieces == 0 {
            return;
        }
        let sides = Groups::new((0..self.net.len() as u32).map(|node| u32::from(self.is_aside(node))).collect());
        let regions: Vec<u32> = sides.members(0).iter().map(|&node| layout.regions.of[node as usize]).collect();
        let places = whole::places(&self.net.within(&sides, 0), &regions, &mut self.random);
        sides.members(0).iter().zip(places).for_each(|(&node, place)| layout.places[node as usize] = place);
        for (region, outline) in layout.outlines.iter_mut().enumerate() {
            *outline = around(
                &Vec::from_iter(layout.regions.members(region).iter().map(|&node| layout.places[node as usize])),
                0.6,
            );
        }
    }

    /// Lays the small pieces in rows below the rest.
    fn set_aside(&self, layout: &mut Layout) {
        const SPACING: f32 = 0.6;
        let radius = |piece: usize| SPACING * ((self.pieces.members(piece).len() as f32).sqrt() + 0.6);
        let aside = self.main_pieces..self.pieces.count();
        let area: f32 = aside.clone().map(|piece| 4.0 * radius(piece).powi(2)).sum();
        let [low, high] =
            if self.main_pieces > 0 { bounds(layout.outlines.iter().flatten().copied()) } else { [[0.0; 2]; 2] };
        let width = (high[0] - low[0]).max(1.2 * area.sqrt());
        let left = (low[0] + high[0] - width) / 2.0;
        let (mut corner, mut row_height) = ([left, high[1] + 0.06 * width], 0.0_f32);
        for piece in aside {
            let side = 2.0 * radius(piece);
            if corner[0] + side > left + width && corner[0] > left {
                corner = [left, corner[1] + std::mem::take(&mut row_height)];
            }
            for (index, &node) in self.pieces.members(piece).iter().enumerate() {
                layout.places[node as usize] = along(corner.map(|axis| axis + side / 2.0), SPACING, sunflower(index));
            }
            (corner[0], row_height) = (corner[0] + side, row_height.max(side));
        }
    }
}
