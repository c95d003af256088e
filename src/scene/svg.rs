//! A picture as SVG, from the same marks as on the screen.

use std::collections::BTreeMap;

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::{
    Camera, Dot, Label, Lettering, Mark, Overlay, Scene, Sides, Spotlight, Theme, fonts, letterings_of, outlines,
    place_labels,
};
use crate::formats::write::xml_escaped;

/// From the middle of a line of text down to its baseline, in ems.
const BASELINE: f32 = 0.38;

/// How a scene is looked at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shot {
    pub(crate) camera: Camera,
    /// In points.
    pub(crate) size: Vec2,
    pub(crate) theme: &'static Theme,
}

impl Default for Shot {
    fn default() -> Self {
        Self { camera: Camera::default(), size: vec2(1000.0, 800.0), theme: &Theme::LIGHT }
    }
}

impl Shot {
    pub(crate) fn svg(&self, scene: &Scene) -> String {
        document(self.size, self.elements(scene, scene, &self.labels(scene, &Sides::default())).into_iter())
    }

    fn overlay(&self, scene: &Scene) -> Overlay {
        Overlay::new(scene, Rect::from_min_size(Pos2::ZERO, self.size), &fonts::width, self.theme)
    }

    pub(super) fn labels(&self, scene: &Scene, sides: &Sides) -> Vec<Label> {
        place_labels(scene, &self.camera.onto(self.overlay(scene).room), sides, &fonts::width, self.theme)
    }

    /// A frame of the transition to `target`, whose labels travel with their nodes.
    pub(super) fn elements(&self, frame: &Scene, target: &Scene, labels: &[Label]) -> Vec<String> {
        let (canvas, theme, overlay) = (Rect::from_min_size(Pos2::ZERO, self.size), self.theme, self.overlay(target));
        let (projection, spotlight) = (self.camera.onto(overlay.room), Spotlight::new(frame, None, None));
        let looks = spotlight.node_looks(frame, &projection, theme);
        let edges = spotlight.edge_looks(frame, &mut target.bends(&projection), theme);

        let mut marks = vec![Mark::Block { area: canvas, colour: theme.canvas }];
        marks
            .extend(outlines(frame, &looks, &projection, theme).iter().flat_map(|outline| outline.marks(false, theme)));
        marks.extend(edges.into_iter().flat_map(|(ends, look)| look.marks(ends.map(|end| &looks[end]))));
        marks.extend(looks.iter().rev().flat_map(|look| look.marks()).chain(overlay.marks));
        let letterings = overlay.letterings.into_iter().chain(letterings_of(labels, &looks, theme));
        marks.iter().map(element).chain(letterings.map(|lettering| text(&lettering))).collect()
    }
}

pub(super) fn document(size: Vec2, elements: impl Iterator<Item = String>) -> String {
    let Vec2 { x: width, y: height } = size.round();
    let body: String = elements.map(|line| line + "\n").collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Noto Sans, Segoe UI, Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n{body}</svg>\n"
    )
}

/// Dots of one size and colour are strokes of no length in one path, which takes a fifth of the room of circles.
pub(super) fn dot_paths(dots: &[Dot]) -> impl Iterator<Item = String> {
    const MOST_IN_A_PATH: usize = 2000;
    let mut alike: BTreeMap<(u32, [u8; 4]), Vec<Pos2>> = BTreeMap::new();
    dots.iter().for_each(|dot| {
        alike.entry(((20.0 * dot.radius).round() as u32, dot.colour.to_array())).or_default().push(dot.centre);
    });
    alike.into_iter().map(|((tenths, [red, green, blue, alpha]), centres)| {
        let (width, paint) =
            (tenths as f32 / 10.0, paint("stroke", Color32::from_rgba_premultiplied(red, green, blue, alpha)));
        let path = |centres: &[Pos2]| {
            let steps: String = centres.iter().map(|centre| format!("M{:.1} {:.1}h.01", centre.x, centre.y)).collect();
            format!(r#"<path d="{steps}" fill="none" stroke-width="{width}" stroke-linecap="round" {paint}/>"#)
        };
        Vec::from_iter(centres.chunks(MOST_IN_A_PATH).map(path)).join("\n")
    })
}

pub(super) fn element(mark: &Mark) -> String {
    let circle =
        |centre: &Pos2, radius: f32| format!(r#"circle cx="{:.2}" cy="{:.2}" r="{radius:.2}""#, centre.x, centre.y);
    let stroke = |width: &f32, colour: &Color32| {
        format!(r#"fill="none" stroke-width="{width:.2}" {}"#, paint("stroke", *colour))
    };
    let points = |points: &[Pos2]| {
        points.iter().map(|point| format!("{:.2},{:.2}", point.x, point.y)).collect::<Vec<_>>().join(" ")
    };
    match mark {
        Mark::Disc { centre, radius, colour } => format!("<{} {}/>", circle(centre, *radius), paint("fill", *colour)),
        Mark::Ring { centre, radius, width, colour } => {
            format!("<{} {}/>", circle(centre, *radius), stroke(width, colour))
        }
        Mark::Line { points: way, width, colour, dashed } => {
            let dashes = if *dashed {
                format!(r#" stroke-dasharray="{} {}""#, Mark::DASHES.0, Mark::DASHES.1)
            } else {
                String::new()
            };
            format!(r#"<polyline points="{}" {}{dashes}/>"#, points(way), stroke(width, colour))
        }
        Mark::Outline { corners, width, colour } => {
            format!(r#"<polygon points="{}" {}/>"#, points(corners), stroke(width, colour))
        }
        Mark::Block { area, colour } => {
            let (Pos2 { x, y }, Vec2 { x: width, y: height }) = (area.min, area.size().max(Vec2::ZERO));
            let paint = paint("fill", *colour);
            format!(
                r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" shape-rendering="crispEdges" {paint}/>"#
            )
        }
        Mark::Area { tops, floor, colour } => {
            let feet = [tops.last(), tops.first()].into_iter().flatten().map(|top| Pos2::new(top.x, *floor));
            element(&Mark::Polygon { corners: tops.iter().copied().chain(feet).collect(), colour: *colour })
        }
        Mark::Polygon { corners, colour } => {
            format!(r#"<polygon points="{}" {}/>"#, points(corners), paint("fill", *colour))
        }
    }
}

pub(super) fn text(Lettering { frame, text, style, colour, halo }: &Lettering) -> String {
    let (x, y) = (frame.center().x, frame.center().y + BASELINE * style.size);
    let weight = if style.bold { r#" font-weight="bold""# } else { "" };
    let halo = halo.map_or(String::new(), |halo| {
        format!(r#" paint-order="stroke" stroke-width="3" stroke-linejoin="round" {}"#, paint("stroke", halo))
    });
    format!(
        r#"<text x="{x:.2}" y="{y:.2}" font-size="{}"{weight}{halo} {}>{}</text>"#,
        style.size,
        paint("fill", *colour),
        xml_escaped(text)
    )
}

fn paint(property: &str, colour: Color32) -> String {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let opacity = if alpha < u8::MAX {
        format!(r#" {property}-opacity="{:.3}""#, f32::from(alpha) / 255.0)
    } else {
        String::new()
    };
    format!(r##"{property}="#{red:02x}{green:02x}{blue:02x}"{opacity}"##)
}
