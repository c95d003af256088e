//! What is written over a picture: its legend, and the name of its slice.

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, vec2};

use super::labels::Measure;
use super::{Legend, Mark, Scene, TextStyle, Theme};

pub(super) const LEGEND_ROW: f32 = 19.0;
const LEGEND_TEXT: TextStyle = TextStyle { size: 12.5, bold: false };
const CAPTION_TEXT: TextStyle = TextStyle { size: 28.0, bold: true };

/// One line of text, centred in its frame.
pub(crate) struct Lettering {
    pub(crate) frame: Rect,
    pub(crate) text: String,
    pub(crate) style: TextStyle,
    pub(crate) colour: Color32,
    /// A rim that keeps it legible over a busy picture.
    pub(crate) halo: Option<Color32>,
}

#[derive(Default)]
pub(crate) struct Overlay {
    pub(crate) marks: Vec<Mark>,
    pub(crate) letterings: Vec<Lettering>,
    /// Labels keep out of these.
    pub(crate) areas: Vec<Rect>,
}

impl Overlay {
    pub(crate) fn new(scene: &Scene, canvas: Rect, measure: Measure<'_>, theme: &Theme) -> Self {
        Self::of(&scene.legend, scene.caption.as_deref(), canvas, measure, theme)
    }

    /// Both go at the foot of the `canvas`.
    pub(super) fn of(
        legend: &Legend,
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
        let mut overlay = Self::default();
        for (row, (swatch, name)) in legend.iter().rev().enumerate() {
            let centre = canvas.left_bottom() + vec2(20.0, -20.0 - LEGEND_ROW * row as f32);
            let entry = overlay.letterings.push_mut(lettering(
                centre + vec2(12.0, 0.0),
                Align2::LEFT_CENTER,
                name,
                LEGEND_TEXT,
            ));
            let area = Rect::from_x_y_ranges(
                centre.x - 9.0..=entry.frame.right() + 4.0,
                centre.y - LEGEND_ROW / 2.0..=centre.y + LEGEND_ROW / 2.0,
            );
            overlay.marks.push(Mark::backing(area, theme.canvas.gamma_multiply(0.75)));
            overlay.marks.push(Mark::Disc { centre, radius: 5.0, colour: theme.colour(*swatch) });
            overlay.areas.push(area);
        }
        if let Some(caption) = caption {
            let corner = canvas.right_bottom() - vec2(16.0, 10.0);
            overlay.areas.push(
                overlay.letterings.push_mut(lettering(corner, Align2::RIGHT_BOTTOM, caption, CAPTION_TEXT)).frame,
            );
        }
        overlay
    }
}
