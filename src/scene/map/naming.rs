//! Names on the map, each where it covers no other.

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, Vec2, vec2};

use crate::scene::{Lettering, Measure, TextStyle};
use crate::text::{printable, shortened};

/// The side of a cell, in points.
const CELL: f32 = 3.0;
const LINE_HEIGHT: f32 = 1.2;
const LONGEST_NAME: usize = 30;

/// A canvas, with what is taken of it.
pub(super) struct Namer<'a> {
    canvas: Rect,
    width: usize,
    is_taken: Vec<bool>,
    /// The nodes that a name must be further from than from its own.
    discs: Vec<(Pos2, f32)>,
    measure: Measure<'a>,
    halo: Color32,
    pub(super) letterings: Vec<Lettering>,
}

impl<'a> Namer<'a> {
    pub(super) fn new(canvas: Rect, measure: Measure<'a>, halo: Color32) -> Self {
        let [width, height] = [canvas.width(), canvas.height()].map(|side| (side / CELL) as usize + 1);
        Self {
            canvas,
            width,
            is_taken: vec![false; width * height],
            discs: Vec::new(),
            measure,
            halo,
            letterings: Vec::new(),
        }
    }

    fn rows(&self, area: Rect) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
        let (width, is_in_sight) = (self.width, area.intersects(self.canvas));
        let [min, max] = [area.min, area.max].map(|corner| (self.canvas.clamp(corner) - self.canvas.min) / CELL);
        (min.y as usize..=max.y as usize)
            .filter(move |_| is_in_sight)
            .map(move |y| y * width + min.x as usize..=y * width + max.x as usize)
    }

    pub(super) fn avoid(&mut self, (centre, radius): (Pos2, f32)) {
        self.take(Rect::from_center_size(centre, Vec2::splat(1.7 * radius)));
        self.discs.push((centre, radius));
    }

    fn take(&mut self, area: Rect) {
        self.rows(area).for_each(|row| self.is_taken[row].fill(true));
    }

    fn is_free(&self, area: Rect) -> bool {
        self.canvas.contains_rect(area) && self.rows(area).all(|row| !self.is_taken[row].contains(&true))
    }

    fn write(&mut self, frame: Rect, text: String, style: TextStyle, colour: Color32) {
        self.take(frame.expand2(vec2(2.0, 0.0)));
        self.letterings.push(Lettering {
            frame,
            text,
            style,
            colour,
            halo: Some(self.halo.gamma_multiply(f32::from(colour.a()) / 255.0)),
        });
    }

    /// Writes a name beside a disc, if there is room, and returns its frame.
    pub(super) fn beside(
        &mut self,
        (centre, reach): (Pos2, f32),
        name: &str,
        style: TextStyle,
        colour: Color32,
    ) -> Option<Rect> {
        let (gap, height) = (reach + CELL + 1.0, LINE_HEIGHT * style.size);
        let sides = [
            (Align2::CENTER_TOP, Vec2::DOWN),
            (Align2::CENTER_BOTTOM, Vec2::UP),
            (Align2::LEFT_CENTER, Vec2::RIGHT),
            (Align2::RIGHT_CENTER, Vec2::LEFT),
        ];
        let corners = [
            (Align2::LEFT_TOP, [0.7, 0.7]),
            (Align2::LEFT_BOTTOM, [0.7, -0.7]),
            (Align2::RIGHT_TOP, [-0.7, 0.7]),
            (Align2::RIGHT_BOTTOM, [-0.7, -0.7]),
        ];
        let places = sides.into_iter().chain(corners.map(|(anchor, way)| (anchor, way.into())));
        let is_own = |frame: &Rect| {
            self.discs
                .iter()
                .all(|&(other, radius)| other == centre || frame.distance_to_pos(other) - radius > gap - reach)
        };
        let find = |width| {
            places
                .clone()
                .map(|(anchor, way)| anchor.anchor_size(centre + gap * way, vec2(width, height)))
                .find(|frame| self.is_free(*frame) && is_own(frame))
        };
        // Measuring is slow, so a name is first tried at its narrowest.
        find(0.3 * style.size * name.chars().take(LONGEST_NAME).count() as f32)?;
        let text = printable(&shortened(name, LONGEST_NAME)).into_owned();
        let frame = find((self.measure)(&text, style))?;
        self.write(frame, text, style, colour);
        Some(frame)
    }

    /// Writes as many of the `lines` as fit near the middle of a disc.
    pub(super) fn within(
        &mut self,
        (centre, radius): (Pos2, f32),
        lines: &[String],
        style: TextStyle,
        colour: Color32,
    ) {
        let letters = ((4.8 * radius / style.size) as usize).min(LONGEST_NAME);
        // A number that is cut short would say something else.
        let may_be_cut =
            |line: &str| letters >= LONGEST_NAME / 3 && !line.ends_with(|last: char| last.is_ascii_digit());
        let fits = |line: &&String| line.chars().count() <= letters || may_be_cut(line);
        let lines: Vec<String> =
            lines.iter().take_while(fits).map(|line| printable(&shortened(line, letters)).into_owned()).collect();
        // A smaller name is better than none.
        let smaller = TextStyle { size: (0.85 * style.size).round().max(10.0), ..style };
        for (count, style) in (1..=lines.len()).rev().flat_map(|count| [(count, style), (count, smaller)]) {
            let height = LINE_HEIGHT * style.size;
            let size = vec2(
                lines[..count].iter().map(|line| (self.measure)(line, style)).fold(0.0, f32::max),
                count as f32 * height,
            );
            let shifts = [0.0, -0.2, 0.2]
                .into_iter()
                .flat_map(|x| [0.0, -0.25, 0.25, -0.5, 0.5].map(|y| centre + radius * vec2(x, y)));
            if let Some(block) =
                shifts.map(|middle| Rect::from_center_size(middle, size)).find(|&block| self.is_free(block))
            {
                for (row, line) in lines.into_iter().take(count).enumerate() {
                    self.write(
                        Rect::from_min_size(block.min + vec2(0.0, row as f32 * height), vec2(size.x, height)),
                        line,
                        style,
                        colour,
                    );
                }
                return;
            }
        }
    }

    /// A remark about the picture, which is written wherever it falls.
    pub(super) fn remark(&mut self, anchor: Align2, at: Pos2, text: String, colour: Color32) {
        let style = TextStyle { size: 12.0, bold: false };
        self.write(
            anchor.anchor_size(at, vec2((self.measure)(&text, style), LINE_HEIGHT * style.size)),
            text,
            style,
            colour,
        );
    }
}
