//! How time is cut and added up.

use std::mem::discriminant;
use std::num::NonZeroUsize;

use egui::Ui;

use super::ViewContext;
use super::widgets::{self, Setting, choice};
use crate::graph::{Aggregation, Clock, Times, Timing, Unit};
use crate::workspace::{Edit, State};

const HOUR: f64 = 3600.0;
const WINDOW: Setting<'_> =
    Setting::count("Slices added up", 1.0..=100.0, "Only this many of the latest slices count.");
const DECAY: Setting<'_> = Setting::share(
    "Kept at each step",
    0.05..=0.99,
    "Each slice back counts this much less. This is the decay factor.",
);

/// For the views that are about all time unless they are told otherwise.
pub(crate) fn at_slice_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let mut time = cx.state.time;
    if cx.graph.has_time() && (time.at.is_some() || time.in_all_views) {
        ui.add_space(8.0);
        ui.checkbox(&mut time.in_all_views, "At the timeline's slice")
            .on_hover_text("Asks about the graph as it stood then, not about all time.");
    }
    cx.adjust(&cx.state.time, time, Edit::Time);
}

pub(crate) fn no_time_ui(ui: &mut Ui) {
    ui.label("This graph has no times.");
    let advice = "Give its edge list a column of years, dates or Unix times, named year, date or time, and open it \
                  again. Reading it with other options, from the File menu, can name any other column.";
    widgets::note(ui, advice);
}

pub(crate) fn unit_ui(ui: &mut Ui, cx: &ViewContext<'_>, timing: &mut Timing) {
    if let Some((times, unit)) = cx.graph.records.times.as_ref().zip(timing.unit.or(cx.session.document().usual_unit)) {
        timing.unit = choice(ui, "Slice size", &unit, units(times, unit)).or(timing.unit);
    }
}

pub(crate) fn aggregation_ui(ui: &mut Ui, aggregation: &mut Aggregation) {
    let usual = [
        (Aggregation::Cumulative, "all so far"),
        (State::LAST_FEW, "the last few"),
        (Aggregation::Decay(0.7), "with decay"),
    ];
    let is_current = |way: &Aggregation| discriminant(way) == discriminant(aggregation);
    let ways = usual.map(|(way, name)| (if is_current(&way) { *aggregation } else { way }, name));
    *aggregation = choice(ui, "Add up", aggregation, ways).unwrap_or(*aggregation);
    match aggregation {
        Aggregation::Cumulative => {}
        Aggregation::Window(length) => {
            let chosen = WINDOW.show(ui, length.get() as f64);
            *length = chosen.and_then(|value| NonZeroUsize::new(value as usize)).unwrap_or(*length);
        }
        Aggregation::Decay(factor) => *factor = DECAY.show(ui, *factor).unwrap_or(*factor),
    }
}

/// The units that suit the times, the current one among them.
fn units(times: &Times, current: Unit) -> Vec<(Unit, String)> {
    let is_plain = times.clock == Clock::Number;
    let mut units = match current {
        _ if !is_plain => [&Unit::CALENDAR[..], &[2.0, 5.0, 10.0].map(Unit::Step)].concat(),
        Unit::Step(step) => round_steps_near(step),
        _ => round_steps_near(HOUR),
    };
    if is_plain && times.span.1 - times.span.0 > 3.0 * HOUR {
        units.extend([Unit::Hour, Unit::Day]);
    }
    units.retain(|&unit| times.can_be_cut_by(unit));
    if !units.contains(&current) {
        units.push(current);
    }
    let name = |unit| match (unit, is_plain) {
        (Unit::Step(_), false) => format!("{unit} years"),
        (Unit::Hour | Unit::Day, true) => format!("{unit}, if these are seconds"),
        _ => unit.to_string(),
    };
    units.into_iter().map(|unit| (unit, name(unit))).collect()
}

fn round_steps_near(step: f64) -> Vec<Unit> {
    let decade = step.log10().floor() as i32;
    let round = (decade - 1..=decade + 1)
        .flat_map(|exponent| [1, 2, 5].map(|digit| format!("{digit}e{exponent}").parse().ok()));
    round.flatten().map(Unit::Step).collect()
}
