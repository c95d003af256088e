//! The trend as rows, lines or ranks, and the changes between two periods as arrows.

use emath::{Align2, Pos2, Rect, pos2, vec2};

use super::compare::Change;
use super::trends::{Series, Trend};
use crate::graph::{Graph, Slicing};
use crate::scene::Mark;
use crate::scene::chart::{Axis, Chart, NAME, Target, rows_in};
use crate::text::{grouped, percent};
use crate::workspace::ChartKind;

const ROW_HEIGHT: f32 = 17.0;
const MOST_ROWS: usize = 30;
const MOST_LINES: usize = 7;
/// Lower ranks are drawn at the foot.
const LOWEST_RANK: usize = 200;
/// A node's name is faint at a slice where it has less than this share.
const PRESENT: f64 = 0.2;
pub(super) const CHANGE_HEIGHT: f32 = 36.0;

/// How many series fit in a plot of this height.
pub(super) fn capacity(kind: ChartKind, height: f32) -> usize {
    ((height / ROW_HEIGHT) as usize).clamp(1, if kind == ChartKind::Rows { MOST_ROWS } else { MOST_LINES })
}

/// The names go between the left of the `area` and the axis.
pub(super) struct Plot<'a> {
    pub(super) graph: &'a Graph,
    pub(super) slicing: &'a Slicing,
    pub(super) area: Rect,
    pub(super) axis: Axis,
    /// The slice on screen.
    pub(super) slice: Option<usize>,
}

impl Plot<'_> {
    pub(super) fn draw(&self, chart: &mut Chart<'_>, kind: ChartKind, trend: &Trend) {
        let upright = |slice: usize| [self.area.top(), self.area.bottom()].map(|y| pos2(self.axis.middle(slice), y));
        for slice in chart.dated(self.axis, self.slicing) {
            chart.line(upright(slice), 1.0, chart.theme.border);
        }
        if kind == ChartKind::Rows {
            self.rows(chart, trend);
        } else {
            self.lines(chart, kind == ChartKind::Ranks, trend);
        }
        if let Some(slice) = self.slice.filter(|&slice| self.axis.holds(slice)) {
            chart.line(upright(slice), 1.5, chart.theme.text);
        }
    }

    /// Each place in a series that is drawn, with its x.
    fn places(&self) -> impl Iterator<Item = (usize, f32)> + Clone {
        self.axis.runs(1.5).map(|(slice, _)| (slice - self.axis.first, self.axis.middle(slice)))
    }

    fn now(&self) -> Option<usize> {
        self.slice.filter(|&slice| self.axis.holds(slice)).map(|slice| slice - self.axis.first)
    }

    fn rows(&self, chart: &mut Chart<'_>, trend: &Trend) {
        let (theme, mut by_peak) =
            (chart.theme, Vec::from_iter(trend.series.iter().map(|series| (series.peak(), series))));
        by_peak.sort_by(|a, b| a.0.total_cmp(&b.0));
        for ((_, series), row) in by_peak.into_iter().zip(rows_in(self.area, trend.series.len())) {
            let is_present = self.now().is_none_or(|place| series.share(place) >= PRESENT);
            let name = (series.node, self.graph.label(series.node));
            chart.row_name(
                row,
                self.axis.x.min - row.left(),
                name,
                if is_present { theme.text } else { theme.weak_text },
            );
            let (floor, colour) = (row.bottom() - 1.5, theme.colour(series.swatch));
            let top = |(place, x): (usize, f32)| pos2(x, floor - (row.height() - 3.0) * series.share(place) as f32);
            let ends = [(0, self.axis.x.min), (self.axis.count() - 1, self.axis.x.max)];
            let tops: Vec<Pos2> = [ends[0]].into_iter().chain(self.places()).chain([ends[1]]).map(top).collect();
            let fill = colour.gamma_multiply(if chart.is_lit(series.node) { 0.9 } else { 0.55 });
            chart.marks.push(Mark::Area { tops: tops.clone(), floor, colour: fill });
            chart.line(tops, 1.1, colour);
            for (slice, last) in self.axis.runs(1.5).filter(|run| series.leads(run.0 - self.axis.first)) {
                let (span, y) = (self.axis.span(slice, last), top((slice - self.axis.first, 0.0)).y);
                chart.block(Rect::from_x_y_ranges(span, y - 1.0..=y + 1.5), colour.lerp_to_gamma(theme.text, 0.6));
            }
        }
    }

    fn lines(&self, chart: &mut Chart<'_>, by_rank: bool, trend: &Trend) {
        let (theme, plot) = (chart.theme, self.area.with_min_x(self.axis.x.min).shrink2(vec2(0.0, 8.0)));
        let y = |depth: f32| emath::lerp(plot.y_range(), depth.min(1.0));
        let all = || trend.series.iter().flat_map(|series| series.points.iter().flatten());
        let lowest = all().map(|point| point.0).max().unwrap_or(0).clamp(10, LOWEST_RANK);
        let depth_of_rank = |rank: usize| (rank as f32).ln() / (lowest as f32).ln();
        let levels = match by_rank {
            true => Vec::from_iter(
                [1, 3, 10, 30, 100]
                    .into_iter()
                    .filter(|&rank| rank <= lowest)
                    .map(|rank| (depth_of_rank(rank), grouped(rank))),
            ),
            false => Vec::from_iter([1.0, 0.5, 0.0].map(|share| (1.0 - share as f32, percent(share)))),
        };
        for (depth, name) in levels {
            chart.level(plot, y(depth));
            chart.tick(pos2(plot.left() - 5.0, y(depth)), Align2::RIGHT_CENTER, &name);
        }
        let point = |series: &Series, (place, x): (usize, f32)| match by_rank {
            true => series.points.get(place).copied().flatten().map(|(rank, _)| pos2(x, y(depth_of_rank(rank)))),
            false => Some(pos2(x, y(1.0 - series.share(place) as f32))),
        };
        let has_lit = trend.series.iter().any(|series| chart.is_lit(series.node));
        let mut by_peak = Vec::from_iter(trend.series.iter().zip(trend.unlike_swatches()));
        by_peak.sort_by(|a, b| a.0.peak().total_cmp(&b.0.peak()));
        let names = self.area.with_max_x(plot.left() - 54.0);
        let names = names.with_max_y(names.bottom().min(names.top() + 20.0 * trend.series.len() as f32));
        for ((series, swatch), row) in by_peak.into_iter().zip(rows_in(names, trend.series.len())) {
            let (colour, is_lit) = (theme.colour(swatch), chart.is_lit(series.node));
            chart.row_name(row, row.width(), (series.node, self.graph.label(series.node)), theme.text);
            chart.line([row.right_center() - vec2(3.0, 0.0), row.right_center() + vec2(11.0, 0.0)], 2.5, colour);
            let colour = colour.gamma_multiply(if has_lit && !is_lit { 0.35 } else { 1.0 });
            let points: Vec<Option<Pos2>> = self.places().map(|place| point(series, place)).collect();
            points
                .split(Option::is_none)
                .for_each(|run| chart.line(run.iter().flatten().copied(), if is_lit { 2.8 } else { 1.8 }, colour));
            let now = self.now().and_then(|place| point(series, (place, self.axis.middle(place + self.axis.first))));
            now.inspect(|&now| chart.dot(now, 3.2, colour));
        }
    }
}

/// One under another, each as an arrow from the earlier share of the leader to the later.
pub(super) fn changes(chart: &mut Chart<'_>, room: Rect, graph: &Graph, changes: &[&Change]) {
    let theme = chart.theme;
    for (change, number) in changes.iter().zip(0_u16..) {
        let row = Rect::from_min_size(
            room.min + vec2(0.0, CHANGE_HEIGHT * f32::from(number)),
            vec2(room.width(), CHANGE_HEIGHT),
        );
        if row.bottom() > room.bottom() + 0.5 {
            return;
        }
        if chart.is_lit(change.node) {
            chart.block(row, theme.text.gamma_multiply(0.08));
        }
        let (inside, colour, name) = (
            row.shrink2(vec2(8.0, 0.0)),
            if change.by() > 0.0 { theme.like } else { theme.dislike },
            graph.label(change.node),
        );
        let moved = match change.ranks.map(|rank| rank.map(grouped)) {
            [Some(before), Some(after)] => format!("rank {before} to {after}"),
            [None, Some(after)] => format!("new, rank {after}"),
            [Some(before), None] => format!("gone, was {before}"),
            [None, None] => String::new(),
        };
        let ranks = chart.text(
            (inside.right_top() + vec2(0.0, 12.0), Align2::RIGHT_CENTER),
            &moved,
            (NAME, colour),
            inside.width(),
        );
        chart.text(
            (inside.left_top() + vec2(0.0, 12.0), Align2::LEFT_CENTER),
            name,
            (NAME, theme.text),
            ranks.left() - inside.left() - 6.0,
        );
        let [from, to] = change.shares.map(|share| pos2(emath::lerp(inside.x_range(), share as f32), row.top() + 27.0));
        let foot = to - vec2(6.0_f32.copysign(to.x - from.x), 0.0);
        chart.level(inside, from.y);
        chart.line([from, foot], 2.0, colour);
        chart.marks.push(Mark::Polygon { corners: vec![to, foot + vec2(0.0, 3.5), foot - vec2(0.0, 3.5)], colour });
        chart.targets.push(Target {
            area: row,
            name: format!("{name}: {moved}"),
            node: Some(change.node),
            slice: None,
        });
    }
}
