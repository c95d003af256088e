//! Charts, which are made of the same marks as a picture, so that the window and an export show the same.

mod axis;
mod time;

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, Vec2, pos2, vec2};

pub(crate) use axis::Axis;
pub(crate) use time::{BANDS_HEIGHT, Bars, DATES_HEIGHT, era_names};

use super::{Lettering, Mark, Measure, Shot, TextStyle, Theme, fonts, svg};
use crate::graph::NodeId;
use crate::text::{printable, shortened};

pub(crate) const TICK: TextStyle = TextStyle { size: 11.0, bold: false };
pub(crate) const NAME: TextStyle = TextStyle { size: 12.5, bold: false };
const TITLE: TextStyle = TextStyle { size: 19.0, bold: true };
const LINE: f32 = 20.0;
/// A slide is drawn as if it were this wide, and then enlarged, so that its text reads from afar.
const SLIDE_WIDTH: f32 = 1000.0;

/// What a part of a chart stands for.
pub(crate) struct Target {
    pub(crate) area: Rect,
    pub(crate) name: String,
    pub(crate) node: Option<NodeId>,
    pub(crate) slice: Option<usize>,
}

pub(crate) struct Chart<'a> {
    pub(crate) theme: &'static Theme,
    pub(crate) measure: Measure<'a>,
    /// The hovered and the selected node.
    lit: [Option<NodeId>; 2],
    pub(crate) marks: Vec<Mark>,
    pub(crate) letterings: Vec<Lettering>,
    pub(crate) targets: Vec<Target>,
    /// Where a click chooses a slice.
    pub(crate) plot: Option<(Rect, Axis)>,
}

impl<'a> Chart<'a> {
    pub(crate) fn new(theme: &'static Theme, measure: Measure<'a>, lit: [Option<NodeId>; 2]) -> Self {
        Self { theme, measure, lit, marks: Vec::new(), letterings: Vec::new(), targets: Vec::new(), plot: None }
    }

    /// What `draw` makes, as SVG elements.
    pub(crate) fn elements(theme: &'static Theme, area: Rect, draw: impl FnOnce(&mut Chart<'_>)) -> Vec<String> {
        let mut chart = Chart::new(theme, &fonts::width, [None; 2]);
        chart.block(area, theme.canvas);
        draw(&mut chart);
        chart.marks.iter().map(svg::element).chain(chart.letterings.iter().map(svg::text)).collect()
    }

    pub(crate) fn is_lit(&self, node: NodeId) -> bool {
        self.lit.contains(&Some(node))
    }

    /// The text is cut short to fit the `width`.
    pub(crate) fn text(
        &mut self,
        (at, align): (Pos2, Align2),
        text: &str,
        (style, colour): (TextStyle, Color32),
        width: f32,
    ) -> Rect {
        let mut text = printable(&shortened(text, 300)).into_owned();
        let mut length = (self.measure)(&text, style);
        while length > width && text.chars().nth(1).is_some() {
            let count = text.chars().count();
            text = shortened(&text, ((count as f32 * width / length) as usize).clamp(1, count - 1)).into_owned();
            length = (self.measure)(&text, style);
        }
        let frame = align.anchor_size(at, vec2(length, 1.25 * style.size));
        self.letterings.push(Lettering { frame, text, style, colour, halo: None });
        frame
    }

    pub(crate) fn tick(&mut self, at: Pos2, align: Align2, text: &str) -> Rect {
        self.text((at, align), text, (TICK, self.theme.weak_text), f32::INFINITY)
    }

    pub(crate) fn line(&mut self, points: impl IntoIterator<Item = Pos2>, width: f32, colour: Color32) {
        match Vec::from_iter(points) {
            points if points.len() > 1 => self.marks.push(Mark::Line { points, width, colour, dashed: false }),
            points => points.into_iter().for_each(|point| self.dot(point, width, colour)),
        }
    }

    /// A line of the grid, across a plot.
    pub(crate) fn level(&mut self, plot: Rect, y: f32) {
        self.line([pos2(plot.left(), y), pos2(plot.right(), y)], 1.0, self.theme.border);
    }

    pub(crate) fn dot(&mut self, centre: Pos2, radius: f32, colour: Color32) {
        self.marks.push(Mark::Disc { centre, radius, colour });
    }

    pub(crate) fn block(&mut self, area: Rect, colour: Color32) {
        self.marks.push(Mark::Block { area, colour });
    }

    /// A caption and a legend after it, which take their lines from the top of the `room`.
    pub(crate) fn caption(&mut self, room: &mut Rect, caption: &str, legend: &[(Color32, String)]) {
        let mut next = room.left_top() + vec2(0.0, LINE / 2.0);
        next.x =
            self.text((next, Align2::LEFT_CENTER), caption, (NAME, self.theme.weak_text), room.width()).right() + 16.0;
        for (colour, name) in legend {
            if next.x + (self.measure)(name, NAME) + 14.0 > room.right() {
                next = pos2(room.left(), next.y + LINE);
            }
            self.dot(next + vec2(5.0, 0.0), 4.5, *colour);
            next.x = self
                .text((next + vec2(14.0, 0.0), Align2::LEFT_CENTER), name, (NAME, self.theme.weak_text), room.width())
                .right()
                + 14.0;
        }
        room.min.y = (next.y + LINE / 2.0 + 4.0).min(room.bottom());
    }

    /// A name at the right end of the `gutter`, for a node's `row`.
    pub(crate) fn row_name(&mut self, row: Rect, gutter: f32, (node, name): (NodeId, &str), colour: Color32) {
        if self.is_lit(node) {
            self.block(row, self.theme.text.gamma_multiply(0.08));
        }
        let colour = if self.is_lit(node) { self.theme.text } else { colour };
        self.text(
            (pos2(row.left() + gutter - 8.0, row.center().y), Align2::RIGHT_CENTER),
            name,
            (NAME, colour),
            gutter - 10.0,
        );
        self.targets.push(Target { area: row, name: format!("Row {name}"), node: Some(node), slice: None });
    }

    /// A bar across the `share` of a row, and a text after it.
    pub(crate) fn bar(&mut self, row: Rect, share: f64, colour: Color32, text: &str) -> Rect {
        let size = vec2(((row.width() - 60.0) * share as f32).max(2.0), 0.6 * row.height());
        let bar = Rect::from_min_size(row.left_center() - vec2(0.0, size.y / 2.0), size);
        self.block(bar, colour);
        self.tick(bar.right_center() + vec2(6.0, 0.0), Align2::LEFT_CENTER, text);
        bar
    }
}

/// The width of the names beside a plot.
pub(crate) fn gutter(room: Rect) -> f32 {
    (0.2 * room.width()).clamp(100.0, 190.0)
}

/// Rows that share `room`, for as many of `count` items as fit.
pub(crate) fn rows_in(room: Rect, count: usize) -> impl Iterator<Item = Rect> {
    let height = (room.height() / count as f32).clamp(15.0, 46.0);
    let row = move |index| Rect::from_min_size(room.min + vec2(0.0, index as f32 * height), vec2(room.width(), height));
    (0..count).map(row).take_while(move |row| row.bottom() <= room.bottom() + 0.5)
}

impl Shot {
    /// A chart under its title and a line about it, as SVG.
    pub(crate) fn slide(&self, [title, about]: [&str; 2], draw: impl FnOnce(&mut Chart<'_>, Rect)) -> String {
        let scale = (self.size.x / SLIDE_WIDTH).max(1.0);
        let page = Rect::from_min_size(Pos2::ZERO, self.size / scale);
        let elements = Chart::elements(self.theme, page, |chart| {
            let mut room = page.shrink2(Vec2::new(24.0, 18.0).min(page.size() / 8.0));
            let title = chart.text((room.min, Align2::LEFT_TOP), title, (TITLE, self.theme.text), room.width());
            let about = chart.text(
                (title.left_bottom() + vec2(0.0, 3.0), Align2::LEFT_TOP),
                about,
                (NAME, self.theme.text),
                room.width(),
            );
            room.min.y = (about.bottom() + 8.0).min(room.bottom());
            draw(chart, room);
        });
        svg::document(
            self.size,
            [format!(r#"<g transform="scale({scale})">"#)].into_iter().chain(elements).chain(["</g>".to_owned()]),
        )
    }
}
