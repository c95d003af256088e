//! What goes along an axis of time: dates, the edges in each slice, and eras.

use emath::{Align2, Rangef, Rect, pos2, vec2};

use super::{Axis, Chart, TICK, Target};
use crate::graph::{Graph, Slicing, Timeline, Unit};
use crate::mine::{Era, Eras};
use crate::scene::{Icon, Swatch};
use crate::text::shortened;

pub(crate) const DATES_HEIGHT: f32 = 15.0;
pub(crate) const BANDS_HEIGHT: f32 = 21.0;

/// The edges in each slice, and the periods that are shown.
#[derive(Clone, Copy)]
pub(crate) struct Bars<'a> {
    pub(crate) timeline: &'a Timeline,
    pub(crate) counts: &'a [usize],
    pub(crate) name: &'a str,
    pub(crate) slice: Option<usize>,
    pub(crate) compared: Option<usize>,
}

pub(crate) fn era_names(graph: &Graph, era: &Era) -> String {
    Vec::from_iter(era.foremost(graph).into_iter().map(|node| shortened(graph.label(node), 40))).join(", ")
}

impl Chart<'_> {
    /// The slices that get a date.
    pub(crate) fn dated(&self, axis: Axis, slicing: &Slicing) -> impl Iterator<Item = usize> + use<> {
        let room = (self.measure)(&slicing.label(axis.last), TICK) + 34.0;
        let least = (room * axis.count() as f32 / axis.x.span()).ceil().clamp(1.0, axis.count() as f32) as usize;
        let steps = match slicing.unit() {
            Unit::Hour => [1, 3, 6, 12, 24, 48],
            Unit::Month => [1, 3, 6, 12, 24, 60],
            Unit::Quarter => [1, 2, 4, 8, 20, 40],
            _ => [1, 2, 5, 10, 20, 50],
        };
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(least);
        // Years read best at round numbers.
        let is_round = |&slice: &usize| slicing.label(slice).parse().is_ok_and(|year: usize| year.is_multiple_of(step));
        ((axis.first..=axis.last).take(step).find(is_round).unwrap_or(axis.first)..=axis.last).step_by(step)
    }

    /// They end at the `foot`.
    pub(crate) fn dates(&mut self, axis: Axis, slicing: &Slicing, foot: f32) {
        for slice in self.dated(axis, slicing) {
            let label = slicing.label(slice);
            let x = axis.middle(slice).min(axis.x.max + 10.0 - (self.measure)(&label, TICK) / 2.0);
            self.tick(pos2(x, foot + 1.0), Align2::CENTER_BOTTOM, &label);
        }
    }

    /// With their name to the left and dates below. The slices that make up a period are coloured.
    pub(crate) fn bars(&mut self, axis: Axis, y: Rangef, Bars { timeline, counts, name, slice, compared }: Bars<'_>) {
        let (theme, floor) = (self.theme, y.max - DATES_HEIGHT);
        let tallest = counts[axis.first..=axis.last].iter().copied().max().unwrap_or(0).max(1) as f32;
        for (first, last) in axis.runs(2.0) {
            // The square root keeps small slices visible.
            let height = 1.0
                + (floor - y.min - 1.0)
                    * (counts[first..=last].iter().copied().max().unwrap_or(0) as f32 / tallest).sqrt();
            let part_of = |period: Option<usize>| {
                period.and_then(|end| timeline.factor(end.checked_sub(first)?)).unwrap_or(0.0) as f32
            };
            let colour = theme
                .faded(theme.edge, 0.55)
                .lerp_to_gamma(theme.accent, part_of(slice))
                .lerp_to_gamma(theme.warning, part_of(compared));
            let span = axis.span(first, last);
            self.block(
                Rect::from_x_y_ranges(span.shrink(if span.span() > 3.5 { 0.5 } else { 0.0 }), floor - height..=floor),
                colour,
            );
        }
        self.tick(pos2(axis.x.min - 8.0, y.min.midpoint(floor)), Align2::RIGHT_CENTER, name);
        self.dates(axis, timeline.slicing(), y.max);
    }

    /// Eras as bands from the `top`, with a triangle for an odd slice.
    pub(crate) fn bands(&mut self, axis: Axis, top: f32, graph: &Graph, eras: &Eras) {
        let theme = self.theme;
        for (number, era) in eras.eras.iter().enumerate() {
            for (first, last) in
                eras.runs(era).into_iter().filter(|&(first, last)| first <= axis.last && last >= axis.first)
            {
                let (band, colour) = (
                    Rect::from_x_y_ranges(axis.span(first, last), top..=top + BANDS_HEIGHT - 3.0),
                    theme.colour(Swatch::nth(number)),
                );
                if era.is_odd() {
                    self.marks.extend(Icon::Down.marks(band.center(), 6.0, theme.warning));
                } else {
                    self.block(band, theme.faded(colour, 0.35));
                    self.block(band.with_min_y(band.bottom() - 2.0), colour);
                }
                let first = era.foremost(graph).first().map_or("", |&node| graph.label(node));
                if band.width() > 10.0 + (self.measure)(first, TICK).min(90.0) && !era.is_odd() {
                    self.text(
                        (band.left_center() + vec2(5.0, -1.0), Align2::LEFT_CENTER),
                        &era_names(graph, era),
                        (TICK, theme.text),
                        band.width() - 10.0,
                    );
                }
                let name = format!(
                    "{} {}: {}",
                    if era.is_odd() { "Odd slice" } else { "Era" },
                    eras.span(era),
                    era_names(graph, era)
                );
                let area = band.expand2(vec2(if era.is_odd() { 3.0 } else { 0.0 }, 0.0));
                self.targets.push(Target { area, name, node: None, slice: Some(last) });
            }
        }
    }
}
