//! What is seen of a map through a lens: regions from afar, then finer ones, then nodes, names and edges.

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, Vec2, remap_clamp, vec2};

use super::atlas::{Area, Atlas, Land};
use super::naming::Namer;
use super::spots::Spot;
use super::{Glow, Lens, MapCamera, MapScene, Zone};
use crate::graph::{Graph, NodeId};

use crate::scene::{Dot, EdgeTargets, Lettering, Mark, Measure, NodeLook, Role, TextStyle, Theme, fonts, svg};
use crate::text::counted;

/// A region's finer ones fade in as its radius grows through this, in points.
const OPENING: std::ops::RangeInclusive<f32> = 130.0..=200.0;
/// The least radius of a zone that is named, in points.
const LEAST_NAMED: f32 = 16.0;
/// From this scale, any node can be pointed at; from the next some are named; and from the last, they alone are.
const POINTING_SCALE: f32 = 4.0;
const NAMING_SCALE: f32 = 8.0;
const NODES_ONLY_SCALE: f32 = 15.0;
const MOST_NAMED: usize = 130;
const NAMED_OF_THE_LIT: usize = 6;
/// Close up, so many of the largest nodes are named even over smaller ones.
const ALWAYS_NAMED: usize = 15;

pub(crate) struct Inputs<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) scene: &'a MapScene,
    pub(crate) glow: &'a Glow,
    /// The map and the glow that it is changing from, and how far it has come.
    pub(crate) earlier: Option<(&'a Atlas, &'a Glow, f32)>,
    pub(crate) lens: Lens,
    pub(crate) theme: &'static Theme,
    pub(crate) measure: Measure<'a>,
}

/// Its parts are drawn in this order, with the [`Inputs::dots`] over those below.
#[derive(Default)]
pub(crate) struct Drawing {
    pub(crate) below: Vec<Mark>,

    pub(crate) above: Vec<Mark>,
    pub(crate) letterings: Vec<Lettering>,
    /// The nodes that have a name, with its frame.
    pub(crate) named: Vec<(NodeId, Rect)>,
    pub(crate) edges: EdgeTargets,
    /// The nodes that can be pointed at, with their centres and radii.
    targets: Vec<(NodeId, Pos2, f32)>,
    /// What the legend has to say about it.
    pub(crate) remark: Option<&'static str>,
}

impl Drawing {
    pub(crate) fn new(inputs: &Inputs<'_>) -> Self {
        let Inputs { scene, lens, theme, .. } = inputs;
        let is_far = lens.scale < POINTING_SCALE && !scene.is_close(lens);
        let (spots, _) = scene.in_sight(lens, if is_far { 0 } else { usize::MAX });
        let mut drawing = Self { below: inputs.ground(), ..Self::default() };
        let (edges, lacks_edges) = scene.edge_marks(&spots, lens, theme);
        for (ends, marks) in edges {
            drawing.edges.add(ends, &marks);
            drawing.below.extend(marks);
        }
        drawing.add_glow(inputs);
        if !is_far {
            let unit = scene.unit_radius(lens);
            drawing
                .targets
                .extend(spots.iter().map(|spot| (spot.node, lens.on_screen(spot.position), unit * spot.size)));
        }
        let mut namer = Namer::new(lens.canvas, inputs.measure, theme.canvas);
        drawing.remark = match (lacks_edges, inputs.glow.lit.is_empty()) {
            (true, _) => Some("Only each node's heaviest edges are drawn"),
            (false, is_dark) => (!is_dark).then_some("The nearest nodes glow"),
        };
        inputs.name_pieces(&mut namer);
        drawing.add_names(inputs, &spots, &mut namer);
        drawing.letterings.extend(namer.letterings);
        drawing
    }

    pub(crate) fn node_at(&self, pointer: Pos2) -> Option<NodeId> {
        let gaps = self.targets.iter().map(|&(node, centre, radius)| (node, centre.distance(pointer) - radius));
        let nearest = gaps.filter(|gap| gap.1 < 3.0).min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.map(|gap| gap.0).or_else(|| Some(self.named.iter().find(|named| named.1.contains(pointer))?.0))
    }

    pub(crate) fn name_frame(&self, node: NodeId) -> Option<Rect> {
        self.named.iter().find(|named| named.0 == node).map(|named| named.1)
    }

    fn add_glow(&mut self, inputs: &Inputs<'_>) {
        let &Inputs { scene, glow, lens, theme, .. } = inputs;
        let arrival = inputs.earlier.map_or(1.0, |earlier| earlier.2);
        let glows = inputs.earlier.map(|earlier| (earlier.1, 1.0 - arrival)).into_iter().chain([(glow, arrival)]);
        let lights =
            glows.flat_map(|(glow, opacity)| glow.lit.iter().rev().map(move |&(node, light)| (node, light, opacity)));
        for (node, light, opacity) in lights {
            let (centre, radius) = scene.disc(node, &lens);
            let disc =
                |radius, alpha: f32| Mark::Disc { centre, radius, colour: theme.glow.gamma_multiply(alpha * opacity) };
            if !lens.canvas.expand(20.0).contains(centre) {
                continue;
            } else if lens.scale < NODES_ONLY_SCALE {
                self.above.extend([
                    disc(radius + 2.0 + 7.0 * light, 0.13 * light),
                    disc(radius.max(0.8 + 2.4 * light), 0.35 + 0.65 * light),
                ]);
            } else {
                // Close up, the node itself keeps its colour.
                self.below.extend([
                    disc(radius + 2.0 + 11.0 * light, 0.22 * light),
                    disc(radius + 1.0 + 2.0 * light, light * light),
                ]);
            }
        }
        // The sources come first, and are drawn on top.
        for (node, look) in inputs.marked_looks().rev() {
            self.above.extend(look.marks());
            self.targets.push((node, look.centre, look.reach()));
        }
        self.targets.extend(glow.lit.iter().take(40).map(|&(node, _)| (node, scene.disc(node, &lens).0, 2.0)));
    }

    /// The question's nodes come first, then zones, and then the best and the largest nodes.
    fn add_names(&mut self, inputs: &Inputs<'_>, spots: &[Spot], namer: &mut Namer<'_>) {
        let &Inputs { graph, scene, glow, lens, theme, .. } = inputs;

        let is_whole = scene.atlas.map.layout.is_whole;
        let is_close = scene.is_close(&lens);
        let marked: Vec<_> = inputs.marked_looks().map(|(node, look)| (node, (look.centre, look.reach()))).collect();
        marked.iter().for_each(|&(_, disc)| namer.avoid(disc));
        let mut name = |namer: &mut Namer<'_>, node: NodeId, disc: (Pos2, f32), size, bold| {
            if self.named.len() < MOST_NAMED * (1 + usize::from(is_whole))
                && lens.canvas.contains(disc.0)
                && self.named.iter().all(|named| named.0 != node)
            {
                self.named.extend(
                    namer
                        .beside(disc, graph.label(node), TextStyle { size, bold }, theme.text)
                        .map(|frame| (node, frame)),
                );
            }
        };
        marked.iter().for_each(|&(node, disc)| name(namer, node, disc, 13.5, true));
        if !is_whole {
            inputs.name_zones(namer);
        }
        let wanted =
            if is_whole { spots.len() } else { (10.0 * (lens.scale - NAMING_SCALE).max(0.0).powf(1.6)) as usize };
        let mut largest: Vec<&Spot> =
            spots.iter().take(wanted.clamp(300, 1200)).filter(|spot| spot.size > 0.0).collect();
        largest.sort_by(|a, b| b.size.total_cmp(&a.size));
        let unit = scene.unit_radius(&lens);
        let size = |node: NodeId| {
            if is_close { (2.0 * (11.0 + 0.8 * scene.spots[node.index()].size)).round() / 2.0 } else { 11.5 }
        };
        let solid: Vec<NodeId> = largest
            .iter()
            .filter(|spot| is_close && (is_whole || unit * spot.size >= 4.5))
            .map(|spot| spot.node)
            .collect();
        let (leaders, rest) = solid.split_at(if is_whole { 0 } else { ALWAYS_NAMED.min(solid.len()) });
        leaders.iter().for_each(|&node| namer.avoid(scene.disc(node, &lens)));
        leaders.iter().for_each(|&node| name(namer, node, scene.disc(node, &lens), size(node), false));
        rest.iter().for_each(|&node| namer.avoid(scene.disc(node, &lens)));
        let lit =
            glow.lit.iter().take(NAMED_OF_THE_LIT + if lens.scale >= POINTING_SCALE { 20 } else { 0 }).map(|lit| lit.0);
        for node in lit.chain(largest.iter().take(wanted).map(|spot| spot.node)).filter(|_| !scene.atlas.is_rough) {
            name(namer, node, scene.disc(node, &lens), size(node), false);
        }
    }
}

impl MapScene {
    pub(crate) fn svg(
        &self,
        graph: &Graph,
        glow: &Glow,
        (camera, size): (MapCamera, Vec2),
        theme: &'static Theme,
    ) -> String {
        let (canvas, measure) = (Rect::from_min_size(Pos2::ZERO, size), &fonts::width);
        let inputs = Inputs {
            graph,
            scene: self,
            glow,
            earlier: None,
            lens: self.lens(camera, canvas, measure),
            theme,
            measure,
        };
        let (Drawing { below, above, letterings, remark, .. }, dots) = (Drawing::new(&inputs), inputs.dots(usize::MAX));
        let (backing, overlay) =
            (Mark::Block { area: canvas, colour: theme.canvas }, self.overlay(canvas, remark, measure, theme));
        let ground = [&backing].into_iter().chain(&below).map(svg::element);
        let over = above.iter().chain(&overlay.marks).map(svg::element);
        let texts = letterings.iter().chain(&overlay.letterings).map(svg::text);
        svg::document(size, ground.chain(svg::dot_paths(&dots)).chain(over).chain(texts))
    }
}

impl Inputs<'_> {
    fn lands(&self) -> impl Iterator<Item = &Land> {
        let sight = self.lens.in_sight();
        self.scene
            .atlas
            .lands
            .iter()
            .filter(move |land| land.area.bounds.intersects(sight) && land.area.radius() * self.lens.scale > 1.5)
    }

    /// Those that show, and how strongly.
    fn finer<'l>(&self, land: &'l Land) -> (impl Iterator<Item = &'l Area>, f32) {
        let (sight, openness) = (self.lens.in_sight(), openness(land, &self.lens));
        (land.finer.iter().filter(move |area| openness > 0.0 && area.bounds.intersects(sight)), openness)
    }

    fn tint(&self, land: &Land) -> Color32 {
        self.theme.colour(self.scene.tint(self.scene.atlas.outer(land.area.zone)))
    }

    fn ground(&self) -> Vec<Mark> {
        let (mut marks, is_whole) = (Vec::new(), self.scene.atlas.map.layout.is_whole);
        for land in self.lands() {
            let tint = self.tint(land);
            let fill = self
                .glow
                .share(land.area.zone)
                .filter(|_| !is_whole)
                .map_or(0.1, |share| 0.05 + 0.22 * share.sqrt() as f32);
            // Close up, the ground must not drown the edges.
            let fill = if is_whole {
                fill
            } else {
                remap_clamp(self.lens.scale, POINTING_SCALE..=NODES_ONLY_SCALE, fill..=0.05)
            };
            marks.extend(
                land.area
                    .on_screen(&self.lens)
                    .map(|corners| Mark::Polygon { corners, colour: tint.gamma_multiply(fill) }),
            );
            marks.extend(land.area.outlines(&self.lens, 1.0, tint.gamma_multiply(if is_whole { 0.3 } else { 0.55 })));
            let (finer, openness) = self.finer(land);
            marks.extend(finer.flat_map(|area| area.outlines(&self.lens, 1.0, tint.gamma_multiply(0.3 * openness))));
        }
        marks
    }

    /// The rough map that the nodes are on their way from, and how far they have come.
    pub(crate) fn settling(&self) -> Option<(&Atlas, f32)> {
        self.earlier
            .filter(|earlier| !std::ptr::eq(earlier.0, &*self.scene.atlas))
            .map(|earlier| (earlier.0, earlier.2))
    }

    /// About the `most` important of the nodes in sight.
    pub(crate) fn dots(&self, most: usize) -> Vec<Dot> {
        let &Self { scene, lens, theme, .. } = self;
        let (spots, share) = scene.in_sight(&lens, most);
        let is_dimmed = self.glow.has_walk() && lens.scale < NODES_ONLY_SCALE;
        let opacity = if is_dimmed { 0.4 } else { remap_clamp(lens.scale, 0.3..=3.0, 0.6..=1.0) };
        let inks: Vec<Color32> =
            scene.swatches.iter().map(|&swatch| theme.colour(swatch).gamma_multiply(opacity)).collect();
        let (faint, unit) = (theme.edge.gamma_multiply(0.16), scene.unit_radius(&lens));
        // Fewer dots are larger, so that the picture keeps its weight.
        let least = (unit / share.sqrt()).min(unit.max(1.3));
        let earlier = self.settling();
        let dot = |spot: &Spot| Dot {
            centre: lens.on_screen(
                earlier.map_or(spot.position, |(atlas, share)| atlas.position(spot.node).lerp(spot.position, share)),
            ),
            radius: (unit * spot.size).max(least),
            colour: if spot.size > 0.0 { inks[spot.paint as usize] } else { faint },
        };
        spots.iter().rev().map(dot).collect()
    }

    fn marked_looks(&self) -> impl DoubleEndedIterator<Item = (NodeId, NodeLook)> {
        self.glow.marked.iter().map(|&(node, role)| {
            let (centre, radius) = self.scene.disc(node, &self.lens);
            let radius = radius.max(if role == Role::Added { 4.0 } else { 8.0 });
            (node, NodeLook::alone(centre, radius, self.theme.colour(self.scene.swatch(node)), role, self.theme))
        })
    }

    fn name_pieces(&self, namer: &mut Namer<'_>) {
        let (Self { scene, lens, theme, .. }, (strip, count)) = (self, self.scene.atlas.aside);
        if count > 0 && !scene.atlas.lands.is_empty() {
            let corner = lens.on_screen(strip.min) - vec2(2.0, 5.0 + 2.0 * scene.unit_radius(lens));
            let text = format!("{} in small separate pieces", counted(count, "node"));
            namer.remark(Align2::LEFT_BOTTOM, corner, text, theme.weak_text);
        }
    }

    fn name_zones(&self, namer: &mut Namer<'_>) {
        let &Self { scene, lens, theme, .. } = self;
        let mut name = |land: &Land, area: &Area, style: fn(f32) -> TextStyle| {
            let disc = (lens.on_screen(area.anchor), area.radius() * lens.scale);
            if disc.1 >= LEAST_NAMED
                && lens.canvas.contains(disc.0)
                && lens.scale < NODES_ONLY_SCALE * if area.zone == land.area.zone { 1.5 } else { 1.0 }
            {
                let colour = theme.text.lerp_to_gamma(self.tint(land), 0.15);
                namer.within(disc, &scene.atlas.region(area.zone).words, style(disc.1), colour);
            }
        };
        for land in self.lands() {
            name(land, &land.area, |radius| TextStyle {
                size: (7.0 + 0.62 * radius.sqrt()).round().clamp(10.0, 18.0),
                bold: radius > 60.0,
            });
        }
        for land in self.lands() {
            let (finer, openness) = self.finer(land);
            finer
                .filter(|_| openness > 0.5)
                .for_each(|area| name(land, area, |_| TextStyle { size: 11.0, bold: false }));
        }
    }
}

fn openness(land: &Land, lens: &Lens) -> f32 {
    // The whole map shows one level only, however few and large its regions are.
    remap_clamp(land.area.radius() * lens.scale, OPENING, 0.0..=1.0).min(remap_clamp(lens.zoom, 1.0..=1.4, 0.0..=1.0))
}

impl MapScene {
    /// Whether it is so close that nodes are named in place of zones.
    pub(crate) fn is_close(&self, lens: &Lens) -> bool {
        self.atlas.map.layout.is_whole || lens.scale >= NODES_ONLY_SCALE
    }

    /// The finest zone that shows under the pointer.
    pub(crate) fn zone_at(&self, lens: &Lens, pointer: Pos2) -> Option<Zone> {
        let point = lens.in_world(pointer);
        let land = self.atlas.lands.iter().rev().find(|land| land.area.holds(point))?;
        let finer = land.finer.iter().filter(|_| openness(land, lens) > 0.5).find(|area| area.holds(point));
        Some(finer.unwrap_or(&land.area).zone)
    }
}
