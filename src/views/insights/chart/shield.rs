//! The eigenvalue as nodes are removed, and an outbreak with and without them.

use ecolor::Color32;
use emath::{Align2, Pos2, Rect, pos2, vec2};

use crate::graph::Graph;
use crate::mine::Shield;
use crate::scene::chart::{Chart, NAME, Target};
use crate::views::insights::compute::Shielding;

/// With more steps, they get no dots; with more picks than the next, no names.
const MOST_DOTTED: usize = 41;
const MOST_NAMED: usize = 12;

pub(super) fn draw(
    chart: &mut Chart<'_>,
    room: Rect,
    graph: &Graph,
    Shielding { shield, by_degree, outbreak }: &Shielding,
) {
    if shield.removals.is_empty() || shield.eigenvalue == 0.0 {
        return;
    }
    let (theme, (upper, lower)) = (chart.theme, room.split_top_bottom_at_fraction(0.55));
    let values = |shield: &Shield| {
        Vec::from_iter([shield.eigenvalue].into_iter().chain(shield.removals.iter().map(|removal| removal.eigenvalue)))
    };
    let removing = [
        ("these nodes", &values(shield)[..], theme.accent),
        ("those with most neighbours", &values(by_degree)[..], theme.edge),
    ];
    let points = curves(
        chart,
        upper,
        ["Ease of spreading (the largest eigenvalue), removing", "nodes removed"],
        shield.left().min(by_degree.left()),
        &removing,
    );
    let mut last_named = Rect::NOTHING;
    for (removal, &point) in shield.removals.iter().zip(&points[1..]) {
        let (name, is_lit) = (graph.label(removal.node), chart.is_lit(removal.node));
        if is_lit {
            chart.dot(point, 6.5, theme.accent);
        }
        // The curve falls, so below and to the left of it there is room.
        let (at, width) = (point + vec2(4.0, 7.0), (point.x - upper.left()).min(140.0));
        let is_free = !Align2::RIGHT_TOP.anchor_size(at, vec2(width, 14.0)).intersects(last_named);
        if is_lit || (is_free && shield.removals.len() <= MOST_NAMED) {
            last_named = chart.text((at, Align2::RIGHT_TOP), name, (NAME, theme.text), width);
        }
        chart.targets.push(Target {
            area: Rect::from_pos(point).expand(7.0),
            name: format!("Pick {name}"),
            node: Some(removal.node),
            slice: None,
        });
    }
    let courses = [
        ("as it is", &outbreak.unshielded[..], theme.dislike),
        ("with these removed", &outbreak.shielded[..], theme.accent),
    ];
    curves(chart, lower.with_min_y(lower.top() + 8.0), ["Nodes ill in a simulated outbreak", "steps"], 0.0, &courses);
}

/// Curves over the steps 0, 1, 2…, shown from `low` up. Returns the points of the first.
fn curves(
    chart: &mut Chart<'_>,
    mut room: Rect,
    [caption, steps]: [&str; 2],
    low: f64,
    curves: &[(&str, &[f64], Color32)],
) -> Vec<Pos2> {
    chart.caption(&mut room, caption, &Vec::from_iter(curves.iter().map(|curve| (curve.2, curve.0.to_owned()))));
    let plot = Rect::from_min_max(room.min + vec2(48.0, 6.0), room.max - vec2(12.0, 32.0));
    let (high, last) = (
        curves.iter().flat_map(|curve| curve.1).fold(low + 1e-3, |high, &value| high.max(value)),
        curves[0].1.len() - 1,
    );
    let low = (low - 0.12 * (high - low)).max(0.0);
    let at =
        |step: f64, value: f64| plot.lerp_inside([(step / last as f64) as f32, ((high - value) / (high - low)) as f32]);
    for (value, name) in round_marks(low, high, 0.0) {
        chart.level(plot, at(0.0, value).y);
        chart.tick(at(0.0, value) - vec2(8.0, 0.0), Align2::RIGHT_CENTER, &name);
    }
    for (step, name) in round_marks(0.0, last as f64, 1.0) {
        chart.tick(at(step, low) + vec2(0.0, 4.0), Align2::CENTER_TOP, &name);
    }
    chart.tick(pos2(plot.center().x, room.bottom()), Align2::CENTER_BOTTOM, steps);
    let points =
        |values: &[f64]| Vec::from_iter(values.iter().enumerate().map(|(step, &value)| at(step as f64, value)));
    for &(_, values, colour) in curves.iter().rev() {
        chart.line(points(values), 2.0, colour);
        points(values).into_iter().filter(|_| last < MOST_DOTTED).for_each(|point| chart.dot(point, 3.0, colour));
    }
    points(curves[0].1)
}

/// About five marks, in steps of 1, 2 or 5 times a power of ten.
fn round_marks(low: f64, high: f64, least_step: f64) -> impl Iterator<Item = (f64, String)> {
    let rough = ((high - low) / 7.0).max(least_step).max(1e-9);
    let decade = 10f64.powf(rough.log10().floor());
    let size =
        [1.0, 2.0, 5.0].map(|digit| digit * decade).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * decade);
    let values = ((low / size).ceil() as i64..=(high / size).floor() as i64).map(move |step| step as f64 * size);
    values.map(move |value| (value, format!("{value:.*}", (-size.log10()).ceil() as usize)))
}
