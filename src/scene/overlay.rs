//! What is written beside a picture: its legend, what it leaves out, and its span of time.

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, vec2};

use super::{EdgeKind, Legend, Mark, Scene, Shape, Swatch, Theme};
use crate::text::grouped;

const ROW: f32 = 18.0;
const MARGIN: f32 = 12.0;
/// From the start of an entry to its text, and from the end of that to the next entry.
const GAPS: (f32, f32) = (16.0, 14.0);
const LEGEND_TEXT: TextStyle = TextStyle { size: 12.5, bold: false };
const CAPTION_TEXT: TextStyle = TextStyle { size: 24.0, bold: true };

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TextStyle {
    pub(crate) size: f32,
    pub(crate) bold: bool,
}

/// Gives the width of a text.
pub(crate) type Measure<'a> = &'a dyn Fn(&str, TextStyle) -> f32;

/// One line of text, centred in its frame.
pub(crate) struct Lettering {
    pub(crate) frame: Rect,
    pub(crate) text: String,
    pub(crate) style: TextStyle,
    pub(crate) colour: Color32,
    /// A rim that keeps it legible over a busy picture.
    pub(crate) halo: Option<Color32>,
}

/// What stands before an entry's name.
#[derive(Clone, Copy)]
enum Sign {
    Node(Shape, Color32),
    Edge(Swatch),
}

impl Sign {
    fn marks(self, centre: Pos2, theme: &Theme) -> Vec<Mark> {
        let line = |swatch, ends: [f32; 2]| Mark::Line {
            points: ends.map(|x| centre + vec2(x, 0.0)).into(),
            width: 2.0,
            colour: theme.colour(swatch),
            dashed: false,
        };
        match self {
            Self::Node(shape, colour) => shape.marks(centre, 5.0, colour, theme),
            Self::Edge(negative @ Swatch::Further) => vec![line(negative, [-7.0, -1.5]), line(negative, [1.5, 7.0])],
            Self::Edge(swatch) => vec![line(swatch, [-7.0, 7.0])],
        }
    }
}

pub(crate) struct Overlay {
    pub(crate) marks: Vec<Mark>,
    pub(crate) letterings: Vec<Lettering>,
    /// The part of the canvas that is left for the picture.
    pub(crate) room: Rect,
}

impl Overlay {
    pub(crate) fn new(scene: &Scene, canvas: Rect, measure: Measure<'_>, theme: &Theme) -> Self {
        let hidden = scene.edges.iter().filter(|edge| edge.kind == EdgeKind::Hidden).count();
        let real = scene.edges.iter().filter(|edge| edge.kind != EdgeKind::Like).count();
        let remark = (hidden > 0).then(|| format!("{} of {} edges are left out", grouped(hidden), grouped(real)));
        Self::of(
            (&scene.legend, &scene.shapes, &scene.lines),
            remark.as_deref(),
            scene.caption.as_deref(),
            canvas,
            measure,
            theme,
        )
    }

    /// All of it goes in a strip at the foot of the `canvas`, so that it covers nothing.
    pub(super) fn of(
        (legend, shapes, lines): (&Legend, &[(Shape, String)], &Legend),
        remark: Option<&str>,
        caption: Option<&str>,
        canvas: Rect,
        measure: Measure<'_>,
        theme: &Theme,
    ) -> Self {
        let lettering = |anchor: Pos2, align: Align2, text: &str, style: TextStyle| Lettering {
            frame: align.anchor_size(anchor, vec2(measure(text, style), 1.25 * style.size)),
            text: text.to_owned(),
            style,
            colour: theme.weak_text,
            halo: None,
        };
        let caption = caption.map(|caption| {
            let size = CAPTION_TEXT.size * 0.3 * canvas.width() / measure(caption, CAPTION_TEXT);
            let style = TextStyle { size: size.floor().clamp(LEGEND_TEXT.size, CAPTION_TEXT.size), ..CAPTION_TEXT };
            lettering(canvas.right_bottom() - vec2(MARGIN, 4.0 + ROW), Align2::RIGHT_CENTER, caption, style)
        });
        let width =
            caption.as_ref().map_or(canvas.right(), |caption| caption.frame.left()) - canvas.left() - 2.0 * MARGIN;

        let colours =
            legend.iter().map(|(swatch, name)| (Some(Sign::Node(Shape::default(), theme.colour(*swatch))), &**name));
        let shapes = shapes.iter().map(|(shape, name)| (Some(Sign::Node(*shape, theme.weak_text)), &**name));
        let lines = lines.iter().map(|(swatch, name)| (Some(Sign::Edge(*swatch)), &**name));
        let (mut entries, mut next) = (Vec::new(), vec2(0.0, 0.0));
        for (sign, name) in colours.chain(shapes).chain(lines).chain(remark.map(|remark| (None, remark))) {
            let length = measure(name, LEGEND_TEXT) + if sign.is_some() { GAPS.0 } else { 0.0 };
            if next.x > 0.0 && next.x + length > width {
                next = vec2(0.0, next.y + ROW);
            }
            entries.push((next, sign, name));
            next.x += length + GAPS.1;
        }
        // With two rows kept free, the picture seldom shifts when its legend changes.
        let top = canvas.bottom() - 8.0 - (next.y + ROW).max(2.0 * ROW);
        let mut overlay = Self {
            marks: vec![Mark::Block { area: canvas.with_min_y(top), colour: theme.canvas }],
            letterings: Vec::from_iter(caption),
            room: canvas.with_max_y(top.max(canvas.top() + 1.0)),
        };
        for (offset, sign, name) in entries {
            let mut start = canvas.left_bottom() + vec2(MARGIN, -6.0 - ROW / 2.0 - next.y) + offset;
            if let Some(sign) = sign {
                overlay.marks.extend(sign.marks(start + vec2(5.0, 0.0), theme));
                start.x += GAPS.0;
            }
            overlay.letterings.push(lettering(start, Align2::LEFT_CENTER, name, LEGEND_TEXT));
        }
        overlay
    }
}
