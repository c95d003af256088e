//! A range of numbers, over their histogram.

use egui::{DragValue, Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::query::{Condition, Test};
use crate::scene::chart::Axis;
use crate::text::{figure, grouped};
use crate::ui::{Font, theme};
use crate::workspace::Spread;

const HEIGHT: f32 = 38.0;

/// There is at most one of the `conditions`, and it is a range.
pub(super) fn ui(ui: &mut Ui, key: &str, spread: &Spread, conditions: &mut Vec<Condition>) {
    let &Spread { least, most, is_whole, .. } = spread;
    let old = match conditions.first() {
        Some(&Condition { test: Test::Between(low, high), is_negated, .. }) => {
            (low.unwrap_or(least), high.unwrap_or(most), is_negated)
        }
        _ => (least, most, false),
    };
    let (mut low, mut high, mut is_negated) = old;
    (low, high) =
        histogram_ui(ui, key, spread, |value| (low..=high).contains(&value) != is_negated).unwrap_or((low, high));
    ui.horizontal(|ui| {
        let spacing = ui.spacing_mut();
        (spacing.button_padding, spacing.item_spacing.x, spacing.interact_size) =
            (vec2(5.0, 2.0), 4.0, vec2(36.0, 20.0));
        ui.style_mut().override_font_id = Some(Font::CAPTION.id());
        let end_ui = |ui: &mut Ui, end: &mut f64, range, name: &str| {
            let field = DragValue::new(end).range(range).clamp_existing_to_range(false).speed((most - least) / 300.0);
            let response = ui.add(
                field
                    .custom_formatter(|value, _| value.to_string())
                    .max_decimals(if is_whole { 0 } else { 6 })
                    .update_while_editing(false),
            );
            response.widget_info(|| WidgetInfo::labeled(WidgetType::DragValue, true, format!("{name} {key}")));
        };
        end_ui(ui, &mut low, least.min(high)..=high, "Least");
        ui.weak("to");
        end_ui(ui, &mut high, low..=most.max(low), "Greatest");
        ui.toggle_value(&mut is_negated, "not");
    });
    if (low, high, is_negated) != old {
        *conditions = vec![Condition { is_negated, ..Condition::between(key, Some(low), Some(high)) }];
    }
}

/// Returns the ends of the bars that are clicked or dragged over.
fn histogram_ui(ui: &mut Ui, key: &str, spread: &Spread, is_kept: impl Fn(f64) -> bool) -> Option<(f64, f64)> {
    let (area, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, format!("Histogram of {key}")));
    let (theme, axis) = (theme(ui), Axis::whole(area.x_range(), spread.bars.len()));
    let tallest = spread.bars.iter().flatten().map(|bar| bar.0).max()? as f32;
    for (place, (count, low, high)) in spread.bars.iter().enumerate().filter_map(|(place, bar)| Some((place, (*bar)?)))
    {
        // The square root keeps rare values visible.
        let top = area.bottom() - (HEIGHT * (count as f32 / tallest).sqrt()).max(2.0);
        let colour = if is_kept(low) || is_kept(high) { theme.accent } else { theme.faded(theme.edge, 0.5) };
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(axis.span(place, place).shrink(0.5), top..=area.bottom()),
            0,
            colour,
        );
    }
    let pointer = response.interact_pointer_pos().filter(|_| response.dragged() || response.clicked());
    if let Some((count, low, high)) = response.hover_pos().and_then(|at| spread.bars[axis.slice_at(at.x)]) {
        let values = if low == high { figure(low) } else { format!("{} to {}", figure(low), figure(high)) };
        response.on_hover_text_at_pointer(format!("{values}: {}", grouped(count)));
    }
    let ends = [pointer?, ui.input(|input| input.pointer.press_origin()).or(pointer)?].map(|at| axis.slice_at(at.x));
    let bars = || spread.bars[ends[0].min(ends[1])..=ends[0].max(ends[1])].iter().flatten();
    Some((bars().next()?.1, bars().next_back()?.2))
}
