//! How well each slice fits the pattern, and each odd node's errors with the links behind them.

use emath::{Align2, Rect, pos2, vec2};

use crate::graph::{Graph, Slicing};
use crate::mine::{Anomalies, AnomalyMethod, OddNode};
use crate::scene::chart::{Axis, Chart, DATES_HEIGHT, TICK, gutter, rows_in};
use crate::text::percent;
use crate::views::insights::explain::{amount, some_of};

pub(crate) const WORST_SLICES: usize = 5;
/// A lower row has no room to name the links.
const TALL_ROW: f32 = 28.0;

pub(super) fn draw(chart: &mut Chart<'_>, mut room: Rect, graph: &Graph, anomalies: &Anomalies) {
    if anomalies.nodes.is_empty() {
        return;
    }
    let (theme, gutter) = (chart.theme, gutter(room));
    let [fit, errors] = match anomalies.method {
        AnomalyMethod::Colibri => ["Share of each slice's edges that the main pattern explains", "Unexplained edges"],
        AnomalyMethod::Surprise => ["Share of each slice's links that join no strangers", "Strangers met"],
    };
    let axis = Axis::whole((room.left() + gutter..=room.right()).into(), anomalies.slices.len());
    if let Some(slicing) = &anomalies.slicing {
        chart.caption(&mut room, fit, &[(theme.dislike, "a dip".to_owned())]);
        let plot = Rect::from_x_y_ranges(axis.x, room.top()..=room.top() + 0.22 * room.height());
        accuracy(chart, plot, axis, anomalies, slicing);
        room.min.y = plot.bottom() + 8.0;
        chart.caption(
            &mut room,
            &format!("{errors} at each slice, with a scale for each row"),
            &[(theme.dislike, "its oddest slice".to_owned())],
        );
    } else {
        chart.caption(&mut room, &format!("{errors}; the tick shows what is usual for nodes like it"), &[]);
    }
    let most = anomalies.nodes.iter().fold(0.0, |most, odd| odd.errors[odd.slice].max(most));
    for (odd, row) in anomalies.nodes.iter().zip(rows_in(room, anomalies.nodes.len())) {
        chart.row_name(row, gutter, (odd.node, graph.label(odd.node)), theme.text);
        let mut rest = row.with_min_x(axis.x.min);
        if row.height() >= TALL_ROW {
            let when = anomalies.slices[odd.slice].time.as_ref().map_or(String::new(), |time| format!("{time}: "));
            let others =
                if odd.with.is_empty() { String::new() } else { format!("; so did {}", some_of(graph, &odd.with, 1)) };
            let links = format!("{when}met {}{others}", some_of(graph, &odd.links, 3));
            rest.min.y = chart
                .text((rest.min + vec2(0.0, 2.0), Align2::LEFT_TOP), &links, (TICK, theme.weak_text), rest.width())
                .bottom()
                - 2.0;
        }
        if anomalies.slicing.is_some() {
            history(chart, rest, axis, odd);
        } else {
            let error = odd.errors[odd.slice];
            let bar = chart.bar(rest, error / most, theme.dislike, &amount(error));
            let usual = bar.left() + bar.width() * (odd.usual / error) as f32;
            chart.line([pos2(usual, bar.top() - 3.0), pos2(usual, bar.bottom() + 3.0)], 2.0, theme.text);
        }
    }
}

fn accuracy(chart: &mut Chart<'_>, plot: Rect, axis: Axis, anomalies: &Anomalies, slicing: &Slicing) {
    let y = |share: f64| emath::lerp(plot.bottom() - DATES_HEIGHT - 4.0..=plot.top() + 6.0, share as f32);
    for share in [0.0, 0.5, 1.0] {
        chart.level(plot, y(share));
        chart.tick(pos2(plot.left() - 8.0, y(share)), Align2::RIGHT_CENTER, &percent(share));
    }
    let point = |slice: usize| Some(pos2(axis.middle(slice), y(anomalies.slices[slice].accuracy?)));
    chart.line((0..axis.count()).filter_map(point), 2.0, chart.theme.accent);
    for point in anomalies.worst_slices(WORST_SLICES).into_iter().filter_map(point) {
        chart.dot(point, 4.5, chart.theme.dislike);
    }
    chart.dates(axis, slicing, plot.bottom());
    chart.plot = Some((plot, axis));
}

fn history(chart: &mut Chart<'_>, row: Rect, axis: Axis, odd: &OddNode) {
    let (theme, floor, most) = (chart.theme, row.bottom() - 2.0, odd.errors.iter().copied().fold(0.0, f64::max));
    chart.level(row, floor);
    for (slice, error) in odd.errors.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
        let (span, height) = (axis.span(slice, slice), ((row.height() - 5.0) * (error / most) as f32).max(1.0));
        let (colour, least) =
            if slice == odd.slice { (theme.dislike, 3.0) } else { (theme.faded(theme.edge, 0.7), 1.0) };
        chart.block(
            Rect::from_min_size(pos2(span.min, floor - height), vec2((span.span() - 1.0).max(least), height)),
            colour,
        );
    }
}
