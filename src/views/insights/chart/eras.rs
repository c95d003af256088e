//! Eras as bands along the time axis, over a map of how alike each two slices are.

use emath::{Align2, Rect, vec2};

use crate::graph::Graph;
use crate::mine::Eras;
use crate::scene::chart::{Axis, BANDS_HEIGHT, Chart, DATES_HEIGHT, NAME, TICK, era_names, gutter};
use crate::scene::{Mark, Swatch};

/// With more slices than this, the map shows every few.
const MOST_CELLS: f32 = 160.0;

pub(super) fn draw(chart: &mut Chart<'_>, mut room: Rect, graph: &Graph, eras: &Eras) {
    chart.caption(&mut room, "Each slice against every other: the stronger the shade, the more nodes they share", &[]);
    let (theme, count) = (chart.theme, eras.slicing.count());
    let plot =
        Rect::from_min_max(room.min + vec2(1.5 * gutter(room), BANDS_HEIGHT), room.max - vec2(0.0, DATES_HEIGHT + 4.0));
    let [across, down] = [plot.x_range(), plot.y_range()].map(|range| Axis::whole(range, count));
    let block =
        |x: (usize, usize), y: (usize, usize)| Rect::from_x_y_ranges(across.span(x.0, x.1), down.span(y.0, y.1));
    let runs = across.runs(plot.width() / MOST_CELLS);
    let cells =
        || runs.clone().flat_map(|x| runs.clone().filter_map(move |y| Some((x, y, eras.likeness([x.0, y.0])?))));
    let strongest = cells().filter(|(x, y, _)| x != y).fold(1e-9, |strongest, cell| cell.2.max(strongest));
    let ink = theme.edge.lerp_to_gamma(theme.text, 0.5);
    chart.block(plot, theme.panel);
    for (x, y, likeness) in cells().filter(|cell| cell.2 > 0.02 * strongest) {
        chart.block(block(x, y), theme.panel.lerp_to_gamma(ink, (likeness / strongest).min(1.0) as f32));
    }
    for (number, era) in eras.eras.iter().enumerate() {
        let (colour, runs) =
            (if era.is_odd() { theme.warning } else { theme.colour(Swatch::nth(number)) }, eras.runs(era));
        for area in runs.iter().map(|&run| block(run, run).shrink(1.0)) {
            chart.marks.push(Mark::Outline {
                corners: vec![area.left_top(), area.right_top(), area.right_bottom(), area.left_bottom()],
                width: 2.0,
                colour,
            });
        }
        let Some(longest) = runs.iter().map(|&run| block(run, run)).max_by(|a, b| a.height().total_cmp(&b.height()))
        else {
            continue;
        };
        let (at, width) = (emath::pos2(plot.left() - 8.0, longest.center().y), plot.left() - room.left() - 8.0);
        if longest.height() >= 30.0 {
            chart.text((at, Align2::RIGHT_BOTTOM), &eras.span(era), (NAME, colour), width);
            chart.text((at, Align2::RIGHT_TOP), &era_names(graph, era), (TICK, theme.text), width);
        } else if longest.height() >= 13.0 {
            chart.text(
                (at, Align2::RIGHT_CENTER),
                &format!("{}: {}", eras.span(era), era_names(graph, era)),
                (TICK, colour),
                width,
            );
        }
    }
    chart.bands(across, room.top(), graph, eras);
    chart.dates(across, &eras.slicing, room.bottom());
    chart.plot = Some((plot, across));
}
